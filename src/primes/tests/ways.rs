//! Each way alone, on answers that were built first and on structure that is meant to mislead it.

use crate::arith::Random;
use crate::groebner::{Algebra, Basis};
use crate::operators::components;
use crate::poly::Poly;
use crate::primes::{Presentation, Ways};
use crate::testing::{module, polys, ring, seeded};
use crate::{Component, Control, Error, OperatorOptions, Ring, Submodule};
use proptest::prelude::*;

const NONE: Ways = Ways::each(false);

const EACH_ALONE: [Ways; 11] = [
    NONE,
    Ways { monomials: true, ..NONE },
    Ways { cells: true, ..NONE },
    Ways { contraction: true, ..NONE },
    Ways { constants: true, ..NONE },
    Ways { degrees: true, ..NONE },
    Ways { unmixedness: true, ..NONE },
    Ways { conditions: true, ..NONE },
    Ways { kernels: true, ..NONE },
    Ways { powers: true, ..NONE },
    Ways::ALL,
];

fn presentation<'a>(module: &'a Submodule, ways: Ways, control: &'a Control) -> Presentation<'a> {
    let mut presentation = Presentation::new(module, control).unwrap();
    presentation.ways = ways;
    presentation
}

fn generic_basis(ring: &Ring, generators: &[Poly]) -> Basis {
    let (control, parameters) = (Control::new(), ring.parameter_indices().collect::<Vec<_>>());
    Algebra::of(ring, &control).over(&parameters).basis(generators).unwrap()
}

/// Every way finds just these associated primes.
fn expect_primes(module: &Submodule, primes: &[Vec<Poly>]) {
    let basis = |prime: &Vec<Poly>| generic_basis(module.ring(), prime).into_elements();
    let mut expected: Vec<_> = primes.iter().map(basis).collect();
    expected.sort();
    expected.dedup();
    for ways in EACH_ALONE {
        let control = Control::new();
        let found =
            control.run(|| presentation(module, ways, &control).generic_associated_primes(None));
        let mut found: Vec<_> =
            found.unwrap().iter().map(|p| p.generic_basis().elements().to_vec()).collect();
        found.sort();
        assert_eq!(found, expected, "{ways:?} on {:?}", module.generators());
    }
}

fn check(ring: &Ring, generators: &str, primes: &[&str]) {
    let primes: Vec<_> = primes.iter().map(|prime| polys(ring, prime)).collect();
    expect_primes(&module(ring, generators), &primes);
}

/// The components, on which all ways agree.
fn common_components(module: &Submodule) -> Vec<Component> {
    let control = Control::new();
    let by = |ways| {
        control
            .run(|| {
                components(&presentation(module, ways, &control), &OperatorOptions::new(), None)
            })
            .unwrap()
    };
    let first = by(EACH_ALONE[0]);
    for &ways in &EACH_ALONE[1..] {
        assert_eq!(by(ways), first, "{ways:?} on {:?}", module.generators());
    }
    first
}

