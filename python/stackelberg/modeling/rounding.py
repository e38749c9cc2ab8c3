"""Arithmetic on the decimals that were written, as far as floats can tell.

12.1 - 9.8 - 2.3 is zero and 10000.01 - 10000 is a cent, but floats leave residues that a solver
would take for a gain. So a computed number has a *doubt*, a bound on its rounding error, and
becomes the shortest decimal within that doubt. Zero is the shortest of all. A whole number has no
doubt.
"""

import math
from bisect import bisect
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from stackelberg.modeling.operators import calculate

ROUNDING = 2.0**-51
"""The doubt of a sum is this times the sum of its terms' sizes."""

_LARGEST_EXACT = 2.0**53
_EXACT_SUM = ROUNDING * _LARGEST_EXACT  # below this doubt, a sum of whole numbers is not rounded
# A decimal counts only if its last place is >= this * doubt. Any number is close to a longer one,
# and moving there would only add to the error of, say, a third.
_LEAST_PLACE = 100.0
_POWERS = [float(10**places) for places in range(23)]  # higher ones are no floats
# The largest doubt that allows one place after the point, two, and so on; negated to be in order.
_STEPS = [-1 / (_LEAST_PLACE * power) for power in _POWERS[1:]]

Doubted = tuple[float, float]
"""A number and its doubt."""


def snapped(value: float, doubt: float) -> float:
    """The short decimal that lies within the doubt, or the value itself if there is none."""
    if doubt >= _EXACT_SUM:
        return 0.0 if abs(value) <= doubt < math.inf else value
    if not value % 1 > 0:  # whole, or not finite
        return value
    power = _POWERS[bisect(_STEPS, -doubt)]
    decimal = round(value * power) / power
    return decimal if abs(decimal - value) <= doubt else value


def all_snapped(values: NDArray[np.float64], doubts: NDArray[np.float64]) -> NDArray[np.float64]:
    """`snapped` for each element."""
    if len(values) < 32:  # NumPy's calls would cost more than the loop
        return np.array(list(map(snapped, values.tolist(), doubts.tolist())), float)
    with np.errstate(all="ignore"):
        powers = np.take(_POWERS, np.searchsorted(_STEPS, -doubts, side="right"))
        decimals = np.where(doubts < _EXACT_SUM, np.rint(values * powers) / powers, 0.0)
        is_near = (np.abs(decimals - values) <= doubts) & (doubts < math.inf)
    return np.where(is_near, decimals + 0.0, values)


def total(terms: Sequence[float]) -> float:
    """The sum, snapped. One term alone is as it was written."""
    if len(terms) < 2:
        return terms[0] + 0.0 if terms else 0.0
    size = sum(map(abs, terms))
    return snapped(math.fsum(terms), ROUNDING * size) if size < math.inf else sum(terms)


def doubt_of(number: float) -> float:
    """That of a number as it was written."""
    size = abs(number)
    return 0.0 if size % 1 == 0 and size <= _LARGEST_EXACT else ROUNDING * size


def calculate_doubted(operator: str, left: Doubted, right: Doubted | None = None) -> Doubted:
    """The operator's value, snapped if it is arithmetic, and the doubt that remains."""
    if right is None:
        value = calculate(operator, left[0])
        return value, left[1] if operator in ("negate", "abs") else doubt_of(value)
    if operator in ("add", "subtract"):
        value = left[0] + right[0] if operator == "add" else left[0] - right[0]
        return _settled(value, left[1] + right[1])
    value = calculate(operator, left[0], right[0])
    if operator in ("minimum", "maximum"):
        return left if value == left[0] else right if value == right[0] else (value, 0.0)
    if operator == "power":
        return _settled(value, abs(value * right[0]) * _relative(left))
    return _settled(value, abs(value) * (_relative(left) + _relative(right)))


def weighted_total(weights: NDArray[np.float64], terms: Sequence[Doubted]) -> Doubted:
    """The sum of the terms, each times a weight as it was written."""
    values, doubts = np.array(terms, float).reshape(-1, 2).T
    with np.errstate(all="ignore"):
        doubt = np.abs(weights) @ np.maximum(doubts, ROUNDING * np.abs(values))
        return _settled(float((weights * values).sum()), float(doubt))


def _relative(number: Doubted) -> float:
    value, doubt = number
    return doubt / abs(value) if value else 0.0


def _settled(value: float, inherited: float) -> Doubted:
    """A decimal may be near by chance, so the move to it adds to the doubt."""
    own = ROUNDING * abs(value)
    doubt = inherited if inherited > own else own
    decimal = snapped(value, doubt)
    return decimal, doubt + abs(decimal - value) if doubt_of(decimal) else 0.0
