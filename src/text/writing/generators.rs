//! The text form of a submodule, which reads back as the same problem.

use super::print::{self, Spacing, push_terms, ring_name};
use crate::poly::Poly;
use crate::{Submodule, TermOrder};
use std::io;

/// Writes the ring, then one generator on each line, with its terms descending in `order`.
pub(crate) fn write(
    submodule: &Submodule,
    order: TermOrder,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let (ring, rank) = (submodule.ring(), submodule.rank());
    writeln!(out, "R = {}", ring_name(ring))?;
    let zero = [Poly::zero(ring.size())];
    let generators = if submodule.polys().is_empty() { &zero } else { submodule.polys() };
    // One vector in single brackets would be a list of polynomials.
    let (open, close) = match (rank, generators.len()) {
        (1, _) => ("", ""),
        (_, 1) => ("[[", "]]"),
        _ => ("[", "]"),
    };
    let variables = ring.variables().len();
    let write = |line: &mut String, generator: &Poly| {
        let mut terms: Vec<_> = generator.terms().collect();
        terms.sort_by(|(a, _), (b, _)| {
            a[0].cmp(&b[0]).then_with(|| order.compare(&b[1..=variables], &a[1..=variables]))
        });
        let mut terms = terms.into_iter().peekable();
        for position in 0..rank as u32 {
            line.push_str(if position == 0 { "" } else { ", " });
            let entry = std::iter::from_fn(|| terms.next_if(|(m, _)| m[0] == position));
            push_terms(line, entry, ring.names(), Spacing::Spaced);
        }
    };
    print::texts(generators, print::length, write, |line| writeln!(out, "{open}{line}{close}"))
}