/// Primes of each kind that the ways tell apart, in every characteristic.
const PRIMES: [&str; 9] = [
    "x",
    "x*y - z - 1",
    "x*z + y^2 + A",
    "y, z - A",
    "x - y^2, z - y^3",
    "x*y - 1, z - A*x",
    "x^2 + x + z, y^2 + y + x",
    "y^2 - x*z, x^3 - y*z, z^2 - x^2*y",
    "x - 1, y - A, z + 1",
];

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_primes_of_an_intersection_are_found_again(seed: u64, characteristic in prop::sample::select(vec![0, 0, 2, 3, 32003])) {
        let mut random = Random::new(seed, 0);
        let ring = ring("x y z", if seed % 2 == 0 { "a" } else { "" }, characteristic);
        let mut prime = || {
            let constant = if seed % 2 == 0 { "a".into() } else { format!("({})", random.within(3)) };
            polys(&ring, &PRIMES[random.below(PRIMES.len() as u64) as usize].replace('A', &constant))
        };
        let drawn = [prime(), prime(), prime()];
        let (control, parameters) = (Control::new(), ring.parameter_indices().collect::<Vec<_>>());
        let algebra = Algebra::of(&ring, &control).over(&parameters);
        let bases = drawn.each_ref().map(|prime| generic_basis(&ring, prime));
        let is_minimal = |prime: &&Basis| {
            bases.iter().all(|other| other == *prime || !algebra.contains(prime, other.elements()).unwrap())
        };
        let minimal: Vec<_> = bases.iter().filter(is_minimal).map(|prime| prime.elements().to_vec()).collect();
        let ideal = algebra.intersect(&bases.each_ref(), 1).unwrap();
        expect_primes(&Submodule::from_polys(&ring, 1, ideal.into_elements()), &minimal);
    }

    /// A substitution that is an automorphism moves primes, and keeps dimensions and multiplicities.
    #[test]
    fn monomial_modules_keep_their_multiplicities_in_disguise(
        terms in prop::collection::vec([0..2_u32, 0..3_u32, 0..3_u32, 0..3_u32], 2..6),
        rank in 1..3_u32,
        characteristic in prop::sample::select(vec![0, 0, 2, 101]),
    ) {
        let ring = ring("x y z", "a", characteristic);
        let term = |&[i, x, y, z]: &[u32; 4]| Poly::term(&[i % rank, x, y, z, 0], 1_u32.into());
        let plain: Vec<_> = terms.iter().map(term).collect();
        let images = polys(&ring, "a*x + y*z, y - a, z + 1, a");
        let hidden = plain.iter().map(|f| f.substitute(&images, ring.scalars())).collect();
        let shape = |generators| {
            let found = common_components(&Submodule::from_polys(&ring, rank as usize, generators));
            let mut shape: Vec<_> = found.iter().map(|c| (c.prime().dimension(), c.operators().len())).collect();
            shape.sort_unstable();
            shape
        };
        prop_assert_eq!(shape(hidden), shape(plain));
    }
}

#[test]
fn a_coefficient_that_vanishes_on_a_component() {
    let ring = ring("x y z w", "", 0);
    check(&ring, "x*y - z*w, x*z - y*w", &["x, w", "y, z", "y - z, x - w", "y + z, x + w"]);
    // The initial of the upper floor vanishes on a plane.
    check(&ring, "y*x^2 - z, z^2 - y^3", &["y, z", "y - x^4, z - x^6"]);
}

#[test]
fn towers_that_split_or_only_seem_to() {
    let ring = ring("x y s t", "", 0);
    check(
        &ring,
        "x^2 - s^2 - t^2, y^2 - s^2 - t^2",
        &["x - y, x^2 - s^2 - t^2", "x + y, x^2 - s^2 - t^2"],
    );
    // The fibres over small integers are singular.
    let roots: Vec<_> = (-15..=15).map(|k| format!("(t - ({k}))")).collect();
    let tower = format!("x^2 - {}, y^2 - x^3 - s^2 - 1", roots.join("*"));
    check(&ring, &tower, &[&tower]);
}

#[test]
fn low_floors_split_a_tower_before_the_others_count() {
    let (low, high) = ("x^2 - s^2 - t", "z^2 - y - s");
    let tower = format!("{low}, y^2 - t^2*s^2 - t^3, {high}");
    let halves = ["-", "+"].map(|sign| format!("{low}, y {sign} t*x, {high}"));
    for ring in [ring("x y z s t", "", 0), ring("x y z", "s t", 0), ring("x y z s", "t", 7)] {
        check(&ring, &tower, &[&halves[0], &halves[1]]);
    }
}

/// On one fibre `x - t` looks like a constant root, and on every fibre `x^2 + 1` is one.
#[test]
fn factors_that_are_short_on_a_fibre() {
    let ring = ring("x y t", "", 0);
    let control = Control::new();
    for shift in -20..=20 {
        let moving = format!("x - t - ({shift}), y^2 - x^3 - t^2*y - 1");
        let primes = [&moving, "x^2 + 1, y^3 - t^2*x - y*t"].map(|prime| polys(&ring, prime));
        let bases = primes.each_ref().map(|prime| generic_basis(&ring, prime));
        let ideal = Algebra::of(&ring, &control).intersect(&bases.each_ref(), 1).unwrap();
        let ideal = Submodule::from_polys(&ring, 1, ideal.into_elements());
        let found =
            control.run(|| presentation(&ideal, NONE, &control).minimal_primes(None)).unwrap();
        assert_eq!(found.len(), 2);
        assert!(found.iter().all(|prime| bases.contains(prime.generic_basis())));
    }
}

