//! Saturations over one field.

use super::{Basis, Engine, HilbertSeries};
use crate::Result;
use crate::linalg::sparse::Reducible;
use crate::poly::{Order, Poly, monomial};
use std::cell::LazyCell;

/// With more terms than this, it pays to homogenize a basis for a saturation by a variable.
const LARGE: usize = 3000;

/// With so many, it pays to test first whether a saturation would change anything.
const TESTED: usize = 500;

fn is_homogeneous<E: Clone>(module: &Basis<E>) -> bool {
    module.elements().iter().all(Poly::is_homogeneous)
}

impl<F: Reducible> Engine<'_, F> {
    /// The vectors that some power of `f` multiplies into `module` (Rabinowitsch's trick).
    pub fn saturate(
        &mut self,
        module: &Basis<F::Element>,
        rank: usize,
        f: &Poly<F::Element>,
    ) -> Result<Basis<F::Element>> {
        let (n, field) = (module.variables(), self.field());
        // If its leading monomial is no zero divisor modulo the leads, then `f` is none.
        let is_regular =
            |m: &[u32]| monomial::support(m).all(|i| module.leads().all(|lead| lead[i + 1] == 0));
        let series = LazyCell::new(|| module.hilbert_series(rank));
        let is_tested = || {
            module.size() >= TESTED
                && f.degree() == 1
                && f.is_homogeneous()
                && is_homogeneous(module)
        };
        if f.monomials().next().is_some_and(is_regular)
            || (is_tested() && self.cuts_properly(module, (rank, &series), f)?)
        {
            return Ok(module.clone());
        }
        if let Some(variable) = f.monomials().next().and_then(|m| monomial::support(m).next())
            && (f.len(), f.degree()) == (1, 1)
            && (is_homogeneous(module) || module.size() > LARGE)
        {
            return self.saturate_by_variable(module, (rank, &series), variable);
        }
        let known: Vec<_> = module.elements().iter().map(|g| g.with_variables(n + 1)).collect();
        let product =
            f.with_variables(n + 1).shifted(&monomial::times_variable(&monomial::one(n + 1), n));
        let inverse = product.sub(&Poly::constant(n + 1, field.one(), &field), &field);
        let new: Vec<_> = (0..rank).map(|i| inverse.at_position(i)).collect();
        let all = self.groebner(&Order::blocks(vec![vec![n], (0..n).collect()]), &known, &new)?;
        let free = all.elements().iter().filter(|g| !g.involves(n)).map(|g| g.with_variables(n));
        Ok(Basis::from_reduced(module.order().clone(), free.collect()))
    }

    /// Whether Hilbert series show that a linear form is no zero divisor of a graded quotient. That
    /// takes a sum in the order at hand, which is mostly far less work than a basis in another.
    fn cuts_properly(
        &mut self,
        module: &Basis<F::Element>,
        (rank, series): (usize, &HilbertSeries),
        f: &Poly<F::Element>,
    ) -> Result<bool> {
        let least = series.clone().cut();
        let multiples: Vec<_> = (0..rank).map(|i| f.at_position(i)).collect();
        let bound = Some((rank, least.clone()));
        let sum =
            self.groebner_with_series(module.order(), module.elements(), &multiples, bound)?;
        Ok(sum.hilbert_series(rank).minus(&least).lowest_degree().is_none())
    }

    /// With the variable last in grevlex, a homogeneous basis need only be divided by it (Bayer).
    fn saturate_by_variable(
        &mut self,
        module: &Basis<F::Element>,
        (rank, series): (usize, &HilbertSeries),
        variable: usize,
    ) -> Result<Basis<F::Element>> {
        let (n, place, series) = (module.variables(), variable + 1, series.clone());
        let (size, generators, series) = match is_homogeneous(module) {
            true => (n, module.elements().to_vec(), series),
            false => (
                n + 1,
                module.elements().iter().map(Poly::homogenized).collect(),
                series.with_free_variable(),
            ),
        };
        let order =
            Order::blocks(vec![(0..size).filter(|&i| i != variable).chain([variable]).collect()]);
        let reordered =
            self.groebner_with_series(&order, &[], &generators, Some((rank, series)))?;
        let divided = |(f, lead): (&Poly<F::Element>, &[u32])| {
            let quotient = f.map_monomials(size, |m, image| {
                image.copy_from_slice(m);
                image[place] -= lead[place];
                true
            });
            quotient.with_variables(n)
        };
        let multiples =
            reordered.elements().iter().zip(reordered.leads()).filter(|(_, lead)| lead[place] > 0);
        match &multiples.map(divided).collect::<Vec<_>>()[..] {
            [] => Ok(module.clone()),
            quotients => self.sum(module, quotients),
        }
    }

    /// The saturation by the product of `factors`.
    pub fn saturate_by_each(
        &mut self,
        module: &Basis<F::Element>,
        rank: usize,
        factors: &[Poly<F::Element>],
    ) -> Result<Basis<F::Element>> {
        factors.iter().try_fold(module.clone(), |module, f| self.saturate(&module, rank, f))
    }

    /// The saturation by the ideal of `generators`.
    pub fn saturate_by_ideal(
        &mut self,
        module: &Basis<F::Element>,
        rank: usize,
        generators: &[Poly<F::Element>],
    ) -> Result<Basis<F::Element>> {
        let mut result = self.image(&Basis::whole(module.variables(), rank));
        for f in generators {
            let part = self.saturate(module, rank, f)?;
            result = self.intersect(&result, &part, rank)?;
            if result == *module {
                break;
            }
        }
        Ok(result)
    }
}
