//! A finite extension of a field, on the standard monomials of a Groebner basis.

use super::{Fractions, by_dependent_monomial, common_denominator};
use crate::Result;
use crate::arith::{Field, Rational, Scalars};
use crate::groebner::{Algebra, Basis, staircase};
use crate::linalg::{Span, SparseVector, add_multiple};
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

type Vector<B> = SparseVector<<B as Field>::Element>;

/// A leading monomial and the smaller terms that it equals.
type Rule<B> = (Monomial, Vec<(Monomial, <B as Field>::Element)>);

pub(crate) struct Extension<B: Fractions> {
    base: B,
    scalars: Scalars,
    /// The standard monomials, with 1 first.
    monomials: Vec<Monomial>,
    rules: Vec<Rule<B>>,
    /// The normal forms of the monomials met so far.
    forms: Mutex<FxHashMap<Monomial, Arc<Vector<B>>>>,
}

impl<B: Fractions> Extension<B> {
    /// `extended` is the basis of a prime for `Order::over(independent)`.
    pub fn new(base: B, extended: &Basis, independent: &[usize], algebra: Algebra) -> Result<Self> {
        let monomials = staircase::standard_monomials(
            extended.leads(),
            algebra.variables(),
            independent,
            algebra.control(),
        )?;
        let mut rules: Vec<Rule<B>> = Vec::new();
        for (f, lead) in extended.elements().iter().zip(extended.leads()) {
            let lead = monomial::without(lead, independent);
            if rules.iter().all(|(other, _)| !monomial::divides(other, &lead)) {
                let mut terms = by_dependent_monomial(f, independent);
                let scale =
                    base.neg(&base.inv(&base.of(terms.remove(&lead).expect("the leading term"))));
                rules.push((
                    lead,
                    terms.into_iter().map(|(m, c)| (m, base.mul(&scale, &base.of(c)))).collect(),
                ));
            }
        }
        let unit =
            |(index, m): (usize, &Monomial)| (m.clone(), Arc::new(vec![(index, base.one())]));
        let forms = Mutex::new(monomials.iter().enumerate().map(unit).collect());
        Ok(Self { base, scalars: *algebra.scalars(), monomials, rules, forms })
    }

    pub fn degree(&self) -> usize {
        self.monomials.len()
    }

    pub fn into_base(self) -> B {
        self.base
    }

    /// The value of a monomial in the dependent variables.
    pub fn power(&self, m: &[u32]) -> Vector<B> {
        self.form(m).to_vec()
    }

    fn form(&self, m: &[u32]) -> Arc<Vector<B>> {
        let forms = || self.forms.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(form) = forms().get(m) {
            return form.clone();
        }
        let (lead, tail) =
            self.rules.iter().find(|(lead, _)| monomial::divides(lead, m)).expect("a rule");
        let factor = monomial::quotient(m, lead);
        let add = |sum, (term, c): &(Monomial, _)| {
            add_multiple(sum, c, &self.form(&monomial::product(term, &factor)), &self.base)
        };
        let form = Arc::new(tail.iter().fold(Vec::new(), add));
        forms().insert(m.into(), form.clone());
        form
    }
}

impl<B: Fractions> Field for Extension<B> {
    type Element = Vector<B>;

    fn zero(&self) -> Vector<B> {
        Vec::new()
    }

    fn is_zero(&self, a: &Vector<B>) -> bool {
        a.is_empty()
    }

    fn scalar(&self, c: &Rational) -> Vector<B> {
        Some((0, self.base.scalar(c))).filter(|(_, c)| !self.base.is_zero(c)).into_iter().collect()
    }

    fn add(&self, a: &Vector<B>, b: &Vector<B>) -> Vector<B> {
        add_multiple(a.clone(), &self.base.one(), b, &self.base)
    }

    fn neg(&self, a: &Vector<B>) -> Vector<B> {
        a.iter().map(|(index, c)| (*index, self.base.neg(c))).collect()
    }

    fn mul(&self, a: &Vector<B>, b: &Vector<B>) -> Vector<B> {
        let mut product = Vec::new();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut Vector<B>, a: &Vector<B>, b: &Vector<B>) {
        if let ([(0, c)], v) | (v, [(0, c)]) = (&a[..], &b[..]) {
            *sum = add_multiple(std::mem::take(sum), c, v, &self.base);
            return;
        }
        let mut terms = FxHashMap::default();
        for (i, c) in a {
            for (j, d) in b {
                let m = monomial::product(&self.monomials[*i], &self.monomials[*j]);
                self.base.add_product(terms.entry(m).or_insert_with(|| self.base.zero()), c, d);
            }
        }
        for (m, c) in terms.iter().filter(|(_, c)| !self.base.is_zero(c)) {
            *sum = add_multiple(std::mem::take(sum), c, &self.form(m), &self.base);
        }
    }

    /// Finds the first relation among the powers of `a`, which stays within the subfield of `a`.
    fn inv(&self, a: &Vector<B>) -> Vector<B> {
        let size = self.degree();
        let mut span = Span::new(&self.base);
        let mut powers = vec![self.one()];
        loop {
            let exponent = powers.len() - 1;
            let mut row = powers[exponent].clone();
            row.push((size + exponent, self.base.one()));
            let row = span.reduce(row);
            if row[0].0 >= size {
                // The constant term comes first, and is not zero in a field.
                let scale = self.base.neg(&self.base.inv(&row[0].1));
                let add = |sum, (tag, c): &(usize, _)| {
                    add_multiple(
                        sum,
                        &self.base.mul(&scale, c),
                        &powers[tag - size - 1],
                        &self.base,
                    )
                };
                return row[1..].iter().fold(Vec::new(), add);
            }
            span.insert(row);
            powers.push(self.mul(&powers[exponent], a));
        }
    }
}

impl<B: Fractions> Fractions for Extension<B> {
    fn of(&self, f: Poly) -> Vector<B> {
        if f.is_zero() { Vec::new() } else { vec![(0, self.base.of(f))] }
    }

    fn parts(&self, a: &Vector<B>, variables: usize) -> (Poly, Option<Poly>) {
        let fractions = a.iter().map(|(_, c)| self.base.parts(c, variables)).collect();
        let (numerators, denominator) = common_denominator(fractions, &self.scalars);
        let mut sum = Poly::zero(variables);
        for ((index, _), numerator) in a.iter().zip(numerators) {
            numerator
                .shifted(&self.monomials[*index])
                .terms()
                .for_each(|(m, c)| sum.push(m, c.clone()));
        }
        (sum.sorted(), denominator)
    }
}
