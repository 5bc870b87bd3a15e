//! Changes of coordinates as products of elementary steps, which makes them easy to vary and undo.

use super::CoordinateChange;
use super::ground::Ground;
use crate::arith::Field;
use crate::poly::{Poly, monomial};

/// The substitution `target -> target + coefficient * source^power`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shear {
    pub target: usize,
    pub source: usize,
    /// The number of an element of the `Ground`.
    pub coefficient: i64,
    pub power: u32,
}

impl Shear {
    pub fn linear(target: usize, source: usize, coefficient: i64) -> Self {
        Self { target, source, coefficient, power: 1 }
    }

    /// Makes this step the first of the change that has these images.
    fn precede<F: Field>(
        &self,
        images: &mut [Poly<F::Element>],
        factor: Poly<F::Element>,
        field: &F,
    ) {
        let addend = (0..self.power).fold(factor, |f, _| f.times(&images[self.source], field));
        images[self.target] = images[self.target].add(&addend, field);
    }
}

/// Shears that are substituted one after another, then a renaming of the variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Recipe {
    pub shears: Vec<Shear>,
    /// The variables that become the first, the second and so on. Those not listed become 0, so
    /// that a short list restricts the ideal to a subspace.
    pub arrangement: Vec<usize>,
}

impl Recipe {
    pub fn permutation(arrangement: Vec<usize>) -> Self {
        Self { shears: Vec::new(), arrangement }
    }

    /// The same with the variables that are not listed yet after the others, in their order.
    pub fn completed(mut self, variables: usize) -> Self {
        let rest = self.unlisted(variables);
        self.arrangement.extend(rest);
        self
    }

    pub fn unlisted(&self, variables: usize) -> Vec<usize> {
        (0..variables).filter(|i| !self.arrangement.contains(i)).collect()
    }

    /// The restriction to the subspace on which all but the first `count` new variables vanish.
    pub fn truncated(&self, count: usize) -> Self {
        Self { shears: self.shears.clone(), arrangement: self.arrangement[..count].to_vec() }
    }

    /// The images of `variables` variables and then of `parameters` parameters, which stay last.
    pub fn images<F: Field>(
        &self,
        (variables, parameters): (usize, usize),
        element: impl Fn(i64) -> Poly<F::Element>,
        field: &F,
    ) -> Vec<Poly<F::Element>> {
        let size = self.arrangement.len() + parameters;
        let mut images = vec![Poly::zero(size); variables + parameters];
        let listed = self.arrangement.iter().copied().chain(variables..variables + parameters);
        for (new, old) in listed.enumerate() {
            let m = monomial::times_variable(&monomial::one(size), new);
            images[old] = Poly::term(&m, field.one());
        }
        for shear in self.shears.iter().rev() {
            shear.precede(&mut images, element(shear.coefficient), field);
        }
        images
    }

    /// The images of all names of the ring.
    pub fn exact_images(&self, ground: &Ground) -> Vec<Poly> {
        let shape = (ground.variables(), ground.ring.parameters().len());
        self.images(shape, |number| ground.element(number), ground.ring.scalars())
    }

    /// The change of a recipe that lists every variable.
    pub fn to_change(&self, ground: &Ground) -> CoordinateChange {
        let (ring, variables) = (&ground.ring, ground.variables());
        let mut undone: Vec<_> = (0..variables).map(|i| Poly::variable(ring.size(), i)).collect();
        for shear in &self.shears {
            shear.precede(&mut undone, ground.element(-shear.coefficient), ring.scalars());
        }
        let images =
            self.exact_images(ground).into_iter().take(variables).map(|f| ground.reduced(f));
        let inverse = self.arrangement.iter().map(|&old| ground.reduced(undone[old].clone()));
        CoordinateChange::from_inverses(ring, images.collect(), inverse.collect())
    }
}
