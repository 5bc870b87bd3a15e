//! Dual spaces and the structure at a point, joins, and the punctual Hilbert scheme.

use crate::numerical::assert_near;
use crate::{operators, random, refuses, run, saved, written};
use serde_json::json;

#[test]
fn dual_spaces_are_whole_truncated_or_eliminating() {
    for (ideal, settings, expected) in [
        ("(x - 1)^2 - y, y^2", &[][..], "1, dx, dx^2 + 2*dy, dx^3 + 6*dx*dy"),
        ("(x - 1)^2, (x - 1)*y", &[("order", "3")], "1, dx, dy, dy^2, dy^3"),
        (
            "(x - 1) - y^2",
            &[("order", "1"), ("bounded", "x")],
            "1, dy, dy^2 + 2*dx, dy^3 + 6*dx*dy",
        ),
        ("[x - 1, y], [0, 0]", &[("order", "1")], "[1, 0], [0, 1], [0, dx], [dy, 0], [-dx, dy]"),
    ] {
        let at = |point| [settings, &[("point", point)]].concat();

        assert_eq!(operators("dual", ideal, &at("1, 0")), expected);
        assert_near(&run("dual", ideal, &at("1.0, 1e-12")), &run("dual", ideal, &at("1, 0")));
    }
}

#[test]
fn an_infinite_dual_or_a_point_elsewhere_is_refused() {
    for (on, off) in [("0, 0", "1, 1"), ("0.0, 0", "1.0, 1")] {
        refuses("dual", "x*y", &[("point", on)], "not isolated");
        refuses("dual", "x*y", &[("point", on), ("order", "2"), ("bounded", "x")], "not isolated");
        refuses("dual", "x*y", &[("point", off), ("order", "2")], "not on the variety");
        refuses("local", "x*y", &[("point", off)], "not on the variety");
    }
}

#[test]
fn the_local_structure_is_the_same_at_exact_and_approximate_points() {
    for (ideal, corners, function, regularity, embedded) in [
        ("(x - 1)^2, (x - 1)*y", json!(["x*y", "x^2"]), json!([1, 2, 1, 1, 1]), 2, true),
        ("y^2 - (x - 1)^3", json!(["y^2"]), json!([1, 2, 2, 2, 2]), 1, false),
        (
            "(x - 1)^2 - y^3, (x - 1)*y",
            json!(["x*y", "x^2", "y^4"]),
            json!([1, 2, 1, 1, 0]),
            4,
            false,
        ),
        ("x*(x - 1), x*y", json!(["y", "x"]), json!([1, 0, 0, 0, 0]), 1, false),
        ("[x - 1, 0], [y, 0]", json!([["y", "0"], ["x", "0"]]), json!([2, 2, 3, 4, 5]), 1, true),
    ] {
        for point in ["1, 0", "1.0000000001, 1e-11i"] {
            let answer = run("local", ideal, &[("point", point), ("order", "4")]);
            assert_eq!(
                (&answer["corners"], &answer["hilbert_function"]),
                (&corners, &function),
                "{ideal}"
            );
            assert_eq!(
                (&answer["regularity"], &answer["embedded"]),
                (&json!(regularity), &json!(embedded))
            );
        }
    }
}

#[test]
fn the_hilbert_function_counts_the_truncated_dual() {
    let mut tested = 0;
    for text in [1, 2].into_iter().flat_map(|rank| random::values(random::sparse(rank, 0), 12)) {
        let settings = [("point", "0, 0, 0"), ("order", "4")];
        if crate::attempt("dual", &text, &settings).is_ok() {
            let function = run("local", &text, &settings)["hilbert_function"].take();
            let sum: u64 = function.as_array().unwrap().iter().map(|n| n.as_u64().unwrap()).sum();
            assert_eq!(run("dual", &text, &settings)["multiplicity"], sum, "{text}");
            tested += 1;
        }
    }
    assert!(tested >= 16);
}

#[test]
fn a_join_has_the_operators_of_the_primary_ideal_at_the_origin() {
    let join = saved("join", "y - x^2, z - x^3", &[("with", "x, y^2 - z, z^2")]);
    let expected =
        written("x, y, z", &[("y - x^2, z - x^3", "1, dy, dy^2 + 2*dz, dy^3 + 6*dy*dz")]);
    assert_eq!(run("verify", &join, &[("answer", &expected)])["verified"], true);
}

#[test]
fn the_point_of_the_hilbert_scheme_has_the_same_multiplicity() {
    let moved = saved("operators", "(x - t)^2 - t*y, y^2", &[("independent", "t")]);
    let answer = run("hilbert-point", &moved, &[]);
    assert_eq!(answer["generators"], json!(["hy^2", "hx^2-hy*t"]));
    for text in [1, 2].into_iter().flat_map(|rank| random::values(random::primary(rank, 0..6), 4)) {
        let close = [("close", "true")];
        let [before, after] =
            ["generators", "hilbert-point"].map(|command| saved(command, &text, &close));
        assert_eq!(
            run("multiplicity", &before, &[])["multiplicity"],
            run("multiplicity", &after, &[])["multiplicity"]
        );
    }
    refuses("hilbert-point", "x*y", &[], "not primary");
}
