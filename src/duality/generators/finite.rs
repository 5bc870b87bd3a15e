//! The kernel of closed operators at finitely many points.
//!
//! As in Nabeshima and Tajima's inverse algorithm, monomials are tried in ascending order, and one
//! whose values depend on those of the earlier ones leads a generator. They are monomials in the
//! variables, not in the prime's generators, so that several primes are served at once and the
//! result is a reduced Groebner basis (Marinari, Möller and Mora).

use super::Conditions;
use crate::Result;
use crate::arith::{Field, PrimeField};
use crate::duality::part::shift_matrices;
use crate::groebner::{Algebra, Basis, Engine, staircase};
use crate::linalg::SparseVector;
use crate::linalg::echelon::Echelon;
use crate::linalg::sparse::Row;
use crate::poly::monomial::{self, Monomial};
use crate::poly::{Order, Poly};
use rustc_hash::FxHashMap;

/// A matrix modulo the prime number, by columns.
type Matrix = Vec<Row>;

/// The vectors that the closed `parts`, whose residue fields are algebraic, send to zero.
pub(super) fn kernel(parts: &[Conditions], rank: usize, algebra: Algebra) -> Result<Basis> {
    let shifts: Vec<_> = parts.iter().map(|(_, closure)| shift_matrices(closure)).collect();
    algebra.lift(|engine| {
        let mut values = Values {
            multiplications: vec![Vec::new(); algebra.variables()],
            units: vec![Row::default(); rank],
            size: 0,
        };
        for (part, shifts) in parts.iter().zip(&shifts) {
            values.extend(part, shifts, engine)?;
        }
        values.relations(engine)
    })
}

/// The module of the values of all operators, as a vector space over the prime field.
struct Values {
    /// How each variable acts.
    multiplications: Vec<Matrix>,
    /// The values on each unit vector.
    units: Vec<Row>,
    size: usize,
}

impl Values {
    /// Adds a block for each functional: its value in the residue ring.
    fn extend(
        &mut self,
        (prime, closure): &Conditions,
        shifts: &[Vec<SparseVector<Poly>>],
        engine: &Engine,
    ) -> Result<()> {
        let residues = Residues::new(&engine.image(prime), engine)?;
        let (start, degree) = (self.size, residues.steps.len() + 1);
        let append = |target: &mut Row, block: usize, entries: &Row| {
            target
                .columns
                .extend(entries.columns.iter().map(|k| k + (start + block * degree) as u32));
            target.values.extend(&entries.values);
        };
        for (r, functional) in closure.iter().enumerate() {
            for (m, weight) in functional.iter().filter(|(m, _)| monomial::degree(m) == 0) {
                append(&mut self.units[m[0] as usize], r, &residues.vector(&engine.poly(weight)));
            }
        }
        // Leibniz's rule: the value on x f is x times that on f, plus the commutator's value on f.
        for (variable, matrix) in self.multiplications.iter_mut().enumerate() {
            for s in 0..closure.len() {
                engine.control().check()?;
                let mut columns = vec![Row::default(); degree];
                let own = &residues.multiplications[variable];
                columns.iter_mut().zip(own).for_each(|(column, own)| append(column, s, own));
                for (r, weight) in shifts.get(variable).into_iter().flat_map(|shift| &shift[s]) {
                    let block = residues.multiplication(&engine.poly(weight), &engine.field());
                    columns.iter_mut().zip(&block).for_each(|(column, b)| append(column, *r, b));
                }
                matrix.extend(columns);
            }
        }
        self.size += degree * closure.len();
        Ok(())
    }

