"""The help strings, their examples, and the transcripts of docs/singular.md."""

import os
import re
import unittest

from session import LIB, PARTS, ROOT, complaints, run

SOURCE = "".join(file.read_text() for file in [LIB, *PARTS.iterdir()])
PROCEDURES = re.findall(r"^proc (\w+)", SOURCE, re.MULTILINE)
PAGE = (ROOT / "docs/singular.md").read_text()
# Without an index of the manual, which is a package of its own, Singular shows no help at all.
NO_INDEX = {"SINGULAR_IDX_FILE": os.devnull}


def without_times(text):
    """Times differ between runs, and with them the widths of columns."""
    return re.sub(r" +\d+\.\d{4} +\d+\.\d *", " TIMES ", re.sub(r"(seconds|ratio) +", r"\1 ", text))


class Manual(unittest.TestCase):
    def test_every_procedure_is_listed(self):
        listed = re.findall(
            r"^(\w+)\(.*\); ", run("help singular-lib/noetherian.lib;", **NO_INDEX), re.MULTILINE
        )
        self.assertCountEqual(listed, PROCEDURES)
        self.assertEqual([name for name in PROCEDURES if f"`{name}(" not in PAGE], [])

    def test_help_and_examples(self):
        for name in PROCEDURES:
            with self.subTest(name):
                # A session for each: with that index, Singular 4.3.1 survives only a few `help`.
                page, example = run(f"help {name};\nexample {name};", **NO_INDEX).split(
                    "\nEXAMPLE:\n"
                )
                self.assertRegex(page, rf"(?s)USAGE: +{name}\(.*RETURN:.*example {name};")
                self.assertIn(f"{name}(", example)
                self.assertEqual(complaints(example), [])

    def test_transcripts(self):
        """The blocks of the page are one session."""
        lines = "".join(re.findall(r"```singular\n(.*?)```", PAGE, re.DOTALL)).splitlines()
        typed = [line[2:] for line in lines if line.startswith("> ")]
        shown = "".join("@@\n" if line.startswith("> ") else f"{line}\n" for line in lines)
        printed = run("".join(f'"@@";\n{line}\n' for line in typed), load="")
        self.assertGreater(len(typed), 10)
        self.maxDiff = None
        self.assertEqual(without_times(printed), without_times(shown))
