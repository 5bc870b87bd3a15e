//! Polynomials and operators as text. Everything appends to a `String`, which the caller reuses.

use crate::arith::Rational;
use crate::poly::Poly;
use crate::{Operator, OperatorTerm, Polynomial, Ring, threads};
use std::fmt::{self, Write};

/// The threads make about this many characters at a time.
const SHARED_TEXT: usize = 1 << 20;

/// Whether there are spaces around the signs between terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// `x^2-3*y`, for programs.
    Compact,
    /// `x^2 - 3*y`, for people.
    Spaced,
}

/// Appends a number in decimal, several times as fast as `write!` does.
#[inline]
pub(crate) fn push_number(out: &mut String, number: u64) {
    match number {
        0..10 => out.push(char::from(b'0' + number as u8)),
        _ => out.push_str(itoa::Buffer::new().format(number)),
    }
}

/// Hands the text of each item to `take`, in order. The threads share long work, of which `weight`
/// tells the characters roughly.
pub(super) fn texts<T: Sync, E>(
    items: &[T],
    weight: impl Fn(&T) -> usize,
    write: impl Fn(&mut String, &T) + Sync,
    mut take: impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    if !threads::are_many() {
        let mut text = String::new();
        return items.iter().try_for_each(|item| {
            text.clear();
            write(&mut text, item);
            take(&text)
        });
    }
    let (mut rest, mut ready, mut buffers) = (items, Vec::<String>::new(), Vec::new());
    while !rest.is_empty() {
        let mut total = 0;
        let fits = |item: &&T| (total < SHARED_TEXT).then(|| total += weight(item)).is_some();
        let count = rest.iter().take_while(fits).count();
        buffers.resize(count, String::new());
        let is_long = 8 * total > SHARED_TEXT;
        let make = || {
            threads::map(buffers.iter_mut().zip(rest), is_long, |(text, item)| {
                // The lengths of neighbours lie side by side, so each grows apart from the list.
                let mut own = std::mem::take(text);
                own.clear();
                write(&mut own, item);
                *text = own;
            });
        };
        threads::meanwhile(is_long, make, || ready.iter().try_for_each(|text| take(text)))?;
        std::mem::swap(&mut ready, &mut buffers);
        rest = &rest[count..];
    }
    ready.iter().try_for_each(|text| take(text))
}

/// About how many characters `f` takes.
pub(super) fn length(f: &Poly) -> usize {
    f.len() * (16 + f.coefficients().last().map_or(0, Rational::bits) as usize / 3)
}

/// Appends `f`, whose variables are called `names`. Positions are ignored.
pub(crate) fn push_poly(out: &mut String, f: &Poly, names: &[String], spacing: Spacing) {
    push_terms(out, f.terms(), names, spacing);
}

/// Appends the sum of these terms, in the order in which they come.
pub(crate) fn push_terms<'a>(
    out: &mut String,
    terms: impl Iterator<Item = (&'a [u32], &'a Rational)>,
    names: &[String],
    spacing: Spacing,
) {
    let start = out.len();
    for (index, (monomial, coefficient)) in terms.enumerate() {
        push_sign(out, coefficient, index == 0, spacing);
        if !push_term(out, coefficient, &monomial[1..], names) {
            out.push('1');
        }
    }
    if out.len() == start {
        out.push('0');
    }
}

fn push_sign(out: &mut String, coefficient: &Rational, first: bool, spacing: Spacing) {
    out.push_str(match (coefficient.is_negative(), first, spacing) {
        (false, true, _) => "",
        (false, false, Spacing::Compact) => "+",
        (false, false, Spacing::Spaced) => " + ",
        (true, false, Spacing::Spaced) => " - ",
        (true, ..) => "-",
    });
}

/// Appends a term without its sign, or returns false if that is 1.
fn push_term(
    out: &mut String,
    coefficient: &Rational,
    exponents: &[u32],
    names: &[String],
) -> bool {
    let start = out.len();
    match coefficient.small_integer() {
        Some(1 | -1) => {}
        Some(small) => push_number(out, small.unsigned_abs()),
        None => {
            write!(out, "{coefficient}").expect("a String takes any text");
            if coefficient.is_negative() {
                out.remove(start);
            }
        }
    }
    for (name, &exponent) in names.iter().zip(exponents).filter(|(_, e)| **e > 0) {
        if out.len() > start {
            out.push('*');
        }
        out.push_str(name);
        if exponent > 1 {
            out.push('^');
            push_number(out, exponent.into());
        }
    }
    out.len() > start
}

