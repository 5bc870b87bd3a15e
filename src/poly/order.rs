//! Term orders.

use super::monomial;
use crate::threads;
use std::cmp::{Ordering, Reverse};
use std::iter::once;
use std::sync::Arc;

/// A thread weighs so many monomials at a time.
const PIECE: usize = 2048;

/// A term order on monomials, with the first variable the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermOrder {
    /// By degree, then reverse lexicographic.
    GrevLex,
    /// By degree, then lexicographic.
    GradedLex,
    /// Lexicographic.
    Lex,
}

impl TermOrder {
    /// Compares two lists of exponents.
    pub(crate) fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        let degree = |m: &[u32]| m.iter().map(|&e| u64::from(e)).sum::<u64>();
        let graded = || degree(a).cmp(&degree(b));
        match self {
            Self::GrevLex => graded().then_with(|| b.iter().rev().cmp(a.iter().rev())),
            Self::GradedLex => graded().then_with(|| a.cmp(b)),
            Self::Lex => a.cmp(b),
        }
    }
}

/// An order on the monomials of a free module: blocks of variables, each in grevlex order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Order {
    blocks: Arc<[Vec<usize>]>,
    /// Positions are compared after this many blocks. The first position is the greatest.
    position_after: usize,
    /// Any monomial at a position below this is greater than any at another position.
    eliminated_positions: u32,
    /// What the other positions add to a degree, as far as sugar is concerned.
    handicap: u64,
    /// The degree in this many first variables decides before the blocks do.
    graded_variables: usize,
    /// Whether it is grevlex, but for the eliminated positions.
    is_plain: bool,
}

impl Order {
    /// The order in which a `Poly` keeps its terms.
    pub fn grevlex(variables: usize) -> Self {
        Self::blocks(vec![(0..variables).collect()])
    }

    /// Each variable is in one block, and the first block decides first. Positions come last.
    pub fn blocks(mut blocks: Vec<Vec<usize>>) -> Self {
        blocks.retain(|block| !block.is_empty());
        Self {
            position_after: blocks.len(),
            is_plain: blocks.len() <= 1 && blocks.iter().all(|block| block.is_sorted()),
            blocks: blocks.into(),
            eliminated_positions: 0,
            handicap: 0,
            graded_variables: 0,
        }
    }

    pub fn named(order: TermOrder, variables: usize) -> Self {
        let lex = || Self::blocks((0..variables).map(|i| vec![i]).collect());
        match order {
            TermOrder::GrevLex => Self::grevlex(variables),
            TermOrder::GradedLex => Self { graded_variables: variables, ..lex() },
            TermOrder::Lex => lex(),
        }
    }

    /// `order` on the first `variables` names, then the positions, and last the other names.
    pub fn named_before_constants(order: TermOrder, variables: usize, size: usize) -> Self {
        Self::named(order, variables).with_last_block((variables..size).collect())
    }

    /// The order whose Groebner bases are also bases over the rational functions in `independent`.
    pub fn over(variables: usize, independent: &[usize]) -> Self {
        let (low, high): (Vec<_>, Vec<_>) = (0..variables).partition(|i| independent.contains(i));
        let position_after = usize::from(!high.is_empty());
        Self::blocks(vec![high, low]).with_positions_after(position_after)
    }

    pub fn with_first_block_reversed(self) -> Self {
        let mut blocks = self.blocks.to_vec();
        blocks.iter_mut().take(1).for_each(|block| block.reverse());
        Self::blocks(blocks).with_positions_after(self.position_after)
    }

    /// The order with more variables, which decide after the positions do.
    pub fn with_last_block(self, block: Vec<usize>) -> Self {
        let longer = Self::blocks([self.blocks.to_vec(), vec![block]].concat());
        let Self { eliminated_positions, graded_variables, position_after, .. } = self;
        Self {
            eliminated_positions,
            graded_variables,
            ..longer.with_positions_after(position_after)
        }
    }

