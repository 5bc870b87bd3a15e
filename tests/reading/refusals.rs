//! Bad input gets an error that says what and where.

use noetherian::Error;
use noetherian::text::{Limits, decode, read_problem};

fn refusal(text: &str) -> Error {
    read_problem(text, &Limits::default()).expect_err(text.get(..60).unwrap_or(text))
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, message) in [
        ("", "line 1, column 1: expected generators"),
        ("x +\r\n  * y", "line 2, column 3: expected a number, a name or \"(\", but found \"*\""),
        ("R = QQ[x, y]\nx^2 + z", "line 2, column 7: \"z\" is not one of the variables x, y"),
        ("α*(x + (y)", "line 1, column 3: this bracket is never closed"),
        ("x + y)", "line 1, column 6: expected an operator, a comma or the end"),
        ("x 2", "line 1, column 3: expected an operator"),
        ("x,,y", "line 1, column 3: expected a number"),
        ("x^y", "line 1, column 3: expected a whole number as the exponent"),
        ("x^(1/2)", "line 1, column 2: an exponent must be one whole number"),
        ("x^2^3", "line 1, column 4: a power of a power needs brackets"),
        ("xⁿ", "line 1, column 2: expected an operator"),
        ("1/x", "line 1, column 2: a polynomial cannot divide by x"),
        ("x^-1", "line 1, column 2: a polynomial cannot divide by x"),
        ("x/(1 - 1)", "line 1, column 2: division by zero"),
        ("R = ZZ/5[x]; 0.2*x", "line 1, column 14: division by zero in characteristic 5"),
        ("x - sqrt(2)", "line 1, column 5: sqrt is a function"),
        ("x = y = 1", "line 1, column 7: expected an operator"),
        ("x\u{fffd}", "line 1, column 2: this is not UTF-8 text"),
        ("[x, y],\n[x]", "line 2, column 1: generator 2 has 1 entry, but generator 1 has 2"),
        ("ideal I = x; ideal J = y;", "line 1, column 14: expected the end of the text"),
        ("R = ZZ[x]; x", "line 1, column 5: expected the field QQ"),
        ("R = QQ[x]/(x^2); x", "line 1, column 10: expected \";\" or a new line"),
        ("ring r = 0, (x), ds; x", "line 1, column 18: local orders are not served"),
        ("ring r = 4, (x), dp; x", "the characteristic is 4"),
        ("ring r = (0, a), (x), dp; minpoly = a2 + 1; x/a", "line 1, column 46: a polynomial"),
        ("{\"variables\": [\"x\"],\n \"generators\": [\"x\",]}", "line 2, column 21: invalid JSON"),
        (r#"{"generators": []} x"#, "line 1, column 20: invalid JSON: text follows"),
        (r#"{"variables": ["x"]}"#, "the field \"generators\" is missing"),
        (r#"{"variables": "x", "generators": []}"#, "the field \"variables\" must be a list"),
        (r#"{"variables": ["x+y"], "generators": []}"#, "\"x+y\" is not a name"),
        (r#"{"variables": ["x", "x"], "generators": []}"#, "the name \"x\" is declared twice"),
        (r#"{"generators": [0.1]}"#, "generator 1: expected a polynomial in quotes"),
        (r#"{"format_version": 2, "generators": []}"#, "the format version is \"2\""),
        (r#"{"rank": 2, "generators": ["x"]}"#, "generator 1 has 1 entry, but the rank is 2"),
        (
            r#"{"variables": ["x1"], "generators": [["1", "1"], ["x1", "1+x12"]]}"#,
            "generator 2, entry 2: column 3: \"x12\" is not one of the variables x1",
        ),
    ] {
        let error = refusal(text).to_string();
        assert!(error.starts_with(message), "{text:?} gave {error:?}");
    }
}

#[test]
fn short_texts_cannot_ask_for_huge_values() {
    let names: Vec<_> = (0..2000).map(|i| format!("x{i}")).collect();
    let fractions: Vec<_> = (0..20_000).map(|i| format!("1/{}", (1_u64 << 60) + i)).collect();
    let binomials: Vec<_> = (0..40).map(|i| format!("(x{i} + 1)")).collect();
    for (text, limit) in [
        ("(x+y+1)^1000000", "terms="),
        ("9^999999999*x", "digits="),
        ("1e999999999", "digits="),
        ("x^4294967297", "degree="),
        ("(x^1000)^1001", "degree="),
        ("x^999999*y^999999", "degree="),
        ("x^99999999999999999999", "out of range"),
        (&"(".repeat(200_000), "nesting="),
        (&names.join("+"), "names="),
        (&fractions.join("+"), "terms="),
        (&binomials.join("*"), "terms="),
        ("ring r = 0, x(1..999999999), dp; 1", "names="),
        (r#"{"rank": 99999999999, "generators": []}"#, "rank="),
    ] {
        let error = refusal(text);
        assert!(matches!(&error, Error::Limit(message) if message.contains(limit)), "{error}");
    }
    assert!(matches!(refusal(&"[".repeat(200_000)), Error::Syntax(_)));
    assert!(matches!(refusal(&format!("{{\"a\":{}", "[".repeat(200_000))), Error::Syntax(_)));
}

#[test]
fn limits_can_be_moved() {
    let deep = format!("{}x^2000000{}", "(".repeat(50_000), ")".repeat(50_000));
    let raised: Limits = "nesting=50000, degree=2000000".parse().unwrap();
    assert_eq!(crate::shown(&read_problem(&deep, &raised).unwrap()), "x^2000000");
    let lowered: Limits = "bytes=10".parse().unwrap();
    assert!(matches!(decode(std::io::repeat(b'x'), &lowered), Err(Error::Limit(_))));
    for wrong in ["size=1", "terms", "terms=-1", "degree=4294967296"] {
        assert!(wrong.parse::<Limits>().is_err(), "{wrong}");
    }
}
