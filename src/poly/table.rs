//! Hashed monomials: each distinct monomial gets the next free number.

/// Most tables are small, and growing them in many steps would cost more than filling them.
const FIRST_ROOM: usize = 32;

/// Past this many monomials, a table grows in smaller steps, to stay in the caches.
const LARGE: usize = 4096;

/// In more variables, too few exponents would have a digit of their own.
const PACKED_VARIABLES: usize = 20;

/// The bits of a key that are left for the position.
const POSITION_BITS: u32 = 6;

/// The key of a monomial has its exponents as digits, so that of a product is the sum of two keys.
/// While no digit has overflowed, equal keys mean equal monomials, and these are never compared.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    width: usize,
    radix: u64,
    monomials: Vec<u32>,
    keys: Vec<u64>,
    /// The greatest position, and the greatest exponent of any variable.
    largest: [u32; 2],
    /// Open addressing. A slot holds a key and the number plus 1.
    slots: Vec<(u64, u32)>,
}

fn largest(m: &[u32]) -> [u32; 2] {
    [m[0], m[1..].iter().copied().max().unwrap_or(0)]
}

fn is_product(m: &[u32], a: &[u32], b: &[u32]) -> bool {
    m.iter().zip(a.iter().zip(b)).fold(0, |any, (m, (a, b))| any | (m ^ a.wrapping_add(*b))) == 0
}

impl Table {
    pub const MISSING: u32 = u32::MAX;

