use super::*;
use crate::groebner::Engine;
use crate::poly::{Order, monomial};
use crate::testing::{polys, ring, seeded};
use proptest::prelude::*;

fn random_poly(sampler: &mut Sampler, terms: u64, degree: u64) -> Poly<u32> {
    let (n, mut f) = (sampler.variables, Poly::zero(sampler.variables));
    for _ in 0..terms {
        let mut m = monomial::one(n);
        let random = &mut sampler.random;
        (0..random.below(degree + 1)).for_each(|_| m[1 + random.below(n as u64) as usize] += 1);
        f.push(&m, sampler.number());
    }
    f.collected(&sampler.field)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn fractions_come_back_from_their_values(
        seed: u64,
        variables in 1..14_usize,
        degree in prop::sample::select(vec![0, 1, 3, 9, 40]),
        terms in 1..12_u64,
        sizes in prop::collection::vec(0..4_usize, 0..4),
    ) {
        let (control, mut random) = (&Control::new(), Random::new(seed, 0));
        let field = random.prime_field();
        let mut sampler = Sampler { field, variables, random, control };
        let (mut denominators, mut numerators, mut quotients) = (Vec::new(), Vec::new(), Vec::new());
        for &size in &sizes {
            let (one, zero) = (random_poly(&mut sampler, 1, 0), Poly::zero(variables));
            let below = if size == 0 { &zero } else { &random_poly(&mut sampler, terms, degree) };
            // The constant terms leave no common factor.
            let below = below.add(&one, &field).monic(&field);
            for index in 0..size {
                let mut above = random_poly(&mut sampler, terms * index as u64, degree);
                above = above.add(&random_poly(&mut sampler, 1, 0), &field);
                quotients.push((above.clone(), below.clone()));
                numerators.push(above);
            }
            denominators.push(below);
        }
        let values = |point: &[u32]| {
            let value = |(f, g): &(Poly<u32>, Poly<u32>)| field.div(&f.value_at(point, field), &g.value_at(point, field));
            Ok(quotients.iter().map(value).collect())
        };
        let first = sampler.fractions(&values, &sizes, None).unwrap();
        for found in [&sampler.fractions(&values, &sizes, Some(&first)).unwrap(), &first] {
            prop_assert_eq!((&found.denominators, &found.numerators), (&denominators, &numerators));
        }
    }
}

#[test]
fn a_term_that_the_first_prime_hid_is_noticed() {
    let (control, mut random) = (&Control::new(), Random::new(1, 0));
    let field = random.prime_field();
    let mut sampler = Sampler { field, variables: 3, random, control };
    let short = random_poly(&mut sampler, 5, 4);
    let long = short.add(&Poly::term(&[0, 2, 2, 1], 7), &field);
    let values = |point: &[u32]| Ok(vec![long.value_at(point, field)]);
    assert_eq!(sampler.polys(&values, 6, Some(&[short])), unlucky());
    assert_eq!(sampler.polys(&values, 6, None), Ok(vec![long.clone()]));
}

/// The basis of `generators` in `x, y, z` over `a, b, c` by interpolation alone, and by exact arithmetic alone.
fn both_ways(generators: &str, seed: u64) -> [Vec<Poly>; 2] {
    let ring = ring("x y z", "a b c", 0);
    let (control, certified) =
        (Control::new().with_seed(seed), Control::new().with_certification(true));
    let (generators, algebra) =
        (polys(&ring, generators), Algebra::of(&ring, &control).over(&[3, 4, 5]));
    let work = &|engine: &mut Engine| {
        Ok(vec![engine.groebner(&Order::grevlex(6), &[], &engine.polys(&generators))?])
    };
    let (image, traces) = &algebra.traced(work).unwrap();
    let interpolation = Interpolation { algebra, work, image, traces };
    let found = interpolation.polys().unwrap().unwrap();
    let field = algebra.prime_field(99);
    assert_eq!(interpolation.is_result(&found, field), Ok(true));
    let mut spoiled = found.clone();
    spoiled[0] = found[0].add(&polys(&ring, "a*y^9")[0], ring.scalars());
    assert_eq!(interpolation.is_result(&spoiled, field), Ok(false));
    let exact = algebra.with_control(&certified).basis(&generators).unwrap();
    [found.into_iter().map(|f| f.primitive(ring.scalars())).collect(), exact.into_elements()]
}

#[test]
fn bases_are_those_of_exact_arithmetic() {
    let cases = [
        "a*x + b*y - 1, c*x + a*y - b, z^2 - a*x",
        "x*y - a, y*z - b, x + y + z - c",
        "x - a, x - b",
        "a^30*x - b^17*c, (c - 1)^5*y^2 - x",
        "123456789012345678901*a*x - 98765432109876543/7*b, (a - b)*y^2 - x*z",
        "a*x | b*y, c*y | x - a, z | 0",
        "x^2 + y^2 - 1, x*y - z",
    ];
    for (generators, seed) in cases.into_iter().zip(0..) {
        let [found, exact] = both_ways(generators, seed);
        assert_eq!(found, exact, "{generators}");
    }
}

/// Exact arithmetic alone does not finish this.
#[test]
fn a_generic_fibre_is_the_point_that_it_was_built_around() {
    let (ring, control) = (ring("x y z w", "a b c d", 0), Control::new());
    let algebra = Algebra::of(&ring, &control).over(&[4, 5, 6, 7]);
    let difference = |k: i32| {
        let value = |[x, y, z, w]: [&str; 4]| {
            format!(
                "({x} + {k}*{y} - {z} + 3)^3 + ({y} - {}*{w} + {z})^2 + {w}^3 - {k}*{x}*{z}",
                k * k
            )
        };
        format!("{} - ({})", value(["x", "y", "z", "w"]), value(["a", "b", "c", "d"]))
    };
    let generators = polys(&ring, &Vec::from_iter((1..6).map(difference)).join(","));
    let basis = algebra.basis(&generators).unwrap();
    assert_eq!(basis.elements(), polys(&ring, "w - d, z - c, y - b, x - a"));
    assert!(!control.is_proved());
}
