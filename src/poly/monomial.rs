//! Monomials of a free module, as slices `[position, exponent, ..., exponent]`.
//!
//! A monomial of the ring has position 0, so that multiplying is adding slices.

use std::cmp::Ordering;

/// In up to 21 variables it needs no allocation.
pub(crate) type Monomial = smallvec::SmallVec<[u32; 22]>;

pub(crate) fn one(variables: usize) -> Monomial {
    unit_vector(variables, 0)
}

pub(crate) fn unit_vector(variables: usize, position: usize) -> Monomial {
    let mut m = Monomial::from_elem(0, variables + 1);
    m[0] = position as u32;
    m
}

/// `m` times the variable numbered `variable`, counted from 0.
pub(crate) fn times_variable(m: &[u32], variable: usize) -> Monomial {
    let mut m: Monomial = m.into();
    m[variable + 1] += 1;
    m
}

#[inline]
pub(crate) fn degree(m: &[u32]) -> u64 {
    m[1..].iter().map(|&e| u64::from(e)).sum()
}

/// The variables that occur in `m`.
pub(crate) fn support(m: &[u32]) -> impl Iterator<Item = usize> + '_ {
    (0..m.len() - 1).filter(|&i| m[i + 1] > 0)
}

/// Whether `b` is a multiple of `a`; they must have one position. Only the variables that both
/// have are compared.
#[inline]
pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    let (a, b) = (&a[..a.len().min(b.len())], &b[..a.len().min(b.len())]);
    // Long monomials are compared in blocks without a branch, which the compiler vectorises.
    let ((blocks, rest), (other_blocks, other_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    let fits =
        |(x, y): (&[u32; 16], &[u32; 16])| x.iter().zip(y).fold(true, |all, (x, y)| all & (x <= y));
    a[0] == b[0]
        && rest.iter().zip(other_rest).all(|(x, y)| x <= y)
        && blocks.iter().zip(other_blocks).all(fits)
}

/// The sum of two exponents. Overflow panics in every build, and is never silent.
#[inline]
pub(crate) fn add_exponents(a: u32, b: u32) -> u32 {
    a.checked_add(b).expect("an exponent passed 2^32")
}

pub(crate) fn product(a: &[u32], b: &[u32]) -> Monomial {
    a.iter().zip(b).map(|(&x, &y)| add_exponents(x, y)).collect()
}

/// `a / b`, where `b` divides `a`.
pub(crate) fn quotient(a: &[u32], b: &[u32]) -> Monomial {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// The least common multiple of two monomials at one position.
pub(crate) fn lcm(a: &[u32], b: &[u32]) -> Monomial {
    a.iter().zip(b).map(|(x, y)| *x.max(y)).collect()
}

/// Graded reverse lexicographic order; among equal exponents the first position is the greatest.
#[inline]
pub(crate) fn grevlex(a: &[u32], b: &[u32]) -> Ordering {
    degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
}

/// The minimal generators of the submodule that `monomials` generate, in ascending grevlex order.
pub(crate) fn minimal(monomials: Vec<Monomial>) -> Vec<Monomial> {
    minimal_by(monomials, |m| m)
}

/// `minimal` for items that each have a monomial. Of those with the same, the first is kept.
pub(crate) fn minimal_by<T>(mut items: Vec<T>, monomial: impl Fn(&T) -> &Monomial) -> Vec<T> {
    items.sort_by(|a, b| grevlex(monomial(a), monomial(b)));
    let (mut kept, mut masks) = (Vec::new(), Vec::<u64>::new());
    for item in items {
        let (m, bits) = (monomial(&item), mask(monomial(&item)));
        if !masks.iter().zip(&kept).any(|(less, k)| less & !bits == 0 && divides(monomial(k), m)) {
            masks.push(bits);
            kept.push(item);
        }
    }
    kept
}

/// A word with `mask(a) & !mask(b) == 0` whenever `a` divides `b`: a quick first test.
#[inline]
pub(crate) fn mask(m: &[u32]) -> u64 {
    mask_by(m, |e, bits| e.min(bits))
}

/// All bits that `mask` has for the variables of `m`. In up to 64 variables, each has its own.
pub(crate) fn support_mask(m: &[u32]) -> u64 {
    mask_by(m, |e, bits| e.min(1) * bits)
}

#[inline(always)]
fn mask_by(m: &[u32], ones: impl Fn(u32, u32) -> u32) -> u64 {
    let bits = (64 / m.len().saturating_sub(1).max(2)).max(1) as u32;
    m[1..].iter().fold(0_u64, |mask, &e| mask.rotate_left(bits) | ((1 << ones(e, bits)) - 1))
}

/// `m` with the given variables set to 1.
pub(crate) fn without(m: &[u32], variables: &[usize]) -> Monomial {
    let mut m: Monomial = m.into();
    variables.iter().for_each(|&i| m[i + 1] = 0);
    m
}

/// The product of the variables that occur in a monomial of the ring.
pub(crate) fn radical(m: &[u32]) -> Monomial {
    m.iter().map(|&e| e.min(1)).collect()
}
