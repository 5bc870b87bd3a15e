//! Which names are unknowns, coordinates, given functions and parameters.

use super::node::{Form, Node};
use super::{Declared, SCOPE};
use crate::pde::system::{radicand, unused_stem};
use crate::text::lexer::{Lexer, quoted};
use crate::text::names::compare_names;
use crate::{Error, Result};
use std::collections::BTreeSet;

pub(super) struct Roles {
    pub unknowns: Vec<String>,
    pub coordinates: Vec<String>,
    /// Each with the coordinates that it depends on.
    pub given: Vec<(String, Vec<usize>)>,
    /// With the square roots.
    pub parameters: Vec<String>,
}

impl Roles {
    pub fn new(equations: &[Node], declared: &Declared, lexer: &Lexer) -> Result<Self> {
        let nodes = || equations.iter().flat_map(Node::descendants);
        let differentiated: BTreeSet<_> =
            nodes().filter(|node| is_derivative(node)).flat_map(operands).collect();
        let coordinates = coordinates(equations, &differentiated, declared, lexer)?;
        let is_open =
            |name: &&str| !declared.contains(name) && !coordinates.iter().any(|c| c == name);
        let found =
            differentiated.iter().copied().filter(is_open).filter(|name| radicand(name).is_none());
        let unknowns = declared.unknowns.clone().unwrap_or_else(|| sorted(found));
        if unknowns.is_empty() || coordinates.is_empty() {
            return Err(Error::Input(
                "no unknown is differentiated; write derivatives as u_xy, diff(u, x, y) or u'', or declare \
                 the unknowns and the coordinates".into(),
            ));
        }
        let mut roles = Self {
            unknowns,
            coordinates: coordinates.clone(),
            given: Vec::new(),
            parameters: Vec::new(),
        };
        for node in nodes().filter(|node| node.form == Form::Applied) {
            roles.apply(node, declared, lexer)?;
        }
        let names = || nodes().filter_map(Node::name);
        let lone = equations
            .iter()
            .filter(|_| declared.lone_sides_are_given)
            .filter_map(|e| e.children.get(1)?.name());
        let lone = lone.filter(is_open).filter(|name| radicand(name).is_none());
        let lone = lone.filter(|name| {
            !equations.iter().any(|e| e.children[0].descendants().any(|n| n.name() == Some(name)))
        });
        for name in declared.given.iter().flatten().map(String::as_str).chain(lone) {
            if roles.function(name).is_none() {
                roles.given.push((name.into(), (0..roles.coordinates.len()).collect()));
            }
        }
        let others = names().filter(|name| roles.function(name).is_none()).filter(is_open);
        roles.parameters =
            [declared.parameters.clone().unwrap_or_default(), sorted(others)].concat();
        Ok(roles)
    }

    /// The number of an unknown, or that of a given function, which come after the unknowns.
    pub fn function(&self, name: &str) -> Option<usize> {
        self.unknowns
            .iter()
            .chain(self.given.iter().map(|(name, _)| name))
            .position(|known| known == name)
    }

    pub fn coordinate(&self, name: &str) -> Option<usize> {
        self.coordinates.iter().position(|known| known == name)
    }

    fn has_unknown(&self, node: &Node) -> bool {
        node.descendants()
            .filter_map(Node::name)
            .any(|name| self.unknowns.iter().any(|u| u == name))
    }

