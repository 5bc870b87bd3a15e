//! The values of a solution on a grid.

use super::formula::Formula;
use super::quadrature::{Machine, Program};
use super::{Expression, SolveOptions, System, solve};
use crate::{Control, Error, Result, threads};
use num_complex::Complex64;
use rayon::prelude::*;

/// No grid has more points than this.
const MOST_POINTS: f64 = 1e7;
/// Enough digits to survive some cancellation in double precision.
const DIGITS: usize = 20;

/// Choices for [`tabulate`].
#[derive(Clone, Debug, Default)]
pub struct GridOptions {
    ranges: Vec<(String, [f64; 2])>,
    points: Option<usize>,
    terms: Option<usize>,
}

impl GridOptions {
    /// Each coordinate runs between its conditions. With one condition it runs from there on, for
    /// 10 units in an ODE and for 1 in a PDE, and without any from -5 to 5.
    pub fn new() -> Self {
        Self::default()
    }

    /// The ends of one coordinate's range. If they are equal, the coordinate is fixed.
    pub fn with_range(mut self, coordinate: &str, from: f64, to: f64) -> Self {
        self.ranges.push((coordinate.into(), [from, to]));
        self
    }

    /// The points in each range: by default 201 if one coordinate varies, 61 for two, and else 11.
    pub fn with_points(self, points: usize) -> Self {
        Self { points: Some(points), ..self }
    }

    /// The terms of each series: by default 200, or 30 where one series is inside another.
    pub fn with_terms(self, terms: usize) -> Self {
        Self { terms: Some(terms), ..self }
    }
}

/// The values of the unknowns on a grid.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub(crate) coordinates: Vec<String>,
    pub(crate) unknowns: Vec<String>,
    axes: Vec<Vec<f64>>,
    values: Vec<Vec<Complex64>>,
}

impl Table {
    /// The values that each coordinate takes.
    pub fn axes(&self) -> &[Vec<f64>] {
        &self.axes
    }

    /// For each unknown its values, with the last coordinate running fastest. Where the formula
    /// is undefined, or an integral does not converge, a value is not finite.
    pub fn values(&self) -> &[Vec<Complex64>] {
        &self.values
    }

    /// The point with this number.
    pub(crate) fn point(&self, mut number: usize) -> Vec<f64> {
        let mut point = vec![0.0; self.axes.len()];
        for (value, axis) in point.iter_mut().zip(&self.axes).rev() {
            (*value, number) = (axis[number % axis.len()], number / axis.len());
        }
        point
    }

    /// A name and real values for each unknown, or for its two parts if it is not real.
    pub(crate) fn columns(&self) -> Vec<(String, Vec<f64>)> {
        let mut columns = Vec::new();
        for (name, values) in self.unknowns.iter().zip(&self.values) {
            let finite = || values.iter().filter(|z| z.is_finite());
            let size = finite().map(|z| z.norm()).fold(0.0, f64::max);
            let part = |of: fn(&Complex64) -> f64| {
                values.iter().map(|z| if z.is_finite() { of(z) } else { f64::NAN }).collect()
            };
            if finite().all(|z| z.im.abs() <= 1e-9 * size) {
                columns.push((name.clone(), part(|z| z.re)));
            } else {
                columns.extend([
                    (format!("Re {name}"), part(|z| z.re)),
                    (format!("Im {name}"), part(|z| z.im)),
                ]);
            }
        }
        columns
    }
}

