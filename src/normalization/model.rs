//! The ideal modulo one prime, where every choice is made.
//!
//! A linear change commutes with taking forms of top degree. If those forms have no common zero
//! but the origin on the subspace where the independent variables vanish, the ideal is in Noether
//! position. That is Robertz's test, at the price of a basis in the dependent variables alone.

use super::budget::{CALL, Tally, within};
use super::ground::{Ground, codimension, field_order, leads_over_field, top_form, unbounded};
use super::recipe::Recipe;
use super::substitute::substitute;
use crate::arith::{PrimeField, Random, Scalars};
use crate::groebner::{Algebra, Basis, Engine};
use crate::poly::monomial::{self, Monomial};
use crate::poly::{Order, Poly};
use crate::{Control, Result};

/// The work that dropping redundant generators may take.
const TRIM_WORK: u64 = 300_000;

/// A field of machine words that stands for the ground field.
///
/// In characteristic 0 it has a large prime and values for the free parameters. Algebraic
/// parameters, and all in positive characteristic, stay variables.
pub(super) struct Residues<'a> {
    pub ground: &'a Ground,
    pub field: PrimeField,
    values: Vec<(usize, u32)>,
    /// How many parameters stay: all or none.
    pub parameters: usize,
    /// In a ring of those parameters alone.
    relations: Basis<u32>,
    pub tally: Tally,
}

impl<'a> Residues<'a> {
    /// Draws a prime at which no coefficient of `generators` or the relations is 0 or infinite.
    pub fn new(
        ground: &'a Ground,
        generators: &[Poly],
        random: &mut Random,
        control: &Control,
    ) -> Result<Self> {
        let (ring, relations) = (&ground.ring, ground.relations.elements());
        let is_good = |field: &PrimeField| {
            let mut all = generators.iter().chain(relations).flat_map(Poly::coefficients);
            all.all(|c| field.residue(c).is_some_and(|c| c != 0))
        };
        let mut field = ring.scalars().prime_field().unwrap_or_else(|| random.prime_field());
        while ring.characteristic() == 0 && !is_good(&field) {
            field = random.prime_field();
        }
        let given = if ring.characteristic() == 0 { &ground.free_parameters[..] } else { &[] };
        let values = given.iter().map(|&i| (i, field.reduce(random.word()))).collect();
        let parameters =
            if given.len() == ring.parameters().len() { 0 } else { ring.parameters().len() };
        let none = Basis::from_reduced(Order::grevlex(parameters), Vec::new());
        let mut residues =
            Self { ground, field, values, parameters, relations: none, tally: Tally::default() };
        if !relations.is_empty() {
            let relations: Vec<_> = relations.iter().map(|f| residues.constant(f, 0)).collect();
            residues.relations = residues.basis(0, &relations, control)?;
        }
        Ok(residues)
    }

    pub fn image(&self, f: &Poly) -> Poly<u32> {
        let f = f.modulo(&self.field);
        if self.values.is_empty() {
            return f;
        }
        let size = self.ground.variables() + self.parameters;
        f.specialize(&self.values, &self.field).with_variables(size)
    }

    /// The image of an element of the ground field, in a ring of `variables` variables.
    fn constant(&self, f: &Poly, variables: usize) -> Poly<u32> {
        self.with_parameters_after(&self.image(f), variables)
    }

    fn with_parameters_after(&self, f: &Poly<u32>, variables: usize) -> Poly<u32> {
        f.map_monomials(variables + self.parameters, |m, image| {
            image[variables + 1..].copy_from_slice(&m[m.len() - self.parameters..]);
            true
        })
    }

    /// `polys` after the change, in as many variables as the recipe lists.
    pub fn moved(
        &self,
        polys: &[Poly<u32>],
        recipe: &Recipe,
        control: &Control,
    ) -> Result<Vec<Poly<u32>>> {
        let count = recipe.arrangement.len();
        let element = |number| self.constant(&self.ground.element(number), count);
        let images =
            recipe.images((self.ground.variables(), self.parameters), element, &self.field);
        let mut moved = substitute(polys, &images, count + self.parameters, &self.field, control)?;
        moved.retain(|f| !f.is_zero());
        self.tally.add(&moved);
        Ok(moved)
    }

