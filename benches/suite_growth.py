"""Time and memory of `operators` as one feature of the input grows tenfold, twice."""

from collections.abc import Callable
from itertools import pairwise

import harness
import inputs
from harness import Problem


def multiplicity(size: int) -> Problem:
    """A box along a parabola: `size` operators of a few terms each."""
    return Problem("", ["x", "y", "t"], [f"x^{size // 4}", "(y-t^2)^4"])


def variables(size: int) -> Problem:
    """A double line with an embedded point, and a chain of variables that follow it."""
    x = inputs.names(size)
    return Problem("", x, ["x1^3", "x1^2*x2", *(f"{a}-{b}" for a, b in pairwise(x[1:]))])


def rank(size: int) -> Problem:
    """Jordan blocks of length 2 at five different lines."""
    rows = [["0"] * size for _ in range(size)]
    for i, row in enumerate(rows):
        row[i] = f"x-{i // 2 % 5}*y"
        if i % 2:
            row[i - 1] = "1"
    return Problem("", ["x", "y"], rows)


def digits(size: int) -> Problem:
    """A fat point and an embedded one, at coordinates with `size` digits."""
    c = f"(10^{size}+7)"
    return Problem("", ["x", "y", "z"], [f"(x-{c}*y)^2*(z-{c})", f"(x-{c}*y)^3", f"(y^2-{c})^2"])


FAMILIES: list[tuple[Callable[[int], Problem], int]] = [
    (multiplicity, 100),
    (variables, 5),
    (rank, 10),
    (digits, 100),
]


def run(settings: harness.Settings) -> str:
    table = harness.Table("what grows", "size", "seconds", "MiB", "time, as a multiple")
    for family, start in FAMILIES:
        before: harness.Timing | None = None
        for size in (start, 10 * start, 100 * start):
            mine = harness.ours(settings, ["operators", "-", "--json"], family(size).as_json())
            growth = harness.ratio(mine.seconds, before) if before else None
            table.add(family.__name__, size, mine, round(mine.mebibytes), growth)
            before = mine
    return table.finish("Each multiple is that of the row above.")
