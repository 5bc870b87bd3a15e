//! The tree of case distinctions.

use super::cell::Cell;
use super::factor::{Factor, Factorizer};
use super::link::Link;
use super::piece::Piece;
use super::{pivot, tower};
use crate::groebner::Basis;
use crate::poly::Poly;
use crate::primes::minimal::Search;
use crate::primes::minimal::by_bases::{self, Region};
use crate::primes::{Findings, Ways};
use crate::{Error, Result, threads};

/// With this many terms, or the input's if those are more, a cell is hopeless.
const LARGEST: usize = 3000;

#[derive(Default)]
pub(super) struct Parts {
    pub pieces: Vec<Piece>,
    /// Cells that only Groebner bases can take further.
    pub rests: Vec<Cell>,
}

pub(super) struct Cutter<'a> {
    factorizer: Factorizer<'a>,
    ways: Ways,
    largest: usize,
    /// Whether the other cells are still of use when one is hopeless.
    perseveres: bool,
}

fn hopeless<T>() -> Result<T> {
    Err(Error::Unsupported("solving for variables leads nowhere".into()))
}

impl<'a> Cutter<'a> {
    pub fn new(factorizer: Factorizer<'a>, whole: &Cell, search: &Search) -> Self {
        let (largest, perseveres) = (LARGEST.max(whole.size()), search.findings.are_awaited());
        Self { factorizer, ways: search.ways, largest, perseveres }
    }

    pub fn cut(&self, whole: Cell) -> Result<Parts> {
        let parts = self.parts(whole)?;
        let algebra = self.factorizer.algebra;
        if let ([], [only]) = (&parts.pieces[..], &parts.rests[..])
            && only.chain.iter().all(|link| algebra.degree(&link.equation) == 1)
            && only.nonzero.is_empty()
            && self.ways.bases
        {
            // The other way is doing just that.
            return hopeless();
        }
        Ok(parts)
    }

    /// Follows the generic case to its end, and then the special ones.
    fn parts(&self, cell: Cell) -> Result<Parts> {
        let algebra = self.factorizer.algebra;
        let (mut current, mut special, mut parts) =
            (cell.simplified(), Vec::new(), Parts::default());
        while let Some(mut cell) = current.take() {
            algebra.control().step()?;
            if cell.size() > self.largest {
                if !self.perseveres {
                    return hopeless();
                }
                parts.rests.push(cell);
                break;
            }
            let pivot = pivot::best_pivot(&cell, algebra);
            let is_free = pivot.as_ref().is_some_and(|pivot| pivot.is_free);
            if !is_free && let Some(factor) = pivot::best_factor(&cell).cloned() {
                let [inside, outside] = cell.divided_by(&factor);
                special.push(inside);
                current = outside.simplified();
            } else if let Some(pivot) = pivot {
                let link = Link::new(&cell.equations[pivot.equation][0].poly, pivot.variable);
                special.extend(cell.degenerate_parts(pivot.equation, &link, &self.factorizer)?);
                current =
                    cell.solved(pivot.equation, link, &self.factorizer)?.and_then(Cell::simplified);
            } else if let Some(floors) = tower::floors(&cell, algebra) {
                if let Some((piece, degenerate)) = self.as_tower(&cell, floors.clone())? {
                    parts.pieces.push(piece);
                    special.extend(degenerate);
                } else if let Some(factors) = self.product_on_low_floors(&cell, &floors)? {
                    cell.equations.push(factors);
                    current = cell.simplified();
                } else {
                    parts.rests.push(cell);
                }
            } else {
                parts.rests.push(cell);
            }
        }
        for other in threads::try_map(special, |cell| self.parts(cell))? {
            parts.pieces.extend(other.pieces);
            parts.rests.extend(other.rests);
        }
        Ok(parts)
    }

    /// If a cell with irreducible equations is an irreducible tower where its initials are
    /// nonzero: that piece, and the other parts.
    fn as_tower(
        &self,
        cell: &Cell,
        mut floors: Vec<(usize, Link)>,
    ) -> Result<Option<(Piece, Vec<Cell>)>> {
        let algebra = self.factorizer.algebra;
        let (mut generic, mut degenerate) = (cell.clone(), Vec::new());
        // The lowest equation is irreducible, whatever its initial does.
        for (equation, link) in floors.iter().rev().skip(1) {
            degenerate.extend(generic.degenerate_parts(*equation, link, &self.factorizer)?);
        }
        let links: Vec<_> = floors.iter().map(|(_, link)| link).collect();
        if links.len() > 1 && !tower::is_irreducible(&generic.nonzero, &links, algebra)? {
            return Ok(None);
        }
        let lowest = floors.pop();
        for (_, link) in floors {
            generic.append(link, &self.factorizer)?;
        }
        generic.chain.extend(lowest.map(|(_, link)| link.into()));
        Ok(Some((Piece::new(&generic, None), degenerate)))
    }

    /// If a few floors of a tower are reducible by themselves: polynomials that are linear in the
    /// variable of the highest of them, and whose product vanishes on the cell.
    fn product_on_low_floors(
        &self,
        cell: &Cell,
        floors: &[(usize, Link)],
    ) -> Result<Option<Vec<Factor>>> {
        let algebra = self.factorizer.algebra;
        for low in tower::proper_subtowers(floors) {
            if low[0].degree == 1 || tower::is_irreducible(&[], &low, algebra)? {
                continue;
            }
            let equations: Vec<_> = low.iter().map(|link| link.equation.clone()).collect();
            let mut factors = Vec::new();
            for prime in self.primes(cell, &equations, 0)? {
                let linear = prime.elements().iter().filter(|f| f.degree_in(low[0].variable) == 1);
                let Some(f) = linear.min_by_key(|f| f.len()) else { return Ok(None) };
                for factor in self.factorizer.factors(f.clone())? {
                    factors.extend((!factors.contains(&factor)).then_some(factor));
                }
            }
            return Ok(Some(factors));
        }
        Ok(None)
    }

    /// The minimal primes of `equations` that contain none of the cell's inequations.
    fn primes(
        &self,
        cell: &Cell,
        equations: &[Poly],
        least_dimension: usize,
    ) -> Result<Vec<Basis>> {
        let algebra = self.factorizer.algebra;
        let nonzero = cell.nonzero.iter().map(|f| f.poly.clone()).collect();
        let (ideal, region) = (algebra.basis(equations)?, Region { nonzero, least_dimension });
        by_bases::minimal_primes(algebra, ideal, region, self.ways, &Findings::ignored())
    }

    pub fn by_bases(&self, cell: Cell) -> Result<Vec<Piece>> {
        let algebra = self.factorizer.algebra;
        if cell.size() > self.largest {
            return hopeless();
        }
        let least_dimension = algebra.variables().saturating_sub(cell.bound - cell.chain.len());
        let bases = self.primes(&cell, &cell.products(algebra), least_dimension)?;
        Ok(bases.into_iter().map(|base| Piece::new(&cell, Some(base))).collect())
    }
}
