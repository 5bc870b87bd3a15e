//! The parts of a finite ideal on which the factors of a minimal polynomial vanish.

use super::minimal_polynomial::Multiplication;
use super::{Algebra, Basis, Engine, provable, staircase};
use crate::linalg::sparse::{Reducible, Row};
use crate::poly::{MonomialList, Poly, monomial};
use crate::{Result, threads};

/// With more points for each root of the factors, sums are quicker than linear algebra.
const POINTS_PER_ROOT: u64 = 3;

/// With so many points, a sum costs far more than the start of a lift.
const MANY_POINTS: u128 = 256;

fn prefers_sums<C: Clone>(points: u128, factors: &[Poly<C>]) -> bool {
    u128::from(POINTS_PER_ROOT * factors.iter().map(Poly::degree).sum::<u64>()) < points
}

/// The list is halved again and again, so that only two sums meet the whole ideal.
fn halves<T>(factors: &[T]) -> std::slice::Chunks<'_, T> {
    factors.chunks(factors.len().div_ceil(2))
}

impl Algebra<'_> {
    /// For each of `factors`, the sum of a finite `ideal` and its value at `element`. Their product
    /// divides the minimal polynomial.
    pub fn parts_by_values(
        &self,
        ideal: &Basis,
        absent: &[usize],
        element: &Poly,
        factors: &[Poly],
    ) -> Result<Vec<Basis>> {
        let points = staircase::count_over(ideal.leads(), self.variables(), absent).unwrap_or(0);
        if points < MANY_POINTS || !prefers_sums(points, factors) {
            return provable!(self.lift_each(|engine| {
                let (element, factors) = (engine.poly(element), engine.polys(factors));
                engine.parts_by_values(engine.image(ideal), absent, &element, &factors)
            }));
        }
        // Each half is lifted alone, since one mostly needs far fewer primes than the other.
        let lift = |half: &[Poly]| {
            provable!(self.lift_each(|engine| {
                let (ideal, element) = (engine.image(ideal), engine.poly(element));
                let half = engine.polys(half);
                let value =
                    engine.multiplication(&ideal, absent, &element)?.value_of_product(&half)?;
                let part = engine.sum(&ideal, &[value])?;
                engine.parts_within(part, absent, &element, &half)
            }))
        };
        Ok(threads::try_map(halves(factors), lift)?.into_iter().flatten().collect())
    }
}

impl<F: Reducible> Engine<'_, F> {
    /// `Algebra::parts_by_values` over this field.
    pub fn parts_by_values(
        &mut self,
        ideal: Basis<F::Element>,
        absent: &[usize],
        element: &Poly<F::Element>,
        factors: &[Poly<F::Element>],
    ) -> Result<Vec<Basis<F::Element>>> {
        let (field, multiplication) = (self.field(), self.multiplication(&ideal, absent, element)?);
        if !prefers_sums(multiplication.images.len() as u128, factors) {
            let dense: Vec<_> = factors.iter().map(|f| f.dense(&field)).collect();
            if let Some(duals) = field.cokernels(&multiplication.images, &dense, self.control())? {
                return Ok(duals
                    .iter()
                    .map(|dual| multiplication.kernel(&ideal, dual, field))
                    .collect());
            }
        }
        let values = halves(factors).map(|half| multiplication.value_of_product(half));
        let (values, mut parts) = (values.collect::<Result<Vec<_>>>()?, Vec::new());
        for (half, value) in halves(factors).zip(values) {
            let part = self.sum(&ideal, &[value])?;
            parts.extend(self.parts_within(part, absent, element, half)?);
        }
        Ok(parts)
    }

    /// `parts_by_values` for an ideal that has the value of the product of all `factors`.
    fn parts_within(
        &mut self,
        ideal: Basis<F::Element>,
        absent: &[usize],
        element: &Poly<F::Element>,
        factors: &[Poly<F::Element>],
    ) -> Result<Vec<Basis<F::Element>>> {
        if factors.len() == 1 || ideal.is_whole(1) {
            return Ok(vec![ideal; factors.len()]);
        }
        self.parts_by_values(ideal, absent, element, factors)
    }
}

