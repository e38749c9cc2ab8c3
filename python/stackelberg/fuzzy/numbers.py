"""Fuzzy numbers (Heilpern 1992), and the degree to which one exceeds another (Jiménez 1996).

The membership rises from 0 at a1 to 1 at a2, stays there up to a3, and falls to 0 at a4. The
expected interval [E1, E2] is the mean of the cuts over all levels, and is linear in the number.
"""

from __future__ import annotations

import math
import reprlib
from collections.abc import Iterable
from typing import Any, NoReturn

import numpy as np

from stackelberg._wording import number as spelt
from stackelberg.errors import ModelError
from stackelberg.fuzzy.quadrature import Floats
from stackelberg.fuzzy.sides import Curve, Side, bisect
from stackelberg.modeling.expressions import Imprecise, is_number, to_float
from stackelberg.modeling.rounding import total

_CORNERS = 4


class FuzzyNumber(Imprecise):
    """A number that is known roughly, for use as a coefficient, a constant or a parameter.

    Args:
        points: Four numbers in order. The membership is 0 outside the outer two, and 1 between
            the inner two.
        left: The membership between the first two, rising from 0 to 1: a formula in `t` such as
            `"t**2"`, or a function of one number. By default it is a straight line.
        right: The membership between the last two, falling from 1 to 0.
    """

    points: tuple[float, ...]
    """The four places at which the membership leaves 0, reaches 1, leaves 1 and reaches 0."""

    def __init__(self, points: Iterable[float], left: Curve = None, right: Curve = None) -> None:
        self.points = a1, a2, a3, a4 = checked_points("fuzzy number", points, _CORNERS)
        self._sides = Side("left", a1, a2, left), Side("right", a4, a3, right)

    @property
    def expected_interval(self) -> tuple[float, float]:
        """The means, over all levels, of the lower and of the upper ends of the cuts."""
        return self._sides[0].expected_end, self._sides[1].expected_end

    def membership(self, value: Any) -> Any:
        """The degree from 0 to 1 to which a value, or each in an array, is this number."""
        values = _floats(value, "A membership is that of a number", -math.inf, math.inf)
        places = values.ravel()
        a1, a2, a3, a4 = self.points
        levels = ((a2 <= places) & (places <= a3)).astype(float)
        for side, inside in enumerate(
            [(a1 < places) & (places < a2), (a3 < places) & (places < a4)]
        ):
            if inside.any():
                levels[inside] = self._levels(side, places[inside])
        return _shaped(levels, values.shape)

    def cut(self, level: Any) -> tuple[Any, Any]:
        """The ends of the interval on which the membership is at least `level`, or of each."""
        levels = _floats(level, "The level of a cut is a number from 0 to 1", 0, 1)
        low, high = (_shaped(self._ends(side, levels.ravel()), levels.shape) for side in (0, 1))
        return low, high

    def exceeds(self, other: FuzzyNumber | float) -> float:
        """The degree from 0 to 1 to which this number is at least the other. Equals give 0.5."""
        if not isinstance(other, FuzzyNumber) and not is_number(other):
            raise ModelError(
                f"A fuzzy number is ranked against a number, not {reprlib.repr(other)}."
            )
        low, high = (self - other).expected_interval
        if low == high:
            return 0.5 if low == 0 else float(low > 0)
        return min(max(high / (high - low), 0.0), 1.0)

    def _levels(self, side: int, places: Floats) -> Floats:
        return self._sides[side].levels(places)

    def _ends(self, side: int, levels: Floats) -> Floats:
        return self._sides[side].inverse(levels)

    def _parts(self) -> list[tuple[float, FuzzyNumber]]:
        """The numbers given by their sides of which this is a weighted sum."""
        return [(1.0, self)]

    def _is_straight(self) -> bool:
        return all(side.curve is None for side in self._sides)

    def __add__(self, other: Any) -> Any:
        if is_number(other):
            other = Triangular(other, other, other)
        if not isinstance(other, FuzzyNumber):
            return NotImplemented
        return _weighted_sum(self._parts() + other._parts())

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, FuzzyNumber):
            self._refuse_product(other)
        if not is_number(other):
            return NotImplemented
        return _weighted_sum([(to_float(other) * factor, part) for factor, part in self._parts()])

    def __sub__(self, other: Any) -> Any:
        return (
            self + -other if isinstance(other, FuzzyNumber) or is_number(other) else NotImplemented
        )

    def __rsub__(self, other: Any) -> Any:
        return -self + other if is_number(other) else NotImplemented

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, FuzzyNumber):
            self._refuse_product(other)
        if is_number(other) and other == 0:
            raise ModelError(f"{self!r} is divided by zero.")
        return self * (1 / other) if is_number(other) else NotImplemented

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> FuzzyNumber:
        return self

    def _refuse_product(self, other: object) -> NoReturn:
        raise ModelError(
            f"{self!r} is fuzzy: it can be added, or multiplied by something crisp, but it cannot "
            "be multiplied by a fuzzy number, be a divisor, or be part of a power."
        )

    def _refuse_function(self) -> NoReturn:
        raise ModelError(
            f"{self!r} is fuzzy: it can be added, or multiplied by something crisp, but it cannot "
            "be inside a function. Its `expected_value` is a crisp number."
        )

    def _compare(self, other: object) -> Any:
        """A formula answers for itself, with a constraint."""
        if not isinstance(other, FuzzyNumber) and not is_number(other):
            return NotImplemented
        raise ModelError(
            f"{self!r} is fuzzy, so it is above or below {other!r} only to a degree, which "
            "`exceeds` gives. A constraint needs a variable."
        )

    # NumPy's functions look for a method of their own name.
    __abs__ = exp = log = sqrt = sin = cos = tan = _refuse_function
    __le__ = __ge__ = __lt__ = __gt__ = _compare
    __radd__, __rmul__ = __add__, __mul__
    __rtruediv__ = __pow__ = __rpow__ = _refuse_product

    def __repr__(self) -> str:
        curves = (f", {side.name}={side.curve!r}" for side in self._sides if side.curve is not None)
        return f"FuzzyNumber([{_listed(self.points)}]{''.join(curves)})"


