//! The papers' worked examples on operators, with the answers printed there.

use crate::{operators, run, saved, written};
use noetherian::duality::Method;
use serde_json::{Value as Json, json};

/// Every method finds what the paper does, and the paper's operators lead back to the generators.
#[track_caller]
fn example(variables: &str, generators: &str, components: &[(&str, &str)]) {
    let paper = written(variables, components);
    let ring: Json = serde_json::from_str(&paper).unwrap();
    let names = |field: &str| ring[field].to_string().replace(['[', ']', '"'], "");
    let (variables, parameters) = (names("variables"), names("parameters"));
    let ring = [("variables", &*variables), ("parameters", &*parameters)];
    assert_eq!(
        run("verify", generators, &[ring[0], ring[1], ("answer", &paper)])["verified"],
        true
    );
    let is_quick = |method: &&Method| parameters.is_empty() || **method != Method::Interpolation;
    for method in Method::ALL.iter().filter(is_quick) {
        let ours = saved("operators", generators, &[ring[0], ring[1], ("method", method.name())]);
        assert_eq!(run("equal", &ours, &[("with", &paper)])["equal"], true, "{method:?}");
    }
}

mod damiano_sabadini_struppa {
    use super::*;

    #[test]
    fn examples_3_7_and_3_10() {
        example("x, y", "y^2, x^2 - y", &[("x, y", "1, dx, dy + dx^2/2, dx*dy + dx^3/6")]);
    }

    #[test]
    fn example_3_15() {
        let corner = written("x, y, z", &[("x, y, z", "dx^3*dy/6 + dx*dy^3/6 + dx*dy*dz")]);
        let ours = saved("operators", "x^2 - z, y^2 - z, z^2", &[("method", "backward-reduction")]);
        assert_eq!(run("equal", &ours, &[("with", &corner), ("close", "true")])["equal"], true);
    }

    const AT_ORIGIN: (&str, &str) = ("x, y", "1 | 0, -dx | 1, dx^2/2 + dy | -dx");

    #[test]
    fn example_3_18() {
        example("x, y", "[x, 1], [y, x], [0, y]", &[AT_ORIGIN]);
    }

    #[test]
    fn example_3_19() {
        let rows = "[x^2 - x + y, 2*x - 1], [x*y, y], [y^2, x*y - y], [-y, x^2 - x - y]";
        example("x, y", rows, &[AT_ORIGIN, ("x - 1, y", "1 | 0, dx | -1")]);
    }

    #[test]
    fn example_4_4() {
        example(
            "x, t",
            "x^2 - t, x*t - 1",
            &[("x - 1, t - 1", "1"), ("x - t^2, t^2 + t + 1", "1")],
        );
    }

    #[test]
    fn example_4_8() {
        example("x, y, t", "x^2, y^2, y - x*t", &[("x, y", "1, dx + t*dy")]);
    }
}

mod harkonen {
    use super::*;
    use crate::numerical::assert_near;

    const PARABOLA: &str = "1, dx, dx^2 + 2*dy, dx^3 + 6*dx*dy";
    const FAMILY: &str = "1, dx, t*dx^2 + 2*dy, t*dx^3 + 6*dx*dy";
    const MOVED: &str = "(x + t)^2 - t*(y - t), (y - t)^2";
    const LINES: &str = "y^2, x^2*y, x^3 + x^2*z - x*y*z - y*z^2";

    #[test]
    fn examples_3_1_and_3_3() {
        example("x, y", "x^2 - y, y^2", &[("x, y", PARABOLA)]);
        example("x, y", "(x - 2)^2 - (y + 1), (y + 1)^2", &[("x - 2, y + 1", PARABOLA)]);
    }

    /// The table lacks the last operator.
    #[test]
    fn example_3_2() {
        let table = "1, dy, dx, dx*dy, dx^2 + dy^2 + 2*dz, 3*dx^2*dy + dy^3 + 6*dy*dz, \
                     dx^3 + 3*dx*dy^2 + 6*dx*dz, dx^3*dy + dx*dy^3 + 6*dx*dy*dz";
        example("x, y, z", "x^2 - z, y^2 - z, z^2", &[("x, y, z", table)]);
    }

    #[test]
    fn examples_3_4_and_3_5() {
        example("x, y, t", "x^2 - t*y, y^2", &[("x, y", FAMILY)]);
        example("x, y, t", MOVED, &[("x + t, y - t", FAMILY)]);
    }

    /// The table has 1 and (y - 1)*dx for both points together.
    #[test]
    fn example_3_6() {
        let ideal =
            saved("generators", &saved("intersect", "x^2, y", &[("with", "x - 1, y - 1")]), &[]);
        let table =
            written("x, y", &[("x, y", "1, (y - 1)*dx"), ("x - 1, y - 1", "1, (y - 1)*dx")]);
        assert_eq!(run("equal", &ideal, &[("with", &table)])["equal"], true);
    }

