//! The named methods agree with each other.

use crate::{operators, problem, random, refuses, run, saved};
use noetherian::duality::{Method, compare};
use noetherian::{Control, Error};

#[test]
fn they_agree_on_random_primary_submodules() {
    let (mut numerical, mut refused) = (0, 0);
    for text in [(1, 30), (2, 10)]
        .into_iter()
        .flat_map(|(rank, count)| random::values(random::primary(rank, 0..6), count))
    {
        let module = problem(&saved("generators", &text, &[("close", "true")]));
        for trial in compare(&module, Method::ALL, &Control::new()).unwrap() {
            let is_numerical = matches!(trial.method, Method::Interpolation | Method::Hybrid);
            let is_refusal = is_numerical && matches!(trial.outcome, Err(Error::Unsupported(_)));
            assert!(trial.agrees || is_refusal, "{text}: {trial:?}");
            (numerical, refused) =
                (numerical + usize::from(is_numerical), refused + usize::from(is_refusal));
        }
    }
    assert!(refused * 10 <= numerical, "{refused} of {numerical} were refused");
}

#[test]
fn they_agree_in_positive_characteristic() {
    for text in [(1, 2), (2, 3)]
        .into_iter()
        .flat_map(|(rank, p)| random::values(random::sparse(rank, p), 10))
    {
        for trial in run("compare", &text, &[])["methods"].as_array().unwrap() {
            let is_numerical =
                trial["reason"].as_str().is_some_and(|r| r.contains("characteristic 0"));
            assert!(trial["agrees"] == true || is_numerical, "{text}: {trial}");
        }
    }
}

#[test]
fn each_takes_the_settings_of_the_default() {
    let ideal = "(x - t)^2 - t*y, y^2";
    for method in Method::ALL.iter().map(|method| ("method", method.name())) {
        for setting in [("order", "lex"), ("independent", "x"), ("prime", "x - t, y")] {
            assert_eq!(
                operators("operators", ideal, &[method, setting]),
                operators("operators", ideal, &[setting])
            );
        }
        assert_eq!(operators("operators", "x^2, x*y", &[method, ("prime", "x")]), "1");
    }
    refuses("operators", "x^2, x*y", &[("method", "macaulay-matrix")], "minimal primes");
    refuses("compare", "x", &[("methods", "guessing")], "not one of the methods");
}
