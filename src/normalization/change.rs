//! Automorphisms of a polynomial ring.

use super::ground::Ground;
use super::substitute::substitute;
use crate::arith::Field;
use crate::poly::{Poly, monomial};
use crate::{Control, Error, Polynomial, Result, Ring, Submodule};

/// An automorphism of a ring that fixes its field of coefficients, together with its inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CoordinateChange {
    ring: Ring,
    images: Vec<Poly>,
    inverse: Vec<Poly>,
}

impl CoordinateChange {
    pub(super) fn from_inverses(ring: &Ring, images: Vec<Poly>, inverse: Vec<Poly>) -> Self {
        Self { ring: ring.clone(), images, inverse }
    }

    /// The change that sends each variable to its image, of degree 1 in the variables.
    ///
    /// It must be invertible, and neither it nor its inverse may need a parameter as denominator.
    pub fn linear(ring: &Ring, images: &[Polynomial], control: &Control) -> Result<Self> {
        let (n, size) = (ring.variables().len(), ring.size());
        if images.len() != n {
            let count = images.len();
            return Err(Error::Input(format!("there are {count} images for {n} variables")));
        }
        if let Some(i) = images.iter().position(|f| f.ring() != ring || !is_linear(f.poly(), n)) {
            let name = &ring.variables()[i];
            return Err(Error::Input(format!(
                "the image of {name} is not a linear polynomial of the same ring"
            )));
        }
        let images: Vec<Poly> = images.iter().map(|f| f.poly().clone()).collect();
        control.run(|| {
            // The basis of the graph, in the variables x, y and the parameters, solves
            // y = image(x) for x. The relations are checked to define a field first.
            let scalars = ring.scalars();
            let relations = Ground::new(ring, control)?.relations.into_elements();
            let spread = |f: &Poly| {
                f.map_monomials(size + n, |m, image| {
                    image[..=n].copy_from_slice(&m[..=n]);
                    image[2 * n + 1..].copy_from_slice(&m[n + 1..]);
                    true
                })
            };
            let equation = |(i, f)| spread(f).sub(&Poly::variable(size + n, n + i), scalars);
            let graph = images.iter().enumerate().map(equation).chain(relations.iter().map(spread));
            let basis = crate::groebner::Algebra::new(size + n, *scalars, control)
                .basis_for(&super::ground::field_order(n, size + n), &graph.collect::<Vec<_>>())?;
            let solved = |i: usize| {
                let x = monomial::times_variable(&monomial::one(size + n), i);
                let index = basis.leads().position(|lead| *lead == *x)?;
                let factor = scalars.neg(&scalars.inv(basis.leading_coefficient(index)));
                let tail = basis.elements()[index].map_monomials(size, |m, image| {
                    image[1..].copy_from_slice(&m[n + 1..]);
                    *m != *x
                });
                let is_solved = (0..n).all(|j| j == i || !basis.elements()[index].involves(j));
                is_solved.then(|| tail.scale(&factor, scalars))
            };
            let inverse = (0..n).map(solved).collect::<Option<_>>().ok_or_else(|| {
                Error::Input("the images have no inverse that is free of denominators".into())
            })?;
            Ok(Self::from_inverses(ring, images.clone(), inverse))
        })
    }

    /// The ring that is changed.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The polynomial that replaces each variable.
    pub fn images(&self) -> Vec<Polynomial> {
        self.images.iter().map(|f| self.ring.wrap(f.clone())).collect()
    }

    /// The change that undoes this one.
    pub fn inverse(&self) -> Self {
        Self::from_inverses(&self.ring, self.inverse.clone(), self.images.clone())
    }

    /// Whether every image has degree 1 in the variables.
    pub fn is_linear(&self) -> bool {
        self.images.iter().all(|f| is_linear(f, self.images.len()))
    }

    /// The number of terms in all images; that of the variables, for a permutation.
    pub fn terms(&self) -> usize {
        self.images.iter().map(Poly::len).sum()
    }

    /// The image of an ideal or a submodule: each generator with the images substituted.
    pub fn apply(&self, module: &Submodule, control: &Control) -> Result<Submodule> {
        self.check_ring(module.ring())?;
        control.run(|| {
            let moved =
                self.substitute(module.polys(), &Ground::new(&self.ring, control)?, control)?;
            Ok(Submodule::from_polys(&self.ring, module.rank(), moved))
        })
    }

    pub(super) fn check_ring(&self, ring: &Ring) -> Result<()> {
        match *ring == self.ring {
            true => Ok(()),
            false => Err(Error::Input("the change of coordinates belongs to another ring".into())),
        }
    }

    pub(super) fn inverse_polys(&self) -> &[Poly] {
        &self.inverse
    }

    pub(super) fn substitute(
        &self,
        polys: &[Poly],
        ground: &Ground,
        control: &Control,
    ) -> Result<Vec<Poly>> {
        let parameters = self.ring.parameter_indices().map(|i| Poly::variable(self.ring.size(), i));
        let images: Vec<_> = self.images.iter().cloned().chain(parameters).collect();
        let moved = substitute(polys, &images, self.ring.size(), self.ring.scalars(), control)?;
        Ok(moved.into_iter().map(|f| ground.reduced(f)).collect())
    }
}

fn is_linear(f: &Poly, variables: usize) -> bool {
    f.monomials().all(|m| monomial::degree(&m[..=variables]) <= 1)
}
