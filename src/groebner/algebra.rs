//! Operations on submodules over a ring's own scalars.

use super::{Basis, provable};
use crate::arith::Scalars;
use crate::poly::{Order, Poly, monomial};
use crate::{Control, Result, Ring};

/// The most terms of a basis element that is worth lifting in the hope that it factors.
const SHORT: usize = 24;

/// Denominators of a higher degree in all cost more to saturate by than a second basis does.
const LOW_DEGREE: u64 = 16;

/// A polynomial ring in which to compute. Bases are for grevlex unless an order is named.
///
/// The names in `parameters` belong to the field. They keep their places in each monomial, but
/// occur in no leading one, so they count towards every dimension.
#[derive(Clone, Copy)]
pub(crate) struct Algebra<'a> {
    variables: usize,
    scalars: Scalars,
    parameters: &'a [usize],
    control: &'a Control,
}

impl<'a> Algebra<'a> {
    pub fn new(variables: usize, scalars: Scalars, control: &'a Control) -> Self {
        Self { variables, scalars, parameters: &[], control }
    }

    /// The ring in which all names, parameters too, are variables.
    pub fn of(ring: &Ring, control: &'a Control) -> Self {
        Self::new(ring.size(), *ring.scalars(), control)
    }

    /// The same names, over the rational functions in `parameters`.
    pub fn over<'b>(&self, parameters: &'b [usize]) -> Algebra<'b>
    where
        'a: 'b,
    {
        Algebra { parameters, ..*self }
    }

    /// The same ring, steered by another control.
    pub fn with_control<'b>(&self, control: &'b Control) -> Algebra<'b>
    where
        'a: 'b,
    {
        Algebra { control, ..*self }
    }

    pub fn parameters(&self) -> &'a [usize] {
        self.parameters
    }

    /// The degree of `f` in the names that are not parameters.
    pub fn degree(&self, f: &Poly) -> u64 {
        if self.parameters.is_empty() {
            return f.degree();
        }
        let inner = |m: &[u32]| self.parameters.iter().map(|i| u64::from(m[i + 1])).sum::<u64>();
        f.monomials().map(|m| monomial::degree(m) - inner(m)).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self, f: &Poly) -> bool {
        let degree = |m: &[u32]| monomial::degree(&monomial::without(m, self.parameters));
        f.monomials().all(|m| degree(m) == degree(f.monomial(0)))
    }

    /// The distinct irreducible factors of a nonzero polynomial, without those that are units.
    pub fn factors(&self, f: &Poly) -> Result<Vec<Poly>> {
        let factors = f.factor(&self.scalars, self.control)?.into_iter();
        Ok(factors.map(|(factor, _)| factor).filter(|factor| self.degree(factor) > 0).collect())
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn scalars(&self) -> &Scalars {
        &self.scalars
    }

    pub fn control(&self) -> &'a Control {
        self.control
    }

    pub fn basis(&self, generators: &[Poly]) -> Result<Basis> {
        let order = Order::grevlex(self.variables);
        if let [f] = generators
            && !f.is_zero()
            && self.parameters.is_empty()
        {
            return Ok(Basis::from_reduced(order, vec![f.clone().primitive(&self.scalars)]));
        }
        if self.proves_by_checking() {
            return self.certified_basis(generators);
        }
        provable!(self.lift(|engine| engine.groebner(&order, &[], &engine.polys(generators))))
    }

    /// The basis for any order, by way of the one for grevlex.
    pub fn basis_for(&self, order: &Order, generators: &[Poly]) -> Result<Basis> {
        if order.is_grevlex() {
            return self.basis(generators);
        }
        if self.proves_by_checking() {
            return self.reorder(&self.basis(generators)?, order);
        }
        provable!(self.lift(|engine| {
            let graded =
                engine.groebner(&Order::grevlex(self.variables), &[], &engine.polys(generators))?;
            engine.reorder(&graded, order)
        }))
    }

    pub fn reorder(&self, basis: &Basis, order: &Order) -> Result<Basis> {
        if basis.order() == order {
            return Ok(basis.clone());
        }
        provable!(self.lift(|engine| engine.reorder(&engine.image(basis), order)))
    }

    pub fn sum(&self, basis: &Basis, new: &[Poly]) -> Result<Basis> {
        provable!(self.lift(|engine| engine.sum(&engine.image(basis), &engine.polys(new))))
    }

    /// Whether all of `polys` lie in the submodule. "No" is certain, and "yes" probable.
    pub fn contains(&self, basis: &Basis, polys: &[Poly]) -> Result<bool> {
        provable!(self.probe(|engine| engine.contains(&engine.image(basis), &engine.polys(polys))))
    }

    /// For each of `polys`, whether it lies in the submodule.
    pub fn contains_each(&self, basis: &Basis, polys: &[Poly]) -> Result<Vec<bool>> {
        provable!(self.probe(|engine| {
            let forms = engine.normal_forms(&engine.image(basis), &engine.polys(polys))?;
            Ok(forms.iter().map(Poly::is_zero).collect())
        }))
    }

    /// The intersection of any number of submodules.
    pub fn intersect(&self, modules: &[&Basis], rank: usize) -> Result<Basis> {
        match modules {
            [] => Ok(Basis::whole(self.variables, rank)),
            [only] => Ok((*only).clone()),
            [first, rest @ ..] => provable!(self.lift(|engine| {
                let start = engine.image(first);
                rest.iter()
                    .try_fold(start, |all, next| engine.intersect(&all, &engine.image(next), rank))
            })),
        }
    }

    /// The ideal of the polynomials that multiply each of `vectors` into `module`.
    pub fn annihilator(&self, module: &Basis, rank: usize, vectors: &[Poly]) -> Result<Basis> {
        if rank == 1 && vectors.iter().any(Poly::is_one) {
            return Ok(module.clone());
        }
        provable!(self.lift(|engine| engine.annihilator(
            &engine.image(module),
            rank,
            &engine.polys(vectors)
        )))
    }

    /// The coefficients `c` for which `sum c[i] * vectors[i]` lies in `module`.
    pub fn syzygies(&self, module: &Basis, rank: usize, vectors: &[Poly]) -> Result<Basis> {
        provable!(self.lift(|engine| {
            engine.syzygies(&engine.image(module), rank, &engine.polys(vectors))
        }))
    }

    /// The vectors of a submodule that vanish in the first `count` positions, without those.
    pub fn eliminate_positions(&self, generators: &[Poly], count: usize) -> Result<Basis> {
        let zero = Basis::from_reduced(Order::grevlex(self.variables), Vec::new());
        provable!(self.lift(|engine| {
            engine.eliminate_positions(&engine.image(&zero), count, &engine.polys(generators))
        }))
    }

    /// The vectors that `f` multiplies into `module`.
    pub fn quotient(&self, module: &Basis, rank: usize, f: &Poly) -> Result<Basis> {
        provable!(self.lift(|engine| engine.quotient(&engine.image(module), rank, &engine.poly(f))))
    }

    /// The saturation by the product of `factors`.
    pub fn saturate_by_each(&self, module: &Basis, rank: usize, factors: &[Poly]) -> Result<Basis> {
        if factors.is_empty() {
            return Ok(module.clone());
        }
        provable!(self.lift(|engine| {
            engine.saturate_by_each(&engine.image(module), rank, &engine.polys(factors))
        }))
    }

    /// The saturation by the ideal of `generators`.
    pub fn saturate_by_ideal(
        &self,
        module: &Basis,
        rank: usize,
        generators: &[Poly],
    ) -> Result<Basis> {
        provable!(self.lift(|engine| {
            engine.saturate_by_ideal(&engine.image(module), rank, &engine.polys(generators))
        }))
    }

    /// The part of a submodule that is free of `variables`.
    pub fn eliminate(&self, module: &Basis, variables: &[usize]) -> Result<Basis> {
        provable!(self.lift(|engine| engine.eliminate(&engine.image(module), variables)))
    }

    /// The vectors that some nonzero polynomial in `independent` multiplies into `module`: the
    /// contraction of its extension to the rational functions in those variables.
    pub fn contract(&self, module: &Basis, rank: usize, independent: &[usize]) -> Result<Basis> {
        if independent.len() == self.parameters.len() {
            return Ok(module.clone());
        }
        let (initial, _) = self.initial_over(module, independent)?;
        self.saturate_by_each(module, rank, &self.torsion_factors(module, &initial, independent)?)
    }

    /// The vectors without denominators in a submodule, as a basis in which parameters are variables.
    pub fn contraction(&self, module: &Basis, rank: usize) -> Result<Basis> {
        let whole = self.over(&[]);
        let generated = whole.basis(module.elements())?;
        if module.elements().len() == 1 {
            return Ok(generated);
        }
        whole.saturate_by_each(&generated, rank, &whole.denominators(module, self.parameters)?)
    }

    /// The basis of the initial submodule over `independent`: of each element of the basis for
    /// `Order::over` them, only the leading polynomial times its monomial. Also that basis's short
    /// elements. The long ones can have far larger coefficients, and are never lifted.
    pub fn initial_over(
        &self,
        module: &Basis,
        independent: &[usize],
    ) -> Result<(Basis, Vec<Poly>)> {
        self.initial_for(module, independent, Order::over(self.variables, independent))
    }

    fn initial_for(
        &self,
        module: &Basis,
        independent: &[usize],
        order: Order,
    ) -> Result<(Basis, Vec<Poly>)> {
        if *module.order() == order {
            return Ok((module.clone(), Vec::new()));
        }
        let mut heads = provable!(self.lift_polys(|engine| {
            let extended = engine.reorder(&engine.image(module), &order)?;
            let elements = extended.elements().iter();
            let heads = elements.clone().zip(extended.leads()).map(|(f, lead)| {
                let outer = monomial::without(lead, independent);
                f.filter_map(|m, c| {
                    (monomial::without(m, independent) == outer).then_some(c).cloned()
                })
            });
            let short =
                elements.map(|f| f.filter_map(|_, c| (f.len() <= SHORT).then_some(c).cloned()));
            Ok(heads.chain(short).collect())
        }))?;
        heads.iter_mut().for_each(|f| Poly::make_primitive(std::slice::from_mut(f), &self.scalars));
        let mut short = heads.split_off(heads.len() / 2);
        short.retain(|f| !f.is_zero());
        Ok((Basis::from_reduced(order, heads), short))
    }

    /// Irreducible polynomials by which to saturate for `contract`. `initial` is from `initial_over`.
    ///
    /// The quotient is free away from the denominators for any order. Over one variable, those that
    /// two orders do not share have no zero in common, so they carry no torsion.
    pub fn torsion_factors(
        &self,
        module: &Basis,
        initial: &Basis,
        independent: &[usize],
    ) -> Result<Vec<Poly>> {
        let mut factors = self.denominators(initial, independent)?;
        let degree: u64 = factors.iter().map(|f| self.degree(f)).sum();
        if independent.len() == self.parameters.len() + 1 && degree > LOW_DEGREE {
            let order = Order::over(self.variables, independent).with_first_block_reversed();
            let (other, _) = self.initial_for(module, independent, order)?;
            let shared = self.denominators(&other, independent)?;
            factors.retain(|f| shared.contains(f));
        }
        Ok(factors)
    }

    /// The irreducible factors of the leading polynomials of a basis over `independent`.
    pub fn denominators(&self, extended: &Basis, independent: &[usize]) -> Result<Vec<Poly>> {
        let mut leading = extended.leading_polynomials(independent);
        leading.sort();
        leading.dedup();
        let mut factors = Vec::new();
        for f in leading {
            factors.extend(self.factors(&f)?);
        }
        factors.sort_by(|f, g| (f.degree(), f.len(), f).cmp(&(g.degree(), g.len(), g)));
        factors.dedup();
        Ok(factors)
    }
}
