//! Row reduction modulo a prime: eight interleaved dense rows, swept from left to right.
#![allow(unsafe_code)]

use super::dense::add_multiple;
use super::dot::Slice;
use super::kernel::{Kernel, LANES, Lanes, add_dense};
use super::sparse::{Blocks, Reducible, Row, RowView, SomeRows, has_more_entries};
use super::{Powers, krylov, scan, sift, vectorized};
#[cfg(target_arch = "x86_64")]
use super::{kernel, wide};
use crate::arith::{Field, PrimeField};
use crate::{Control, Result};

/// Sifting cannot pay for fewer rows, or for fewer entries in the pivots.
const SIFTED_ROWS: usize = 40;
const SIFTED_ENTRIES: usize = 40_000;

/// The pivots of a wider matrix are seldom in the cache.
const WIDE: usize = 4000;

/// A smaller matrix is quicker to eliminate.
const KRYLOV_SIZE: usize = 24;

pub(crate) struct Block {
    dense: Vec<Lanes>,
    /// Whether `dense` was lent out since the last sweep.
    is_dirty: bool,
    /// One bit for each column that may not be zero. Sweeps keep them only while `is_sparse`.
    marks: Vec<u64>,
    /// Whether the last sweep passed more columns than it met entries.
    is_sparse: bool,
    field: PrimeField,
    kernel: Kernel,
    /// After a sweep, the nonzero columns that have no pivot, and their entries.
    columns: Vec<u32>,
    entries: Vec<Lanes>,
}

vectorized! {
    fn nonzero_counts(entries: &[Lanes]) -> [u64; LANES] {
        let mut counts = [0; LANES];
        for entry in entries {
            counts.iter_mut().zip(entry.0).for_each(|(n, value)| *n += u64::from(value != 0));
        }
        counts
    }
}

impl Block {
    fn square(&self) -> u64 {
        u64::from(self.field.modulus()).pow(2)
    }

    /// Its memory, with any contents, for a slice at each column.
    pub(super) fn slices(&mut self) -> &mut [Slice] {
        const {
            assert!(
                size_of::<Slice>() == size_of::<Lanes>()
                    && align_of::<Slice>() == align_of::<Lanes>()
            )
        };
        self.is_dirty = true;
        // SAFETY: both types are plain numbers of one size and alignment.
        unsafe { std::slice::from_raw_parts_mut(self.dense.as_mut_ptr().cast(), self.dense.len()) }
    }

    fn reduced(&self, lanes: Lanes) -> Lanes {
        Lanes(lanes.0.map(|x| self.field.reduce(x).into()))
    }

