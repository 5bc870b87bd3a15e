//! Janet decompositions of sets of monomials (Robertz 2009, Algorithms 1 and 2).

use crate::poly::monomial::{self, Monomial};
use crate::{Control, Error, Result};

/// A decomposition may hold this many exponents, which keeps it and its answer within memory.
const EXPONENTS: usize = 1 << 24;

/// All multiples of a monomial, the vertex, by monomials in the multiplicative variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cone {
    vertex: Monomial,
    multiplicative: Vec<usize>,
}

impl Cone {
    /// The entry of the free module in which the cone lies, counted from 0.
    pub fn position(&self) -> usize {
        self.vertex[0] as usize
    }

    /// The exponent of each variable in the vertex.
    pub fn vertex(&self) -> &[u32] {
        &self.vertex[1..]
    }

    /// The indices of the multiplicative variables, ascending. Their number is the dimension.
    pub fn multiplicative(&self) -> &[usize] {
        &self.multiplicative
    }

    /// Whether the monomial with these exponents, at this position, lies in the cone.
    pub fn contains(&self, position: usize, exponents: &[u32]) -> bool {
        let fits = |(i, (e, v)): (usize, (&u32, &u32))| {
            e == v || (e > v && self.multiplicative.contains(&i))
        };
        position == self.position()
            && exponents.len() == self.vertex().len()
            && exponents.iter().zip(self.vertex()).enumerate().all(fits)
    }

    /// The position, then the exponents, with zeros added up to `variables` of them.
    pub(crate) fn monomial(&self, variables: usize) -> Monomial {
        self.vertex.iter().copied().chain(std::iter::repeat(0)).take(variables + 1).collect()
    }
}

/// Which monomials a decomposition covers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    /// The multiples of the generators: Algorithm 1.
    Multiples,
    /// All others: Algorithm 2.
    Complement,
}

/// The Janet decomposition for the order of the variables, by position, then lexicographically.
pub(super) fn decompose(
    generators: &[Monomial],
    variables: usize,
    rank: usize,
    side: Side,
    control: &Control,
) -> Result<Vec<Cone>> {
    let mut cones = Vec::new();
    for position in 0..rank {
        let here = generators.iter().filter(|m| m[0] as usize == position).map(|m| &m[1..]);
        let vertex = monomial::unit_vector(variables, position);
        let cone = Cone { vertex, multiplicative: Vec::new() };
        let mut slicer = Slicer { side, cone, cones: &mut cones, control };
        slicer.slice(minimal(here.collect()), 0)?;
    }
    Ok(cones)
}

/// Both algorithms cut the monomials into slices by the exponent of one variable after another.
struct Slicer<'a> {
    side: Side,
    /// What has been settled for the variables before the current one.
    cone: Cone,
    cones: &'a mut Vec<Cone>,
    control: &'a Control,
}

impl Slicer<'_> {
    /// `generators` are minimal, and list the exponents from `variable` on.
    fn slice(&mut self, mut generators: Vec<&[u32]>, variable: usize) -> Result<()> {
        match (self.side, &generators[..]) {
            (Side::Multiples, []) => return Ok(()),
            (Side::Multiples, [only]) => return self.emit(variable, only),
            (Side::Complement, []) => return self.emit(variable, &[]),
            (Side::Complement, [only]) if only.iter().all(|&e| e == 0) => return Ok(()),
            _ => self.control.check()?,
        }
        generators.sort_by_key(|m| m[0]);
        let mut groups = generators.chunk_by(|a, b| a[0] == b[0]).peekable();
        let mut reached: Vec<&[u32]> = Vec::new();
        let first = if self.side == Side::Multiples { generators[0][0] } else { 0 };
        for exponent in first.. {
            if let Some(group) = groups.next_if(|group| group[0][0] == exponent) {
                // No new generator is a multiple of an old one, since all were minimal.
                reached.retain(|old| !group.iter().any(|new| divides(&new[1..], old)));
                reached.extend(group.iter().map(|m| &m[1..]));
            }
            self.cone.vertex[variable + 1] = exponent;
            if groups.peek().is_none() {
                break;
            }
            self.slice(reached.clone(), variable + 1)?;
        }
        self.cone.multiplicative.push(variable);
        self.slice(reached, variable + 1)?;
        self.cone.multiplicative.pop();
        self.cone.vertex[variable + 1] = 0;
        Ok(())
    }

    /// Adds the cone in which all variables from `variable` on are multiplicative.
    fn emit(&mut self, variable: usize, exponents: &[u32]) -> Result<()> {
        let width = self.cone.vertex.len();
        if self.cones.len() * width.max(8) >= EXPONENTS {
            let count = self.cones.len();
            return Err(Error::Limit(format!("the Janet decomposition has over {count} cones")));
        }
        self.control.spend(width as u64)?;
        let mut cone = self.cone.clone();
        cone.vertex[variable + 1..][..exponents.len()].copy_from_slice(exponents);
        cone.multiplicative.extend(variable..width - 1);
        self.cones.push(cone);
        Ok(())
    }
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}

fn minimal(mut generators: Vec<&[u32]>) -> Vec<&[u32]> {
    generators.sort_unstable();
    let mut kept: Vec<&[u32]> = Vec::new();
    for m in generators {
        if !kept.iter().any(|smaller| divides(smaller, m)) {
            kept.push(m);
        }
    }
    kept
}