    pub fn run<T>(&self, control: &Control, work: impl Fn(&mut Engine) -> Result<T>) -> Result<T> {
        control.spend(CALL)?;
        Algebra::new(0, Scalars::new(self.field.modulus()), control).probe(work)
    }

    /// The grevlex basis over the field of polynomials in `variables` variables.
    pub fn basis(
        &self,
        variables: usize,
        polys: &[Poly<u32>],
        control: &Control,
    ) -> Result<Basis<u32>> {
        self.basis_for(&field_order(variables, variables + self.parameters), polys, control)
    }

    /// The basis for an order whose last block is the parameters.
    pub fn basis_for(
        &self,
        order: &Order,
        polys: &[Poly<u32>],
        control: &Control,
    ) -> Result<Basis<u32>> {
        let variables = order.variables() - self.parameters;
        let relations = self.relations.elements().iter();
        let known: Vec<_> = relations.map(|f| self.with_parameters_after(f, variables)).collect();
        let basis = self.run(control, |engine| engine.groebner(order, &known, polys))?;
        self.tally.add(basis.elements());
        Ok(basis)
    }

    /// The basis for two blocks, in which the first `count` of `variables` variables are eliminated.
    pub fn eliminating(
        &self,
        count: usize,
        variables: usize,
        polys: &[Poly<u32>],
        control: &Control,
    ) -> Result<Basis<u32>> {
        let blocks = [0..count, count..variables, variables..variables + self.parameters];
        let graded = self.basis(variables, polys, control)?;
        let order = Order::blocks(blocks.map(Vec::from_iter).into());
        self.run(control, |engine| engine.reorder(&graded, &order))
    }

    /// The elements that are a minimal basis over the field, with their leading monomials there.
    pub fn minimal<'b>(&self, basis: &'b Basis<u32>) -> Vec<(&'b Poly<u32>, Monomial)> {
        let leads = leads_over_field(basis, basis.variables() - self.parameters, &self.relations);
        leads.into_iter().map(|(index, lead)| (&basis.elements()[index], lead)).collect()
    }

    pub fn leads(&self, basis: &Basis<u32>) -> Vec<Monomial> {
        self.minimal(basis).into_iter().map(|(_, lead)| lead).collect()
    }

    /// Whether `polys` have finitely many zeros on the subspace of a recipe.
    pub fn is_finite_on(
        &self,
        polys: &[Poly<u32>],
        recipe: &Recipe,
        control: &Control,
    ) -> Result<bool> {
        let (count, restricted) = (recipe.arrangement.len(), self.moved(polys, recipe, control)?);
        // A variable with no term of its own has its axis among the zeros.
        let outer = restricted.iter().flat_map(Poly::monomials).map(|m| &m[..=count]);
        let is_met = |i: usize| outer.clone().any(|m| monomial::degree(m) == u64::from(m[i + 1]));
        if !(0..count).all(is_met) {
            return Ok(false);
        }
        Ok(unbounded(&self.leads(&self.basis(count, &restricted, control)?), count).is_empty())
    }
}

/// An ideal over `Residues`.
pub(super) struct Model<'a> {
    pub residues: Residues<'a>,
    /// The minimal leading monomials for grevlex.
    pub leads: Vec<Monomial>,
    /// Generators whose forms of top degree generate all such forms of the ideal.
    pub generators: Vec<Poly<u32>>,
    /// Those forms.
    pub forms: Vec<Poly<u32>>,
    /// The number of dependent variables; `None` for the unit ideal.
    pub codimension: Option<usize>,
}

