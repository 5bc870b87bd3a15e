"""Numerical operators, beside specializedNoetherianOperators and numericalNoetherianOperators."""

import json
import re
from dataclasses import replace
from typing import Any

import harness
import inputs
from suite_duality import PACKAGE, answer, ours

POINTS = 120


def problems() -> list[harness.Problem]:
    """Härkönen's examples, then those of the suite on operators."""
    xyt = ["x", "y", "t"]
    return [
        harness.Problem("harkonen-4-2", xyt, ["(x+t)^2-t*(y-t)", "(y-t)^2"]),
        harness.Problem("harkonen-4-3", xyt, ["y^2", "x^2*y", "x^3+x^2*t-x*y*t-y*t^2"]),
        *inputs.operator_problems(),
    ]


def peer(
    settings: harness.Settings,
    problem: harness.Problem,
    points: Any,
    call: str,
    count: int,
) -> harness.Timing:
    """Times a call on the ideal `J` over CC and the points `given`, and counts its operators."""
    rows = [",".join(f"{a:.17f}+({b:.17f})*ii" for a, b in point) for point in points]
    given = ",".join("point {{" + row + "}}" for row in rows)
    before = f"""{PACKAGE}; C = CC(monoid R); J = sub(I, vars C); given = {{{given}}}; used = 0;
        sampler = (n, K) -> apply(n, i -> given#((used = used + 1) % #given))"""
    timing = harness.macaulay2(
        settings, problem, f"N = {call}", before, 'print("count " | #N)'
    )
    is_right = timing.seconds is None or re.search(rf"count {count}\b", timing.output)
    return timing if is_right else harness.Timing(None, "wrong")


def run(settings: harness.Settings) -> str:
    columns = ("Noetherian, s", "Macaulay2, s", "ratio")
    titles = [f"{task}: {columns[0]}" for task in ("at a point", "interpolated")]
    table = harness.Table(
        "input", "operators", titles[0], *columns[1:], titles[1], *columns[1:], "MiB"
    )
    ratios: tuple[list[float], list[float]] = ([], [])
    for problem in settings.problems(problems()):
        if (
            problem.characteristic
            or problem.parameters
            or len(problem.rows("{}", "{}")[0]) > 1
        ):
            continue
        minimal = [
            c["prime"]
            for c in answer(settings, ["primes", "--minimal"], problem)["components"]
        ]
        components = answer(settings, ["operators"], problem)["components"]
        chosen = max(
            (c for c in components if c["prime"] in minimal),
            key=lambda c: len(c["operators"]),
        )
        prime = replace(problem, generators=chosen["prime"])
        points = answer(settings, ["sample", "--count", str(POINTS)], prime)["points"]
        count, independent = len(chosen["operators"]), chosen["independent"]
        moving = ",".join(
            f"C_{i}" for i, x in enumerate(problem.variables) if x not in independent
        )
        dependent = f"DependentSet => {{{moving}}}"
        tasks = [
            (
                ["numerical", "--point", json.dumps(points[0])],
                f"specializedNoetherianOperators(J, given#0, {dependent})",
            ),
            (
                ["interpolate", "--points", json.dumps(points)],
                f"numericalNoetherianOperators(J, {dependent}, Sampler => sampler)",
            ),
        ]
        cells: list[object] = []
        memory = 0.0
        for (arguments, call), found in zip(tasks, ratios, strict=True):
            arguments += ["--independent", ",".join(independent), "-", "--json"]
            mine = ours(settings, arguments, problem.as_json())
            if (
                mine.seconds is not None
                and f'"multiplicity":{count},' not in mine.output
            ):
                mine = harness.Timing(None, "wrong")
            theirs = peer(settings, problem, points, call, count)
            ratio = harness.ratio(theirs.seconds, mine)
            found += [ratio] if ratio else []
            cells += [mine, theirs, ratio]
            memory = max(memory, mine.mebibytes)
        table.add(problem.name, count, *cells, round(memory))
    at_point, interpolated = map(harness.mean_ratio, ratios)
    return table.finish(
        f"Where both finish, at a point: {at_point}. Interpolated: {interpolated}."
    )
