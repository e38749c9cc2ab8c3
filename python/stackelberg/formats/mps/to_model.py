"""Builds the model that a program and its follower describe, with one node for each row."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.formats.mps.instance import Column, Follower, Program, Row, unused
from stackelberg.modeling import Comparison, Expression, Model, Player
from stackelberg.modeling.expressions import WeightedSum


def build_model(program: Program, follower: Follower) -> Model:
    """Its players are "leader" and, if the follower has any column or row, "follower"."""
    model = Model()
    above = model.leader("leader")
    below = above.follower("follower") if follower.costs or follower.rows else above
    owners = [below if each in follower.costs else above for each in range(len(program.columns))]
    variables = np.fromiter(map(_declare, owners, program.columns), object, len(owners))
    _set_objective(above, program.maximizes, variables, program.costs, program.constant)
    if below is not above:
        costs = np.zeros(len(owners))
        costs[list(follower.costs)] = list(follower.costs.values())
        _set_objective(below, follower.maximizes, variables, costs)
    for number, (row, total) in enumerate(
        zip(program.rows, _sums(program, variables), strict=True)
    ):
        if (row.lower, row.upper) != (-math.inf, math.inf):
            (below if number in follower.rows else above).constraint(row.name, _within(total, row))
    for owner, column, variable in zip(owners, program.columns, variables, strict=True):
        if column.semicontinuous or column.lower > column.upper:
            _complete_domain(owner, column, variable)
    return model


def _declare(owner: Player, column: Column) -> Any:
    name, lower, upper, integer, semicontinuous = column
    if semicontinuous:
        lower, upper = min(lower, 0.0), max(upper, 0.0)
    return owner.variable(name, lower, max(lower, upper), integer=integer)


def _complete_domain(owner: Player, column: Column, variable: Expression) -> None:
    """States as constraints what bounds cannot: a gap above 0, or that no value is left."""
    name, lower, upper, _, semicontinuous = column
    if semicontinuous:
        used = owner.variable(unused(f"{name}_used", owner.model.variables), 0, 1, integer=True)
        limits = {"lower": variable >= lower * used, "upper": variable <= upper * used}
    else:
        limits = {"upper": variable <= upper}
    for side, comparison in limits.items():
        owner.constraint(unused(f"{name}_{side}", owner.constraints), comparison)


def _set_objective(
    player: Player,
    maximizes: bool,
    variables: NDArray[Any],
    costs: NDArray[np.float64],
    constant: float = 0.0,
) -> None:
    columns = np.flatnonzero(costs)
    total = WeightedSum("weighted_sum", tuple(variables[columns]), costs[columns], columns)
    (player.maximize if maximizes else player.minimize)(total + constant if constant else total)


def _sums(program: Program, variables: NDArray[Any]) -> Iterator[Expression]:
    rows, columns, values = program.entries.selected(program.entries.rows.argsort(kind="stable"))
    starts = rows.searchsorted(np.arange(len(program.rows) + 1)).tolist()
    terms = tuple(variables[columns].tolist())
    for span in map(slice, starts, starts[1:]):
        yield WeightedSum("weighted_sum", terms[span], values[span], columns[span])


def _within(total: Expression, row: Row) -> Comparison:
    if row.lower == row.upper:
        return Comparison("==", (total, row.upper))
    if row.upper == math.inf:
        return Comparison(">=", (total, row.lower))
    lower = () if row.lower == -math.inf else (row.lower,)
    return Comparison("<=", (*lower, total, row.upper))
