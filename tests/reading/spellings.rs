//! Text as people type, paste and save it means what clean text means.

use crate::{read, shown};
use noetherian::text::{Limits, decode};

#[test]
fn an_ideal_in_every_spelling() {
    let clean = read("x^2 - 1/2*y, y^3");
    assert_eq!(shown(&clean), "x^2 - 1/2*y; y^3");
    for text in [
        "x**2 - 0.5*y, y**3",
        "x² − .5y, y³",
        "x·x – 5e-1 y; y×y²",
        "x^2 = y/2\ny^{3} == 0\n",
        "\u{feff}# first\r\n\r\nx^(2) - y/2 // one\r\n/* two\r\n*/ y^3 -- three\r\n",
        "x^2\u{a0}-\u{200b}2^-1*y\ry^3\r",
        "x^2\n - y/2,\ny^3,\n",
        "x^2 -\n y/2\ny^3",
        "x(x + 1) - x - (y)/(2), -y*-y y",
        "(x^2 - y/2, y^3)",
        "{x^2 - y/2, y^3}",
        "[x^2 - y/2, y^3]",
        "ideal(x^2\n - y/2, y^3)",
        "o3 = ideal {x^2 - y/2, y^3};",
        "R = QQ[x..y]\nI = ideal(x^2 - (1/2)*y, y^3)",
        "coker matrix{{x^2 - y/2, y^3}}",
        "ideal I = x^2 - 1/2*y,\n  y^3;",
        "ring r = 0, (x, y), dp; ideal I = x2 - 1/2y, y3;",
        "ring r = 0, (x, y), lp;\n_[1]=x2-1/2y\n_[2]=yy^2",
        "J := <x^2 - y/2, y^3>:",
        "PolynomialIdeal([x^2 - y/2, y^3]);",
        "⟨x^2 - y/2， y^3⟩",
        r#"{"generators": ["x^2-y/2", "y^3"]}"#,
        "```json\n// saved\n{\"generators\": [\"x^2-y/2\", \"y^3\"], \"rank\": 1.0}\n```\n",
        r#"{"characteristic": "0", "generators": ["x^2-y/2", "y^3"]}"#,
        r#"{"source": "", "problem": {"variables": ["x", "y"], "generators": [["xx-y/2"], ["y3"]]}}"#,
    ] {
        assert_eq!(read(text), clean, "{text}");
    }
}

#[test]
fn a_submodule_in_every_spelling() {
    let clean = read("[x, y], [0, x^2]");
    assert_eq!(shown(&clean), "x | y; 0 | x^2");
    for text in [
        "[x, y]\n[0, x^2]",
        "(x, y), (0, x^2)",
        "[[x, y], [0, x^2]]",
        "module M = [x, y], [0, x^2];",
        "M = image matrix {{x, 0}, {y, x^2}}",
        "matrix({{x, 0}, {y, x^2}})",
        r#"{"variables": ["x", "y"], "rank": 2, "generators": [["x", "y"], [0, "x^2"]]}"#,
    ] {
        assert_eq!(read(text), clean, "{text}");
    }
    assert_eq!(shown(&read("[[x, y]]")), "x | y");
    assert_eq!(shown(&read("module M = [x, y];")), "x | y");
    assert_eq!(read(r#"{"variables": ["x"], "rank": 3, "generators": []}"#).rank(), 3);
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, value) in [
        ("-x^2", "-x^2"),
        ("(-x)^2", "x^2"),
        ("1 - x - x", "-2*x + 1"),
        ("12/2/3*x", "2*x"),
        ("2x^2(x + 1)", "2*x^3 + 2*x^2"),
        ("x--3", "x + 3"),
        ("x - 1 = 2 - x", "2*x - 3"),
        ("0.1 + 1.5E3*x + 0^0", "1500*x + 11/10"),
        ("(-1)^99999999999*x", "-x"),
        ("123456789012345678901234567890/10*x", "12345678901234567890123456789*x"),
        ("x\n-y", "x; -y"),
        ("R = QQ[e]; 2e-3", "2*e - 3"),
        ("R = ZZ/7[x]; x/2 - 1 + (x + 1)^7", "x^7 + 4*x"),
    ] {
        assert_eq!(shown(&read(text)), value, "{text}");
    }
}

#[test]
fn names_are_kept_and_ordered() {
    for (text, names) in [
        ("x10 + x2 + x1", &["x1", "x2", "x10"][..]),
        ("β + α*x₁ + x_1 + x_{1} + x_(1)", &["x_1", "α", "β"]),
        ("x_{1,2} + x_(1, 2) + y[3] + z(1)(2) + w'", &["w'", "x_(1,2)", "y[3]", "z(1)(2)"]),
        ("I + E + lambda + quit + ideal + ring", &["E", "I", "ideal", "lambda", "quit", "ring"]),
        ("xy + x2y", &["x2y", "xy"]),
        ("ring r = 0, x(1..2), dp; ideal I = x(2);", &["x(1)", "x(2)"]),
        ("R = QQ[y, x_9..x_10]\nx9 + x₁₀", &["y", "x_9", "x_10"]),
    ] {
        assert_eq!(read(text).ring().variables(), names, "{text}");
    }
}

#[test]
fn fields_are_read_and_denominators_cleared() {
    let ideal = read("R = frac(QQ[a, b])[x, y]; x/a + y/b, x/(a + 1) - 1");
    assert_eq!(ideal.ring().parameters(), ["a", "b"]);
    assert_eq!(shown(&ideal), "y*a + x*b; x - a - 1");
    assert_eq!(shown(&read("ring r = (0, a), (x), dp; [x/a, 1], [1/a, x/a]")), "x | a; 1 | x");
    let field = read("ring r = (3, i), (x), dp; minpoly = i2 + 1; ideal I = x - i;");
    let json = r#"{"variables": ["x"], "parameters": ["i"], "characteristic": 3,
                   "relations": ["i^2+1"], "generators": ["x-i"]}"#;
    assert_eq!(field, read(json));
    assert_eq!(field, read("R = GF(3)(i | i^2 + 1 = 0)[x]\nx - i"));
    assert_eq!(field.ring().relations()[0].to_string(), "i^2 + 1");
}

#[test]
fn every_encoding_decodes() {
    let text = "α² − y, y^2\r\n";
    let decoded = |bytes: &[u8]| decode(bytes, &Limits::default()).unwrap();
    for marked in [text.to_string(), format!("\u{feff}{text}")] {
        assert_eq!(decoded(marked.as_bytes()), text);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(decoded(&marked.encode_utf16().flat_map(order).collect::<Vec<_>>()), text);
        }
    }
    assert_eq!(shown(&read(&decoded(b"# Gr\xf6bner\nx"))), "x");
}
