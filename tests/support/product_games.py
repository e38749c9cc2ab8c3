"""Tiny seeded games with products, on two or three levels, and their answers by trying every point.

A name in capitals is integer. Two continuous variables keep enumeration exact. The leader's "t" is
scanned: between two values at which a row becomes tight or a follower indifferent, no reply
changes. A bottom player's "u" lies between whole numbers, so whole values of it are enough.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, pairwise, product
from math import inf, prod
from random import Random

import stackelberg as sb

Polynomial = dict[tuple[str, ...], int]
Values = dict[str, int | Fraction]

# Each follower with its parent, and each variable with its owners. The leader is "l".
SHAPES = {
    "one_follower": ("al", {"X": "l", "W": "l", "Y": "a", "Z": "a"}),
    "nash": ("al bl", {"X": "l", "Y": "a", "Z": "b", "V": "b"}),
    "shared": ("al bl", {"X": "l", "Y": "a", "Z": "b", "S": "ab"}),
    "mixed": ("al", {"X": "l", "Y": "a", "Z": "a", "u": "a"}),
    "price": ("al", {"t": "l", "Y": "a", "Z": "a"}),
    "price_nash": ("al bl", {"t": "l", "Y": "a", "Z": "b"}),
    "continuous_bottom": ("ml am", {"X": "l", "Y": "m", "Z": "m", "u": "a"}),
    "chain": ("ml am", {"X": "l", "Y": "m", "Z": "a", "V": "a"}),
    "mixed_bottom": ("ml am", {"X": "l", "Y": "m", "Z": "a", "u": "a"}),
    "bottom_nash": ("ml am bm", {"X": "l", "Y": "m", "Z": "a", "V": "b"}),
    "bottom_shared": ("ml am bm", {"X": "l", "Y": "m", "Z": "a", "S": "ab"}),
    "uncle": ("ml bl am", {"X": "l", "Y": "m", "Z": "a", "V": "b"}),
    "price_chain": ("ml am", {"t": "l", "Y": "m", "Z": "a"}),
}


@dataclass(frozen=True)
class Game:
    parents: dict[str, str]
    owners: dict[str, str]
    bounds: dict[str, tuple[int, int]]
    bound_by_rows: frozenset[str]  # these state their upper bound as a row of each owner
    costs: dict[str, Polynomial]
    rows: dict[str, list[Polynomial]]  # each is at most zero

    def family(self, head: str) -> list[str]:
        below = (each for each, parent in self.parents.items() if parent == head)
        return [head, *(member for each in below for member in self.family(each))]

    def moved_by(self, head: str) -> list[str]:
        return [name for name, owners in self.owners.items() if set(owners) & {*self.family(head)}]


def product_game(shape: str, seed: int, *, products: bool = True) -> Game:
    """Most rows hold at one hidden point, so that most games have a feasible one."""
    random = Random(f"{shape} {seed}")
    pairs, owners = SHAPES[shape]
    parents = {pair[0]: pair[1] for pair in pairs.split()}
    lows = {name: random.choice([0, 0, 0, -1, 2]) for name in owners}
    bounds = {name: (low, low + random.choice([1, 1, 2, 3])) for name, low in lows.items()}
    hidden: Values = {name: random.randint(*ends) for name, ends in bounds.items()}

    def polynomial(names: list[str], most_products: int) -> Polynomial:
        terms = {(name,): random.randint(-5, 5) for name in names if random.random() < 0.8}
        for _ in range(random.randint(0, most_products) if products else 0):
            whole = random.choice([name for name in names if name.isupper()])
            terms[whole, random.choice(names)] = random.randint(-3, 3)
        return terms

    def row(player: str) -> Polynomial:
        terms = polynomial([name for name in owners if name != "u"], 1)
        if player in owners.get("u", "") and random.random() < 0.7:
            terms["u",] = random.choice([-1, 1])
        return terms | {(): -int(value_of(terms, hidden)) - random.randint(0, 4)}

    players = ["l", *parents]
    counts = {each: random.choice([0, 0, 1] if each == "l" else [0, 1, 1, 2]) for each in players}
    return Game(
        parents,
        owners,
        bounds,
        frozenset(name for name in owners if random.random() < 0.25),
        {player: polynomial(list(owners), 4) for player in players},
        {player: [row(player) for _ in range(count)] for player, count in counts.items()},
    )


def model_of(game: Game) -> sb.Model:
    model = sb.Model()
    players = {"l": model.leader("l")}
    for name, parent in game.parents.items():
        players[name] = players[parent].follower(name)
    variables = {}
    for name, owners in game.owners.items():
        lower, upper = game.bounds[name]
        domain = lower, inf if name in game.bound_by_rows else upper
        if len(owners) == 1:
            variables[name] = players[owners].variable(name, *domain, integer=name.isupper())
        else:
            sharers = [players[owner] for owner in owners]
            variables[name] = model.shared_variable(name, sharers, *domain, integer=True)
        for owner in game.owners[name] if name in game.bound_by_rows else ():
            players[owner].subject_to(variables[name] <= upper)
    nothing = 0 * next(iter(variables.values()))
    for name, player in players.items():
        player.minimize(nothing + value_of(game.costs[name], variables))
        for row in game.rows[name]:
            player.subject_to(nothing + value_of(row, variables) <= 0)
    return model


def value_of(polynomial: Polynomial, values):
    return sum(
        weight * prod(values[name] for name in names) for names, weight in polynomial.items()
    )


def grid(game: Game, names: list[str], rest: Values) -> Iterator[Values]:
    ranges = (range(game.bounds[name][0], game.bounds[name][1] + 1) for name in names)
    return (rest | dict(zip(names, values, strict=True)) for values in product(*ranges))


class Enumeration:
    def __init__(self, game: Game) -> None:
        self._game = game
        self._least: dict[tuple, Fraction | float] = {}
        self._whole = [name for name in game.owners if name != "t"]

    def is_available(self, player: str, point: Values) -> bool:
        """Whether the player's rows hold, and all below it are content."""
        game = self._game
        return all(value_of(row, point) <= 0 for row in game.rows[player]) and all(
            self.is_available(each, point)
            and value_of(game.costs[each], point) == self._least_cost(each, point)
            for each, parent in game.parents.items()
            if parent == player
        )

    def _least_cost(self, player: str, point: Values) -> Fraction | float:
        moved = self._game.moved_by(player)
        key = player, *(point[name] for name in self._game.owners if name not in moved)
        if key not in self._least:
            self._least[key] = min(
                value_of(self._game.costs[player], each)
                for each in grid(self._game, moved, point)
                if self.is_available(player, each)
            )
        return self._least[key]

    def equilibria(self, scanned: Values) -> list[Values]:
        points = grid(self._game, self._whole, scanned)
        return [point for point in points if self.is_available("l", point)]

    def best(self) -> Fraction | float:
        """The leader's least cost, which may only be approached. Infinite without equilibria."""
        cost = self._game.costs["l"]
        if "t" not in self._game.owners:
            return min((value_of(cost, point) for point in self.equilibria({})), default=inf)
        breaks = self._breaks()
        pieces = [*zip(breaks, breaks, strict=True), *pairwise(breaks)]
        costs = (
            value_of(cost, point | {"t": end})
            for ends in pieces
            for point in self.equilibria({"t": sum(ends) / 2})
            for end in ends
        )
        return min(costs, default=inf)

    def _breaks(self) -> list[Fraction]:
        game = self._game

        def lines(polynomial: Polynomial) -> set[tuple[int, int]]:
            points = grid(game, self._whole, {})
            return {tuple(value_of(polynomial, at | {"t": t}) for t in (0, 1)) for at in points}

        crossing = {line for rows in game.rows.values() for row in rows for line in lines(row)}
        for follower in game.parents:
            pairs = combinations(lines(game.costs[follower]), 2)
            crossing |= {(one[0] - other[0], one[1] - other[1]) for one, other in pairs}
        roots = {Fraction(first, first - second) for first, second in crossing if first != second}
        lower, upper = map(Fraction, game.bounds["t"])
        return sorted({lower, upper} | {root for root in roots if lower < root < upper})


def check_game(game: Game, method: sb.Exact | str = "exact") -> sb.Result:
    """Asserts that the result claims nothing false."""
    best = Enumeration(game).best()
    result = sb.solve(model_of(game), method, threads=1, time_limit=10)
    margin = 1e-5 * max(1, abs(best)) if best < inf else 0
    assert result.status != "unbounded"
    assert result.status != "infeasible" or best == inf
    assert result.bound is None or result.bound <= best + margin
    assert not result or result.objective >= best - margin
    assert result.status != "optimal" or result.objective <= best + margin
    return result
