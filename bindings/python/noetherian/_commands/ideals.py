"""Primes, operators, and other computations with the generators of an ideal or a submodule."""

from __future__ import annotations

from typing import Any, cast

from .._answer import Answer, Decomposition
from .._run import run


def decompose(polys: Any, **settings: Any) -> Decomposition:
    """The associated primes, each with its Noetherian operators.

    A polynomial lies in the ideal exactly when every operator sends it into its prime.
    Settings: `prime`, `independent`, `order`, `method`, `partial`.

    >>> for component in decompose([x**2, x*y]):
    ...     print(component.prime, component.operators)
    [x] [1]
    [y, x] [dx]
    >>> decompose("[x, y], [0, x]")[0].operators
    [[1, 0], [y*dx, -1]]
    """
    return cast(Decomposition, run("operators", polys, **settings))


operators = decompose


def primes(polys: Any, **settings: Any) -> Decomposition:
    """The associated primes, by descending dimension. Settings: `minimal`, `verbatim`, `partial`.

    >>> [(c.prime, c.dimension) for c in primes([x**2, x*y])]
    [([x], 1), ([y, x], 0)]
    """
    return cast(Decomposition, run("primes", polys, **settings))


def multiplicity(polys: Any, **settings: Any) -> int:
    """The arithmetic multiplicity, which is the number of all Noetherian operators.

    >>> multiplicity([x**2 - t*y, y**2])
    4
    """
    return int(run("multiplicity", polys, **settings).multiplicity)


def groebner(polys: Any, **settings: Any) -> Any:
    """The reduced Groebner basis, with the first variable the greatest. Setting: `order`.

    >>> groebner([x**2 + y**2 - 1, x*y - 2], order="lex")
    [y**4 - y**2 + 4, 2*x + y**3 - y]
    """
    return run("groebner", polys, **settings).generators


def radical(polys: Any, **settings: Any) -> Any:
    """The intersection of the minimal primes.

    >>> radical([x**2 * y, x * y**2])
    [x*y]
    """
    return run("radical", polys, **settings).generators


def is_prime(polys: Any, **settings: Any) -> bool:
    """Whether the ideal is prime.

    >>> is_prime(x**2 + 1), is_prime(x**2 + 1, characteristic=5)
    (True, False)
    """
    return bool(run("is-prime", polys, **settings).is_prime)


def is_primary(polys: Any, **settings: Any) -> bool:
    """Whether there is exactly one associated prime.

    >>> is_primary([x**2 - t*y, y**2])
    True
    """
    return bool(run("is-primary", polys, **settings).is_primary)


def primary(polys: Any, **settings: Any) -> Decomposition:
    """A minimal primary decomposition.

    >>> [component.generators for component in primary([x**2 * (x - 1)])]
    [[x**2], [x - 1]]
    """
    return cast(Decomposition, run("primary", polys, **settings))


def equidimensional(polys: Any, **settings: Any) -> Answer:
    """The `parts` of each dimension. Setting: `top`.

    >>> equidimensional([x*y, x*z]).parts
    [Record(dimension=2, generators=[x]), Record(dimension=1, generators=[z, y])]
    """
    return run("equidimensional", polys, **settings)


def absolute(polys: Any, **settings: Any) -> Decomposition:
    """The associated primes over the algebraic closure. Setting: `minimal`.

    >>> component = absolute(x**2 + y**2)[0]
    >>> component.conjugates, component.minimal_polynomial, component.absolute_prime
    (2, a**2 + 1, [a*y + x])
    """
    return cast(Decomposition, run("absolute", polys, **settings))


def eliminate(polys: Any, remove: Any, **settings: Any) -> Any:
    """The elements that are free of some variables.

    >>> eliminate([x - t**2, y - t**3], t)
    [x**3 - y**2]
    """
    return run("eliminate", polys, remove=remove, **settings).generators


def saturate(polys: Any, by: Any, **settings: Any) -> Any:
    """All that some power of the ideal `by` multiplies into the input.

    >>> saturate([x**2, x*y], [x, y])
    [x]
    """
    return run("saturate", polys, by=by, **settings).generators


def normalize(polys: Any, **settings: Any) -> Answer:
    """A sparse change of coordinates into Noether position.

    Settings: `strategy`, `effort`, `equations`, `size`.

    >>> answer = normalize(x*y - 1)
    >>> answer.images, answer.independent, answer.generators
    ([-x + y, x], [y], [-x**2 + x*y - 1])
    """
    return run("normalize", polys, **settings)


def janet(polys: Any, **settings: Any) -> Answer:
    """The Janet basis, the cones of the quotient and its Hilbert series. Settings: `order`, `only`.

    >>> answer = janet([x**2, y**2])
    >>> answer.generators, answer.degree
    ([y**2, x*y**2, x**2], 4)
    """
    return run("janet", polys, **settings)
