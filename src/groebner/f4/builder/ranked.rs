//! Symbolic preprocessing in which a monomial is its rank, and a set of them one bit for each.
//!
//! Nothing is inserted or sorted, so the threads need not wait for one another.

use super::super::columns::Columns;
use super::super::matrix::{Matrix, Multiple};
use super::super::store::Store;
use super::Request;
use super::layout::{Layout, Task};
use super::ranks::Ranks;
use crate::linalg::vectorized;
use crate::poly::monomial;
use crate::threads::{self, locked};
use crate::{Control, Result};
use std::sync::Mutex;

/// Reducers are found for at most this many monomials at a time.
const WAVE: usize = 1 << 16;

/// The threads share the work on more entries than this.
const SHARED_ENTRIES: usize = 15_000;

/// A thread takes so many monomials, or multiples, at a time.
const PIECE: usize = 128;

/// The monomials of the matrix so far.
struct Met {
    bits: Vec<u64>,
    /// In the order in which they were met.
    ranks: Vec<u32>,
    /// For each thread, the bits of its own products.
    marks: Vec<Mutex<Vec<u64>>>,
}

pub(super) fn build(
    request: Request,
    ranks: &Ranks,
    store: &Store,
    former: Matrix,
    control: &Control,
) -> Result<(Matrix, Columns)> {
    let keys: Vec<_> = store.table.monomials().map(|m| ranks.key(m)).collect();
    let lead_key = |source: usize| keys[store.element(source).monomials()[0] as usize];
    let (mut layout, mut met) = (Layout::new(store, former), Met::new(ranks.len()));
    // For each monomial that was met, and is done.
    let mut pivots = Vec::new();
    for (lead, sources) in request.groups {
        let key = ranks.key(lead);
        met.insert(ranks.of_key()(key));
        pivots.push(layout.multiple(sources[0], key - lead_key(sources[0]), 0));
        sources[1..].iter().for_each(|&source| layout.add_row(source, key - lead_key(source), 0));
    }
    assert_eq!(pivots.len(), met.ranks.len());
    request.rows.iter().for_each(|&row| layout.add_row(row, 0, request.skip));
    let (ranking, one) = (store.ranking(), monomial::one(store.order.variables()));
    loop {
        met.run(&mut Vec::from_iter(layout.take_tasks(control)?), &keys, ranks);
        let wave = &met.ranks[pivots.len()..met.ranks.len().min(pivots.len() + WAVE)];
        if wave.is_empty() {
            break;
        }
        let reducers = threads::map(wave.chunks(PIECE), wave.len() > 2 * PIECE, |piece| {
            let mut m = one.clone();
            let reducer = |&rank: &u32| {
                ranks.spell(rank, &mut m);
                let source = store.reducer(&m, Some(&ranking))?;
                Some((source, ranks.key(&m) - lead_key(source)))
            };
            piece.iter().map(reducer).collect::<Vec<_>>()
        });
        let multiple = |found: Option<(usize, u64)>| {
            found.map_or_else(Multiple::default, |(source, factor)| {
                layout.multiple(source, factor, 0)
            })
        };
        pivots.extend(reducers.into_iter().flatten().map(multiple));
        control.check()?;
    }
    let (mut matrix, counts) = (layout.into_matrix(), met.counts());
    let mut by_place = std::mem::take(&mut matrix.pivots);
    let arrange = || {
        let mut places = met.ranks.clone();
        to_places(&mut places, &counts);
        by_place.resize(pivots.len(), Multiple::default());
        let (mut monomials, mut ids) = (Vec::new(), vec![u32::MAX; pivots.len()]);
        for ((pivot, place), rank) in pivots.into_iter().zip(places).zip(met.ranks) {
            by_place[place as usize] = pivot;
            if pivot.is_empty() {
                let start = monomials.len();
                ids[place as usize] = (start / one.len()) as u32;
                monomials.extend_from_slice(&one);
                ranks.spell(rank, &mut monomials[start..]);
            }
        }
        Columns::new(monomials, ids, store.order)
    };
    let (columns, ()) =
        threads::join(arrange, || matrix.renumber(|columns| to_places(columns, &counts)));
    Ok((Matrix { pivots: by_place, ..matrix }, columns))
}

vectorized! {
    /// Replaces each rank by the number of greater ones that were met.
    fn to_places(ranks: &mut [u32], counts: &[(u64, u32)]) {
        for rank in ranks {
            let (word, later) = counts.get(*rank as usize / 64).copied().unwrap_or_default();
            *rank = later + (word >> (*rank % 64) >> 1).count_ones();
        }
    }
}

impl Met {
    fn new(monomials: usize) -> Self {
        let marks = (0..threads::count()).map(|_| Mutex::default()).collect();
        Self { bits: vec![0; monomials.div_ceil(64)], ranks: Vec::new(), marks }
    }

    fn insert(&mut self, rank: u32) {
        let (word, bit) = (&mut self.bits[rank as usize / 64], 1 << (rank % 64));
        if *word & bit == 0 {
            *word |= bit;
            self.ranks.push(rank);
        }
    }

    /// Gives every entry its rank. New ones are met in ascending order, whatever the threads.
    fn run(&mut self, tasks: &mut [(Task<u64>, &mut [u32])], keys: &[u64], ranks: &Ranks) {
        let (first, words) = (self.ranks.len(), self.bits.len());
        let entries: usize = tasks.iter().map(|(_, columns)| columns.len()).sum();
        // For a few entries, it would take longer to read all marks.
        if 12 * entries < words * self.marks.len() {
            tasks.iter_mut().for_each(|(task, columns)| {
                fill(task, columns, keys, ranks, |rank| self.insert(rank))
            });
            return threads::sort(&mut self.ranks[first..]);
        }
        let length = PIECE.min(tasks.len().div_ceil(16));
        threads::map(tasks.chunks_mut(length), entries > SHARED_ENTRIES, |tasks| {
            let mut marks = locked(&self.marks[threads::number()]);
            marks.resize(words, 0);
            let marks = &mut marks[..];
            for (task, columns) in tasks {
                fill(task, columns, keys, ranks, |rank| {
                    // Neighbours share a word, and would wait for each other's stores.
                    let (word, bit) = (&mut marks[rank as usize / 64], 1 << (rank % 64));
                    if *word & bit == 0 {
                        *word |= bit;
                    }
                });
            }
        });
        let marks: Vec<_> =
            self.marks.iter().map(locked).filter(|marks| !marks.is_empty()).collect();
        for (index, word) in self.bits.iter_mut().enumerate() {
            let mut new = marks.iter().fold(0, |any, marks| any | marks[index]) & !*word;
            *word |= new;
            while new != 0 {
                self.ranks.push(64 * index as u32 + new.trailing_zeros());
                new &= new - 1;
            }
        }
    }

    /// Each word, and the number of ranks in the later ones.
    fn counts(&self) -> Vec<(u64, u32)> {
        let mut later = self.ranks.len() as u32;
        let count = |&word: &u64| {
            later -= word.count_ones();
            (word, later)
        };
        self.bits.iter().map(count).collect()
    }
}

/// Writes the ranks of the products, and shows each to `note`.
#[inline]
fn fill(
    task: &Task<u64>,
    columns: &mut [u32],
    keys: &[u64],
    ranks: &Ranks,
    mut note: impl FnMut(u32),
) {
    let (factor, rank_of) = (task.factor, ranks.of_key());
    for (column, &id) in columns.iter_mut().zip(task.terms) {
        *column = rank_of(factor + keys[id as usize]);
        note(*column);
    }
}
