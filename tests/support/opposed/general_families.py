"""Small games with no structure, and those in which a follower sees a continuous variable."""

from fractions import Fraction
from random import Random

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
from support.quadratic.games import LEADER, Game, Variable
from support.quadratic.polynomials import Polynomial, symbol, total

FOLLOWER = "follower"


def general_integers(random: Random) -> Game:
    game = Game()
    above = _integers(game, LEADER, random, random.randint(1, 2), 6)
    return _general(game, random, above, _integers(game, FOLLOWER, random, random.randint(1, 3), 5))


def general_binaries(random: Random) -> Game:
    game = Game()
    above = binaries(game, LEADER, "x", random.randint(3, 5))
    return _general(game, random, above, binaries(game, FOLLOWER, "y", random.randint(3, 6)))


def general_mixed(random: Random) -> Game:
    """The leader also has a continuous variable, which the follower does not see."""
    game = Game()
    above, own = _integers(game, LEADER, random, 2, 3), _integers(game, FOLLOWER, random, 2, 2)
    own += [new_variable(game, FOLLOWER, "z", 0, 5) for _ in range(random.randint(1, 2))]
    _general(game, random, above, own)
    spare = new_variable(game, LEADER, "spare", 0, 6)
    at_most(game, LEADER, weighted(random, above + own, -1, 2), 2 * spare + random.randint(0, 4))
    game.costs[LEADER] += random.randint(0, 3) * spare
    return game


def binaries_over_lp(random: Random) -> Game:
    game = Game()
    above = binaries(game, LEADER, "x", random.randint(2, 4))
    own = [new_variable(game, FOLLOWER, "y", 0, random.randint(1, 6)) for _ in range(3)]
    return _general(game, random, above, own)


def three_integer_levels(random: Random) -> Game:
    game = Game(parents={FOLLOWER: "middle"})
    top, middle = (_integers(game, player, random, 2, 2) for player in (LEADER, "middle"))
    own = _integers(game, FOLLOWER, random, 2, 3)
    _general(game, random, top + middle, own)
    _rows(game, "middle", random, top + middle + own * random.randint(0, 1), 1)
    costs = {"middle": game.costs[LEADER], FOLLOWER: game.costs[FOLLOWER]}
    game.costs = {LEADER: weighted(random, top + middle + own, -5, 5), **costs}
    return game


def integer_prices(random: Random) -> Game:
    game = Game()
    prices = _integers(game, LEADER, random, 2, 5)
    return _buyer(game, random, [*prices, random.choice((0, *prices)), 0])


def continuous_price(random: Random) -> Game:
    """At most two items have the price, so the buyer changes its mind at multiples of a half."""
    game = Game(scanned="price")
    price = game.variable("price", LEADER, 0, random.randint(3, 8))
    return _buyer(game, random, [price, random.choice((0, price)), 0, 0])


def continuous_over_integers(random: Random) -> Game:
    """The rows have whole numbers, and at most twice the continuous variable."""
    game = Game(scanned="level")
    level = game.variable("level", LEADER, 0, random.randint(1, 4))
    above, own = _integers(game, LEADER, random, 1, 2), _integers(game, FOLLOWER, random, 2, 3)
    _general(game, random, above, own)
    game.rows = [r._replace(excess=r.excess + random.randint(-2, 2) * level) for r in game.rows]
    game.costs[LEADER] += random.randint(-3, 3) * level
    return game


def continuous_attack(random: Random) -> Game:
    """Any part of the continuous attack blocks a whole item."""
    game = Game(scanned="part")
    attacks = [game.variable("part", LEADER, 0, 1), *binaries(game, LEADER, "hit", 3)]
    at_most(game, LEADER, weighted(random, attacks, 1, 2), random.randint(1, 3))
    items = [new_variable(game, FOLLOWER, "item", 0, upper, True) for upper in (2, 1, 1, 1)]
    for item, attack, upper in zip(items, attacks, (random.randint(1, 2), 1, 1, 1), strict=True):
        at_most(game, FOLLOWER, item, upper * (1 - attack))
    at_most(game, FOLLOWER, weighted(random, items, 1, 4), random.randint(3, 8))
    worth = weighted(random, items, 1, 6)
    fees = weighted(random, attacks, 0, random.choice((0, 3)))
    game.costs = {LEADER: worth + fees, FOLLOWER: -worth}
    return game


