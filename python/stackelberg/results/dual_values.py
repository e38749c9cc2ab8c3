"""The dual values at a result's point, which are worked out only when they are asked for."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg.errors import ModelError, NoSolutionError, UnsupportedError
from stackelberg.lowering.duals import Shares, lack_of_duals
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.obstacles import non_convexity_of
from stackelberg.modeling import Constraint
from stackelberg.modeling.labels import presented


class DualValues:
    """Keeps a model's arrays, and the point with its auxiliary columns."""

    def __init__(self, lowered: Lowered, point: NDArray[np.float64]) -> None:
        self._lowered = replace(lowered, fuzziness=None, expected=None)  # nor the core's copy
        self._point = point
        self._known: dict[int, tuple[Shares, NDArray[np.float64]]] = {}

    def of(self, constraint: Constraint) -> Any:
        """A float, or an array of the constraint's shape."""
        player = self._owner(constraint)
        if player not in self._known:
            self._known[player] = Shares(self._lowered, player), self._rates(player, constraint)
        shares, rates = self._known[player]
        if not shares.knows(constraint):
            raise _stranger(constraint)
        values = np.zeros(len(constraint.comparisons))
        for element, row, weight in shares.of(constraint):
            values[element] += weight * rates[row]
        return presented(values, constraint.shape)

    @cached_property
    def _players(self) -> dict[str, int]:
        return {player.name: number for number, player in enumerate(self._lowered.players)}

    def _owner(self, constraint: Constraint) -> int:
        if constraint.player not in self._players:
            raise _stranger(constraint)
        return self._players[constraint.player]

    def _rates(self, player: int, constraint: Constraint) -> NDArray[np.float64]:
        if reason := lack_of_duals(self._lowered, player) or non_convexity_of(
            self._lowered, player
        ):
            raise UnsupportedError(f"There is no dual value of {_place(constraint)}: {reason}.")
        rates = _core.dual_values(self._lowered.problem, self._point, player, time_limit=math.inf)
        if rates is None:
            raise NoSolutionError(
                f"No dual value of {_place(constraint)} fits this plan. It is not exactly at an "
                f'optimum of "{constraint.player}", or that optimum has no finite rate of change.'
            )
        return np.asarray(rates)


def left_behind(constraint: Constraint) -> UnsupportedError:
    """The error for a result that has not kept the arrays."""
    return UnsupportedError(
        f"The dual value of {_place(constraint)} needs the model's matrices, which results of a "
        "sweep, and those saved by release 0.1, do not keep. Give it a variable with "
        "follower.dual(name, constraint), or solve this case with solve()."
    )


def _stranger(constraint: Constraint) -> ModelError:
    return ModelError(f"The model had no {_place(constraint)} of this shape when it was solved.")


def _place(constraint: Constraint) -> str:
    return f'constraint "{constraint.name}" of "{constraint.player}"'