    /// Loads the rows, and clears every column that has a pivot.
    ///
    /// It is compiled once for each width of vectors. With short pivots, calls to the two inner
    /// loops would cost more than those do.
    fn sweep<'a>(&mut self, rows: &[RowView], pivot: &dyn Fn(usize) -> RowView<'a>) {
        if std::mem::take(&mut self.is_dirty) {
            self.dense.fill(Lanes::default());
        }
        #[cfg(target_arch = "x86_64")]
        if wide::is_available() {
            // SAFETY: the processor has the features.
            return unsafe { self.sweep_avx512(rows, pivot) };
        } else if is_x86_feature_detected!("avx2") {
            // SAFETY: as above.
            return unsafe { self.sweep_avx2(rows, pivot) };
        }
        let (field, kernel, square) = (self.field, self.kernel, self.square());
        self.sweep_by(
            rows,
            pivot,
            |dense| scan::portable(dense, field),
            |dense, row, factors| kernel.subtract(dense, row.columns, row.values, factors, square),
        );
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn sweep_avx2<'a>(&mut self, rows: &[RowView], pivot: &dyn Fn(usize) -> RowView<'a>) {
        let (prime, constants, square) =
            (self.field.modulus(), scan::constants(self.field), self.square());
        self.sweep_by(
            rows,
            pivot,
            |dense| scan::avx2(dense, prime, constants),
            |dense, row, factors| kernel::avx2(dense, row.columns, row.values, factors, square),
        );
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx512dq")]
    fn sweep_avx512<'a>(&mut self, rows: &[RowView], pivot: &dyn Fn(usize) -> RowView<'a>) {
        let (modulus, square) = (wide::Modulus::new(self.field), self.square());
        self.sweep_by(
            rows,
            pivot,
            |dense| scan::avx512(dense, &modulus),
            |dense, row, factors| kernel::avx512(dense, row.columns, row.values, factors, square),
        );
    }

    #[inline(always)]
    fn sweep_by<'a>(
        &mut self,
        rows: &[RowView],
        pivot: &dyn Fn(usize) -> RowView<'a>,
        scan: impl Fn(&mut [Lanes]) -> Option<(usize, Lanes)>,
        subtract: impl Fn(&mut [Lanes], RowView, &Lanes),
    ) {
        for (lane, row) in rows.iter().enumerate() {
            for (&column, &value) in row.columns.iter().zip(row.values) {
                self.dense[column as usize].0[lane] = value.into();
            }
            self.mark(row.columns);
        }
        self.columns.clear();
        self.entries.clear();
        let Some(&first) = rows.iter().filter_map(|row| row.columns.first()).min() else { return };
        let (mut next, mut work) =
            (first as usize, rows.iter().map(|row| row.columns.len()).sum::<usize>());
        while let Some((column, factors)) = self.take_next(next, &scan) {
            next = column + 1;
            if let Some(tail) = pivot(column).tail() {
                if self.dense.len() > WIDE && !self.is_sparse {
                    let mut upcoming = (next..self.dense.len()).take(LANES);
                    let due = upcoming.find(|&column| self.dense[column].0[0] != 0);
                    due.into_iter().for_each(|column| pivot(column).prefetch());
                }
                subtract(&mut self.dense, tail, &factors);
                self.mark(tail.columns);
                work += tail.columns.len() + LANES;
            } else {
                self.columns.push(column as u32);
                self.entries.push(factors);
            }
        }
        self.is_sparse = work < 2 * (self.dense.len() - first as usize);
    }

    fn mark(&mut self, columns: &[u32]) {
        if self.is_sparse {
            columns.iter().for_each(|&c| self.marks[c as usize / 64] |= 1 << (c % 64));
        }
    }

    /// Takes out the first column that is not zero modulo the prime. None is before `start`.
    #[inline(always)]
    fn take_next(
        &mut self,
        start: usize,
        scan: impl Fn(&mut [Lanes]) -> Option<(usize, Lanes)>,
    ) -> Option<(usize, Lanes)> {
        if !self.is_sparse {
            let (offset, residues) = scan(&mut self.dense[start..])?;
            return Some((start + offset, residues));
        }
        for (index, word) in self.marks.iter_mut().enumerate().skip(start / 64) {
            while *word != 0 {
                let column = 64 * index + word.trailing_zeros() as usize;
                *word &= *word - 1;
                if let Some((_, residues)) = scan(&mut self.dense[column..=column]) {
                    return Some((column, residues));
                }
            }
        }
        None
    }

    /// The first `count` lanes after a sweep.
    fn remainders(&self, count: usize) -> Vec<Row> {
        let lengths = nonzero_counts(&self.entries);
        let remainder = |(lane, &length): (usize, &u64)| {
            let (length, entries) =
                (length as usize, self.entries.iter().map(|e| e.0[lane] as u32));
            if length == self.entries.len() {
                return Row { columns: self.columns.clone(), values: entries.collect() };
            }
            // No branch depends on an entry.
            let (mut row, mut next) =
                (Row { columns: vec![0; length], values: vec![0; length] }, 0);
            for (&column, entry) in self.columns.iter().zip(entries) {
                if next == length {
                    break;
                }
                (row.columns[next], row.values[next]) = (column, entry);
                next += usize::from(entry != 0);
            }
            row
        };
        lengths[..count].iter().enumerate().map(remainder).collect()
    }

    /// Takes out one lane as a monic row, and reduces the later lanes by it.
    fn pivot_on_lane(&mut self, lane: usize) -> Row {
        let (field, square) = (self.field, self.square());
        let Some(start) = self.entries.iter().position(|e| field.reduce(e.0[lane]) != 0) else {
            return Row::default();
        };
        let factors = self.reduced(self.entries[start]);
        let inverse = field.inv(&(factors.0[lane] as u32));
        let room = self.entries.len() - start;
        let (mut row, mut length) = (Row { columns: vec![0; room], values: vec![0; room] }, 0);
        for (index, entry) in self.entries.iter().enumerate().skip(start) {
            let value = field.reduce(entry.0[lane]);
            (row.columns[length], row.values[length]) = (index as u32, value);
            length += usize::from(value != 0);
        }
        let mut values = vec![0; length];
        add_multiple(&mut values, inverse, &row.values, field);
        row = Row { columns: row.columns[..length].to_vec(), values };
        self.kernel.subtract(&mut self.entries, &row.columns, &row.values, &factors, square);
        row.columns.iter_mut().for_each(|index| *index = self.columns[*index as usize]);
        row
    }
}

