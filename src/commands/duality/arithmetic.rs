//! The commands that compute on representations.

use super::input::{self, CLOSE, Given};
use crate::commands::{Answer, Command, Input, Kind, Request, Setting, Value};
use crate::duality::Representation;
use crate::{Control, Decomposition, Operator, Result};

const WITH: Setting =
    Setting::new("with", Kind::Document, "The other submodule: a saved answer or a problem");

pub(super) const APPLY: Command = Command {
    name: "apply",
    summary: "Apply operators to polynomials or vectors",
    description: "\
Applies every operator of a saved answer to each polynomial or vector. The answer has one row for
each operator, and nothing is reduced modulo a prime. A bare list of operators needs no primes.",
    examples: &[
        r#"noetherian apply --to "x^3*y, y^2" -e '{"variables": ["x", "y"], "operators": ["y*dx^2 + dy"]}'"#,
    ],
    input: Input::Text,
    settings: &[Setting::new("to", Kind::Submodule, "The polynomials or vectors")],
    run: apply,
};

pub(super) const MEMBER: Command = Command {
    name: "member",
    summary: "Decide membership, and name the operator that fails",
    description:
        "\
Whether polynomials or vectors lie in the submodule of a saved answer or a problem. For each that
does not, the answer has its index from 0, an operator, and that operator's value modulo its prime.",
    examples: &[r#"noetherian member -e "x^2 - y, y^2" --element "x^4, x*y""#],
    input: Input::Text,
    settings: &[Setting::new("element", Kind::Submodule, "The polynomials or vectors"), CLOSE],
    run: member,
};

pub(super) const EQUAL: Command = Command {
    name: "equal",
    summary: "Whether two representations describe one submodule",
    description: "Compares two submodules, each given as a saved answer or as a problem.",
    examples: &[r#"echo "x^2 - y, x^4" | noetherian equal -e "x^2 - y, y^2" --with -"#],
    input: Input::Text,
    settings: &[WITH, CLOSE],
    run: |request, control| {
        let (a, b) = operands(request, control)?;
        Ok(Answer::new(a.ring(), a.rank(), [("equal", a.equals(&b, control)?.into())]))
    },
};

pub(super) const SUM: Command = Command {
    name: "sum",
    summary: "The primes and operators of a sum",
    description: "\
The sum of two submodules, each given as a saved answer or as a problem. At points its operators are
those that both have. In higher dimension new primes may appear, and the work goes through generators.",
    examples: &[r#"echo "x^2, y^2" | noetherian sum -e "x^2 - y, y^2" --with -"#],
    input: Input::Text,
    settings: &[WITH, CLOSE],
    run: |request, control| binary(request, Representation::sum, control),
};

pub(super) const INTERSECT: Command = Command {
    name: "intersect",
    summary: "The primes and operators of an intersection",
    description: "\
The intersection of two submodules, each given as a saved answer or as a problem. Its operators are
those that either has. Where one prime contains another, the work goes through generators.",
    examples: &[r#"echo "x^2, y^2" | noetherian intersect -e "x^2 - y, y^2" --with -"#],
    input: Input::Text,
    settings: &[WITH, CLOSE],
    run: |request, control| binary(request, Representation::intersection, control),
};

pub(super) const QUOTIENT: Command = Command {
    name: "quotient",
    summary: "The primes and operators of a quotient by an ideal",
    description: "\
The vectors that an ideal multiplies into the submodule of a saved answer or a problem. Each operator
is composed with each generator. Where a prime is embedded, the work goes through generators.",
    examples: &[r#"noetherian quotient -e "x^2 - y, y^2" --by x"#],
    input: Input::Text,
    settings: &[Setting::new("by", Kind::Submodule, "The generators of the ideal"), CLOSE],
    run: |request, control| {
        let module = input::representation(request, control)?;
        let ideal = input::vectors("by", module.ring(), 1, request, control)?;
        Ok(module.quotient(&ideal, control)?.into())
    },
};

pub(super) const UNMIXED: Command = Command {
    name: "unmixed",
    summary: "One set of operators for all primes, if none is embedded",
    description: "\
The intersection of the primes of a saved answer or a problem, and one list of operators that send
exactly the submodule into it.",
    examples: &[r#"noetherian unmixed -e "x^2*(x - 1)""#],
    input: Input::Text,
    settings: &[CLOSE],
    run: |request, control| {
        let module = input::representation(request, control)?;
        let (radical, operators) = module.unmixed(control)?;
        let fields =
            [("radical", Value::generators(&radical)), ("operators", Value::list(operators))];
        Ok(Answer::new(module.ring(), module.rank(), fields))
    },
};

fn operands(request: &Request, control: &Control) -> Result<(Representation, Representation)> {
    let first = input::representation(request, control)?;
    let second = Given::setting("with", (first.ring(), first.rank()), request, control)?;
    Ok((first, second.into_representation(request, control)?))
}

fn binary(
    request: &Request,
    operation: fn(&Representation, &Representation, &Control) -> Result<Decomposition>,
    control: &Control,
) -> Result<Answer> {
    let (a, b) = operands(request, control)?;
    Ok(operation(&a, &b, control)?.into())
}

fn apply(request: &Request, control: &Control) -> Result<Answer> {
    let saved = Given::input(request, control)?.into_saved(control)?;
    let vectors = input::vectors("to", &saved.ring, saved.rank, request, control)?.generators();
    let row = |operator: &Operator| {
        let values = vectors.iter().map(|vector| operator.apply(vector, control));
        Ok(Value::list(values.collect::<Result<Vec<_>>>()?))
    };
    let rows = saved.components.iter().flat_map(|(_, operators)| operators).map(row);
    Ok(Answer::new(
        &saved.ring,
        saved.rank,
        [("values", Value::List(rows.collect::<Result<_>>()?))],
    ))
}

fn member(request: &Request, control: &Control) -> Result<Answer> {
    let module = input::representation(request, control)?;
    let elements = input::vectors("element", module.ring(), module.rank(), request, control)?;
    let mut failures = Vec::new();
    for (index, vector) in elements.generators().iter().enumerate() {
        failures.extend(module.witness(vector, control)?.map(|witness| {
            Value::record([
                ("element", index.into()),
                ("prime", Value::list(witness.prime().generators())),
                ("operator", witness.operator().clone().into()),
                ("value", witness.value().clone().into()),
            ])
        }));
    }
    let fields = [("member", failures.is_empty().into()), ("failures", Value::List(failures))];
    Ok(Answer::new(module.ring(), module.rank(), fields))
}
