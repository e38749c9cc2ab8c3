"""The least and the most that a formula can be in a box, where it is defined (Moore 1966)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from stackelberg.methods.curved.formulas import Formula, under, variable

Interval: TypeAlias = tuple[float, float]
_EVERYTHING = (-math.inf, math.inf)


@dataclass
class Box:
    """The domain of each column."""

    lower: list[float] = field(default_factory=list)
    upper: list[float] = field(default_factory=list)
    integer: list[bool] = field(default_factory=list)

    def add(self, lower: float, upper: float) -> Formula:
        """A new continuous variable."""
        self.lower.append(lower)
        self.upper.append(upper)
        self.integer.append(False)
        return variable(len(self.lower) - 1)

    def copy(self) -> "Box":
        """One that can be changed apart."""
        return Box(self.lower.copy(), self.upper.copy(), self.integer.copy())

    def nearest(self, column: int, value: float) -> float:
        """The closest value in this column's domain."""
        value = min(max(value, self.lower[column]), self.upper[column])
        return float(round(value)) if self.integer[column] else value

    def range(self, formula: Formula) -> Interval:
        """It may be wider than what the formula reaches."""
        return self.ranges([formula])[formula]

    def ranges(self, formulas: Iterable[Formula]) -> dict[Formula, Interval]:
        """Of these formulas and all in them."""
        known: dict[Formula, Interval] = {}
        for node in under(formulas):
            if node.operator == "variable":
                known[node] = self.lower[int(node.number)], self.upper[int(node.number)]
            else:
                low, high = _range_of(node, [known[operand] for operand in node.operands])
                is_sound = low <= high and low < math.inf and high > -math.inf
                known[node] = (low, high) if is_sound else _EVERYTHING
        return known


def _range_of(node: Formula, operands: list[Interval]) -> Interval:
    if node.operator == "sum":
        parts = [_times((w, w), each) for w, each in zip(node.weights, operands, strict=True)]
        return sum((a for a, _ in parts), node.number), sum((b for _, b in parts), node.number)
    low, high = operands[0]
    match node.operator:
        case "product":
            return _times(*operands)
        case "power":
            return _power(low, high, node.number)
        case "maximum":
            return max(low, operands[1][0]), max(high, operands[1][1])
        case "abs":
            return max(low, -high, 0.0), max(-low, high)
        case "exp":
            return _raised(math.e, low), _raised(math.e, high)
        case "log":
            return _logarithm(low), _logarithm(high)
    return -1.0, 1.0


def _times(left: Interval, right: Interval) -> Interval:
    corners = [one * other if one and other else 0.0 for one in left for other in right]
    return min(corners), max(corners)


def _power(low: float, high: float, exponent: float) -> Interval:
    """Each side of zero is monotone."""
    ends = []
    if high > 0 or low == high == 0:
        ends += [_raised(max(low, 0.0), exponent), _raised(high, exponent)]
    if low < 0 and not exponent % 1:
        sign = -1.0 if exponent % 2 else 1.0
        ends += [sign * _raised(max(-high, 0.0), exponent), sign * _raised(-low, exponent)]
    return (min(ends), max(ends)) if ends else _EVERYTHING


def _raised(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except (ValueError, OverflowError):
        return math.inf


def _logarithm(value: float) -> float:
    return math.log(value) if value > 0 else -math.inf
