//! From the grevlex basis of a submodule to its basis for another order.
//!
//! Run directly in an order that is not graded, F4 can meet reductions whose degrees explode.
//! So finite quotients are converted by linear algebra (Faugère, Gianni, Lazard and Mora 1993), and
//! the others homogenized and then stopped by their known Hilbert series (Traverso 1996).

use super::{Basis, Engine, staircase};
use crate::Result;
use crate::linalg::echelon::Echelon;
use crate::linalg::sparse::{Reducible, Row};
use crate::poly::monomial::{self, Monomial};
use crate::poly::{Order, Poly};

impl<F: Reducible> Engine<'_, F> {
    /// The basis of the same submodule for another order.
    pub fn reorder(
        &mut self,
        basis: &Basis<F::Element>,
        order: &Order,
    ) -> Result<Basis<F::Element>> {
        let same_lead = |(f, lead): (&Poly<F::Element>, &[u32])| {
            f.monomials().all(|m| order.compare(m, lead).is_le())
        };
        if basis.elements().iter().zip(basis.leads()).all(same_lead) {
            let mut sorted: Vec<_> = basis.leads().zip(basis.elements()).collect();
            sorted.sort_by(|a, b| order.compare(a.0, b.0));
            return Ok(Basis::from_reduced(
                order.clone(),
                sorted.into_iter().map(|(_, f)| f.clone()).collect(),
            ));
        }
        if order.is_graded() {
            return self.groebner(order, &[], basis.elements());
        }
        if !basis.order().is_graded() {
            let graded =
                self.groebner(&Order::grevlex(basis.variables()), &[], basis.elements())?;
            return self.reorder(&graded, order);
        }
        let rank = basis
            .elements()
            .iter()
            .flat_map(Poly::monomials)
            .map(|m| m[0] as usize + 1)
            .max()
            .unwrap_or(0);
        if basis.elements().iter().all(Poly::is_homogeneous) {
            return self.groebner_with_series(
                order,
                &[],
                basis.elements(),
                Some((rank, basis.hilbert_series(rank))),
            );
        }
        if rank == 1 && basis.dimension() == Some(0) {
            return self.convert_finite(basis, order);
        }
        let n = basis.variables();
        let homogeneous: Vec<_> = basis.elements().iter().map(Poly::homogenized).collect();
        let series = basis.hilbert_series(rank).with_free_variable();
        let all = self.groebner_with_series(
            &order.homogenizing(),
            &[],
            &homogeneous,
            Some((rank, series)),
        )?;
        let leads = monomial::minimal(all.leads().map(|m| m[..=n].into()).collect());
        let element = |lead: &Monomial| {
            all.leads().position(|m| m[..=n] == **lead).map(|i| all.elements()[i].with_variables(n))
        };
        self.groebner(order, &leads.iter().filter_map(element).collect::<Vec<_>>(), &[])
    }

    fn convert_finite(
        &self,
        basis: &Basis<F::Element>,
        order: &Order,
    ) -> Result<Basis<F::Element>> {
        let n = basis.variables();
        let size = staircase::count_over(basis.leads(), n, &[]).unwrap_or(0) as u32;
        let one = monomial::one(n);
        let multiplications = (0..n).map(|i| {
            self.multiplication(
                basis,
                &[],
                &Poly::term(&monomial::times_variable(&one, i), self.field().one()),
            )
        });
        let multiplications: Vec<_> = multiplications.collect::<Result<_>>()?;
        // Each monomial is followed by a tag, so a row that reduces to tags spells a basis element.
        let mut echelon = Echelon::new(2 * size as usize + 1, self.field());
        let mut standard: Vec<(Monomial, Vec<F::Element>)> = Vec::new();
        let mut leads: Vec<Monomial> = Vec::new();
        let mut elements = Vec::new();
        let mut candidates: Vec<(Monomial, Option<(usize, usize)>)> = vec![(one, None)];
        while let Some((m, origin)) = candidates.pop() {
            if leads.iter().any(|lead| monomial::divides(lead, &m)) {
                continue;
            }
            let vector = match origin {
                Some((variable, index)) => multiplications[variable].apply(&standard[index].1),
                None => multiplications[0].one(),
            };
            let row = Row::tagged(&vector, 2 * size - standard.len() as u32, &self.field());
            let lead = echelon.extend(&[row.view()], self.control())?[0].expect("a fresh tag");
            if lead < size {
                for variable in 0..n {
                    let next = monomial::times_variable(&m, variable);
                    if let Err(place) =
                        candidates.binary_search_by(|(other, _)| order.compare(&next, other))
                    {
                        candidates.insert(place, (next, Some((variable, standard.len()))));
                    }
                }
                standard.push((m, vector));
            } else {
                let Row { columns, values } = echelon.remove(lead);
                let mut relation = Poly::zero(n);
                for (column, c) in columns.into_iter().zip(values) {
                    relation
                        .push(standard.get((2 * size - column) as usize).map_or(&m, |(m, _)| m), c);
                }
                elements.push(relation.sorted());
                leads.push(m);
            }
        }
        Ok(Basis::from_reduced(order.clone(), elements))
    }
}
