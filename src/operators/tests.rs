use super::*;
use crate::arith::{Integer, Random, Rational, Scalars};
use crate::groebner::Algebra;
use crate::linalg::Span;
use crate::poly::{Poly, monomial};
use crate::primes::local::{dual, survey};
use crate::testing::{module, polys, ring, seeded};
use crate::{Ring, text::format_operator};
use proptest::prelude::*;

const Q: &Scalars = &Scalars::RATIONALS;

fn apply(operator: &Operator, f: &Poly) -> Poly {
    operator.terms().fold(Poly::zero(f.variables()), |sum, term| {
        let steps = term.derivative().iter().enumerate().flat_map(|(i, &e)| vec![i; e as usize]);
        let derivative = steps.fold(f.entry(term.position()), |g, i| g.derivative(i, Q));
        sum.add(&derivative.mul(term.poly(), Q), Q)
    })
}

fn accepts(decomposition: &Decomposition, f: &Poly) -> bool {
    decomposition.components().iter().all(|c| {
        c.operators().iter().all(|op| c.prime().basis().normal_form(&apply(op, f), Q).is_zero())
    })
}

fn written(module: &Submodule, options: &OperatorOptions) -> Result<Vec<String>> {
    let found = decompose(module, options, &Control::new())?;
    let line = |c: &Component| {
        c.operators()
            .iter()
            .map(|op| format_operator(op, module.rank()))
            .collect::<Vec<_>>()
            .join(", ")
    };
    Ok(found.components().iter().map(line).collect())
}

/// The monomials in three variables with every exponent below `bound`.
fn cube(bound: u32) -> impl Iterator<Item = [u32; 4]> {
    (0..bound.pow(3)).map(move |i| [0, i % bound, i / bound % bound, i / bound / bound])
}

/// A random automorphism that is triangular, and not linear if `bent`.
fn hiding_map(ring: &Ring, random: &mut Random, bent: bool) -> Vec<Poly> {
    let [a, b, c, d, e] = [(); 5].map(|()| random.within(3));
    let bend = i32::from(bent);
    polys(ring, &format!("x + ({a})*y + ({b})*z + {bend}*z^2, y + ({c})*z + ({d}), z + ({e})"))
}

