//! Operators in floating point, against exact ones.

use crate::{operators, problem, random, refuses, run, saved};
use noetherian::duality::{Point, Tolerance, numerical_operators, sample};
use noetherian::{Control, OperatorOptions, Polynomial, decompose};
use num_complex::Complex64;
use serde_json::Value as Json;

/// Checks numerical operators against exact ones with whole coefficients, up to their scale.
#[track_caller]
pub fn assert_near(numerical: &Json, exact: &Json) {
    let list = |json: &Json| json.as_array().unwrap().clone();
    assert_eq!(numerical["multiplicity"], exact["multiplicity"]);
    for (ours, theirs) in list(&numerical["operators"]).iter().zip(&list(&exact["operators"])) {
        let number = |term: &Json| term["coefficient"].as_str().unwrap().parse::<f64>().unwrap();
        assert_eq!(list(ours).len(), list(theirs).len(), "{ours} {theirs}");
        for (a, b) in list(ours).iter().zip(&list(theirs)) {
            assert_eq!((&a["position"], &a["derivative"]), (&b["position"], &b["derivative"]));
            let [re, im] = [0, 1].map(|part| a["coefficient"][part].as_f64().unwrap());
            assert!(
                (Complex64::new(re, im) * number(&theirs[0]) / number(b) - 1.0).norm() < 1e-6,
                "{a} {b}"
            );
        }
    }
}

fn value(f: &Polynomial, point: &Point) -> Complex64 {
    let term = |(exponents, c): (&[u32], num_rational::BigRational)| {
        let [p, q] = [c.numer(), c.denom()].map(|n| n.to_string().parse::<f64>().unwrap());
        point.coordinates().iter().zip(exponents).map(|(x, e)| x.powu(*e)).product::<Complex64>()
            * p
            / q
    };
    f.terms().map(term).sum()
}

#[test]
fn at_sampled_points_they_are_the_values_of_the_exact_operators() {
    let control = Control::new();
    for text in [1, 2].into_iter().flat_map(|rank| random::values(random::primary(rank, 0..6), 12))
    {
        let module = problem(&saved("generators", &text, &[("close", "true")]));
        let exact = decompose(&module, &OperatorOptions::new(), &control).unwrap();
        let (prime, exact) = (exact.components()[0].prime(), exact.components()[0].operators());
        let point = sample(prime, 1, &control).unwrap().remove(0);
        assert!(prime.generators().iter().all(|f| value(f, &point).norm() < 1e-12));
        let dual =
            numerical_operators(&module, &point, None, Tolerance::default(), &control).unwrap();
        assert!(dual.gap.ratio() > 1e6 && dual.operators.len() == exact.len(), "{text}");
        for (ours, theirs) in dual.operators.iter().zip(exact) {
            let lead = value(&theirs.terms().next().unwrap().coefficient(), &point);
            assert_eq!(ours.terms().len(), theirs.terms().len(), "{text}");
            for ((position, derivative, c), term) in ours.terms().zip(theirs.terms()) {
                assert_eq!((position, derivative), (term.position(), term.derivative()));
                assert!(
                    (c * lead / value(&term.coefficient(), &point) - 1.0).norm() < 1e-7,
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn the_gap_shows_the_error_of_the_point() {
    let at = |point| [("point", point), ("independent", "t")];
    let answer = run("numerical", "x^2 - t*y, y^2", &at("2, 1e-9, -1e-9i"));
    assert_near(&answer, &run("dual", "x^2 - t*y, y^2", &at("2, 0, 0")));
    assert!((1e-10..1e-7).contains(&answer["largest_zero"].as_f64().unwrap()));
}

#[test]
fn high_powers_with_large_coefficients_keep_their_multiplicity() {
    let ideal = "(4*x^3 - 3)^10 + (2*y + 1)^5, (2*y + 1)^2";
    let answer =
        run("numerical", ideal, &[("point", "0.9085602964160698, -0.5"), ("independent", "")]);
    assert_eq!(answer["multiplicity"], 20);
}

#[test]
fn doubtful_points_are_refused() {
    let ideal = "x^2 - t*y, y^2";
    for (point, independent, words) in [
        ("2, 0.01, 0", "t", "not on the variety"),
        ("2, 1e-6, 0", "t", "ambiguous"),
        ("2, 0, 0", "", "not isolated"),
        ("2, 0, 1e20", "t", "too large"),
        ("2, 0", "t", "has 2 coordinates"),
        ("2, 0, nan", "t", "not a number"),
        ("2 1, 0, 0", "t", "commas"),
        ("2, 0, 0; 3, 0, 0", "t", "one point"),
    ] {
        refuses("numerical", ideal, &[("point", point), ("independent", independent)], words);
    }
    assert_eq!(
        run("numerical", ideal, &[("point", "2, 1e-6, 0"), ("tolerance", "1e-3")])["multiplicity"],
        4
    );
    refuses("numerical", ideal, &[("point", "2, 0, 0"), ("tolerance", "0")], "tolerance");
    refuses("numerical", "x*y", &[("point", "0, 0")], "2 components");
    refuses("numerical", "x^2", &[("point", "0"), ("characteristic", "5")], "characteristic 0");
    refuses("sample", "x*y", &[], "not prime");
}

#[test]
fn given_points_lead_to_the_exact_operators() {
    let module = "[(x^2 + y^2 - 1)^2, 0], [x, x^2 + y^2 - 1]";
    let points = run("sample", "x^2 + y^2 - 1", &[("count", "60")])["points"].clone();
    let exact = operators("operators", module, &[]);
    assert_eq!(operators("interpolate", module, &[("points", &points.to_string())]), exact);
    let one = ("points", &*points[0].to_string());
    assert_eq!(operators("interpolate", module, &[one, ("hybrid", "true")]), exact);
    refuses("interpolate", module, &[one], "too few");
    refuses("interpolate", "x*y", &[("points", "1, 0; 0, 1")], "point 2 is not on the component");
}

/// At t = 1 a coefficient vanishes, so the operators there are not general.
#[test]
fn the_exact_check_catches_special_points() {
    for hybrid in ["true", "false"] {
        let settings = [("points", "1, 0, 0"), ("hybrid", hybrid)];
        refuses("interpolate", "y - (t - 1)*x, x^2", &settings, "did not lead to exact operators");
    }
}
