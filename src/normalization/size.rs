//! The size of a moved ideal, read from its Janet basis modulo one prime.
//!
//! One prime shows the integers of an element up to about seven digits. Where some are larger, the
//! elements that it does show tell enough: further primes cost more than they help the search.

use super::cones::{self, Side};
use super::janet::completion;
use super::model::Model;
use super::recipe::Recipe;
use crate::arith::{Field, PrimeField};
use crate::poly::Poly;
use crate::{Control, Result};

/// A reconstruction must leave this many bits of the modulus unused, which few wrong ones do.
const SPARE_BITS: u32 = 6;
/// With this many unused bits, no better reconstruction is looked for.
const CERTAIN_BITS: u32 = 16;

/// What the search minimizes, field by field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    /// The largest integer in the Janet basis, and the maximum where that is not known.
    height: u32,
    shears: usize,
    /// The number of terms, each weighted by the bits of the largest integer in its element.
    bulk: u64,
}

impl Size {
    pub const UNKNOWN: Self = Self { height: u32::MAX, shears: usize::MAX, bulk: u64::MAX };

    /// All that is known without computing.
    pub fn unmeasured(recipe: &Recipe) -> Self {
        Self { height: u32::MAX, shears: recipe.shears.len(), bulk: u64::MAX }
    }

    pub fn of(recipe: &Recipe, model: &Model, control: &Control) -> Result<Self> {
        Ok(Self::of_basis(&janet_basis(model, recipe, control)?, recipe, model))
    }

    /// A cheap forecast: the bulk of the forms of top degree on the subspace, whose basis is what
    /// the moved basis becomes at infinity once the independent variables are 0.
    pub fn forecast(recipe: &Recipe, model: &Model, control: &Control) -> Result<u64> {
        let (residues, count) = (&model.residues, model.dependent());
        let restricted = residues.moved(&model.forms, &recipe.truncated(count), control)?;
        Ok(Self::of_basis(residues.basis(count, &restricted, control)?.elements(), recipe, model)
            .bulk)
    }

    fn of_basis(basis: &[Poly<u32>], recipe: &Recipe, model: &Model) -> Self {
        let has_integers = model.ground().has_integers();
        let mut size = Self { height: 1, bulk: 0, ..Self::unmeasured(recipe) };
        for f in basis {
            let height = has_integers.then(|| height(f, &model.residues.field));
            let height = height.flatten().unwrap_or(u32::MAX);
            size.height = size.height.max(height);
            size.bulk += u64::from(height.ilog2() + 1) * f.len() as u64;
        }
        size
    }

    /// Whether the integers are too large for one prime.
    pub fn is_large(&self) -> bool {
        self.height == u32::MAX
    }

    /// Whether all coefficients are 1 or -1.
    pub fn is_least(&self) -> bool {
        self.height == 1
    }

    /// Whether this is better than `other` by more than a trifle.
    pub fn is_well_below(&self, other: &Self) -> bool {
        Self { bulk: self.bulk.saturating_add(self.bulk / 32), ..*self } < *other
    }
}

/// The monic Janet basis of the moved ideal; while parameters are variables, its Groebner basis.
fn janet_basis(model: &Model, recipe: &Recipe, control: &Control) -> Result<Vec<Poly<u32>>> {
    let (residues, n) = (&model.residues, model.variables());
    let basis = residues.basis(n, &residues.moved(&model.generators, recipe, control)?, control)?;
    if residues.parameters > 0 {
        return Ok(basis.into_elements());
    }
    let cones = cones::decompose(&residues.leads(&basis), n, 1, Side::Multiples, control)?;
    let elements = residues.run(control, |engine| completion(engine, &basis, &cones))?;
    residues.tally.add(&elements);
    Ok(elements)
}

/// The largest integer in the primitive multiple of the monic rational polynomial with this image.
fn height(f: &Poly<u32>, field: &PrimeField) -> Option<u32> {
    let (mut denominator, mut largest) = (1, 1_u32);
    for c in f.coefficients() {
        let (numerator, factor) = fraction(field.mul(c, &denominator), field.modulus())?;
        largest = largest.checked_mul(factor)?.max(numerator);
        // Larger integers are products of denominators that came about by chance.
        if largest >= field.modulus() >> SPARE_BITS {
            return None;
        }
        denominator *= factor;
    }
    Some(largest)
}

/// The absolute numerator and the denominator of the fraction with this residue whose product is
/// least (maximal quotient reconstruction).
fn fraction(residue: u32, modulus: u32) -> Option<(u32, u32)> {
    let (mut r, mut next_r) = (modulus, residue.min(modulus - residue));
    let (mut t, mut next_t) = (0, 1);
    let mut best = (next_r, next_t);
    while next_r != 0 && best.0 * best.1 > modulus >> CERTAIN_BITS {
        if next_r * next_t < best.0 * best.1 {
            best = (next_r, next_t);
        }
        (r, next_r, t, next_t) = (next_r, r % next_r, next_t, t + r / next_r * next_t);
    }
    (best.0 * best.1 < modulus >> SPARE_BITS).then_some(best)
}
