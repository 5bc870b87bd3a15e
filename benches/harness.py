"""Runs Noetherian and its peers under caps, one at a time, and tabulates the times."""

from __future__ import annotations

import json
import os
import re
import resource
import shutil
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PEER_MEMORY = 4 << 30
# What a peer may take on top of the cap, to start and to load its packages.
START_UP_SECONDS = {"M2": 1.5, "Singular": 0.3}


@dataclass(frozen=True)
class Problem:
    """An ideal, or a submodule if the generators are lists."""

    name: str
    variables: Sequence[str]
    generators: Sequence[str] | Sequence[Sequence[str]]
    parameters: Sequence[str] = ()
    characteristic: int = 0

    def as_json(self) -> str:
        keys = ("variables", "generators", "parameters", "characteristic")
        return json.dumps({key: getattr(self, key) for key in keys})

    def rows(self, variable: str, parameter: str) -> list[list[str]]:
        """The generators as vectors, renamed by two patterns that take a number from 1."""
        names = {name: variable.format(i + 1) for i, name in enumerate(self.variables)}
        names |= {name: parameter.format(i + 1) for i, name in enumerate(self.parameters)}

        def renamed(text: str) -> str:
            if not re.fullmatch(r"[\w\s+\-*/^()]*", text):
                raise ValueError(f"{self.name}: {text[:40]!r} is not a polynomial")
            return re.sub(r"[^\W\d]\w*", lambda name: names[name[0]], text)

        return [[renamed(f) for f in ([g] if isinstance(g, str) else g)] for g in self.generators]


@dataclass(frozen=True)
class Settings:
    """What the command line chose."""

    binary: Path = ROOT / "target/release/noetherian"
    cap: float = 60.0
    cases: Sequence[Problem] = ()
    only: str = ""
    # Where a suite puts a picture of its own.
    pictures: Path | None = None

    def problems(self, own: Iterable[Problem]) -> list[Problem]:
        """The case files if any were given, else the suite's own inputs."""
        return [p for p in self.cases or own if re.search(self.only, p.name)]


@dataclass(frozen=True)
class Timing:
    """Seconds, or why there are none."""

    seconds: float | None
    failure: str = ""
    mebibytes: float = 0.0
    output: str = field(default="", repr=False)

    def __str__(self) -> str:
        return self.failure if self.seconds is None else figure(self.seconds)


