//! Irreducible polynomials that cells share, and a memory of factorizations.

use crate::groebner::Algebra;
use crate::poly::Poly;
use crate::threads::locked;
use crate::{Error, Result};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;
use std::sync::{Arc, Mutex};

/// What a call to the factorizer counts for, and each term in it.
const CALL: u64 = 200;
const TERM: u64 = 50;

/// The factorizer cannot be stopped, and the winner of a race would have to wait for it.
const HIGHEST_DEGREE: u64 = 150;

#[derive(PartialEq, Eq)]
pub(super) struct Irreducible {
    /// It comes first, so that most comparisons end with it.
    pub hash: u64,
    /// The degree in each name.
    pub degrees: Vec<u32>,
    pub poly: Poly,
}

pub(super) type Factor = Arc<Irreducible>;

pub(super) struct Factorizer<'a> {
    pub algebra: Algebra<'a>,
    known: Mutex<FxHashMap<Poly, Vec<Factor>>>,
}

impl<'a> Factorizer<'a> {
    pub fn new(algebra: Algebra<'a>) -> Self {
        Self { algebra, known: Mutex::default() }
    }

    /// The distinct factors of a nonzero polynomial that are no units.
    pub fn factors(&self, f: Poly) -> Result<Vec<Factor>> {
        self.algebra.control().spend(CALL + TERM * f.len() as u64)?;
        if self.algebra.degree(&f) == 0 {
            return Ok(Vec::new());
        }
        if f.degree() > HIGHEST_DEGREE && f.len() > 1 {
            return Err(Error::Unsupported("an equation is too large to factor in passing".into()));
        }
        let f = f.primitive(self.algebra.scalars());
        let known = || locked(&self.known);
        if let Some(factors) = known().get(&f) {
            return Ok(factors.clone());
        }
        let share = |poly: Poly| {
            let degrees = (0..poly.variables()).map(|i| poly.degree_in(i)).collect();
            Arc::new(Irreducible { hash: FxBuildHasher.hash_one(&poly), degrees, poly })
        };
        let factors: Vec<_> = self.algebra.factors(&f)?.into_iter().map(share).collect();
        known().insert(f, factors.clone());
        Ok(factors)
    }
}
