//! Operators follow a linear change of coordinates, and come back.

use crate::{basis, config, control, ideal, module, polys, ring};
use noetherian::duality::{Representation, Unclosed};
use noetherian::normalization::{CoordinateChange, NormalizationOptions, normalize};
use noetherian::{Error, OperatorOptions, Submodule, decompose};
use proptest::prelude::*;

/// The submodule that the operators of `input` describe once they have been carried along.
fn carried(input: &Submodule, change: &CoordinateChange) -> Submodule {
    let (ring, control) = (input.ring(), control());
    let mut components = Vec::new();
    for component in decompose(input, &OperatorOptions::new(), &control).unwrap().components() {
        let prime = Submodule::ideal(ring, &component.prime().generators()).unwrap();
        let operators = change.transport(component.operators(), &control).unwrap();
        assert_eq!(
            change.inverse().transport(&operators, &control).unwrap(),
            component.operators()
        );
        components.push((change.apply(&prime, &control).unwrap(), operators));
    }
    let described = Representation::new(ring, input.rank(), components, Unclosed::Refuse, &control);
    described.unwrap().generators(&control).unwrap()
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn carried_operators_describe_the_moved_submodule(
        [a, b, c, d] in [-2..3, -2..3, -2..3, -2..3],
        characteristic in prop::sample::select(&[0, 2, 3]),
        rows in prop::sample::select(&["x^2 - z*y; y^2", "x^3; x*y", "x, y; 0, x^2; y^2, 0"]),
    ) {
        let ring = ring("x y z", "", characteristic);
        let images = polys(&ring, &format!("y + ({a})*x + ({b})*z, x + ({c}), z + ({d})*x"));
        let change = CoordinateChange::linear(&ring, &images, &control()).unwrap();
        let input = module(&ring, rows);
        prop_assert_eq!(carried(&input, &change), basis(&change.apply(&input, &control()).unwrap()));
    }
}

#[test]
fn operators_come_back_from_noether_position() {
    let input = ideal(&ring("x y z", "", 0), "(x*y - 1)^2, z^2 - x*(x*y - 1)");
    let result = normalize(&input, &NormalizationOptions::new(), &control()).unwrap();
    assert_eq!(carried(result.ideal(), &result.change().inverse()), basis(&input));
}

#[test]
fn parameters_may_be_coefficients_but_not_denominators() {
    let ring = ring("x y", "t", 0);
    let linear = |images| CoordinateChange::linear(&ring, &polys(&ring, images), &control());
    let change = linear("2*x + t*y, y").unwrap();
    assert_eq!(change.inverse().images(), polys(&ring, "x/2 - t*y/2, y"));
    let point = decompose(&ideal(&ring, "x, y^2"), &OperatorOptions::new(), &control()).unwrap();
    let operators = change.transport(point.components()[0].operators(), &control()).unwrap();
    let value = |f| operators[1].apply(&polys(&ring, f), &control()).unwrap();
    assert_eq!([value("2*x + t*y"), value("y")], *polys(&ring, "0, 1"));
    for wrong in ["t*x, y", "x + y, 2*x + 2*y", "x^2, y", "x"] {
        assert!(matches!(linear(wrong), Err(Error::Input(_))), "{wrong}");
    }
}

#[test]
fn a_nonlinear_change_carries_nothing() {
    let input = ideal(&ring("x y", "", 2), "x^2*y + x*y^2");
    let result = normalize(&input, &NormalizationOptions::new(), &control()).unwrap();
    assert!(matches!(result.change().transport(&[], &control()), Err(Error::Input(_))));
}