def partial_attacks(random: Random) -> Game:
    """Continuous attacks narrow two of three roads, or slow them."""
    game = Game()
    attacks = [
        new_variable(game, LEADER, "hit", 0, 1, each) for each in (False, random.random() < 0.5)
    ]
    at_most(game, LEADER, weighted(random, attacks, 2, 4), random.randint(1, 4))
    flows = [new_variable(game, FOLLOWER, "flow") for _ in range(3)]
    equal(game, FOLLOWER, total(flows), random.randint(1, 4))
    cost = weighted(random, flows, 0, 4) + 3 * flows[2]
    for flow, attack in zip(flows, attacks, strict=False):
        if random.random() < 0.3:
            cost += random.randint(1, 9) * attack * flow
        else:
            at_most(game, FOLLOWER, flow, random.randint(1, 4) * (1 - attack))
    fees = Fraction(1, 2) * weighted(random, attacks, 0, random.choice((0, 9)))
    game.costs = {LEADER: fees - cost, FOLLOWER: cost}
    return game


def continuous_siblings(random: Random) -> Game:
    """Two followers use one road under attack: each sees the other's flow, or they share one."""
    game = Game(costs={LEADER: Polynomial()})
    attacks, players = binaries(game, LEADER, "hit", 2), ("first", "second")
    at_most(game, LEADER, total(attacks), 1)
    flows = [new_variable(game, player, "flow") for player in players]
    if random.random() < 0.3:
        game.variables["common"] = Variable(players, 0, random.randint(1, 3))
    for player, own, other, attack in zip(players, flows, flows[::-1], attacks, strict=True):
        common = symbol("common") if "common" in game.variables else 0
        seen = common or random.choice((0, 1, 1, -1)) * other
        at_most(game, player, own + seen, random.randint(3, 6) - random.randint(1, 3) * attack)
        game.costs[player] = -random.randint(1, 4) * own - random.randint(0, 5) * common
        game.costs[LEADER] -= game.costs[player]
    return game


def _integers(game: Game, player: str, random: Random, count: int, most: int) -> list[Polynomial]:
    bounds = [(random.choice((0, 0, 0, -1)), random.randint(1, most)) for _ in range(count)]
    return [new_variable(game, player, player[0], *each, integer=True) for each in bounds]


def _general(game: Game, random: Random, above: list, own: list) -> Game:
    _rows(game, FOLLOWER, random, above + own, random.randint(1, 4))
    _rows(game, LEADER, random, above + own * (random.random() < 0.3), random.randint(0, 1))
    cost = weighted(random, own, -7, 7)
    wish = random.choice((-cost, weighted(random, own, -1, 1) - cost, weighted(random, own, -7, 7)))
    fees = weighted(random, above, -4, 4) if random.random() < 0.7 else 0
    game.costs = {LEADER: wish + fees, FOLLOWER: cost}
    return game


def _rows(game: Game, player: str, random: Random, parts: list, count: int) -> None:
    """One point meets them all."""
    names = sorted(total(parts).names)
    point = {name: random.randint(*game.variables[name][1:3]) for name in names}
    least, most = random.choice(((-2, 2), (-7, 7), (0, 7), (-3, 9)))
    for _ in range(count):
        left = weighted(random, [each for each in parts if random.random() < 0.85], least, most)
        if random.random() < 0.06:
            equal(game, player, left, left.at(point))
        else:
            at_most(game, player, left, left.at(point) + random.randint(0, most))


def _buyer(game: Game, random: Random, prices: list) -> Game:
    """The buyer fills a knapsack or covers a need, and the leader earns the prices."""
    items = binaries(game, FOLLOWER, "item", len(prices))
    paid, size = dot(prices, items), weighted(random, items, 1, 4)
    if random.random() < 0.5:
        at_most(game, FOLLOWER, size, random.randint(3, 8))
        cost = paid - weighted(random, items, 1, 8)
    else:
        at_least(game, FOLLOWER, size, random.randint(1, 4))
        cost = paid + dot([random.randint(0, 2 if price else 8) for price in prices], items)
    game.costs = {LEADER: dot(numbers(random, len(items), 0, 1), items) - paid, FOLLOWER: cost}
    return game


GENERAL = (
    general_integers,
    general_binaries,
    general_mixed,
    binaries_over_lp,
    three_integer_levels,
    integer_prices,
    continuous_price,
    continuous_over_integers,
    continuous_attack,
    partial_attacks,
    continuous_siblings,
)