impl<F: Reducible> Multiplication<'_, F> {
    fn value_of_product(&self, factors: &[Poly<F::Element>]) -> Result<Poly<F::Element>> {
        let times = |f: Poly<F::Element>, g| f.times(g, &self.field());
        self.evaluate(&factors[1..].iter().fold(factors[0].clone(), times))
    }

    /// The ideal around `ideal` on which some functionals vanish. They are in reduced echelon form,
    /// so their first columns are its standard monomials, and each other column is a normal form.
    fn kernel(
        &self,
        ideal: &Basis<F::Element>,
        functionals: &[Row<F::Element>],
        field: F,
    ) -> Basis<F::Element> {
        let table = &self.table;
        let mut forms = vec![Row { columns: Vec::new(), values: Vec::new() }; table.len()];
        let mut is_standard = vec![false; table.len()];
        for (index, functional) in (0..).zip(functionals) {
            is_standard[functional.columns[0] as usize] = true;
            for (&column, value) in functional.columns.iter().zip(&functional.values) {
                forms[column as usize].push(index, value.clone());
            }
        }
        let is_minimal = |m: &[u32]| {
            monomial::support(m).all(|variable| {
                let mut divisor = m.to_vec();
                divisor[variable + 1] -= 1;
                table.get(&divisor).is_some_and(|id| is_standard[id as usize])
            })
        };
        let former = (0..table.len() as u32)
            .filter(|&id| !is_standard[id as usize] && is_minimal(table.monomial(id)))
            .map(|id| (table.monomial(id), None));
        let kept = ideal.leads().zip(ideal.elements()).filter(|(lead, _)| is_minimal(lead));
        let mut leads: Vec<_> = former.chain(kept.map(|(lead, f)| (lead, Some(f)))).collect();
        leads.sort_by(|a, b| ideal.order().compare(a.0, b.0));
        let standard = functionals.iter().map(|functional| table.monomial(functional.columns[0]));
        let monomials: Vec<_> = standard.chain(leads.iter().map(|(lead, _)| *lead)).collect();
        let list = MonomialList::new(monomials.concat());
        let element = |(&(lead, former_element), place): (&(&[u32], _), u32)| {
            let class = match former_element {
                Some(f) => self.class_of_lead(f),
                None => Row { columns: Vec::from_iter(table.get(lead)), values: vec![field.one()] },
            };
            let weights = field.combination(&[class], &[field.neg(&field.one())], table.len());
            let tail = field.combination(&forms, &weights, functionals.len());
            let tail = (0..tail.len() as u32).zip(tail).rev().filter(|(_, c)| !field.is_zero(c));
            let (places, coefficients) = [(place, field.one())].into_iter().chain(tail).unzip();
            Poly::listed(ideal.variables(), &list, places, coefficients).sorted()
        };
        let elements = leads.iter().zip(functionals.len() as u32..).map(element);
        Basis::from_reduced(ideal.order().clone(), elements.collect())
    }
}

#[test]
fn many_points_over_few_values_fall_into_the_parts_that_were_joined() {
    use crate::testing::{polys, ring};
    for characteristic in [0, 32003] {
        let (ring, control) = (ring("x y z", "", characteristic), crate::Control::new());
        let algebra = Algebra::of(&ring, &control);
        let around = |f: &str| {
            let text = format!("{f}, x^7 - 123456789123*y*z - 1, y^6 - x*z^2 + 5");
            algebra.basis(&polys(&ring, &text)).unwrap()
        };
        let factors = ["z", "z - 1", "z^2 + 1", "987654321*z^3 - 7*z + 2", "z - 100003"];
        let ideal = around(&factors.map(|f| format!("({f})")).join("*"));
        assert!(staircase::count_over(ideal.leads(), 3, &[]) > Some(MANY_POINTS));
        let (z, all) = (Poly::variable(3, 2), polys(&ring, &factors.join(",")));
        assert_eq!(algebra.parts_by_values(&ideal, &[], &z, &all).unwrap(), factors.map(around));
    }
}
