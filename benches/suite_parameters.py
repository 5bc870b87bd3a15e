"""Groebner bases over a field of parameters, beside Singular's two methods and Macaulay2's."""

import math
from collections.abc import Sequence

import harness
import inputs


def fibre(name: str, variables: int, polynomials: Sequence[str]) -> harness.Problem:
    """The points at which polynomials in x1, x2 and so on have their values at a1, a2 and so on."""
    x = inputs.names(variables)
    equations = [f"{f}-({f.replace('x', 'a')})" for f in polynomials]
    return harness.Problem(name, x, equations, [v.replace("x", "a") for v in x])


def dense(n: int, degree: int) -> harness.Problem:
    """One polynomial more than variables, so that the fibre is one point."""
    polynomials = inputs.dense(n + 1, degree).generators
    return fibre(f"dense-{n}-of-degree-{degree}", n, [str(f).replace(f"x{n + 1}", "1") for f in polynomials])


def power_sums(n: int) -> harness.Problem:
    """The sums of the second to the (n + 2)-th powers."""
    sums = inputs.power_sums(n, list(range(2, n + 3))).generators
    return fibre(f"power-sums-{n}", n, [str(f) for f in sums])


def prony(n: int) -> harness.Problem:
    """The first 2n moments of n weighted points on a line."""
    moments = ["+".join(f"x{i}*x{n + i}^{k}" for i in range(1, n + 1)) for k in range(2 * n)]
    return fibre(f"prony-{n}", 2 * n, moments)


def two_gaussians() -> harness.Problem:
    """The first six moments of a mixture of two normal distributions (Pearson 1894)."""

    def moment(k: int, mean: str, variance: str) -> str:
        counts = (math.comb(k, 2 * j) * math.prod(range(1, 2 * j, 2)) for j in range(k // 2 + 1))
        return "+".join(f"{c}*{mean}^{k - 2 * j}*{variance}^{j}" for j, c in enumerate(counts))

    moments = [f"x1*({moment(k, 'x2', 'x3')})+(1-x1)*({moment(k, 'x4', 'x5')})" for k in range(1, 7)]
    return fibre("two-gaussians", 5, moments)


def run(settings: harness.Settings) -> str:
    table = harness.Table("input", "parameters", "Noetherian, s", "std, s", "slimgb, s", "gb, s", "ratio")
    own = [dense(3, 2), dense(7, 2), dense(3, 3), *map(power_sums, (3, 4, 6)), prony(2), prony(3)]
    ratios = []
    for problem in settings.problems([*own, two_gaussians()]):
        mine = harness.ours(settings, ["groebner", "-", "--json"], problem.as_json())
        theirs = [harness.singular(settings, problem, f"ideal G = {p}(I)") for p in ("std", "slimgb")]
        theirs.append(harness.macaulay2(settings, problem, "gb I"))
        ratio = harness.ratio(harness.fastest(theirs), mine)
        ratios += [ratio] if ratio else []
        table.add(problem.name, len(problem.parameters), mine, *theirs, ratio)
    return table.finish(f"Against the fastest peer, where one finishes: {harness.mean_ratio(ratios)}.")
