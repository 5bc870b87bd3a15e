"""What a primary decomposition costs, beside the operators of the same input."""

import harness
import inputs

# It keeps up if it takes at most this multiple of their time, plus this many seconds.
FACTOR, MARGIN = 3, 0.05


def run(settings: harness.Settings) -> str:
    table = harness.Table("input", "operators, s", "primary, s")
    finished = behind = 0
    for problem in settings.problems(inputs.operator_problems()):
        operators = harness.ours(settings, ["operators", "-", "--json"], problem.as_json())
        if operators.seconds is None:
            continue
        primary = harness.ours(settings, ["primary", "-", "--json"], problem.as_json())
        finished += 1
        if primary.seconds is None or primary.seconds > FACTOR * operators.seconds + MARGIN:
            table.add(problem.name, operators, primary)
            behind += 1
    return table.finish(
        f"`operators` finishes {finished} inputs. On {finished - behind} of them `primary` takes at most "
        f"{FACTOR} times as long, plus {MARGIN} s. The table has the others."
    )
