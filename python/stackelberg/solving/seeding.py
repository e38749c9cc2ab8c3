"""The region in which Algorithm 4.1 of Han (2016) starts its particles: that for alpha 0."""

import math
from typing import Any

import numpy as np

from stackelberg import _core
from stackelberg.solving.settings import Settings
from stackelberg.solving.tape import NO_NODE

_MOST_NARROWED = 30  # variables of the leader, each of which costs a search
_SHARE_OF_TIME = 0.2


def seeding_problem(arrays: dict[str, Any], settings: Settings) -> _core.Problem:
    """The region, with the leader's bounds drawn in to it.

    The swarm samples a box, which it narrows by linear constraints only. Where curved ones bound
    the region, every particle could otherwise start outside it.
    """
    lower, upper = arrays["lower"].copy(), arrays["upper"].copy()
    if any(node != NO_NODE for node in arrays["row_nodes"]):
        columns = arrays["variables"][0][:_MOST_NARROWED]
        for column in columns:
            least, most = _extent(
                arrays, column, _SHARE_OF_TIME * settings.remaining / len(columns)
            )
            if math.isfinite(most - least) and least <= most:
                lower[column], upper[column] = least, most
    return _core.Problem(**arrays | {"lower": lower, "upper": upper})


def _extent(arrays: dict[str, Any], column: int, seconds: float) -> tuple[float, float]:
    """A variable's range is the best and worst of a leader whose cost it is."""
    players = len(arrays["parents"])
    costs: dict[str, Any] = {
        "costs": (np.array([0] + [1] * players), np.array([column]), np.ones(1)),
        "cost_constants": [0.0] * players,
        "cost_nodes": [NO_NODE] * players,
    }
    start = np.clip(0.0, arrays["lower"], arrays["upper"])
    found = _core.satisfaction(_core.Problem(**arrays | costs), start, time_limit=seconds)[0].range
    return found.best, found.worst
