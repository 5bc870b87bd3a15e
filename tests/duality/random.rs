//! Seeded random inputs.

use crate::written;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value as Json, json};

/// Primes of K[x, y, t] over which x and y can be the dependent variables.
const PRIMES: &[&str] = &[
    "x, y",
    "x - t, y - t^2",
    "x^2 - t, y - x",
    "t*x - 1, y + 1",
    "x - 1, y + 1, t",
    "x^2 + 1, y - x, t - 1",
];

/// The same values in every run.
pub fn values<T: std::fmt::Debug>(strategy: impl Strategy<Value = T>, count: usize) -> Vec<T> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// A sum of terms in three symbols, each up to some exponent.
fn sum(symbols: [(&'static str, u32); 3], terms: usize) -> impl Strategy<Value = String> {
    let term = (prop::sample::select(&[-2, -1, 1, 3][..]), symbols.map(|(_, top)| 0..=top));
    let text = move |(c, exponents): (i32, [u32; 3])| {
        let powers = symbols.iter().zip(exponents).map(|((name, _), e)| format!("*{name}^{e}"));
        format!("({c}){}", powers.collect::<String>())
    };
    prop::collection::vec(term.prop_map(text), 1..=terms).prop_map(|terms| terms.join("+"))
}

fn with_characteristic(saved: &str, characteristic: u32) -> String {
    let mut json: Json = serde_json::from_str(saved).unwrap();
    json["characteristic"] = characteristic.into();
    json.to_string()
}

/// One prime with operators whose closure describes a primary submodule of this rank.
pub fn primary(rank: usize, primes: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    let entry = sum([("dx", 2), ("dy", 2), ("t", 1)], 2).prop_map(|entry| entry + "+dx");
    let operator = prop::collection::vec(entry, rank).prop_map(|entries| entries.join("|"));
    (prop::sample::select(&PRIMES[primes]), prop::collection::vec(operator, 1..=2))
        .prop_map(|(prime, operators)| written("x, y, t", &[(prime, &operators.join(","))]))
}

/// A problem with sparse generators, which often has embedded primes.
pub fn sparse(rank: usize, characteristic: u32) -> impl Strategy<Value = String> {
    let top = if rank == 1 { 2 } else { 1 };
    let vector = prop::collection::vec(sum([("x", 2), ("y", top), ("t", top)], 2), rank);
    prop::collection::vec(vector, 2..=3).prop_map(move |generators| {
        let problem = json!({"variables": ["x", "y", "t"], "generators": generators});
        with_characteristic(&problem.to_string(), characteristic)
    })
}