def figure(value: float) -> str:
    """About three digits, with no exponent."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}" if value >= 1e-3 else f"{value:.4f}"


def read_cases(folder: Path) -> list[Problem]:
    """The problems in the JSON files under a folder, bare or under the key `problem`."""
    problems = []
    for path in sorted(folder.rglob("*.json")):
        data = json.loads(path.read_text())
        data = data.get("problem", data)
        parameters, characteristic = data.get("parameters", ()), data.get("characteristic", 0)
        problems.append(
            Problem(path.stem, data["variables"], data["generators"], parameters, characteristic)
        )
    return problems


def run(command: Sequence[str], text: str, cap: float, *, is_peer: bool) -> Timing:
    """Wall time and peak memory of a whole process that reads `text`."""

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_DATA, (PEER_MEMORY, PEER_MEMORY))

    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(text)
        source.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            stdin=source,
            stdout=sink,
            stderr=subprocess.DEVNULL,
            process_group=0,
            preexec_fn=limit if is_peer else None,  # noqa: PLW1509 (no other thread runs yet)
        )
        alarm = threading.Timer(cap, os.killpg, (process.pid, signal.SIGKILL))
        alarm.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        except KeyboardInterrupt:
            os.killpg(process.pid, signal.SIGKILL)
            raise
        finally:
            alarm.cancel()
            alarm.join()
        process.returncode = status
        if status:
            return Timing(None, f">{cap:g}" if seconds >= cap else "error")
        sink.seek(0)
        return Timing(seconds, "", usage.ru_maxrss / 1024, sink.read(1 << 20))


def run_sized(command: Sequence[str], text: str, cap: float, *, is_peer: bool) -> Timing:
    """`run` under GNU time. A child of this script never reads below the size of the script."""
    if not shutil.which("time"):
        raise SystemExit("this suite needs GNU time, which Debian has in the package time")
    with tempfile.NamedTemporaryFile("r") as report:
        timing = run(["time", "-f", "%M", "-o", report.name, *command], text, cap, is_peer=is_peer)
        return replace(timing, mebibytes=int(report.read()) / 1024) if timing.seconds else timing


def ours(settings: Settings, arguments: Sequence[str], text: str) -> Timing:
    """The median run of our binary, start-up and printing included. Slow inputs run once."""
    runs: list[Timing] = []
    while len(runs) < 7 and sum(r.seconds or 0 for r in runs) < 1:
        runs.append(run([str(settings.binary), *arguments], text, settings.cap, is_peer=False))
        if runs[-1].seconds is None:
            return runs[-1]
    return sorted(runs, key=lambda r: r.seconds or 0)[len(runs) // 2]


def peer(settings: Settings, command: Sequence[str], script: str) -> Timing:
    """Runs a script that prints `microseconds N`."""
    timing = run(command, script, settings.cap + START_UP_SECONDS[command[0]], is_peer=True)
    found = re.search(r"^microseconds (\S+)", timing.output, re.MULTILINE)
    if timing.failure.startswith(">"):
        return Timing(None, f">{settings.cap:g}")
    if not found or re.search(r"^\s+\? ", timing.output, re.MULTILINE):
        return Timing(None, "error")
    return Timing(float(found[1]) / 1e6, "", timing.mebibytes, timing.output)


def macaulay2(
    settings: Settings, problem: Problem, timed: str, before: str = "", after: str = ""
) -> Timing:
    """Processor time of one statement, in which `I` is the problem and `R` its ring."""
    scalars = f"ZZ/{problem.characteristic}" if problem.characteristic else "QQ"
    if problem.parameters:
        scalars = f"frac({scalars}[a_1..a_{len(problem.parameters)}])"
    rows = problem.rows("x_{}", "a_{}")
    matrix = "matrix(R, {" + ",".join("{" + ",".join(row) + "}" for row in rows) + "})"
    value = f"ideal {matrix}" if len(rows[0]) == 1 else f"image transpose {matrix}"
    script = f"""R = ({scalars})[x_1..x_{len(problem.variables)}]; I = {value};
        {before};
        use R; start = cpuTime();
        {timed};
        print("microseconds " | toString round(1e6 * (cpuTime() - start)));
        {after};
        """
    # Macaulay2 1.26 reads a script only from a file that has a name.
    with tempfile.NamedTemporaryFile("w", suffix=".m2") as file:
        file.write(re.sub(r"(?m)^\s*;$", "", script))
        file.flush()
        return peer(settings, ["M2", "--script", file.name], "")


def singular(
    settings: Settings, problem: Problem, timed: str, before: str = "", after: str = ""
) -> Timing:
    """Wall time of one statement, in which `I` is the problem and `R` its ring."""
    scalars = ",".join(
        [str(problem.characteristic), *(f"a({i + 1})" for i in range(len(problem.parameters)))]
    )
    rows = problem.rows("x({})", "a({})")
    # A bare integer would overflow, or be divided with remainder.
    vectors = [
        re.sub(r"(?<![\^\d])(?<![xa]\()\d+", r"number(\g<0>)", ",".join(row)) for row in rows
    ]
    value = (
        "ideal I = " + ",".join(vectors)
        if len(rows[0]) == 1
        else "module I = " + ",".join(f"[{v}]" for v in vectors)
    )
    script = f"""ring R = ({scalars}), (x(1..{len(problem.variables)})), dp; {value};
        {before};
        int start = rtimer;
        {timed};
        "microseconds " + string(rtimer - start);
        {after};
        quit;"""
    return peer(settings, ["Singular", "-q", "--no-rc", "--ticks-per-sec=1000000"], script)


def fastest(timings: Iterable[Timing]) -> float | None:
    return min((t.seconds for t in timings if t.seconds is not None), default=None)


def ratio(theirs: float | None, mine: Timing) -> float | None:
    return None if theirs is None or mine.seconds is None else theirs / mine.seconds


def mean_ratio(ratios: Sequence[float]) -> str:
    """A phrase for the geometric mean and the worst of some ratios."""
    if not ratios:
        return "no ratio was measured"
    mean = statistics.geometric_mean(ratios)
    return f"geometric mean {figure(mean)} over {len(ratios)} inputs, least {figure(min(ratios))}"


class Table:
    """A Markdown table that is printed as it grows."""

    def __init__(self, *columns: str) -> None:
        self.lines: list[str] = []
        self.add(*columns)
        self.add("---", *["---:"] * (len(columns) - 1))

    def add(self, *cells: object) -> None:
        texts = [figure(c) if isinstance(c, float) else "" if c is None else str(c) for c in cells]
        self.line("| " + " | ".join(texts) + " |")

    def line(self, text: str) -> None:
        self.lines.append(text)
        print(text, flush=True)

    def finish(self, summary: str) -> str:
        self.line(f"\n{summary}\n")
        return "\n".join(self.lines)
