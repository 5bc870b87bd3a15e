//! Whether the variety of a prime is a union of affine-linear spaces, and which.
//!
//! Such spaces are conjugate, so all are graphs over the same independent variables. Putting a
//! graph with unknown coefficients into the prime gives equations for those coefficients: a chart
//! of the Fano scheme. It is empty, or else one reduced point whose residue field is the field of
//! definition of a space.

use super::constants::{Constants, Number, Q};
use crate::arith::{Field, Integer, Rational};
use crate::groebner::{Algebra, Basis, staircase};
use crate::poly::{Order, Poly, monomial};
use crate::primes::Presentation;
use crate::primes::local::residue::by_dependent_monomial;
use crate::{Control, Error, Prime, Result};

/// What the root of the constants is.
pub(super) enum Root {
    /// There is one space, and no root.
    None,
    /// A square root of this polynomial in the parameters.
    Square(Poly),
    /// A root of this polynomial, of degree 3 or more.
    Of(Poly),
}

/// The spaces `offset + span(directions)`, one for each value of the root.
pub(super) struct Spaces {
    pub field: Constants,
    pub root: Root,
    pub independent: Vec<usize>,
    pub offset: Vec<Number>,
    /// One for each independent variable, without denominators.
    pub directions: Vec<Vec<Number>>,
}

/// Its variables are the parameters, the root, and the coefficients of each dependent variable.
struct Chart<'a> {
    equations: Vec<Poly>,
    parameters: usize,
    free: Vec<usize>,
    algebra: Algebra<'a>,
}

impl Spaces {
    pub fn of(prime: &Prime, module: &Presentation) -> Result<Option<Self>> {
        let (n, dimension) = (module.ring.variables().len(), prime.dimension());
        let independent = earliest_independent(prime, module)?;
        let is_plain = |f: &Poly| f.monomials().all(|m| monomial::degree(&m[..=n]) <= 1);
        if dimension > 0 && !prime.basis().elements().iter().all(is_plain) {
            let line = Chart::new(prime, module, &independent, true);
            let (order, algebra) = (Order::grevlex(line.algebra.variables()), line.algebra);
            let basis = algebra.guess(|e| e.groebner(&order, &[], &e.polys(&line.equations)))?;
            if basis.is_whole(1) {
                return Ok(None);
            }
        }
        let chart = Chart::new(prime, module, &independent, false);
        let Some((basis, root)) = chart.solve()? else { return Ok(None) };
        let field = Constants::new(&basis, chart.parameters, &chart.free, chart.algebra)?;
        let mut rows = vec![vec![field.zero(); n]; dimension + 1];
        independent.iter().enumerate().for_each(|(k, &i)| rows[k + 1][i] = field.one());
        let mut next = chart.parameters;
        for i in (0..n).filter(|i| !independent.contains(i)) {
            for row in &mut rows {
                next += 1;
                row[i] = field.variable(next);
            }
        }
        let offset = rows.remove(0);
        let cleared = |row: &Vec<Number>| {
            let factor = field.primitive_factor(row.iter());
            row.iter().map(|a| field.mul(a, &factor)).collect()
        };
        let directions = rows.iter().map(cleared).collect();
        Ok(Some(Self { field, root, independent, offset, directions }))
    }

    pub fn count(&self) -> usize {
        match &self.root {
            Root::None => 1,
            Root::Square(_) => 2,
            Root::Of(f) => f.degree_in(self.field.root()) as usize,
        }
    }
}

/// Independent variables that come early, so that a wave is a function of `x - c*t`.
fn earliest_independent(prime: &Prime, module: &Presentation) -> Result<Vec<usize>> {
    let (size, free) = (module.ring.size(), &module.free_parameters);
    if prime.dimension() == 0 {
        return Ok(Vec::new());
    }
    let backwards = (0..size).rev().filter(|i| !free.contains(i)).collect();
    let order = Order::blocks(vec![backwards, free.clone()]);
    let basis = module.algebra.reorder(prime.basis(), &order)?;
    let leads: Vec<_> = basis.leads().map(|m| monomial::without(m, free)).collect();
    let sets = staircase::independent_sets(leads.iter().map(|m| &**m), size, 64);
    let mut earliest = sets.into_iter().min().expect("a prime is not the unit ideal");
    earliest.retain(|i| !free.contains(i));
    Ok(earliest)
}

impl<'a> Chart<'a> {
    /// With `on_line`, the far smaller chart of the lines above a random line, for random
    /// parameters. Should that choice be unlucky, the component is still written as an integral.
    fn new(prime: &Prime, module: &Presentation<'a>, independent: &[usize], on_line: bool) -> Self {
        let (n, parameters) = (module.ring.variables().len(), module.ring.parameters().len());
        let steps = if on_line { 1 } else { independent.len() };
        let size = parameters + 1 + (n - independent.len()) * (steps + 1);
        let variable = |i| Poly::variable(size + steps, i);
        let control = module.algebra.control();
        let mut random = control.random(0x6c69_6e65);
        let mut number =
            || Poly::constant(size + steps, Rational::from(random.below(1 << 28) as i64 + 1), Q);
        let mut next = parameters + 1;
        let mut image = |i: usize| match independent.iter().position(|&j| j == i) {
            Some(_) if on_line => number().mul(&variable(size), Q).add(&number(), Q),
            Some(k) => variable(size + k),
            None if on_line && module.free_parameters.contains(&i) => number(),
            None if i >= n => variable(i - n),
            None => {
                let first = next;
                next += steps + 1;
                let slopes =
                    (0..steps).map(|k| variable(first + k + 1).mul(&variable(size + k), Q));
                slopes.fold(variable(first), |sum, term| sum.add(&term, Q))
            }
        };
        let images: Vec<_> = (0..n + parameters).map(&mut image).collect();
        let kept: Vec<_> = (0..size).collect();
        let coefficients =
            |f: &Poly| by_dependent_monomial(&f.substitute(&images, Q), &kept).into_values();
        let equations = prime.basis().elements().iter().flat_map(coefficients);
        Self {
            equations: equations.map(|f| f.with_variables(size)).collect(),
            parameters,
            free: module.free_parameters.iter().map(|i| i - n).collect(),
            algebra: Algebra::new(size, *Q, control),
        }
    }

