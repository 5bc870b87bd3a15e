//! Operations on representations, against the same operations on generators.

use crate::singular::{Claims, module};
use crate::{problem, random, refuses, run, saved, written};
use noetherian::duality::Representation;
use noetherian::text::{Limits, read_polynomial};
use noetherian::{Control, Operator, Submodule};
use serde_json::json;

/// Pairs of problems: primary at points, primary along curves, and with embedded primes.
fn pairs() -> Vec<(String, String)> {
    let closed = |text: String| saved("generators", &text, &[("close", "true")]);
    let primary =
        |rank, primes| random::values(random::primary(rank, primes), 8).into_iter().map(closed);
    let mut all: Vec<_> =
        primary(1, 4..6).chain(primary(2, 5..6)).chain(primary(1, 0..2)).collect();
    all.extend(random::values(random::sparse(1, 0), 12));
    all.extend(random::values(random::sparse(2, 3), 4));
    all.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect()
}

#[test]
fn sums_intersections_and_quotients_are_singulars() {
    let mut claims = Claims::default();
    for (a, b) in pairs() {
        let (first, second) = (saved("operators", &a, &[]), saved("operators", &b, &[]));
        let (given, m, n) = (problem(&a), module(&problem(&a)), module(&problem(&b)));
        for (command, setting, expected) in [
            ("sum", ("with", &*second), format!("{m} + {n}")),
            ("intersect", ("with", &*second), format!("intersect({m}, {n})")),
            ("quotient", ("by", "x*(x-1), y-x"), format!("quotient({m}, ideal(v0*(v0-1), v1-v0))")),
        ] {
            let answer = saved(command, &first, &[setting]);
            let back = saved("generators", &answer, &[]);
            assert_eq!(run("verify", &back, &[("answer", &answer)])["verified"], true);
            claims.equal(
                format!("{command} {a} {b}"),
                given.ring(),
                &module(&problem(&back)),
                &expected,
            );
        }
        let same = run("groebner", &a, &[]) == run("groebner", &b, &[]);
        assert_eq!(run("equal", &first, &[("with", &second)])["equal"], same);
        assert_eq!(run("equal", &first, &[("with", &a)])["equal"], true);
    }
    claims.confirm();
}

#[test]
fn equality_sees_through_the_choice_of_independent_variables() {
    let by = |variable| saved("operators", "(x - y)^2, z^2 - x + y", &[("independent", variable)]);
    assert_ne!(by("x"), by("y"));
    assert_eq!(run("equal", &by("x"), &[("with", &by("y"))])["equal"], true);
    assert_eq!(run("equal", &by("x"), &[("with", "(x - y)^2, z^2 + x - y")])["equal"], false);
    let slanted = written("x, y", &[("x - y", "1, dx - dy")]);
    assert_eq!(run("equal", &slanted, &[("with", "(x - y)^2")])["equal"], true);
}

#[test]
fn membership_names_the_operator_that_fails() {
    let answer = run("member", "x^2, x*y", &[("element", "x^2 + x*y, x, y")]);
    assert_eq!(answer["member"], false);
    let operator = |order| json!([{"position": 0, "derivative": [order, 0], "coefficient": "1"}]);
    let failures = json!([
        {"element": 1, "prime": ["y", "x"], "operator": operator(1), "value": "1"},
        {"element": 2, "prime": ["x"], "operator": operator(0), "value": "y"},
    ]);
    assert_eq!(answer["failures"], failures);
    assert_eq!(run("member", "[x, 1], [y, x], [0, y]", &[("element", "[y^2, 0]")])["member"], true);
}

#[test]
fn operators_apply_with_plain_derivatives_or_divided_powers() {
    for (characteristic, value) in [(0, "6*x*y"), (2, "x*y")] {
        let term = json!({"derivative": [2, 0], "coefficient": "y"});
        let list = json!({"variables": ["x", "y"], "characteristic": characteristic, "operators": [[term]]});
        assert_eq!(
            run("apply", &list.to_string(), &[("to", "x^3, y")])["values"],
            json!([[value, "0"]])
        );
    }
}

#[test]
fn operators_can_be_built_from_terms() {
    let (ideal, control) = (problem("x, y"), Control::new());
    let ring = ideal.ring();
    let read = |text| read_polynomial(text, ring, &Limits::default()).unwrap();
    let terms =
        [(0, vec![0, 1], read("1")), (0, vec![2, 0], read("1")), (0, vec![0, 1], read("1"))];
    let operator = Operator::from_terms(ring, terms).unwrap();
    assert_eq!(operator.apply(&[read("x^2*y")], &control).unwrap(), read("2*y + 2*x^2"));
    assert!(Operator::from_terms(ring, [(0, vec![1], read("1"))]).is_err());
    let components = vec![(ideal.clone(), vec![operator])];
    let close = noetherian::duality::Unclosed::Close;
    let closed = Representation::new(ring, 1, components, close, &control).unwrap();
    let expected = Submodule::ideal(ring, &["y^2", "x*y", "x^2 - y"].map(read)).unwrap();
    assert_eq!(closed.generators(&control).unwrap(), expected);
}

#[test]
fn one_set_of_operators_needs_no_embedded_prime() {
    refuses("unmixed", "x^2, x*y", &[], "embedded");
}
