//! A submodule that is given by primes and operators.

use super::generators::{cut, cut_unclosed};
use super::part::{Part, is_deep};
use crate::groebner::{Algebra, Basis};
use crate::operators::uncontracted_prime;
use crate::primes::{Presentation, free_parameters};
use crate::{Component, Control, Decomposition, Error, Operator, OperatorOptions, Prime, threads};
use crate::{Result, Ring, Submodule};

/// The vectors that each of some operators sends into its prime, known to be a submodule.
#[derive(Clone, Debug)]
pub struct Representation {
    ring: Ring,
    rank: usize,
    free_parameters: Vec<usize>,
    /// Distinct primes, by descending dimension.
    pub(super) parts: Vec<Part>,
    /// A number of parts, and the submodule that those first parts describe.
    known: (usize, Basis),
}

/// What to do with operators that are not closed under differentiation, and so describe no
/// submodule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unclosed {
    /// Fail with [`Error::Input`].
    Refuse,
    /// Add their derivatives, which gives the largest submodule that the operators allow.
    Close,
}

impl Representation {
    /// The submodule of `ring^rank` that prime ideals with their operators describe.
    ///
    /// The ideals are checked to be prime. The operators of an embedded prime need be closed only
    /// modulo the components of the primes inside it, as those of [`decompose`](crate::decompose).
    pub fn new(
        ring: &Ring,
        rank: usize,
        components: Vec<(Submodule, Vec<Operator>)>,
        unclosed: Unclosed,
        control: &Control,
    ) -> Result<Self> {
        control.run(|| {
            let check = |(index, (ideal, operators)): (usize, (Submodule, Vec<Operator>))| {
                operators.iter().try_for_each(|operator| operator.check_space(ring, rank))?;
                let prime =
                    uncontracted_prime(&ideal, ring, control).map_err(|error| match error {
                        Error::Input(what) => {
                            Error::Input(format!("component {}: {what}", index + 1))
                        }
                        other => other,
                    })?;
                Ok((prime, operators))
            };
            let checked = threads::try_map(components.into_iter().enumerate(), check)?;
            let mut new = Self::unchecked(ring, rank, checked, control)?;
            let algebra = Algebra::of(ring, control);
            let recognized = (unclosed == Unclosed::Refuse).then(|| new.recognized(algebra));
            match recognized.transpose()?.flatten() {
                Some(basis) => new.known = (new.parts.len(), basis),
                None => new.settle_closedness(unclosed, algebra)?,
            }
            Ok(new)
        })
    }

    /// The submodule that a decomposition describes.
    pub fn from_decomposition(decomposition: Decomposition, control: &Control) -> Result<Self> {
        let (ring, rank) = (decomposition.ring().clone(), decomposition.rank());
        let components = decomposition.into_components().into_iter().map(Component::into_parts);
        control.run(|| Self::unchecked(&ring, rank, components.collect(), control))
    }

    /// The representation of a submodule, by way of [`decompose`](crate::decompose).
    pub fn of(module: &Submodule, control: &Control) -> Result<Self> {
        let decomposition = crate::decompose(module, &OperatorOptions::new(), control)?;
        Self::from_decomposition(decomposition, control)
    }

    /// The ring of the submodule.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The rank of the free module around the submodule.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Generators of the submodule: its reduced grevlex basis over the field, without denominators.
    pub fn generators(&self, control: &Control) -> Result<Submodule> {
        control.run(|| {
            let algebra = Algebra::of(&self.ring, control);
            super::generators::submodule(&self.basis(algebra)?, &self.ring, self.rank, algebra)
        })
    }

    /// The associated primes of the submodule with the fewest operators, in reduced form.
    pub fn decomposition(&self, control: &Control) -> Result<Decomposition> {
        control.run(|| {
            let algebra = Algebra::of(&self.ring, control);
            if !self.is_plain(algebra)? {
                return self.decompose(self.basis(algebra)?, control);
            }
            let components = threads::try_map(&self.parts, |part| part.closed_component(algebra))?;
            Ok(Decomposition::new(&self.ring, self.rank, components))
        })
    }

    /// The decomposition of another submodule of the same free module.
    pub(super) fn decompose(&self, basis: Basis, control: &Control) -> Result<Decomposition> {
        let module = Submodule::from_polys(&self.ring, self.rank, basis.into_elements());
        crate::decompose(&module, &OperatorOptions::new(), control)
    }

    /// The same ring, over the field of the free parameters.
    pub(super) fn over_the_field<'a>(&'a self, algebra: Algebra<'a>) -> Algebra<'a> {
        algebra.over(&self.free_parameters)
    }

    /// The grevlex basis over that field.
    pub(super) fn basis(&self, algebra: Algebra) -> Result<Basis> {
        algebra.control().set_stage("generators");
        if self.known.0 == 0
            && let Some(basis) = self.recognized(algebra)?
        {
            return Ok(basis);
        }
        cut(&self.known.1, &self.parts[self.known.0..], self.rank, self.over_the_field(algebra))
    }

