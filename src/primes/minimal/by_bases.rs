//! Minimal primes by splitting Groebner bases.
//!
//! A branch is split by any element of its basis that factors. One that resists is cut into the
//! part over a set of independent variables and the rest (Gianni, Trager and Zacharias 1988), and
//! `generic_fibre` splits the first part or proves it prime.

use super::constant;
use super::generic_fibre::{GenericFibre, Verdict};
use crate::groebner::{Algebra, Basis, provable};
use crate::poly::{Poly, monomial};
use crate::primes::monomial::coordinate_prime;
use crate::primes::prime::independent_sets;
use crate::primes::{Findings, Ways};
use crate::threads::locked;
use crate::{Result, threads};
use rustc_hash::FxHashSet;
use std::sync::Mutex;

/// How many of a basis's shortest elements go to the factorizer.
const FACTOR_ATTEMPTS: usize = 30;

/// The threads factor one member each, if those have more terms than this.
const SHARED_TERMS: usize = 50;

/// A basis with fewer terms is quick to split in the general way.
const LONG: usize = 1000;

/// What is known of the primes that are wanted.
#[derive(Clone, Default)]
pub(super) struct Region {
    /// Irreducible polynomials outside each of them.
    pub nonzero: Vec<Poly>,
    pub least_dimension: usize,
}

/// The search for the minimal primes that contain `ideal` and none of `nonzero`.
#[derive(Clone)]
struct Branch {
    ideal: Basis,
    dimension: usize,
    least_dimension: usize,
    nonzero: Vec<Poly>,
    /// If set, these variables are a maximal independent set for every prime sought.
    independent: Option<Vec<usize>>,
    /// Whether the ideal is known to be the contraction of its extension over those variables.
    is_contracted: bool,
    is_prime: bool,
}

struct Splitter<'a> {
    algebra: Algebra<'a>,
    ways: Ways,
    irreducible: Mutex<FxHashSet<Poly>>,
}

pub(super) fn minimal_primes(
    algebra: Algebra,
    ideal: Basis,
    region: Region,
    ways: Ways,
    findings: &Findings,
) -> Result<Vec<Basis>> {
    let Region { nonzero, least_dimension } = region;
    let Some(dimension) = ideal.dimension().filter(|&dimension| dimension >= least_dimension)
    else {
        return Ok(Vec::new());
    };
    let splitter = Splitter { algebra, ways, irreducible: Mutex::default() };
    let mut open = vec![Branch {
        ideal,
        dimension,
        least_dimension,
        nonzero,
        independent: None,
        is_contracted: false,
        is_prime: false,
    }];
    let mut primes: Vec<Basis> = Vec::new();
    // Greatest dimension first, so that a prime is met before any that contains it.
    while let Some(top) = open.iter().map(|branch| branch.dimension).max() {
        let larger = primes.len();
        let mut level: Vec<_> = open.extract_if(.., |branch| branch.dimension == top).collect();
        while !level.is_empty() {
            let advance = |branch: Branch| {
                algebra.control().step()?;
                if branch.is_redundant(algebra, &primes[..larger])? {
                    Ok((None, Vec::new()))
                } else if branch.is_prime {
                    findings.note(&branch.ideal)?;
                    Ok((Some(branch.ideal), Vec::new()))
                } else {
                    Ok((None, splitter.split(branch)?))
                }
            };
            let outcomes: Vec<_> = threads::try_map(level, advance)?;
            for (prime, children) in outcomes {
                primes.extend(prime.filter(|prime| !primes.contains(prime)));
                open.extend(children);
            }
            level = open.extract_if(.., |branch| branch.dimension == top).collect();
        }
    }
    Ok(primes)
}

impl Branch {
    /// The same search in a larger ideal, unless it can find nothing there.
    fn narrowed(&self, ideal: Basis) -> Option<Self> {
        let least = self.independent.as_ref().map_or(0, Vec::len).max(self.least_dimension);
        let dimension = ideal.dimension().filter(|&dimension| dimension >= least)?;
        let (nonzero, independent) = (self.nonzero.clone(), self.independent.clone());
        Some(Self {
            is_prime: has_few_nonlinear(&ideal, 0),
            ideal,
            dimension,
            least_dimension: self.least_dimension,
            nonzero,
            independent,
            is_contracted: false,
        })
    }

    fn contracted(&self, ideal: Basis) -> Option<Self> {
        self.narrowed(ideal).map(|child| Self { is_contracted: true, ..child })
    }

