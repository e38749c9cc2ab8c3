"""Lowers a blueprint as its model would be lowered, without making that model's formulas."""

import itertools

import numpy as np

from stackelberg.lowering.lowered import Lowered, LoweredPlayer, LoweredVariable, RowLink, RowSource
from stackelberg.lowering.tape import NO_NODE, Tape
from stackelberg.modeling.blueprint import Blueprint
from stackelberg.modeling.evaluation import Evaluator


def lower_blueprint(blueprint: Blueprint) -> Lowered:
    """Its numbers are not checked yet."""
    variables, rows = blueprint.variables, blueprint.rows
    players, costs = _players(blueprint), blueprint.players.objectives
    signs = np.where(blueprint.players.maximizes, -1.0, 1.0)
    arrays = {
        "lower": variables.lower,
        "upper": variables.upper,
        "integer": np.flatnonzero(variables.integer).tolist(),
        "rows": (rows.terms.starts(len(rows.names)), rows.terms.places, rows.terms.weights),
        "row_lower": rows.lower.tolist(),
        "row_upper": rows.upper.tolist(),
        "row_players": rows.players.tolist(),
        "row_nodes": [NO_NODE] * len(rows.names),
        "parents": blueprint.players.parents,
        "variables": [player.columns for player in players],
        "costs": (costs.starts(len(players)), costs.places, signs[costs.rows] * costs.weights),
        "cost_constants": (signs * blueprint.players.constants + 0.0).tolist(),
        "cost_nodes": [NO_NODE] * len(players),
        "tape": Tape(Evaluator(float)).arrays(),
    }
    sources = {name: RowSource(name, (), 0) for name in dict.fromkeys(rows.names)}
    is_range = np.isfinite(rows.lower) & np.isfinite(rows.upper) & (rows.lower < rows.upper)
    return Lowered(
        arrays,
        players,
        _variables(blueprint, players),
        [sources[name] for name in rows.names],
        {},
        row_links=dict.fromkeys(np.flatnonzero(is_range).tolist(), RowLink(1)),
    )


def _players(blueprint: Blueprint) -> list[LoweredPlayer]:
    given, owners = blueprint.players, blueprint.variables.owners
    columns = owners.argsort(kind="stable").tolist()
    starts = np.append(0, np.bincount(owners, minlength=len(given.names)).cumsum()).tolist()
    spans = itertools.starmap(slice, itertools.pairwise(starts))
    players: list[LoweredPlayer] = []
    for name, parent, maximizes, span in zip(
        given.names, given.parents, given.maximizes.tolist(), spans, strict=True
    ):
        level = players[parent].level + 1 if players else 1
        players.append(
            LoweredPlayer(name, parent, level, -1.0 if maximizes else 1.0, columns[span])
        )
    return players


def _variables(blueprint: Blueprint, players: list[LoweredPlayer]) -> list[LoweredVariable]:
    given, alone = blueprint.variables, [(number,) for number in range(len(players))]
    columns = zip(given.names, given.owners.tolist(), given.integer.tolist(), strict=True)
    return [
        LoweredVariable(name, column, (), alone[owner], integer)
        for column, (name, owner, integer) in enumerate(columns)
    ]
