//! The commands for primes, operators and Groebner bases.

use super::{Answer, Command, Input, Kind, ORDERS, Request, Setting, Value};
use crate::duality::{Method, decompose_by};
use crate::ideals::plainly_prime;
use crate::{Control, Decomposition, Error, OperatorOptions, Partial, Result, TermOrder};

const PARTIAL: Setting = Setting::new(
    "partial",
    Kind::Flag,
    "When the time runs out, give what is finished and mark the answer as incomplete",
);

pub(super) static COMMANDS: &[Command] = &[
    Command {
        name: "operators",
        summary: "The associated primes, each with its Noetherian operators",
        description: "\
A differential primary decomposition of an ideal or a submodule: a polynomial or a vector belongs
to it exactly when every operator sends it into its prime. Embedded primes are included, and no
fewer operators would do. In positive characteristic the derivatives are divided powers.",
        examples: &[
            r#"noetherian operators -e "x^2 - t*y, y^2""#,
            r#"noetherian operators -e "[x, y], [0, x^2]" --json"#,
            r#"noetherian operators -e "x^2, x*y" --prime "x, y""#,
        ],
        input: Input::Submodule,
        settings: &[
            Setting::new("prime", Kind::Submodule, "Only the component of this associated prime"),
            Setting::new("independent", Kind::Names, "The variables not to differentiate by"),
            Setting::new("order", Kind::Word(ORDERS), "The term order on derivatives"),
            Setting::new(
                "method",
                Kind::Word(Method::NAMES),
                "The algorithm [default: the fastest]",
            ),
            PARTIAL,
        ],
        run: operators,
    },
    Command {
        name: "primes",
        summary: "The associated primes",
        description: "\
The associated primes of the quotient by an ideal or a submodule, embedded ones included, by
descending dimension. Each comes with a maximal set of independent variables.",
        examples: &[
            r#"noetherian primes -e "x^2, x*y""#,
            r#"noetherian primes -e "x*y - z^2, x*z - y^2" --timeout 10 --partial"#,
            r#"noetherian primes -e "x - u^30 - v^7, y - u*v^29 + u^8" --verbatim"#,
            r#"noetherian primes -e "x^4 + 1" --parameters i --relations "i^2 + 1""#,
        ],
        input: Input::Submodule,
        settings: &[
            Setting::new("minimal", Kind::Flag, "Only the minimal primes"),
            Setting::new(
                "verbatim",
                Kind::Flag,
                "Let an ideal that is plainly prime keep its generators, with no Groebner basis",
            ),
            PARTIAL,
        ],
        run: primes,
    },
    Command {
        name: "multiplicity",
        summary: "The arithmetic multiplicity",
        description: "\
The sum of the multiplicities of all associated primes, which is the least number of Noetherian
operators that describe the ideal or the submodule.",
        examples: &[r#"noetherian multiplicity -e "x^2, x*y""#],
        input: Input::Submodule,
        settings: &[],
        run: multiplicity,
    },
    Command {
        name: "groebner",
        summary: "The reduced Groebner basis",
        description: "\
The reduced Groebner basis of an ideal or a submodule, with the first variable the greatest. The
answer is itself a problem, which any other command reads.",
        examples: &[r#"noetherian groebner -e "x^2 + y^2 - 1, x*y - 2" --order lex"#],
        input: Input::Submodule,
        settings: &[Setting::new("order", Kind::Word(ORDERS), "The term order [default: grevlex]")],
        run: groebner,
    },
];

fn operators(request: &Request, control: &Control) -> Result<Answer> {
    let submodule = request.input()?;
    let mut options = OperatorOptions::new();
    if let Some(prime) = request.submodule("prime", submodule.ring(), Some(1), control)? {
        options = options.with_prime(prime);
    }
    if let Some(independent) = request.variables("independent", submodule.ring())? {
        options = options.with_independent(independent);
    }
    if let Some(order) = request.order("order") {
        options = options.with_order(order);
    }
    let method = request.text("method").map_or(Ok(Method::Default), str::parse)?;
    if request.flag("partial") {
        if method != Method::Default {
            return Err(Error::Input("only the default method gives partial answers".into()));
        }
        let found = crate::components_so_far(submodule, &options, control)?;
        let is_complete = found.is_complete();
        let found = Decomposition::new(submodule.ring(), submodule.rank(), found.into_parts());
        return Ok(Answer::from(found).with_completeness(is_complete));
    }
    Ok(decompose_by(submodule, method, &options, control)?.into())
}

fn primes(request: &Request, control: &Control) -> Result<Answer> {
    let submodule = request.input()?;
    if request.flag("verbatim")
        && let Some(independent) = plainly_prime(submodule, control)?
    {
        let ring = submodule.ring();
        let generators = submodule.polys().iter().filter(|f| !f.is_zero());
        let generators = generators.map(|f| ring.wrap(f.clone().primitive(ring.scalars())));
        let fields = Value::fields_of_prime(generators.collect(), &independent, ring);
        let components = Value::list([Value::record(fields)]);
        return Ok(Answer::about(submodule, [("components", components)]).with_components_text());
    }
    let primes = match (request.flag("minimal"), request.flag("partial")) {
        (true, true) => crate::minimal_primes_so_far(submodule, control)?,
        (false, true) => crate::associated_primes_so_far(submodule, control)?,
        (true, false) => Partial::complete(crate::minimal_primes(submodule, control)?),
        (false, false) => Partial::complete(crate::associated_primes(submodule, control)?),
    };
    let records = primes.parts().iter().map(|prime| Value::record(Value::prime_fields(prime)));
    let answer = Answer::about(submodule, [("components", Value::list(records))]);
    Ok(answer.with_components_text().with_completeness(primes.is_complete()))
}

fn multiplicity(request: &Request, control: &Control) -> Result<Answer> {
    let submodule = request.input()?;
    let multiplicity = crate::arithmetic_multiplicity(submodule, control)?;
    let answer = Answer::about(submodule, [("multiplicity", multiplicity.into())]);
    Ok(answer.with_text(format!("{multiplicity}\n")))
}

fn groebner(request: &Request, control: &Control) -> Result<Answer> {
    let order = request.order("order").unwrap_or(TermOrder::GrevLex);
    Ok(Answer::problem(crate::groebner_basis(request.input()?, order, control)?, order))
}
