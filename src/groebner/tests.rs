use super::*;
use crate::arith::Random;
use crate::poly::Order;
use crate::poly::{Poly, monomial};
use crate::testing::{module, polys, ring, seeded};
use crate::{Control, Error, TermOrder, groebner_basis};
use proptest::prelude::*;

fn random_vector(random: &mut Random, variables: usize, rank: u64, algebra: Algebra) -> Poly {
    let mut f = Poly::zero(variables);
    for _ in 0..3 {
        let mut m = monomial::unit_vector(variables, random.below(rank) as usize);
        (0..random.below(4)).for_each(|_| m[1 + random.below(variables as u64) as usize] += 1);
        f.push(&m, crate::arith::Field::scalar(algebra.scalars(), &random.within(40).into()));
    }
    f.collected(algebra.scalars())
}

/// Always by way of primes, however small the input.
fn modular_basis(algebra: Algebra, order: &Order, generators: &[Poly]) -> Basis {
    let work = |engine: &mut Engine| {
        let graded = engine.groebner(
            &Order::grevlex(algebra.variables()),
            &[],
            &engine.polys(generators),
        )?;
        engine.reorder(&graded, order)
    };
    algebra.lift(work).unwrap()
}

/// Buchberger's criterion, by plain division.
fn is_groebner(basis: &Basis, algebra: Algebra) -> bool {
    let (leads, scalars): (Vec<_>, _) = (basis.leads().collect(), algebra.scalars());
    let pairs = (0..leads.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.filter(|&(i, j)| leads[i][0] == leads[j][0]).all(|(i, j)| {
        let lcm = monomial::lcm(leads[i], leads[j]);
        let half = |a: usize, b| {
            let multiple = basis.elements()[a].shifted(&monomial::quotient(&lcm, leads[a]));
            multiple.scale(basis.leading_coefficient(b), scalars)
        };
        basis.normal_form(&half(i, j).sub(&half(j, i), scalars), scalars).is_zero()
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn bases_meet_buchbergers_criterion_and_match_exact_arithmetic(
        seed: u64,
        rank in 1..3_u64,
        characteristic in prop::sample::select(vec![0, 0, 2, 32003]),
        order in prop::sample::select(vec![TermOrder::GrevLex, TermOrder::GradedLex, TermOrder::Lex]),
    ) {
        let (ring, mut random) = (ring("x y z", "", characteristic), Random::new(seed, 0));
        let (plain, certified) = (Control::new().with_seed(seed), Control::new().with_certification(true));
        let algebra = Algebra::of(&ring, &plain);
        let generators: Vec<_> = (0..2 + seed % 2).map(|_| random_vector(&mut random, 3, rank, algebra)).collect();
        let order = Order::named(order, 3);
        let basis = modular_basis(algebra, &order, &generators);
        prop_assert!(is_groebner(&basis, algebra));
        prop_assert!(generators.iter().all(|f| basis.normal_form(f, algebra.scalars()).is_zero()));
        prop_assert_eq!(&basis, &Algebra::of(&ring, &certified).basis_for(&order, &generators).unwrap());
        prop_assert!(certified.is_proved());
    }

    #[test]
    fn hilbert_series_count_standard_monomials(
        leads in prop::collection::vec(prop::collection::vec(0..4_u32, 3), 0..7),
    ) {
        let leads: Vec<Vec<u32>> = leads.iter().map(|m| [&[0], &m[..]].concat()).collect();
        let series = HilbertSeries::of_quotient(leads.iter().map(|m| &m[..]), 3, 1);
        let (dimension, mut values) = series.reduced().unwrap_or_default();
        values.resize(12, 0);
        (0..dimension).for_each(|_| (1..12).for_each(|i| values[i] += values[i - 1]));
        for degree in 0..12 {
            let all = (0..=degree).flat_map(|a| (0..=degree - a).map(move |b| [0, a, b, degree - a - b]));
            let standard = all.filter(|m| !leads.iter().any(|lead| monomial::divides(lead, m)));
            prop_assert_eq!(values[degree as usize], standard.count() as i128);
        }
    }
}

#[test]
fn operations_have_their_textbook_values() {
    let (ring, control) = (ring("t x y z", "", 0), Control::new());
    let algebra = Algebra::of(&ring, &control);
    let list = |text| polys(&ring, text);
    let basis = |text| algebra.basis(&list(text)).unwrap();
    let line = basis("x^3, x^2*y");
    assert_eq!(algebra.quotient(&line, 1, &list("x")[0]).unwrap(), basis("x^2, x*y"));
    assert_eq!(algebra.saturate_by_ideal(&line, 1, &list("x, y")).unwrap(), basis("x^2"));
    assert_eq!(algebra.saturate_by_each(&line, 1, &list("x")).unwrap(), basis("1"));
    assert_eq!(algebra.intersect(&[&basis("x, y"), &basis("z")], 1).unwrap(), basis("x*z, y*z"));
    assert_eq!(algebra.eliminate(&basis("x - t^2, y - t^3"), &[0]).unwrap(), basis("x^3 - y^2"));
    let (zero, products) = (basis(""), list("x*y, x*z"));
    let syzygies = algebra.lift(|e| e.syzygies(&e.image(&zero), 1, &e.polys(&products)));
    assert_eq!(syzygies.unwrap(), basis("z | -y"));
    assert_eq!(algebra.contract(&basis("t*x, y^2"), 1, &[0]).unwrap(), basis("x, y^2"));
    let units = list("1 | 0, 0 | 1");
    assert_eq!(algebra.annihilator(&basis("x | y, z | t"), 2, &units).unwrap(), basis("t*x - y*z"));
}

#[test]
fn both_ways_to_saturate_agree() {
    let (ring, control) = (ring("x y z", "", 32003), Control::new());
    let algebra = Algebra::of(&ring, &control);
    let basis = |text| algebra.basis(&polys(&ring, text)).unwrap();
    for (wanted, hidden, rank) in [
        ("x*z - y^2, x^2 + y*z + z^2", "y^2, x*y, x^2 + z*y", 1),
        ("x | y + z, z | x", "y^3 | 0, x*y | y^2, 0 | y^3", 2),
        // This one is long enough to be homogenized.
        ("(x + y + z + 1)^25 + x, z^26 - 1", "y, x^2 - 3", 1),
    ] {
        let wanted = basis(wanted);
        let module = algebra.intersect(&[&wanted, &basis(hidden)], rank).unwrap();
        for factor in ["y", "y^2"] {
            assert_eq!(
                algebra.saturate_by_each(&module, rank, &polys(&ring, factor)),
                Ok(wanted.clone())
            );
        }
    }
}

/// The forms are long enough for the Hilbert series to be asked first.
#[test]
fn a_saturation_is_skipped_only_for_a_regular_form() {
    for characteristic in [0, 32003] {
        let (ring, control) = (ring("x y z t", "", characteristic), Control::new());
        let algebra = Algebra::of(&ring, &control);
        let basis = |text| algebra.basis(&polys(&ring, text)).unwrap();
        let wanted = basis("(x + y + z + t)^11 - x*t^10, (x - y + 2*z + t)^12 - z^12");
        for (form, hidden) in [("x", "x, y^3, z^13"), ("x + t", "x + t, y^2")] {
            let larger = algebra.intersect(&[&wanted, &basis(hidden)], 1).unwrap();
            for ideal in [&wanted, &larger] {
                assert!(ideal.size() > 500);
                let found = algebra.saturate_by_each(ideal, 1, &polys(&ring, form));
                assert_eq!(found.as_ref(), Ok(&wanted));
            }
        }
    }
}

/// Two unknowns have the same values, so neither their sum nor their difference tells the points apart.
#[test]
fn many_points_get_a_form_with_small_coefficients() {
    let (ring, control) = (ring("x y z", "", 0), Control::new());
    let algebra = Algebra::of(&ring, &control);
    let ideal = algebra.basis(&polys(&ring, "x^5 - x - 1, y^5 - y - 1, z^5 - 7*z - 3")).unwrap();
    let found = control.run(|| algebra.univariate(&ideal)).unwrap().unwrap();
    assert_eq!(found.minimal.degree(), 125);
    assert!(found.form.coefficients().iter().all(|c| c.small_integer().unwrap().abs() <= 3));
    let line = Algebra::new(1, *ring.scalars(), &control);
    let minimal = line.basis(&[found.minimal]).unwrap();
    let images = [found.numerators, vec![found.denominator]].concat();
    let value = |f: &Poly| f.homogenized().substitute(&images, ring.scalars());
    let values: Vec<_> = ideal.elements().iter().map(value).collect();
    assert_eq!(control.run(|| line.contains(&minimal, &values)), Ok(true));
}

/// Points on a moment curve, in groups of one, two and more, of which one group is doubled.
#[test]
fn parts_by_duality_are_the_sums() {
    for characteristic in [5, 32003] {
        let (ring, control) = (ring("x y z", "", characteristic), Control::new());
        let algebra = Algebra::of(&ring, &control);
        let factors = ["z - 1", "z^2 + 2", "z^2 + 2", "z^31 + z + 1"];
        let curve = "x - y^2 - z, y - z^3";
        let basis = |f: &str| algebra.basis(&polys(&ring, &format!("{curve}, {f}"))).unwrap();
        let ideal = basis(&format!("({})", factors.join(")*(")));
        let parts = algebra.lift_each(|engine| {
            let (z, factors) = (
                engine.poly(&Poly::variable(3, 2)),
                engine.polys(&polys(&ring, &factors.join(","))),
            );
            engine.parts_by_values(engine.image(&ideal), &[], &z, &factors)
        });
        assert_eq!(parts.unwrap(), factors.map(basis));
    }
}

/// Each input collapses modulo the chosen primes, though they divide none of its coefficients.
#[test]
fn unlucky_primes_are_outvoted_or_skipped() {
    let (ring, control) = (ring("x y", "", 0), Control::new());
    let algebra = Algebra::of(&ring, &control);
    let prime = |number| algebra.prime_field(number).modulus();
    for numbers in [&[0][..], &[1], &[2], &[0, 2], &[2, 3], &[0, 3, 4]] {
        let n = numbers.iter().map(|&i| prime(i).to_string()).collect::<Vec<_>>().join("*");
        let basis = |text: String| {
            modular_basis(algebra, &Order::grevlex(2), &polys(&ring, &text)).into_elements()
        };
        assert_eq!(basis(format!("x - 1, x - 1 - {n}")), polys(&ring, "1"));
        let found = basis(format!("x + y - 1, x + (1 + {n})*y - 3"));
        assert_eq!(found, polys(&ring, &format!("{n}*y - 2, {n}*x - {n} + 2")));
        // Here only a coefficient of the result vanishes.
        let found = basis(format!("y - 1, x + y - 1 - {n}"));
        assert_eq!(found, polys(&ring, &format!("y - 1, x - {n}")));
        assert_eq!(basis(format!("{n}*x - 1, y")), polys(&ring, &format!("y, {n}*x - 1")));
    }
}

#[test]
fn certification_survives_two_unlucky_primes_that_agree() {
    let (ring, control) = (ring("x", "", 0), Control::new().with_certification(true));
    let [p, q] = [0, 1].map(|number| Algebra::of(&ring, &control).prime_field(number).modulus());
    let ideal = module(&ring, &format!("x - 1, x - 1 - {p}*{q}"));
    assert_eq!(groebner_basis(&ideal, TermOrder::GrevLex, &control).unwrap(), module(&ring, "1"));
    assert!(control.is_proved());
    let plain = Control::new();
    let fooled = modular_basis(Algebra::of(&ring, &plain), &Order::grevlex(1), ideal.polys());
    assert_eq!(fooled.elements(), polys(&ring, "x - 1"));
    assert!(!plain.is_proved());
}

#[test]
fn checking_accepts_the_basis_and_nothing_else() {
    let (ring, control) = (ring("x y z", "", 0), Control::new().with_certification(true));
    let algebra = Algebra::of(&ring, &control);
    // The last two have points at infinity.
    for text in [
        "x^2 + 3*y*z - 1, y^2 - 5*x*z + y, z^3 + x - 7",
        "x*y^2 + 2*z - 1, y*z^2 - 3*x, x*z*y + x*z - 5",
        "x*y - 1 | z, z^2 - 2*y | x + 1, y | x*z",
    ] {
        let generators = polys(&ring, text);
        let basis = algebra.checked_basis(&generators).unwrap().unwrap();
        assert!(control.is_proved() && is_groebner(&basis, algebra));
        let plain = Control::new();
        assert_eq!(basis, modular_basis(Algebra::of(&ring, &plain), basis.order(), &generators));
        assert!(!algebra.is_basis_around(&basis, &polys(&ring, "x + 1")).unwrap());
        let mut spoiled = basis.elements().to_vec();
        let (_, last) = spoiled.last_mut().unwrap().terms_mut().last().unwrap();
        *last = &*last * &2_i64.into();
        let spoiled = basis.with_elements(spoiled);
        assert!(!algebra.is_basis_around(&spoiled, &generators).unwrap());
        assert_eq!(algebra.is_basis_around(&spoiled, &[]).unwrap(), is_groebner(&spoiled, algebra));
    }
}

/// Modulo the first two primes, the second generator follows from the first.
#[test]
fn checking_notices_two_unlucky_primes_that_agree() {
    let (ring, control) = (ring("x", "", 0), Control::new().with_certification(true));
    let algebra = Algebra::of(&ring, &control);
    let [p, q] = [0, 1].map(|number| algebra.prime_field(number).modulus());
    let generators = polys(&ring, &format!("x - 1, x - 1 - {p}*{q}"));
    let plain = Control::new();
    let fooled = modular_basis(Algebra::of(&ring, &plain), &Order::grevlex(1), &generators);
    assert!(algebra.is_basis_around(&fooled, &[]).unwrap());
    assert!(!algebra.is_basis_around(&fooled, &generators).unwrap());
}

#[test]
fn a_memory_budget_stops_a_large_basis() {
    let ring = ring("a b c d e f g h i j", "", 32003);
    let names = ring.names();
    let sum = |k| {
        (0..10)
            .map(|i| (0..k).map(|j| &*names[(i + j) % 10]).collect::<Vec<_>>().join("*"))
            .collect::<Vec<_>>()
            .join("+")
    };
    let cyclic = module(&ring, &((1..=10).map(sum).collect::<Vec<_>>().join(",") + "-1"));
    let error =
        groebner_basis(&cyclic, TermOrder::GrevLex, &Control::new().with_memory_limit(4 << 20));
    assert_eq!(
        error,
        Err(Error::Limit("the computation needs more than its memory budget, 4 MiB".into()))
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn relations_give_the_intersection_that_an_elimination_does(
        seed: u64,
        rank in 1..4_usize,
        characteristic in prop::sample::select(vec![0, 2, 32003]),
    ) {
        let (ring, control) = (ring("x y z", "", characteristic), Control::new());
        let (algebra, mut random) = (Algebra::of(&ring, &control), Random::new(seed, 0));
        let [a, b] = [(); 2].map(|()| [(); 3].map(|()| random_vector(&mut random, 3, rank as u64, algebra)));
        let [found, expected] = algebra.probe(|engine| {
            let a = engine.groebner(&Order::grevlex(3), &[], &engine.polys(&a))?;
            let b = engine.groebner(&Order::grevlex(3), &[], &engine.polys(&b))?;
            let doubled: Vec<_> = a.elements().iter().map(|f| f.joined(&f.at_position(rank))).collect();
            let images = engine.normal_forms(&b, a.elements())?;
            Ok([engine.preimage_by_relations(&a, &images, &b, rank)?, engine.eliminate_positions(&b, rank, &doubled)?])
        }).unwrap();
        prop_assert_eq!(found, expected);
    }
}

#[test]
fn points_beside_a_curve_with_many_denominators_are_contracted_away() {
    let (ring, control) = (ring("x y z t", "", 0), Control::new());
    let algebra = Algebra::of(&ring, &control);
    let basis = |text| algebra.basis(&polys(&ring, text)).unwrap();
    let curve = basis("x^2 + y*t - z + 1, y^2 - x*z + t^2, z^2 + x*y*t - 2*t");
    let points = basis("x - 1, y - t, z^2, t^17 - 3");
    let whole = algebra.intersect(&[&curve, &points], 1).unwrap();
    let (initial, _) = algebra.initial_over(&whole, &[3]).unwrap();
    assert!(
        algebra
            .torsion_factors(&whole, &initial, &[3])
            .unwrap()
            .contains(&polys(&ring, "t^17 - 3")[0])
    );
    assert_eq!(algebra.contract(&whole, 1, &[3]).unwrap(), curve);
}

/// Degrees fall on the way, and the coefficients need many primes.
#[test]
fn the_basis_of_a_graph_vanishes_on_it_after_a_change_of_course() {
    let (ring, control) = (ring("a b c d u v", "", 0), Control::new());
    let (algebra, mut random) = (Algebra::of(&ring, &control), Random::new(1, 0));
    let mut form = || {
        (0..=7)
            .map(|e| format!("+({})*u^{e}*v^{}", random.within(1 << 50), 7 - e))
            .collect::<String>()
    };
    let images = polys(&ring, &format!("{},{},{},{},u,v", form(), form(), form(), form()));
    let graph: Vec<_> =
        (0..4).map(|i| images[i].sub(&Poly::variable(6, i), ring.scalars())).collect();
    let basis = algebra.basis(&graph).unwrap();
    assert!(basis.elements().iter().flat_map(Poly::coefficients).any(|c| c.bits() > 700));
    assert!(basis.elements().iter().all(|f| f.substitute(&images, ring.scalars()).is_zero()));
    assert!(algebra.is_basis_around(&basis, &graph).unwrap());
}
