"""A system as SymPy reads it, and the substitution of our answers into it."""

import json
import os
import random
import re
import subprocess

import mpmath
import sympy
from sympy.core.function import AppliedUndef

DIGITS = 40


def run(command, text, *flags):
    arguments = [os.environ["NOETHERIAN"], command, "-", *flags]
    done = subprocess.run(
        arguments, input=text, capture_output=True, text=True, timeout=120, check=False
    )
    assert done.returncode == 0, f"{command} {text!r}: {done.stderr}"
    return done.stdout


class System:
    """Equations with subscripts or primes, in coordinates of one letter each."""

    def __init__(self, text, *flags):
        self.text, self.flags = text, flags
        self.answers = {}
        reading = self.json("compatibility")
        self.coordinates = [sympy.Symbol(name) for name in reading["variables"]]
        self.unknowns = {n: sympy.Function(n)(*self.coordinates) for n in reading["unknowns"]}
        self.parameters = [sympy.Symbol(p) for p in reading["parameters"] if "sqrt" not in p]
        self.equations = []
        for equation in text.split(";"):
            *sides, last = map(self.read, equation.split("="))
            self.equations += [side - last for side in sides]

    def read(self, text):
        values = []

        def replace(match):
            name, subscripts, primes = match.groups()
            if name in ("exp", "sin", "cos", "sinh", "cosh", "log", "sqrt"):
                return name
            steps = [*map(sympy.Symbol, subscripts or ""), *self.coordinates[:1] * len(primes)]
            value = self.unknowns.get(name, sympy.Symbol(name))
            values.append(value.diff(*steps) if steps else value)
            return f"values[{len(values) - 1}]"

        text = re.sub(r"([^\W\d_][^\W_]*)(?:_([a-z]+))?('*)", replace, text)
        return sympy.parse_expr(text.replace("^", "**").strip(), {"values": values})

    def json(self, command="solve", *flags):
        key = (command, *flags)
        if key not in self.answers:
            self.answers[key] = json.loads(run(command, self.text, "--json", *self.flags, *flags))
        return self.answers[key]

    def solution(self, command="solve", *flags):
        """The value of each unknown, as `parse_expr` reads our output with no help."""
        output = run(command, self.text, "--format", "sympy", *self.flags, *flags)
        lines = [line.split(" = ") for line in output.splitlines() if not line.startswith("#")]
        assert [name for name, _ in lines] == list(self.unknowns), output
        return [sympy.parse_expr(value) for _, value in lines]

    def residuals(self, values):
        table = dict(zip(self.unknowns.values(), values, strict=True))
        return [equation.xreplace(table).doit() for equation in self.equations]

    def check_exactly(self, values):
        """With the arbitrary functions left arbitrary."""
        for residual in self.residuals(values):
            assert sympy.simplify(residual) == 0, f"{self.text}: {residual}"

    def check(self, values):
        """With random parameters and constants, exponentials for the functions and point masses for
        the measures. Exponentials span the functions, so a wrong term shows with probability 1."""
        choice = Choice(self.parameters, self.coordinates)
        table = dict(zip(self.unknowns.values(), map(choice.instance, values), strict=True))
        point = {z: choice.number(z) for z in self.coordinates}
        for equation in self.equations:
            terms = sympy.Add.make_args(equation.xreplace(choice.parameters))
            terms = [term.xreplace(table).doit().xreplace(point).n(DIGITS) for term in terms]
            size = 1 + sum(abs(term) for term in terms)
            assert abs(sum(terms)) < 1e-20 * size, f"{self.text}: {equation} is {sum(terms)}"


class Choice:
    """One solution out of a general formula."""

    def __init__(self, parameters, coordinates):
        self.parameters = {p: self.number(p) for p in parameters}
        self.coordinates = set(coordinates)

    @staticmethod
    def number(*key):
        return sympy.Rational(random.Random(str(key)).randrange(300, 1500), 997)

    def instance(self, value):
        value = value.xreplace(self.parameters)
        value = value.replace(lambda e: isinstance(e, sympy.RootSum), self.root_sum)
        value = value.replace(lambda e: isinstance(e, sympy.Integral), self.point_mass)
        value = value.replace(lambda e: isinstance(e, AppliedUndef), self.exponential).doit()
        return value.xreplace({c: self.number(c) for c in value.free_symbols - self.coordinates})

    def exponential(self, call):
        terms = (self.number(call.name, k) * a for k, a in enumerate(call.args))
        return sympy.exp(sum(terms))

    def root_sum(self, total):
        body = total.fun.expr.replace(
            lambda e: isinstance(e, AppliedUndef), self.exponential
        ).doit()
        roots = total.poly.nroots(n=DIGITS, maxsteps=500)
        return sum(body.xreplace({total.fun.variables[0]: root}) for root in roots)

    def point_mass(self, integral):
        body, variables = integral.function, integral.variables
        (density,) = body.atoms(AppliedUndef)
        deltas = sorted(body.atoms(sympy.DiracDelta), key=str)
        equations = [delta.args[0] for delta in deltas]
        point = on_variety(equations, variables, random.Random(density.name))
        return body.xreplace(dict.fromkeys([density, *deltas], 1)).xreplace(point)


def on_variety(equations, variables, source):
    """A random common zero, by the method of Levenberg and Marquardt."""
    equations = sympy.Matrix(equations or [0])
    value = sympy.lambdify(variables, equations, "mpmath", cse=True)
    slope = sympy.lambdify(variables, equations.jacobian(variables), "mpmath", cse=True)
    with mpmath.workdps(2 * DIGITS):
        for step in range(1000):
            if step % 50 == 0:
                x = mpmath.matrix(
                    [complex(source.gauss(0, 1), source.gauss(0, 1)) for _ in variables]
                )
            f, jacobian = value(*x), slope(*x)
            if mpmath.norm(f) < 10.0**-DIGITS:
                return {k: sympy.sympify(c).n(DIGITS) for k, c in zip(variables, x, strict=True)}
            damped = jacobian.H * jacobian + mpmath.norm(f) * mpmath.eye(len(variables)) / 10
            x -= mpmath.lu_solve(damped, jacobian.H * f)
    raise AssertionError(f"no point found on {equations}")