impl<'a> Model<'a> {
    pub fn new(
        ground: &'a Ground,
        generators: &[Poly],
        random: &mut Random,
        control: &Control,
    ) -> Result<Self> {
        let (residues, n) =
            (Residues::new(ground, generators, random, control)?, ground.variables());
        let mut generators: Vec<_> = generators.iter().map(|f| residues.image(f)).collect();
        generators.retain(|f| !f.is_zero());
        let basis = residues.basis(n, &generators, control)?;
        let leads = residues.leads(&basis);
        if generators.iter().any(|f| top_form(f, n).len() < f.len()) {
            generators = residues.minimal(&basis).into_iter().map(|(f, _)| f.clone()).collect();
        }
        let forms = generators.iter().map(|f| top_form(f, n)).collect();
        let codimension = codimension(&leads, n);
        Ok(Self { residues, leads, generators, forms, codimension })
    }

    /// Drops generators whose forms follow from those of lower degree, as far as that is cheap.
    /// A Groebner basis has many of them, and each would be moved for every test.
    pub fn trim(&mut self, control: &Control) -> Result<()> {
        if self.is_homogeneous() || self.residues.parameters > 0 {
            return Ok(());
        }
        let mut needed = vec![true; self.forms.len()];
        within(TRIM_WORK, control, |control| {
            let mut lower = self.residues.basis(self.variables(), &[], control)?;
            while let Some(first) = (0..needed.len()).find(|&i| {
                needed[i] && !lower.leads().any(|m| monomial::divides(m, &self.leads[i]))
            }) {
                let degree = self.forms[first].degree();
                let new = (first..needed.len())
                    .filter(|&i| needed[i] && self.forms[i].degree() == degree);
                let new: Vec<_> = new.map(|i| self.forms[i].clone()).collect();
                lower = self.residues.run(control, |engine| engine.sum(&lower, &new))?;
                for i in (first..needed.len()).filter(|&i| self.forms[i].degree() > degree) {
                    needed[i] = !lower.leads().any(|m| monomial::divides(m, &self.leads[i]));
                }
            }
            Ok(())
        })?;
        for polys in [&mut self.generators, &mut self.forms] {
            let mut needed = needed.iter();
            polys.retain(|_| needed.next() == Some(&true));
        }
        Ok(())
    }

    pub fn ground(&self) -> &'a Ground {
        self.residues.ground
    }

    pub fn variables(&self) -> usize {
        self.ground().variables()
    }

    /// The number of dependent variables of an ideal that is not the unit ideal.
    pub fn dependent(&self) -> usize {
        self.codimension.unwrap_or(0)
    }

    pub fn is_homogeneous(&self) -> bool {
        self.generators == self.forms
    }

    /// Whether the subspace of a linear recipe has no point at infinity in common with the zeros.
    /// The ideal is then finite over any complement, and for homogeneous ideals only then.
    pub fn avoids(&self, recipe: &Recipe, control: &Control) -> Result<bool> {
        self.residues.is_finite_on(&self.forms, recipe, control)
    }

    /// The exact test: whether the moved ideal is finite over its last variables.
    pub fn is_in_position(&self, recipe: &Recipe, control: &Control) -> Result<bool> {
        let (residues, count) = (&self.residues, self.dependent());
        if recipe.shears.iter().all(|shear| shear.power == 1) {
            let avoids = self.avoids(&recipe.truncated(count), control)?;
            if avoids || self.is_homogeneous() {
                return Ok(avoids);
            }
        }
        // Finiteness passes to the part over each axis, where most failures show at little cost.
        let over_axis = |&axis: &usize| {
            let mut over = recipe.truncated(count);
            over.arrangement.push(axis);
            over
        };
        let free = &recipe.arrangement[count..];
        let axes = free.iter().filter(|_| free.len() > 1).map(over_axis);
        for part in axes.chain([recipe.clone()]) {
            let moved = residues.moved(&self.generators, &part, control)?;
            let basis = residues.eliminating(count, part.arrangement.len(), &moved, control)?;
            let leads = residues.leads(&basis);
            if !unbounded(&leads, count).is_empty()
                || leads.iter().any(|m| m[1..=count].iter().all(|&e| e == 0))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
