"""A decision of the leader that a caller gives, and the problem that it leaves."""

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg._wording import number
from stackelberg.errors import ModelError
from stackelberg.lowering.lowered import Lowered
from stackelberg.solving.points import Point, read_point, require_values

_ROUNDING = 1e-6

REPLY_PROOF_SECONDS = 1.0  # for the reply to one decision in a curved model


def with_decision(lowered: Lowered, decision: NDArray[np.float64]) -> _core.Problem:
    """The leader's auxiliary variables stay free, because their terms may depend on the reply."""
    if lowered.fuzziness is None:
        return lowered.problem.with_leader_fixed(decision)
    columns = lowered.players[0].columns
    bounds = {end: lowered.arrays[end].copy() for end in ("lower", "upper")}
    for bound in bounds.values():
        bound[columns] = decision[columns]
    return _core.Problem(**lowered.arrays | bounds)


def read_decision(lowered: Lowered, given: Point) -> NDArray[np.float64]:
    """From the values of the leader's variables alone, or of all."""
    point, leader = read_point(lowered, given), lowered.players[0]
    require_values(lowered, point, leader.columns)
    strays = set(np.flatnonzero(~np.isnan(point)).tolist()).difference(leader.columns)
    if strays and np.isnan(point).any():
        raise ModelError(
            f'"{lowered.column_name(min(strays))}" is chosen by a follower. '
            f'Give values for the variables of "{leader.name}" only.'
        )
    decision = np.nan_to_num(point)
    for column in lowered.arrays["integer"]:
        decision[column] = _whole(lowered, column, decision[column])
    return decision


def _whole(lowered: Lowered, column: int, value: float) -> int:
    """Forgives the rounding in a value that another solver computed."""
    if abs(value - round(value)) > _ROUNDING:
        name = lowered.column_name(column)
        raise ModelError(f'"{name}" is an integer variable, so it cannot be {number(value)}.')
    return round(value)
