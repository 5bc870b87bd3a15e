//! Small fields, parameters and algebraic extensions.

use crate::{checked, control, ideal, is_permutation, polys, ring};
use noetherian::normalization::{NormalizationOptions as Options, Strategy, normalize};
use noetherian::{Error, Ring};

fn extension(variables: &str, parameters: &str, characteristic: u32, relations: &str) -> Ring {
    let plain = ring(variables, parameters, characteristic);
    plain.with_relations(&polys(&plain, relations)).unwrap()
}

#[test]
fn all_rational_points_at_infinity_force_a_nonlinear_change() {
    for p in [2, 3, 5] {
        let input = ideal(&ring("x y", "", p), &format!("x^{p}*y - x*y^{p}"));
        for strategy in [Strategy::Search, Strategy::FewestVariables] {
            let result = checked(&input, Options::new().with_strategy(strategy));
            assert!(!result.change().is_linear() && result.notes().is_empty());
        }
    }
    let seven_lines = "x^2*y + x*y^2, x^2*z + x*z^2, y^2*z + y*z^2";
    let result = checked(&ideal(&ring("x y z", "", 2), seven_lines), Options::new());
    assert!(result.dimension() == 1 && !result.change().is_linear());
}

#[test]
fn a_linear_change_that_the_top_forms_miss_is_found() {
    // With y + x for y this is x^3 plus terms of lower degree in x, though of degree 5 in all.
    let input = ideal(&ring("x y", "", 2), "x^3 + x*y*(x + y)^3");
    let result = checked(&input, Options::new());
    assert!(result.change().is_linear() && !is_permutation(&result));
}

#[test]
fn a_larger_field_of_characteristic_two_has_a_linear_change() {
    for ring in [ring("x y", "a", 2), extension("x y", "a", 2, "a^2 + a + 1")] {
        let result = checked(&ideal(&ring, "x^2*y + x*y^2"), Options::new());
        assert!(result.change().is_linear());
    }
    let all_lines = ideal(&extension("x y", "a", 2, "a^2 + a + 1"), "x^4*y + x*y^4 + a");
    assert!(!checked(&all_lines, Options::new()).change().is_linear());
}

#[test]
fn parameters_are_units() {
    for characteristic in [0, 7] {
        let ring = ring("x y", "s t", characteristic);
        let kept = checked(&ideal(&ring, "(s*t - 1)*x^2 + x*y^3 + s"), Options::new());
        assert!(kept.dimension() == 1 && is_permutation(&kept));
        let moved = checked(&ideal(&ring, "s*x*y - t"), Options::new());
        assert!(moved.dimension() == 1 && moved.change().terms() == 3);
    }
}

#[test]
fn relations_decide_the_dimension_and_the_position() {
    let gaussian = extension("x y z", "i", 0, "i^2 + 1");
    let result =
        checked(&ideal(&gaussian, "(x + i*y)*z, (i*x - y)*z + (i^2 + 1)*x^5"), Options::new());
    assert!(result.dimension() == 2 && !is_permutation(&result));
    let circle = extension("x y", "c s", 0, "c^2 + s^2 - 1");
    let result = checked(&ideal(&circle, "(c^2 + s^2 - 1)*x^2 + c*x*y + s"), Options::new());
    assert!(result.dimension() == 1 && !is_permutation(&result));
    let no_field = ideal(&extension("x y", "a", 0, "a^2 - 1"), "x*y");
    assert!(matches!(normalize(&no_field, &Options::new(), &control()), Err(Error::Input(_))));
}
