//! Minimal primes by factoring and by solving for variables, with hardly any Groebner basis.
//!
//! The variety is `cut` into disjoint `cell`s. A `factor` of an equation vanishes or does not. An
//! equation `g*x + h` gives a `link` that removes `x` where `g` is not zero, and leaves `g = h = 0`;
//! `pivot` chooses the step. What remains is often a `tower`, and otherwise goes to `by_bases`.
//! Each irreducible `piece` gets its basis last, and only if no larger piece has it in its closure.
//! Polynomials `vanishing` at its points shorten that work.
//!
//! The case distinctions are those of Wang's triangular decomposition.

mod cell;
mod cut;
mod factor;
mod link;
mod piece;
mod pivot;
mod tower;
mod vanishing;

use super::Search;
use crate::groebner::{Algebra, Basis};
use crate::poly::Poly;
use crate::primes::is_reduced_at;
use crate::primes::prime::independent_sets;
use crate::{Error, Result, threads};
use cell::Cell;
use cut::{Cutter, Parts};
use factor::Factorizer;
use piece::Piece;

/// A square system that has grown by this factor has a smaller basis as it was given.
const SWOLLEN: usize = 4;

/// The result is `None` if the generators have no structure that this way can use.
pub(super) fn minimal_primes(algebra: Algebra, search: &Search) -> Result<Option<Vec<Basis>>> {
    match primes_of_pieces(algebra, search) {
        Err(Error::Unsupported(_)) => Ok(None),
        primes => primes.map(Some),
    }
}

fn primes_of_pieces(algebra: Algebra, search: &Search) -> Result<Vec<Basis>> {
    let factorizer = Factorizer::new(algebra);
    let Some(whole) = Cell::new(search.generators, search.bound, &factorizer)?.simplified() else {
        return Ok(Vec::new());
    };
    let members = whole.products(algebra);
    let cutter = Cutter::new(factorizer, &whole, search);
    let Parts { mut pieces, mut rests } = cutter.cut(whole)?;
    if let ([only], []) = (&pieces[..], &rests[..])
        && only.codimension == search.generators.len()
    {
        // A complete intersection has no embedded prime. So it is the prime, if it is reduced.
        let ideal = search.basis_without_powers(algebra)?;
        if is_smooth(&ideal, &members, algebra)? {
            return search.findings.note_all(vec![ideal]);
        }
    }
    let input: usize = search.generators.iter().map(Poly::len).sum();
    if search.generators.len() >= algebra.variables()
        && rests.iter().any(|cell| cell.size() > SWOLLEN * input)
    {
        algebra.control().back_the_favourite();
    }
    if search.findings.are_awaited() && !rests.is_empty() {
        note_smooth_pieces(&pieces, &members, algebra, search)?;
    }
    // The cells are disjoint, so no prime comes twice.
    let mut primes: Vec<Basis> = Vec::new();
    for codimension in 0..=algebra.variables() {
        let mut level: Vec<_> =
            pieces.extract_if(.., |piece| piece.codimension == codimension).collect();
        let larger = primes.len();
        primes.extend(minimal_ones(&level, &primes, &members, algebra, search)?);
        let due: Vec<_> =
            rests.extract_if(.., |cell| cell.least_codimension() <= codimension).collect();
        let found: Vec<_> = threads::try_map(due, |cell| cutter.by_bases(cell))?;
        pieces.extend(found.into_iter().flatten());
        level = pieces.extract_if(.., |piece| piece.codimension == codimension).collect();
        primes.extend(minimal_ones(&level, &primes[..larger], &members, algebra, search)?);
    }
    Ok(primes)
}

/// The primes of those `pieces` that lie in none of the `larger` components, which are all there are.
fn minimal_ones(
    pieces: &[Piece],
    larger: &[Basis],
    members: &[Poly],
    algebra: Algebra,
    search: &Search,
) -> Result<Vec<Basis>> {
    let prime = |piece: &Piece| {
        algebra.control().step()?;
        for prime in larger {
            if piece.satisfies(prime.elements(), algebra)? {
                return Ok(None);
            }
        }
        let prime = piece.prime(members, algebra)?;
        search.findings.note(&prime)?;
        Ok(Some(prime))
    };
    Ok(threads::try_map(pieces, prime)?.into_iter().flatten().collect())
}

fn is_smooth(prime: &Basis, equations: &[Poly], algebra: Algebra) -> Result<bool> {
    is_reduced_at(algebra, equations, prime, &independent_sets(prime)[0])
}

/// A piece along which the variety is smooth is a component, whatever the other cells hold.
fn note_smooth_pieces(
    pieces: &[Piece],
    members: &[Poly],
    algebra: Algebra,
    search: &Search,
) -> Result<()> {
    threads::try_map(pieces, |piece| {
        let prime = piece.prime(members, algebra)?;
        if is_smooth(&prime, members, algebra)? { search.findings.note(&prime) } else { Ok(()) }
    })
    .map(drop)
}
