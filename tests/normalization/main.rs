//! Janet bases, Noether normalization and transport, through the public API.

mod cones;
mod fields;
mod paper;
mod position;
mod transport;

use noetherian::normalization::{Normalization, NormalizationOptions, normalize};
use noetherian::text::{Limits, read_polynomial};
use noetherian::{Control, Polynomial, Ring, Submodule, TermOrder, groebner_basis};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() }
}

fn control() -> Control {
    Control::new().with_threads(1)
}

/// The ring with these variables and parameters, each a list separated by spaces.
fn ring(variables: &str, parameters: &str, characteristic: u32) -> Ring {
    let names = |list: &str| list.split_whitespace().map(String::from).collect::<Vec<_>>();
    Ring::new(&names(variables), &names(parameters), characteristic).unwrap()
}

fn polys(ring: &Ring, list: &str) -> Vec<Polynomial> {
    let read = |text| read_polynomial(text, ring, &Limits::default()).unwrap();
    list.split_terminator(',').map(read).collect()
}

fn ideal(ring: &Ring, list: &str) -> Submodule {
    Submodule::ideal(ring, &polys(ring, list)).unwrap()
}

/// The submodule whose generators are separated by semicolons.
fn module(ring: &Ring, rows: &str) -> Submodule {
    let rows: Vec<_> = rows.split(';').map(|row| polys(ring, row)).collect();
    Submodule::new(ring, rows[0].len(), &rows).unwrap()
}

fn basis(module: &Submodule) -> Submodule {
    groebner_basis(module, TermOrder::GrevLex, &control()).unwrap()
}

/// The text of a polynomial in `names` with up to `terms` terms and exponents up to `highest`.
fn random_polynomial(names: &'static str, terms: usize, highest: u32) -> BoxedStrategy<String> {
    let exponents = prop::collection::vec(0..=highest, names.split(' ').count());
    let term =
        (prop::sample::select(&[-2, -1, 1, 3]), exponents).prop_map(move |(c, exponents)| {
            let powers = names.split(' ').zip(exponents).map(|(x, e)| format!("*{x}^{e}"));
            format!("({c}){}", powers.collect::<String>())
        });
    prop::collection::vec(term, 1..=terms).prop_map(|terms| terms.join("+")).boxed()
}

/// Normalizes, and checks the inverse and the form of the integral equations. Where the library
/// offers Groebner bases, also that the equations are members and the last variables independent.
fn checked(input: &Submodule, options: NormalizationOptions) -> Normalization {
    let result = normalize(input, &options.with_equations(true), &control()).unwrap();
    let (ring, moved) = (input.ring(), result.ideal());
    let variables = ideal(ring, &ring.variables().join(","));
    let there = result.change().apply(&variables, &control()).unwrap();
    assert_eq!(result.change().inverse().apply(&there, &control()).unwrap(), variables);
    assert_eq!(*moved, result.change().apply(input, &control()).unwrap());

    let (equations, count) = (result.equations().unwrap(), result.independent().start);
    assert_eq!(equations.len(), count);
    for (i, f) in equations.iter().enumerate() {
        let degree = f.terms().map(|(m, _)| m[i]).max().unwrap();
        assert!(degree > 0);
        for (m, _) in f.terms() {
            let barred = if m[i] == degree { ring.variables().len() } else { count };
            assert!((0..barred).all(|j| j == i || m[j] == 0), "{f} is not monic in variable {i}");
        }
    }
    if ring.parameters().is_empty() {
        let all = [&moved.generators().concat(), equations].concat();
        assert_eq!(basis(&Submodule::ideal(ring, &all).unwrap()), basis(moved));
        let lex = groebner_basis(moved, TermOrder::Lex, &control()).unwrap();
        for f in lex.generators().concat() {
            assert!(f.terms().any(|(m, _)| m[..count].iter().any(|&e| e > 0)), "{f} is a relation");
        }
    }
    result
}

fn is_permutation(result: &Normalization) -> bool {
    result.change().terms() == result.ideal().ring().variables().len()
}