/// Such as `QQ[x, y]`, `GF(7)(c)[x]` or `QQ(i | i^2 + 1 = 0)[x]`.
pub(crate) fn ring_name(ring: &Ring) -> String {
    let mut name = match ring.characteristic() {
        0 => "QQ".into(),
        _ => format!("GF({})", ring.scalars()),
    };
    if !ring.parameters().is_empty() {
        let relations: Vec<_> = ring.relations().iter().map(|f| format!("{f} = 0")).collect();
        let bar = if relations.is_empty() { "" } else { " | " };
        name += &format!("({}{bar}{})", ring.parameters().join(", "), relations.join(", "));
    }
    format!("{name}[{}]", ring.variables().join(", "))
}

/// Writes operators such as `t*dx^2 + 2*dy`; on vectors, with one entry for each position.
/// A divided power is `dx^[2]`.
pub(crate) struct OperatorPrinter {
    ring: Ring,
    rank: usize,
    prefix: String,
}

impl OperatorPrinter {
    pub fn new(ring: &Ring, rank: usize) -> Self {
        let clashes = |prefix: &str| {
            let mut rests = ring.names().iter().filter_map(|name| name.strip_prefix(prefix));
            rests.any(|rest| ring.variables().iter().any(|variable| variable == rest))
        };
        let mut prefix = String::from(if clashes("d") { "∂" } else { "d" });
        while clashes(&prefix) {
            prefix.push('_');
        }
        Self { ring: ring.clone(), rank, prefix }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// What stands before a variable's name to mean its derivative: `d`, unless that spells
    /// another name of the ring.
    pub fn prefix(&self) -> &str {
        &self.prefix
    }

    pub fn push(&self, out: &mut String, operator: &Operator) {
        let mut terms: Vec<_> = operator.terms().collect();
        let rank = terms.iter().map(|term| term.position() + 1).fold(self.rank, usize::max);
        if rank == 1 {
            return self.push_sum(out, &terms);
        }
        terms.sort_by_key(OperatorTerm::position);
        let mut rest = &terms[..];
        out.push('[');
        for position in 0..rank {
            let (entry, later) = rest.split_at(rest.partition_point(|t| t.position() == position));
            out.push_str(if position == 0 { "" } else { ", " });
            self.push_sum(out, entry);
            rest = later;
        }
        out.push(']');
    }

    fn push_sum(&self, out: &mut String, terms: &[OperatorTerm]) {
        if terms.is_empty() {
            out.push('0');
        }
        let names = self.ring.names();
        for (index, term) in terms.iter().enumerate() {
            let f = term.poly();
            let mut has_factor = true;
            if let [coefficient] = f.coefficients() {
                push_sign(out, coefficient, index == 0, Spacing::Spaced);
                has_factor = push_term(out, coefficient, &f.monomial(0)[1..], names);
            } else {
                out.push_str(if index == 0 { "(" } else { " + (" });
                push_poly(out, f, names, Spacing::Spaced);
                out.push(')');
            }
            for (name, &order) in names.iter().zip(term.derivative()).filter(|(_, e)| **e > 0) {
                out.push_str(if has_factor { "*" } else { "" });
                self.push_derivative(out, name, order);
                has_factor = true;
            }
            out.push_str(if has_factor { "" } else { "1" });
        }
    }

    fn push_derivative(&self, out: &mut String, name: &str, order: u32) {
        out.push_str(&self.prefix);
        out.push_str(name);
        if order > 1 {
            let divided = self.ring.characteristic() != 0;
            out.push_str(if divided { "^[" } else { "^" });
            push_number(out, order.into());
            out.push_str(if divided { "]" } else { "" });
        }
    }
}

/// Such as `x^2 - 3/2*x*y`, which [`read_polynomial`](crate::text::read_polynomial) reads back.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        push_poly(&mut text, self.poly(), self.ring().names(), Spacing::Spaced);
        f.pad(&text)
    }
}

/// An operator on vectors of `rank` entries, such as `t*dx^2 + 2*dy` or `[dx, -1]`.
///
/// Where `dx` is itself a name of the ring, derivatives are written `∂x`. In positive
/// characteristic, `dx^[2]` is the divided power.
pub fn format_operator(operator: &Operator, rank: usize) -> String {
    let mut text = String::new();
    OperatorPrinter::new(operator.ring(), rank).push(&mut text, operator);
    text
}
