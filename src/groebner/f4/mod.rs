//! Faugère's F4 algorithm for submodules.
//!
//! `store` holds the polynomials met so far, `pairs` the work left, and `builder` turns a batch of
//! that work into a `matrix`, whose new rows are often a `family`. `columns` names its monomials.
//! `trace` records one run so that other primes repeat only the
//! linear algebra that mattered (Traverso 1988). `check` verifies a basis that was found otherwise.

mod builder;
mod check;
mod columns;
mod family;
mod matrix;
mod pairs;
mod store;
mod trace;

use super::{Basis, HilbertSeries};
use crate::linalg::sparse::{self, Blocks, Reducible};
use crate::poly::monomial::Monomial;
use crate::poly::{Order, Poly};
use crate::{Control, Result, threads};
use builder::Request;
pub(super) use check::is_basis_around;
use columns::Polys;
use matrix::{Matrix, SHARED_PASS};
use pairs::Pairs;
use store::{Store, arranged};
pub(super) use trace::Trace;

/// A batch with fewer lcms is quicker to reduce than to rule out by the Hilbert series.
const COUNTED_BATCH: usize = 4;

/// In a graded order, pairs are taken by their degrees unless sugar is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Course {
    Unrecorded,
    Recorded,
    RecordedBySugar,
}

/// The reduced basis of `known` and `new` together, and how it was found if that is recorded.
/// `known` is a minimal monic Groebner basis for `order`.
///
/// For homogeneous input, `series` may give the rank and the Hilbert series of the quotient, or a
/// series that is at most that in each degree.
pub(super) fn groebner<F: Reducible>(
    order: &Order,
    known: &[Poly<F::Element>],
    new: &[Poly<F::Element>],
    series: Option<(usize, HilbertSeries)>,
    field: F,
    course: Course,
    control: &Control,
) -> Result<(Basis<F::Element>, Trace)> {
    let (mut store, record) = (Store::new(order), course != Course::Unrecorded);
    let mut pairs = Pairs::new(order.is_graded() && course != Course::RecordedBySugar);
    let mut trace = Trace::default();
    let mut coefficients = Vec::new();
    let is_ideal = known.iter().chain(new).all(|f| f.monomials().all(|m| m[0] == 0));
    for (index, f) in known.iter().chain(new).enumerate() {
        let places = store.import(f);
        coefficients.push(arranged(f, &places));
        if record {
            trace.record_input(f, places);
        }
        if index < known.len() {
            store.activate(index);
        } else if !f.is_zero() {
            pairs.add_generator(index, &store);
        }
    }
    let (mut matrix, blocks) = (Matrix::default(), Blocks::new(field));
    while let Some(batch) = pairs.select(&store) {
        control.step()?;
        if let Some((rank, series)) =
            series.as_ref().filter(|_| batch.groups.len() >= COUNTED_BATCH)
        {
            let leads = store.active().iter().map(|&index| store.lead(index));
            match HilbertSeries::of_quotient(leads, order.variables(), *rank)
                .minus(series)
                .lowest_degree()
            {
                None => break,
                Some(missing) if missing > batch.sugar => continue,
                Some(_) => {}
            }
        }
        let monomials;
        let request = Request { groups: &batch.groups, rows: &batch.generators, skip: 0 };
        (matrix, monomials) = request.build(&store, matrix, control)?;
        if record {
            trace.note_batch(batch.sugar, order.is_graded(), matrix.entries());
        }
        let remainders = matrix.sifted_remainders(&coefficients, &blocks, control)?;
        let (rows, useful) = matrix.echelon(remainders, field, control)?;
        if rows.is_empty() {
            continue;
        }
        let used = family::columns(&rows, monomials.len());
        let members = F::PREFERS_DENSE.then(|| family::members(&rows, &used)).flatten();
        let members = members.unwrap_or_else(|| vec![false; rows.len()]);
        let intake = store.intake(&monomials, &used, batch.sugar);
        let is_long = sparse::entries(&rows) > SHARED_PASS / 2;
        let new = threads::map(rows.into_iter().zip(members), is_long, |(row, is_member)| {
            let element = intake.element(&row.columns, is_member);
            if !is_member {
                return (element, record.then_some(row.columns), row.values);
            }
            let columns = family::end_for(&row, &used);
            let values = family::spread(row, columns, &field).expect("an end of the family");
            (element, record.then(|| columns.to_vec()), values)
        });
        let (first, mut supports) = (coefficients.len(), Vec::new());
        // Greatest first: an element that a smaller one divides is then retired by the update.
        for (element, columns, values) in new {
            store.add(element);
            supports.extend(columns);
            coefficients.push(values);
        }
        if record {
            trace.record_step(matrix.restricted(&useful), supports);
        }
        pairs.update(first..coefficients.len(), &mut store, control)?;
        if is_ideal && store.has_unit() {
            break;
        }
    }
    let minimal = store.minimal();
    let request = Request { groups: &[], rows: &minimal, skip: 1 };
    let (matrix, monomials) = request.build(&store, matrix, control)?;
    let tails = matrix.remainders(&coefficients, &blocks, control)?;
    if record {
        trace.record_tails(matrix.restricted(&vec![true; tails.len()]), &tails);
    }
    let leads: Vec<Monomial> = minimal.iter().map(|&source| store.lead(source).into()).collect();
    let (free, terms) = (matrix.free_columns(), sparse::entries(&tails));
    drop((matrix, blocks, coefficients, store, pairs));
    let polys = Polys::new(monomials, &leads, &free, terms);
    let elements = threads::map((0..).zip(tails), terms > SHARED_PASS / 8, |(lead, tail)| {
        let places = record.then(|| polys.places(lead, &tail));
        (polys.of(Some((lead, field.one())), tail), places)
    });
    let (elements, places): (Vec<_>, Vec<_>) = elements.into_iter().unzip();
    let basis = Basis::from_reduced(order.clone(), elements);
    if record {
        trace.record_output(&basis, places.into_iter().flatten());
    }
    Ok((basis, trace))
}

/// The remainders of `polys` on division by a monic Groebner basis.
pub(super) fn normal_forms<F: Reducible>(
    basis: &Basis<F::Element>,
    polys: &[Poly<F::Element>],
    field: F,
    control: &Control,
) -> Result<Vec<Poly<F::Element>>> {
    let mut store = Store::new(basis.order());
    let count = basis.elements().len();
    let coefficients: Vec<_> =
        basis.elements().iter().chain(polys).map(|f| arranged(f, &store.import(f))).collect();
    (0..count).for_each(|index| store.activate(index));
    let request =
        Request { groups: &[], rows: &Vec::from_iter(count..coefficients.len()), skip: 0 };
    let (matrix, monomials) = request.build(&store, Matrix::default(), control)?;
    let rows = matrix.remainders(&coefficients, &Blocks::new(field), control)?;
    let polys = Polys::new(monomials, &[], &matrix.free_columns(), sparse::entries(&rows));
    Ok(rows.into_iter().map(|row| polys.of(None, row)).collect())
}
