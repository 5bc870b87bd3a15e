//! What the answers say, as text and as JSON.

use crate::{output, shell};
use serde_json::{Value, json};

fn answer(arguments: &str) -> Value {
    serde_json::from_str(&output(&format!("noetherian {arguments} --json"))).unwrap()
}

#[test]
fn json_has_the_ring_and_the_terms() {
    let answer = answer("operators -e 'x^2, y - t*x' --variables x,y --parameters t");
    let ring = json!({"format_version": 1, "variables": ["x", "y"], "parameters": ["t"],
                      "characteristic": 0, "relations": [], "rank": 1, "multiplicity": 2});
    for (name, value) in ring.as_object().unwrap() {
        assert_eq!(&answer[name], value, "{name}");
    }
    let term = |d: [u32; 2], c| json!({"position": 0, "derivative": d, "coefficient": c});
    let operators = json!([[term([0, 0], "1")], [term([0, 1], "t"), term([1, 0], "1")]]);
    assert_eq!(answer["components"][0]["operators"], operators);
    assert_eq!(answer["components"][0]["dimension"], 0);
    assert_eq!(answer.get("divided_powers"), None);
}

#[test]
fn the_zero_ideal_and_the_unit_ideal_have_answers() {
    assert_eq!(answer("operators -e '1, x'")["components"], json!([]));
    let zero = answer("primes -e 0 --variables x,y");
    assert_eq!(zero["components"][0]["prime"], json!([]));
    assert_eq!(zero["components"][0]["independent"], json!(["x", "y"]));
    assert_eq!(output("noetherian multiplicity -e 0 --certify"), "1\n# proved\n");
}

#[test]
fn only_a_plain_prime_keeps_its_generators() {
    let graph = "-e '2*x - 4*u^3, y - u*v^2 - u^2*v' --variables x,y,u,v";
    let expected = json!([{"prime": ["2*u^3-x", "u^2*v+u*v^2-y"], "dimension": 2,
                           "independent": ["u", "v"]}]);
    assert_eq!(answer(&format!("primes {graph} --verbatim"))["components"], expected);
    assert_ne!(answer(&format!("primes {graph}"))["components"], expected);
    let lines = "primes -e 'x - u^3, y^2 - u^2'";
    assert_eq!(answer(&format!("{lines} --verbatim")), answer(lines));
}

#[test]
fn derivatives_are_never_spelled_like_names() {
    let text = output("noetherian operators -e 'x^2, dx'");
    assert!(text.contains("∂dx is the derivative by dx.") && text.contains("\n  ∂x\n"), "{text}");
}

#[test]
fn divided_powers_are_marked() {
    let arguments = "operators -e 'x^3' --characteristic 2";
    assert_eq!(answer(arguments)["divided_powers"], true);
    assert!(output(&format!("noetherian {arguments}")).contains("\n  dx^[2]\n"));
}

#[test]
fn a_basis_is_a_problem_in_either_form() {
    for input in
        ["'[x_1^2, α], [α, 0]' --variables α,x_1,z", "'[[x, y]]' --characteristic 5", "'[[0, 0]]'"]
    {
        let direct = output(&format!("noetherian operators -e {input}"));
        for form in ["--json", ""] {
            let line = format!("noetherian groebner -e {input} {form} | noetherian operators -");
            assert_eq!(output(&line), direct);
        }
    }
}

#[test]
fn seeds_and_threads_change_no_byte() {
    let line = "noetherian operators -e '(x^2 - y*z)^2*(z - 1), x*y^3' --json";
    let first = output(line);
    assert_eq!(output(&format!("{line} --seed 7 --threads 1")), first);
    assert_eq!(output(&format!("{line} --seed 8 --threads 3")), first);
}

#[test]
fn answers_say_whether_they_are_proved() {
    // Small inputs are proved unasked.
    let arguments = "groebner -e '(x+y+z+1)^5, (x-y+2*z)^4 - 1, x^3*y - z^2 + 7'";
    let mut probable = answer(arguments);
    assert_eq!(probable["proved"].take(), false);
    probable["proved"] = true.into();
    assert_eq!(answer(&format!("{arguments} --certify")), probable);
    assert!(output(&format!("noetherian {arguments}")).ends_with("\n# probable\n"));
    assert!(
        output("noetherian solve -e 'u_x = u' --format latex --certify").ends_with("% proved\n")
    );
}

#[test]
fn notes_say_how_doubtful_text_was_read() {
    for (input, note) in [
        ("'xy, x'", "xy was read as one name"),
        ("x2y --variables x,y", "x2y was read as x^2*y"),
        ("'[x, y]'", "one vector is written [[f, g]]"),
        ("$'x\\n-y'", "line 2, column 1: a line that starts with \"-\" was read as a new"),
        ("'x - 0,5'", "decimals are written 0.5"),
        ("'x - 1e-3'", "power of ten"),
        (r#"'{"generators": ["x"], "charateristic": 2}'"#, "\"charateristic\" was ignored"),
    ] {
        let outcome = shell(&format!("noetherian groebner -e {input}"));
        assert!(outcome.status == Some(0) && outcome.err.contains(note), "{input}: {outcome:?}");
    }
    for input in ["'x1*x2 - alpha, y_3'", "xy --quiet"] {
        assert_eq!(shell(&format!("noetherian groebner -e {input}")).err, "");
    }
}
