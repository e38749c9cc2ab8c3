"""Quadratic games with general rows. Small whole numbers make ties and degeneracy common."""

from fractions import Fraction
from math import inf
from random import Random

from support.quadratic.games import LEADER, Game, Row
from support.quadratic.polynomials import Polynomial, symbol, total


class Draw:
    """A game that grows by random parts. Its rows pass near the point where all variables are 1."""

    def __init__(self, random: Random, prices: int | None = None):
        self.random, self.game, self.paid = random, Game(), Polynomial()
        self.prices = self.variables(LEADER, prices or random.randint(1, 2))
        self.replies: list[Polynomial] = []

    def variables(self, owner: str, count: int) -> list[Polynomial]:
        game, random = self.game, self.random
        return [
            game.variable(
                f"{'x' if owner == LEADER else 'y'}{len(game.variables)}",
                owner,
                random.choice((0, 0, 0, -2)),
                random.randint(2, 8),
            )
            for _ in range(count)
        ]

    def mix(self, symbols: list[Polynomial], most: int = 3) -> Polynomial:
        """A linear formula that is not zero."""
        mixed = total(self.random.randint(-most, most) * each for each in symbols)
        return mixed or self.random.choice(symbols)

    def squares(self, symbols: list[Polynomial], count: int) -> Polynomial:
        roots = [self.mix(symbols, 2) - self.random.randint(-1, 4) for _ in range(count)]
        return total(root * root for root in roots)

    def row(self, player: str, terms: Polynomial) -> None:
        equal = self.random.random() < 0.2
        room = 0 if equal else self.random.randint(-1, 5)
        excess = terms - sum(terms.values()) - room
        self.game.rows.append(Row(player, excess, equal, negated=self.random.random() < 0.3))

    def follower(self, size: int, rows: int, rank: int = 0) -> list[Polynomial]:
        """It pays prices, and its Hessian has at most this rank."""
        name = f"follower{len(self.game.followers)}"
        own = self.variables(name, size)
        bill = total(self.mix(self.prices, 1) * each for each in own if self.random.random() < 0.8)
        self.game.costs[name] = bill + self.mix(own, 8) + self.squares(own, rank)
        for _ in range(rows):
            moved = self.mix(self.prices, 2) if self.random.random() < 0.4 else 0
            self.row(name, self.mix(own) + moved)
        self.paid += bill
        self.replies += own
        return own

    def followers(self, curved: bool | None = None) -> "Draw":
        random = self.random
        for size in random.choice(([1], [2], [2], [3], [1, 1], [2, 1])):
            is_curved = random.random() < 0.5 if curved is None else curved
            self.follower(size, random.randint(size > 1, 2), is_curved * random.randint(1, size))
        return self

    def lead(self, *kinds: str) -> Game:
        """Gives the leader a cost of one of these kinds."""
        everything, random = self.prices + self.replies, self.random
        match random.choice(kinds or ("revenue", "revenue", "convex", "any", "linear")):
            case "revenue":
                curved = -self.paid
            case "convex":
                curved = self.squares(everything, random.randint(1, 3))
            case "any":
                curved = total(self.mix(everything, 1) * random.choice(everything) for _ in "ab")
            case _:
                curved = Polynomial()
        self.game.costs[LEADER] = curved + self.mix(random.choice((self.replies, everything)))
        return self.game

    def change(self, name: str, **fields) -> None:
        self.game.variables[name] = self.game.variables[name]._replace(**fields)


def linear_followers(random: Random) -> Game:
    return Draw(random).followers(curved=False).lead("revenue")


def convex_followers(random: Random) -> Game:
    return Draw(random).followers(curved=True).lead("revenue", "linear")


def convex_leader(random: Random) -> Game:
    return Draw(random).followers().lead("convex")


def nonconvex_leader(random: Random) -> Game:
    return Draw(random).followers().lead("any")


def integer_leader(random: Random) -> Game:
    draw = Draw(random).followers()
    for name in draw.game.owned_by(LEADER)[: random.randint(1, 2)]:
        draw.change(name, lower=0, upper=random.randint(1, 3), integer=True)
    return draw.lead()


