//! The part of a submodule that a linear map sends into another, and intersections.
//!
//! The relations among the images of the basis are computed in Schreyer's order. Their own basis
//! then gives one of that part, so the long elements of the submodule meet no critical pair.

use super::engine::entries;
use super::{Basis, Engine};
use crate::Result;
use crate::linalg::sparse::Reducible;
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};

/// An elimination on the elements themselves is quicker with more relations than this for each of
/// them, or unless their images are so many times shorter.
const RELATIONS: usize = 16;
const SHORTER: usize = 4;

impl<F: Reducible> Engine<'_, F> {
    pub fn intersect(
        &mut self,
        a: &Basis<F::Element>,
        b: &Basis<F::Element>,
        rank: usize,
    ) -> Result<Basis<F::Element>> {
        let (small, large) = if a.size() <= b.size() { (a, b) } else { (b, a) };
        if self.contains(large, small.elements())? {
            return Ok(small.clone());
        }
        let images = self.normal_forms(small, large.elements())?;
        if has_few_relations(large, &images, small) {
            return self.preimage(large, &images, small, rank);
        }
        let (small, large) = if a.elements().len() <= b.elements().len() { (a, b) } else { (b, a) };
        let doubled: Vec<_> =
            small.elements().iter().map(|f| f.joined(&f.at_position(rank))).collect();
        self.eliminate_positions(large, rank, &doubled)
    }

    /// The vectors of `module` that go into `target`, of this rank, when its elements go to `images`.
    /// Both bases are for grevlex.
    pub fn preimage(
        &mut self,
        module: &Basis<F::Element>,
        images: &[Poly<F::Element>],
        target: &Basis<F::Element>,
        rank: usize,
    ) -> Result<Basis<F::Element>> {
        if images.iter().all(Poly::is_zero) {
            return Ok(module.clone());
        } else if has_few_relations(module, images, target) {
            return self.preimage_by_relations(module, images, target, rank);
        }
        let pairs = module.elements().iter().zip(images);
        let graph: Vec<_> = pairs.map(|(g, image)| image.joined(&g.at_position(rank))).collect();
        self.kernel_in_graph(&graph, target, rank)
    }

    /// The second parts of the combinations of `graph` whose first parts lie in `target`.
    ///
    /// Work is scheduled by the degrees of the second parts. Otherwise the elements that the map
    /// moves would come in late, when the others have formed many idle pairs.
    fn kernel_in_graph(
        &mut self,
        graph: &[Poly<F::Element>],
        target: &Basis<F::Element>,
        rank: usize,
    ) -> Result<Basis<F::Element>> {
        let order = target.order().clone().eliminating_positions(rank);
        let rise = |f: &Poly<F::Element>| {
            let second = f.monomials().find(|m| m[0] as usize >= rank);
            f.degree() - second.map_or(0, monomial::degree)
        };
        let order = order.with_handicap(graph.iter().map(rise).max().unwrap_or(0));
        let all = self.groebner(&order, target.elements(), graph)?;
        Ok(entries(&all, rank..usize::MAX, target.order()))
    }

    pub(super) fn preimage_by_relations(
        &mut self,
        module: &Basis<F::Element>,
        images: &[Poly<F::Element>],
        target: &Basis<F::Element>,
        rank: usize,
    ) -> Result<Basis<F::Element>> {
        debug_assert!(module.order().is_grevlex() && target.order().is_grevlex());
        let (field, order) = (self.field(), module.order());
        let (kept, mut moved): (Vec<_>, Vec<_>) =
            module.elements().iter().zip(images).partition(|(_, image)| image.is_zero());
        // Each element is tagged by its leading monomial, at a position of its own.
        moved.reverse();
        moved.sort_by_key(|(g, _)| g.monomial(0)[0]);
        let tag = |g: &Poly<F::Element>, position: usize| {
            Poly::term(&with_position(g.monomial(0), position as u32), field.one())
        };
        let tagged = moved.iter().zip(rank..).map(|((g, image), at)| image.joined(&tag(g, at)));
        let relations = self.kernel_in_graph(&tagged.collect::<Vec<_>>(), target, rank)?;

        let untagged = |m: &[u32]| with_position(m, moved[m[0] as usize].0.monomial(0)[0]);
        // A relation whose first two terms can cancel is never needed.
        let keeps_its_lead = |relation: &&Poly<F::Element>| {
            relation.len() == 1 || untagged(relation.monomial(0)) != untagged(relation.monomial(1))
        };
        let relations = relations.elements().iter().filter(keeps_its_lead);
        let mut candidates: Vec<_> =
            kept.iter().map(|(g, _)| (g.monomial(0).into(), *g, true)).collect();
        candidates.extend(relations.map(|f| (untagged(f.monomial(0)), f, false)));
        let (mut elements, mut wanted) = (Vec::new(), Vec::new());
        for (_, f, is_element) in monomial::minimal_by(candidates, |(lead, ..)| lead) {
            if is_element { &mut elements } else { &mut wanted }.push(f.clone());
        }
        let count = moved.len();
        let rule = |((g, _), at): (&(&Poly<F::Element>, _), usize)| {
            tag(g, at).joined(&g.neg(&field).at_position(count))
        };
        let rules = moved.iter().zip(0..).map(rule).collect();
        let rules = Basis::from_reduced(order.clone().eliminating_positions(count), rules);
        let values = self.normal_forms(&rules, &wanted)?;
        elements.extend(values.iter().map(|f| f.entries(count..usize::MAX)));
        elements.sort_by(|f, g| monomial::grevlex(f.monomial(0), g.monomial(0)));
        self.groebner(order, &elements, &[])
    }
}

/// Each element that moves can give a relation with each of the target, and long images give long
/// relations. Most of those are idle.
fn has_few_relations<E: Clone>(module: &Basis<E>, images: &[Poly<E>], target: &Basis<E>) -> bool {
    let moved = images.iter().filter(|image| !image.is_zero()).count();
    let count = target.elements().len();
    moved * count <= RELATIONS * (images.len() + count)
        && SHORTER * images.iter().map(Poly::len).sum::<usize>() <= module.size()
}

fn with_position(m: &[u32], position: u32) -> Monomial {
    let mut m = Monomial::from_slice(m);
    m[0] = position;
    m
}