    fn variable(&self, index: usize) -> Poly {
        Poly::variable(self.algebra.variables(), index)
    }

    /// The basis with one more equation, which defines the root.
    fn basis(&self, definition: Poly) -> Result<Basis> {
        let order = Constants::order(self.algebra.variables(), self.parameters, &self.free);
        self.algebra.basis_for(&order, &[&self.equations[..], &[definition]].concat())
    }

    /// The coefficients that `basis` does not express by the root.
    fn unexpressed(&self, basis: &Basis) -> Vec<usize> {
        let leads: Vec<_> = basis.leads().map(|m| monomial::without(m, &self.free)).collect();
        let is_lead = |i: usize| leads.iter().any(|m| **m == *self.variable(i).monomial(0));
        (self.parameters + 1..self.algebra.variables()).filter(|&i| !is_lead(i)).collect()
    }

    /// A basis in which the root is a primitive element, or nothing if the chart is empty.
    fn solve(&self) -> Result<Option<(Basis, Root)>> {
        let root = self.variable(self.parameters);
        let rational = self.basis(root.clone())?;
        if rational.leads().any(|m| monomial::support(m).all(|i| self.free.contains(&i))) {
            return Ok(None);
        }
        let open = self.unexpressed(&rational);
        if open.is_empty() {
            return Ok(Some((rational, Root::None)));
        }
        let combination = |base: i64| {
            let step = |sum: Poly, &i: &usize| sum.scale(&base.into(), Q).add(&self.variable(i), Q);
            open.iter().fold(Poly::zero(root.variables()), step)
        };
        for form in open.iter().map(|&i| self.variable(i)).chain((1..1000).map(combination)) {
            let basis = self.basis(root.sub(&form, Q))?;
            if !self.unexpressed(&basis).is_empty() {
                continue;
            }
            let index = basis.leads().position(|m| m[self.parameters + 1] > 0);
            let minimal = &basis.elements()[index.expect("the root is algebraic")];
            if minimal.degree_in(self.parameters) > 2 {
                let lead =
                    coefficient(minimal, self.parameters, minimal.degree_in(self.parameters));
                let sign = if lead.coefficients()[0].is_negative() { -1_i64 } else { 1 };
                let minimal = minimal.with_variables(self.parameters + 1).scale(&sign.into(), Q);
                return Ok(Some((basis, Root::Of(minimal))));
            }
            let [c, b, a] = [0, 1, 2].map(|power| coefficient(minimal, self.parameters, power));
            let discriminant = b.mul(&b, Q).sub(&a.mul(&c, Q).scale(&4_i64.into(), Q), Q);
            let (outside, inside) =
                extract_square(&basis.normal_form(&discriminant, Q), self.algebra.control())?;
            let derivative = a.mul(&form, Q).scale(&2_i64.into(), Q).add(&b, Q);
            let basis = self.basis(outside.mul(&root, Q).sub(&derivative, Q))?;
            return Ok(Some((basis, Root::Square(inside.with_variables(self.parameters + 1)))));
        }
        Err(Error::Internal("no primitive element for a union of affine spaces".into()))
    }
}

/// The coefficient of a power of one variable.
pub(super) fn coefficient<C: Clone>(f: &Poly<C>, variable: usize, power: u32) -> Poly<C> {
    f.map_monomials(f.variables(), |m, image| {
        image.copy_from_slice(m);
        std::mem::take(&mut image[variable + 1]) == power
    })
}

/// Writes `f` as `outside^2 * inside`. Only squares of small primes leave an integer.
fn extract_square(f: &Poly, control: &Control) -> Result<(Poly, Poly)> {
    let (mut outside, mut inside) = (Poly::one(f.variables()), Poly::one(f.variables()));
    for (factor, exponent) in f.factor(Q, control)? {
        outside = outside.mul(&factor.pow(exponent / 2, Q), Q);
        inside = inside.mul(&factor.pow(exponent % 2, Q), Q);
    }
    let unit = &f.coefficients()[0] / &outside.pow(2, Q).mul(&inside, Q).coefficients()[0];
    let mut square = Rational::fraction(&Integer::from(1), unit.denominator());
    let mut rest = Rational::from(unit.numerator() * unit.denominator());
    for divisor in 2..10_000_u32 {
        while rest.numerator().residue(divisor * divisor) == 0 {
            rest = &rest / &(divisor * divisor).into();
            square = &square * &divisor.into();
        }
    }
    // What is left may be the square of large primes, as in `y'' + 10007^2 y = 0`.
    let size = num_bigint::BigInt::from(rest.numerator()).magnitude().sqrt();
    let size = Rational::from(Integer::from(&size.into()));
    let quotient = &rest / &(&size * &size);
    if quotient.denominator().is_one() {
        (rest, square) = (quotient, &square * &size);
    }
    Ok((outside.scale(&square, Q), inside.scale(&rest, Q)))
}
