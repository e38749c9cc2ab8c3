"""Every family of games with opposed players or integer followers, and a seeded draw from one."""

from contextlib import suppress
from functools import partial
from math import inf
from random import Random

from support.opposed.applications import APPLICATIONS, CONTINUOUS, INTEGER, interdiction
from support.opposed.general_families import GENERAL
from support.opposed.near_misses import NEAR_MISSES, NoPlaceError, Target
from support.opposed.oracle import is_enumerable
from support.quadratic.games import LEADER, Game

OPPOSED = {each.__name__: partial(interdiction, each) for each in CONTINUOUS + INTEGER}
OPPOSED |= {draw.__name__: draw for draw in APPLICATIONS + GENERAL}
MISSES = (0, 0, 0, 1, 1, 1, 1, 1, 2, 3)
"""How many near misses a game gets."""


def opposed_game(family: str, seed: int) -> tuple[Game, list[str]]:
    """A game, and its near misses. A scanned one has none, as they would move its breakpoints."""
    random = Random(f"{family} {seed}")
    game, misses = OPPOSED[family](random), []
    wanted = 0 if game.scanned else random.choice(MISSES)
    while len(misses) < wanted:
        name, target = random.choice(list(NEAR_MISSES)), Target(game, random)
        with suppress(NoPlaceError):
            NEAR_MISSES[name](target)
            if _is_in_reach(target.game):
                game, misses = target.game, [*misses, name]
    if not is_quadratic(game):
        _bound_factors(game)
    game.maximizers = {player for player in game.costs if random.random() < 0.5}
    return game, misses


def is_quadratic(game: Game) -> bool:
    """Whether it has two levels, and continuous followers."""
    owners = {owner for each in game.variables.values() if each.integer for owner in each.owners}
    return owners <= {LEADER} and set(game.parents.values()) <= {LEADER}


def products_of(game: Game) -> list[tuple[str, ...]]:
    formulas = [*game.costs.values(), *(row.excess for row in game.rows)]
    return [monomial for formula in formulas for monomial in formula if len(monomial) > 1]


def _is_in_reach(game: Game) -> bool:
    """Whether an oracle is exact, and the exact method should take it."""
    if is_quadratic(game):
        return True
    return is_enumerable(game) and all(any(map(game.is_binary, each)) for each in products_of(game))


def _bound_factors(game: Game) -> None:
    """A product with a binary is linear only if its other factor is bounded."""
    for name in {name for monomial in products_of(game) for name in monomial}:
        variable = game.variables[name]
        lower, upper = max(variable.lower, -9), 9 if variable.upper == inf else variable.upper
        game.variables[name] = variable._replace(lower=lower, upper=upper)