/// Each variable generates a field. Sums of two split the first ideal, and the others only on some fibres.
#[test]
fn variables_that_generate_the_same_field() {
    let ring = ring("x y z", "a", 0);
    let primes = ["x - y, z - a*x", "x - y, z + a*x", "x + y, z - a*x", "x + y, z + a*x"];
    let primes = primes.map(|linear| format!("{linear}, x^2 - a - 3"));
    let disguised = "(x + y)^2 + (x - y)^2 - 4*a - 12, x^2 - a - 3, z^2 - a^2*x^2";
    check(&ring, disguised, &primes.each_ref().map(String::as_str));
    for shift in -6..=6 {
        let prime = format!("x^2 - a, y^2 - 4*a + 3*({shift}) + 1, z^2 - 3");
        check(&ring, &prime, &[&prime]);
    }
}

/// The feet of some perpendiculars. The saturation for the generic figure outlasts its first allowance,
/// so points are asked, unless a proof is wanted.
#[test]
fn points_give_the_same_primes_as_exact_saturations() {
    let ring = ring("x1 y1 x2 y2 x3 y3 p q a b c", "", 0);
    let feet = "y1*c - b*x1, (x1 - p)*c + (y1 - q)*b, y2*(c - a) - b*(x2 - a), \
                (x2 - p)*(c - a) + (y2 - q)*b, (x3 - x1)*(y2 - y1) - (y3 - y1)*(x2 - x1), \
                (x3 - p)*(x2 - x1) + (y3 - q)*(y2 - y1)";
    let (ideal, ways) = (module(&ring, feet), Ways { cells: true, ..NONE });
    let [probable, proved] =
        [Control::new(), Control::new().with_certification(true)].map(|control| {
            control.run(|| presentation(&ideal, ways, &control).minimal_primes(None)).unwrap()
        });
    assert_eq!(probable, proved);
}

#[test]
fn small_fields_have_few_fibres() {
    let curve = "x^2 + (t^2 + t)*x + t^2 + t, y^2 + (t^2 + t)*y + x^3 + x";
    check(&ring("x y t", "", 2), curve, &[curve]);
    // Every value of the parameter in the prime field is special.
    let binary = ring("x y", "a", 2);
    check(&binary, "(a^2 + a)*x^2 + x, x*y^2", &["x", "(a^2 + a)*x + 1, y"]);
    check(&binary, "x^2 + a, y^2 + a", &["x + y, y^2 + a"]);
    check(&ring("x y", "a b", 2), "x^2 + a, y^2 + b", &["x^2 + a, y^2 + b"]);
}

#[test]
fn special_values_of_parameters_do_not_show() {
    let ring = ring("x y", "a b", 0);
    let roots: Vec<_> = (-20..=20).map(|k| format!("(a - ({k}))")).collect();
    let points = format!("x^2 - 1 - {}, y^2 - x - b", roots.join("*"));
    check(&ring, &points, &[&points]);
    check(&ring, "x^2 - a, y^2 - a*b^2", &["y - b*x, x^2 - a", "y + b*x, x^2 - a"]);
    check(&ring, "(a - b)*x^2, x*(y - a)", &["x", "x, y - a"]);
}

#[test]
fn degrees_modulo_primes_prove_only_what_is_true() {
    let ring = ring("x y", "", 0);
    let field = "x^9 - x - y - 1, y^8 - 2*x*y - 5";
    check(&ring, field, &[field]);
    // Two fields of degree 33, which look alike modulo every prime.
    let halves = ["x - y^2, y^33 - y - 1", "x + y^2, y^33 - y - 1"];
    check(&ring, "x^2 - y^4, y^33 - y - 1", &halves);
    // No prime leaves this one irreducible.
    let cyclotomic = "x - y^3, y^64 + 1";
    check(&ring, cyclotomic, &[cyclotomic]);
}

