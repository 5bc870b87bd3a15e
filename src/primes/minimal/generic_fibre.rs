//! Primality of an ideal of dimension 0 over the rational functions in some variables.
//!
//! The quotient is a field exactly when it has an element whose minimal polynomial is irreducible
//! and of full degree, at least if it is separable. A minimal polynomial that factors splits it, and an
//! inseparable one leads to better variables.

use super::degrees;
use super::finite::Points;
use crate::Result;
use crate::arith::{Field, Random, Rational};
use crate::groebner::{Algebra, Basis, provable, staircase};
use crate::poly::{Order, Poly, monomial};
use crate::primes::Ways;

/// How many sums of two variables are tried on a fibre that no variable splits.
const PAIRS: usize = 10;

/// An element, and the factors of its minimal polynomial.
type Split = (Poly, Vec<(Poly, u32)>);

pub(super) enum Verdict {
    Prime,
    /// Polynomials outside the ideal, a product of whose powers lies in it.
    Factors(Vec<Poly>),
    /// Larger ideals with the same points in all, and whether each is known to be prime.
    Pieces(Vec<(Basis, bool)>),
    /// Other independent variables, over which every component is less inseparable.
    Exchange(Vec<usize>),
    /// Only an exchange with a parameter would help.
    Inseparable,
}

pub(super) struct GenericFibre<'a> {
    algebra: Algebra<'a>,
    ideal: &'a Basis,
    /// The initial ideal over `independent`.
    initial: &'a Basis,
    independent: &'a [usize],
    degree: Option<u128>,
    ways: Ways,
}

impl<'a> GenericFibre<'a> {
    pub fn new(
        algebra: Algebra<'a>,
        ideal: &'a Basis,
        initial: &'a Basis,
        independent: &'a [usize],
        ways: Ways,
    ) -> Self {
        let degree = staircase::count_over(initial.leads(), algebra.variables(), independent);
        Self { algebra, ideal, initial, independent, degree, ways }
    }

    /// The dimension of the quotient over the rational functions, if it is finite.
    pub fn degree(&self) -> Option<u128> {
        self.degree
    }

    /// The ideal must be the contraction of its extension.
    pub fn decide(&self) -> Result<Verdict> {
        if self.degree == Some(1) {
            return Ok(Verdict::Prime);
        }
        let has_parameters = !self.independent.is_empty();
        if self.is_finite()
            && has_parameters
            && self.is_field_by_degrees(self.algebra, self.ideal)?
        {
            return Ok(Verdict::Prime);
        }
        if self.has_fibres_of_a_field()? {
            return Ok(Verdict::Prime);
        }
        let n = self.algebra.variables();
        let is_linear =
            |i: usize| self.ideal.leads().any(|m| monomial::degree(m) == 1 && m[i + 1] == 1);
        let dependent: Vec<_> = (0..n).rev().filter(|i| !self.independent.contains(i)).collect();
        let variables: Vec<_> =
            dependent.iter().filter(|&&i| !(self.independent.is_empty() && is_linear(i))).collect();
        let is_modular = self.algebra.scalars().characteristic() != 0;
        // Each choice is checked, so the seed need not enter, and the work done is always the same.
        let mut random = Random::new(0, 0);
        let mut attempt = 0;
        loop {
            self.algebra.control().step()?;
            let element = match variables.get(attempt) {
                Some(&&i) => Poly::variable(n, i),
                None => self.random_element(&dependent, attempt - variables.len(), &mut random)?,
            };
            let verdict = if self.independent.is_empty() {
                if self.ways.degrees
                    && self.has_the_degrees_of_a_field(&element, attempt, variables.len())?
                {
                    return Ok(Verdict::Prime);
                }
                self.try_on_points(&element)?
            } else if is_modular {
                self.try_by_elimination(&element)?
            } else {
                self.try_on_fibre(&element, attempt, &mut random)?
            };
            if let Some(verdict) = verdict {
                return Ok(verdict);
            }
            attempt += 1;
        }
    }

    /// Linear forms with growing coefficients. Small fields have too few, so there the
    /// coefficients become polynomials or, for points, the element is any at all.
    fn random_element(
        &self,
        dependent: &[usize],
        round: usize,
        random: &mut Random,
    ) -> Result<Poly> {
        let (n, scalars) = (self.algebra.variables(), self.algebra.scalars());
        let mut terms: Vec<_> = dependent.iter().map(|&i| Poly::variable(n, i)).collect();
        if scalars.characteristic() != 0 && round >= 3 {
            let (leads, free) = (self.initial.leads(), self.independent);
            if free.is_empty() {
                let monomials =
                    staircase::standard_monomials(leads, n, free, self.algebra.control())?;
                terms = monomials.iter().map(|m| Poly::one(n).shifted(m)).collect();
            } else {
                let weight = Poly::variable(n, free[random.below(free.len() as u64) as usize]);
                let powers = (0..=round as u32 / 3).map(|e| weight.pow(e, scalars));
                terms = powers
                    .flat_map(|power| terms.iter().map(move |x| x.mul(&power, scalars)))
                    .collect();
            }
        }
        let mut coefficient = || scalars.scalar(&random.within(2 << round.min(20)).into());
        Ok(terms.iter().fold(Poly::zero(n), |sum, term| {
            sum.add(&term.scale(&coefficient(), scalars), scalars)
        }))
    }

