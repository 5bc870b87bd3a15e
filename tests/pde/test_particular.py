"""Right-hand sides, Euler systems, and polynomial and socle solutions."""

import random
import unittest

import examples
import jets
import sympy
from system import System, run


class Inhomogeneous(unittest.TestCase):
    def test_right_hand_sides(self):
        for text in [
            "y'' + y = cos(x)",
            "y'' + omega^2*y = t*sin(nu*t + 1)",
            "y'' - 2*y' + 2*y = x^2*exp(x)*sin(x) + cosh(2*x) - 3",
            "x' = y + exp(t); y' = -x + sin(t)^2",
            "u_tt = c^2*u_xx + x*t*cos(x - c*t)",
            "u_t/a = u_xx + exp(x + t)",
            "u_x = y*cos(x); u_y = sin(x) + y^3",
            "u_x + v_y = exp(sqrt(-1)*x)*cos(y)",
        ]:
            for flags in ([], ["--complex"]):
                with self.subTest(text):
                    system = System(text)
                    system.check(system.solution("solve", *flags))

    def test_random_right_hand_sides(self):
        """The left-hand sides applied to known functions, so that the system is consistent."""
        left = ["u_x + v_y", "u_xy + v_x", "u_y + v_xy + 0*u"]
        homogeneous = System("; ".join(f"{side} = 0" for side in left))
        x, y = homogeneous.coordinates
        factors = [1, x, y, sympy.exp(x + y), sympy.sin(x - 2 * y), sympy.cos(y)]
        for seed in range(5):
            source = random.Random(seed)
            known = [x * sympy.prod(source.choices(factors, k=2)) for _ in "uv"]
            sides = zip(left, homogeneous.residuals(known), strict=True)
            system = System("; ".join(f"{a} = {b}" for a, b in sides))
            system.check(system.solution())
            self.assertEqual(len(system.json()["free"]), 6)

    def test_resonance_is_excluded(self):
        answer = System("y'' + y = cos(a*x)").json()
        self.assertEqual(
            [jets.is_excluded(answer, {"a": a}) for a in (-1, 0, 1)], [True, False, True]
        )

    def test_conditions_hold_for_left_hand_sides(self):
        for left, count in [
            (["u_x", "u_y", "u_z"], 3),
            (["w_y - v_z", "u_z - w_x", "v_x - u_y"], 1),
            (["u_x", "v_y", "(u_y + v_x)/a"], 1),
            (["x^2*u_xx", "u_y/y"], 1),
            (["u_x + v_y"], 0),
        ]:
            system = System("; ".join(f"{side} = 0" for side in left))
            lines = run("compatibility", system.text, "--format", "sympy").splitlines()
            conditions = [sympy.parse_expr(line[4:]) for line in lines if line.startswith("0 = ")]
            self.assertEqual(len(conditions), count)
            names = (sympy.Function(f"f{k + 1}")(*system.coordinates) for k in range(len(left)))
            sides = dict(zip(names, system.equations, strict=True))
            for condition in conditions:
                self.assertNotEqual(condition, 0)
                self.assertEqual(condition.xreplace(sides).doit().expand(), 0)


class Euler(unittest.TestCase):
    def test_powers_and_logarithms(self):
        for text, pieces in [
            ("x^2*y'' - x*y' + y = x*log(x)", 2),
            ("x^2*y'' + x*y' + 4*y = sin(2*log(x))", 2),
            ("x*y'' + y' = 1/sqrt(x)", 2),
            ("x^2*y'' + a*x*y' + b*y = x^n", 2),
            ("x^3*y''' = y", 3),
            ("x*u_x + y*u_y + z*u_z = k*u", 1),
            ("u_rr + u_r/r + u_pp/r^2 = 0", 2),
            ("V_t + sigma^2*s^2*V_ss/2 + r*s*V_s = r*V", 1),
            # Example 7.1 of Ait El Manssour, Härkönen and Sturmfels.
            ("y*u_yy + u_y = z*u_zz + u_z = 0; y*u_y = x*z*u_xz", 2),
        ]:
            with self.subTest(text):
                system = System(text)
                system.check(system.solution())
                self.assertEqual(sum(free["count"] for free in system.json()["free"]), pieces)


