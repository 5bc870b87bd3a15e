"""Noetherian operators, beside Macaulay2's solvePDE."""

import harness
import inputs


def run(settings: harness.Settings) -> str:
    table = harness.Table("input", "Noetherian, s", "MiB", "solvePDE, s", "ratio")
    ratios = []
    for problem in settings.problems(inputs.operator_problems()):
        mine = harness.ours(settings, ["operators", "-", "--json"], problem.as_json())
        theirs = harness.macaulay2(
            settings, problem, "solvePDE I", before='needsPackage "NoetherianOperators"'
        )
        ratio = harness.ratio(theirs.seconds, mine)
        ratios += [ratio] if ratio else []
        table.add(problem.name, mine, round(mine.mebibytes), theirs, ratio)
    return table.finish(f"Where solvePDE finishes: {harness.mean_ratio(ratios)}.")
