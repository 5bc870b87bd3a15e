//! Steps of arithmetic on rational functions, and their replay.
//!
//! Most work on a standard basis goes into series that reduce to zero, and into terms that no
//! functional needs. Exact arithmetic need only repeat the steps that lead to the result.

use super::dual::Functional;
use super::recorder::Recorder;
use super::residue::{Extension, Fractions, GenericPoint, Powers};
use crate::arith::{Field, Rational};
use crate::groebner::Algebra;
use crate::poly::Poly;
use crate::primes::Prime;
use crate::{Control, Result};

/// The work that exact arithmetic may do before it is recorded instead, if that costs the proof
/// and if it does not.
const ALLOWANCES: [u64; 2] = [2_000_000, 10_000];

/// The numbers are those of earlier steps, or of an input.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Input(u32),
    Sum(u32, u32),
    Product(u32, u32),
    Negative(u32),
    Inverse(u32),
}

impl Step {
    fn operands(&mut self) -> impl Iterator<Item = &mut u32> {
        match self {
            Self::Input(_) => [None, None],
            Self::Sum(a, b) | Self::Product(a, b) => [Some(a), Some(b)],
            Self::Negative(a) | Self::Inverse(a) => [Some(a), None],
        }
        .into_iter()
        .flatten()
    }
}

#[derive(Default)]
pub(crate) struct Program {
    inputs: Vec<Poly>,
    steps: Vec<Step>,
}

impl Program {
    pub(super) fn input(&mut self, f: Poly) -> Step {
        self.inputs.push(f);
        Step::Input(self.inputs.len() as u32 - 1)
    }

    pub(super) fn push(&mut self, step: Step) -> u32 {
        self.steps.push(step);
        self.steps.len() as u32 - 1
    }

    /// Keeps the steps that lead to `outputs`, and renumbers those. Says how often each is used.
    fn prune(&mut self, outputs: &mut [u32]) -> Vec<u32> {
        let mut uses = vec![0; self.steps.len()];
        outputs.iter().for_each(|&step| uses[step as usize] += 1);
        for (index, step) in self.steps.iter_mut().enumerate().rev() {
            if uses[index] > 0 {
                step.operands().for_each(|operand| uses[*operand as usize] += 1);
            }
        }
        let count =
            |kept: &mut u32, &n: &u32| Some(std::mem::replace(kept, *kept + u32::from(n > 0)));
        let numbers: Vec<u32> = uses.iter().scan(0, count).collect();
        let mut verdicts = uses.iter();
        self.steps.retain(|_| verdicts.next() != Some(&0));
        let operands = self.steps.iter_mut().flat_map(Step::operands);
        operands.chain(outputs).for_each(|step| *step = numbers[*step as usize]);
        uses.retain(|&n| n > 0);
        uses
    }

    /// The values of `outputs`, unless there is a division by zero.
    fn run<F: Field>(
        &self,
        (outputs, uses): (&[u32], &[u32]),
        input: impl Fn(&Poly) -> F::Element,
        field: &F,
        control: &Control,
    ) -> Result<Option<Vec<F::Element>>> {
        let (mut values, mut uses) = (Vec::<F::Element>::with_capacity(uses.len()), uses.to_vec());
        for (index, mut step) in self.steps.iter().copied().enumerate() {
            let at = |step: u32| &values[step as usize];
            let value = match step {
                Step::Input(number) => input(&self.inputs[number as usize]),
                Step::Sum(a, b) => field.add(at(a), at(b)),
                Step::Product(a, b) => field.mul(at(a), at(b)),
                Step::Negative(a) => field.neg(at(a)),
                Step::Inverse(a) if field.is_zero(at(a)) => return Ok(None),
                Step::Inverse(a) => field.inv(at(a)),
            };
            if index % 4096 == 0 || field.weight(&value) > 0 {
                control.check()?;
            }
            values.push(value);
            for &mut operand in step.operands().filter(|_| std::mem::needs_drop::<F::Element>()) {
                uses[operand as usize] -= 1;
                if uses[operand as usize] == 0 {
                    values[operand as usize] = field.zero();
                }
            }
        }
        Ok(Some(outputs.iter().map(|&step| values[step as usize].clone()).collect()))
    }

