"""The model that a program and its follower describe."""

import numpy as np

from stackelberg.formats.mps.instance import Column, Follower, Program, unused
from stackelberg.modeling import Model
from stackelberg.modeling.blueprint import Blueprint, Players, Rows, Variables
from stackelberg.modeling.linear_maps import Terms
from stackelberg.modeling.model import model_of

_PLAYERS = ["leader", "follower"]


def build_model(program: Program, follower: Follower) -> Model:
    """Its players are "leader" and, if the follower has any column or row, "follower"."""
    variables = _variables(program, follower)
    model = model_of(Blueprint(_players(program, follower), variables, _rows(program, follower)))
    for owner, column in zip(variables.owners.tolist(), program.columns, strict=True):
        if column.semicontinuous or column.lower > column.upper:
            _complete_domain(model, _PLAYERS[owner], column)
    return model


def _players(program: Program, follower: Follower) -> Players:
    count = 2 if follower.costs or follower.rows else 1
    costs = np.zeros((2, len(program.columns)))
    costs[0], costs[1, list(follower.costs)] = program.costs, list(follower.costs.values())
    players, columns = costs.nonzero()
    return Players(
        _PLAYERS[:count],
        [-1, 0][:count],
        np.array([program.maximizes, follower.maximizes])[:count],
        Terms(players, columns, costs[players, columns]),
        np.array([program.constant, 0.0])[:count],
    )


def _variables(program: Program, follower: Follower) -> Variables:
    names, lows, highs, integer, has_gap = zip(*program.columns, strict=True)
    owners = np.zeros(len(names), np.intp)
    owners[list(follower.costs)] = 1
    lower = np.where(has_gap, np.minimum(lows, 0.0), lows)
    upper = np.where(has_gap, np.maximum(highs, 0.0), highs)
    return Variables(list(names), owners, lower, np.maximum(lower, upper), np.array(integer, bool))


def _rows(program: Program, follower: Follower) -> Rows:
    lower = np.array([row.lower for row in program.rows], float)
    upper = np.array([row.upper for row in program.rows], float)
    players = np.zeros(len(lower), np.intp)
    players[list(follower.rows)] = 1
    limited = np.flatnonzero(np.isfinite(lower) | np.isfinite(upper))
    kept = limited[players[limited].argsort(kind="stable")]
    numbers = np.full(len(lower), -1)
    numbers[kept] = np.arange(len(kept))
    rows, columns, values = program.entries.selected(numbers[program.entries.rows] >= 0)
    terms = Terms(numbers[rows], columns, values).merged(len(program.columns))
    names = [program.rows[row].name for row in kept.tolist()]
    return Rows(names, players[kept], terms, lower[kept], upper[kept])


def _complete_domain(model: Model, player: str, column: Column) -> None:
    """States as constraints what bounds cannot: a gap above 0, or that no value is left."""
    name, lower, upper, _, semicontinuous = column
    owner, variable = model.players[player], model.variables[name]
    if semicontinuous:
        used = owner.variable(unused(f"{name}_used", model.variables), 0, 1, integer=True)
        limits = {"lower": variable >= lower * used, "upper": variable <= upper * used}
    else:
        limits = {"upper": variable <= upper}
    for side, comparison in limits.items():
        owner.constraint(unused(f"{name}_{side}", owner.constraints), comparison)
