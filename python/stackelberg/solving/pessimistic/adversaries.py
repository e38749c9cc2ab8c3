"""Optimistic models that stand for the pessimistic one, with an adversary for each stake.

An adversary is a copy of a follower, and the stake is counted on the copy's variables.

- A *tied* one does the most harm among the replies that cost the follower no more than its own
  (Zeng 2020). It keeps every quantity that a price multiplies, so its rows stay linear. The model
  is exact for followers without prices, and otherwise gives a bound.
- A *spiteful* one minimises the follower's cost less a small multiple of the harm (Molodtsov 1976).
  Its reply does at least the harm of any best reply, so the model gives a safe plan.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg.lowering.polynomials import Polynomial
from stackelberg.modeling import Comparison, Model, Player
from stackelberg.modeling.expressions import WeightedSum
from stackelberg.solving.pessimistic.game import Game, Row
from stackelberg.solving.pessimistic.stakes import COST, Stake


class Spite(NamedTuple):
    """The harm counts `margin` times as much as the follower's cost, by their sizes at `point`."""

    margin: float
    point: NDArray[np.float64]


def can_be_tied(game: Game, stake: Stake) -> bool:
    """Whether a tied adversary could do anything to this stake."""
    parts = game.parts_by_follower(game.harm(stake))
    return any(_movable(game, player, part) for player, part in parts.items())


def is_exact(game: Game, stakes: Collection[Stake]) -> bool:
    """Whether tied adversaries can do all that the followers could do to these stakes."""
    parts = (each for stake in stakes for each in game.parts_by_follower(game.harm(stake)).items())
    return all(
        _movable(game, player, part) == part and not game.may_jump(player) for player, part in parts
    )


def guarded_model(game: Game, stakes: Collection[Stake], spite: Spite | None = None) -> Model:
    """Its first columns are the game's. With `spite`, followers with prices get spiteful copies."""
    builder = _Builder(game, spite)
    guarded = {stake: builder.guard(stake) for stake in sorted(stakes)}
    return builder.finish(guarded)


def _movable(game: Game, player: int, part: Polynomial) -> Polynomial:
    """The terms of a harm that a tied adversary may change."""
    most = 1 if game.is_priced(player) else 2
    return {key: by for key, by in part.items() if len(key) <= most and game.is_straight(key)}


class _Builder:
    def __init__(self, game: Game, spite: Spite | None) -> None:
        self._game, self._spite, self._model = game, spite, Model()
        leader = self._model.leader()
        self._players = [leader, *(leader.follower(f"f{at}") for at in range(1, len(game.costs)))]
        self._costs = list(game.costs)
        self._variables: list[Any] = []
        self._integers = frozenset(game.arrays["integer"])
        for column in range(len(game.owners)):
            self._add_variable(self._players[game.owners[column]], column)

    def guard(self, stake: Stake) -> Polynomial:
        """Adds the stake's adversaries, and returns its harm on their variables."""
        game, harm = self._game, self._game.harm(stake)
        for player, part in game.parts_by_follower(harm).items():
            if self._spite and (game.may_jump(player) or _movable(game, player, part) != part):
                moved = {key: by for key, by in part.items() if game.is_straight(key)}
                cost = self._spiteful_cost(player, moved, self._spite)
                if stake == COST:  # The follower itself turns spiteful, which saves a copy.
                    self._costs[player] = cost
                    continue
                copy = self._add_copy(player, cost, [])
            elif moved := _movable(game, player, part):
                copy = self._add_copy(player, _scaled(moved, -1.0), self._kept(player, part, moved))
            else:
                continue
            for key in moved:
                del harm[key]
            harm |= _renamed(moved, copy)
        return harm

    def finish(self, guarded: Mapping[Stake, Polynomial]) -> Model:
        """States the players' own objectives and rows."""
        self._costs[0] = guarded.get(COST, self._costs[0])
        for player, cost, rows in zip(self._players, self._costs, self._game.rows, strict=True):
            self._state(player, cost, rows)
        for stake, harm in guarded.items():
            if stake != COST:
                self._players[0].subject_to(self._formula(harm) <= stake.limit)
        return self._model

    def _spiteful_cost(self, player: int, harm: Polynomial, spite: Spite) -> Polynomial:
        cost = self._game.costs[player]
        weight = spite.margin * self._game.exchange_rate(player, harm, spite.point)
        return cost | {key: cost.get(key, 0.0) - weight * by for key, by in harm.items()}

    def _kept(self, player: int, part: Polynomial, moved: Polynomial) -> list[Row]:
        """Sums of its variables, and how far a tied adversary may change them."""
        cost = self._game.costs[player]
        held = {key: weight for key, weight in part.items() if key not in moved}
        sums = [*self._partners(player, cost), *self._partners(player, held)]
        distinct = {_direction(terms): terms for terms in sums}.values()
        plain: Polynomial = {key: weight for key, weight in cost.items() if len(key) == 1}
        return [Row(terms, 0.0, 0.0) for terms in distinct] + [Row(plain, -math.inf, 0.0)]

    def _partners(self, player: int, terms: Polynomial) -> list[Polynomial]:
        """For each variable in a product, the sum of this player's that it is multiplied by."""
        sums: dict[int, Polynomial] = defaultdict(lambda: defaultdict(float))
        for key, weight in terms.items():
            for column, partner in (key, key[::-1]) if len(key) == 2 else ():
                if self._game.owners[column] == player:
                    sums[partner][(column,)] += weight
        return list(sums.values())

    def _add_copy(self, player: int, cost: Polynomial, kept: list[Row]) -> dict[int, int]:
        """Returns the copy's columns by the follower's."""
        adversary = self._players[0].follower(f"a{len(self._model.players)}")
        copy = {at: self._add_variable(adversary, at) for at in self._game.columns[player]}
        rows = [row._replace(terms=_renamed(row.terms, copy)) for row in self._game.rows[player]]
        for row in kept:
            rows.append(row._replace(terms=_renamed(row.terms, copy) | _scaled(row.terms, -1.0)))
        self._state(adversary, _renamed(cost, copy), rows)
        return copy

    def _add_variable(self, player: Player, like: int) -> int:
        lower, upper = (float(self._game.arrays[end][like]) for end in ("lower", "upper"))
        name, is_integer = f"v{len(self._variables)}", like in self._integers
        self._variables.append(player.variable(name, lower, upper, integer=is_integer))
        return len(self._variables) - 1

    def _state(self, player: Player, cost: Polynomial, rows: list[Row]) -> None:
        player.minimize(self._formula(cost))
        for terms, lower, upper in rows:
            if terms:
                player.subject_to(Comparison("<=", (lower, self._formula(terms), upper)))

    def _formula(self, terms: Polynomial) -> Any:
        factors = ([self._variables[column] for column in key] or [1.0] for key in terms)
        operands = tuple(each[0] * each[1] if each[1:] else each[0] for each in factors)
        return WeightedSum("weighted_sum", operands, np.array(list(terms.values())))


def _renamed(terms: Polynomial, columns: Mapping[int, int]) -> Polynomial:
    return {tuple(sorted(columns.get(at, at) for at in key)): by for key, by in terms.items()}


def _scaled(terms: Polynomial, factor: float) -> Polynomial:
    return {key: factor * weight for key, weight in terms.items()}


def _direction(terms: Polynomial) -> frozenset[tuple[tuple[int, ...], float]]:
    """The same for sums that are multiples of each other."""
    return frozenset((key, weight / terms[min(terms)]) for key, weight in terms.items())
