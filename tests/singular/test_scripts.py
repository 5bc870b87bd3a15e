"""The mathematics: each file of scripts/ checks its claims in Singular, and prints nothing."""

import unittest
from pathlib import Path

from session import run

HERE = Path(__file__).parent


class Scripts(unittest.TestCase):
    pass


def test_of(script):
    def test(self):
        code = f'< "{HERE}/checks.sing";\n< "{script}";\nNoetherian_module::noeth_handles();'
        output = run(code)
        self.assertTrue(output == "0\n", output)

    return test


for path in sorted(HERE.glob("scripts/*.sing")):
    setattr(Scripts, f"test_{path.stem}", test_of(path))
del test_of