    #[test]
    fn example_4_1() {
        let ideal = "x^2*(x - 1), x^2*(y - 1)^2, y*(x - 1), y*(y - 1)^2";
        example("x, y", ideal, &[("x, y", "1, dx"), ("x - 1, y - 1", "1, dy")]);
        for (point, expected) in [("0, 0", "1, dx"), ("1, 1", "1, dy")] {
            let answer = run("numerical", ideal, &[("point", point), ("independent", "")]);
            assert_near(&answer, &run("dual", ideal, &[("point", point)]));
            assert_eq!(operators("dual", ideal, &[("point", point)]), expected);
        }
    }

    #[test]
    fn example_4_2() {
        let settings = [("variables", "x, y, t"), ("independent", "t")];
        for (point, expected) in [
            ("-1, 1, 1", "1, dx, dx^2 + 2*dy, dx^3 + 6*dx*dy"),
            ("-2, 2, 2", "1, dx, dx^2 + dy, dx^3 + 3*dx*dy"),
            ("-3, 3, 3", "1, dx, 3*dx^2 + 2*dy, dx^3 + 2*dx*dy"),
        ] {
            let settings = [settings[0], settings[1], ("point", point)];
            assert_eq!(operators("dual", MOVED, &settings), expected);
            assert_near(&run("numerical", MOVED, &settings), &run("dual", MOVED, &settings));
        }
        let points = ("points", "-1, 1, 1; -2, 2, 2; -3, 3, 3; -4, 4, 4");
        assert_eq!(operators("interpolate", MOVED, &[settings[0], settings[1], points]), FAMILY);
    }

    #[test]
    fn example_4_3() {
        let family = FAMILY.replace('t', "z");
        example("x, y, z", LINES, &[("x, y", &family), ("y, x + z", "1")]);
        let points = ("points", "0, 0, 1; 0, 0, 2; 0, 0, 3; 0, 0, 4");
        assert_eq!(operators("interpolate", LINES, &[points]), family);
    }

    #[test]
    fn proposition_4_4() {
        let mut answer = run("unmixed", LINES, &[]);
        assert_eq!(answer["radical"], json!(["y", "x^2+x*z"]));
        let all = answer["operators"].take();
        let component = |prime| json!({"prime": prime, "operators": all});
        answer["components"] = json!([component(["x", "y"]), component(["y", "x+z"])]);
        assert_eq!(run("equal", &answer.to_string(), &[("with", LINES)])["equal"], true);
    }
}

mod nabeshima_tajima {
    use super::*;

    const PRIME: &str = "4*x^2 - 3, 2*y + 1";

    fn at_prime(operators: &str) -> String {
        written("x, y", &[(PRIME, operators)])
    }

    #[test]
    fn example_1() {
        let ideal = "(x^2 + y^2)^2 + 3*x^2*y - y^3, x^2 + y^2 - 1";
        example("x, y", ideal, &[("x, y - 1", "1, dx"), (PRIME, "1, dx + 2*x*dy")]);
        let components = &run("primary", ideal, &[])["components"];
        assert_eq!(components[0]["generators"], json!(["y-1", "x^2"]));
        assert_eq!(components[1]["generators"], json!(["4*y^2+4*y+1", "4*x^2-4*y-5"]));
    }

    #[test]
    fn example_2() {
        let ideal = "16*x^3*y^6 + 4*x^2*y^6 + 16*x^3*y^3 + 4*y^6 + 4*x^2*y^3 + 4*x^3 + 4*y^3 + x^2 + 1, \
                     48*x^8 + 24*x^7 + 3*x^6 + 24*x^5 + 2*x^2*y^3 + 6*x^4 + 4*x^2";
        let first = "dx^4 + (12*x^2*y - 432*x*y - 36*y)*dx^2*dy + (96*x*y - 1728*y)*dx*dy \
                     + (62787/4*x^2*y^2 + 2589*x*y^2 + 1299/4*y^2)*dy^2 \
                     + (-51267/2*x^2*y - 4218*x*y - 1251/2*y)*dy, \
                     dx^3 + (6*x^2*y - 216*x*y - 18*y)*dx*dy + (24*x*y - 432*y)*dy, \
                     dx^2 + (2*x^2*y - 72*x*y - 6*y)*dy, dx, 1";
        let second = ("2*y^3 + 1, x", "dx*dy, dx, dy, 1");
        let paper = written("x, y", &[("2*y^3 + 1, 4*x^3 + x^2 + 1", first), second]);
        let ours = saved("operators", ideal, &[("method", "nabeshima-tajima")]);
        assert_eq!(run("equal", &ours, &[("with", &paper)])["equal"], true);
    }

    #[test]
    fn the_compact_representation_of_section_4() {
        let (p, q) = ("(y^5 - y^2 - 2*y - 5)", "(2*x^2 + y + 1)");
        let operators = "1, dx, dy, -4*x*dy^2 + dx*dy, (8*y + 8)*dy^2 + dx^2";
        example("x, y", &format!("{q}^2, {q}*{p}^2, {p}^3"), &[(&format!("{p}, {q}"), operators)]);
    }

