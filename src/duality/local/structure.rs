//! The initial module at a point, and the local Hilbert function.
//!
//! The leading term of a series is the grevlex-greatest of its lowest degree. After homogenizing
//! the generators, that is the leading term for an order in which the new variable comes first
//! (Lazard), so a Groebner basis or, in floating point, Macaulay matrices find the corners (Krone).

use super::{centred, origin};
use crate::arith::Rational;
use crate::groebner::{Algebra, HilbertSeries, provable};
use crate::numerical::ranks::{self, Matrix};
use crate::numerical::series::{Series, too_far};
use crate::numerical::{Gap, Point, Tolerance, off_the_variety, primes_through};
use crate::poly::monomial::{self, Monomial, degree};
use crate::poly::{Order, Poly};
use crate::primes::local::space;
use crate::{Control, Error, Result, Submodule};
use rustc_hash::FxHashMap;

/// What a submodule looks like near a point of its variety.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LocalStructure {
    /// The g-corners: the minimal generators of the initial module, in coordinates centred at the
    /// point.
    pub corners: Submodule,
    /// The local dimension.
    pub dimension: usize,
    /// The Hilbert-Samuel multiplicity.
    pub multiplicity: usize,
    /// The least order from which the Hilbert function agrees with its polynomial.
    pub regularity: usize,
    /// Whether the point is itself an embedded prime.
    pub is_embedded: bool,
    /// How clearly the ranks were decided, if the point is approximate.
    pub gap: Option<Gap>,
    /// The Hilbert series is this polynomial over `(1 - t)^dimension`.
    numerator: Vec<i128>,
}

impl LocalStructure {
    /// The number of operators of each order from 0 to `order` in a reduced basis of the dual.
    pub fn hilbert_function(&self, order: usize) -> Result<Vec<u64>> {
        let too_large = || Error::Limit("the Hilbert function is too long or too large".into());
        let mut values = self.numerator.clone();
        values.resize(Some(order).filter(|&order| order < 1 << 24).ok_or_else(too_large)? + 1, 0);
        for i in (0..self.dimension).flat_map(|_| 1..=order) {
            values[i] = values[i].checked_add(values[i - 1]).ok_or_else(too_large)?;
        }
        let fits = |value| i64::try_from(value).map(i64::unsigned_abs).map_err(|_| too_large());
        values.into_iter().map(fits).collect()
    }
}

/// The structure of `module` at a point. The tolerance matters only if that is approximate.
pub fn local_structure(
    module: &Submodule,
    point: &Point,
    tolerance: Tolerance,
    control: &Control,
) -> Result<LocalStructure> {
    let (ring, rank) = (module.ring(), module.rank());
    if !ring.parameters().is_empty() {
        return Err(Error::Unsupported(
            "the local structure is offered for rings without parameters".into(),
        ));
    }
    control.run(|| {
        let (n, algebra) = (ring.size(), Algebra::of(ring, control));
        let mut gap = (!point.is_exact()).then(Gap::default);
        let leads = match &mut gap {
            None => homogeneous_leads(
                &centred(module, point)?,
                Order::blocks(vec![vec![n], (0..n).collect()]),
                control,
            )?,
            Some(gap) => numerical_leads(module, point, tolerance, gap, control)?,
        };
        let corners = monomial::minimal(leads.iter().map(|m| m[..=n].into()).collect());
        let series = HilbertSeries::of_quotient(corners.iter().map(|m| &**m), n, rank);
        let (dimension, numerator) = series.reduced().ok_or_else(|| match gap {
            None => Error::Input("the point is not on the variety".into()),
            Some(_) => off_the_variety(tolerance),
        })?;
        let is_embedded = dimension > 0
            && if point.is_exact() {
                let basis = algebra.basis(centred(module, point)?.polys())?;
                algebra.saturate_by_ideal(&basis, rank, &origin(module))? != basis
            } else {
                let mut points = crate::associated_primes(module, control)?;
                points.retain(|prime| prime.dimension() == 0);
                !primes_through(points, point, tolerance, control)?.is_empty()
            };
        let corners = corners.iter().map(|m| Poly::term(m, Rational::one())).collect();
        Ok(LocalStructure {
            corners: Submodule::from_polys(ring, rank, corners),
            dimension,
            multiplicity: numerator.iter().sum::<i128>() as usize,
            regularity: numerator.len().saturating_sub(dimension),
            is_embedded,
            gap,
            numerator,
        })
    })
}