    /// Whether the ideal itself has finitely many points.
    fn is_finite(&self) -> bool {
        self.independent.len() == self.algebra.parameters().len()
    }

    fn is_field_by_degrees(&self, algebra: Algebra, ideal: &Basis) -> Result<bool> {
        Ok(self.ways.degrees
            && Points::new(algebra, ideal, self.independent).has_no_factor_of_any_degree(None)?)
    }

    /// The tests modulo primes that may save this attempt, if the first ones try so many `variables`.
    fn has_the_degrees_of_a_field(
        &self,
        element: &Poly,
        attempt: usize,
        variables: usize,
    ) -> Result<bool> {
        let (points, control) =
            (Points::new(self.algebra, self.ideal, &[]), self.algebra.control());
        if attempt < variables {
            return points.has_no_factor_of_any_degree(Some(element));
        }
        // Each variable generates a field, but none the whole quotient.
        Ok(attempt == variables
            && ((!control.may_guess() && points.has_no_factor_of_any_degree(None)?)
                || (!control.certifies() && points.is_a_tower_of_fields()?)))
    }

    fn has_fibres_of_a_field(&self) -> Result<bool> {
        let has_fibres =
            self.algebra.scalars().prime_field().is_some() && !self.independent.is_empty();
        match self.degree.and_then(|degree| usize::try_from(degree).ok()) {
            Some(degree) if has_fibres && self.ways.degrees => {
                let ideal = (self.ideal, &self.leading_polynomials()[..]);
                degrees::has_fibres_of_a_field(self.algebra, ideal, self.independent, degree)
            }
            _ => Ok(false),
        }
    }

    /// Where none of these vanishes, a fibre is like the generic one.
    fn leading_polynomials(&self) -> Vec<Poly> {
        let mut leading = self.initial.leading_polynomials(self.independent);
        leading.extend(self.ideal.leading_polynomials(self.algebra.parameters()));
        leading
    }

    fn is_full(&self, minimal: &Poly) -> bool {
        self.degree == Some(minimal.degree_in(self.algebra.variables()).into())
    }

    fn try_on_points(&self, element: &Poly) -> Result<Option<Verdict>> {
        let factors = Points::new(self.algebra, self.ideal, self.independent).spectrum(element)?;
        if let [(f, 1)] = &factors[..] {
            return Ok(self.is_full(f).then_some(Verdict::Prime));
        }
        let algebra = self.algebra;
        let factors: Vec<_> = factors.into_iter().map(|(f, _)| f).collect();
        let pieces = algebra.parts_by_values(self.ideal, self.independent, element, &factors)?;
        let classify = |(piece, f): (Basis, &Poly)| {
            let degree = staircase::count_over(piece.leads(), piece.variables(), self.independent);
            (piece, degree == Some(f.degree_in(algebra.variables()).into()))
        };
        Ok(Some(Verdict::Pieces(pieces.into_iter().zip(&factors).map(classify).collect())))
    }

    /// One rational fibre proves primality, or tells whether an elimination would be in vain.
    fn try_on_fibre(
        &self,
        element: &Poly,
        attempt: usize,
        random: &mut Random,
    ) -> Result<Option<Verdict>> {
        let (scalars, leading) = (self.algebra.scalars(), self.leading_polynomials());
        let mut bound = 20 << attempt.min(20);
        let point: Vec<(usize, Rational)> = loop {
            let point: Vec<_> =
                self.independent.iter().map(|&i| (i, random.within(bound).into())).collect();
            if leading.iter().all(|f| !f.specialize(&point, scalars).is_zero()) {
                break point;
            }
            bound += 1;
        };
        let equations: Vec<_> =
            self.ideal.elements().iter().map(|f| f.specialize(&point, scalars)).collect();
        let numbers = self.algebra.over(&[]);
        let fibre = numbers.basis(&equations)?;
        if staircase::count_over(fibre.leads(), numbers.variables(), self.independent)
            != self.degree
        {
            return Ok(None);
        }
        if attempt == 0 && self.is_field_by_degrees(numbers, &fibre)? {
            return Ok(Some(Verdict::Prime));
        }
        let points = Points::new(numbers, &fibre, self.independent);
        match &points.spectrum(element)?[..] {
            [(f, 1)] => Ok(self.is_full(f).then_some(Verdict::Prime)),
            factors => self.split_as_on_fibre(&points, element, factors),
        }
    }