/// The number of operators of a monomial ideal at the prime of the variables in `subset`: its
/// standard monomials there that a power of each of those variables multiplies into it.
fn standard_pairs(monomials: &[[u32; 4]], subset: &[usize]) -> usize {
    let inside =
        |m: &[u32; 4]| monomials.iter().any(|g| subset.iter().all(|&i| g[i + 1] <= m[i + 1]));
    let is_torsion = |m: &[u32; 4]| {
        subset.iter().all(|&i| inside(&std::array::from_fn(|k| if k == i + 1 { 9 } else { m[k] })))
    };
    let in_subset = |m: &[u32; 4]| monomial::support(m).all(|i| subset.contains(&i));
    cube(3).filter(|m| in_subset(m) && !inside(m) && is_torsion(m)).count()
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The primes and operators of a monomial ideal are known by counting. Substituting suitable
    /// polynomials for the variables is flat, and moves them to curved primes and number fields.
    #[test]
    fn hidden_primes_and_multiplicities_are_found_again(
        seed: u64,
        exponents in prop::collection::vec([0..3_u32, 0..3_u32, 0..3_u32], 1..5),
    ) {
        let (ring, control) = (ring("x y z", "", 0), Control::new().with_seed(seed));
        let (algebra, mut random) = (Algebra::of(&ring, &control), Random::new(seed, 0));
        let map = hiding_map(&ring, &mut random, seed % 2 == 0);
        let flat = polys(&ring, ["x, y, z", "x^2 - z - 1, y, z^2 - 2", "x, y^2 + 1, z"][(seed % 3) as usize]);
        let images: Vec<_> = flat.iter().map(|f| f.substitute(&map, Q)).collect();
        let image = |m: &[u32; 4]| Poly::term(m, Rational::one()).substitute(&images, Q);
        let monomials: Vec<_> = exponents.iter().map(|&[a, b, c]| [0, a, b, c]).collect();
        let ideal = Submodule::from_polys(&ring, 1, monomials.iter().map(image).collect());
        let found = decompose(&ideal, &OperatorOptions::new(), &control).unwrap();

        let mut expected = Vec::new();
        for bits in 1..8 {
            let subset: Vec<usize> = (0..3).filter(|i| bits >> i & 1 == 1).collect();
            let prime = algebra.basis(&subset.iter().map(|&i| images[i].clone()).collect::<Vec<_>>());
            expected.push((prime.unwrap().into_elements(), standard_pairs(&monomials, &subset)));
        }
        expected.retain(|(_, count)| *count > 0);
        let summary = |c: &Component| (c.prime().basis().elements().to_vec(), c.operators().len());
        let mut got: Vec<_> = found.components().iter().map(summary).collect();
        got.sort();
        expected.sort();
        prop_assert_eq!(got, expected);
        prop_assert_eq!(arithmetic_multiplicity(&ideal, &control).unwrap(), found.multiplicity());
        for m in cube(3) {
            prop_assert_eq!(accepts(&found, &image(&m)), monomials.iter().any(|g| monomial::divides(g, &m)));
        }
        let certified = Control::new().with_certification(true).with_threads(1);
        prop_assert_eq!(decompose(&ideal, &OperatorOptions::new(), &certified).unwrap(), found);
    }

    /// The ideal that kills one random polynomial has its derivatives as operators.
    #[test]
    fn hidden_operators_are_found_again(seed: u64) {
        let (ring, mut random) = (ring("x y z", "", 0), Random::new(seed, 0));
        let monomials: Vec<_> = cube(5).filter(|m| monomial::degree(m) <= 4).collect();
        let mut form = Poly::zero(3);
        for m in monomials.iter().filter(|m| monomial::degree(&m[..]) < 4) {
            form.push(m, (random.within(5) * i64::from(random.below(3) == 0) + i64::from(*m == [0, 1, 1, 1]) * 7).into());
        }
        let form = form.collected(Q);
        let index = |m: &[u32]| monomials.iter().position(|other| other == m).unwrap();
        let coordinates = |f: &Poly| {
            let mut row: Vec<_> = f.terms().map(|(m, c)| (index(m), c.clone())).collect();
            row.sort();
            row
        };
        let derivative = |m: &[u32; 4]| (0..3).flat_map(|i| vec![i; m[i + 1] as usize]).fold(form.clone(), |f, i| f.derivative(i, Q));
        // Relations among the derivatives, read from tags, are the members of the ideal.
        let (mut span, size) = (Span::new(Q), monomials.len());
        for (tag, m) in monomials.iter().enumerate() {
            span.insert([coordinates(&derivative(m)), vec![(size + tag, Rational::one())]].concat());
        }
        let (relations, operators): (Vec<_>, Vec<_>) = span.into_reduced(&Control::new()).unwrap().into_iter().partition(|row| row[0].0 >= size);
        let map = hiding_map(&ring, &mut random, false);
        let member = |row: &Vec<(usize, Rational)>| {
            let mut f = Poly::zero(3);
            row.iter().for_each(|(tag, c)| f.push(&monomials[tag - size], c.clone()));
            f.sorted().substitute(&map, Q)
        };
        let ideal = Submodule::from_polys(&ring, 1, relations.iter().map(member).collect());
        let found = decompose(&ideal, &OperatorOptions::new(), &Control::new()).unwrap();
        prop_assert_eq!(found.components().len(), 1);

        // The values of an operator on the moved monomials give it back in the first coordinates.
        let component = &found.components()[0];
        let mut recovered = Span::new(Q);
        for operator in component.operators() {
            let value = |(i, m): (usize, &[u32; 4])| {
                let moved = Poly::term(m, Rational::one()).substitute(&map, Q);
                let value = component.prime().basis().normal_form(&apply(operator, &moved), Q);
                let divide = |c: Rational, &e: &u32| &c / &Integer::factorial(e).into();
                Some((i, m.iter().fold(value.coefficients().first()?.clone(), divide)))
            };
            prop_assert!(recovered.insert(monomials.iter().enumerate().filter_map(value).collect()).is_some());
        }
        let untagged = |row: Vec<(usize, Rational)>| row.into_iter().filter(|entry| entry.0 < size).collect();
        prop_assert_eq!(recovered.into_reduced(&Control::new()).unwrap(), operators.into_iter().map(untagged).collect::<Vec<Vec<_>>>());
    }
}

#[test]
fn a_module_is_decided_by_its_operators() {
    let ring = ring("x y z", "", 0);
    let submodule = module(&ring, "x^2 | x*y, y*z | z^2, x^2*z | x*y*z^2");
    let control = Control::new();
    let found = decompose(&submodule, &OperatorOptions::new(), &control).unwrap();
    let algebra = Algebra::of(&ring, &control);
    let basis = algebra.basis(submodule.polys()).unwrap();
    assert!(
        basis.elements().iter().all(|f| accepts(&found, &f.mul(&polys(&ring, "x + y^2")[0], Q)))
    );
    // What lies just outside at one prime is refused by that prime's operators alone.
    for component in found.components() {
        let saturation =
            algebra.saturate_by_ideal(&basis, 2, component.prime().basis().elements()).unwrap();
        let verdicts = saturation
            .elements()
            .iter()
            .map(|f| (accepts(&found, f), basis.normal_form(f, Q).is_zero()));
        assert!(
            verdicts.clone().all(|(ours, truth)| ours == truth) && verdicts.clone().any(|v| !v.0)
        );
    }
}

