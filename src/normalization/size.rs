//! The size of a moved ideal, read from its Janet basis modulo a few primes.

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
/// The product of this many primes fits in 128 bits.
const PRIMES: usize = 4;

/// What the search minimizes, field by field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    /// The largest integer in the Janet basis, and the maximum where that is not known.
    height: u128,
    shears: usize,
    /// The number of terms in the Janet basis.
    terms: usize,
}

impl Size {
    pub const UNKNOWN: Self = Self { height: u128::MAX, shears: usize::MAX, terms: usize::MAX };
}

/// Gives the ideal modulo the prime with some number.
pub(super) type Models<'a, 'b> = &'b dyn Fn(u64, &Control) -> Result<Model<'a>>;

/// Measures changes on a model, and on those for further primes once it needs them.
pub(super) struct Gauge<'a, 'b> {
    pub model: &'b Model<'a>,
    others: Vec<Model<'a>>,
    models: Models<'a, 'b>,
}

impl<'a, 'b> Gauge<'a, 'b> {
    pub fn new(model: &'b Model<'a>, models: Models<'a, 'b>) -> Self {
        Self { model, others: Vec::new(), models }
    }

    /// The size of the result. Its height stays unknown if it is unlikely to beat `rival`.
    pub fn measure(&mut self, recipe: &Recipe, rival: Size, control: &Control) -> Result<Size> {
        let basis = janet_basis(self.model, recipe, control)?;
        let terms = basis.iter().map(Poly::len).sum();
        let unknown = Size { shears: recipe.shears.len(), terms, ..Size::UNKNOWN };
        let ring = &self.model.ground().ring;
        if ring.characteristic() != 0 || !self.model.ground().free_parameters.is_empty() {
            return Ok(unknown);
        }
        let mut images = vec![(self.model.residues.field, basis)];
        loop {
            if let Some(height) = height(&images) {
                return Ok(Size { height, ..unknown });
            }
            // Heights grow with the number of terms. A smaller height than the rival's would have
            // shown by now if its square were well below the modulus, and most show much sooner.
            let rival_bits = 128 - rival.height.leading_zeros() as usize;
            if images.len() == PRIMES
                || terms - terms / 16 > rival.terms
                || 30 * images.len() > rival_bits * 3 / 2 + SPARE_BITS as usize
            {
                return Ok(unknown);
            }
            if self.others.len() < images.len() {
                self.others.push((self.models)(images.len() as u64, control)?);
            }
            let model = &self.others[images.len() - 1];
            if images.iter().any(|(field, _)| *field == model.residues.field) {
                return Ok(unknown);
            }
            images.push((model.residues.field, janet_basis(model, recipe, control)?));
        }
    }
}

/// The monic Janet basis of the moved ideal; over a field with parameters, its Groebner basis.
fn janet_basis(model: &Model, recipe: &Recipe, control: &Control) -> Result<Vec<Poly<u32>>> {
    let (residues, n) = (&model.residues, model.variables());
    let basis = residues.basis(n, &residues.moved(&model.generators, recipe, control)?, control)?;
    if residues.parameters > 0 {
        return Ok(basis.into_elements());
    }
    let cones = cones::decompose(&residues.leads(&basis), n, 1, Side::Multiples, control)?;
    residues.run(control, |engine| completion(engine, &basis, &cones))
}

/// The largest integer in the primitive multiples of the monic rational polynomials that have these
/// images modulo at most four primes, if that many suffice to tell.
fn height(images: &[(PrimeField, Vec<Poly<u32>>)]) -> Option<u128> {
    let fields: Vec<PrimeField> = images.iter().map(|(field, _)| *field).collect();
    let remainders = Remainders::new(&fields);
    let mut height = 1;
    // The elements of the highest degree tend to be the largest, so a hopeless attempt ends at once.
    for index in (0..images[0].1.len()).rev() {
        let polys: Vec<_> =
            images.iter().map(|(_, polys)| polys.get(index)).collect::<Option<_>>()?;
        if !polys.iter().all(|f| f.same_monomials(polys[0])) {
            return None;
        }
        let (mut denominator, mut largest) = (1_u128, 1_u128);
        let mut scales = vec![1; fields.len()];
        for term in 0..polys[0].len() {
            let scaled = |k: usize| fields[k].mul(&polys[k].coefficients()[term], &scales[k]);
            let (numerator, factor) = remainders.fraction(scaled)?;
            largest = largest.checked_mul(factor)?.max(numerator);
            if factor > 1 {
                denominator = denominator.checked_mul(factor)?;
                scales = fields.iter().map(|field| residue(denominator, field)).collect();
            }
        }
        height = height.max(largest);
    }
    // Larger integers are products of denominators that came about by chance.
    (height < remainders.modulus >> SPARE_BITS).then_some(height)
}

fn residue(x: u128, field: &PrimeField) -> u32 {
    (x % u128::from(field.modulus())) as u32
}

/// Chinese remainders and rational reconstruction within 128 bits.
struct Remainders<'a> {
    fields: &'a [PrimeField],
    /// For each prime, the product of the earlier ones and its inverse.
    radices: Vec<(u128, u32)>,
    modulus: u128,
}

impl<'a> Remainders<'a> {
    fn new(fields: &'a [PrimeField]) -> Self {
        let (mut radices, mut modulus) = (Vec::new(), 1);
        for field in fields {
            radices.push((modulus, field.inv(&residue(modulus, field))));
            modulus *= u128::from(field.modulus());
        }
        Self { fields, radices, modulus }
    }

    /// The absolute numerator and the denominator of the smallest fraction with these residues.
    fn fraction(&self, residues: impl Fn(usize) -> u32) -> Option<(u128, u128)> {
        let mut x = 0;
        for (k, (field, (radix, inverse))) in self.fields.iter().zip(&self.radices).enumerate() {
            x += radix
                * u128::from(field.mul(&field.sub(&residues(k), &residue(x, field)), inverse));
        }
        let (mut r, mut next_r) = (self.modulus, x.min(self.modulus - x));
        let (mut t, mut next_t) = (0_u128, 1_u128);
        let mut best = (next_r, next_t);
        while next_r != 0 && best.0 * best.1 > self.modulus >> CERTAIN_BITS {
            if next_r * next_t < best.0 * best.1 {
                best = (next_r, next_t);
            }
            let quotient = r / next_r;
            (r, next_r, t, next_t) = (next_r, r - quotient * next_r, next_t, t + quotient * next_t);
        }
        (best.0 * best.1 < self.modulus >> SPARE_BITS).then_some(best)
    }
}
