"""Each general solution solves its system, and none is missing."""

import itertools
import random
import unittest

import examples
import jets
import sympy
from system import System


def dimensions(answer):
    pieces = [free["arguments"] for free in answer["free"] for _ in range(free["count"])]
    return sorted(pieces, reverse=True)


def equations(rows, coordinates, unknowns):
    """The text of a matrix of operators, in which every name is differentiated."""

    def entry(f, unknown):
        for powers, c in sympy.Poly(f, coordinates).terms():
            subscripts = "".join(str(z) * k for z, k in zip(coordinates, powers, strict=True))
            yield f"({c})*{unknown}" + (f"_{subscripts}" if subscripts else "")

    texts = [" + ".join(itertools.chain(*map(entry, row, unknowns))) + " = 0" for row in rows]
    return "; ".join(texts).replace("**", "^")


class General(unittest.TestCase):
    def check(self, system, expected, degree=3, flags=()):
        answer = system.json("solve", *flags)
        system.check(system.solution("solve", *flags))
        if expected is not None:
            self.assertEqual(dimensions(answer), expected)
        for index, component in enumerate(answer["components"]):
            count = sum(free["count"] for free in answer["free"] if free["component"] == index)
            self.assertEqual(count, len(component["operators"]) * (component["affine_spaces"] or 1))
        self.assertTrue(jets.is_general(system, degree=degree, flags=flags), system.text)

    def check_all(self, systems):
        for name, (text, expected) in systems.items():
            with self.subTest(name):
                system = System(text)
                self.check(system, expected, {1: 6, 2: 4}.get(len(system.coordinates), 3))

    def test_papers(self):
        self.check_all(examples.PAPERS)
        answer = System(examples.power_sums(2, 5, 8)).json()
        self.assertEqual(sum(len(c["operators"]) for c in answer["components"]), 38)

    def test_physics(self):
        self.check_all(examples.PHYSICS)

    def test_extensions(self):
        self.check_all(examples.EXTENSIONS)

    def test_complex_exponentials(self):
        for name in ("parallel lines", "embedded conjugate points"):
            text, expected = examples.EXTENSIONS[name]
            self.check(System(text), expected, flags=["--complex"])
            self.assertFalse(System(text).solution("solve", "--complex")[0].has(sympy.cos))
            self.assertFalse(System(text).solution()[0].has(sympy.I))

    def test_arbitrary_functions_cancel_symbolically(self):
        systems = examples.PAPERS | examples.PHYSICS
        for name in ("AHS (1.4)", "AHS 2.3", "biharmonic", "plane Stokes", "divergence", "heat"):
            system = System(systems[name][0])
            system.check_exactly(system.solution())

    def test_square_roots_as_coefficients(self):
        for text, expected in [
            ("sqrt(-1)*u_t + u_xx = 0", [1]),
            ("u_x + sqrt(-1)*u_y = 0", [1]),
            ("y'' = sqrt(-1)*y", [0, 0]),
            ("y''' = sqrt(6)*y + sqrt(2)*a*y'", [0] * 3),
            ("y'' - sqrt(8)*y' + 2*y = 0", [0, 0]),
        ]:
            system = System(text)
            system.check(system.solution())
            self.assertEqual(dimensions(system.json()), expected)

    def test_the_checks_can_fail(self):
        system = System("u_tt = 4*u_xx")
        with self.assertRaises(AssertionError):
            system.check(System("u_tt = 3*u_xx").solution())
        system.json()["free"].pop()
        system.json()["solution"][0]["expression"].pop()
        self.assertFalse(jets.is_general(system))

    def test_random_products(self):
        """A triangular matrix of known factors, hidden by operations on rows and columns."""
        x, y = coordinates = sympy.symbols("x y")
        for seed in range(20):
            source = random.Random(seed)

            def small(source=source):
                return source.choice([-2, -1, 1, 2])

            def factor(source=source, small=small):
                a, b = x + small() * y + small(), y + source.randrange(2)
                return source.choice([(a, 1), (b, 1), (a**2 + 3 * b**2, 2), (a**3 - 2 * b**3, 3)])

            (f, a), (g, b), (h, c) = factor(), factor(), factor()
            matrix = sympy.Matrix([[f * h ** (seed % 2), small() * y], [0, g]])
            left, right = (sympy.Matrix([[1, 0], [small() * z, 1]]) for z in (x, 1))
            rows = (left * matrix * right).expand().tolist()
            with self.subTest(seed):
                system = System(equations(rows, coordinates, "uv"))
                self.check(system, [1] * (a + b + c * (seed % 2)))

    def test_random_sparse_systems(self):
        for seed in range(30):
            source = random.Random(seed)
            coordinates = sympy.symbols("x y z")[: source.randint(1, 3)]
            unknowns = "uv"[: source.randint(1, 2)]

            def entry(source=source, coordinates=coordinates):
                terms = (source.choices(coordinates, k=source.randint(0, 3)) for _ in range(2))
                return sum(source.randint(-2, 2) * sympy.prod(term) for term in terms)

            count = source.randint(1, len(unknowns) + len(coordinates) - 1)
            rows = [[entry() for _ in unknowns] for _ in range(count)]
            names = [
                "--coordinates",
                ",".join(map(str, coordinates)),
                "--unknowns",
                ",".join(unknowns),
            ]
            with self.subTest(seed):
                self.check(System(equations(rows, coordinates, unknowns), *names), None)