    pub fn new(variables: usize) -> Self {
        let width = variables + 1;
        let radix = match variables {
            0..=PACKED_VARIABLES => {
                let bits = f64::from(u64::BITS - POSITION_BITS) / variables.max(2) as f64;
                // It is odd, so that digits which overflow lose no bits.
                (bits.exp2() as u64 - 1) | 1
            }
            _ => 0xd134_2543_de82_ef95,
        };
        let (monomials, keys) =
            (Vec::with_capacity(FIRST_ROOM * width), Vec::with_capacity(FIRST_ROOM));
        Self { width, radix, monomials, keys, largest: [0; 2], slots: vec![(0, 0); 2 * FIRST_ROOM] }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub fn monomial(&self, id: u32) -> &[u32] {
        &self.monomials[id as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn is_at(&self, id: u32, m: &[u32]) -> bool {
        self.monomial(id).iter().zip(m).fold(0, |any, (a, b)| any | (a ^ b)) == 0
    }

    pub fn monomials(&self) -> std::slice::ChunksExact<'_, u32> {
        self.monomials.chunks_exact(self.width)
    }

    pub fn into_monomials(self) -> Vec<u32> {
        self.monomials
    }

    /// Whether any monomial has a position other than 0.
    pub fn has_vectors(&self) -> bool {
        self.largest[0] > 0
    }

    pub fn key(&self, m: &[u32]) -> u64 {
        m.iter().fold(0, |key, &e| key.wrapping_mul(self.radix).wrapping_add(e.into()))
    }

    /// Whether keys tell the stored monomials apart from `factor` times any up to `bounds`.
    fn is_exact_for(&self, factor: &[u32], bounds: [u32; 2]) -> bool {
        let fits = |[position, exponent]: [u32; 2]| {
            self.largest[0].max(position.saturating_add(bounds[0])) < 1 << POSITION_BITS
                && u64::from(self.largest[1].max(exponent.saturating_add(bounds[1]))) < self.radix
        };
        self.width <= PACKED_VARIABLES + 1 && fits(largest(factor))
    }

    pub fn insert(&mut self, m: &[u32]) -> u32 {
        let key = self.key(m);
        self.find(key, |id| self.is_at(id, m)).unwrap_or_else(|slot| {
            self.monomials.extend_from_slice(m);
            self.occupy(slot, key)
        })
    }

    pub fn get(&self, m: &[u32]) -> Option<u32> {
        self.find(self.key(m), |id| self.is_at(id, m)).ok()
    }

    /// Writes the numbers of `factor` times each of some monomials of `source`. Those that are not
    /// in the table get [`Self::MISSING`].
    pub fn find_products(&self, factor: &[u32], source: &Self, ids: &[u32], numbers: &mut [u32]) {
        let factor_key = self.key(factor);
        let key = |id: u32| factor_key.wrapping_add(source.keys[id as usize]);
        if !self.is_exact_for(factor, source.largest) {
            for (number, &id) in numbers.iter_mut().zip(ids) {
                let is_equal =
                    |other| is_product(self.monomial(other), source.monomial(id), factor);
                *number = self.find(key(id), is_equal).unwrap_or(Self::MISSING);
            }
            return;
        }
        // The first probes have no branch, so that many of their loads are under way at once.
        for (numbers, ids) in numbers.chunks_mut(64).zip(ids.chunks(64)) {
            let mut misses = 0_u64;
            for (index, (number, &id)) in numbers.iter_mut().zip(ids).enumerate() {
                let (stored, successor) = self.slots[self.first_slot(key(id))];
                *number = successor.wrapping_sub(1);
                misses |= u64::from((stored != key(id)) & (successor != 0)) << index;
            }
            while misses != 0 {
                let index = misses.trailing_zeros() as usize;
                numbers[index] = self.find(key(ids[index]), |_| true).unwrap_or(Self::MISSING);
                misses &= misses - 1;
            }
        }
    }

    /// Completes what `find_products` gave, by inserting the missing monomials.
    pub fn insert_missing(
        &mut self,
        factor: &[u32],
        source: &Self,
        ids: &[u32],
        numbers: &mut [u32],
    ) {
        if !numbers.contains(&Self::MISSING) {
            return;
        }
        let (factor_key, is_exact) = (self.key(factor), self.is_exact_for(factor, source.largest));
        for (number, &id) in numbers.iter_mut().zip(ids).filter(|(n, _)| **n == Self::MISSING) {
            let (key, m) = (factor_key.wrapping_add(source.keys[id as usize]), source.monomial(id));
            let is_equal = |other| is_exact || is_product(self.monomial(other), m, factor);
            *number = self.find(key, is_equal).unwrap_or_else(|slot| {
                self.monomials.extend(m.iter().zip(factor).map(|(a, b)| a.wrapping_add(*b)));
                self.occupy(slot, key)
            });
        }
    }

    #[inline(always)]
    fn first_slot(&self, key: u64) -> usize {
        (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (self.slots.len().leading_zeros() + 1)) as usize
    }

    /// The number of the monomial, or the free slot where it belongs.
    #[inline(always)]
    fn find(&self, key: u64, is_equal: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let mut slot = self.first_slot(key);
        loop {
            let (stored, number) = self.slots[slot];
            if number == 0 {
                return Err(slot);
            }
            if stored == key && is_equal(number - 1) {
                return Ok(number - 1);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// Numbers the monomial that was just appended.
    fn occupy(&mut self, slot: usize, key: u64) -> u32 {
        let id = self.len() as u32;
        let [position, exponent] = largest(self.monomial(id));
        self.largest = [self.largest[0].max(position), self.largest[1].max(exponent)];
        self.keys.push(key);
        self.slots[slot] = (key, id + 1);
        if self.len() * 3 > self.slots.len() {
            let growth = if self.len() < LARGE { 4 } else { 2 };
            let larger = vec![(0, 0); self.slots.len() * growth];
            // In the order of the slots, both lists are met from front to back.
            for (key, number) in std::mem::replace(&mut self.slots, larger) {
                if number != 0
                    && let Err(slot) = self.find(key, |_| false)
                {
                    self.slots[slot] = (key, number);
                }
            }
        }
        id
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;
    use crate::poly::monomial;

    /// Exponents around the radix, and positions around their limit, make keys collide.
    #[test]
    fn monomials_with_one_key_stay_apart() {
        let mut random = Random::new(3, 0);
        for variables in [1, 2, 9, PACKED_VARIABLES, 40] {
            let (mut source, mut table) = (Table::new(variables), Table::new(variables));
            let radix = source.radix.min(1 << 29) as u32;
            for round in 0..600 {
                let mut draw = |position| {
                    let mut m = monomial::unit_vector(variables, position);
                    for e in m[1..].iter_mut().rev().take(3) {
                        *e = [0, 1, 2, radix - 1, radix][random.below(2 + round / 150) as usize];
                    }
                    m
                };
                let (m, factor) = (draw(round as usize / 500 * 64), draw(0));
                let id = source.insert(&m);
                let (mut found, product) = ([0], monomial::product(&m, &factor));
                table.find_products(&factor, &source, &[id], &mut found);
                table.insert_missing(&factor, &source, &[id], &mut found);
                let [found] = found;
                assert_eq!((table.monomial(found), table.get(&product)), (&*product, Some(found)));
            }
        }
    }
}
