//! Submodules of a free module, given by generators.

use super::{Poly, Polynomial, Ring};
use crate::{Error, Result};

/// A submodule of `R^rank`. An ideal is a submodule of rank 1.
///
/// Two values are equal when their lists of generators are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Submodule {
    ring: Ring,
    rank: usize,
    generators: Vec<Poly>,
}

impl Submodule {
    /// The submodule that these vectors generate. Each has `rank` entries.
    pub fn new(ring: &Ring, rank: usize, generators: &[Vec<Polynomial>]) -> Result<Self> {
        let vector = |(index, entries): (usize, &Vec<Polynomial>)| {
            let wrong = |what: String| Err(Error::Input(format!("generator {} {what}", index + 1)));
            if entries.len() != rank {
                return wrong(format!("has {} entries, but the rank is {rank}", entries.len()));
            }
            if entries.iter().any(|f| f.ring() != ring) {
                return wrong("belongs to another ring".into());
            }
            Ok(Poly::vector(ring.size(), entries.iter().map(Polynomial::poly)))
        };
        let generators = generators.iter().enumerate().map(vector).collect::<Result<_>>()?;
        Ok(Self::from_polys(ring, rank, generators))
    }

    /// The ideal that these polynomials generate.
    pub fn ideal(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let vectors: Vec<_> = generators.iter().map(|f| vec![f.clone()]).collect();
        Self::new(ring, 1, &vectors)
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The rank of the free module around this submodule.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The generators, each as a list of `rank` entries.
    pub fn generators(&self) -> Vec<Vec<Polynomial>> {
        let entry = |g: &Poly, i| if self.rank == 1 { g.clone() } else { g.entry(i) };
        let entries = |g: &Poly| (0..self.rank).map(|i| self.ring.wrap(entry(g, i))).collect();
        self.generators.iter().map(entries).collect()
    }

    pub(crate) fn from_polys(ring: &Ring, rank: usize, generators: Vec<Poly>) -> Self {
        Self { ring: ring.clone(), rank, generators }
    }

    pub(crate) fn polys(&self) -> &[Poly] {
        &self.generators
    }

    /// The nonzero generators, and the ring's relations at every position.
    pub(crate) fn polys_with_relations(&self) -> Vec<Poly> {
        let relations = Poly::at_each_position(self.ring.relation_polys(), self.rank);
        self.generators.iter().filter(|g| !g.is_zero()).cloned().chain(relations).collect()
    }
}
