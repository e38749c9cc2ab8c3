"""Followers who select items, some of which are under attack.

Each function adds a player's variables and rows to a game, and returns its cost. Numbers come from
short ranges, so that many items tie or dominate each other.
"""

from fractions import Fraction
from itertools import combinations
from random import Random

from support.opposed.stating import (
    at_least,
    at_most,
    binaries,
    dot,
    equal,
    new_variable,
    numbers,
    spread,
    weighted,
)
from support.quadratic.games import Game
from support.quadratic.polynomials import Polynomial, total


def knapsack(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    return _pack(game, player, random, _items(game, player, random, attacks), 1)


def multiple_knapsack(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    return _pack(game, player, random, _items(game, player, random, attacks), random.randint(2, 3))


def integer_knapsack(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    items = _items(game, player, random, attacks[:4], most=3)
    return _pack(game, player, random, items, random.randint(1, 2))


def decimal_stocks(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """Only a row in decimals says how many units an item has. Items differ in little else."""
    items = [new_variable(game, player, "item", 0, 4, True) for _ in attacks[:4]]
    for item, attack in zip(items, attacks, strict=False):
        unit, units = Fraction(random.choice((1, 1, 2, 7)), 10), random.choice((2, 3, 3, 3.5))
        at_most(game, player, unit * item, unit * Fraction(units) * (1 - attack))
    at_most(game, player, total(items), random.randint(5, 12))
    return -weighted(random, items, 10, 12)


def continuous_knapsack(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    items = _items(game, player, random, attacks, most=2, whole_share=0)
    return _pack(game, player, random, items, random.randint(1, 2))


def mixed_knapsack(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    items = _items(game, player, random, attacks[:4], most=2, whole_share=0.5)
    return _pack(game, player, random, items, random.randint(1, 2))


def independent_set(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """Some items exclude each other, and one may need another."""
    items = _items(game, player, random, attacks)
    for first, second in random.sample(list(combinations(items, 2)), 3):
        at_most(game, player, first, second if random.random() < 0.2 else 1 - second)
    return -weighted(random, items, 1, random.choice((1, 6)))


def assignment(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """Two workers and three jobs. Either each worker must have a job, or jobs bring a gain."""
    pairs, is_forced = binaries(game, player, "pair", 6), random.random() < 0.6
    for pair, attack in zip(pairs, spread(random, attacks, 6), strict=True):
        if attack:
            at_most(game, player, pair, 1 - attack)
    for worker in pairs[:3], pairs[3:]:
        (equal if is_forced else at_most)(game, player, total(worker), 1)
    for job in range(3):
        at_most(game, player, total(pairs[job::3]), 1)
    return (1 if is_forced else -1) * weighted(random, pairs, 1, 9)


def covering(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    items = _items(game, player, random, attacks)
    cost = weighted(random, items, 1, 6)
    for _ in range(random.randint(1, 2)):
        missed = binaries(game, player, "missed", random.randint(0, 1))
        reach = weighted(random, random.sample(items, 3), 1, random.choice((1, 3)))
        at_least(game, player, reach + 2 * total(missed), random.randint(1, 2))
        cost += weighted(random, missed, 4, 15)
    return cost


def fixed_charges(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """A plant makes nothing unless it is started, and an attack stops either."""
    starts, outputs = binaries(game, player, "start", 3), []
    for start, attack in zip(starts, spread(random, attacks, 3), strict=True):
        outputs.append(new_variable(game, player, "output"))
        capacity = random.randint(2, 6)
        at_most(game, player, outputs[-1], capacity * start)
        at_most(
            game, player, random.choice((outputs[-1], capacity * start)), capacity * (1 - attack)
        )
    short = new_variable(game, player, "short") if random.random() < 0.7 else 0
    at_least(game, player, total(outputs) + short, random.randint(2, 7))
    return weighted(random, starts, 1, 8) + weighted(random, outputs, 0, 4) + 9 * short


def spoiled_items(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """An attack lowers an item's worth, and does not forbid it."""
    items = [
        new_variable(game, player, "item", 0, random.choice((1, 1, 2)), True) for _ in range(4)
    ]
    losses = [random.randint(1, 6) * attack for attack in spread(random, attacks, len(items))]
    return _pack(game, player, random, items, 1) + dot(losses, items)


def _items(game: Game, player: str, random: Random, attacks: list, most=1, whole_share=1.0) -> list:
    items = []
    for attack in [*attacks, *[0] * (random.random() < 0.3)]:
        upper = random.randint(1, most)
        items.append(new_variable(game, player, "item", 0, upper, random.random() < whole_share))
        if attack:
            at_most(game, player, items[-1], upper * (1 - attack))
    return items


def _pack(game: Game, player: str, random: Random, items: list, rows: int) -> Polynomial:
    most = random.choice((2, 4, 9))
    for _ in range(rows):
        weights = numbers(random, len(items), 1 if rows == 1 else 0, most)
        room = random.randint(most, max(most, 2 * sum(weights) // 3))
        at_most(game, player, dot(weights, items), room)
    return -weighted(random, items, 1, random.choice((2, 4, 9)))


SELECTIONS = (
    knapsack,
    multiple_knapsack,
    integer_knapsack,
    decimal_stocks,
    continuous_knapsack,
    mixed_knapsack,
    independent_set,
    assignment,
    covering,
    fixed_charges,
    spoiled_items,
)
