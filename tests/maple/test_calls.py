"""The package's declarations against the header, and its calls with the declared C types."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from syntax import parse, walk

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = Path(os.environ.get("NOETHERIAN_LIBRARY") or ROOT / "target/release/libnoetherian.so")
PACKAGE = (ROOT / "bindings/maple/Noetherian.mpl").read_text()
HEADER = re.sub(r"//.*|/\*(?s:.*?)\*/", "", (ROOT / "include/noetherian.h").read_text())
REPLAY = Path(__file__).with_name("replay.c")

# What Maple passes for each of its types.
C_TYPES = {
    "integer[4]": "int",
    "integer[8]": "long long",
    "string": "char *",
    "ARRAY('datatype' = integer[1])": "char *",
    "ARRAY('datatype' = integer[8])": "long long *",
}
# The Maple type for each of the header's. A string is read-only, so only it may be const.
MAPLE_TYPES = {
    "int32_t": "integer[4]",
    "int64_t": "integer[8]",
    "const char *": "string",
    "char *": "ARRAY('datatype' = integer[1])",
    "int64_t *": "ARRAY('datatype' = integer[8])",
}


def declarations(source):
    """For each C name, the Maple types of the arguments and then of the result."""
    pattern = r"""functions\["(\w+)"\] := define_external\('noeth_\1',(.*?), 'LIB' = path\);"""
    found = re.findall(pattern, source, re.DOTALL)
    assert len(found) == source.count("define_external("), "a declaration has another form"
    typed = {name: re.findall(r"'(\w+)'::([^,]+)", text) for name, text in found}
    assert all(pairs[-1][0] == "RETURN" for pairs in typed.values())
    return {f"noeth_{name}": [kind for _, kind in pairs] for name, pairs in typed.items()}


def required(name):
    """The Maple types that the header asks for."""
    aliases = {alias: base for base, alias in re.findall(r"typedef (\w+) (\w+);", HEADER)}
    result, arguments = re.search(rf"(\w+) {name}\((.*?)\);", HEADER, re.DOTALL).groups()
    kinds = [re.sub(r"\w+$", "", one.strip()) for one in arguments.split(",") if one != "void"]
    resolved = (re.sub(r"\w+", lambda w: aliases.get(w[0], w[0]), k) for k in [*kinds, result])
    return [MAPLE_TYPES[kind.strip()] for kind in resolved]


def disagreements(source):
    return [name for name, kinds in declarations(source).items() if kinds != required(name)]


def cyclic(n):
    names = [f"x{i}" for i in range(n)]
    sums = ("+".join("*".join((names * 2)[i : i + k]) for i in range(n)) for k in range(1, n))
    return ",".join(names), ",".join([*sums, "*".join(names) + "-1"])


class Calls(unittest.TestCase):
    def test_declarations_agree_with_the_header(self):
        self.assertEqual(disagreements(PACKAGE), [])

    def test_a_wrong_declaration_is_noticed(self):
        narrow = PACKAGE.replace("'milliseconds'::integer[8]", "'milliseconds'::integer[4]")
        self.assertEqual(disagreements(narrow), ["noeth_job_wait"])

    def test_constants_agree_with_the_header(self):
        for name in "API_VERSION", "ERROR_BUFFER":
            self.assertIn(f"{name} := {re.search(rf'NOETH_{name} (.+)', HEADER)[1]};", PACKAGE)

    def test_the_replay_has_the_calls_of_the_package_in_their_order(self):
        declared = declarations(PACKAGE)
        program = list(walk(parse(PACKAGE)))

        def named_in(procedure):
            left = ("sequence", [("name", procedure)])
            (body,) = (node[2] for node in program if node[:2] == ("assign", left))
            for node in walk(body):
                if node == ("name", "Await"):
                    yield from named_in("Await")
                if node[0] == "constant" and f"noeth_{node[1]}" in declared:
                    yield f"noeth_{node[1]}"

        source = REPLAY.read_text()
        run = re.search(r"static int Run\(.*?\n}", source, re.DOTALL)[0]
        self.assertEqual(re.findall(r"noeth_\w+", run), list(named_in("Run")))
        self.assertEqual(set(re.findall(r"noeth_\w+", source)), {*declared, "noeth_handle_count"})

    def test_replay(self):
        prototypes = ""
        for name, kinds in declarations(PACKAGE).items():
            *arguments, result = (C_TYPES[kind] for kind in kinds)
            prototypes += f"{result} {name}({', '.join(arguments) or 'void'});\n"
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "declared.h").write_text(prototypes)
            program, flags = f"{folder}/replay", ["-Wall", "-Wextra", "-Werror", f"-I{folder}"]
            linked = [LIBRARY.resolve(), f"-Wl,-rpath,{LIBRARY.resolve().parent}"]
            subprocess.run(["cc", *flags, REPLAY, *linked, "-o", program], check=True)
            subprocess.run([program, *cyclic(9), "t*dx^2 + 2*dy"], check=True, timeout=300)
