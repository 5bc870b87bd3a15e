//! Answers that are known by construction, and agreement with the primary decomposition.

use super::*;
use crate::duality::primary_decomposition;
use crate::groebner::Algebra;
use crate::testing::{module, polys, ring, seeded};
use crate::{Control, Ring, TermOrder, associated_primes, minimal_primes};
use proptest::prelude::*;

fn basis(module: &Submodule) -> Basis {
    Presentation::new(module, &Control::new()).unwrap().basis().unwrap().clone()
}

fn intersection<'a>(ring: &Ring, modules: impl IntoIterator<Item = &'a Submodule>) -> Basis {
    let bases: Vec<_> = modules.into_iter().map(basis).collect();
    Algebra::of(ring, &Control::new()).intersect(&bases.iter().collect::<Vec<_>>(), 1).unwrap()
}

fn with_relations(ring: &Ring, relations: &str) -> Ring {
    let relations: Vec<_> = polys(ring, relations).into_iter().map(|f| ring.wrap(f)).collect();
    ring.with_relations(&relations).unwrap()
}

#[test]
fn primes_and_primary_submodules_are_told_apart() {
    let plain = ring("x y z", "", 0);
    let gaussian = with_relations(&ring("x y z", "i", 0), "i^2 + 1");
    for (ring, generators, prime, primary) in [
        (&plain, "0", true, true),
        (&plain, "1", false, false),
        (&plain, "x^2 + y^2", true, true),
        (&gaussian, "x^2 + y^2", false, false),
        (&gaussian, "x^2 + i*y^2 - 1", true, true),
        (&plain, "x^2 - z*y, y^2", false, true),
        (&plain, "x^2, x*y", false, false),
        (&plain, "x^2, x*y, y^2", false, true),
        (&plain, "x^2 - 2, y^2 - 2", false, false),
        (&plain, "x*y, x - 1", true, true),
        (&ring("x y", "t", 0), "t*x, t^2*y - t", true, true),
        (&ring("x y", "t", 3), "x^3 - t, y^3 - t", false, true),
        (&plain, "x|0, 0|x", true, true),
        (&plain, "x|y, 0|x", false, true),
        (&plain, "x|0, 0|x, 0|y", false, false),
    ] {
        let (module, control) = (module(ring, generators), Control::new());
        let found = (is_prime(&module, &control), is_primary(&module, &control));
        assert_eq!(found, (Ok(prime), Ok(primary)), "{generators}");
    }
}

#[test]
fn parameters_are_constants() {
    let (ring, control) = (ring("x y z", "t", 0), &Control::new());
    let ideal = |text| module(&ring, text);
    assert_eq!(
        radical(&ideal("t*x^2*y, t^2*(t*y - 1)^2*y"), control).map(|r| basis(&r)),
        Ok(basis(&ideal("x*y, t*y^2 - y")))
    );
    assert_eq!(radical(&ideal("t^2*x^2"), control), Ok(ideal("x")));
    assert_eq!(eliminate(&ideal("t*x - t*z, y - z^2"), &[2], control), Ok(ideal("x^2 - y")));
    assert_eq!(saturate(&ideal("t*x^2, x*y"), &ideal("t*y, x"), control), Ok(ideal("x")));
    assert_eq!(saturate(&ideal("x"), &ideal("0"), control), Ok(ideal("1")));
    let hull = equidimensional_hull(&ideal("t*x*y, x*z"), control).unwrap().unwrap();
    assert_eq!((hull.dimension(), hull.submodule()), (2, &ideal("x")));
}

