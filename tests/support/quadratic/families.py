"""Every family of quadratic games, by name."""

from fractions import Fraction
from math import inf
from random import Random

from support.quadratic.games import LEADER, Game, Row
from support.quadratic.general_families import GENERAL, convex_followers, linear_followers
from support.quadratic.polynomials import Polynomial, total
from support.quadratic.pricing_families import PRICING, bidding, choices, cournot, tariff


def money(random: Random) -> Game:
    """Prices in cents, amounts up to millions, and a penalty on a shortage."""
    game, lot = Game(), random.choice((1, 1000, 10**6))
    level = random.choice((0, 20, 10_000))

    def cents() -> Fraction:
        return level + Fraction(random.randint(1, random.choice((4, 900))), 100)

    prices = [game.variable(f"price{j}", LEADER, 0, random.choice((inf, level + 10))) for j in "ab"]
    amounts = [game.variable(f"good{j}", "buyer", 0, lot * random.randint(1, 4)) for j in range(3)]
    shortage = game.variable("shortage", "buyer", 0)
    need = lot * random.randint(1, 7) - total(amounts) - shortage
    game.rows.append(Row("buyer", need, random.random() < 0.5, negated=True))
    paid = prices[0] * amounts[0] + random.choice(prices) * amounts[1]
    penalty = random.choice((level + 12, 10**5, 10**6))
    game.costs["buyer"] = paid + cents() * amounts[2] + penalty * shortage
    game.costs["buyer"] += (
        random.choice((0, Fraction(1, 100), Fraction(1, lot) * amounts[1])) * amounts[1]
    )
    game.costs[LEADER] = cents() * amounts[0] + cents() * amounts[1] - paid
    return game


def blocks(random: Random) -> Game:
    """Two or three games under one leader, with nothing between them."""
    game = Game(costs={LEADER: Polynomial()})
    kinds = (linear_followers, convex_followers, choices, cournot, tariff, bidding)
    for block in range(random.randint(2, 3)):
        _include(game, random.choice(kinds)(random), f"_{block}")
    return game


def _include(game: Game, part: Game, suffix: str) -> None:
    def player(name: str) -> str:
        return name if name == LEADER else name + suffix

    def renamed(polynomial: Polynomial) -> Polynomial:
        return Polynomial.of(
            (tuple(sorted(name + suffix for name in key)), value)
            for key, value in polynomial.items()
        )

    for name, variable in part.variables.items():
        game.variables[name + suffix] = variable._replace(
            owners=tuple(map(player, variable.owners))
        )
    for name, cost in part.costs.items():
        game.costs[player(name)] = game.costs.get(player(name), 0) + renamed(cost)
    for owner, excess, equal, dual, negated in part.rows:
        game.rows.append(
            Row(player(owner), renamed(excess), equal, dual and dual + suffix, negated)
        )


QUADRATIC = {draw.__name__: draw for draw in (*PRICING, *GENERAL, money, blocks)}


def quadratic_game(family: str, seed: int) -> Game:
    random = Random(f"{family} {seed}")
    game = QUADRATIC[family](random)
    game.maximizers = {player for player in game.costs if random.random() < 0.4}
    return game