impl Reducible for PrimeField {
    type Block = Block;
    const ROWS: usize = LANES;

    fn block(self, width: usize) -> Block {
        let (dense, kernel) = (vec![Lanes::default(); width], Kernel::fastest());
        Block {
            dense,
            is_dirty: false,
            marks: vec![0; width.div_ceil(64)],
            is_sparse: width > WIDE,
            field: self,
            kernel,
            columns: Vec::new(),
            entries: Vec::new(),
        }
    }

    fn refit(self, block: &mut Block, width: usize) {
        if width > block.dense.capacity() {
            // Matrices mostly grow, and pages cost nothing until they are used.
            block.dense = Vec::with_capacity(2 * width);
        }
        block.dense.resize(width, Lanes::default());
        block.marks.resize(width.div_ceil(64), 0);
        block.is_sparse = width > WIDE;
    }

    const PREFERS_DENSE: bool = true;

    fn combination(self, rows: &[Row], factors: &[u32], width: usize) -> Vec<u32> {
        let (mut sums, square) = (vec![0; width], u64::from(self.modulus()).pow(2));
        for (row, &factor) in rows.iter().zip(factors).filter(|(_, c)| **c != 0) {
            if row.values.len() == width {
                add_dense(&mut sums, &row.values, factor, square);
                continue;
            }
            for (&column, &value) in row.columns.iter().zip(&row.values) {
                let sum = sums[column as usize] + u64::from(value) * u64::from(factor);
                sums[column as usize] = sum.min(sum.wrapping_sub(square));
            }
        }
        sums.iter().map(|&sum| if sum == 0 { 0 } else { self.reduce(sum) }).collect()
    }

    fn needed_remainders(
        blocks: &Blocks,
        pivots: &[RowView],
        rows: &[RowView],
        control: &Control,
    ) -> Result<Option<SomeRows>> {
        if rows.len() < SIFTED_ROWS
            || !has_more_entries(pivots.iter(), SIFTED_ENTRIES)
            || !control.may_guess()
        {
            return Ok(None);
        }
        // Where each row meets few pivots, reducing all is cheap. One block shows that.
        let sample = &rows[rows.len() / 2..][..LANES];
        let work = sift::work_of_block(pivots, sample);
        sift::needed_remainders(pivots, rows, blocks, work * rows.len() / LANES / 2, control)
    }

    fn powers(self, images: &[Row], targets: &[Row], control: &Control) -> Result<Option<Powers>> {
        (images.len() >= KRYLOV_SIZE)
            .then(|| krylov::powers(images, targets, self, control))
            .transpose()
    }

    fn cokernels(
        self,
        images: &[Row],
        factors: &[Vec<u32>],
        control: &Control,
    ) -> Result<Option<Vec<Vec<Row>>>> {
        krylov::cokernels(images, factors, self, control)
    }

    fn remainders<'a>(
        self,
        block: &mut Block,
        rows: &[RowView],
        pivot: impl Fn(usize) -> RowView<'a>,
        _: &Control,
    ) -> Result<Vec<Row>> {
        block.sweep(rows, &pivot);
        Ok(block.remainders(rows.len()))
    }

    fn triangulate<'a>(
        self,
        block: &mut Block,
        rows: &[RowView],
        pivot: impl Fn(usize) -> RowView<'a>,
        _: &Control,
    ) -> Result<Vec<Row>> {
        block.sweep(rows, &pivot);
        Ok((0..rows.len()).map(|lane| block.pivot_on_lane(lane)).collect())
    }
}
