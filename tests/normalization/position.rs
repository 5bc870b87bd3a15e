//! Noether normalization over the rationals and prime fields.

use crate::{
    checked, config, control, ideal, is_permutation, module, polys, random_polynomial, ring,
};
use noetherian::normalization::Strategy::{FewestVariables, HighestPower, Permuting, Search};
use noetherian::normalization::{
    NormalizationOptions as Options, hilbert_series, janet_basis, normalize,
};
use noetherian::{Control, Error, Submodule, TermOrder};
use proptest::prelude::*;

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn every_strategy_reaches_noether_position(
        generators in prop::collection::vec(random_polynomial("w x y z", 3, 1), 1..4),
        characteristic in prop::sample::select(&[0, 0, 2, 3, 32003]),
        strategy in prop::sample::select(&[Search, FewestVariables, HighestPower, Permuting]),
    ) {
        let input = ideal(&ring("w x y z", "", characteristic), &generators.join(","));
        let dimension = hilbert_series(&input, &control()).unwrap().dimension();
        prop_assume!(dimension.is_some());
        let result = checked(&input, Options::new().with_strategy(strategy));
        prop_assert_eq!(Some(result.dimension()), dimension);
        prop_assert!(result.change().is_linear() || [2, 3].contains(&characteristic));
    }

    /// A tower of monic equations is finite over `u` and `v`, whatever its degrees in them.
    #[test]
    fn a_planted_position_gets_a_permutation(
        low in prop::collection::vec(random_polynomial("u v", 2, 2), 3),
        mixed in random_polynomial("x u v", 2, 2),
        names in Just(vec!["x", "y", "u", "v"]).prop_shuffle(),
    ) {
        let generators = format!("x^2 + x*({}) + {}, y^2 + y*({mixed}) + {}", low[0], low[1], low[2]);
        let input = ideal(&ring(&names.join(" "), "", 0), &generators);
        let result = normalize(&input, &Options::new(), &control()).unwrap();
        prop_assert!(result.dimension() == 2 && is_permutation(&result));
    }
}

#[test]
fn a_position_that_only_a_block_order_shows_is_kept() {
    let ring = ring("x y z", "", 0);
    let kept = checked(&ideal(&ring, "x^2 + x*y^2*z + y*z"), Options::new());
    assert_eq!(kept.change().images(), polys(&ring, "x, y, z"));
    let permuted = checked(&ideal(&ring, "z^2 + z*x^2*y + x*y"), Options::new());
    assert_eq!(permuted.change().images(), polys(&ring, "y, z, x"));
    // The leading monomial shows that x may stay free, but the identity does too.
    let identity = checked(&ideal(&ring, "x - y^3"), Options::new());
    assert_eq!(identity.change().images(), polys(&ring, "x, y, z"));
}

#[test]
fn finite_fibres_are_not_enough() {
    // All fibres over y and z are finite; a root escapes over one curve that misses both axes.
    let input = ideal(&ring("x y z", "", 0), "(y*z - 1)*x^2 + x + y*z");
    assert!(!is_permutation(&checked(&input, Options::new())));
}

#[test]
fn many_hopeless_permutations_are_ruled_out_together() {
    let names: Vec<_> = (0..16).map(|i| format!("x{i}")).collect();
    let hyperbolas: Vec<_> =
        names.chunks(2).map(|pair| format!("{} - 1", pair.join("*"))).collect();
    let input = ideal(&ring(&names.join(" "), "", 0), &hyperbolas.join(","));
    let result = normalize(&input, &Options::new().with_effort(0), &control()).unwrap();
    assert!(result.change().terms() == 24 && result.notes().is_empty());
}

#[test]
fn the_extremes_need_no_change() {
    for (variables, generators, dimension) in
        [("x y", "0", 2), ("x y", "x^2 - y, y^2 - x", 0), ("", "0", 0)]
    {
        let result = checked(&ideal(&ring(variables, "", 0), generators), Options::new());
        assert!(result.dimension() == dimension && is_permutation(&result));
    }
}

#[test]
fn the_unit_ideal_and_submodules_are_refused() {
    let ring = ring("x y", "t", 0);
    let refusals = [(ideal(&ring, "x*y - t, x"), "unit ideal"), (module(&ring, "x, y"), "rank 2")];
    for (input, words) in refusals {
        let refusal = normalize(&input, &Options::new(), &control());
        assert!(matches!(refusal, Err(Error::Input(message)) if message.contains(words)));
    }
}

#[test]
fn coefficients_grow_past_the_slopes_of_many_lines() {
    let lines: Vec<_> = (-4..=4).map(|k| format!("(y - ({k})*x)*(x - ({k})*y)")).collect();
    for strategy in [Search, FewestVariables] {
        let input = ideal(&ring("x y", "", 0), &lines.join("*"));
        assert_eq!(checked(&input, Options::new().with_strategy(strategy)).change().terms(), 3);
    }
}

#[test]
fn the_answer_ignores_seed_threads_and_certification() {
    let input = ideal(&ring("w x y z", "", 0), "w*x*y - x*y*z, w*y*z - x*z, w*x*z - w*y");
    let options = Options::new().with_equations(true);
    let certified = control().with_certification(true);
    let expected = normalize(&input, &options, &control()).unwrap();
    assert!(!is_permutation(&expected));
    for control in [&Control::new().with_threads(3).with_seed(7), &certified] {
        assert_eq!(normalize(&input, &options, control).unwrap(), expected);
    }
    assert!(certified.is_proved());
    let hidden = ideal(input.ring(), "w^2 + w*x^2*y + z");
    assert!(is_permutation(&normalize(&hidden, &options, &certified).unwrap()));
}

#[test]
fn more_effort_is_never_worse() {
    let input = ideal(&ring("x y z", "", 0), "x^2*y*z - y^2*z^2 + x*y, x*y^2*z - 2*x*z");
    let size = |effort| {
        let result = normalize(&input, &Options::new().with_effort(effort), &control()).unwrap();
        janet_basis(result.ideal(), TermOrder::GrevLex, &control()).unwrap().size().unwrap()
    };
    let sizes = [0, 1, 3].map(size);
    assert!(sizes[0] >= sizes[1] && sizes[1] >= sizes[2], "{sizes:?}");
}

#[test]
fn a_large_ideal_is_confirmed_modulo_a_second_prime() {
    let ring = ring("a b c d e h", "", 0);
    let cyclic = "a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b, \
        a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-h^5";
    let input = ideal(&ring, &cyclic.replace('a', "(123456789^400*a)"));
    let (probable, options) = (control(), Options::new().with_effort(0));
    let result = normalize(&input, &options, &probable).unwrap();
    assert!(result.dimension() == 1 && !probable.is_proved());
    let fibre = [result.ideal().generators().concat(), polys(&ring, "h")].concat();
    let series = hilbert_series(&Submodule::ideal(&ring, &fibre).unwrap(), &control()).unwrap();
    assert_eq!(series.dimension(), Some(0));
}