    /// The reduced grevlex basis of the vectors whose values are all zero.
    fn relations(self, engine: &Engine) -> Result<Basis<u32>> {
        let (variables, size) = (self.multiplications.len(), self.size);
        // Each monomial tried has a column of its own after the values, the latest one first.
        let width = size * (variables + 1) + self.units.len();
        let mut echelon = Echelon::new(width, engine.field());
        let (mut tried, mut leads, mut elements) = (Vec::new(), Vec::<Monomial>::new(), Vec::new());
        let unit = |(i, values)| (monomial::unit_vector(variables, i), values);
        let mut level: Vec<_> = self.units.into_iter().enumerate().rev().map(unit).collect();
        while !level.is_empty() {
            let mut rows = Vec::new();
            for (m, values) in &level {
                tried.push(m.clone());
                rows.push(values.clone());
                let row = rows.last_mut().expect("the row just added");
                row.columns.push((width - tried.len()) as u32);
                row.values.push(1);
            }
            let views: Vec<_> = rows.iter().map(Row::view).collect();
            let mut next = Vec::new();
            for (pivot, (m, values)) in echelon.extend(&views, engine.control())?.iter().zip(&level)
            {
                let pivot = pivot.expect("a column of its own");
                if (pivot as usize) < size {
                    next.extend(
                        (0..variables).map(|j| (monomial::times_variable(m, j), j, values)),
                    );
                    continue;
                }
                let (row, mut element) = (echelon.pivot(pivot), Poly::zero(variables));
                for (&column, &c) in row.columns.iter().zip(&row.values) {
                    element.push(&tried[width - 1 - column as usize], c);
                }
                elements.push(element);
                leads.push(m.clone());
            }
            next.sort_by(|a, b| monomial::grevlex(&a.0, &b.0));
            next.dedup_by(|a, b| a.0 == b.0);
            next.retain(|(m, ..)| !leads.iter().any(|lead| monomial::divides(lead, m)));
            let multiply = |(m, j, values): (_, usize, _)| {
                engine.control().check()?;
                Ok((m, product(&self.multiplications[j], values, &engine.field())))
            };
            level = next.into_iter().map(multiply).collect::<Result<_>>()?;
        }
        Ok(Basis::from_reduced(Order::grevlex(variables), elements))
    }
}

/// The quotient ring of a zero-dimensional ideal, on its standard monomials.
struct Residues {
    numbers: FxHashMap<Monomial, u32>,
    /// Each standard monomial after 1 is a variable times an earlier one.
    steps: Vec<(usize, usize)>,
    multiplications: Vec<Matrix>,
}

impl Residues {
    fn new(ideal: &Basis<u32>, engine: &Engine) -> Result<Self> {
        let variables = ideal.variables();
        let standard =
            staircase::standard_monomials(ideal.leads(), variables, &[], engine.control())?;
        let numbers: FxHashMap<_, _> = standard.iter().cloned().zip(0..).collect();
        let step = |m: &Monomial| {
            let j = monomial::support(m).next()?;
            Some((j, numbers[&crate::primes::local::space::lowered(m, j)?] as usize))
        };
        let steps = standard.iter().filter_map(step).collect();
        let mut residues = Self { numbers, steps, multiplications: Vec::new() };
        let multiples =
            |j| standard.iter().map(move |m| Poly::term(&monomial::times_variable(m, j), 1));
        let forms =
            engine.normal_forms(ideal, &(0..variables).flat_map(multiples).collect::<Vec<_>>())?;
        let matrix = |forms: &[Poly<u32>]| forms.iter().map(|f| residues.vector(f)).collect();
        residues.multiplications = forms.chunks(standard.len()).map(matrix).collect();
        Ok(residues)
    }

    /// The coordinates of a normal form, by ascending index.
    fn vector(&self, f: &Poly<u32>) -> Row {
        let mut entries: Vec<_> = f.terms().map(|(m, &c)| (self.numbers[m], c)).collect();
        entries.sort_unstable();
        let (columns, values) = entries.into_iter().unzip();
        Row { columns, values }
    }

    fn multiplication(&self, f: &Poly<u32>, field: &PrimeField) -> Matrix {
        let mut columns = vec![self.vector(f)];
        for &(variable, earlier) in &self.steps {
            columns.push(product(&self.multiplications[variable], &columns[earlier], field));
        }
        columns
    }
}

fn product(matrix: &[Row], vector: &Row, field: &PrimeField) -> Row {
    let mut sums = vec![0_u64; matrix.len()];
    let square = u64::from(field.modulus()).pow(2);
    for (&index, &factor) in vector.columns.iter().zip(&vector.values) {
        let column = &matrix[index as usize];
        for (&row, &entry) in column.columns.iter().zip(&column.values) {
            let sum = sums[row as usize] + u64::from(factor) * u64::from(entry);
            sums[row as usize] = sum.min(sum.wrapping_sub(square));
        }
    }
    let entries =
        (0..).zip(sums).filter(|(_, sum)| *sum != 0).map(|(i, sum)| (i, field.reduce(sum)));
    let (columns, values) = entries.filter(|(_, value)| !field.is_zero(value)).unzip();
    Row { columns, values }
}
