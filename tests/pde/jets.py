"""A check that no solution is missing, which knows nothing of primes and multipliers.

The Taylor polynomials of degree d of all solutions are dual to the vectors of degree at most d
modulo the equations. So the formula's Taylor polynomials must span as many dimensions as a Groebner
basis has standard monomials of those degrees. The formula is taken from the JSON tree.
"""

import cmath
import itertools
import json
import math
import random
from fractions import Fraction

import mpmath
import sympy
from system import run


def monomials(n, degree):
    return [m for m in itertools.product(range(degree + 1), repeat=n) if sum(m) <= degree]


def operators(system):
    """The matrix of operators, found by applying the equations to exponentials."""
    frequency = sympy.symbols(f"d_:{len(system.coordinates)}")
    wave = sympy.exp(sum(k * z for k, z in zip(frequency, system.coordinates, strict=True)))
    zero = [sympy.Integer(0)] * len(system.unknowns)
    columns = [system.residuals(zero[:j] + [wave] + zero[j + 1 :]) for j in range(len(zero))]
    matrix = sympy.Matrix(columns).T - sympy.Matrix([system.residuals(zero)] * len(zero)).T
    return frequency, matrix.subs(dict.fromkeys(system.coordinates, 0)).expand()


def expected_dimension(system, values, degree):
    frequency, matrix = operators(system)
    rows = matrix.subs({sympy.Symbol(name): value for name, value in values.items()}).tolist()
    problem = {
        "variables": list(map(str, frequency)),
        "generators": [list(map(str, r)) for r in rows],
    }
    leads = []
    for vector in json.loads(run("groebner", json.dumps(problem), "--json"))["generators"]:
        entries = enumerate([vector] if isinstance(vector, str) else vector)
        entries = [(j, sympy.Poly(f.replace("^", "**"), frequency)) for j, f in entries if f != "0"]
        terms = [(m, j) for j, f in entries for m in f.monoms()]
        leads.append(max(terms, key=lambda t: (sympy.grevlex(t[0]), -t[1])))
    return sum(
        not any(j == k and all(map(int.__le__, lead, m)) for lead, k in leads)
        for m in monomials(len(frequency), degree)
        for j in range(matrix.cols)
    )


