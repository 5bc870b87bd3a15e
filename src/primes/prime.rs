//! A prime ideal, with a choice of independent variables.

use crate::groebner::{Algebra, Basis, staircase};
use crate::poly::{Order, Poly, monomial};
use crate::{Control, Error, Polynomial, Result, Ring};
use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

/// An ideal that is known to be prime.
#[derive(Clone, Debug)]
pub struct Prime {
    ring: Ring,
    /// The reduced grevlex basis over the field of the free parameters.
    basis: Basis,
    /// That of the contraction to the ring in which they are variables, once it was asked for.
    contraction: Arc<OnceLock<Basis>>,
    independent: Vec<usize>,
    /// A transcendence basis of the field of coefficients.
    free_parameters: Vec<usize>,
}

impl PartialEq for Prime {
    fn eq(&self, other: &Self) -> bool {
        (&self.ring, &self.basis, &self.independent)
            == (&other.ring, &other.basis, &other.independent)
    }
}

impl Eq for Prime {}

/// How many sets of independent variables are compared.
const CANDIDATE_SETS: usize = 24;

/// The largest independent sets that the leading monomials of an ideal show.
/// Those over which the ideal promises the least degree come first.
pub(super) fn independent_sets(basis: &Basis) -> Vec<Vec<usize>> {
    let leads = basis.leads();
    if leads.clone().all(|m| monomial::degree(m) == 1) {
        return vec![
            (0..basis.variables()).filter(|i| leads.clone().all(|m| m[i + 1] == 0)).collect(),
        ];
    }
    let mut sets = staircase::independent_sets(leads.clone(), basis.variables(), CANDIDATE_SETS);
    sets.sort_by_cached_key(|set| staircase::count_over(leads.clone(), basis.variables(), set));
    sets
}

impl Prime {
    /// `basis` is known to be prime over the field of `free_parameters`.
    pub(super) fn new(ring: &Ring, basis: Basis, free_parameters: &[usize]) -> Self {
        let mut independent = independent_sets(&basis).swap_remove(0);
        independent.retain(|i| !free_parameters.contains(i));
        let (contraction, free_parameters) = (Arc::default(), free_parameters.to_vec());
        Self { ring: ring.clone(), basis, contraction, independent, free_parameters }
    }

    /// The same prime with the caller's choice of independent variables, which is checked.
    pub(crate) fn with_independent(&self, variables: &[usize], algebra: Algebra) -> Result<Self> {
        let names = self.ring.variables();
        if let Some(index) = variables.iter().find(|&&i| i >= names.len()) {
            return Err(Error::Input(format!(
                "independent variable {index} does not exist; the ring has {} variables",
                names.len()
            )));
        }
        let mut independent = variables.to_vec();
        independent.sort_unstable();
        independent.dedup();
        let chosen = Self { independent, ..self.clone() };
        let free = chosen.transcendence_basis();
        let (initial, _) = algebra.over(&self.free_parameters).initial_over(&self.basis, &free)?;
        if matches!(staircase::count_over(initial.leads(), self.ring.size(), &free), Some(1..)) {
            return Ok(chosen);
        }
        let list = |set: &[usize]| set.iter().map(|&i| &*names[i]).collect::<Vec<_>>().join(", ");
        Err(Error::Input(format!(
            "{{{}}} is not a maximal set of independent variables for a prime of dimension {}; {{{}}} is one",
            list(&chosen.independent),
            self.dimension(),
            list(&self.independent)
        )))
    }

    /// Whether `other` is a subset of this prime.
    pub(crate) fn contains(&self, other: &Self, algebra: Algebra) -> Result<bool> {
        if other.dimension() <= self.dimension() {
            return Ok(other.basis == self.basis);
        }
        Ok(self.basis.has_leads_of(&other.basis)
            && algebra.over(&self.free_parameters).contains(&self.basis, other.basis.elements())?)
    }

    /// Whether `f` lies in it, by exact arithmetic.
    pub(crate) fn has_element(&self, f: &Poly, control: &Control) -> Result<bool> {
        if self.free_parameters.is_empty() {
            return Ok(self.basis.normal_form(f, self.ring.scalars()).is_zero());
        }
        let exact = control.clone().with_certification(true);
        self.algebra(&exact).contains(&self.basis, std::slice::from_ref(f))
    }