/// With its parameters as variables, the curve has a basis that is out of reach.
#[test]
fn many_parameters_stay_in_the_field() {
    let (ring, control) = (ring("x y z w", "a b c d e f g h", 0), &Control::new());
    let ideal = |text: &str| module(&ring, text);
    let reduced = |text: &str| crate::groebner_basis(&ideal(text), TermOrder::GrevLex, control);
    let same = |found: Result<Submodule>, text: &str| {
        let found = crate::groebner_basis(&found.unwrap(), TermOrder::GrevLex, control);
        assert_eq!(found, reduced(text), "{text}");
    };
    let first = "(c*d + e)*y - (f + g^2)*x - h*a";
    let curve = format!("{first}, (e*h - b^2)*z - (a + d)*x*y - g*c, (f*g - a*d)*w - (b + h)*x");
    let pinched =
        format!("{first}, (e*h - b^2)*z - (a + d)*x*y - g*c, x*((f*g - a*d)*w - (b + h)*x)");
    let double = curve.replace("(f*g - a*d)*w - (b + h)*x", "((f*g - a*d)*w - (b + h)*x)^2");
    assert_eq!(is_prime(&ideal(&curve), control), Ok(true));
    assert_eq!(is_prime(&ideal(&double), control), Ok(false));
    assert_eq!(is_primary(&ideal(&double), control), Ok(true));
    assert_eq!(is_primary(&ideal(&pinched), control), Ok(false));
    same(radical(&ideal(&double), control), &curve);
    same(saturate(&ideal(&pinched), &ideal("x"), control), &curve);
    same(eliminate(&ideal(&curve), &[2, 3], control), first);
    let hull = equidimensional_hull(&ideal(&pinched), control).unwrap().unwrap();
    same(Ok(hull.submodule().clone()), &pinched);
}

/// A line, an embedded point on it and a point beside it, whose places depend on the parameters.
#[test]
fn parts_over_parameters_are_those_that_were_intersected() {
    let free = ring("x y", "a i", 0);
    for ring in [with_relations(&free, "i^2 + a"), free, ring("x y", "a i", 5)] {
        let (ideal, control) = (|text| module(&ring, text), &Control::new());
        let [line, fat, point] =
            ["a*x - i*y", "(a*x - i*y)^2, a*y - 1", "x - a, i*y - 1"].map(ideal);
        let whole = intersection(&ring, [&line, &fat, &point]);
        let whole = Submodule::from_polys(&ring, 1, whole.elements().to_vec());
        assert_eq!(basis(&radical(&whole, control).unwrap()), intersection(&ring, [&line, &point]));
        assert_eq!(basis(&saturate(&whole, &line, control).unwrap()), basis(&point));
        let parts = equidimensional_parts(&whole, control).unwrap();
        assert_eq!((parts.len(), basis(parts[0].submodule())), (2, basis(&line)));
        assert_eq!(intersection(&ring, parts.iter().map(|part| part.submodule())), basis(&whole));
    }
}

#[test]
fn the_hull_of_a_submodule_drops_its_torsion() {
    let (ring, control) = (ring("x y", "", 0), &Control::new());
    let parts = equidimensional_parts(&module(&ring, "x^2|0, x*y|0"), control).unwrap();
    assert_eq!(parts.iter().map(|part| part.dimension()).collect::<Vec<_>>(), [2, 1, 0]);
    assert_eq!(parts[0].submodule(), &module(&ring, "1|0"));
}

