"""Interdiction and its relatives written in other ways, which should take about as long."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

from benchmarks.applications import INTERDICTION
from benchmarks.rewording import compare_wordings
from support.opposed import wordings
from support.quadratic.games import Game
from support.quadratic.restatements import Restated

BRIEF_SECONDS = 30
FACTOR = Fraction(37, 100)
LOOSE = 1000


def run(options: argparse.Namespace) -> bool:
    chosen = {name: INTERDICTION[name] for name in options.games}
    return compare_wordings(chosen, RESTATEMENTS, options)


def _reworded(reword: Callable, game: Game, random: Random) -> Restated | None:
    worded = reword(wordings.Worded(game), random)
    return None if worded.game == game else Restated(worded.game)


def _scaled(game: Game, _: Random) -> Restated:
    """Each level has another unit, and none of the costs is whole."""
    costs = {name: FACTOR ** (1 + len(game.above(name))) * c for name, c in game.costs.items()}
    return Restated(replace(game, costs=costs), money=1 / FACTOR)


def _continuous_shares(game: Game, _: Random) -> Restated | None:
    """In competitive location, a customer is won whole without being declared so."""
    won = {n: v._replace(integer=False) for n, v in game.variables.items() if n.startswith("won")}
    return Restated(replace(game, variables=game.variables | won)) if won else None


RESTATEMENTS = {
    "open for hit": partial(_reworded, wordings.open_for_hit),
    "loose capacity": partial(_reworded, partial(wordings.loose_capacity, sizes=[LOOSE])),
    "scaled objectives": _scaled,
    "negated objectives": partial(_reworded, wordings.negated_objectives),
    "continuous shares": _continuous_shares,
}
