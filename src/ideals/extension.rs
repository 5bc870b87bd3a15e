//! A ring's field with one more algebraic number.

use crate::groebner::Algebra;
use crate::poly::{Order, Poly};
use crate::{Control, Polynomial, Prime, Result, Ring, Submodule};

pub(super) struct Extension {
    /// The same variables, with the number as the last parameter.
    pub ring: Ring,
    /// In the names of `ring`.
    minimal: Poly,
}

/// The first of a, b, ..., z, a1, b1, ... that the ring does not have.
pub(crate) fn unused_name(ring: &Ring) -> String {
    let numbers = std::iter::once(String::new()).chain((1..).map(|n: usize| n.to_string()));
    let mut names = numbers.flat_map(|n| ('a'..='z').map(move |letter| format!("{letter}{n}")));
    names.find(|name| !ring.names().contains(name)).expect("endless names")
}

impl Extension {
    /// Adjoins `numerator / denominator` modulo `prime` to the field that `over` is defined over.
    /// These polynomials are in the names of its ring, and perhaps further ones.
    pub fn by(
        (numerator, denominator): (&Poly, &Poly),
        prime: &[Poly],
        over: &Prime,
        control: &Control,
    ) -> Result<Self> {
        let base = over.ring();
        let (last, size, scalars) = (numerator.variables(), base.size(), base.scalars());
        let wide = |f: &Poly| f.with_variables(last + 1);
        let product = Poly::variable(last + 1, last).mul(&wide(denominator), scalars);
        let equation = product.sub(&wide(numerator), scalars);
        let algebra = Algebra::new(last + 1, *scalars, control).over(over.free_parameters());
        let graph = algebra.basis(&prime.iter().map(wide).chain([equation]).collect::<Vec<_>>())?;
        let poles = Vec::from_iter((!denominator.is_constant()).then(|| wide(denominator)));
        let graph = algebra.saturate_by_each(&graph, 1, &poles)?;
        let others: Vec<_> = (0..last).filter(|i| !base.parameter_indices().contains(i)).collect();
        let image = algebra.contraction(&algebra.eliminate(&graph, &others)?, 1)?;
        let order = Order::over(last + 1, &Vec::from_iter(0..last));
        let image = algebra.over(&[]).reorder(&image, &order)?;

        let narrow = |f: &Poly| {
            f.map_monomials(size + 1, |m, image| {
                image[..=size].copy_from_slice(&m[..=size]);
                image[size + 1] = m[last + 1];
                true
            })
        };
        let relations: Vec<_> = image.elements().iter().map(narrow).collect();
        let minimal =
            relations.iter().find(|f| f.involves(size)).expect("an algebraic number").clone();
        let parameters = [base.parameters(), &[unused_name(base)]].concat();
        let free = Ring::over(*scalars, base.variables(), &parameters)?;
        let relations: Vec<_> = relations.into_iter().map(|f| free.wrap(f)).collect();
        Ok(Self { ring: free.with_relations(&relations)?, minimal })
    }

    fn index(&self) -> usize {
        self.ring.size() - 1
    }

    pub fn degree(&self) -> usize {
        self.minimal.degree_in(self.index()) as usize
    }

    pub fn is_separable(&self) -> bool {
        !self.minimal.derivative(self.index(), self.ring.scalars()).is_zero()
    }

    pub fn number(&self) -> Poly {
        Poly::variable(self.ring.size(), self.index())
    }

    /// The ideal that polynomials of the base generate here.
    pub fn ideal<'a>(&self, generators: impl IntoIterator<Item = &'a Poly>) -> Submodule {
        let generators = generators.into_iter().map(|f| f.with_variables(self.ring.size()));
        Submodule::from_polys(&self.ring, 1, generators.collect())
    }

    pub fn minimal_polynomial(&self, base: &Ring) -> Result<Polynomial> {
        in_one_variable(&self.minimal, base)
    }
}

/// `f`, which is in the parameters of `base` and one last name, with that name as its variable.
pub(super) fn in_one_variable(f: &Poly, base: &Ring) -> Result<Polynomial> {
    let (first, size) = (base.variables().len(), base.size());
    let moved = |f: &Poly| {
        f.with_variables(size + 1).map_monomials(size - first + 1, |m, image| {
            image[1] = m[size + 1];
            image[2..].copy_from_slice(&m[first + 1..=size]);
            true
        })
    };
    let free = Ring::over(*base.scalars(), &[unused_name(base)], base.parameters())?;
    let relations: Vec<_> = base.relation_polys().iter().map(|f| free.wrap(moved(f))).collect();
    Ok(free.with_relations(&relations)?.wrap(moved(f)))
}
