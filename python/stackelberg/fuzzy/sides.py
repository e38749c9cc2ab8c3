"""One side of a membership function, from its foot, where it is 0, to its top, where it is 1.

By parts, the integral of its inverse over the levels is top - (top - foot) * (its mean value),
so the end of the expected interval needs no inverse (Heilpern 1992).
"""

import math
import re
import reprlib
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from stackelberg.errors import FormatError, ModelError
from stackelberg.fuzzy.quadrature import Floats, mean_value
from stackelberg.modeling.expressions import Variable, is_number
from stackelberg.modeling.graph import Node, walk
from stackelberg.modeling.operators import UFUNCS
from stackelberg.modeling.rounding import total

Curve: TypeAlias = str | Callable[[float], float] | None

_END_TOLERANCE = 1e-6  # |value - 0 or 1| at an end; a vertical tangent magnifies rounding to 1e-8
_FALL_TOLERANCE = 1e-7  # how far below an earlier value a later one may lie
_HALVINGS = 64


class Side:
    """A straight line, a formula in `t`, or a function of one number."""

    def __init__(self, name: str, foot: float, top: float, curve: Curve) -> None:
        self.name, self.foot, self.top = name, foot, top
        if not (curve is None or isinstance(curve, str) or callable(curve)):
            raise self._fault(f"must be a formula in t or a function, not {reprlib.repr(curve)}")
        self.curve = None if foot == top else curve
        self._formula = self._parsed(curve) if isinstance(curve, str) else None
        self.expected_end = total((foot / 2, top / 2))
        if self.curve is not None:
            self.expected_end = top - (top - foot) * self._checked_mean()

    def levels(self, places: Floats) -> Floats:
        """The membership at places from the foot to the top."""
        if self.curve is None:
            return (places - self.foot) / (self.top - self.foot)
        return np.clip(self._values(places), 0, 1)

    def inverse(self, levels: Floats) -> Floats:
        """The outermost places at which the membership reaches these levels."""
        if self.curve is None:
            return self._places(levels)
        shares = bisect(lambda share: self.levels(self._places(share)) >= levels, len(levels))
        return self._places(np.where(levels == 0, 0, np.where(levels == 1, 1, shares)))

    def moved(self, factor: float, shift: float) -> Curve:
        """The formula for this side of factor * number + shift; a function stays as it is."""
        if not isinstance(self.curve, str):
            return self.curve
        return re.sub(r"`t`|\bt\b", f"((t - {shift!r})/{factor!r})", self.curve)

    def _places(self, shares: Floats) -> Floats:
        places = np.where(shares == 1, self.top, self.foot + shares * (self.top - self.foot))
        return np.clip(places, min(self.foot, self.top), max(self.foot, self.top))

    def _checked_mean(self) -> float:
        ends = self._values(np.array([self.foot, self.top]))
        if np.abs(ends - [0, 1]).max() > _END_TOLERANCE:
            raise self._fault(
                f"must be 0 at t = {self.foot:g} and 1 at t = {self.top:g}, "
                f"but it is {ends[0]:.7g} and {ends[1]:.7g}"
            )
        samples: list[Floats] = []

        def sample(shares: Floats) -> Floats:
            samples.append(np.stack([shares, self._values(self._places(shares))]))
            return np.asarray(samples[-1][1])

        mean = mean_value(sample)
        shares, values = np.concatenate(samples, axis=1)
        order = shares.argsort()
        falls = np.maximum.accumulate(values[order]) - values[order]
        if falls.max() > _FALL_TOLERANCE:
            place = self._places(shares[order])[np.argmax(falls > _FALL_TOLERANCE)]
            raise self._fault(f"is not monotone: it turns back near t = {place:.4g}")
        return mean

    def _values(self, places: Floats) -> Floats:
        """Rounding can put an end outside a root's domain, so a failure is tried further in."""
        values = self._raw_values(places)
        if (failed := ~np.isfinite(values)).any():
            step = 4 * math.ulp(max(abs(self.foot), abs(self.top)))
            low, high = sorted([self.foot, self.top])
            values[failed] = self._raw_values(np.clip(places[failed], low + step, high - step))
        for place in places[~np.isfinite(values)]:
            raise self._fault(f"has no value at t = {place:g}")
        return values

    def _raw_values(self, places: Floats) -> Floats:
        with np.errstate(all="ignore"):
            if self._formula is None:
                return np.array([self._call(place) for place in places.tolist()], float)
            known: dict[Any, Any] = {}
            for node in walk([self._formula]):
                operands = [
                    known[each] if isinstance(each, Node) else each for each in node.operands
                ]
                known[node] = UFUNCS[node.operator](*operands) if operands else places
            return np.zeros_like(places) + known.get(self._formula, self._formula)  # type: ignore[no-any-return]

    def _call(self, place: float) -> float:
        assert callable(self.curve)
        try:
            value = np.asarray(self.curve(place))[()]
        except (ValueError, ArithmeticError):
            return math.nan
        except TypeError as error:
            raise self._fault(f"must be a function of one number, but: {error}") from error
        return float(value) if is_number(value) else math.nan

    def _parsed(self, formula: str) -> Node | float:
        from stackelberg.formats.formulas import parse_expression  # Files in turn hold numbers.

        try:
            return parse_expression(formula, {"t": Variable("t", (), 0, None)})
        except FormatError as error:
            raise ModelError(
                f"The {self.name} side of a fuzzy number must be a formula in t: {error}"
            ) from None

    def _fault(self, problem: str) -> ModelError:
        return ModelError(f"The {self.name} side of a fuzzy number {problem}.")


def bisect(is_reached: Callable[[Floats], Any], count: int) -> Floats:
    """The least share in [0, 1] that meets each of `count` conditions, which then stay met."""
    low, high = np.zeros(count), np.ones(count)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        reached = is_reached(middle)
        low, high = np.where(reached, low, middle), np.where(reached, middle, high)
    return high