/// The roots of one polynomial in every order, and of one whose discriminant is a square.
#[test]
fn symmetric_systems_are_fields_only_if_their_towers_are() {
    let ring = ring("v w x y z", "", 0);
    let names = ["v", "w", "x", "y", "z"];
    let symmetric = |size: u32| {
        let product = |set: u32| {
            (0..5).filter(|i| set >> i & 1 == 1).map(|i| names[i]).collect::<Vec<_>>().join("*")
        };
        (0..32_u32)
            .filter(|set| set.count_ones() == size)
            .map(product)
            .collect::<Vec<_>>()
            .join(" + ")
    };
    // Those of t^5 + c*t + d.
    let roots = |c: i32, d: i32| {
        let [e1, e2, e3, e4, e5] = [1, 2, 3, 4, 5].map(symmetric);
        format!("{e1}, {e2}, {e3}, {e4} - ({c}), {e5} + ({d})")
    };
    let primes = |text: &str| crate::minimal_primes(&module(&ring, text), &Control::new()).unwrap();
    let bases =
        |text: &str| primes(text).iter().map(|p| p.generic_basis().clone()).collect::<Vec<_>>();
    let basis = |text: &str| generic_basis(&ring, &polys(&ring, text));
    assert_eq!(bases(&roots(-1, -1)), [basis(&roots(-1, -1))]);
    let differences =
        (0..5).flat_map(|i| (0..i).map(move |j| format!("({} - {})", names[i], names[j])));
    let (differences, halves) = (differences.collect::<Vec<_>>().join("*"), bases(&roots(20, 16)));
    assert_eq!(halves.len(), 2);
    for sign in ["-", "+"] {
        assert!(halves.contains(&basis(&format!("{}, {differences} {sign} 32000", roots(20, 16)))));
    }
}

/// One witness shows only one of two lines, which have the same independent variable.
#[test]
fn embedded_primes_do_not_hide_behind_each_other() {
    let ring = ring("x y z t", "", 0);
    let lines = ["x, y", "x, y, z", "x, y, z - 1"];
    check(&ring, "x^2, x*y, y^2, x*z, y*(z - 1)", &lines);
    check(&ring, "x^2, x*y^7*(y - t)^7", &["x", "x, y", "x, y - t"]);
}

#[test]
fn a_generic_matrix_has_its_eigenvector() {
    let names: Vec<_> = (0..16).map(|i| format!("a{i}")).collect();
    let ring = ring("s", &names.join(" "), 0);
    let entry = |i: usize| format!("a{i}{}", if i.is_multiple_of(5) { " - s" } else { "" });
    let row = |r: usize| (4 * r..4 * r + 4).map(entry).collect::<Vec<_>>().join("|");
    let system = module(&ring, &(0..4).map(row).collect::<Vec<_>>().join(","));
    let found = crate::decompose(&system, &OperatorOptions::new(), &Control::new()).unwrap();
    let [component] = found.components() else { panic!("{found:?}") };
    let ([operator], scalars) = (component.operators(), ring.scalars()) else {
        panic!("{found:?}")
    };
    let prime = component.prime().generic_basis().elements();
    assert_eq!(prime[0].degree_in(0), 4);
    for row in system.polys() {
        let products =
            operator.terms().map(|term| row.entry(term.position()).mul(term.poly(), scalars));
        let value = products.fold(Poly::zero(17), |sum, f| sum.add(&f, scalars));
        assert!(value.is_zero() || value.gcd_cofactors(&prime[0], scalars)[2].is_constant());
    }
}

/// The listener hears of the planes although cyclic 9-roots, beside them, are out of reach.
#[test]
fn easy_components_are_reported_before_a_hard_one() {
    let names: Vec<_> = (0..9).map(|i| format!("x{i}")).collect();
    let ring = ring(&format!("{} u v w", names.join(" ")), "", 0);
    let product = |start: usize, k: usize| {
        (0..k).map(|j| &*names[(start + j) % 9]).collect::<Vec<_>>().join("*")
    };
    let sum = |k: usize| (0..9).map(|start| product(start, k)).collect::<Vec<_>>().join("+");
    let equations = (1..9).map(sum).chain([product(0, 9) + "-1"]);
    let generators: Vec<_> = equations.map(|f| format!("u*(v - w^2)*({f})")).collect();
    let (ideal, control) = (module(&ring, &generators.join(",")), Control::new());
    let heard = std::sync::Mutex::new(Vec::new());
    let listener = |prime: crate::Prime| {
        let mut heard = heard.lock().unwrap();
        heard.push(prime.generators()[0].to_string());
        if heard.len() == 2 { Err(Error::Cancelled) } else { Ok(()) }
    };
    let outcome =
        control.run(|| Presentation::new(&ideal, &control)?.minimal_primes(Some(&listener)));
    assert_eq!(outcome, Err(Error::Cancelled));
    assert_eq!(control.progress().stage, "minimal primes, 2 found so far");
    let mut heard = heard.into_inner().unwrap();
    heard.sort();
    assert_eq!(heard, ["u", "w^2 - v"]);
}