class Trapezoidal(FuzzyNumber):
    """Surely between `a1` and `a4`, and most plausibly between `a2` and `a3`."""

    def __init__(self, a1: float, a2: float, a3: float, a4: float) -> None:
        super().__init__(checked_points("trapezoidal number", (a1, a2, a3, a4), _CORNERS))

    def __repr__(self) -> str:
        return f"Trapezoidal({_listed(self.points)})"


class Triangular(FuzzyNumber):
    """About `peak`, and surely between `low` and `high`."""

    def __init__(self, low: float, peak: float, high: float) -> None:
        low, peak, high = checked_points("triangular number", (low, peak, high), 3)
        super().__init__((low, peak, peak, high))

    def __repr__(self) -> str:
        return f"Triangular({_listed(self.points[:2] + self.points[3:])})"


class Combination(FuzzyNumber):
    """A weighted sum with a curved part. Its cuts are the weighted sums of the parts' cuts."""

    def __init__(self, parts: list[tuple[float, FuzzyNumber]]) -> None:
        self._terms = parts
        self.points = checked_points("fuzzy number", _summed_points(parts), _CORNERS)

    @property
    def expected_interval(self) -> tuple[float, float]:
        ends = [sorted(by * end for end in part.expected_interval) for by, part in self._terms]
        return total([low for low, _ in ends]), total([high for _, high in ends])

    def _levels(self, side: int, places: Floats) -> Floats:
        inwards = -1 if side else 1
        return bisect(lambda levels: inwards * (self._ends(side, levels) - places) > 0, len(places))

    def _ends(self, side: int, levels: Floats) -> Floats:
        ends = [by * part._ends(side if by > 0 else 1 - side, levels) for by, part in self._terms]
        return np.asarray(np.sum(ends, axis=0))

    def _parts(self) -> list[tuple[float, FuzzyNumber]]:
        return self._terms

    def __repr__(self) -> str:
        return "(" + " + ".join(f"{spelt(by)}*{part!r}" for by, part in self._terms) + ")"


def checked_points(kind: str, points: Any, count: int) -> tuple[float, ...]:
    """That many finite numbers, in order."""
    given = list(points) if np.iterable(points) else []
    values = tuple(to_float(each) + 0.0 if is_number(each) else math.nan for each in given)
    if len(values) != count or not all(math.isfinite(each - values[0]) for each in values):
        raise ModelError(f"A {kind} needs {count} finite numbers, not {reprlib.repr(points)}.")
    if list(values) != sorted(values):
        raise ModelError(
            f"The points of a {kind} are out of order: {_listed(values)}. List them from least "
            "to greatest."
        )
    return values


def _weighted_sum(parts: list[tuple[float, FuzzyNumber]]) -> FuzzyNumber:
    """The straight parts add up to one, which comes last."""
    a1, a2, a3, a4 = _summed_points([each for each in parts if each[1]._is_straight()])
    straight = Triangular(a1, a2, a4) if a2 == a3 else Trapezoidal(a1, a2, a3, a4)
    curved = [(by, part) for by, part in parts if by and not part._is_straight()]
    if not curved:
        return straight
    return Combination([*curved, (1.0, straight)] if any(straight.points) else curved)


def _summed_points(parts: list[tuple[float, FuzzyNumber]]) -> list[float]:
    scaled = [sorted(by * point for point in part.points) for by, part in parts]
    return sorted(total([each[corner] for each in scaled]) for corner in range(_CORNERS))


def _floats(value: Any, rule: str, least: float, most: float) -> Floats:
    values = np.asarray(value)
    if values.dtype.kind not in "iuf" or not ((least <= values) & (values <= most)).all():
        raise ModelError(f"{rule}, not {reprlib.repr(value)}.")
    return values.astype(float)


def _shaped(values: Floats, shape: tuple[int, ...]) -> Any:
    return values.reshape(shape) if shape else float(values[0])


def _listed(points: Iterable[float]) -> str:
    return ", ".join(spelt(point, 15) for point in points)
