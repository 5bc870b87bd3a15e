//! The command `transport`.

use crate::commands::duality::input::Given;
use crate::commands::{Answer, Command, Input, Kind, Request, Setting, Value};
use crate::normalization::CoordinateChange;
use crate::text::within;
use crate::{Control, Error, Result};

pub(super) const COMMAND: Command = Command {
    name: "transport",
    summary: "Primes and operators after a linear change of coordinates",
    description: "\
Takes a problem or a saved answer of `operators`, replaces each variable by its image in the primes
and the coefficients, and changes the derivatives by the inverse transpose. The result describes the
image of the ideal or the submodule. Its operators may differentiate by any variable.",
    examples: &[r#"noetherian transport -e "x^2 - y, y^2" --images "x + y, y - 1""#],
    input: Input::Text,
    settings: &[
        Setting::new("images", Kind::Submodule, "The image of each variable, of degree 1"),
        Setting::new("back", Kind::Flag, "Use the inverse of that change"),
    ],
    run,
};

fn run(request: &Request, control: &Control) -> Result<Answer> {
    let saved = Given::input(request, control)?.into_saved(control)?;
    let (ring, rank) = (saved.ring.clone(), saved.rank);
    let images = request.submodule("images", &ring, Some(1), control)?;
    let images = images.ok_or_else(|| Error::Input("the setting images is missing".into()))?;
    let change = CoordinateChange::linear(&ring, &images.generators().concat(), control)
        .map_err(|error| within("images", error))?;
    let change = if request.flag("back") { change.inverse() } else { change };
    let mut components = Vec::new();
    for (prime, operators) in saved.with_primes()? {
        components.push(Value::record([
            ("prime", Value::generators(&change.apply(&prime, control)?)),
            ("operators", Value::list(change.transport(&operators, control)?)),
        ]));
    }
    Ok(Answer::new(&ring, rank, [("components", Value::List(components))]))
}
