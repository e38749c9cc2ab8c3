"""The corners of every complementarity pattern of a polyhedron, in whole numbers.

This is the double description method (Motzkin, Raiffa, Thompson and Thrall 1953) on the cone over
the polyhedron. The last entry of a vector is its denominator, and is zero for a direction. Each
pattern is a face, so a corner that breaks a pair can be dropped as soon as the pair is known.
"""

from math import gcd
from operator import mul
from typing import NamedTuple

FAR = 10**60
"""An unbounded polyhedron is cut off here, far beyond any corner of its own."""

Vector = list[int]


class Corner(NamedTuple):
    vector: Vector
    tight: int
    """A bit for each inequality that it meets with equality."""


class Patterns:
    """The points with row . vector <= 0 for every row, and a tight row in each pair."""

    def __init__(self, size: int):
        self.lines = [[int(i == j) for j in range(size + 1)] for i in range(size + 1)]
        self.corners: list[Corner] = []
        self.rows: list[Vector] = []
        self.pairs = 0
        """The bit of the first row of each pair. The second has the next bit."""

    def equate(self, row: Vector) -> None:
        """Equations come before all inequalities."""
        self._use_line(row)

    def limit(self, row: Vector) -> None:
        bit = 1 << len(self.rows)
        self.rows.append(row)
        if line := self._use_line(row):
            moved = [Corner(_onto(row, each, line), tight | bit) for each, tight in self.corners]
            self.corners = [*moved, Corner(line, bit - 1)]
        else:
            self._cut(row, bit)

    def pair(self, first: Vector, second: Vector) -> None:
        self.limit(first)
        self.limit(second)
        self.pairs |= 1 << len(self.rows) - 2
        self.corners = [corner for corner in self.corners if self.allows(corner.tight)]

    def close(self, columns: list[int]) -> None:
        """Bound these variables where they can grow without limit, and then keep only points."""
        for column in columns:
            for sign in (1, -1):
                if self._is_open(column, sign):
                    others = len(self.rows[0]) - column - 2
                    self.limit([*[0] * column, sign, *[0] * others, -FAR])
        self.corners = [corner for corner in self.corners if corner.vector[-1]]

    def allows(self, tight: int) -> bool:
        return (tight | tight >> 1) & self.pairs == self.pairs

    def face(self, tight: int) -> list[Corner]:
        return [corner for corner in self.corners if corner.tight & tight == tight]

    def _is_open(self, column: int, sign: int) -> bool:
        rays = (vector for vector, _ in self.corners if not vector[-1])
        return any(line[column] for line in self.lines) or any(sign * r[column] > 0 for r in rays)

    def _use_line(self, row: Vector) -> Vector | None:
        """Take out a line that crosses the row, pointing inwards, and lay the others along it."""
        line = next((line for line in self.lines if dot(row, line)), None)
        if line is None:
            return None
        self.lines.remove(line)
        line = line if dot(row, line) < 0 else [-entry for entry in line]
        self.lines = [_onto(row, other, line) for other in self.lines]
        return line

    def _cut(self, row: Vector, bit: int) -> None:
        sides = [(dot(row, corner.vector), corner) for corner in self.corners]
        inside = [corner for excess, corner in sides if excess < 0]
        on = [Corner(vector, tight | bit) for excess, (vector, tight) in sides if excess == 0]
        crossings = [
            Corner(_onto(row, outer.vector, inner.vector), common | bit)
            for excess, outer in sides
            if excess > 0
            for inner in inside
            if self.allows(common := outer.tight & inner.tight) and len(self.face(common)) == 2
        ]
        self.corners = inside + on + crossings


def dot(left: Vector, right: Vector) -> int:
    return sum(map(mul, left, right))


def mixed(a: int, left: Vector, b: int, right: Vector) -> Vector:
    """a left + b right, in lowest terms."""
    vector = [a * x + b * y for x, y in zip(left, right, strict=True)]
    divisor = gcd(*vector)
    return [entry // divisor for entry in vector] if divisor > 1 else vector


def _onto(row: Vector, vector: Vector, inward: Vector) -> Vector:
    excess = dot(row, vector)
    return mixed(-dot(row, inward), vector, excess, inward) if excess else vector
