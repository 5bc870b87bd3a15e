"""Groebner bases and finite systems beside msolve, on one thread each, and then we on two."""

import re
import statistics
import tempfile
from collections import Counter
from collections.abc import Sequence

import harness
import inputs

PRIME = 1073741827
ROUNDS = 7

# For each kind of work: our command, the ways to call msolve, and the inputs.
WORK: dict[str, tuple[str, list[list[str]], list[harness.Problem]]] = {
    f"bases modulo {PRIME}": (
        "groebner",
        [["-g", "2"], ["-g", "2", "-l", "44"]],
        [
            inputs.katsura(11, PRIME),
            inputs.cyclic(8, PRIME),
            inputs.noon(9, PRIME),
            inputs.eco(13, PRIME),
            inputs.reimer(7, PRIME),
            inputs.dense(7, 3, PRIME),
            inputs.chandrasekhar(12, PRIME),
        ],
    ),
    "bases over the rationals": (
        "groebner",
        [["-g", "2"]],
        [
            inputs.katsura(9),
            inputs.cyclic(7),
            inputs.noon(8),
            inputs.eco(11),
            inputs.reimer(7),
            inputs.dense(5, 3),
            inputs.chandrasekhar(9),
        ],
    ),
    "our primes, its parametrization": (
        "primes",
        [["-P", "2"]],
        [
            inputs.katsura(8),
            inputs.katsura(9),
            inputs.cyclic(7),
            inputs.noon(6),
            inputs.eco(11),
            inputs.reimer(6),
            inputs.dense(5, 3),
            inputs.chandrasekhar(9),
        ],
    ),
}


def collected(polynomial: str) -> str:
    """The sum with powers for repeated factors, and with like terms added. msolve would misread either.

    Like terms must have no coefficient.
    """

    def with_powers(term: str) -> str:
        factors = term.split("*")
        counts = Counter(sorted(factors) if term[0].isalpha() else factors)
        return "*".join(f if n == 1 else f"{f}^{n}" for f, n in counts.items())

    counts = Counter(with_powers(term) for term in polynomial.replace("-", "+-").split("+") if term)
    return "+".join(t if n == 1 else f"{n}*{t}" for t, n in counts.items()).replace("+-", "-")


def check_length(settings: harness.Settings, problem: harness.Problem, theirs: harness.Timing) -> None:
    """Two bases of different lengths would answer different questions."""
    if length := re.search(r"length of basis: *(\d+)", theirs.output):
        count = ["sh", "-c", '"$0" groebner - | grep -cv -e ^# -e ^R', str(settings.binary)]
        ours = harness.run(count, problem.as_json(), settings.cap, is_peer=False)
        if ours.seconds and int(ours.output) != int(length[1]):
            raise ValueError(f"{problem.name}: msolve's basis has another length")


def msolve(settings: harness.Settings, problem: harness.Problem, options: Sequence[str]) -> harness.Timing:
    generators = ",\n".join(collected(str(f)) for f in problem.generators)
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(f"{','.join(problem.variables)}\n{problem.characteristic}\n{generators}\n")
        file.flush()
        return harness.run_sized(["msolve", *options, "-f", file.name], "", settings.cap, is_peer=True)


def by_threads(
    settings: harness.Settings, command: str, problem: harness.Problem
) -> tuple[harness.Timing, list[float | None]]:
    """The median run on one thread, and the median gains of two threads and of two processes.

    The machine's speed drifts, so each gain compares runs that follow one another.
    """
    with tempfile.NamedTemporaryFile("w") as file, tempfile.NamedTemporaryFile() as sink:
        file.write(problem.as_json())
        file.flush()
        call = [str(settings.binary), command, file.name, "--json", "--threads"]
        twice = ["sh", "-c", '"$@" >"$0" & "$@" && wait $!', sink.name, *call, "1"]
        calls = [[*call, "2"], [*call, "1"], twice]
        rounds = [
            [harness.run_sized(c, "", settings.cap, is_peer=False) for c in calls] for _ in range(ROUNDS)
        ]
    two, one, both = zip(*rounds)

    def gain(others: Sequence[harness.Timing], copies: int) -> float | None:
        ratios = [harness.ratio(alone.seconds, other) for alone, other in zip(one, others)]
        return copies * statistics.median(filter(None, ratios)) if all(ratios) else None

    return sorted(one, key=lambda r: r.seconds or float("inf"))[ROUNDS // 2], [gain(two, 1), gain(both, 2)]


def run(settings: harness.Settings) -> str:
    columns = ["Noetherian, s", "gain of two threads", "of two processes", "certified, s", "MiB"]
    table = harness.Table("input", *columns, "msolve, s", "its MiB", "ratio")
    summaries = []
    for work, (command, calls, own) in WORK.items():
        table.add(f"**{work}**", *[None] * 8)
        ratios = []
        for problem in settings.problems(own):
            one, gains = by_threads(settings, command, problem)
            certify = [command, "-", "--json", "--threads", "1", "--certify"]
            proof = harness.ours(settings, certify, problem.as_json()) if command == "primes" else None
            timings = [msolve(settings, problem, options) for options in calls]
            theirs = min(timings, key=lambda timing: timing.seconds or float("inf"))
            check_length(settings, problem, theirs)
            ratio = harness.ratio(theirs.seconds, one)
            ratios += [ratio] if ratio else []
            sizes = round(one.mebibytes), round(theirs.mebibytes)
            table.add(problem.name, one, *gains, proof, sizes[0], theirs, sizes[1], ratio)
        summaries.append(f"- {work.capitalize()}: {harness.mean_ratio(ratios)}.")
    return table.finish("\n".join(summaries))