    fn is_redundant(&self, algebra: Algebra, primes: &[Basis]) -> Result<bool> {
        if primes.is_empty() && self.nonzero.is_empty() {
            return Ok(false);
        }
        provable!(algebra.probe(|engine| {
            let ideal = engine.image(&self.ideal);
            if engine.normal_forms(&ideal, &engine.polys(&self.nonzero))?.iter().any(Poly::is_zero)
            {
                return Ok(true);
            }
            for prime in primes.iter().filter(|prime| self.ideal.has_leads_of(prime)) {
                if engine.contains(&ideal, &engine.polys(prime.elements()))? {
                    return Ok(true);
                }
            }
            Ok(false)
        }))
    }
}

/// Whether at most `count` elements are not linear.
fn has_few_nonlinear(ideal: &Basis, count: usize) -> bool {
    ideal.leads().filter(|m| monomial::degree(m) > 1).count() <= count
}

impl Splitter<'_> {
    fn split(&self, branch: Branch) -> Result<Vec<Branch>> {
        let parameters = self.algebra.parameters();
        if branch.dimension == parameters.len()
            && branch.ideal.elements().iter().all(|f| self.algebra.is_homogeneous(f))
        {
            let variables: Vec<_> =
                (0..self.algebra.variables()).filter(|i| !parameters.contains(i)).collect();
            return Ok(branch
                .narrowed(coordinate_prime(&variables, self.algebra))
                .into_iter()
                .collect());
        }
        if let Some(children) = self.split_by_factors(&branch, branch.ideal.elements())? {
            return Ok(children);
        }
        if has_few_nonlinear(&branch.ideal, 1) {
            return Ok(vec![Branch { is_prime: true, ..branch }]);
        }
        let chosen = branch.independent.clone();
        let independent = chosen.unwrap_or_else(|| independent_sets(&branch.ideal).swap_remove(0));
        match self.split_by_constant(&branch, &independent)? {
            Some(children) => Ok(children),
            None => self.split_over(&branch, independent),
        }
    }

    /// Splits a long basis by a variable that is `constant` on one of its largest components.
    fn split_by_constant(
        &self,
        branch: &Branch,
        independent: &[usize],
    ) -> Result<Option<Vec<Branch>>> {
        let (algebra, ideal) = (self.algebra, &branch.ideal);
        if !self.ways.constants
            || branch.dimension == algebra.parameters().len()
            || algebra.scalars().large_prime().is_some()
            || (self.ways.bases && ideal.size() < LONG)
        {
            return Ok(None);
        }
        for f in constant::linear_factors(algebra, ideal, independent)? {
            let factor = std::slice::from_ref(&f);
            if algebra.contains(ideal, factor)? {
                continue;
            }
            let outside = algebra.saturate_by_each(ideal, 1, factor)?;
            if outside == *ideal {
                continue;
            }
            let mut children = Vec::from_iter(branch.narrowed(outside));
            children.iter_mut().for_each(|child| child.nonzero.push(f.clone()));
            if !branch.nonzero.contains(&f) {
                children.extend(branch.narrowed(algebra.sum(ideal, factor)?));
            }
            return Ok(Some(children));
        }
        Ok(None)
    }

    /// Splits by the first of `members`, which lie in the ideal, that has a proper factor.
    fn split_by_factors(&self, branch: &Branch, members: &[Poly]) -> Result<Option<Vec<Branch>>> {
        let irreducible = || locked(&self.irreducible);
        let mut members: Vec<_> = members.iter().filter(|f| self.algebra.degree(f) > 1).collect();
        members.sort_by_key(|f| (!f.has_monomial_factor(), f.len(), f.degree()));
        let mut forced = Vec::new();
        let mut best: Option<Vec<Poly>> = None;
        members.truncate(FACTOR_ATTEMPTS);
        // The factors of a member, unless it is irreducible.
        let factors_of = |f: &Poly| {
            if irreducible().contains(f) {
                return Ok(None);
            }
            let factors = self.algebra.factors(f)?;
            if self.algebra.degree(&factors[0]) < self.algebra.degree(f) {
                return Ok(Some(factors));
            }
            irreducible().insert(f.clone());
            Ok(None)
        };
        let mut ready = Vec::new().into_iter();
        for (index, f) in members.iter().enumerate() {
            if (best.is_some() || !forced.is_empty()) && !f.has_monomial_factor() {
                break;
            }
            self.algebra.control().spend(50 * f.len() as u64)?;
            if ready.len() == 0 {
                // Those that follow irreducible ones mostly are so too.
                let count =
                    if f.len() > SHARED_TERMS { threads::count().min(index + 1) } else { 1 };
                ready = threads::try_map(members[index..].iter().take(count), |f| factors_of(f))?
                    .into_iter();
            }
            let Some(mut factors) = ready.next().flatten() else { continue };
            factors.retain(|g| !branch.nonzero.contains(g));
            let cost = |factors: &[Poly]| factors.iter().map(Poly::degree).sum::<u64>();
            match factors.len() {
                0 => return Ok(Some(Vec::new())),
                1 => forced.extend(factors),
                _ if best.as_ref().is_none_or(|best| cost(&factors) < cost(best)) => {
                    best = Some(factors)
                }
                _ => {}
            }
        }
        if !forced.is_empty() && !self.algebra.contains(&branch.ideal, &forced)? {
            return Ok(Some(
                branch.narrowed(self.algebra.sum(&branch.ideal, &forced)?).into_iter().collect(),
            ));
        }
        match best {
            Some(factors)
                if !self.algebra.contains_each(&branch.ideal, &factors)?.contains(&true) =>
            {
                self.branch_on(branch, &factors).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// One child for each factor, in which the earlier factors do not vanish.
    fn branch_on(&self, branch: &Branch, factors: &[Poly]) -> Result<Vec<Branch>> {
        let child = |index: usize| {
            let mut child =
                branch.narrowed(self.algebra.sum(&branch.ideal, &factors[index..=index])?);
            child.iter_mut().for_each(|child| child.nonzero.extend_from_slice(&factors[..index]));
            Ok(child)
        };
        Ok(threads::try_map(0..factors.len(), child)?.into_iter().flatten().collect())
    }

    /// `I : (I : f)`. It contains `f`, and has only those components of the unmixed `I` on which `f`
    /// vanishes, while `I + f` would have smaller ones with long coefficients too.
    fn part_along(&self, ideal: &Basis, f: &Poly) -> Result<Basis> {
        let algebra = self.algebra;
        provable!(algebra.lift(|engine| {
            let ideal = engine.image(ideal);
            let others = engine.annihilator(&ideal, 1, &[engine.poly(f)])?;
            engine.annihilator(&ideal, 1, others.elements())
        }))
    }

    /// Splits over the rational functions in `independent`.
    fn split_over(&self, branch: &Branch, independent: Vec<usize>) -> Result<Vec<Branch>> {
        let algebra = self.algebra;
        let (initial, members) = algebra.initial_over(&branch.ideal, &independent)?;
        let fibre = GenericFibre::new(algebra, &branch.ideal, &initial, &independent, self.ways);
        if fibre.degree() == Some(0) {
            // These variables are dependent on the whole branch.
            return Ok(Vec::new());
        }
        if let Some(children) = self.split_by_factors(branch, &members)? {
            return Ok(children);
        }
        let denominators = match branch.is_contracted {
            true => Vec::new(),
            false => algebra.torsion_factors(&branch.ideal, &initial, &independent)?,
        };
        let contracted = algebra.saturate_by_each(&branch.ideal, 1, &denominators)?;
        let within = Branch { independent: Some(independent.clone()), ..branch.clone() };
        if contracted != branch.ideal {
            let mut children = Vec::new();
            if branch.independent.as_ref() != Some(&independent) {
                children.extend(branch.narrowed(algebra.annihilator(
                    &branch.ideal,
                    1,
                    contracted.elements(),
                )?));
            }
            let is_prime = fibre.degree() == Some(1);
            children
                .extend(within.contracted(contracted).map(|child| Branch { is_prime, ..child }));
            return Ok(children);
        }
        Ok(match fibre.decide()? {
            Verdict::Prime => vec![Branch { is_prime: true, ..within }],
            Verdict::Factors(factors) => {
                let child = |f: &Poly| Ok(within.contracted(self.part_along(&branch.ideal, f)?));
                threads::try_map(&factors, child)?.into_iter().flatten().collect()
            }
            Verdict::Pieces(pieces) => {
                let child = |(ideal, is_prime)| {
                    within.narrowed(ideal).map(|child| Branch { is_prime, ..child })
                };
                pieces.into_iter().filter_map(child).collect()
            }
            Verdict::Inseparable => {
                let whole = algebra.over(&[]);
                let ideal = algebra.contraction(&branch.ideal, 1)?;
                let primes = minimal_primes(
                    whole,
                    ideal,
                    Region::default(),
                    self.ways,
                    &Findings::ignored(),
                )?;
                let child = |prime: &Basis| {
                    let child = within.narrowed(algebra.basis(prime.elements())?);
                    Ok(child.map(|child| Branch { is_prime: true, ..child }))
                };
                primes.iter().filter_map(|prime| child(prime).transpose()).collect::<Result<_>>()?
            }
            Verdict::Exchange(set) => vec![Branch { independent: Some(set), ..within }],
        })
    }
}
