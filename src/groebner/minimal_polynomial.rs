//! Linear algebra in a quotient ring of finite dimension.

use super::{Basis, Engine, staircase};
use crate::Result;
use crate::linalg::Powers;
use crate::linalg::echelon::Echelon;
use crate::linalg::sparse::{self, Reducible, Row};
use crate::poly::monomial;
use crate::poly::{Poly, Table};
use rustc_hash::FxHashMap;

/// A quotient of this dimension, with so many terms in the basis for each, has dense matrices.
const LARGE: usize = 128;
const DENSE: usize = 10;

/// Multiplication by one element of a quotient ring, on the basis of standard monomials.
pub(crate) struct Multiplication<'a, F: Reducible> {
    engine: &'a Engine<'a, F>,
    /// The standard monomials, ascending.
    pub(super) table: Table,
    /// The image of each standard monomial.
    pub(super) images: Vec<Row<F::Element>>,
}

impl<F: Reducible> Engine<'_, F> {
    /// `ideal` is proper, and of dimension 0 in the variables other than `absent`.
    pub fn multiplication(
        &self,
        ideal: &Basis<F::Element>,
        absent: &[usize],
        element: &Poly<F::Element>,
    ) -> Result<Multiplication<'_, F>> {
        self.control().spend_on_products(0)?;
        let mut monomials = staircase::standard_monomials(
            ideal.leads(),
            ideal.variables(),
            absent,
            self.control(),
        )?;
        if monomials.len() >= LARGE && ideal.size() > DENSE * monomials.len() {
            // Whatever follows takes cubic work, so a trial of exact arithmetic may as well end here.
            self.control().spend_on_products((monomials.len() as u64).saturating_pow(3) / 3)?;
        }
        monomials.sort_unstable_by(|a, b| ideal.order().compare(a, b));
        let mut table = Table::new(ideal.variables());
        for m in &monomials {
            table.insert(m);
        }
        let mut multiplication = Multiplication { engine: self, table, images: Vec::new() };
        let products: Vec<_> = monomials.iter().map(|m| element.shifted(m)).collect();
        multiplication.images = multiplication.classes(ideal, products)?;
        Ok(multiplication)
    }

    /// For a finite `ideal`, if `element` generates the quotient: its monic minimal polynomial,
    /// and then each of `targets` times the derivative of that, as polynomials in it.
    pub fn parametrization(
        &self,
        ideal: &Basis<F::Element>,
        element: &Poly<F::Element>,
        targets: &[Poly<F::Element>],
    ) -> Result<Option<Vec<Poly<F::Element>>>> {
        let multiplication = self.multiplication(ideal, &[], element)?;
        let targets = multiplication.classes(ideal, targets.to_vec())?;
        let Powers { minimal, numerators } = multiplication.powers(&targets)?;
        let polys = |numerators| {
            [minimal].into_iter().chain(numerators).map(|f| multiplication.univariate(f)).collect()
        };
        Ok(numerators.map(polys))
    }
}

