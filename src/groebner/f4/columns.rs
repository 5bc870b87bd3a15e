//! The monomial of each column of a matrix, and the polynomials of its reduced rows.

use super::matrix::renumber;
use crate::linalg::sparse::Row;
use crate::poly::monomial::Monomial;
use crate::poly::{MonomialList, Order, Poly};

/// Polynomials share a list of monomials if they have more terms than this, and more than so many
/// for each monomial.
const LISTED_TERMS: usize = 2000;
const TERMS_PER_MONOMIAL: usize = 3;

pub(super) struct Columns {
    monomials: Vec<u32>,
    width: usize,
    ids: Vec<u32>,
    is_grevlex: bool,
}

/// Makes polynomials of the remainders of one matrix.
pub(super) struct Polys<'a> {
    columns: Columns,
    leads: &'a [Monomial],
    /// The leads and then the monomials of the free columns, and the place of each such column.
    shared: Option<(MonomialList, Vec<u32>)>,
}

impl Columns {
    /// `ids` has the place of each column among `monomials`. A column with a pivot may lack one.
    pub fn new(monomials: Vec<u32>, ids: Vec<u32>, order: &Order) -> Self {
        Self { monomials, width: order.variables() + 1, ids, is_grevlex: order.is_grevlex() }
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn at(&self, column: u32) -> &[u32] {
        &self.monomials[self.ids[column as usize] as usize * self.width..][..self.width]
    }
}

impl<'a> Polys<'a> {
    /// For so many `terms` in all, which are `leads` or lie in the `free` columns.
    pub fn new(columns: Columns, leads: &'a [Monomial], free: &[u32], terms: usize) -> Self {
        let pays = terms > LISTED_TERMS.max(TERMS_PER_MONOMIAL * (leads.len() + free.len()));
        let shared = pays.then(|| {
            let mut places = vec![0; columns.len()];
            free.iter().zip(leads.len() as u32..).for_each(|(&c, at)| places[c as usize] = at);
            let monomials = leads.iter().map(|m| &**m).chain(free.iter().map(|&c| columns.at(c)));
            (monomials.collect::<Vec<_>>().concat().into(), places)
        });
        Self { columns, leads, shared }
    }

    /// The polynomial of a row, plus a multiple of one of the leads. It takes over the row's memory.
    pub fn of<E: Clone>(&self, lead: Option<(usize, E)>, row: Row<E>) -> Poly<E> {
        let (Row { mut columns, mut values }, variables) = (row, self.columns.width - 1);
        let lead = lead.map(|(index, c)| {
            values.reserve_exact(1);
            values.insert(0, c);
            index
        });
        let f = if let Some((list, places)) = &self.shared {
            renumber(&mut columns, places);
            columns.reserve_exact(lead.iter().len());
            columns.splice(..0, lead.map(|index| index as u32));
            Poly::listed(variables, list, columns, values)
        } else {
            let mut support = Poly::with_capacity(variables, values.len());
            lead.into_iter().for_each(|index| support.push(&self.leads[index], ()));
            columns.iter().for_each(|&column| support.push(self.columns.at(column), ()));
            support.into_relabelled(values)
        };
        if self.columns.is_grevlex { f } else { f.sorted() }
    }

    /// For each term of that polynomial, 0 at the lead and else 1 more than its place in the row.
    pub fn places<E>(&self, lead: usize, row: &Row<E>) -> Vec<u32> {
        let places = 0..=row.columns.len() as u32;
        if self.columns.is_grevlex {
            return places.collect();
        }
        let row = Row { columns: row.columns.clone(), values: places.skip(1).collect() };
        self.of(Some((lead, 0)), row).coefficients().to_vec()
    }
}
