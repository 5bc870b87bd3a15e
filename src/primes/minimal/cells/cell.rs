//! A locally closed set: equations, inequations, and the variables solved for so far.

use super::factor::{Factor, Factorizer};
use super::link::Link;
use crate::Result;
use crate::groebner::Algebra;
use crate::poly::{Poly, monomial};
use std::sync::Arc;

#[derive(Clone)]
pub(super) struct Cell {
    /// Each is a product of its factors. Neither these nor `nonzero` involve a solved variable.
    pub equations: Vec<Vec<Factor>>,
    pub nonzero: Vec<Factor>,
    /// A link involves no variable of an earlier one.
    pub chain: Vec<Arc<Link>>,
    /// The factors of the links' initials, as they stood then.
    pub inverted: Vec<Factor>,
    /// No minimal prime whose generic point lies in the cell has a greater codimension.
    pub bound: usize,
}

impl Cell {
    pub fn new(generators: &[Poly], bound: usize, factorizer: &Factorizer) -> Result<Self> {
        let factors = generators.iter().map(|f| factorizer.factors(f.clone()));
        Ok(Self {
            equations: factors.collect::<Result<_>>()?,
            nonzero: Vec::new(),
            chain: Vec::new(),
            inverted: Vec::new(),
            bound,
        })
    }

    /// Drops what the rest implies. The result is `None` if no minimal prime can be left.
    pub fn simplified(mut self) -> Option<Self> {
        for factors in &mut self.equations {
            factors.retain(|f| !self.nonzero.contains(f));
        }
        let size = |factors: &Vec<Factor>| factors.iter().map(|f| f.poly.len()).sum::<usize>();
        self.equations.sort_by_cached_key(|factors| (factors.len(), size(factors)));
        if self.equations.first().is_some_and(Vec::is_empty) {
            return None;
        }
        let mut kept: Vec<(u64, Vec<Factor>)> = Vec::with_capacity(self.equations.len());
        for factors in std::mem::take(&mut self.equations) {
            let mask = factors.iter().fold(0, |mask, f| mask | 1 << (f.hash >> 58));
            let divides = |(bits, divisor): &(u64, Vec<Factor>)| {
                bits & !mask == 0 && divisor.iter().all(|f| factors.contains(f))
            };
            if !kept.iter().any(divides) {
                kept.push((mask, factors));
            }
        }
        self.equations = kept.into_iter().map(|(_, factors)| factors).collect();
        // Krull's principal ideal theorem.
        self.bound = self.bound.min(self.chain.len() + self.equations.len());
        (self.least_codimension() <= self.bound).then_some(self)
    }

    /// Equations with coprime leading monomials form a regular sequence, as do two irreducible ones.
    pub fn least_codimension(&self) -> usize {
        let mut used = Vec::new();
        let is_coprime = |factors: &&Vec<Factor>| {
            let support = || factors.iter().flat_map(|f| monomial::support(f.poly.monomial(0)));
            let is_new = support().all(|i| !used.contains(&i));
            used.extend(support().filter(|_| is_new));
            is_new
        };
        let irreducible = self.equations.iter().filter(|factors| factors.len() == 1).count();
        self.chain.len() + self.equations.iter().filter(is_coprime).count().max(irreducible.min(2))
    }

    /// The parts on which `factor` vanishes, and on which it does not.
    pub fn divided_by(mut self, factor: &Factor) -> [Self; 2] {
        let mut inside = self.clone();
        inside.equations.push(vec![factor.clone()]);
        self.nonzero.push(factor.clone());
        [inside, self]
    }

    /// The parts on which a factor of the initial of `link` vanishes, which is the equation with
    /// this number. `self` becomes the part on which none does.
    pub fn degenerate_parts(
        &mut self,
        equation: usize,
        link: &Link,
        factorizer: &Factorizer,
    ) -> Result<Vec<Self>> {
        let mut parts = Vec::new();
        for factor in factorizer.factors(link.initial.clone())? {
            if !self.nonzero.contains(&factor) {
                let mut part = self.clone();
                part.equations[equation] = vec![factor.clone()];
                part.equations.push(factorizer.factors(link.rest.clone())?);
                parts.push(part);
                self.nonzero.push(factor);
            }
        }
        Ok(parts)
    }

    /// Puts in the solution of a linear equation whose initial is nonzero on the cell.
    pub fn solved(
        mut self,
        equation: usize,
        link: Link,
        factorizer: &Factorizer,
    ) -> Result<Option<Self>> {
        self.equations.remove(equation);
        let image = |factors: &[Factor]| -> Result<Option<Vec<Factor>>> {
            let mut all: Vec<Factor> = Vec::with_capacity(factors.len());
            for f in factors {
                if f.degrees[link.variable] == 0 {
                    all.extend((!all.contains(f)).then(|| f.clone()));
                    continue;
                }
                let value = link.pseudo_remainder(f.poly.clone(), factorizer.algebra)?;
                if value.is_zero() {
                    return Ok(None);
                }
                for part in factorizer.factors(value)? {
                    all.extend((!all.contains(&part)).then_some(part));
                }
            }
            Ok(Some(all))
        };
        let Some(nonzero) = image(&self.nonzero)? else { return Ok(None) };
        let equations = self.equations.iter().filter_map(|factors| image(factors).transpose());
        (self.equations, self.nonzero) = (equations.collect::<Result<_>>()?, nonzero);
        self.append(link, factorizer)?;
        Ok(Some(self))
    }

    pub fn append(&mut self, link: Link, factorizer: &Factorizer) -> Result<()> {
        for factor in factorizer.factors(link.initial.clone())? {
            self.inverted.extend((!self.inverted.contains(&factor)).then_some(factor));
        }
        self.chain.push(Arc::new(link));
        Ok(())
    }

    /// The equations, multiplied out.
    pub fn products(&self, algebra: Algebra) -> Vec<Poly> {
        let times = |product: Poly, f: &Factor| product.mul(&f.poly, algebra.scalars());
        let product =
            |factors: &Vec<Factor>| factors.iter().fold(Poly::one(algebra.variables()), times);
        self.equations.iter().map(product).collect()
    }

    /// The number of terms in the equations.
    pub fn size(&self) -> usize {
        self.equations.iter().flatten().map(|f| f.poly.len()).sum()
    }
}