fn ranges(system: &System, options: &GridOptions) -> Result<Vec<[f64; 2]>> {
    let (names, coordinates) = (system.coordinates(), system.atoms());
    if let Some((name, _)) = options
        .ranges
        .iter()
        .find(|(name, ends)| !names.contains(name) || !ends.iter().all(|x| x.is_finite()))
    {
        return Err(Error::Input(format!(
            "a range needs finite ends and one of the coordinates {}, but that of {name:?} has not",
            names.join(", ")
        )));
    }
    let range = |i: usize| {
        let given =
            options.ranges.iter().rfind(|(name, _)| *name == names[i]).map(|(_, ends)| *ends);
        let traces = system.conditions.iter().flat_map(|condition| &condition.traces);
        let fixed = traces
            .map(|trace| &trace.point[i])
            .filter(|value| value.is_numeric())
            .filter_map(Formula::sample);
        let (least, greatest) =
            fixed.fold((f64::INFINITY, f64::NEG_INFINITY), |(a, b), [x, _]| (a.min(x), b.max(x)));
        given.unwrap_or(match greatest - least {
            0.0 => [least, least + if coordinates.len() == 1 { 10.0 } else { 1.0 }],
            length if length > 0.0 => [least, greatest],
            _ if system.euler[i] => [0.1, 5.0],
            _ => [-5.0, 5.0],
        })
    };
    Ok((0..names.len()).map(range).collect())
}

/// Solves a problem whose solution has no free piece, and evaluates that in double precision.
pub fn tabulate(system: &System, options: &GridOptions, control: &Control) -> Result<Table> {
    let ranges = ranges(system, options)?;
    let varying = ranges.iter().filter(|[from, to]| from != to).count();
    let points = options.points.unwrap_or([1, 201, 61].get(varying).copied().unwrap_or(11));
    if varying > 0 && points < 2
        || (points as f64).powi(varying as i32) > MOST_POINTS
        || options.terms > Some(MOST_POINTS as usize)
    {
        return Err(Error::Input(format!(
            "a grid has at least 2 points in each range, and at most {MOST_POINTS} points or terms in all"
        )));
    }
    let found = solve(system, &SolveOptions::new().with_digits(DIGITS), control)?;
    let solution = found.solution();
    if let Some(free) = solution.free().first() {
        return Err(Error::Input(format!(
            "the solution cannot be evaluated: {} in it is arbitrary; add conditions",
            free.name()
        )));
    }
    let names: Vec<_> = system.coordinates().iter().map(String::as_str).collect();
    let programs: Vec<_> = solution
        .expressions()
        .iter()
        .map(|e| Program::new(e, &names, names.len()))
        .collect::<Result<_>>()?;
    let is_series = |e: &Expression| matches!(e, Expression::Series { .. });
    let is_nested = |e: &Expression| is_series(e) && e.parts()[0].contains(&is_series);
    let terms =
        options.terms.unwrap_or(if solution.expressions().iter().any(|e| e.contains(&is_nested)) {
            30
        } else {
            200
        });
    let axis = |&[from, to]: &[f64; 2]| match from == to {
        true => vec![from],
        false => (0..points)
            .map(|k| (from * (points - 1 - k) as f64 + to * k as f64) / (points - 1) as f64)
            .collect(),
    };
    let (coordinates, unknowns) = (system.coordinates().to_vec(), system.unknowns().to_vec());
    let mut table = Table {
        coordinates,
        unknowns,
        axes: ranges.iter().map(axis).collect(),
        values: Vec::new(),
    };
    let value = |machine: &mut Machine, program: &Program, number: usize| {
        control.step()?;
        machine.stack = table.point(number);
        let value = machine.value(program)?;
        if value.is_finite() {
            return Ok(value);
        }
        // A kernel is undefined at the first time, where the solution is its limit from inside.
        let mut near = |share: f64| {
            let inward = |(x, [from, to]): (f64, &[f64; 2])| {
                x + share * (to - from) * if x == *to { -1.0 } else { 1.0 }
            };
            machine.stack = table.point(number).into_iter().zip(&ranges).map(inward).collect();
            machine.value(program)
        };
        let (close, closer) = (near(1e-10)?, near(1e-12)?);
        Ok(if (close - closer).norm() < 1e-4 * (1.0 + closer.norm()) { closer } else { value })
    };
    let count: usize = table.axes.iter().map(Vec::len).product();
    let column = |program| {
        let numbers = (0..count).into_par_iter().with_min_len(count.div_ceil(threads::count()));
        numbers
            .map_init(
                || Machine::new(names.len(), terms, control),
                |machine, number| value(machine, program, number),
            )
            .collect()
    };
    control.set_stage("values on the grid");
    table.values = control.run(|| programs.iter().map(column).collect::<Result<_>>())?;
    Ok(table)
}
