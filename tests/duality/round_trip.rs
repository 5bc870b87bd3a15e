//! From generators to operators and back, and primary decomposition, confirmed by Singular.

use crate::singular::{Claims, module};
use crate::{problem, random, refuses, run, saved};
use noetherian::duality::primary_decomposition;
use noetherian::{Control, associated_primes};

const PROBLEMS: &[&str] = &[
    "x^2, x*y",
    "x^4, x^3*z, x^2*y, x*y*z",
    "x^3*w^2 - y^5, x^2*w^3 - z^5, x*z^2 - y^3, y^2*w - z^3",
    "(x*y - 1)^3",
    "(x^2 - t)^2, y^2 - 4*t",
    "x^40, y - x^2",
    "(x - 1/3)^2, (y - 1234567890123456789012345/7)^2 - x + 1/3",
    "x^2 - 2147483647*2147483629*y, y^2",
    "[x^2, x*y], [y*z, z^2], [x^2*z, x*y*w]",
    "[x, y], [x*y, x], [y, x*y]",
    "[x, -y], [0, 0]",
    "[x, 1], [1, 0]",
    "x*y - 1, x",
    r#"{"variables": ["x", "y"], "generators": [["0", "0"]]}"#,
    r#"{"variables": ["x", "dx", "I"], "generators": ["x^2 - dx*I", "dx^2"]}"#,
    r#"{"variables": ["x", "y"], "parameters": ["a"], "generators": ["a*x^2", "(a-1)*(x-a*y)*y*x"]}"#,
    r#"{"variables": ["x", "y"], "parameters": ["i"], "relations": ["i^2+1"], "generators": ["(x^2+1)^2", "(x-i)*y^2"]}"#,
    r#"{"variables": ["x", "y"], "characteristic": 2, "generators": ["x^4 + y^2*x", "y^5", "x^2*y^3"]}"#,
    r#"{"variables": ["x", "y"], "characteristic": 3, "generators": ["(x^3 - y)^4*x"]}"#,
];

fn problems() -> Vec<String> {
    let kinds = [(1, 0, 40), (2, 0, 15), (1, 2, 15), (2, 3, 10)];
    let sparse =
        |(rank, characteristic, count)| random::values(random::sparse(rank, characteristic), count);
    PROBLEMS.iter().map(ToString::to_string).chain(kinds.into_iter().flat_map(sparse)).collect()
}

#[test]
fn operators_lead_back_to_the_submodule() {
    let mut claims = Claims::default();
    for text in problems() {
        let answer = saved("operators", &text, &[]);
        let (given, back) = (problem(&text), problem(&saved("generators", &answer, &[])));
        assert_eq!((given.ring(), given.rank()), (back.ring(), back.rank()));
        assert_eq!(run("verify", &text, &[("answer", &answer)])["verified"], true);
        claims.equal(text, given.ring(), &module(&given), &module(&back));
    }
    claims.confirm();
}

/// The closure at the embedded point has over a thousand operators.
#[test]
fn deep_operators_lead_back_unless_one_is_missing() {
    let text = "x^40, y^40 - x^20*y^20, (z - 1)^3*x^39*y^39";
    let answer = saved("operators", text, &[]);
    let basis = |text: &str| run("groebner", text, &[])["generators"].clone();
    assert_eq!(run("generators", &answer, &[])["generators"], basis(text));

    let mut damaged: serde_json::Value = serde_json::from_str(&answer).unwrap();
    let operators = damaged["components"][1]["operators"].as_array_mut().unwrap();
    assert_eq!(operators.len(), 3);
    operators.remove(1);
    refuses("generators", &damaged.to_string(), &[], "not closed");
}

/// With its parameters as variables, the prime of these four equations has a basis that is out of reach.
#[test]
fn the_way_back_stays_over_the_field_of_the_parameters() {
    let text = r#"{"variables": ["x", "y", "z", "w"], "parameters": ["a", "b", "c", "d", "e", "f", "g", "h"],
        "generators": ["(a*b - c)*x^2 - d*x - e*f", "(c*d + e)*y - (f + g^2)*x - h*a",
            "(e*h - b^2)*z - (a + d)*x*y - g*c", "(f*g - a*d)*w - y*z - e"]}"#;
    let answer = saved("operators", text, &[]);
    let basis = |text: &str| run("groebner", text, &[])["generators"].clone();
    assert_eq!(basis(&saved("generators", &answer, &[])), basis(text));
    let is_member = |f| run("member", &answer, &[("element", f)])["member"] == true;
    assert!(is_member("(c*d + e)*y - (f + g^2)*x - h*a"));
    assert!(!is_member("(f*g - a*d)*w - y*z"));
}

#[test]
fn generators_lead_back_to_the_operators() {
    for text in [1, 2].into_iter().flat_map(|rank| random::values(random::primary(rank, 0..6), 12))
    {
        let back = saved("generators", &text, &[("close", "true")]);
        let answer = saved("operators", &back, &[]);
        assert_eq!(run("primes", &back, &[])["components"].as_array().unwrap().len(), 1, "{text}");
        assert_eq!(
            run("equal", &text, &[("with", &answer), ("close", "true")])["equal"],
            true,
            "{text}"
        );
    }
}

#[test]
fn primary_components_are_primary_and_intersect_to_the_submodule() {
    let inseparable = r#"{"variables": ["x", "y"], "parameters": ["a"], "characteristic": 2,
        "generators": ["(x^2 + a)^2*y", "(x^2 + a)*y^2"]}"#;
    let (control, mut claims) = (Control::new(), Claims::default());
    for text in problems().into_iter().chain([inseparable.into()]) {
        let (given, mut primes) = (problem(&text), Vec::new());
        let mut intersection = format!("freemodule({})", given.rank());
        for component in primary_decomposition(&given, &control).unwrap() {
            let own = associated_primes(component.submodule(), &control).unwrap();
            assert_eq!(own, std::slice::from_ref(component.prime()), "{text}");
            intersection = format!("intersect({intersection}, {})", module(component.submodule()));
            primes.extend(own);
        }
        assert_eq!(primes, associated_primes(&given, &control).unwrap());
        claims.equal(text, given.ring(), &module(&given), &intersection);
    }
    claims.confirm();
}
