"""Small linear programs in exact arithmetic: a two-phase tableau simplex under Bland's rule.

The form is min c x subject to A x <= b, with x free. Each x is split as u - v and each row gains
a slack. Phase one subtracts one artificial variable from every row and drives it to zero
(Chvatal, Linear Programming, 1983, chapter 3). The value is +inf for an infeasible program
and -inf for an unbounded one.
"""

from fractions import Fraction
from math import ceil, floor, gcd, inf, lcm
from typing import NamedTuple

Vector = list[Fraction]
Equation = dict[int, int]


class Inequality(NamedTuple):
    """normal . x <= limit"""

    normal: Vector
    limit: Fraction

    def reversed(self) -> "Inequality":
        return Inequality([-entry for entry in self.normal], -self.limit)


class Minimum(NamedTuple):
    """The least cost, and a feasible point that attains it when it is finite."""

    value: Fraction | float
    point: Vector | None


def minimize(cost: Vector, inequalities: list[Inequality]) -> Minimum:
    tableau = _Tableau(len(cost), inequalities)
    if not tableau.reach_feasibility():
        return Minimum(inf, None)
    bounded = tableau.descend(_whole(_split(cost)))
    point = tableau.point()
    value = sum(entry * x for entry, x in zip(cost, point, strict=True))
    return Minimum(value if bounded else -inf, point)


def minimize_mixed(cost: Vector, inequalities: list[Inequality], integers: list[int]) -> Minimum:
    """Branch on the integer columns. They must be bounded, so that no ray moves them."""
    relaxed = minimize(cost, inequalities)
    if relaxed.point is None:
        return relaxed
    column = next((j for j in integers if relaxed.point[j].denominator != 1), None)
    if column is None:
        return relaxed
    unit = [Fraction(j == column) for j in range(len(cost))]
    down = Inequality(unit, Fraction(floor(relaxed.point[column])))
    up = Inequality(unit, Fraction(ceil(relaxed.point[column]))).reversed()
    children = (minimize_mixed(cost, [*inequalities, cut], integers) for cut in (down, up))
    return min(children, key=lambda child: child.value)


class _Tableau:
    """Sparse equations over the columns u, v, the slacks, and two special keys.

    An equation is kept in whole numbers, which are much faster than fractions, with a positive
    entry in its basic column.
    """

    ARTIFICIAL = -1  # The least index, so it leaves the basis on any tie.
    VALUE = -2

    def __init__(self, size: int, inequalities: list[Inequality]):
        self.size = size
        self.basis = [2 * size + i for i in range(len(inequalities))]
        self.rows = [
            _whole(_split(normal) | {slack: 1, self.ARTIFICIAL: -1, self.VALUE: limit})
            for slack, (normal, limit) in zip(self.basis, inequalities, strict=True)
        ]

    def reach_feasibility(self) -> bool:
        worst = min(range(len(self.rows)), key=self._value, default=None)
        if worst is not None and self._value(worst) < 0:
            self.rows[worst] = {j: -entry for j, entry in self.rows[worst].items()}
            self._pivot(worst, self.ARTIFICIAL)
            self.descend({self.ARTIFICIAL: 1})
        for row in self.rows:
            row.pop(self.ARTIFICIAL, None)
        return self.ARTIFICIAL not in self.basis

    def descend(self, cost: Equation) -> bool:
        """Pivot to the least cost, and say whether there is one."""
        for column, row in zip(self.basis, self.rows, strict=True):
            cost = _eliminated(cost, row, column)
        while improving := [j for j, entry in cost.items() if entry < 0 and j != self.VALUE]:
            column = min(improving)
            ratios = [
                (Fraction(row.get(self.VALUE, 0), row[column]), self.basis[i], i)
                for i, row in enumerate(self.rows)
                if row.get(column, 0) > 0
            ]
            if not ratios:
                return False
            _, _, leaving = min(ratios)
            self._pivot(leaving, column)
            cost = _eliminated(cost, self.rows[leaving], column)
        return True

    def point(self) -> Vector:
        basic = {column: self._value(i) for i, column in enumerate(self.basis)}
        return [Fraction(basic.get(j, 0) - basic.get(self.size + j, 0)) for j in range(self.size)]

    def _value(self, i: int) -> Fraction:
        return Fraction(self.rows[i].get(self.VALUE, 0), self.rows[i][self.basis[i]])

    def _pivot(self, i: int, column: int) -> None:
        pivot = self.rows[i]
        self.rows = [row if row is pivot else _eliminated(row, pivot, column) for row in self.rows]
        self.basis[i] = column


def _split(coefficients: Vector) -> dict[int, Fraction]:
    return dict(enumerate([*coefficients, *(-entry for entry in coefficients)]))


def _whole(row: dict[int, Fraction]) -> Equation:
    multiple = lcm(*(entry.denominator for entry in row.values()))
    return {j: e.numerator * multiple // e.denominator for j, e in row.items() if e}


def _eliminated(row: Equation, pivot: Equation, column: int) -> Equation:
    if column not in row:
        return row
    keep, remove = pivot[column], row[column]
    mixed = {j: keep * row.get(j, 0) - remove * pivot.get(j, 0) for j in row | pivot}
    divisor = gcd(*mixed.values())
    return {j: entry // divisor for j, entry in mixed.items() if entry}
