//! Symbolic preprocessing: from some multiples of stored polynomials to a matrix with all reducers.
//!
//! `layout` gives each multiple its room. The monomials are `hashed`, or else `ranked` where those
//! of a degree are few enough to have `ranks`.

mod hashed;
mod layout;
mod ranked;
mod ranks;

use super::columns::Columns;
use super::matrix::Matrix;
use super::store::Store;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Result};
use ranks::Ranks;

/// A matrix with fewer entries does not repay the tables of ranks.
const RANKED_ENTRIES: usize = 30_000;

/// Ranks take a bit for each monomial up to the degree. There may be so many for each entry.
const MONOMIALS_PER_ENTRY: usize = 8;

/// What a matrix starts from.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    /// Distinct monomials, each with the elements whose multiples start there. The first of those
    /// is a reducer, and the others are to be reduced.
    pub groups: &'a [(Monomial, Vec<usize>)],
    /// Elements to be reduced, without their first `skip` terms.
    pub rows: &'a [usize],
    pub skip: usize,
}

impl Request<'_> {
    /// The matrix, with a reducer for every monomial that has one. It takes over the memory of `former`.
    pub fn build(
        self,
        store: &Store,
        former: Matrix,
        control: &Control,
    ) -> Result<(Matrix, Columns)> {
        match self.ranks(store, former.columns.len()) {
            Some(ranks) => ranked::build(self, &ranks, store, former, control),
            None => hashed::build(self, store, former, control),
        }
    }

    /// The ranks, if they pay. The matrix most likely has no fewer entries than the `former` one.
    fn ranks(self, store: &Store, former: usize) -> Option<Ranks> {
        let sources = self.groups.iter().flat_map(|(_, sources)| sources).chain(self.rows);
        let entries = former.max(sources.map(|&i| store.element(i).monomials().len()).sum());
        if entries < RANKED_ENTRIES.max(store.table.len())
            || !store.order.is_grevlex()
            || store.table.has_vectors()
        {
            return None;
        }
        let most = entries.saturating_mul(MONOMIALS_PER_ENTRY);
        Ranks::new(store.order.variables(), self.degree(store), most)
    }

    /// In a graded order, no monomial of the matrix has a higher one.
    fn degree(self, store: &Store) -> u64 {
        let firsts = self.rows.iter().filter_map(|&i| store.element(i).monomials().first());
        let leads = firsts.map(|&id| store.table.monomial(id));
        leads
            .chain(self.groups.iter().map(|(lead, _)| &**lead))
            .map(monomial::degree)
            .max()
            .unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::super::store::arranged;
    use super::*;
    use crate::arith::{PrimeField, Random};
    use crate::linalg::sparse::{Blocks, Row};
    use crate::poly::{Order, Poly};
    use crate::threads;

    /// Powers of the variables lead the elements, so they are a basis, and remainders are unique.
    #[test]
    fn ranked_and_hashed_matrices_leave_the_same_remainders() {
        let (field, control, mut random) =
            (PrimeField::new(32003), Control::new(), Random::new(1, 0));
        for (n, degree, terms) in [(1, 300, 2), (2, 40, 6), (5, 11, 30), (9, 7, 60), (13, 5, 90)] {
            let mut draw = |lead: &[u32], degree: u64| {
                let mut f = Poly::term(lead, 1);
                for _ in 0..terms {
                    let mut m = monomial::one(n);
                    (0..random.below(degree))
                        .for_each(|_| m[1 + random.below(n as u64) as usize] += 1);
                    f.push(&m, field.reduce(random.word()));
                }
                f.collected(&field)
            };
            let power =
                |i: usize, e: u32| Monomial::from_iter((0..=n).map(|k| e * u32::from(k == i + 1)));
            let mut polys: Vec<_> = (0..n).map(|i| draw(&power(i, 3), 3)).collect();
            polys.extend((0..400).map(|i| draw(&power(i % n, degree as u32), degree)));
            polys.push(Poly::zero(n));
            let order = Order::grevlex(n);
            let mut store = Store::new(&order);
            let coefficients: Vec<_> =
                polys.iter().map(|f| arranged(f, &store.import(f))).collect();
            (0..n).for_each(|index| store.activate(index));
            let groups = [(monomial::times_variable(&power(0, degree as u32), n - 1), vec![0, n])];
            let rows = Vec::from_iter(n..polys.len());
            let request = Request { groups: &groups, rows: &rows, skip: 0 };
            let remainders = |(matrix, columns): (Matrix, Columns)| {
                let terms = |row: Row| {
                    Vec::from_iter(
                        row.columns.iter().map(|&c| columns.at(c).to_vec()).zip(row.values),
                    )
                };
                let rows = matrix.remainders(&coefficients, &Blocks::new(field), &control).unwrap();
                rows.into_iter().map(terms).collect::<Vec<_>>()
            };
            let ranks = Ranks::new(n, request.degree(&store), usize::MAX).unwrap();
            let expected =
                remainders(hashed::build(request, &store, Matrix::default(), &control).unwrap());
            assert!(expected.iter().any(|terms| terms.len() > 1));
            for count in [1, 3] {
                let former = Matrix { columns: vec![u32::MAX; 999], ..Matrix::default() };
                let work = || {
                    remainders(ranked::build(request, &ranks, &store, former, &control).unwrap())
                };
                assert_eq!(threads::run(count, work).unwrap(), expected);
            }
        }
    }
}
