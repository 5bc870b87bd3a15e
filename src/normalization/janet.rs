//! Janet bases of ideals and submodules, completed from their Groebner bases.

use super::HilbertSeries;
use super::cones::{self, Cone, Side};
use super::ground::{Ground, field_order, leads_over_field};
use crate::groebner::{Algebra, Basis, Engine, provable};
use crate::linalg::sparse::Reducible;
use crate::poly::monomial::{self, Monomial};
use crate::poly::{Order, Poly};
use crate::{Control, Error, Result, Submodule, TermOrder};
use num_bigint::BigInt;

/// The minimal Janet basis of a submodule, with reduced tails.
///
/// Each member of the submodule is in exactly one way a sum of the elements, each multiplied by a
/// polynomial in the multiplicative variables of its cone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JanetBasis {
    elements: Submodule,
    cones: Vec<Cone>,
}

impl JanetBasis {
    /// The elements, free of denominators and of common factors in the field.
    pub fn elements(&self) -> &Submodule {
        &self.elements
    }

    /// For each element its leading monomial and its multiplicative variables. Together they are
    /// the Janet decomposition of all leading monomials of the submodule.
    pub fn cones(&self) -> &[Cone] {
        &self.cones
    }

    /// Robertz's measure: the logarithm to base 10 of the largest integer in the elements.
    /// There is none in positive characteristic.
    pub fn size(&self) -> Option<f64> {
        let coefficients = self.elements.polys().iter().flat_map(Poly::coefficients);
        let bits = coefficients.clone().map(|c| c.numerator().bits()).max().unwrap_or(0);
        // The leading 60 bits are more than a float holds.
        let shift = bits.saturating_sub(60);
        let longest = coefficients.map(|c| c.numerator()).filter(|c| c.bits() == bits);
        let leading = longest.flat_map(|c| u64::try_from(BigInt::from(c).magnitude() >> shift));
        let size = (leading.max().unwrap_or(1) as f64).log10() + shift as f64 * 2_f64.log10();
        (self.elements.ring().characteristic() == 0).then_some(size)
    }
}

/// The Janet basis for this order, in which the first variable and position are the greatest.
///
/// For monomial generators its cones are their Janet decomposition (Robertz 2009, Algorithm 1).
/// Rings with parameters take grevlex alone.
pub fn janet_basis(module: &Submodule, order: TermOrder, control: &Control) -> Result<JanetBasis> {
    control.run(|| Staircase::new(module, order, control)?.janet_basis())
}

/// The Janet decomposition of the standard monomials, which are a basis of `R^k / module`
/// (Robertz 2009, Algorithm 2).
///
/// The generalized Hilbert series is the sum, over the cones, of the vertex divided by `1 - x`
/// for each multiplicative variable `x`.
pub fn cone_decomposition(
    module: &Submodule,
    order: TermOrder,
    control: &Control,
) -> Result<Vec<Cone>> {
    control.run(|| Staircase::new(module, order, control)?.complement())
}

/// The Hilbert series of `R^k / module`; of its associated graded module if it is not homogeneous.
pub fn hilbert_series(module: &Submodule, control: &Control) -> Result<HilbertSeries> {
    control.run(|| Staircase::new(module, TermOrder::GrevLex, control)?.series())
}

/// A Groebner basis over the field of coefficients, from which all of the above is read.
pub(crate) struct Staircase<'a> {
    ground: Ground,
    algebra: Algebra<'a>,
    rank: usize,
    basis: Basis,
    /// The minimal leading monomials, and for each an element of `basis` that has it.
    leads: Vec<Monomial>,
    sources: Vec<usize>,
}

impl<'a> Staircase<'a> {
    pub fn new(module: &Submodule, order: TermOrder, control: &'a Control) -> Result<Self> {
        let ring = module.ring();
        let variables = ring.variables().len();
        let order = match order {
            _ if ring.parameters().is_empty() => Order::named(order, variables),
            TermOrder::GrevLex => field_order(variables, ring.size()),
            _ => {
                let message = "with parameters, Janet bases are offered for grevlex alone";
                return Err(Error::Unsupported(message.into()));
            }
        };
        control.set_stage("Groebner basis");
        let (ground, algebra) = (Ground::new(ring, control)?, Algebra::of(ring, control));
        let basis = algebra.basis_for(&order, &module.polys_with_relations())?;
        let (sources, leads) =
            leads_over_field(&basis, variables, &ground.relations).into_iter().unzip();
        Ok(Self { ground, algebra, rank: module.rank(), basis, leads, sources })
    }

    /// A minimal Groebner basis over the field.
    pub(super) fn minimal(&self) -> impl Iterator<Item = &Poly> {
        self.sources.iter().map(|&index| &self.basis.elements()[index])
    }

    pub(super) fn leads(&self) -> &[Monomial] {
        &self.leads
    }