    /// The paper's second generator has a slip.
    #[test]
    fn example_3() {
        let back = run("generators", &at_prime("1, dx + 2*x*dy"), &[]);
        assert_eq!(back["generators"], json!(["4*y^2+4*y+1", "4*x^2-4*y-5"]));
    }

    #[test]
    fn examples_4_and_5() {
        let (first, second) = (at_prime("1, dx, dx^2 - 64*x*dy"), at_prime("1, dx, dy, dx*dy"));
        assert_eq!(operators("sum", &first, &[("with", &second)]), "1, dx");
        assert_eq!(operators("intersect", &first, &[("with", &second)]), "1, dx, dy, dx^2, dx*dy");
    }

    #[test]
    fn example_6() {
        let quotient =
            saved("quotient", &at_prime("1, dx, dy, dx^2 + 4*x*dx*dy"), &[("by", "4*x^2 - 3")]);
        assert_eq!(
            run("equal", &quotient, &[("with", &at_prime("1, dx + 2*x*dy"))])["equal"],
            true
        );
    }
}

mod ait_el_manssour_harkonen_sturmfels {
    use super::*;

    #[test]
    fn example_2_3() {
        let multipliers = "1, dx1, x2*dx1^2 + 2*dx3, x2*dx1^3 + 6*dx1*dx3";
        example("x1, x2, x3", "x1^2 - x2*x3, x3^2", &[("x1, x3", multipliers)]);
    }

    #[test]
    fn the_minimal_components_of_example_2_4() {
        let answer = run("primary", "[x1*x3, x1^2], [x1*x2, x2^2], [x1^2*x2, x1^2*x4]", &[]);
        let components = answer["components"].as_array().unwrap();
        assert_eq!(components.len(), 6);
        for paper in [
            "[x1, 0], [0, 1]",
            "[x2, 0], [x4, 0], [0, x2], [0, x4], [x3, x1]",
            "[x2, 0], [x3, 0], [0, 1]",
        ] {
            let basis = &run("groebner", paper, &[("variables", "x1, x2, x3, x4")])["generators"];
            assert!(
                components.iter().any(|component| component["generators"] == *basis),
                "{paper}"
            );
        }
    }

    #[test]
    fn example_3_4() {
        let components =
            [("x1", "1"), ("x1, x2", "dx1, dx1^2"), ("x1, x3", "dx1"), ("x1, x2, x3", "dx1^3")];
        let answer = ("answer", &*written("x1, x2, x3", &components));
        assert_eq!(run("verify", "x1^4, x1^3*x3, x1^2*x2, x1*x2*x3", &[answer])["verified"], true);
    }

    #[test]
    fn example_4_5() {
        example("x", "x^3 + 3*x^2 - 9*x + 5", &[("x - 1", "1, dx"), ("x + 5", "1")]);
    }

    #[test]
    fn example_5_5() {
        let module = "[x1^3, 0], [x2 - c1*x1^2 - c2*x1, 0], [c3*x1^2 + c4*x1 + c5, 1]";
        let solutions = "-1 | c5, -(dx1 + c2*dx2) | c5*dx1 + c2*c5*dx2 + c4, \
                         -((dx1 + c2*dx2)^2 + 2*c1*dx2) \
                         | c5*(dx1 + c2*dx2)^2 + 2*c4*dx1 + 2*(c1*c5 + c2*c4)*dx2 + 2*c3";
        example("x1, x2; c1, c2, c3, c4, c5", module, &[("x1, x2", solutions)]);
    }

    const FLAG: &str = "7*X, 8*X, 3*X; 5*X^2, 9*X^2, 2*X^2; 8*X^3, 8*X^3, 6*X^3; \
                        5*Y, 4*Y, 4*Y; 9*Y^2, 2*Y^2, 4*Y^2; 5*Y^3, 4*Y^3, 7*Y^3";

    /// The ten operators of Example 6.3 move to the cone over the twisted cubic.
    #[test]
    fn examples_6_3_and_6_7() {
        let flag = format!("[{}]", FLAG.replace(';', "], [").replace('X', "x1").replace('Y', "x2"));
        let mut answer =
            run("operators", &flag, &[("variables", "x1, x2, x3, x4"), ("independent", "x3, x4")]);
        assert_eq!(answer["multiplicity"], 10);
        answer["components"][0]["prime"] = json!(["x1^2-x2*x3", "x1*x2-x3*x4", "x2^2-x1*x4"]);
        let moved = saved("generators", &answer.to_string(), &[]);
        assert_eq!(run("verify", &moved, &[("answer", &answer.to_string())])["verified"], true);
    }

    #[test]
    fn example_6_8() {
        let components = [
            ("x1, x2", "1 | 0, 0 | 1, -dx1 | dx2"),
            ("x1 - 1, x2 - 1", "-1 | 1"),
            ("x1 + x2 + 1, x2^2 + x2 + 1", "x2 + 1 | 1"),
        ];
        example("x1, x2", "[x1, x2], [x1*x2, x1], [x2, x1*x2]", &components);
    }
}