class Polynomials(unittest.TestCase):
    def basis(self, system, *flags):
        answer = system.json("polynomial-solutions", *flags)
        system.check_exactly(system.solution("polynomial-solutions", *flags))
        names = {str(p): p for p in system.parameters}
        vectors = [
            [sympy.parse_expr(f.replace("^", "**"), names) for f in v]
            for v in answer["polynomials"]
        ]
        marks = sympy.symbols(f"mark:{len(system.unknowns)}")
        sums = [sum(map(sympy.Mul, marks, vector)) for vector in vectors]
        rows = [sympy.Poly(f, *marks, *system.coordinates).as_dict() for f in sums]
        columns = set().union(*rows)
        self.assertEqual(
            sympy.Matrix([[row.get(m, 0) for m in columns] for row in rows]).rank(), len(rows)
        )
        return len(rows), answer["finite"], answer["complete"], answer["dense"]

    def test_dimensions_and_density(self):
        killing = examples.PHYSICS["conformal Killing"][0]
        for text, flags, expected in [
            ("u_xx + u_yy + u_zz = 0", ["--degree", "4"], (25, False, False, True)),
            ("u_tt = c^2*u_xx", ["--degree", "5"], (11, False, False, True)),
            (killing, [], (10, True, True, True)),
            (killing, ["--degree", "1"], (7, True, False, True)),
            (killing, ["--degree", "2"], (10, True, True, True)),
            (examples.PAPERS["AHS 6.8"][0], [], (3, True, True, False)),
            ("u_xx + u_yy + u = 0", [], (0, True, True, False)),
            # The origin is isolated beside a line.
            ("u_xxx = u_xx; u_xy = u_y", [], (2, True, True, False)),
            ("y'''' + 2*y'' + y = 0", ["--frequency=-i"], (2, True, True, False)),
            ("u_t = u_xx", ["--frequency", "k, k^2", "--degree", "3"], (4, False, False, True)),
            ("u_t = u_xx", ["--frequency", "1, 2"], (0, True, True, False)),
            ("x^2*y'' + x*y' = 2*y", ["--frequency", "sqrt(2)"], (1, True, True, False)),
        ]:
            with self.subTest(text):
                self.assertEqual(self.basis(System(text), *flags), expected)

    def test_values_with_more_solutions_are_excluded(self):
        answer = System("y'' + a*y' = 0").json("polynomial-solutions")
        self.assertEqual(answer["excluded"], [[["symbol", "a"]]])


def derivatives_at_origin(vector, coordinates, degree):
    table = {(): list(vector)}
    for z in coordinates:
        table = {
            (*m, k): [f.diff(z, k).subs(z, 0) for f in entries]
            for m, entries in table.items()
            for k in range(degree + 1 - sum(m))
        }
    return table


class Socles(unittest.TestCase):
    def test_number_of_generators(self):
        for text, count in [
            (examples.PAPERS["AHS 2.3"][0], 1),
            (examples.PAPERS["AHS 2.4"][0], 6),
            (examples.PAPERS["AHS 3.4, Fitting ideal"][0], 4),
            (examples.PHYSICS["biharmonic"][0], 2),
            (examples.PHYSICS["Stokes"][0], 2),
            ("u_xx = u_xy = u_yy = 0", 2),
        ]:
            with self.subTest(text):
                system = System(text)
                system.check(system.solution("socle-solutions"))
                self.assertEqual(len(system.json("socle-solutions")["free"]), count)

    def test_derivatives_span_all_solutions(self):
        for name in ("AHS 6.3", "AHS 7.1, powers 1, 2, 3", "DSS 3.15", "DSS 3.19", "Killing"):
            text, pieces = (examples.PAPERS | examples.PHYSICS)[name]
            system = System(text)
            general = sympy.Matrix(system.solution("socle-solutions"))
            constants = general.free_symbols - set(system.coordinates)
            self.assertLess(len(constants), len(pieces))
            # The rank of the derivatives of each generator, read off their Taylor coefficients.
            orders = jets.monomials(len(system.coordinates), 4)
            rows = []
            for constant in constants:
                table = derivatives_at_origin(general.diff(constant), system.coordinates, 8)
                rows += [
                    [c for b in orders for c in table[tuple(map(int.__add__, a, b))]]
                    for a in orders
                ]
            self.assertEqual(sympy.Matrix(rows).to_DM().to_field().rank(), len(pieces))


class Structure(unittest.TestCase):
    def test_example_3_4(self):
        answer = System(examples.PAPERS["AHS 3.4, module"][0]).json("structure")
        self.assertCountEqual(answer["annihilator"], ["x^2", "x*y"])
        self.assertCountEqual(answer["fitting_ideal"], ["x^4", "x^3*z", "x^2*y", "x*y*z"])
        self.assertEqual([c["prime"] for c in answer["characteristic_variety"]], [["x"]])
        self.assertCountEqual([c["prime"] for c in answer["embedded"]], [["y", "x"], ["z", "x"]])

    def test_fitting_ideal_of_a_square_system(self):
        system = System(examples.PHYSICS["plane elasticity"][0])
        x, y = system.coordinates
        (generator,) = system.json("structure")["fitting_ideal"]
        self.assertEqual(sympy.sympify(generator), sympy.expand((x**2 + y**2) ** 2))

    def test_potentials(self):
        for text, rank, count, general in [
            ("u_x + v_y + w_z = 0", 2, 3, True),
            (examples.PAPERS["AHS (7.1)"][0], 1, 1, True),
            ("u_xx + a*v_xy = 0", 1, 1, False),
            ("x*u_x + y^2*v_yy + sqrt(2)*v = 0", 1, 1, True),
        ]:
            system = System(text)
            answer = system.json("structure")
            found = answer["free_rank"], len(answer["potentials"]), answer["potentials_are_general"]
            self.assertEqual(found, (rank, count, general))
            system.check_exactly(system.solution("structure"))