    /// `element` splits the `points` of a fibre by these `factors`, but a variable may do so for less.
    /// Short coefficients there stand for low degrees in the independent variables.
    fn split_as_on_fibre(
        &self,
        points: &Points,
        element: &Poly,
        factors: &[(Poly, u32)],
    ) -> Result<Option<Verdict>> {
        let n = self.algebra.variables();
        let mut splits = vec![(element.clone(), factors.to_vec())];
        let dependent = (0..n).rev().filter(|i| !self.independent.contains(i));
        let mut irrational = Vec::new();
        for variable in dependent.map(|i| Poly::variable(n, i)).filter(|x| x != element) {
            let factors = points.spectrum(&variable)?;
            match &factors[..] {
                [(f, 1)] => irrational.extend((f.degree() > 1).then_some(variable)),
                _ => splits.push((variable, factors)),
            }
        }
        if splits.len() == 1 && element.len() > 2 {
            splits.extend(self.split_by_pair(points, &irrational)?);
        }
        let bits = |f: &Poly| f.coefficients().iter().map(|c| c.numerator().bits()).sum::<u64>();
        splits.sort_by_key(|(_, factors)| {
            factors.iter().map(|(f, e)| bits(f) * u64::from(*e).pow(2)).sum::<u64>()
        });
        if self.is_finite() {
            return self.try_on_points(&splits[0].0);
        }
        for (element, factors) in &splits {
            // Such a factor is most likely the same on every fibre.
            let is_fixed = |f: &&Poly| bits(f) <= f.len() as u64;
            if let Some(f) = factors.iter().map(|(f, _)| f).find(is_fixed)
                && let Some(verdict) = self.split_off(self.at_element(f, element))?
            {
                return Ok(Some(verdict));
            }
        }
        self.try_by_elimination(&splits[0].0)
    }

    /// A sum of two `variables` that splits the `points`, and its factors.
    fn split_by_pair(&self, points: &Points, variables: &[Poly]) -> Result<Option<Split>> {
        let pairs = (1..variables.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        for (i, j) in pairs.take(PAIRS) {
            let sum = variables[i].add(&variables[j], self.algebra.scalars());
            let factors = points.spectrum(&sum)?;
            if !matches!(factors[..], [(_, 1)]) {
                return Ok(Some((sum, factors)));
            }
        }
        Ok(None)
    }

    /// The parts on which `f` does not and does vanish, if it is a zero divisor outside the ideal.
    fn split_off(&self, f: Poly) -> Result<Option<Verdict>> {
        let (algebra, f) = (self.algebra, [f]);
        if algebra.contains(self.ideal, &f)? {
            return Ok(None);
        }
        let outside = algebra.saturate_by_each(self.ideal, 1, &f)?;
        if outside == *self.ideal {
            return Ok(None);
        }
        Ok(Some(Verdict::Pieces(vec![(outside, false), (algebra.sum(self.ideal, &f)?, false)])))
    }

    /// The value of `f` when its new last variable is `element`.
    fn at_element(&self, f: &Poly, element: &Poly) -> Poly {
        let (n, scalars) = (self.algebra.variables(), self.algebra.scalars());
        let images: Vec<_> =
            (0..n).map(|i| Poly::variable(n, i)).chain([element.clone()]).collect();
        f.substitute(&images, scalars).primitive(scalars)
    }

    fn try_by_elimination(&self, element: &Poly) -> Result<Option<Verdict>> {
        let (n, scalars) = (self.algebra.variables(), self.algebra.scalars());
        let mut graph: Vec<_> =
            self.ideal.elements().iter().map(|f| f.with_variables(n + 1)).collect();
        graph.push(Poly::variable(n + 1, n).sub(&element.with_variables(n + 1), scalars));
        let dependent: Vec<_> = (0..n).filter(|i| !self.independent.contains(i)).collect();
        let algebra = self.algebra;
        let image = provable!(algebra.lift(|engine| {
            let graph = engine.groebner(&Order::grevlex(n + 1), &[], &engine.polys(&graph))?;
            engine.eliminate(&graph, &dependent)
        }))?;
        // The ideal is unmixed, so its image is a hypersurface.
        let factors = image.elements()[0].factor(scalars, algebra.control())?;
        if let [(f, 1)] = &factors[..] {
            if self.is_full(f) {
                return Ok(Some(Verdict::Prime));
            }
            return Ok(self.exchange(f, element));
        }
        let values = factors.iter().map(|(f, _)| self.at_element(f, element));
        Ok(Some(Verdict::Factors(values.collect())))
    }

    /// Swaps an inseparable variable with one in which its irreducible `equation` is separable.
    /// Prime fields are perfect, so there is one (MacLane's exchange).
    fn exchange(&self, equation: &Poly, element: &Poly) -> Option<Verdict> {
        let n = self.algebra.variables();
        let is_separable = |i: usize| !equation.derivative(i, self.algebra.scalars()).is_zero();
        let variable = (0..n).find(|&i| *element == Poly::variable(n, i) && !is_separable(n))?;
        let mut independent = self.independent.to_vec();
        let is_variable = |i: &usize| !self.algebra.parameters().contains(i);
        let Some(place) = independent.iter_mut().find(|i| is_variable(i) && is_separable(**i))
        else {
            return Some(Verdict::Inseparable);
        };
        *place = variable;
        independent.sort_unstable();
        Some(Verdict::Exchange(independent))
    }
}