#[test]
fn absolute_primes_have_the_least_field() {
    let plain = ring("x y z", "", 0);
    let gaussian = with_relations(&ring("x y z", "i", 0), "i^2 + 1");
    for (ring, generators, conjugates) in [
        (&plain, "x^2 + y^2 + 1", 1),
        (&plain, "x^5 + y^5 + 3*z^5 + 7, x*y - z^2 - 5", 1),
        (&plain, "x^2 + y^2", 2),
        (&plain, "(x^2 + y^2 + 5)^2 - 2*z^6", 2),
        (&plain, "x^3 - 2*y^3, z^2 - x*y - 7", 3),
        (&plain, "x^2 - 2, y^2 - 3, z", 4),
        (&plain, "x^2 - 2, y^2 - 3", 4),
        (&gaussian, "x^4 - 2*y^4", 4),
        (&gaussian, "x^2 + 3*y^2 + i", 1),
        (&ring("x y", "t", 0), "t*x^2 - y^2", 2),
        (&ring("x y", "t", 0), "x^2 + t*y^2 + 3", 1),
        (&ring("x y", "", 2), "x^2 + x*y + y^2", 2),
        (&ring("x y", "", 2), "x^2 + x + 1, y^3 + y + 1", 6),
        (&ring("x y", "", 2), "x^2 + x + y^4 + y^2 + y^6 + y^3 + y^5 + y + 1", 1),
    ] {
        let control = &Control::new();
        let [prime] = &minimal_primes(&module(ring, generators), control).unwrap()[..] else {
            panic!("{generators} is not prime");
        };
        let found = absolute_prime(prime, control).unwrap();
        assert_eq!(found.conjugates(), conjugates, "{generators}");
        // It is a prime that splits no further, and lies over the given one.
        let (ideal, size) = (found.ideal(), found.ideal().ring().size());
        let [component] = &associated_primes(ideal, control).unwrap()[..] else {
            panic!("{generators}")
        };
        assert_eq!(absolute_prime(component, control).unwrap().conjugates(), 1, "{generators}");
        assert_eq!(component.dimension(), prime.dimension());
        let below: Vec<_> =
            prime.generators().iter().map(|f| f.poly().with_variables(size)).collect();
        assert_eq!(Algebra::of(ideal.ring(), control).contains(&basis(ideal), &below), Ok(true));
    }
}

#[test]
fn an_inseparable_prime_is_refused() {
    let control = &Control::new();
    let primes = minimal_primes(&module(&ring("x", "t", 3), "x^3 - t"), control).unwrap();
    assert!(absolute_prime(&primes[0], control).unwrap_err().to_string().contains("inseparable"));
}

/// Distinct primes, each with an ideal that is primary to it.
const COMPONENTS: [(&str, &str); 7] = [
    ("x - y*z", "(x - y*z)^2"),
    ("y + 1", "y + 1"),
    ("x, y", "x^2 - z*y, y^2"),
    ("z, x^2 + y", "z, x^2 + y"),
    ("y, z", "y^2, z"),
    ("x, y, z", "x^3, y^3, z^2"),
    ("x - 1, y - 2, z^2 - 5", "x - 1, y - 2, z^2 - 5"),
];

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn intersections_of_known_components(
        chosen in proptest::sample::subsequence(COMPONENTS.to_vec(), 1..4),
        characteristic in proptest::sample::select(vec![0, 7]),
    ) {
        let (ring, control) = (ring("x y z", "", characteristic), &Control::new());
        let (primes, primary): (Vec<_>, Vec<_>) =
            chosen.iter().map(|(p, q)| (module(&ring, p), module(&ring, q))).unzip();
        let whole = intersection(&ring, &primary);
        let ideal = Submodule::from_polys(&ring, 1, whole.elements().to_vec());
        prop_assert_eq!(basis(&radical(&ideal, control)?), intersection(&ring, &primes));
        let count = primary_decomposition(&ideal, control)?.len();
        prop_assert_eq!(is_primary(&ideal, control)?, count == 1);
        prop_assert_eq!(is_prime(&ideal, control)?, count == 1 && whole == basis(&primes[0]));

        let parts = equidimensional_parts(&ideal, control)?;
        let top = primary.iter().filter(|q| basis(q).dimension() == whole.dimension());
        prop_assert_eq!(basis(parts[0].submodule()), intersection(&ring, top));
        prop_assert_eq!(intersection(&ring, parts.iter().map(|part| part.submodule())), whole);
        for part in &parts {
            let primes = associated_primes(part.submodule(), control)?;
            prop_assert!(primes.iter().all(|prime| prime.dimension() == part.dimension()));
        }
    }
}
