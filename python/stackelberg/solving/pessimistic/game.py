"""A two-level quadratic model with independent followers, as polynomials."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import UnsupportedError
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.obstacles import obstacle_of
from stackelberg.lowering.polynomials import NotQuadraticError, Polynomial, cost_of, row_of
from stackelberg.solving.pessimistic.stakes import COST, Stake

_FLAT = 1e-9  # the least eigenvalue of a strictly convex cost, once its diagonal is 1
_MOST_DENSE = 2000


class Row(NamedTuple):
    """lower <= terms <= upper"""

    terms: Polynomial
    lower: float
    upper: float


class Game:
    """Player 0 leads. A follower's cost has only the terms that it can change."""

    def __init__(self, lowered: Lowered) -> None:
        if obstacle := obstacle_of(lowered):
            raise _refusal(obstacle)
        self.arrays = arrays = lowered.arrays
        self.columns: list[list[int]] = arrays["variables"]
        self.owners = {column: at for at, own in enumerate(self.columns) for column in own}
        players = range(len(self.columns))
        try:
            self.costs = [cost_of(lowered, 0)]
            self.costs += [self.part(cost_of(lowered, player), player) for player in players[1:]]
            self.rows = [[self._row(lowered, row) for row in lowered.rows_of(at)] for at in players]
        except NotQuadraticError:
            raise _refusal("a formula has a term of a higher degree") from None
        self._check_independence(lowered)
        self._jumpers = {
            player
            for player in players[1:]
            if self.is_priced(player)
            or any(
                len(key) == 2 for row in self.rows[player] for key in self.part(row.terms, player)
            )
        }
        self.may_tie = {player for player in players[1:] if not self._is_strictly_convex(player)}

    def _row(self, lowered: Lowered, row: int) -> Row:
        return Row(
            row_of(lowered, row), self.arrays["row_lower"][row], self.arrays["row_upper"][row]
        )

    def _check_independence(self, lowered: Lowered) -> None:
        for player in range(1, len(self.columns)):
            formulas = [self.costs[player], *(row.terms for row in self.rows[player])]
            used = {column for terms in formulas for key in terms for column in key}
            for column in sorted(used.union(self.columns[player])):
                if (owner := self.owners[column]) not in (0, player):
                    one, other = lowered.players[player].name, lowered.players[owner].name
                    raise _refusal(f'the reply of "{one}" depends on that of "{other}"')

    def part(self, terms: Polynomial, player: int) -> Polynomial:
        """The terms with a variable of this player."""
        owners = self.owners
        return {key: by for key, by in terms.items() if any(owners[at] == player for at in key)}

    def harm(self, stake: Stake) -> Polynomial:
        """What the leader wants low."""
        terms = self.costs[0] if stake == COST else self.rows[0][stake.row].terms
        return {key: stake.sign * weight for key, weight in terms.items()}

    def parts_by_follower(self, terms: Polynomial) -> dict[int, Polynomial]:
        """`part` for each follower who has one, and who may have a tie."""
        parts: dict[int, Polynomial] = defaultdict(dict)
        for key, weight in terms.items():
            for owner in {self.owners[column] for column in key} & self.may_tie:
                parts[owner][key] = weight
        return dict(sorted(parts.items()))

    def is_priced(self, player: int) -> bool:
        """Whether the leader sets a coefficient of its cost."""
        return any(self.owners[column] == 0 for key in self.costs[player] for column in key)

    def may_jump(self, player: int) -> bool:
        """Whether its reply can jump as the leader moves: it has prices in its cost or rows."""
        return player in self._jumpers

    def slopes(
        self, player: int, terms: Polynomial, point: NDArray[np.float64]
    ) -> Iterator[tuple[int, float]]:
        """Each term's slope in each of this player's variables."""
        for key, weight in terms.items():
            for at, column in enumerate(key):
                if self.owners[column] == player:
                    yield column, weight * (point[key[1 - at]] if key[1:] else 1.0)

    def exchange_rate(self, player: int, harm: Polynomial, point: NDArray[np.float64]) -> float:
        """How much of its cost is as large as a unit of the harm, where prices act on it."""
        cost, sizes = self.costs[player], []
        for terms in cost, harm:
            sizes.append(defaultdict[int, float](float))
            for column, slope in self.slopes(player, terms, point):
                sizes[-1][column] += abs(slope)
        costs, harms = sizes
        priced = {column for key in cost if len(key) == 2 for column in key}
        choices = priced & harms.keys(), harms.keys(), costs.keys()
        size = next(filter(None, (_largest(costs, each) for each in choices)), 1.0)
        return size / next(filter(None, (_largest(harms, each) for each in choices)), size)

    def is_straight(self, key: tuple[int, ...]) -> bool:
        """Whether the term is linear in the followers' variables."""
        return sum(self.owners[column] != 0 for column in key) < 2

    def _is_strictly_convex(self, player: int) -> bool:
        places = {column: at for at, column in enumerate(self.columns[player])}
        squares = {key: by for key, by in self.costs[player].items() if not self.is_straight(key)}
        if len(places) > _MOST_DENSE or any(squares.get((at, at), 0.0) <= 0 for at in places):
            return False
        matrix = np.zeros((len(places), len(places)))
        for (one, other), weight in squares.items():
            matrix[places[one], places[other]] = weight / 2
        matrix += matrix.T
        scale = 1 / np.sqrt(matrix.diagonal())
        return bool(np.linalg.eigvalsh(matrix * np.outer(scale, scale)).min(initial=1.0) > _FLAT)


def _largest(sizes: Mapping[int, float], columns: Iterable[int]) -> float:
    return max((sizes.get(column, 0.0) for column in columns), default=0.0)


def _refusal(obstacle: str) -> UnsupportedError:
    return UnsupportedError(
        "A solve with pessimistic ties needs a linear or quadratic model with independent, "
        f'continuous followers, and {obstacle}. respond(model, plan, ties="pessimistic") still '
        "shows the worst reply to one plan."
    )