def coupling_rows(random: Random) -> Game:
    draw = Draw(random).followers()
    for _ in range(random.randint(1, 2)):
        draw.row(LEADER, draw.mix(draw.prices + draw.replies))
    return draw.lead()


def nash(random: Random) -> Game:
    """Two followers see each other in their costs, in their rows, or in both."""
    draw = Draw(random)
    sides = [
        draw.follower(size, size - 1, random.randint(0, 1)) for size in (random.randint(1, 2), 1)
    ]
    for name, own, other in zip(draw.game.followers, sides, sides[::-1], strict=True):
        if random.random() < 0.8:
            draw.game.costs[name] += draw.mix(own, 2) * draw.mix(other, 2)
        if random.random() < 0.4:
            draw.row(name, draw.mix(own) + draw.mix(other))
    return draw.lead()


def shared_variables(random: Random) -> Game:
    draw = Draw(random)
    first, second = (draw.follower(size, size - 1, random.randint(0, 1)) for size in (2, 1))
    game, (name,) = draw.game, first[0].names
    draw.change(name, owners=tuple(game.followers))
    alike = Polynomial(
        {key: value for key, value in game.costs["follower0"].items() if name in key}
    )
    game.costs["follower1"] += alike if random.random() < 0.6 else draw.mix(draw.prices) * first[0]
    if random.random() < 0.5:
        draw.row("follower1", draw.mix([first[0], *second]))
    return draw.lead()


def dual_prices(random: Random) -> Game:
    """The dual value of a general row enters the leader's cost, and often a row."""
    draw = Draw(random)
    own = draw.follower(random.randint(1, 3), random.randint(1, 2), random.randint(0, 1))
    game, dual = draw.lead(), symbol("dual")
    game.rows[0] = game.rows[0]._replace(dual="dual")
    game.costs[LEADER] += dual * random.choice((1, -1, dual, draw.mix(own), draw.mix(draw.prices)))
    if random.random() < 0.5:
        draw.row(LEADER, draw.mix([dual]) + random.choice((0, draw.mix(draw.prices + own))))
    return game


def missing_bounds(random: Random) -> Game:
    draw = Draw(random).followers()
    for name in draw.game.variables:
        draw.change(name, **random.choice(({}, {"upper": inf}, {"lower": -inf, "upper": inf})))
    if random.random() < 0.3:
        draw.row(LEADER, draw.mix(draw.prices + draw.replies))
    return draw.lead()


def quadratic_rows(random: Random) -> Game:
    """A row of the leader has a square or a product."""
    draw = Draw(random).followers()
    factor = random.choice([draw.prices[0], draw.prices[0], draw.replies[0]])
    other = random.choice((factor, draw.mix(draw.replies), draw.mix(draw.prices + draw.replies)))
    draw.row(LEADER, factor * other + draw.mix(draw.prices + draw.replies))
    (draw.game.scanned,) = factor.names
    return draw.lead()


def products_in_rows(random: Random) -> Game:
    """The leader moves a coefficient of a follower's row, as a price does in a budget."""
    draw = Draw(random)
    own = draw.follower(random.randint(1, 2), random.randint(0, 1), random.randint(0, 1))
    is_whole = random.random() < 0.4
    draw.change("x0", lower=0, upper=random.randint(1, 3), integer=is_whole)
    draw.game.scanned = None if is_whole else "x0"
    coefficient = draw.prices[0] + random.choice((1, Fraction(1, 2), 0 if is_whole else 2))
    draw.row("follower0", random.choice((1, -1)) * coefficient * own[0] + total(own[1:]))
    return draw.lead()


GENERAL = (
    linear_followers,
    convex_followers,
    convex_leader,
    nonconvex_leader,
    integer_leader,
    coupling_rows,
    nash,
    shared_variables,
    dual_prices,
    missing_bounds,
    quadratic_rows,
    products_in_rows,
)
