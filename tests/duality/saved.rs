//! What is accepted as a saved answer, and what is refused.

use crate::{refuses, run, saved, written};
use serde_json::json;

#[test]
fn operators_that_are_not_closed_are_refused_or_closed() {
    let open = written("x, y", &[("x, y", "1, dx^2 + 2*dy")]);
    refuses("generators", &open, &[], "not closed");
    let closed = run("generators", &open, &[("close", "true")]);
    assert_eq!(closed["generators"], json!(["y^2", "x*y", "x^2-y"]));
}

#[test]
fn at_an_embedded_prime_closedness_is_modulo_the_larger_components() {
    let at_origin = |operators| written("x, y", &[("x", "1"), ("x, y", operators)]);
    for (operators, generators) in [
        ("dx", json!(["x*y", "x^2"])),
        ("dx + dy^5, dy", json!(["x*y", "x^2"])),
        ("dx, dx*dy", json!(["x^2", "x*y^2"])),
        ("dy^2", json!(["x"])),
    ] {
        assert_eq!(run("generators", &at_origin(operators), &[])["generators"], generators);
    }
    for operators in ["dx^2", "dx*dy", "dx*dy, dy, 1"] {
        refuses("generators", &at_origin(operators), &[], "not closed");
    }
    refuses("generators", &written("x, y", &[("x - 1", "1"), ("x, y", "dx")]), &[], "not closed");
}

#[test]
fn repeated_primes_and_operators_that_vanish_do_no_harm() {
    let text = written("x, y", &[("x, y", "1, x*dy"), ("y + x, x", "dx"), ("x - 1", "x - 1")]);
    assert_eq!(run("generators", &text, &[])["generators"], json!(["y", "x^2"]));
}

#[test]
fn faults_are_named_with_their_place() {
    let with = |operator| json!({"variables": ["x", "y"], "components": [{"prime": ["x"], "operators": ["1", operator]}]});
    let term = |position, derivative| json!([{"position": position, "derivative": derivative, "coefficient": "1"}]);
    for (document, words) in [
        (with(term(1, json!([0, 0]))), "component 1: operator 2: term 1: the position is 1"),
        (with(term(0, json!([0]))), "2 whole numbers"),
        (with(term(0, json!([-1, 0]))), "2 whole numbers"),
        (with(term(0, json!([4_000_000_000_u64, 0]))), "limit"),
        (with(json!("dz")), "dz"),
        (with(json!(["1", "1"])), "the rank is 1"),
        (json!({"variables": ["x"], "operators": ["1"]}), "\"prime\" is missing"),
        (json!({"components": []}), "\"variables\" is missing"),
        (json!({"format_version": 999, "variables": ["x"], "components": []}), "format version"),
    ] {
        refuses("generators", &document.to_string(), &[], words);
    }
    refuses("generators", &written("x, y", &[("x*y", "1")]), &[], "not prime");
    refuses("generators", &saved("primes", "x*y", &[]), &[], "\"operators\" is missing");
    refuses("sum", "x, y", &[("with", &saved("operators", "x, z", &[]))], "ring");
    refuses("sum", "x, y", &[], "with is missing");
}

#[test]
fn verification_catches_each_kind_of_wrong_answer() {
    for (components, words) in [
        (&[("x", "1, dx")][..], "sends generator 2 out"),
        (&[("x", "1")], "larger submodule"),
        (&[("x", "1"), ("x, y", "1, dx")], "the multiplicity is 2"),
        (&[("x", "1"), ("x, y", "dx"), ("x, y - 1", "1")], "the multiplicity is 2"),
        (&[("x", "1"), ("x, y", "dx^2")], "not closed"),
    ] {
        refuses("verify", "x^2, x*y", &[("answer", &written("x, y", components))], words);
    }
}

#[test]
fn exact_answers_can_be_certified_and_numerical_ones_cannot() {
    let certify = ("certify", "true");
    for ideal in ["x^2 - y, y^2", "x^3, x^2*y - x*y^2"] {
        let answer = saved("operators", ideal, &[]);
        for (command, input, settings) in [
            ("generators", &*answer, &[][..]),
            ("primary", ideal, &[]),
            ("verify", ideal, &[("answer", &*answer)]),
            ("member", &answer, &[("element", "x")]),
            ("intersect", &answer, &[("with", "x, y^2")]),
            ("quotient", &answer, &[("by", "x")]),
            ("interpolate", "x^2 - t*y, y^2", &[("prime", "x, y")]),
            ("dual", ideal, &[("point", "0, 0"), ("order", "2")]),
            ("local", ideal, &[("point", "0, 0")]),
            ("join", ideal, &[("with", "x, y^2")]),
        ] {
            let mut probable = run(command, input, settings);
            probable["proved"] = true.into();
            assert_eq!(
                run(command, input, &[settings, &[certify]].concat()),
                probable,
                "{command}"
            );
        }
    }
    for command in ["numerical", "dual", "local"] {
        assert_eq!(run(command, "x^2", &[("point", "0.0")])["proved"], false);
        refuses(command, "x^2", &[("point", "0.0"), certify], "cannot be certified");
    }
}