    /// The factors without unknowns by which `node` multiplies unknowns.
    pub fn coefficients<'a>(&self, node: &'a Node) -> impl Iterator<Item = &'a Node> {
        let products =
            node.descendants().filter(|node| node.form == Form::Product && self.has_unknown(node));
        products.flat_map(|product| &product.children).filter(|factor| !self.has_unknown(factor))
    }

    /// The coordinates that occur in `node`.
    pub fn coordinates_in(&self, node: &Node) -> impl Iterator<Item = usize> {
        node.descendants().filter_map(|node| self.coordinate(node.name()?))
    }

    /// Checks the arguments of a function. One that is not an unknown is given.
    fn apply(&mut self, node: &Node, declared: &Declared, lexer: &Lexer) -> Result<()> {
        let (function, arguments) = node.children.split_first().expect("a function");
        let name = function.descendants().find_map(Node::name).unwrap_or_default();
        let refuse = |what: String| Err(lexer.locate(node.offset, Error::Input(what)));
        let indices: Option<Vec<_>> =
            arguments.iter().map(|a| self.coordinate(a.name()?)).collect();
        let indices = indices.filter(|all| all.iter().collect::<BTreeSet<_>>().len() == all.len());
        let (all, shown) = (self.coordinates.join(", "), quoted(name));
        if self.unknowns.iter().any(|unknown| unknown == name) {
            return match indices {
                Some(indices) if indices.len() == self.coordinates.len() => Ok(()),
                Some(_) => refuse(format!("{shown} must depend on all the coordinates {all}")),
                None => refuse(format!(
                    "{shown} is taken at a point other than ({all}), as in a boundary or initial condition; {SCOPE}"
                )),
            };
        }
        let is_constant = self.coordinate(name).is_some()
            || declared.parameters.iter().flatten().any(|p| p == name);
        match indices.filter(|_| !is_constant) {
            Some(indices) => {
                if self.function(name).is_none() {
                    self.given.push((name.into(), indices));
                }
                Ok(())
            }
            None if arguments.iter().any(|argument| self.has_unknown(argument)) => refuse(format!(
                "a function of an unknown is a nonlinear term (for a product, write {name}*(...)); {SCOPE}"
            )),
            None => refuse(format!(
                "{shown} is not one of the functions exp, sin, cos, sinh, cosh, log, sqrt; for a product, \
                 write {name}*(...)"
            )),
        }
    }
}

fn is_derivative(node: &Node) -> bool {
    matches!(node.form, Form::Derivative(_))
}

/// The names that a derivative makes unknowns. In `(a*u')'` and `(a*u(x))'` that is `u` alone.
fn operands(derivative: &Node) -> Vec<&str> {
    let operand = &derivative.children[0];
    let applied = operand.descendants().filter(|node| node.form == Form::Applied);
    let applied: Vec<_> = applied.filter_map(|node| node.children[0].name()).collect();
    if !applied.is_empty() || operand.descendants().any(is_derivative) {
        applied
    } else {
        operand.descendants().filter_map(Node::name).collect()
    }
}

fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut names: Vec<_> = names.collect::<BTreeSet<_>>().into_iter().map(String::from).collect();
    names.sort_by(|a, b| compare_names(a, b));
    names
}

/// Those declared; or the arguments of a differentiated function in the first equation that has a
/// derivative; or else what is differentiated by, in the order of the names, with time last.
fn coordinates(
    equations: &[Node],
    differentiated: &BTreeSet<&str>,
    declared: &Declared,
    lexer: &Lexer,
) -> Result<Vec<String>> {
    let nodes = || equations.iter().flat_map(Node::descendants);
    let mut steps = Vec::new();
    for node in nodes() {
        if let Form::Derivative(own) = &node.form {
            steps.extend(own.iter().map(|(name, _)| (node.offset, name.as_deref())));
        }
    }
    let mut found = sorted(steps.iter().filter_map(|step| step.1));
    found.sort_by_key(|name| name == "t");
    let arguments = |node: &Node| {
        let name = node.children.first()?.descendants().find_map(Node::name)?;
        let names: Option<Vec<_>> =
            node.children[1..].iter().map(|a| a.name().map(String::from)).collect();
        let is_whole = |names: &Vec<_>| found.iter().all(|name| names.contains(name));
        names.filter(|names| {
            node.form == Form::Applied && differentiated.contains(name) && is_whole(names)
        })
    };
    let first = equations.iter().find(|equation| equation.descendants().any(is_derivative));
    let written = first.and_then(|equation| equation.descendants().find_map(arguments));
    let mut coordinates = declared.coordinates.clone().or(written).unwrap_or(found);
    if coordinates.is_empty() && !steps.is_empty() {
        let names = sorted(nodes().filter_map(Node::name));
        let is_lone = |name: &&str| {
            !declared.contains(name)
                && !nodes().any(|n| is_derivative(n) && n.children[0].name() == Some(name))
        };
        let used =
            ["x", "t"].into_iter().filter(is_lone).find(|name| names.iter().any(|n| n == name));
        coordinates.push(used.map_or_else(
            || unused_stem(&["x", "t", "s"], &[names, declared.all()].concat()),
            String::from,
        ));
    }
    for (offset, name) in steps {
        let message = match name {
            None if coordinates.len() > 1 => {
                "a prime needs a single coordinate, but there are".into()
            }
            Some(name) if !coordinates.iter().any(|c| c == name) => {
                format!("{} is not one of the coordinates", quoted(name))
            }
            _ => continue,
        };
        return Err(
            lexer.locate(offset, Error::Input(format!("{message} {}", coordinates.join(", "))))
        );
    }
    Ok(coordinates)
}
