"""What a tie can harm: the leader's cost, and each side of its rows on followers' variables."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stackelberg.errors import UnsupportedError
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.tape import CODES, NO_NODE
from stackelberg.methods.refusals import refuse_duals


class Stake(NamedTuple):
    """The leader wants `sign` times this row at most `limit`, or else its cost low."""

    row: int
    sign: float
    limit: float


COST = Stake(-1, 1.0, math.inf)


def check_ties(lowered: Lowered) -> None:
    """Refuses a model in which not even the worst reply to one decision has a meaning here."""
    refuse_duals(lowered, "The pessimistic rule for ties")
    if lowered.level_count > 2:
        raise UnsupportedError("Pessimistic ties need two levels, and the model has three.")
    if max(lowered.arrays["variables"][0], default=0) >= lowered.column_count:
        raise UnsupportedError(
            "Pessimistic ties cannot take a fuzzy coefficient in a constraint of the leader on a "
            "variable of either sign. Give that variable a bound of 0."
        )


def row_stakes(lowered: Lowered) -> list[Stake]:
    """One for each finite bound of such a row."""
    arrays, own = lowered.arrays, set(lowered.arrays["variables"][0])
    return [
        Stake(row, sign, sign * arrays[end][row])
        for row in lowered.rows_of(0)
        if not lowered.row_columns(row, row + 1) <= own
        for sign, end in ((1.0, "row_upper"), (-1.0, "row_lower"))
        if math.isfinite(arrays[end][row])
    ]


def against(lowered: Lowered, stake: Stake) -> Lowered:
    """The model with a leader who has no constraints, and wants the worst for this stake."""
    arrays, is_cost = lowered.arrays, stake == COST
    at, factor = max(stake.row, 0), -stake.sign
    starts, columns, weights = map(np.asarray, arrays["costs" if is_cost else "rows"])
    span = slice(starts[at], starts[at + 1])
    old_starts, old_columns, old_weights = map(np.asarray, arrays["costs"])
    others = slice(old_starts[1], None)
    node, tape = arrays["cost_nodes" if is_cost else "row_nodes"][at], arrays["tape"]
    if node != NO_NODE and factor < 0:
        step = CODES["negate"], node, NO_NODE, 0.0
        node, tape = len(tape[0]), tuple([*old, new] for old, new in zip(tape, step, strict=True))
    count = len(lowered.rows_of(0))
    changes = {
        "costs": (
            np.append(0, old_starts[1:] - old_starts[1] + len(columns[span])),
            np.append(columns[span], old_columns[others]),
            np.append(factor * weights[span], old_weights[others]),
        ),
        "cost_constants": [-arrays["cost_constants"][0] * is_cost, *arrays["cost_constants"][1:]],
        "cost_nodes": [node, *arrays["cost_nodes"][1:]],
        "tape": tape,
        "row_lower": [-math.inf] * count + arrays["row_lower"][count:],
        "row_upper": [math.inf] * count + arrays["row_upper"][count:],
    }
    return replace(lowered, arrays=arrays | changes)
