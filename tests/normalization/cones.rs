//! Cones are disjoint and cover what they should; Janet bases and series agree with them.

use crate::{basis, config, control, ideal, module, random_polynomial, ring};
use noetherian::TermOrder::{self, GradedLex, GrevLex, Lex};
use noetherian::normalization::{Cone, cone_decomposition, hilbert_series, janet_basis};
use noetherian::{Error, Submodule};
use num_bigint::BigInt;
use proptest::prelude::*;

/// Every exponent vector in three variables with entries below `bound`.
fn exponents(bound: u32) -> impl Iterator<Item = [u32; 3]> {
    (0..bound.pow(3)).map(move |i| [i % bound, i / bound % bound, i / bound / bound])
}

fn covering(cones: &[Cone], position: usize, exponents: &[u32]) -> usize {
    cones.iter().filter(|cone| cone.contains(position, exponents)).count()
}

fn monomial_module(generators: &[(usize, [u32; 3])]) -> Submodule {
    let row = |&(position, [a, b, c]): &(usize, [u32; 3])| match position {
        0 => format!("x^{a}*y^{b}*z^{c}, 0"),
        _ => format!("0, x^{a}*y^{b}*z^{c}"),
    };
    let rows: Vec<_> = generators.iter().map(row).chain(["0, 0".into()]).collect();
    module(&ring("x y z", "", 0), &rows.join(";"))
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn cones_partition_the_monomials(
        generators in prop::collection::vec((0..2_usize, [0..4_u32, 0..4, 0..4]), 0..8)
    ) {
        let module = monomial_module(&generators);
        let multiples = janet_basis(&module, GrevLex, &control()).unwrap();
        let complement = cone_decomposition(&module, GrevLex, &control()).unwrap();
        let mut counts = vec![BigInt::ZERO; 6];
        for (position, m) in (0..2).flat_map(|i| exponents(6).map(move |m| (i, m))) {
            let divides = |(i, g): &(usize, [u32; 3])| *i == position && (0..3).all(|k| g[k] <= m[k]);
            let is_multiple = usize::from(generators.iter().any(divides));
            prop_assert_eq!(covering(multiples.cones(), position, &m), is_multiple);
            prop_assert_eq!(covering(&complement, position, &m), 1 - is_multiple);
            if let Some(count) = counts.get_mut(m.iter().sum::<u32>() as usize) {
                *count += 1 - is_multiple;
            }
        }

        let series = hilbert_series(&module, &control()).unwrap();
        let dimensions = complement.iter().map(|cone| cone.multiplicative().len());
        prop_assert_eq!(series.dimension(), dimensions.clone().max());
        let largest = dimensions.filter(|&d| Some(d) == series.dimension()).count();
        prop_assert_eq!(series.degree(), largest.into());
        let mut expansion = series.numerator().to_vec();
        expansion.resize(6, BigInt::ZERO);
        for i in (0..series.dimension().unwrap_or(0)).flat_map(|_| 1..6) {
            expansion[i] = &expansion[i] + &expansion[i - 1];
        }
        prop_assert_eq!(expansion, counts);
    }

    #[test]
    fn a_janet_basis_generates_and_has_standard_tails(
        entries in prop::collection::vec(random_polynomial("x y z", 2, 1), 4),
        order in prop::sample::select(&[GrevLex, GradedLex, Lex]),
        characteristic in prop::sample::select(&[0, 3]),
        rank in 1..3_usize,
    ) {
        let rows: Vec<_> = entries.chunks(rank).take(3).map(|row| row.join(",")).collect();
        let module = module(&ring("x y z", "", characteristic), &rows.join(";"));
        let janet = janet_basis(&module, order, &control()).unwrap();
        let standard = cone_decomposition(&module, order, &control()).unwrap();
        prop_assert_eq!(basis(janet.elements()), basis(&module));
        for (element, cone) in janet.elements().generators().iter().zip(janet.cones()) {
            let terms = element.iter().enumerate().flat_map(|(i, f)| f.terms().map(move |(m, _)| (i, m)));
            let outside: Vec<_> = terms.filter(|(i, m)| covering(&standard, *i, m) == 0).collect();
            prop_assert_eq!(outside, [(cone.position(), cone.vertex())]);
        }
    }
}

#[test]
fn the_zero_and_unit_ideals_have_one_cone_between_them() {
    let ring = ring("x y", "", 0);
    for (generators, multiples, dimension) in [("0", 0, Some(2)), ("x, x + 1", 1, None)] {
        let ideal = ideal(&ring, generators);
        assert_eq!(janet_basis(&ideal, GrevLex, &control()).unwrap().cones().len(), multiples);
        assert_eq!(cone_decomposition(&ideal, GrevLex, &control()).unwrap().len(), 1 - multiples);
        assert_eq!(hilbert_series(&ideal, &control()).unwrap().dimension(), dimension);
    }
}

#[test]
fn parameters_are_coefficients() {
    let ring = ring("x y", "t", 0);
    let janet = |input: &Submodule| janet_basis(input, GrevLex, &control()).unwrap();
    let input = ideal(&ring, "t*x^2 - y^2, (t + 1)*y^2 - t*x");
    let expected = "(t + 1)*y^2 - t*x, (t + 1)^2*x*y^2 - t*x, (t + 1)*x^2 - x";
    assert_eq!(*janet(&input).elements(), ideal(&ring, expected));
    assert_eq!(hilbert_series(&input, &control()).unwrap().degree(), 4.into());
    assert_eq!(*janet(&ideal(&ring, "t*x - 1, x")).elements(), ideal(&ring, "1"));
    assert_eq!(*janet(&module(&ring, "t*x, y; 0, t*y")).elements(), module(&ring, "x, 0; 0, y"));
    let refused = janet_basis(&input, TermOrder::Lex, &control());
    assert!(matches!(refused, Err(Error::Unsupported(_))));
}

#[test]
fn algebraic_numbers_are_coefficients() {
    let plain = ring("x y", "i", 0);
    let ring = plain.with_relations(&crate::polys(&plain, "i^2 + 1")).unwrap();
    let janet = janet_basis(&ideal(&ring, "i*x + y, x - i*y"), GrevLex, &control()).unwrap();
    assert_eq!(*janet.elements(), ideal(&ring, "i*y - x"));
}

#[test]
fn too_many_cones_are_refused_but_counted() {
    let input = ideal(&ring("x y z", "", 0), "x^1000, y^1000, z^1000");
    assert!(matches!(cone_decomposition(&input, GrevLex, &control()), Err(Error::Limit(_))));
    assert_eq!(hilbert_series(&input, &control()).unwrap().degree(), 1_000_000_000.into());
}