    /// A way round the closure of deep operators at an embedded prime. If they are those that
    /// [`decompose`](crate::decompose) gives for a guess at the submodule, the guess is right.
    fn recognized(&self, algebra: Algebra) -> Result<Option<Basis>> {
        let mut pays = false;
        for part in self.parts.iter().filter(|part| !part.has_closure()) {
            pays = pays
                || (has_containment(std::slice::from_ref(part), &self.parts, algebra)?
                    && is_deep(&part.operators, algebra.control())?);
        }
        if !pays {
            return Ok(None);
        }
        let guess = cut_unclosed(&self.parts, self.rank, self.over_the_field(algebra))?;
        let again = match self.decompose(guess.clone(), algebra.control()) {
            Err(Error::Unsupported(_)) => return Ok(None),
            again => again?,
        };
        let found = again.components().iter().map(|c| (c.prime().generic_basis(), c.operators()));
        let given = self.parts.iter().map(|part| (part.prime.generic_basis(), &part.operators[..]));
        Ok(found.eq(given).then_some(guess))
    }

    /// Whether each prime's closure is the local dual of the submodule.
    pub(super) fn is_plain(&self, algebra: Algebra) -> Result<bool> {
        Ok(self.parts.iter().all(|part| part.is_transversal)
            && !has_containment(&self.parts, &self.parts, algebra)?)
    }

    fn unchecked(
        ring: &Ring,
        rank: usize,
        components: Vec<(Prime, Vec<Operator>)>,
        control: &Control,
    ) -> Result<Self> {
        let mut merged: Vec<(Prime, Vec<Operator>)> = Vec::new();
        for (prime, operators) in components {
            match merged
                .iter_mut()
                .find(|(other, _)| other.generic_basis() == prime.generic_basis())
            {
                Some((_, earlier)) => earlier.extend(operators),
                None => merged.push((prime, operators)),
            }
        }
        let algebra = Algebra::of(ring, control);
        let part = |(prime, operators)| {
            let part = Part::new(prime, operators, algebra)?;
            Ok((!part.is_idle(control)?).then_some(part))
        };
        let mut parts: Vec<_> = threads::try_map(merged, part)?.into_iter().flatten().collect();
        sort_by_prime(&mut parts, |part| &part.prime);
        let free_parameters = free_parameters(ring, algebra)?;
        let known = (0, Basis::whole(ring.size(), rank));
        Ok(Self { ring: ring.clone(), rank, free_parameters, parts, known })
    }

    fn settle_closedness(&mut self, unclosed: Unclosed, algebra: Algebra) -> Result<()> {
        algebra.control().set_stage("closing the operators");
        let are_closed = threads::try_map(&self.parts, |part| part.is_closed(algebra))?;
        for (index, is_closed) in are_closed.into_iter().enumerate() {
            let part = &self.parts[index];
            if is_closed {
                continue;
            }
            if unclosed == Unclosed::Close {
                self.parts[index].operators = part.closed_component(algebra)?.into_parts().1;
                continue;
            }
            let dimension = part.prime.dimension();
            let larger = self.parts.partition_point(|other| other.prime.dimension() > dimension);
            let new = &self.parts[self.known.0..larger];
            self.known =
                (larger, cut(&self.known.1, new, self.rank, self.over_the_field(algebra))?);
            if !part.is_closed_on(&self.known.1, algebra)? {
                return Err(Error::Input(format!(
                    "the operators of {} are not closed under differentiation, so they describe \
                     no submodule; the setting \"close\" adds their derivatives",
                    part.prime.in_words()
                )));
            }
        }
        Ok(())
    }
}

/// Checks that `answer` describes `module` with the fewest operators; if not, the error says why.
///
/// The fewest operators are possible only at the associated primes, so those are confirmed too.
pub fn verify(module: &Submodule, answer: &Representation, control: &Control) -> Result<()> {
    let wrong = |what: String| Err(Error::Input(format!("the answer is wrong: {what}")));
    if module.ring() != answer.ring() || module.rank() != answer.rank() {
        return wrong("its ring or its rank is not the problem's".into());
    }
    control.run(|| {
        for (index, generator) in module.generators().iter().enumerate() {
            if let Some(witness) = answer.witness(generator, control)? {
                let (number, prime) = (index + 1, witness.prime().in_words());
                return wrong(format!("an operator sends generator {number} out of {prime}"));
            }
        }
        let problem = Presentation::new(module, control)?;
        if *problem.generic_basis()? != answer.basis(problem.algebra)? {
            return wrong("it describes a larger submodule".into());
        }
        let count: usize = answer.parts.iter().map(|part| part.operators.len()).sum();
        match crate::arithmetic_multiplicity(module, control)? {
            least if least == count => Ok(()),
            least => wrong(format!("it has {count} operators, and the multiplicity is {least}")),
        }
    })
}

/// Whether a prime of `outer` strictly contains one of `inner`.
pub(super) fn has_containment(outer: &[Part], inner: &[Part], algebra: Algebra) -> Result<bool> {
    for (a, b) in outer.iter().flat_map(|a| inner.iter().map(move |b| (&a.prime, &b.prime))) {
        if a.dimension() < b.dimension() && a.contains(b, algebra)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Sorts things with distinct primes as lists of primes are sorted.
pub(super) fn sort_by_prime<T>(items: &mut [T], prime: impl Fn(&T) -> &Prime) {
    let mut sorted: Vec<_> = items.iter().map(|item| prime(item).clone()).collect();
    Prime::sort(&mut sorted);
    items.sort_by_cached_key(|item| sorted.iter().position(|other| other == prime(item)));
}
