"""Games in which attackers, defenders or planners stand above networks and selections."""

from collections.abc import Callable
from itertools import product
from math import inf
from random import Random

from support.opposed.networks import NETWORKS
from support.opposed.selections import SELECTIONS, continuous_knapsack, covering, knapsack
from support.opposed.stating import (
    at_least,
    at_most,
    binaries,
    dot,
    equal,
    new_variable,
    numbers,
    weighted,
)
from support.quadratic.games import LEADER, Game
from support.quadratic.polynomials import Polynomial, symbol, total

CONTINUOUS = (*NETWORKS, continuous_knapsack)
INTEGER = tuple(each for each in SELECTIONS if each not in CONTINUOUS)


def interdiction(follower: Callable, random: Random, has_budget: bool = True) -> Game:
    game = Game()
    count = random.randint(4, 5) if follower in INTEGER else random.randint(3, 4)
    attacks = binaries(game, LEADER, "hit", count)
    if has_budget:
        _limit(game, LEADER, random, attacks)
    cost = follower(game, "operator", random, attacks)
    game.costs = {LEADER: -cost, "operator": cost}
    return game


def paid_attacks(random: Random) -> Game:
    game = interdiction(random.choice(CONTINUOUS + INTEGER), random, random.random() < 0.5)
    game.costs[LEADER] += weighted(random, _symbols(game, LEADER), 0, random.choice((1, 3, 6)))
    return game


def unopposed(random: Random) -> Game:
    """The leader has costs of its own on the follower's variables, or shares the follower's."""
    game = interdiction(random.choice(CONTINUOUS + INTEGER), random, random.random() < 0.5)
    own = weighted(random, _symbols(game, "operator"), random.choice((0, -4)), 5)
    game.costs[LEADER] = random.choice((own, own, game.costs["operator"]))
    game.costs[LEADER] += weighted(random, _symbols(game, LEADER), -5, 1)
    return game


def several_followers(random: Random) -> Game:
    game = Game(costs={LEADER: Polynomial()})
    attacks = binaries(game, LEADER, "hit", 3)
    _limit(game, LEADER, random, attacks)
    kinds = random.choice(CONTINUOUS), random.choice((*CONTINUOUS, knapsack, knapsack, covering))
    for player, follower in zip(
        ("first", "second"), random.choice((kinds, kinds[1:] * 2)), strict=True
    ):
        game.costs[player] = follower(game, player, random, attacks)
        game.costs[LEADER] -= random.choice((1, 1, 2, 3, 0, -1)) * game.costs[player]
    return game


def fortification(random: Random, followers: tuple = CONTINUOUS) -> Game:
    """A guard forbids an attack. Either side may pay for its choices."""
    game = Game(parents={"operator": "attacker"})
    count = random.choice((3, 3, 4))
    guards, attacks = (
        binaries(game, LEADER, "guard", count),
        binaries(game, "attacker", "hit", count),
    )
    _limit(game, LEADER, random, guards)
    _limit(game, "attacker", random, attacks)
    for guard, attack in zip(guards, attacks, strict=True):
        at_most(game, "attacker", attack, 1 - guard)
    cost = random.choice(followers)(game, "operator", random, attacks)
    fees = [weighted(random, each, 0, random.choice((0, 0, 3))) for each in (guards, attacks)]
    game.costs = {LEADER: cost + fees[0], "attacker": fees[1] - cost, "operator": cost}
    return game


def integer_fortification(random: Random) -> Game:
    return fortification(random, INTEGER)


def guards_in_rows(random: Random) -> Game:
    """The attacker may hit anything, and the operator keeps what is guarded."""
    game = Game(parents={"operator": "attacker"})
    guards, attacks = binaries(game, LEADER, "guard", 3), binaries(game, "attacker", "hit", 3)
    _limit(game, LEADER, random, guards)
    _limit(game, "attacker", random, attacks)
    is_whole = random.random() < 0.4
    items = [new_variable(game, "operator", "item", 0, 1, is_whole) for _ in attacks]
    for item, guard, attack in zip(items, guards, attacks, strict=True):
        at_most(game, "operator", item, 1 - attack + guard)
    at_most(game, "operator", weighted(random, items, 1, 4), random.randint(3, 7))
    cost = -weighted(random, items, 1, 6)
    game.costs = {LEADER: cost, "attacker": -cost, "operator": cost}
    return game


def location(random: Random, is_whole: bool = True) -> Game:
    """The second firm wins a customer if it is strictly nearer."""
    game, sites = Game(), random.randint(3, 4)
    first, second = binaries(game, LEADER, "first", sites), binaries(game, "rival", "second", sites)
    for player, opened in (LEADER, first), ("rival", second):
        random.choice((equal, at_most))(game, player, total(opened), random.choice((1, 1, 2)))
    won = [new_variable(game, "rival", "won", 0, 1, is_whole) for _ in range(random.randint(3, 4))]
    for share in won:
        far = numbers(random, sites, 1, 6)
        for distance, taken in zip(far, first, strict=True):
            at_most(game, "rival", share, 1 - taken + dot([d < distance for d in far], second))
    weights = numbers(random, len(won), 1, 9)
    game.costs = {LEADER: dot(weights, won) - sum(weights), "rival": -dot(weights, won)}
    return game


def location_with_shares(random: Random) -> Game:
    return location(random, is_whole=False)


def lot_sizing(random: Random) -> Game:
    """The leader picks the days of delivery, and makes one lot for what the shops then order."""
    shops, periods = random.choice(((1, 2), (1, 3), (2, 2)))
    game, prices = Game(), numbers(random, periods, 4, 7)
    made, setup = new_variable(game, LEADER, "made"), binaries(game, LEADER, "setup", 1)[0]
    at_most(game, LEADER, made, random.randint(4, 14) * setup)
    cost, ordered = random.randint(1, 4) * made + random.randint(0, 6) * setup, Polynomial()
    stocks, truck = [0] * shops, random.randint(3, 8)
    for shop, price in product(range(shops), prices):
        player, demand = f"shop{shop}", random.randint(1, 4)
        (visit,) = binaries(game, LEADER, "visit", 1)
        order, stock = new_variable(game, player, "order"), new_variable(game, player, "stock")
        lost = new_variable(game, player, "lost", 0, random.choice((demand, demand, inf)))
        at_most(game, player, order, truck * visit)
        equal(game, player, stock - stocks[shop], order + lost - demand)
        paid = price * order + random.randint(0, 2) * stock + random.randint(6, 9) * lost
        game.costs[player] = game.costs.get(player, 0) + paid
        cost += random.randint(0, 5) * visit - price * order
        stocks[shop], ordered = stock, ordered + order
    at_least(game, LEADER, made, ordered)
    game.costs[LEADER] = cost
    return game


def _limit(game: Game, player: str, random: Random, choices: list) -> None:
    most = random.choice((1, 1, 2, 4))
    at_most(game, player, weighted(random, choices, 1, most), random.randint(most, 2 * most))


def _symbols(game: Game, player: str) -> list[Polynomial]:
    return [symbol(name) for name in game.owned_by(player)]


APPLICATIONS = (
    paid_attacks,
    unopposed,
    several_followers,
    fortification,
    integer_fortification,
    guards_in_rows,
    location,
    location_with_shares,
    lot_sizing,
)
