//! A Groebner basis of the primary component at the origin, over the residue field.
//!
//! It is the input of forward and backward reduction. The residue field holds the rational
//! functions of the independent variables, so no power of them need clear a leading coefficient,
//! as it must in Damiano, Sabadini and Struppa's Algorithm 4.5.

use super::neighbourhood::Neighbourhood;
use crate::arith::Field;
use crate::poly::monomial::{self, Monomial, divides};
use crate::primes::local::residue::Fractions;
use crate::primes::local::space;
use crate::{Control, Result};
use std::collections::{BTreeMap, BTreeSet};

/// A monomial in the order on derivatives.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Ordered(pub Monomial);

impl Ord for Ordered {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        space::compare(&self.0, &other.0)
    }
}

impl PartialOrd for Ordered {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// A polynomial, whose terms may be zero.
pub(super) type Terms<E> = BTreeMap<Ordered, E>;

/// A leading monomial and the smaller terms that it is rewritten to.
pub(super) struct Rule<E> {
    pub lead: Monomial,
    pub tail: Vec<(Monomial, E)>,
}

pub(super) struct Rewriting<'a, F: Field> {
    field: &'a F,
    control: &'a Control,
    pub rules: Vec<Rule<F::Element>>,
    /// The monomials that no rule rewrites, in ascending order.
    pub residual: Vec<Monomial>,
}

impl<'a, F: Fractions> Rewriting<'a, F> {
    /// Powers of the local coordinates remove the other components. They are high enough once the
    /// residual monomials are as many as the multiplicity.
    pub fn of_component(near: &mut Neighbourhood<'a, F>) -> Result<Self> {
        let (multiplicity, mut exponent) = (near.multiplicity()?, 1);
        loop {
            let (field, control) = (near.field, near.control);
            let mut basis = Self { field, control, rules: Vec::new(), residual: Vec::new() };
            for (mut unit, j) in
                near.units().iter().flat_map(|m| near.variables.iter().map(|j| (m.clone(), j)))
            {
                unit[j + 1] = exponent;
                basis.rules.push(Rule { lead: unit, tail: Vec::new() });
            }
            let series = near.series(u64::from(exponent - 1) * near.variables.len() as u64)?;
            let terms = |f: &space::Expansion<F::Element>| {
                f.iter().map(|(m, c)| (Ordered(m.clone()), c.clone())).collect()
            };
            basis.complete(series.iter().map(terms).collect())?;
            let mut level = near.units();
            while !level.is_empty() {
                level.retain(|m| basis.rule_for(m).is_none());
                basis.residual.extend_from_slice(&level);
                level = space::raised(&level, &near.variables);
            }
            if basis.residual.len() == multiplicity {
                return Ok(basis);
            }
            exponent += exponent.div_ceil(2);
        }
    }

    /// The number of the one rule that rewrites `m`: one to zero, or else the latest that applies.
    pub fn rule_for(&self, m: &[u32]) -> Option<usize> {
        let applies = |rule: &Rule<_>| divides(&rule.lead, m);
        let to_zero = self.rules.iter().position(|rule| rule.tail.is_empty() && applies(rule));
        to_zero.or_else(|| self.rules.iter().rposition(applies))
    }

    /// The normal form, from the greatest term to the least.
    pub fn normal_form(&self, mut f: Terms<F::Element>) -> Result<Vec<(Monomial, F::Element)>> {
        let mut form = Vec::new();
        while let Some((Ordered(m), c)) = f.pop_last() {
            self.control.check()?;
            match self.rule_for(&m) {
                _ if self.field.is_zero(&c) => {}
                Some(rule) => self.rewrite(&m, &c, rule, &mut f),
                None => form.push((m, c)),
            }
        }
        Ok(form)
    }

    /// Adds to `sum` what a rule makes of the term `c m`.
    fn rewrite(&self, m: &[u32], c: &F::Element, rule: usize, sum: &mut Terms<F::Element>) {
        let factor = monomial::quotient(m, &self.rules[rule].lead);
        for (term, d) in &self.rules[rule].tail {
            let entry = sum.entry(Ordered(monomial::product(term, &factor)));
            self.field.add_product(entry.or_insert_with(|| self.field.zero()), c, d);
        }
    }

    /// Buchberger's algorithm with his chain criterion. The rules so far are monomials.
    fn complete(&mut self, mut generators: Vec<Terms<F::Element>>) -> Result<()> {
        let mut pairs: BTreeSet<(Ordered, usize, usize)> = BTreeSet::new();
        generators.reverse();
        loop {
            let mut f = Terms::new();
            if let Some(generator) = generators.pop() {
                f = generator;
            } else if let Some((Ordered(lcm), i, j)) = pairs.pop_first() {
                let is_between = |k: &Rule<_>| {
                    let is_lower = |i: usize| monomial::lcm(&self.rules[i].lead, &k.lead) != lcm;
                    divides(&k.lead, &lcm) && is_lower(i) && is_lower(j)
                };
                if !self.rules.iter().any(is_between) {
                    self.rewrite(&lcm, &self.field.one(), i, &mut f);
                    self.rewrite(&lcm, &self.field.neg(&self.field.one()), j, &mut f);
                }
            } else {
                return Ok(());
            }
            let mut terms = self.normal_form(f)?.into_iter();
            let Some((lead, c)) = terms.next() else { continue };
            self.control.step()?;
            let scale = self.field.neg(&self.field.inv(&c));
            for (i, rule) in
                self.rules.iter().enumerate().filter(|(_, rule)| rule.lead[0] == lead[0])
            {
                pairs.insert((Ordered(monomial::lcm(&rule.lead, &lead)), i, self.rules.len()));
            }
            let tail = terms.map(|(m, c)| (m, self.field.mul(&c, &scale))).collect();
            self.rules.push(Rule { lead, tail });
        }
    }
}
