//! A finite extension of a field, on the standard monomials of a Groebner basis.

use super::{Fractions, by_dependent_monomial, common_denominator};
use crate::Result;
use crate::arith::{Field, Rational, Scalars};
use crate::groebner::{Algebra, Basis, staircase};
use crate::linalg::{Span, SparseVector, add_multiple};
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::threads::locked;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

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
                let tail = terms.into_iter().map(|(m, c)| (m, base.mul(&scale, &base.of(c))));
                rules.push((lead, tail.filter(|(_, c)| !base.is_zero(c)).collect()));
            }
        }
        let unit =
            |(index, m): (usize, &Monomial)| (m.clone(), Arc::new(vec![(index, base.one())]));
        let forms = Mutex::new(monomials.iter().enumerate().map(unit).collect());
        Ok(Self { base, scalars: *algebra.scalars(), monomials, rules, forms })
    }

    pub fn into_base(self) -> B {
        self.base
    }

    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// The value of a monomial in the dependent variables.
    pub fn power(&self, m: &[u32]) -> Vector<B> {
        self.form(m).to_vec()
    }

    fn embed(&self, c: B::Element) -> Vector<B> {
        if self.base.is_zero(&c) { Vec::new() } else { vec![(0, c)] }
    }

    fn form(&self, m: &[u32]) -> Arc<Vector<B>> {
        let forms = || locked(&self.forms);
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
        self.embed(self.base.scalar(c))
    }

    fn weight(&self, a: &Vector<B>) -> u64 {
        a.iter().map(|(_, c)| self.base.weight(c)).sum()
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
        if let ([(0, total)], [(0, c)], [(0, d)]) = (&mut sum[..], &a[..], &b[..]) {
            self.base.add_product(total, c, d);
            return sum.retain(|(_, total)| !self.base.is_zero(total));
        }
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

    /// Writes 1 as a combination of the multiples of `a`. A zero divisor gets the result 0.
    fn inv(&self, a: &Vector<B>) -> Vector<B> {
        let size = self.degree();
        let mut span = Span::new(&self.base);
        let mut rest = self.one();
        for index in 0..size {
            let mut row = self.mul(a, &vec![(index, self.base.one())]);
            row.push((size + index, self.base.one()));
            span.insert(row);
            rest = span.reduce(rest);
            if rest[0].0 >= size {
                return rest.iter().map(|(tag, c)| (tag - size, self.base.neg(c))).collect();
            }
        }
        self.zero()
    }
}

impl<B: Fractions> Fractions for Extension<B> {
    fn degree(&self) -> usize {
        self.monomials.len()
    }

    fn of(&self, f: Poly) -> Vector<B> {
        self.embed(self.base.of(f))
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