#[test]
fn the_caller_chooses_prime_variables_and_order() {
    let ring = ring("x y t", "", 0);
    let (ideal, options) = (module(&ring, "x^2 - t*y, y^2"), OperatorOptions::new);
    assert_eq!(written(&ideal, &options()).unwrap(), ["1, dx, t*dx^2 + 2*dy, t*dx^3 + 6*dx*dy"]);
    let fat = module(&ring, "y^2 - x, x^2, t");
    assert_eq!(written(&fat, &options()).unwrap(), ["1, dy, dy^2 + 2*dx, dy^3 + 6*dx*dy"]);
    let lex = options().with_order(TermOrder::Lex);
    assert_eq!(written(&fat, &lex).unwrap(), ["1, dy, 2*dx + dy^2, 6*dx*dy + dy^3"]);
    let double = module(&ring, "(x - y)^2");
    assert_eq!(written(&double, &options().with_independent(vec![0, 2])).unwrap(), ["1, dy"]);
    let embedded = module(&ring, "x^2, x*y");
    assert_eq!(
        written(&embedded, &options().with_prime(module(&ring, "y, x + y"))).unwrap(),
        ["dx"]
    );
    assert_eq!(written(&embedded, &options().with_prime(module(&ring, "2*x"))).unwrap(), ["1"]);
    for (options, cause) in [
        (options().with_prime(module(&ring, "x^2, y")), "not prime"),
        (options().with_prime(module(&ring, "1")), "not prime"),
        (options().with_prime(module(&ring, "x, t")), "not an associated prime"),
        (options().with_prime(module(&ring, "y")), "not an associated prime"),
        (options().with_independent(vec![0, 1]), "not a maximal set of independent variables"),
        (options().with_independent(vec![7]), "does not exist"),
    ] {
        let error = written(&embedded, &options).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn positive_characteristic_uses_divided_powers_and_separating_variables() {
    let derivatives = |ring: &Ring, text| {
        let found = decompose(&module(ring, text), &OperatorOptions::new(), &Control::new())?;
        let terms =
            |op: &Operator| op.terms().map(|term| term.derivative().to_vec()).collect::<Vec<_>>();
        Ok::<Vec<_>, Error>(found.components()[0].operators().iter().map(terms).collect())
    };
    let plane = ring("x y", "", 2);
    assert_eq!(
        derivatives(&plane, "x^3, y + x^2").unwrap(),
        [vec![[0, 0]], vec![[1, 0]], vec![[2, 0], [0, 1]]]
    );
    // Over y the field is inseparable, so x must be the independent variable.
    assert_eq!(derivatives(&plane, "(x^2 + y)^2").unwrap(), [[[0, 0]], [[0, 1]]]);
    let error = derivatives(&ring("x", "a", 2), "x^2 + a").unwrap_err().to_string();
    assert!(error.contains("inseparable over every choice"), "{error}");
}

#[test]
fn an_inseparable_prime_has_a_multiplicity() {
    let ring = ring("x y", "a", 2);
    for (text, length) in [("x^4 + a^2, y", 2), ("(x^2 + a)^3*(x + 1), y^2", 8)] {
        assert_eq!(arithmetic_multiplicity(&module(&ring, text), &Control::new()), Ok(length));
    }
}

#[test]
fn surveys_agree_with_exact_work_or_notice_an_unlucky_prime_or_point() {
    let (ring, control) = (ring("x y t", "", 0), Control::new());
    let algebra = Algebra::of(&ring, &control);
    let field = algebra.prime_field(0);
    let (p, value) = (field.modulus(), field.reduce(control.random(!0).word()));
    let prime = &crate::associated_primes(&module(&ring, "x, y"), &control).unwrap()[0];
    let saturation = polys(&ring, "x");
    let survey = |factor: String| {
        let generators = polys(&ring, &format!("x*({factor}*x - y), x*y^2"));
        let surroundings = dual::Surroundings::Saturation(&saturation, 2);
        survey::Survey::take(&generators, surroundings, prime, &[0, 1], algebra).unwrap()
    };
    let lucky = survey("t".into()).unwrap();
    assert_eq!(lucky.staircase, [[0, 1, 0], [0, 1, 1]].map(monomial::Monomial::from_iter));
    assert_eq!(lucky.orders, [2, 1]);
    for factor in [format!("1/{p}"), format!("(t - {value})"), format!("(t - {value} + {p})")] {
        assert!(survey(factor).is_none());
    }
}

#[test]
fn a_surveyed_component_equals_the_certified_one() {
    let ring = ring("x y z t", "", 0);
    let ideal =
        module(&ring, "(x - t*y)^4*(z^2 - t)^3, (x - t*y)^6 + y^5*(z^2 - t), y^7, y^3*(z^2 - t)^4");
    let options = OperatorOptions::new();
    let [found, exact] =
        [false, true].map(|c| decompose(&ideal, &options, &Control::new().with_certification(c)));
    assert_eq!(found.unwrap(), exact.unwrap());
}