    /// The order in which the position decides first, and then grevlex.
    pub fn by_position(variables: usize) -> Self {
        Self::grevlex(variables).with_positions_after(0)
    }

    fn with_positions_after(self, position_after: usize) -> Self {
        let is_plain = self.is_plain && position_after == self.blocks.len();
        Self { position_after, is_plain, ..self }
    }

    /// The same order, except that it eliminates the first `count` positions.
    pub fn eliminating_positions(self, count: usize) -> Self {
        Self { eliminated_positions: count as u32, ..self }
    }

    /// The same order, for a graph of a map that raises degrees by at most `handicap`.
    pub fn with_handicap(self, handicap: u64) -> Self {
        Self { handicap, ..self }
    }

    /// The degree by which the work on a polynomial with these monomials is scheduled.
    pub fn sugar<'a>(&self, mut monomials: impl Iterator<Item = &'a [u32]> + Clone) -> u64 {
        let greatest = monomials.clone().next().map_or(0, monomial::degree);
        let kept = monomials.find(|m| m[0] >= self.eliminated_positions);
        greatest.max(kept.map_or(0, |m| monomial::degree(m) + self.handicap))
    }

    /// The order with one more variable that treats a homogenized polynomial as this one does the
    /// polynomial itself. This order is not graded.
    pub fn homogenizing(&self) -> Self {
        let mut order = self.clone();
        let new = self.variables();
        if let Some(last) = Arc::make_mut(&mut order.blocks).last_mut() {
            last.push(new);
        }
        order
    }

    pub fn variables(&self) -> usize {
        self.blocks.iter().map(Vec::len).sum()
    }

    /// Whether a monomial of greater degree is always greater.
    pub fn is_graded(&self) -> bool {
        (self.blocks.len() <= 1 || self.graded_variables == self.variables())
            && self.position_after == self.blocks.len()
            && self.eliminated_positions == 0
    }

    pub fn is_grevlex(&self) -> bool {
        self.is_plain && self.eliminated_positions == 0
    }

    /// The numbers of the monomials, from the greatest to the least.
    pub fn descending<'a>(
        &self,
        monomials: impl ExactSizeIterator<Item = &'a [u32]> + Clone + Sync,
    ) -> Vec<u32> {
        let Some(first) = monomials.clone().next() else { return Vec::new() };
        let (mut low, mut high) = (first.to_vec(), first.to_vec());
        for m in monomials.clone() {
            low.iter_mut().zip(m).for_each(|(low, &e)| *low = e.min(*low));
            high.iter_mut().zip(m).for_each(|(high, &e)| *high = e.max(*high));
        }
        let Some((weights, elimination)) = self.weights(&low, &high) else {
            let mut keys = Vec::with_capacity(monomials.len() * (self.variables() + 3));
            monomials.clone().for_each(|m| self.push_key(m, &mut keys));
            let width = keys.len() / monomials.len();
            let mut ids: Vec<u32> = (0..monomials.len() as u32).collect();
            ids.sort_unstable_by_key(|&id| Reverse(&keys[id as usize * width..][..width]));
            return ids;
        };
        let pack = |(m, id): (&[u32], i128)| {
            let start = if m[0] < self.eliminated_positions { elimination } else { 0 };
            let weighed = weights.iter().map(|&(i, weight)| weight * i128::from(m[i] - low[i]));
            id - ((start + weighed.sum::<i128>()) << 32)
        };
        let (mut packed, is_long) = (vec![0; monomials.len()], monomials.len() > 4 * PIECE);
        threads::map(
            packed.chunks_mut(PIECE).zip((0..).step_by(PIECE)),
            is_long,
            |(keys, first)| {
                let numbered = monomials.clone().skip(first).zip(first as i128..);
                keys.iter_mut().zip(numbered).for_each(|(key, item)| *key = pack(item));
            },
        );
        threads::sort(&mut packed);
        packed.into_iter().map(|key| key as u32).collect()
    }

    /// Weights of the places that vary, which order the monomials from `low` to `high` as this
    /// order does, and the weight of an eliminated position. All sums fit in 94 bits.
    fn weights(&self, low: &[u32], high: &[u32]) -> Option<(Vec<(usize, i128)>, i128)> {
        let (mut weights, mut unit) = (vec![0_i128; low.len()], 1_i128);
        // From the last criterion to the first. Each outweighs all that come after it.
        let mut add = |places: &mut dyn Iterator<Item = usize>, sign: i128| {
            let mut range = 1;
            for i in places {
                weights[i] += sign * unit;
                range += i128::from(high[i] - low[i]);
            }
            unit = unit.checked_mul(range).filter(|&unit| unit < 1 << 92)?;
            Some(())
        };
        if self.position_after == self.blocks.len() {
            add(&mut once(0), -1)?;
        }
        for (index, block) in self.blocks.iter().enumerate().rev() {
            block[1..].iter().try_for_each(|i| add(&mut once(i + 1), -1))?;
            add(&mut block.iter().map(|i| i + 1), 1)?;
            if index == self.position_after {
                add(&mut once(0), -1)?;
            }
        }
        add(&mut (1..=self.graded_variables), 1)?;
        let varying = weights.into_iter().enumerate().filter(|&(i, _)| low[i] < high[i]);
        Some((varying.collect(), unit))
    }

    /// Appends a key of fixed length; keys compare lexicographically as their monomials do.
    fn push_key(&self, m: &[u32], key: &mut Vec<u32>) {
        key.push(u32::from(m[0] < self.eliminated_positions));
        if self.graded_variables > 0 {
            key.push(m[1..=self.graded_variables].iter().sum());
        }
        for (index, block) in self.blocks.iter().enumerate() {
            if index == self.position_after {
                key.push(!m[0]);
            }
            key.push(block.iter().map(|&i| m[i + 1]).sum());
            key.extend(block[1..].iter().rev().map(|&i| !m[i + 1]));
        }
        if self.position_after == self.blocks.len() {
            key.push(!m[0]);
        }
    }

    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let eliminated = |m: &[u32]| m[0] < self.eliminated_positions;
        let mut result = eliminated(a).cmp(&eliminated(b));
        if self.is_plain {
            return result.then_with(|| monomial::grevlex(a, b));
        }
        let degree = |m: &[u32]| monomial::degree(&m[..=self.graded_variables]);
        result = result.then(degree(a).cmp(&degree(b)));
        for (index, block) in self.blocks.iter().enumerate() {
            if index == self.position_after {
                result = result.then(b[0].cmp(&a[0]));
            }
            if result.is_ne() {
                return result;
            }
            let degree = |m: &[u32]| block.iter().map(|&i| u64::from(m[i + 1])).sum::<u64>();
            result = degree(a).cmp(&degree(b)).then_with(|| {
                let last = block.iter().rfind(|&&i| a[i + 1] != b[i + 1]);
                last.map_or(Ordering::Equal, |&i| b[i + 1].cmp(&a[i + 1]))
            });
        }
        result.then(b[0].cmp(&a[0]))
    }
}

#[test]
fn sorting_by_weights_agrees_with_comparing() {
    let mut random = crate::arith::Random::new(6, 0);
    for (n, bound) in [(1, 9), (4, 2), (4, 5), (5, 1 << 20), (30, 2), (70, 3)] {
        let orders = [
            Order::grevlex(n),
            Order::named(TermOrder::GradedLex, n),
            Order::over(n, &[0]).eliminating_positions(2),
            Order::by_position(n),
            Order::named_before_constants(TermOrder::GradedLex, n / 2, n),
        ];
        let flat: Vec<_> = (0..200 * (n + 1)).map(|_| 1 + random.below(bound) as u32).collect();
        let monomial = |id: &u32| &flat[*id as usize * (n + 1)..][..=n];
        for order in orders {
            let ids = order.descending(flat.chunks_exact(n + 1));
            assert_eq!(ids.len(), 200);
            assert!(ids.iter().map(monomial).is_sorted_by(|a, b| order.compare(a, b).is_ge()));
        }
    }
}
