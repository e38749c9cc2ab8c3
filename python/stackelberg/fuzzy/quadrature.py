"""The mean of a bounded function over [0, 1], by adaptive Gauss-Lobatto quadrature.

A panel is halved until the five-point rule on it agrees with the rule on its halves. The rule
includes the ends, so a kink or a vertical tangent close to one cannot hide from it.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]

_NODES = (1 + np.array([-1, -math.sqrt(3 / 7), 0, math.sqrt(3 / 7), 1])) / 2
_WEIGHTS = np.array([9, 49, 64, 49, 9]) / 180
_FIRST_PANELS = 64
_AGREEMENT = 2e-16  # a panel is done when |its integral - the sum over its halves| <= this
_MOST_PANELS = 2**14  # at one depth; more are left open only by noise in the function
_MOST_DEPTH = 46


def mean_value(function: Callable[[Floats], Floats]) -> float:
    """The integral over [0, 1] of a function that takes and returns a flat array."""

    def integrals(starts: Floats, width: float) -> Floats:
        places = starts[:, None] + width * _NODES
        return np.asarray(width * (function(places.ravel()).reshape(places.shape) @ _WEIGHTS))

    width = 1 / _FIRST_PANELS
    starts: Floats = width * np.arange(_FIRST_PANELS, dtype=float)
    wholes = integrals(starts, width)
    finished: list[float] = []
    for _ in range(_MOST_DEPTH):
        if not 0 < len(starts) <= _MOST_PANELS:
            break
        width /= 2
        starts = np.concatenate([starts, starts + width])
        halves = integrals(starts, width)
        is_open = np.tile(np.abs(halves.reshape(2, -1).sum(axis=0) - wholes) > _AGREEMENT, 2)
        finished += halves[~is_open].tolist()
        starts, wholes = starts[is_open], halves[is_open]
    return math.fsum(finished + wholes.tolist())
