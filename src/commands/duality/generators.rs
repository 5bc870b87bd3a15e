//! The commands that lead back to generators.

use super::input::{self, CLOSE, Given};
use crate::commands::{Answer, Command, Input, Kind, Request, Setting, Value};
use crate::duality::{self, PrimaryComponent};
use crate::{Control, Error, Result, TermOrder};

pub(super) const GENERATORS: Command = Command {
    name: "generators",
    summary: "Generators of the submodule that primes and operators describe",
    description: "\
Reads a saved answer of the command operators, or primes and operators written in its format, and
gives the submodule back. The JSON of the answer is a problem. Operators that are not closed under
differentiation describe no submodule, and are refused unless closing them is asked for.",
    examples: &[
        r#"noetherian operators -e "x^2, x*y" --json | noetherian generators -"#,
        r#"noetherian generators --close -e '{"variables": ["x", "y"], "components": [{"prime": ["x", "y"], "operators": ["dx^2 + 2*dy"]}]}'"#,
    ],
    input: Input::Text,
    settings: &[CLOSE],
    run: |request, control| {
        let module = input::representation(request, control)?.generators(control)?;
        Ok(Answer::problem(module, TermOrder::GrevLex))
    },
};

pub(super) const PRIMARY: Command = Command {
    name: "primary",
    summary: "A minimal primary decomposition",
    description: "\
One primary submodule for each associated prime, with the input as their intersection. Those of the
minimal primes are unique, and that of an embedded prime is one of many.",
    examples: &[r#"noetherian primary -e "x^2, x*y""#],
    input: Input::Submodule,
    settings: &[],
    run: primary,
};

pub(super) const VERIFY: Command = Command {
    name: "verify",
    summary: "Check a saved answer against its problem",
    description: "\
Checks a saved answer of the command operators: its primes are prime, its operators send every
generator into them, they allow nothing outside the submodule, and no fewer would do. A wrong
answer is an error that says which check failed.",
    examples: &[
        r#"noetherian operators -e "x^2, x*y" --json | noetherian verify -e "x^2, x*y" --answer -"#,
    ],
    input: Input::Submodule,
    settings: &[Setting::new("answer", Kind::Document, "The saved answer")],
    run: verify,
};

fn primary(request: &Request, control: &Control) -> Result<Answer> {
    let module = request.input()?;
    let record = |component: &PrimaryComponent| {
        let generators = ("generators", Value::generators(component.submodule()));
        Value::record(Value::prime_fields(component.prime()).into_iter().chain([generators]))
    };
    let components =
        Value::list(duality::primary_decomposition(module, control)?.iter().map(record));
    Ok(Answer::about(module, [("components", components)]).with_components_text())
}

fn verify(request: &Request, control: &Control) -> Result<Answer> {
    let module = request.input()?;
    let saved @ Given::Operators(_) =
        Given::setting("answer", (module.ring(), module.rank()), request, control)?
    else {
        return Err(Error::Input("answer: it has no \"components\" with operators".into()));
    };
    duality::verify(module, &saved.into_representation(request, control)?, control)?;
    let text = "The answer describes the submodule, with the fewest operators.\n";
    Ok(Answer::about(module, [("verified", true.into())]).with_text(text.into()))
}