    /// The remainder of `f` on division by the generators, in which parameters count as variables.
    /// With free parameters, that of an element need not be zero.
    pub(crate) fn remainder(&self, f: &Poly) -> Poly {
        let (order, generators) = (Order::grevlex(f.variables()), self.basis.elements().to_vec());
        Basis::from_reduced(order, generators).normal_form(f, self.ring.scalars())
    }

    /// Its ring, over the field of the free parameters.
    pub(crate) fn algebra<'a>(&'a self, control: &'a Control) -> Algebra<'a> {
        Algebra::of(&self.ring, control).over(&self.free_parameters)
    }

    /// The canonical order of a list of primes: by descending dimension, then the simplest first.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        let size = |f: &&Poly| (f.degree(), f.len());
        other.dimension().cmp(&self.dimension()).then_with(|| {
            let (f, g) = (self.sorted_elements(), other.sorted_elements());
            f.iter().map(size).cmp(g.iter().map(size)).then_with(|| g.cmp(&f))
        })
    }

    pub(crate) fn sort(primes: &mut [Self]) {
        primes.sort_by(Self::compare);
    }

    /// The ring that this is an ideal of.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Generators with coprime integer coefficients. They are the reduced grevlex basis over the
    /// field of the free parameters, without denominators. The zero ideal has none.
    pub fn generators(&self) -> Vec<Polynomial> {
        let has_variable = |f: &&Poly| (0..self.ring.variables().len()).any(|i| f.involves(i));
        self.sorted_elements()
            .into_iter()
            .filter(has_variable)
            .map(|f| self.ring.wrap(f.clone()))
            .collect()
    }

    /// Names it in a message, by its generators if they are short.
    pub(crate) fn in_words(&self) -> String {
        let generators: Vec<_> = self.generators().iter().map(ToString::to_string).collect();
        match generators.join(", ") {
            list if list.is_empty() => "the prime (0)".into(),
            list if list.len() <= 100 => format!("the prime ({list})"),
            _ => format!("a prime of dimension {}", self.dimension()),
        }
    }

    /// By ascending first term, in which the parameters count.
    fn sorted_elements(&self) -> Vec<&Poly> {
        let mut elements: Vec<_> = self.basis.elements().iter().collect();
        if !self.free_parameters.is_empty() {
            elements.sort_by(|f, g| monomial::grevlex(f.monomial(0), g.monomial(0)));
        }
        elements
    }

    /// The Krull dimension of the quotient ring.
    pub fn dimension(&self) -> usize {
        self.independent.len()
    }

    /// The indices of a maximal set of variables that are independent modulo this prime, ascending.
    pub fn independent(&self) -> &[usize] {
        &self.independent
    }

    /// The reduced grevlex basis over the free parameters, relations among the others included.
    pub(crate) fn generic_basis(&self) -> &Basis {
        &self.basis
    }

    pub(crate) fn free_parameters(&self) -> &[usize] {
        &self.free_parameters
    }

    /// The reduced grevlex basis in all the ring's names. With parameters it can be costly.
    pub(crate) fn contract(&self, algebra: Algebra) -> Result<&Basis> {
        if self.free_parameters.is_empty() {
            return Ok(&self.basis);
        }
        if let Some(basis) = self.contraction.get() {
            return Ok(basis);
        }
        let basis = algebra.over(&self.free_parameters).contraction(&self.basis, 1)?;
        Ok(self.contraction.get_or_init(|| basis))
    }

    /// What `contract` returns. Call that first, or the work is done here and cannot be stopped.
    pub(crate) fn basis(&self) -> &Basis {
        let control = || Control::new().with_threads(1).with_certification(true);
        match self.contraction.get() {
            Some(basis) => basis,
            None if self.free_parameters.is_empty() => &self.basis,
            None => control()
                .run(|| self.contract(Algebra::of(&self.ring, &control())))
                .expect("memory for the contraction of a prime"),
        }
    }

    /// The variables that its operators differentiate by.
    pub(crate) fn moving_variables(&self) -> Vec<usize> {
        (0..self.ring.variables().len()).filter(|i| !self.independent.contains(i)).collect()
    }

    /// There an exact computation is as quick as any test modulo a prime.
    pub(crate) fn is_rational_point(&self) -> bool {
        let basis = self.basis.elements();
        basis.len() == self.ring.size() && basis.iter().all(|f| f.degree() == 1)
    }

    /// A transcendence basis of the residue field: independent variables, then free parameters.
    pub(crate) fn transcendence_basis(&self) -> Vec<usize> {
        [&self.independent[..], &self.free_parameters].concat()
    }
}
