"""The leader's least cost in a small quadratic game, by code that shares nothing with the solver.

For each value of the integer variables, the equilibria are the complementarity patterns of the
followers' KKT conditions. Each is a polyhedron, over which the leader's cost is minimised exactly.
Where rows have products, one more variable is scanned, and the answer is only the best one seen.
"""

from fractions import Fraction
from itertools import product
from math import inf, isqrt, lcm
from typing import NamedTuple

from support.quadratic.conditions import Program, single_level
from support.quadratic.face_minima import Form, least_point
from support.quadratic.games import Game
from support.quadratic.patterns import FAR, Patterns, Vector
from support.quadratic.polynomials import Polynomial

SCAN_STEPS = 12


class Truth(NamedTuple):
    cost: Fraction | float
    """It is inf without an equilibrium, and -inf if there is no limit."""
    point: dict[str, Fraction]
    is_exact: bool = True

    @property
    def status(self) -> str:
        return {inf: "infeasible", -inf: "unbounded"}.get(self.cost, "optimal")

    def __str__(self) -> str:
        return f"{self.status} at the cost {float(self.cost)}{'' if self.is_exact else ' or less'}"


def truth_of(game: Game, decision: dict | None = None) -> Truth:
    """The best equilibrium, or the best one with this decision of the leader."""
    program = single_level(game)
    choices = _choices(game) | {name: [value] for name, value in (decision or {}).items()}
    fixings = (dict(zip(choices, values, strict=True)) for values in product(*choices.values()))
    best = min((_best_given(program, fixed) for fixed in fixings), key=lambda truth: truth.cost)
    return best._replace(is_exact=game.scanned is None or len(choices[game.scanned]) == 1)


def _choices(game: Game) -> dict:
    choices = {}
    for name, (_, lower, upper, integer) in game.variables.items():
        if integer:
            choices[name] = range(lower, upper + 1)
        elif name == game.scanned:
            step = Fraction(upper - lower, SCAN_STEPS)
            choices[name] = [lower + step * count for count in range(SCAN_STEPS + 1)]
    return choices


def _best_given(program: Program, fixed: dict) -> Truth:
    point = dict(fixed)
    for part in program.given(fixed).parts():
        found = _minimize(part)
        if found is None:
            return Truth(inf, {})
        point |= found
    cost = program.cost.at(point)
    return Truth(cost, point) if cost > -isqrt(FAR) else Truth(-inf, {})


def _minimize(program: Program) -> dict[str, Fraction] | None:
    names = program.names
    vector = least_point(_form(program.cost, names), _patterns(program, names))
    return vector and {name: Fraction(vector[j], vector[-1]) for j, name in enumerate(names)}


def _patterns(program: Program, names: list[str]) -> Patterns:
    patterns = Patterns(len(names))
    groups = [[_row(member, names) for member in group] for group in program.groups]
    for group in groups:
        if len(group) == 1:
            patterns.equate(*group)
    patterns.limit([0] * len(names) + [-1])
    for group in groups:
        if len(group) == 2:
            patterns.pair(*group)
    for limit in program.limits:
        patterns.limit(_row(limit, names))
    patterns.close(sorted(map(names.index, program.cost.names)))
    return patterns


def _whole(polynomial: Polynomial) -> dict[tuple, int]:
    multiple = lcm(*(value.denominator for value in polynomial.values()))
    return {key: v.numerator * multiple // v.denominator for key, v in polynomial.items()}


def _row(polynomial: Polynomial, names: list[str]) -> Vector:
    assert all(len(monomial) < 2 for monomial in polynomial), "a row has a product"
    whole = _whole(polynomial)
    return [whole.get((name,), 0) for name in names] + [whole.get((), 0)]


def _form(cost: Polynomial, names: list[str]) -> Form:
    form = []
    for monomial, value in _whole(cost).items():
        i, j = [*map(names.index, monomial), len(names), len(names)][:2]
        form += [(i, j, value), (j, i, value)]
    return form
