"""Short ways to state a game's variables and rows."""

from collections.abc import Iterable
from math import inf
from random import Random

from support.quadratic.games import Game, Row
from support.quadratic.polynomials import Polynomial, total


def at_most(game: Game, player: str, left, right) -> None:
    game.rows.append(Row(player, total([left, -right])))


def at_least(game: Game, player: str, left, right) -> None:
    game.rows.append(Row(player, total([right, -left]), negated=True))


def equal(game: Game, player: str, left, right) -> None:
    game.rows.append(Row(player, total([left, -right]), equal=True))


def new_variable(game: Game, player: str, stem: str, lower=0, upper=inf, integer=False):
    return game.variable(f"{stem}{len(game.variables)}", player, lower, upper, integer)


def binaries(game: Game, player: str, stem: str, count: int) -> list[Polynomial]:
    return [new_variable(game, player, stem, 0, 1, integer=True) for _ in range(count)]


def dot(weights: Iterable, parts: Iterable) -> Polynomial:
    return total(weight * part for weight, part in zip(weights, parts, strict=True))


def numbers(random: Random, count: int, least: int, most: int) -> list[int]:
    return [random.randint(least, most) for _ in range(count)]


def weighted(random: Random, parts: list, least: int, most: int) -> Polynomial:
    return dot(numbers(random, len(parts), least, most), parts)


def spread(random: Random, attacks: list, count: int) -> list:
    """One attack for each of so many targets, or zero for a target that is safe."""
    return random.sample([*attacks, *[0] * (count - len(attacks))], count)