    fn cones(&self, side: Side) -> Result<Vec<Cone>> {
        let (variables, control) = (self.ground.variables(), self.algebra.control());
        cones::decompose(&self.leads, variables, self.rank, side, control)
    }

    pub fn complement(&self) -> Result<Vec<Cone>> {
        self.cones(Side::Complement)
    }

    pub fn series(&self) -> Result<HilbertSeries> {
        HilbertSeries::of_quotient(&self.leads, self.ground.variables(), self.rank)
    }

    pub fn janet_basis(&self) -> Result<JanetBasis> {
        self.algebra.control().set_stage("Janet basis");
        let ring = &self.ground.ring;
        let cones = self.cones(Side::Multiples)?;
        let elements = if ring.parameters().is_empty() {
            let algebra = self.algebra;
            let monic =
                provable!(algebra.lift_polys(|engine| {
                    completion(engine, &engine.image(&self.basis), &cones)
                }))?;
            monic.into_iter().map(|f| f.primitive(ring.scalars())).collect()
        } else {
            cones.iter().map(|cone| self.element_over_field(cone)).collect::<Result<_>>()?
        };
        Ok(JanetBasis { elements: Submodule::from_polys(ring, self.rank, elements), cones })
    }

    /// The element whose only monomial outside the standard ones is the vertex of `cone`, by
    /// reduction without division, since leading coefficients are polynomials in the parameters.
    fn element_over_field(&self, cone: &Cone) -> Result<Poly> {
        let (variables, scalars) = (self.ground.variables(), self.algebra.scalars());
        let vertex = cone.monomial(variables);
        let divisor = |m: &[u32]| self.leads.iter().position(|lead| monomial::divides(lead, m));
        let multiple = |m: &[u32]| {
            let index = divisor(m).expect("a leading monomial");
            let mut factor = monomial::quotient(m, &self.leads[index]).into_vec();
            factor.resize(self.algebra.variables() + 1, 0);
            self.basis.elements()[self.sources[index]].shifted(&factor)
        };
        let mut f = multiple(&vertex);
        loop {
            self.algebra.control().check()?;
            let tail = f.monomials().map(|m| &m[..=variables]).filter(|m| **m != *vertex);
            let reducible = tail.filter(|m| divisor(m).is_some());
            let Some(m) = reducible.max_by(|a, b| monomial::grevlex(a, b)) else {
                return Ok(self.without_content(&f, &vertex));
            };
            let g = multiple(m);
            let [_, a, b] = coefficient(&g, m).gcd_cofactors(&coefficient(&f, m), scalars);
            f = self.ground.reduced(f.mul(&a, scalars).sub(&g.mul(&b, scalars), scalars));
        }
    }

    /// `f` divided by the gcd of its coefficients, which are polynomials in the parameters.
    fn without_content(&self, f: &Poly, lead: &[u32]) -> Poly {
        let scalars = self.algebra.scalars();
        let mut monomials: Vec<&[u32]> = f.monomials().map(|m| &m[..lead.len()]).collect();
        monomials.sort_unstable();
        monomials.dedup();
        let gcd = |gcd: Poly, m: &&[u32]| {
            let [gcd, ..] = gcd.gcd_cofactors(&coefficient(f, m), scalars);
            gcd
        };
        let content = monomials.iter().fold(coefficient(f, lead), gcd);
        let divided = |entry: Poly| match entry.is_zero() {
            true => entry,
            false => {
                let [_, quotient, _] = entry.gcd_cofactors(&content, scalars);
                quotient
            }
        };
        let entries: Vec<_> = (0..self.rank).map(|i| divided(f.entry(i))).collect();
        Poly::vector(f.variables(), &entries).primitive(scalars)
    }
}

/// The polynomial in the parameters that multiplies `outer`, a monomial in the variables, in `f`.
pub(super) fn coefficient<C: Clone>(f: &Poly<C>, outer: &[u32]) -> Poly<C> {
    f.map_monomials(f.variables(), |m, image| {
        image[outer.len()..].copy_from_slice(&m[outer.len()..]);
        m.starts_with(outer)
    })
}

/// Each vertex minus its normal form: the monic Janet basis modulo the engine's prime.
pub(super) fn completion<F: Reducible>(
    engine: &Engine<F>,
    basis: &Basis<F::Element>,
    cones: &[Cone],
) -> Result<Vec<Poly<F::Element>>> {
    let field = engine.field();
    let vertex = |cone: &Cone| Poly::term(&cone.monomial(basis.variables()), field.one());
    let vertices: Vec<_> = cones.iter().map(vertex).collect();
    let forms = engine.normal_forms(basis, &vertices)?;
    Ok(vertices.iter().zip(&forms).map(|(vertex, form)| vertex.sub(form, &field)).collect())
}
