//! The parts of a finite ideal on which the factors of a minimal polynomial vanish.

use super::minimal_polynomial::Multiplication;
use super::{Basis, Engine};
use crate::Result;
use crate::linalg::sparse::{Reducible, Row};
use crate::poly::{MonomialList, Poly, monomial};

/// With more points for each root of the factors, sums are quicker than linear algebra.
const POINTS_PER_ROOT: u64 = 3;

impl<F: Reducible> Engine<'_, F> {
    /// For each of `factors`, the sum of a finite `ideal` and its value at `element`. Their product
    /// divides the minimal polynomial.
    pub fn parts_by_values(
        &mut self,
        ideal: Basis<F::Element>,
        absent: &[usize],
        element: &Poly<F::Element>,
        factors: &[Poly<F::Element>],
    ) -> Result<Vec<Basis<F::Element>>> {
        let (field, multiplication) = (self.field(), self.multiplication(&ideal, absent, element)?);
        let degree: u64 = factors.iter().map(Poly::degree).sum();
        if POINTS_PER_ROOT * degree >= multiplication.images.len() as u64 {
            let dense: Vec<_> = factors.iter().map(|f| f.dense(&field)).collect();
            if let Some(duals) = field.cokernels(&multiplication.images, &dense, self.control())? {
                return Ok(duals
                    .iter()
                    .map(|dual| multiplication.kernel(&ideal, dual, field))
                    .collect());
            }
        }
        // The list is halved again and again, so that only two sums meet the whole ideal.
        let groups: Vec<_> = factors.chunks(factors.len().div_ceil(2)).collect();
        let value = |group: &&[Poly<F::Element>]| {
            multiplication
                .evaluate(&group[1..].iter().fold(group[0].clone(), |f, g| f.times(g, &field)))
        };
        let values: Vec<_> = groups.iter().map(value).collect::<Result<_>>()?;
        let mut parts = Vec::new();
        for (group, value) in groups.into_iter().zip(values) {
            let part = self.sum(&ideal, &[value])?;
            match group {
                _ if group.len() == 1 || part.is_whole(1) => parts.extend(vec![part; group.len()]),
                _ => parts.extend(self.parts_by_values(part, absent, element, group)?),
            }
        }
        Ok(parts)
    }
}

impl<F: Reducible> Multiplication<'_, F> {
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
