"""Grevlex Groebner bases of dense systems, beside Singular's three methods and Macaulay2's F4."""

import harness
import inputs

PRIME = 32003


def run(settings: harness.Settings) -> str:
    table = harness.Table(
        "input", "field", "Noetherian, s", "std, s", "slimgb, s", "modStd, s", "F4, s", "ratio"
    )
    own = [
        *(inputs.katsura(n, PRIME) for n in (9, 10)),
        *(inputs.cyclic(n, PRIME) for n in (7, 8)),
        *(inputs.katsura(n) for n in (8, 9)),
        *(inputs.cyclic(n) for n in (6, 7)),
    ]
    ratios = []
    for problem in settings.problems(own):
        mine = harness.ours(settings, ["groebner", "-", "--json"], problem.as_json())
        theirs = [
            harness.singular(settings, problem, f"ideal G = {p}(I)") for p in ("std", "slimgb")
        ]
        modular, f4 = None, None
        if problem.characteristic:
            f4 = harness.macaulay2(settings, problem, 'groebnerBasis(I, Strategy => "F4")')
        else:
            # Without the final exact test, like ours.
            call = "ideal G = modStd(I, 0)"
            modular = harness.singular(settings, problem, call, before='LIB "modstd.lib"')
        ratio = harness.ratio(harness.fastest(t for t in [*theirs, modular, f4] if t), mine)
        ratios += [ratio] if ratio else []
        field = f"ZZ/{problem.characteristic}" if problem.characteristic else "QQ"
        table.add(problem.name, field, mine, *theirs, modular, f4, ratio)
    return table.finish(f"Against the fastest peer: {harness.mean_ratio(ratios)}.")
