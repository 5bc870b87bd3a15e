"""What a call from Macaulay2's prompt costs, beside the command line."""

import re

import harness
import inputs

SMALL = harness.Problem("small call", ["x", "y", "t"], ["x^2-t*y", "y^2"])
# The first call loads the library and describes the ring, which a session does once.
LOAD = f"""needsPackage("Noetherian", FileName => "{harness.ROOT}/m2-package/Noetherian.m2");
    noethDecomposition ideal R_0; debug Noetherian"""
# The two halves of noethDecomposition. The harness takes the first line that is printed.
CALL = """view = ringView R;
    sent = elapsedTiming resultHandle(view, "operators", I, {}, options noethDecomposition);
    built = elapsedTiming componentsIn unpack(sent#1, view);
    print("microseconds " | toString round(1e6 * sent#0));
    print("building " | toString round(1e6 * built#0))"""


def run(settings: harness.Settings) -> str:
    table = harness.Table("input", "command line, s", "call, s", "ratio", "building objects, s")
    ratios = []
    for problem in settings.problems([SMALL, *inputs.operator_problems()]):
        alone = harness.ours(settings, ["operators", "-", "--json"], problem.as_json())
        inside = harness.macaulay2(settings, problem, CALL, LOAD)
        found = re.search(r"^building (\d+)", inside.output, re.MULTILINE)
        building = harness.Timing(int(found[1]) / 1e6 if found else None)
        ratio = harness.ratio(inside.seconds, alone)
        ratios += [ratio] if ratio else []
        table.add(problem.name, alone, inside, ratio, building)
    greatest = harness.figure(max(ratios)) if ratios else "unknown"
    return table.finish(f"The greatest ratio is {greatest}.")
