"""Noether normalization, beside Macaulay2's and Singular's two, with the terms of each change."""

import json
import re
from itertools import combinations

import harness
import inputs
from harness import Problem

# Inputs that some peer finishes sooner than this say more about start-up than about algebra.
LEAST_SECONDS = 0.1
PEERS = ("noetherNormalization", "noetherNormal", "NoetherPosition")
COUNT_TERMS = (
    'int n; for (int k = 1; k <= ncols(F); k++) { n = n + size(F[k]); }; "terms " + string(n)'
)


def entries(rows: int, columns: int, letter: str = "x") -> list[list[str]]:
    return [[f"{letter}{i}{j}" for j in range(columns)] for i in range(rows)]


def product(a: list[list[str]], b: list[list[str]]) -> list[str]:
    return [
        "+".join(f"{x}*{y}" for x, y in zip(r, c, strict=True))
        for r in a
        for c in zip(*b, strict=True)
    ]


def own_problems() -> list[Problem]:
    """Matrix ideals and homogenized cyclic roots, none of which is in position."""

    def problem(name: str, matrix: list[list[str]], generators: list[str]) -> Problem:
        return Problem(name, [x for row in matrix for x in row], generators)

    def two_by_two(matrix: list[list[str]], sign: str) -> list[str]:
        pairs = list(combinations(range(len(matrix[0])), 2))
        return [
            f"{r[i]}*{s[j]}{sign}{r[j]}*{s[i]}"
            for r, s in combinations(matrix, 2)
            for i, j in pairs
        ]

    square, wide, long = entries(3, 3), entries(3, 4), entries(2, 6)
    adjacent = [f"x0{j}*x1{j + 1}-x0{j + 1}*x1{j}" for j in range(5)]
    cyclic = inputs.cyclic(5)
    homogeneous = [*map(str, cyclic.generators[:-1]), "*".join(cyclic.variables) + "-h^5"]
    return [
        problem("square-zero-3", square, product(square, square)),
        problem("permanents-3-3", square, two_by_two(square, "+")),
        problem("permanents-3-4", wide, two_by_two(wide, "+")),
        problem("minors-3-4", wide, two_by_two(wide, "-")),
        problem("adjacent-minors-2-6", long, adjacent),
        Problem("cyclic-5-homogeneous", [*cyclic.variables, "h"], homogeneous),
    ]


def peers(settings: harness.Settings, problem: Problem) -> list[harness.Timing]:
    count = 'print("terms " | toString sum(flatten entries matrix F, f -> #terms f))'
    load, timed = 'needsPackage "NoetherNormalization"', "F = first noetherNormalization I"
    calls = (("algebra", "noetherNormal(I)[1]"), ("mregular", "NoetherPosition(I)"))
    return [
        harness.macaulay2(settings, problem, timed, load, count),
        *(
            harness.singular(
                settings, problem, f"ideal F = {call}", f'LIB "{library}.lib"', COUNT_TERMS
            )
            for library, call in calls
        ),
    ]


def terms(timing: harness.Timing) -> int | None:
    found = re.search(r"^terms (\d+)", timing.output, re.MULTILINE)
    return int(found[1]) if found else None


def run(settings: harness.Settings) -> str:
    columns = ("normalize, s", "MiB", *(f"{peer}, s" for peer in PEERS), "ratio")
    table = harness.Table("input", *columns, "our terms", "fastest peer's terms")
    ratios, bounds, denser = [], [], []
    for problem in settings.problems(own_problems()):
        mine = harness.ours(settings, ["normalize", "-", "--json"], problem.as_json())
        if mine.seconds is None:
            table.add(problem.name, mine, *[None] * 7)
            continue
        our_terms = json.loads(mine.output)["terms"]
        theirs = peers(settings, problem)
        best = harness.fastest(theirs)
        their_terms = next(
            (terms(t) for t in theirs if best is not None and t.seconds == best), None
        )
        ratio = (best or settings.cap) / mine.seconds
        if best is None:
            bounds.append(ratio)
        elif best >= LEAST_SECONDS:
            ratios.append(ratio)
        if their_terms is not None and our_terms > their_terms:
            denser.append(problem.name)
        shown = (">" if best is None else "") + harness.figure(ratio)
        table.add(problem.name, mine, mine.mebibytes, *theirs, shown, our_terms, their_terms)
    summary = f"Where the fastest peer needs {LEAST_SECONDS} s or more and finishes: "
    summary += f"{harness.mean_ratio(ratios)}. "
    if bounds:
        summary += f"With those that no peer finishes, counted at {settings.cap:g} s: "
        summary += f"{harness.mean_ratio(ratios + bounds)}. "
    return table.finish(summary + f"Our change has more terms on: {', '.join(denser) or 'none'}.")