class Excluded(unittest.TestCase):
    def sweep(self, system):
        """Checks every value on a grid that is not excluded, and returns the excluded ones."""
        names, excluded = list(map(str, system.parameters)), []
        for point in itertools.product((-1, 0, 1), repeat=len(names)):
            values = dict(zip(names, point, strict=True))
            if jets.is_excluded(system.json(), values):
                excluded.append(point)
            else:
                self.assertTrue(jets.is_general(system, values), f"{system.text} at {values}")
        return excluded

    def test_exactly_the_special_values(self):
        for text, special in [
            ("u_tt = c^2*u_xx", [(0,)]),
            ("u_t = a*u_xx", []),
            ("a*u_x + b*u_y = 0", [(0, 0)]),
            ("y'' - (a + b)*y' + a*b*y = 0", [(-1, -1), (0, 0), (1, 1)]),
            # A parabola becomes a double line.
            ("u_xx = a*u_y", [(0,)]),
            # The module stays flat, but gains torsion.
            ("u_x + a*u_y + v_x = 0", [(0,)]),
            # A point appears, of which the general system knows nothing.
            ("u_x = u; u_x = a*u", [(1,)]),
            # Skew lines meet, and leave an embedded point.
            ("u_xy = u_zz - a*u_z = u_yz = u_xz - a*u_x = 0", [(0,)]),
            (examples.PAPERS["AHS 6.2"][0], [(0,)]),
        ]:
            with self.subTest(text):
                self.assertEqual(self.sweep(System(text)), special)

    def test_a_flat_family_excludes_nothing(self):
        self.assertEqual(System(examples.PAPERS["AHS 5.5"][0]).json()["excluded"], [])

    def test_random_families(self):
        x, y, a, b = sympy.symbols("x y a b")
        checked = 0
        for seed in range(16):
            source = random.Random(seed)
            unknowns = "uv"[: 1 + seed % 2]

            def entry(source=source):
                coefficients = source.choices([1, -1, a, b, a + 1], k=2)
                return sum(c * source.choice([1, x, y, x * x, x * y, y * y]) for c in coefficients)

            rows = [[entry() for _ in unknowns] for _ in range(source.randint(1, 2))]
            names = [
                "--coordinates",
                "x,y",
                "--unknowns",
                ",".join(unknowns),
                "--parameters",
                "a,b",
            ]
            with self.subTest(seed):
                checked += 9 - len(self.sweep(System(equations(rows, (x, y), unknowns), *names)))
        self.assertGreater(checked, 40)
