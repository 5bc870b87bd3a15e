"""What a call from Singular's prompt costs, beside the command line."""

import harness
import inputs

SMALL = harness.Problem("small call", ["x", "y", "t"], ["x^2-t*y", "y^2"])
# The first call loads the library, which a session does once.
LOAD = f'LIB "{harness.ROOT}/singular-lib/noetherian.lib"; int warm = noethMultiplicity(var(1))'


def from_prompt(settings: harness.Settings, problem: harness.Problem) -> harness.Timing:
    """The median over fresh sessions. Slow inputs run once."""
    runs: list[harness.Timing] = []
    while len(runs) < 7 and sum(r.seconds or 1 for r in runs) < 1:
        runs.append(harness.singular(settings, problem, "list L = noethDecomposition(I)", LOAD))
    return sorted(runs, key=lambda r: r.seconds or 0)[len(runs) // 2]


def run(settings: harness.Settings) -> str:
    table = harness.Table("input", "command line, s", "Singular, s", "ratio")
    ratios = []
    for problem in settings.problems([SMALL, *inputs.operator_problems()]):
        alone = harness.ours(settings, ["operators", "-", "--json"], problem.as_json())
        inside = from_prompt(settings, problem)
        ratio = harness.ratio(inside.seconds, alone)
        ratios += [ratio] if ratio else []
        table.add(problem.name, alone, inside, ratio)
    greatest = harness.figure(max(ratios)) if ratios else "unknown"
    return table.finish(f"The greatest ratio is {greatest}.")