#[test]
fn a_variable_that_is_constant_on_some_components() {
    let ring = ring("x y z", "", 0);
    let primes = ["x - 1, y^2 - z^3", "x - z^2, y + 2", "x*y - 1, y^2 - z - 1", "x - 1, y - 5, z"];
    let control = Control::new();
    let bases = primes.map(|prime| generic_basis(&ring, &polys(&ring, prime)));
    let ideal = Algebra::of(&ring, &control).intersect(&bases.each_ref(), 1).unwrap();
    let primes = primes.map(|prime| polys(&ring, prime));
    expect_primes(&Submodule::from_polys(&ring, 1, ideal.into_elements()), &primes);
}

#[test]
fn embedded_primes_over_the_same_variables_keep_their_own_lengths() {
    for characteristic in [0, 32003] {
        let ring = ring("x y t", "", characteristic);
        let found = common_components(&module(&ring, "x^2, x*(y - t)^3*(y + t)*(y^2 - t)^2"));
        let mut lengths: Vec<_> = found.iter().map(|c| c.operators().len()).collect();
        lengths.sort_unstable();
        assert_eq!(lengths, [1, 1, 2, 3]);
    }
}

/// The operators on the embedded curve have weights of a high degree, or of a low one.
#[test]
fn steep_operators_and_plain_ones_remove_a_curved_prime_alike() {
    let ring = ring("x y z t", "", 0);
    let (f, g) = ("(y^2 - z*t - 1)", "(z^2 - t^3)");
    for weight in ["t", "(t^9 + y*t^7 + 2)"] {
        let ideal = format!("x^3, x^2*{f}, x^2*{g}, x*({f} - {weight}*x), x*{g}^2");
        let found = common_components(&module(&ring, &ideal));
        let shape = found.iter().map(|c| (c.prime().dimension(), c.operators().len()));
        assert_eq!(shape.collect::<Vec<_>>(), [(3, 1), (1, 3)]);
    }
}

/// A generator of higher degree, which adds nothing, hides the grading.
#[test]
fn the_origin_has_the_same_operators_with_and_without_a_grading() {
    for (parameters, characteristic) in [("", 0), ("a", 0), ("", 5)] {
        let (ring, a) = (ring("x y z", parameters, characteristic), parameters.max("2"));
        let point = format!("x^3 - {a}*y*z^2, y^3 + x*y*z - 7*z^3, z^2*x - y^2*z + x^2*y");
        let embedded = format!("x^3 - {a}*x*y*z, x*y^3 + x^2*z^2, x*z^3 - x^2*y^2");
        for graded in [point, embedded] {
            let first = graded.split(',').next().unwrap();
            let hidden = format!("{graded}, ({first})*(1 + x)");
            let [graded, hidden] = [&graded, &hidden].map(|text| module(&ring, text));
            let found = common_components(&graded);
            assert_eq!(found.last().unwrap().prime().dimension(), 0);
            assert_eq!(found, common_components(&hidden));
        }
    }
}

/// Each root of `z` has one point over it, or several.
#[test]
fn points_that_the_last_variable_does_not_tell_apart() {
    let primes = [
        "z^7 - 3*z - 123456789123456789, y^2 - z*y - 5, x - y*z - 1",
        "z^5 - 2*z + 987654321987654321, y - z^3 - 1, x - z*y",
        "z - 3, y^3 - 7, x - y",
    ];
    for characteristic in [0, 32003] {
        let (ring, control) = (ring("x y z", "", characteristic), Control::new());
        let algebra = Algebra::of(&ring, &control);
        let bases = primes.map(|prime| generic_basis(&ring, &polys(&ring, prime)));
        let ideal = algebra.intersect(&bases.each_ref(), 1).unwrap();
        let (z, all) = (
            polys(&ring, "z"),
            polys(&ring, "z^7 - 3*z - 123456789123456789, z^5 - 2*z + 987654321987654321, z - 3"),
        );
        let parts = algebra.lift_each(|engine| {
            let factors: Vec<_> = engine.polys(&all);
            engine.parts_by_values(engine.image(&ideal), &[], &engine.poly(&z[0]), &factors)
        });
        assert_eq!(parts.unwrap(), bases);
    }
}