impl<F: Reducible> Multiplication<'_, F> {
    pub(super) fn field(&self) -> F {
        self.engine.field()
    }

    fn entries(&self) -> usize {
        sparse::entries(&self.images)
    }

    /// The coordinates of 1.
    pub(super) fn one(&self) -> Vec<F::Element> {
        let mut vector = vec![self.field().zero(); self.table.len()];
        vector[0] = self.field().one();
        vector
    }

    pub(super) fn apply(&self, vector: &[F::Element]) -> Vec<F::Element> {
        self.field().combination(&self.images, vector, vector.len())
    }

    /// The coordinates of each of `polys` modulo `ideal`. Products with the last variable are mostly
    /// standard or leading monomials, which need no reduction.
    fn classes(
        &self,
        ideal: &Basis<F::Element>,
        mut polys: Vec<Poly<F::Element>>,
    ) -> Result<Vec<Row<F::Element>>> {
        let elements: FxHashMap<_, _> = ideal.leads().zip(ideal.elements()).collect();
        let at_a_glance = |f: &Poly<F::Element>| {
            let is_monomial = f.coefficients() == [self.field().one()];
            let m = f.monomials().next().filter(|_| is_monomial)?;
            match self.table.get(m) {
                Some(_) => Some(self.coordinates(f)),
                None => elements.get(m).map(|element| self.class_of_lead(element)),
            }
        };
        let known: Vec<_> = polys.iter().map(at_a_glance).collect();
        let entries = known.iter().flatten().flat_map(|row| &row.values);
        self.engine.control().spend(entries.map(|c| self.field().weight(c)).sum())?;
        let mut verdicts = known.iter();
        polys.retain(|_| verdicts.next().is_some_and(Option::is_none));
        let forms = self.engine.normal_forms(ideal, &polys)?;
        let mut reduced = forms.iter().map(|f| self.coordinates(f));
        Ok(known.into_iter().filter_map(|row| row.or_else(|| reduced.next())).collect())
    }

    /// The coordinates of the leading monomial of a monic element of the reduced basis.
    pub(super) fn class_of_lead(&self, element: &Poly<F::Element>) -> Row<F::Element> {
        let mut row = self.coordinates(element);
        row.values.iter_mut().for_each(|c| *c = self.field().neg(c));
        row
    }

    /// The standard terms of `f` as a row.
    fn coordinates(&self, f: &Poly<F::Element>) -> Row<F::Element> {
        let width = self.table.len();
        // Terms descend, so most are the standard monomial just below the last.
        let mut last = 0;
        let entries = f.terms().filter_map(|(m, c)| {
            last = match last {
                1.. if self.table.is_at(last - 1, m) => last - 1,
                _ => self.table.get(m)?,
            };
            Some((last, c.clone()))
        });
        if !F::PREFERS_DENSE || 3 * f.len() < width {
            let (columns, values) = entries.unzip();
            return Row { columns, values };
        }
        let mut values = vec![self.field().zero(); width];
        entries.for_each(|(column, c)| values[column as usize] = c);
        Row::dense(values)
    }

    fn univariate(&self, coefficients: Vec<F::Element>) -> Poly<F::Element> {
        Poly::from_dense(coefficients, &self.field())
    }

    /// The monic minimal polynomial of the element, in one variable.
    pub fn minimal_polynomial(&self) -> Result<Poly<F::Element>> {
        Ok(self.univariate(self.powers(&[])?.minimal))
    }

    fn powers(&self, targets: &[Row<F::Element>]) -> Result<Powers<F::Element>> {
        let control = self.engine.control();
        if let Some(found) = self.field().powers(&self.images, targets, control)?
            && (found.numerators.is_some()
                || self.engine.is_replaying()
                || self.evaluate(&self.univariate(found.minimal.clone()))?.is_zero())
        {
            return Ok(found);
        }
        self.powers_by_elimination(targets)
    }

    fn powers_by_elimination(&self, targets: &[Row<F::Element>]) -> Result<Powers<F::Element>> {
        let (size, field, control) = (self.table.len() as u32, self.field(), self.engine.control());
        // The work is known beforehand, so an exact attempt that cannot finish need not start.
        if self.entries() > 2 * size as usize {
            control.spend(u64::from(size).saturating_pow(3) / 3)?;
        }
        // Each power is followed by a tag, so the first row that reduces to tags spells the relation.
        // A target has the tag before all of theirs.
        let tag = |exponent: u32| 2 * size + 1 - exponent;
        let spelled = |Row { columns, values }: Row<F::Element>| {
            let mut coefficients = vec![field.zero(); (tag(0) - columns[0]) as usize + 1];
            columns
                .iter()
                .zip(values)
                .for_each(|(&column, c)| coefficients[(tag(0) - column) as usize] = c);
            coefficients
        };
        let mut echelon = Echelon::new(tag(0) as usize + 1, field);
        let (mut power, mut exponent) = (self.one(), 0);
        let minimal = loop {
            let mut rows = Vec::new();
            for _ in 0..(F::ROWS as u32).min(size + 1 - exponent) {
                rows.push(Row::tagged(&power, tag(exponent), &field));
                power = self.apply(&power);
                exponent += 1;
            }
            let leads = echelon.extend(&rows.iter().map(Row::view).collect::<Vec<_>>(), control)?;
            if let Some(lead) = leads.into_iter().flatten().find(|&lead| lead >= size) {
                break spelled(echelon.remove(lead));
            }
        };
        if minimal.len() <= size as usize {
            return Ok(Powers { minimal, numerators: None });
        }
        let derivative = self.univariate(minimal.clone()).derivative(0, &field);
        let numerator = |target: &Row<F::Element>| {
            let start = field.combination(
                std::slice::from_ref(target),
                &[field.neg(&field.one())],
                size as usize,
            );
            let row = Row::tagged(&self.act(&derivative, &start)?, size, &field);
            echelon.extend(&[row.view()], control)?;
            let mut coefficients = spelled(echelon.remove(size));
            coefficients.truncate(size as usize);
            Ok(coefficients)
        };
        Ok(Powers {
            numerators: Some(targets.iter().map(numerator).collect::<Result<_>>()?),
            minimal,
        })
    }

    /// `vector` times the value of `f`, which is in one variable, at the element.
    fn act(&self, f: &Poly<F::Element>, vector: &[F::Element]) -> Result<Vec<F::Element>> {
        let field = self.field();
        let mut value = vec![field.zero(); vector.len()];
        let mut terms = f.terms().peekable();
        for exponent in (0..=f.degree()).rev() {
            self.engine.control().check()?;
            self.engine.control().spend_on_products(self.entries() as u64 / 8)?;
            value = self.apply(&value);
            if let Some((_, c)) = terms.next_if(|(m, _)| monomial::degree(m) == exponent) {
                let pairs = value.iter_mut().zip(vector).filter(|(_, x)| !field.is_zero(x));
                pairs.for_each(|(sum, x)| field.add_product(sum, c, x));
            }
        }
        Ok(value)
    }

    /// The normal form of a polynomial in one variable, evaluated at the element.
    pub fn evaluate(&self, f: &Poly<F::Element>) -> Result<Poly<F::Element>> {
        let mut result = Poly::zero(self.table.monomial(0).len() - 1);
        let terms = (0..).zip(self.act(f, &self.one())?).filter(|(_, c)| !self.field().is_zero(c));
        terms.for_each(|(id, c)| result.push(self.table.monomial(id), c));
        Ok(result.sorted())
    }
}