class Jets:
    """Evaluates an expression in truncated power series, with one free name not zero."""

    def __init__(self, coordinates, values, degree):
        self.n, self.degree = len(coordinates), degree
        self.one = (0,) * self.n
        self.names = {name: {self.one: complex(value)} for name, value in values.items()}
        for i, name in enumerate(coordinates):
            self.names[name] = {tuple(int(i == j) for j in range(self.n)): 1}
        self.free, self.chosen, self.seed, self.root = set(), None, 0, 0

    def times(self, f, g):
        product = {}
        for (a, c), (b, d) in itertools.product(f.items(), g.items()):
            if sum(a) + sum(b) <= self.degree:
                m = tuple(map(int.__add__, a, b))
                product[m] = product.get(m, 0) + c * d
        return product

    def combine(self, pairs):
        total = {}
        for factor, f in pairs:
            for m, c in f.items():
                total[m] = total.get(m, 0) + factor * c
        return total

    def exp(self, f, factor=1):
        rest = {m: factor * c for m, c in f.items() if m != self.one}
        powers = [{self.one: cmath.exp(factor * f.get(self.one, 0))}]
        for _ in range(self.degree):
            powers.append(self.times(powers[-1], rest))
        return self.combine((1 / math.factorial(k), power) for k, power in enumerate(powers))

    def random_point(self, count):
        source = random.Random(self.seed)
        return [cmath.rect(source.uniform(0.5, 1.5), source.uniform(0, 7)) for _ in range(count)]

    def mentions(self, e):
        return e == self.chosen or (isinstance(e, list) and any(map(self.mentions, e)))

    def value(self, e):
        match e:
            case ["number", c]:
                return {self.one: float(Fraction(c))}
            case ["i"]:
                return {self.one: 1j}
            case ["symbol", name] if name in self.free:
                return {self.one: 1} if name == self.chosen else {}
            case ["symbol", name]:
                return self.names[name]
            case ["sum", *terms]:
                return self.combine((1, self.value(term)) for term in terms)
            case ["product", first, *rest]:
                return (
                    self.times(self.value(first), self.value(["product", *rest]))
                    if rest
                    else self.value(first)
                )
            case ["power", base, ["number", k]] if k.isdigit():
                return self.value(["product", *[base] * int(k)])
            case ["power", base, ["number", k]]:
                return {self.one: complex(self.number(base)) ** float(Fraction(k))}
            case ["exp", f]:
                return self.exp(self.value(f))
            case ["cos" | "sin" as name, f]:
                weights = (0.5, 0.5) if name == "cos" else (-0.5j, 0.5j)
                return self.combine(
                    zip(weights, (self.exp(self.value(f), k) for k in (1j, -1j)), strict=True)
                )
            case ["function" | "integral", name, *_] if name != self.chosen:
                return {}
            case ["function", _, orders, arguments]:
                s = self.random_point(len(orders))
                wave = self.exp(self.combine(zip(s, map(self.value, arguments), strict=True)))
                return self.combine([(math.prod(map(pow, s, orders)), wave)])
            case ["root_sum", name, polynomial, body]:
                self.names[name] = {self.one: self.roots(name, polynomial)[self.root]}
                return self.value(body)
            case ["integral", _, variables, variety, body]:
                self.move_onto(variables, variety)
                return self.value(body)
        raise AssertionError(f"no such expression: {e}")

    def number(self, e):
        return self.value(e).get(self.one, 0) + 0j

    def roots(self, name, polynomial):
        series = Jets([name], {k: v[self.one] for k, v in self.names.items() if self.one in v}, 99)
        f = series.value(polynomial)
        coefficients = [f.get((k,), 0) for k in range(max(f)[0], -1, -1)]
        return list(map(complex, mpmath.polyroots(coefficients, maxsteps=200, extraprec=60)))

    def move_onto(self, variables, variety):
        """Newton's method, for one equation at a time."""
        x = self.random_point(len(variables))

        def at(point, f):
            self.names |= {name: {self.one: c} for name, c in zip(variables, point, strict=True)}
            return self.number(f)

        for _ in range(2000):
            if max(abs(at(x, f)) for f in [["number", "0"], *variety]) < 1e-13:
                return
            for f in variety:
                moved = ([c + 1e-7 * (i == j) for j, c in enumerate(x)] for i in range(len(x)))
                value = at(x, f)
                slope = [(at(point, f) - value) / 1e-7 for point in moved]
                step = value / sum(abs(c) ** 2 for c in slope)
                x = [c - step * d.conjugate() for c, d in zip(x, slope, strict=True)]
        raise AssertionError(f"no point found on {variety}")


def spanned_dimension(answer, values, degree, expected):
    jets = Jets(answer["variables"], values, degree)
    jets.free = {free["name"] for free in answer["free"]}
    columns, basis = monomials(jets.n, degree), []
    weights = [math.prod(map(math.factorial, m)) for m in columns]

    def is_new(name):
        jets.chosen, jets.seed = name, jets.seed + 1
        vector = []
        for entry in answer["solution"]:
            e = entry["expression"]
            terms = filter(jets.mentions, e[1:] if e[0] == "sum" else [e])
            series = jets.value(["sum", *terms])
            vector += [series.get(m, 0) * w for m, w in zip(columns, weights, strict=True)]
        size = math.hypot(*map(abs, vector))
        for row in basis + basis:
            overlap = sum(c * d.conjugate() for c, d in zip(vector, row, strict=True))
            vector = [c - overlap * d for c, d in zip(vector, row, strict=True)]
        rest = math.hypot(*map(abs, vector))
        if rest > 1e-7 * size + 1e-11:
            basis.append([c / rest for c in vector])
        return rest > 1e-7 * size + 1e-11

    # A random point may rarely fall on some component of a measure's variety, hence the rounds.
    for _ in range(100):
        for free in answer["free"]:
            for root in range(free["count"]):
                jets.root = root
                while is_new(free["name"]):
                    pass
        if len(basis) >= expected:
            break
    return len(basis)


def is_excluded(answer, values):
    jets = Jets([], values, 0)
    return any(all(abs(jets.number(f)) < 1e-9 for f in locus) for locus in answer["excluded"])


def is_general(system, values=None, degree=3, flags=()):
    if values is None:
        values = {str(p): sympy.Rational(7 + 4 * k, 9) for k, p in enumerate(system.parameters)}
    expected = expected_dimension(system, values, degree)
    return spanned_dimension(system.json("solve", *flags), values, degree, expected) == expected