/// The leading monomials of the homogenized generators' span, with the new variable last.
fn homogeneous_leads(module: &Submodule, order: Order, control: &Control) -> Result<Vec<Monomial>> {
    let n = module.ring().size();
    let homogenize = |f: &Poly| {
        f.map_monomials(n + 1, |m, image| {
            image[..=n].copy_from_slice(m);
            image[n + 1] = (f.degree() - degree(m)) as u32;
            true
        })
    };
    let generators: Vec<_> = module.polys_with_relations().iter().map(homogenize).collect();
    let algebra = Algebra::new(n + 1, *module.ring().scalars(), control);
    let basis =
        provable!(algebra.lift(|engine| engine.groebner(&order, &[], &engine.polys(&generators))))?;
    Ok(basis.leads().map(Into::into).collect())
}

/// The same at an approximate point, degree by degree. Moving the origin keeps the Hilbert series,
/// so the exact one tells when all are found.
fn numerical_leads(
    module: &Submodule,
    point: &Point,
    tolerance: Tolerance,
    gap: &mut Gap,
    control: &Control,
) -> Result<Vec<Monomial>> {
    let (n, rank, coordinates) =
        (module.ring().size(), module.rank(), point.in_ring(module.ring())?);
    control.leave_unproved(ranks::INEXACT)?;
    if coordinates.iter().any(|c| tolerance.is_below_rounding(c.norm())) {
        return Err(too_far());
    }
    let hilbert = |leads: &[Monomial]| {
        HilbertSeries::of_quotient(leads.iter().map(|m| &**m), n + 1, rank).reduced()
    };
    let complete = hilbert(&homogeneous_leads(module, Order::grevlex(n + 1), control)?);
    let expand = |f: &Poly| Ok((f.degree(), Series::new(f, coordinates, control)?));
    let generators: Vec<_> =
        module.polys_with_relations().iter().map(expand).collect::<Result<_>>()?;
    let variables: Vec<_> = (0..n).collect();
    let (mut leads, mut columns) = (Vec::<Monomial>::new(), Vec::<Monomial>::new());
    let (mut level, mut top) = (space::units(n, rank), 0);
    while hilbert(&leads) != complete {
        level.sort_by(|a, b| monomial::grevlex(b, a));
        columns.extend_from_slice(&level);
        ranks::check_size(columns.len())?;
        let numbers: FxHashMap<_, _> = columns.iter().zip(0..).collect();
        let fits = |m: &Monomial, own: u64| m[0] == 0 && degree(m) + own <= top;
        let multiples: Vec<_> = (generators.iter())
            .flat_map(|(own, f)| columns.iter().filter(|m| fits(m, *own)).map(move |m| (m, f)))
            .collect();
        let mut matrix = Matrix::zeros(multiples.len(), columns.len());
        for (row, (factor, f)) in multiples.into_iter().enumerate() {
            for (m, c) in f.terms.terms() {
                matrix[(row, numbers[&monomial::product(m, factor)])] = c / f.scale(top);
            }
        }
        let (vectors, count) = gap.split(&matrix, tolerance, control)?;
        let rows = vectors.columns(0, count).adjoint();
        for pivot in ranks::pivots(&rows, |size| gap.is_nonzero(size, tolerance))? {
            let m = &columns[pivot];
            let lead: Monomial = m.iter().copied().chain([(top - degree(m)) as u32]).collect();
            if !leads.iter().any(|other| monomial::divides(other, &lead)) {
                leads.push(lead);
            }
        }
        (level, top) = (space::raised(&level, &variables), top + 1);
    }
    Ok(leads)
}