    /// `run` for inputs that are numbers, modulo primes. Each group of outputs shares a denominator.
    fn lift(
        &self,
        steps: (&[u32], &[u32]),
        groups: &[usize],
        algebra: Algebra,
    ) -> Result<Vec<Rational>> {
        let polys = algebra.lift_polys(|engine| {
            let input = |f: &Poly| engine.poly(f).coefficients()[0];
            let values = self.run(steps, input, &engine.field(), engine.control())?;
            let mut values = values.into_iter().flatten();
            let poly = |&length: &usize| {
                let mut f = Poly::term(&[0, length as u32], 1);
                let terms = (0..length as u32).rev().zip(values.by_ref());
                terms.filter(|(_, c)| *c != 0).for_each(|(e, c)| f.push(&[0, e], c));
                f
            };
            let polys: Vec<_> = groups.iter().map(poly).collect();
            Ok(if polys.iter().any(|f| f.len() > 1) { polys } else { Vec::new() })
        })?;
        Ok(polys
            .iter()
            .flat_map(|f| f.dense(algebra.scalars()).into_iter().rev().skip(1))
            .collect())
    }
}

pub(crate) type Functionals<F> = Vec<Functional<<F as Field>::Element>>;

/// Work that gives functionals over any residue field, unless it finds that it cannot.
pub(crate) trait Recordable {
    fn run<F: Fractions>(
        &self,
        point: &GenericPoint<F>,
        control: &Control,
    ) -> Result<Option<Functionals<F>>>;
}

/// The result of `work` in exact arithmetic, unless that is long and a replay may take its place.
pub(crate) fn try_exactly<T>(
    algebra: Algebra,
    work: impl FnOnce(&Control) -> Result<T>,
) -> Option<Result<T>> {
    let control = algebra.control();
    if !algebra.may_use_primes() {
        return Some(work(control));
    }
    let allowance = ALLOWANCES[usize::from(control.may_guess())];
    control.try_within(allowance, work)
}

/// What `work` most likely gives at `point`, which is that of `prime`, in characteristic 0. The
/// result is `None` if it gives nothing, or the record failed.
pub(crate) fn replayed<F: Fractions>(
    work: &impl Recordable,
    prime: &Prime,
    point: &GenericPoint<F>,
    algebra: Algebra,
) -> Result<Option<Functionals<F>>> {
    let (control, free, field) = (algebra.control(), prime.transcendence_basis(), &point.field);
    control.leave_unproved("a record of the steps at three points")?;
    let stand_in = point.sibling(Recorder::new(algebra.variables(), &free, control), algebra)?;
    let Some(recorded) = work.run(&stand_in, control)? else { return Ok(None) };
    let mut powers = Powers::<F>::default();
    let one = Poly::one(algebra.variables());
    let basis =
        stand_in.field.monomials().iter().map(|m| point.evaluate(&one.shifted(m), &mut powers));
    let basis: Vec<_> = basis.collect();
    let Some(mut program) = Extension::into_base(stand_in.field).into_program() else {
        return Ok(None);
    };

    let steps = |functional: &Functionals<Extension<Recorder>>| {
        Vec::from_iter(functional.iter().flatten().flat_map(|(_, c)| c).map(|(_, part)| part.step))
    };
    let mut outputs = steps(&recorded);
    let uses = program.prune(&mut outputs);
    let values = if free.is_empty() && !outputs.is_empty() {
        let count = |functional: &Functional<Vec<_>>| functional.iter().map(|(_, c)| c.len()).sum();
        let groups: Vec<_> = recorded.iter().map(count).collect();
        let numbers = program.lift((&outputs, &uses), &groups, algebra)?;
        (numbers.len() == outputs.len()).then(|| numbers.iter().map(|c| field.scalar(c)).collect())
    } else {
        program.run((&outputs, &uses), |f| field.of(f.clone()), field, control)?
    };
    let Some(mut values) = values.map(Vec::into_iter) else { return Ok(None) };
    let mut weight = |parts: Vec<(usize, _)>| {
        let terms = parts.into_iter().zip(values.by_ref());
        let terms = terms.map(|((i, _), c)| if i == 0 { c } else { field.mul(&c, &basis[i]) });
        terms.reduce(|a, b| field.add(&a, &b)).unwrap_or_else(|| field.zero())
    };
    let mut exact = |terms: Functional<_>| terms.into_iter().map(|(m, c)| (m, weight(c))).collect();
    Ok(Some(recorded.into_iter().map(&mut exact).collect()))
}
