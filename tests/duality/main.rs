//! Computing with operators: the way back, arithmetic, the named methods, and work at points.

mod arithmetic;
mod local;
mod methods;
mod numerical;
mod papers;
mod random;
mod round_trip;
mod saved;
mod singular;

use noetherian::commands::{self, Answer, Request, Value};
use noetherian::text::{Limits, format_operator, read_problem};
use noetherian::{Control, Result, Submodule};
use serde_json::{Value as Json, json};

fn attempt(command: &str, input: &str, settings: &[(&str, &str)]) -> Result<Answer> {
    let mut request = Request::new();
    request.set_input_text(input);
    for (name, text) in settings {
        request.set(name, text);
    }
    commands::find(command)?.run(&request, &Control::new())
}

/// The answer of a command, as JSON text.
fn saved(command: &str, input: &str, settings: &[(&str, &str)]) -> String {
    let answer = attempt(command, input, settings).unwrap_or_else(|e| panic!("{input}: {e}"));
    let mut text = Vec::new();
    answer.write_json(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn run(command: &str, input: &str, settings: &[(&str, &str)]) -> Json {
    serde_json::from_str(&saved(command, input, settings)).unwrap()
}

/// Checks that a command fails with a message that has these words.
#[track_caller]
fn refuses(command: &str, input: &str, settings: &[(&str, &str)], words: &str) {
    let message = attempt(command, input, settings).expect_err(input).to_string();
    assert!(message.contains(words), "{message}");
}

/// The operators of an answer, or of each of its components, as text.
fn operators(command: &str, input: &str, settings: &[(&str, &str)]) -> String {
    let answer = attempt(command, input, settings).unwrap_or_else(|e| panic!("{input}: {e}"));
    let (value, rank) = (answer.value(), answer.ring_and_rank().unwrap().1);
    let records = value.get("components").map_or(std::slice::from_ref(value), Value::items);
    let text = |operator: &Value| match operator {
        Value::Operator(operator) => format_operator(operator, rank),
        other => panic!("{other:?} is no operator"),
    };
    let list = |record: &Value| {
        record.get("operators").unwrap().items().iter().map(text).collect::<Vec<_>>().join(", ")
    };
    records.iter().map(list).collect::<Vec<_>>().join("; ")
}

/// A saved answer from primes and operators. Operators are split by commas, and their entries by
/// bars.
fn written(variables: &str, components: &[(&str, &str)]) -> String {
    fn split(text: &str, by: char) -> Vec<&str> {
        text.split(by).map(str::trim).filter(|part| !part.is_empty()).collect()
    }
    let rank = split(split(components[0].1, ',')[0], '|').len();
    let component = |(prime, operators): &(&str, &str)| {
        let operators: Vec<_> = split(operators, ',').iter().map(|o| split(o, '|')).collect();
        json!({"prime": split(prime, ','), "operators": operators})
    };
    let (variables, parameters) = variables.split_once(';').unwrap_or((variables, ""));
    let components: Vec<_> = components.iter().map(component).collect();
    let (variables, parameters) = (split(variables, ','), split(parameters, ','));
    json!({"variables": variables, "parameters": parameters, "rank": rank, "components": components})
        .to_string()
}

fn problem(text: &str) -> Submodule {
    read_problem(text, &Limits::default()).unwrap()
}
