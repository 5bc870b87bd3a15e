"""Associated primes, beside Singular's primdecGTZ and primdecSY and Macaulay2's associatedPrimes."""

import harness
import inputs

# Inputs that some peer finishes sooner than this say more about start-up than about algebra.
LEAST_SECONDS = 0.1


def run(settings: harness.Settings) -> str:
    peers = ["primdecGTZ", "primdecSY", "associatedPrimes"]
    table = harness.Table("input", "primes, s", "operators, s", *(f"{p}, s" for p in peers), "ratio")
    own = [*inputs.operator_problems(), inputs.cyclic(5), inputs.cyclic(6), inputs.katsura(6)]
    ratios, slow = [], []
    for problem in settings.problems(own):
        mine, whole = (
            harness.ours(settings, [job, "-", "--json"], problem.as_json())
            for job in ("primes", "operators")
        )
        theirs = [
            harness.singular(settings, problem, f"list L = {p}(I)", before='LIB "primdec.lib"')
            for p in peers[:2]
        ]
        theirs.append(harness.macaulay2(settings, problem, "associatedPrimes I"))
        best = harness.fastest(theirs)
        ratio = harness.ratio(best, mine)
        if best and ratio:
            ratios.append(ratio)
            slow += [ratio] if best >= LEAST_SECONDS else []
        table.add(problem.name, mine, whole, *theirs, ratio)
    return table.finish(
        f"The fastest peer against `primes`: {harness.mean_ratio(ratios)}. Where that peer needs "
        f"{LEAST_SECONDS} s or more: {harness.mean_ratio(slow)}."
    )
