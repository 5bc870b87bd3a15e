//! The command that runs the methods side by side.

use crate::commands::{Answer, Command, Input, Kind, Request, Setting, Value};
use crate::duality::{self, Method, Trial};
use crate::{Control, Result};
use std::fmt::Write;

pub(super) const COMPARE: Command = Command {
    name: "compare",
    summary: "Run the published methods side by side",
    description: "\
Finds the operators of every minimal prime by each method, with the time that it takes, and checks
that they span the same space. A method that does not apply says why. The methods are default,
closed-conditions, forward-reduction, backward-reduction, macaulay-matrix, nabeshima-tajima,
interpolation and hybrid.",
    examples: &[
        r#"noetherian compare -e "x^2 - t*y, y^2""#,
        r#"noetherian compare -e "[x, 1], [y, x], [0, y]" --methods default,macaulay-matrix"#,
    ],
    input: Input::Submodule,
    settings: &[Setting::new("methods", Kind::Names, "The methods to run [default: all]")],
    run: compare,
};

fn compare(request: &Request, control: &Control) -> Result<Answer> {
    let module = request.input()?;
    let methods = match request.names("methods") {
        Some(names) => names.iter().map(|name| name.parse()).collect::<Result<_>>()?,
        None => Method::ALL.to_vec(),
    };
    let trials = duality::compare(module, &methods, control)?;
    let agree = trials.iter().all(|trial| trial.agrees || trial.outcome.is_err());
    let count = |trial: &Trial| {
        trial
            .outcome
            .as_ref()
            .ok()
            .map(|all| all.iter().map(|c| c.operators().len()).sum::<usize>())
    };
    let mut text = format!("{:<20}{:>10}{:>11}  span\n", "method", "operators", "seconds");
    for trial in &trials {
        let verdict = match &trial.outcome {
            Err(reason) => format!("does not apply: {reason}"),
            Ok(_) => if trial.agrees { "agrees" } else { "DIFFERS" }.into(),
        };
        let (name, seconds) = (trial.method.name(), trial.time.as_secs_f64());
        let count = count(trial).map_or("-".into(), |count| count.to_string());
        writeln!(text, "{name:<20}{count:>10}{seconds:>11.6}  {verdict}")
            .expect("a String takes any text");
    }
    let record = |trial: &Trial| {
        Value::record([
            ("method", trial.method.name().into()),
            ("seconds", trial.time.as_secs_f64().into()),
            ("operators", count(trial).into()),
            ("agrees", trial.agrees.into()),
            ("reason", trial.outcome.as_ref().err().map(ToString::to_string).into()),
        ])
    };
    let fields = [("agree", agree.into()), ("methods", Value::list(trials.iter().map(record)))];
    Ok(Answer::about(module, fields).with_text(text))
}
