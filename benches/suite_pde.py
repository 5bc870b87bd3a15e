"""Textbook PDE from text to formula, beside the primes and multipliers of Macaulay2's solvePDE."""

import json
import re
import resource

import harness

RUNS = 5
SYSTEMS = {
    "wave": "u_tt = c^2*u_xx",
    "biharmonic": "u_xxxx + 2*u_xxyy + u_yyyy = 0",
    "heat": "u_t = a*u_xx",
    "forced oscillator": "m*y'' + b*y' + k*y = cos(w*t)",
    "three ODE": "x' = x + y - z; y' = 2*y + z; z' = -y + 2*z",
    "Cauchy-Euler": "x^2*y'' - x*y' + y = x^3",
    "Killing": "u_x = v_y = w_z = u_y + v_x = u_z + w_x = v_z + w_y = 0",
    "Stokes": "u_xx + u_yy + u_zz = p_x; v_xx + v_yy + v_zz = p_y; w_xx + w_yy + w_zz = p_z;"
    "u_x + v_y + w_z = 0",
    "plane elasticity": "mu*(u_xx + u_yy) + (lambda + mu)*(u_xx + v_xy) = 0;"
    "mu*(v_xx + v_yy) + (lambda + mu)*(u_xy + v_yy) = 0",
    "Maxwell": "E3_y - E2_z = -B1_t; E1_z - E3_x = -B2_t; E2_x - E1_y = -B3_t;"
    "B3_y - B2_z = E1_t; B1_z - B3_x = E2_t; B2_x - B1_y = E3_t;"
    "E1_x + E2_y + E3_z = B1_x + B2_y + B3_z = 0",
}


def left_sides(name: str, answer: dict) -> harness.Problem:
    """The matrix of operators as our answer gives it, since the peer reads no equations."""
    return harness.Problem(name, answer["variables"], answer["generators"], answer["parameters"])


def processor_milliseconds(settings: harness.Settings, text: str) -> float:
    """The mean over whole processes and all their threads, which a busy machine changes little."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = used()
    for _ in range(RUNS):
        harness.run([str(settings.binary), "solve", "-"], text, settings.cap, is_peer=False)
    return 1000 * (used() - start) / RUNS


def run(settings: harness.Settings) -> str:
    table = harness.Table("system", "wall, ms", "processor, ms", "solvePDE, ms", "ratio")
    systems = {case.name: case.as_json() for case in settings.cases} or SYSTEMS
    ratios, times = [], []
    for name, text in systems.items():
        if not re.search(settings.only, name):
            continue
        mine = harness.ours(settings, ["solve", "-"], text)
        if mine.seconds is None:
            table.add(name, mine, None, None, None)
            continue
        answer = json.loads(harness.ours(settings, ["compatibility", "-", "--json"], text).output)
        theirs = harness.macaulay2(
            settings,
            left_sides(name, answer),
            "solvePDE I",
            before='needsPackage "NoetherianOperators"',
        )
        processor = processor_milliseconds(settings, text)
        peer = 1000 * theirs.seconds if theirs.seconds else None
        ratio = peer / processor if peer else None
        ratios += [ratio] if ratio else []
        times.append(1000 * mine.seconds)
        table.add(name, times[-1], processor, peer or theirs, ratio)
    slowest = harness.figure(max(times, default=0))
    return table.finish(
        f"The slowest takes {slowest} ms. Where solvePDE finishes: {harness.mean_ratio(ratios)}."
    )
