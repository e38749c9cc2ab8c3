"""A linear model of scalar variables as arrays, which is how files and tables give large ones.

It can be lowered as it is. The players, variables and formulas of its model are made only if
somebody asks for them.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.modeling.constraints import Comparison
from stackelberg.modeling.expressions import Expression, WeightedSum
from stackelberg.modeling.linear_maps import Indices, Numbers, Terms
from stackelberg.modeling.names import check_name


@dataclass(frozen=True)
class Players:
    """The leader is first, and each comes before its followers."""

    names: list[str]
    parents: list[int]  # -1 for the leader
    maximizes: NDArray[np.bool_]
    objectives: Terms
    constants: Numbers


@dataclass(frozen=True)
class Variables:
    """Each has a value between its bounds."""

    names: list[str]
    owners: Indices
    lower: Numbers
    upper: Numbers
    integer: NDArray[np.bool_]


@dataclass(frozen=True)
class Rows:
    """In the order of their players. Each has a finite limit, and its limits do not cross."""

    names: list[str]
    players: Indices
    terms: Terms
    lower: Numbers
    upper: Numbers


@dataclass(frozen=True)
class Blueprint:
    """Names differ where they must in a model. Terms are merged, and their places are columns."""

    players: Players
    variables: Variables
    rows: Rows

    def __post_init__(self) -> None:
        for kind, names in (
            ("player", self.players.names),
            ("variable", self.variables.names),
            ("constraint", self.rows.names),
        ):
            if not "".join(names).isascii():
                for name in names:
                    check_name(name, kind)

    def has_overflowed(self) -> bool:
        """Whether a limit is NaN, or an infinity that nothing can meet."""
        return not ((self.rows.lower < math.inf) & (self.rows.upper > -math.inf)).all()

    def state_in(self, model: Any) -> None:
        """Adds it all to an empty model."""
        players: list[Any] = []
        for name, parent in zip(self.players.names, self.players.parents, strict=True):
            players.append(players[parent].follower(name) if players else model.leader(name))
        variables = np.fromiter(self._declared(players), object, len(self.variables.names))
        objectives = _sums(self.players.objectives, len(players), variables)
        senses, constants = self.players.maximizes.tolist(), self.players.constants.tolist()
        for player, total, maximizes, constant in zip(
            players, objectives, senses, constants, strict=True
        ):
            (player.maximize if maximizes else player.minimize)(
                total + constant if constant else total
            )
        rows = self.rows
        sums = _sums(rows.terms, len(rows.names), variables)
        comparisons = map(_within, sums, rows.lower.tolist(), rows.upper.tolist())
        for name, player, comparison in zip(
            rows.names, rows.players.tolist(), comparisons, strict=True
        ):
            players[player].constraint(name, comparison)

    def _declared(self, players: list[Any]) -> Iterator[Any]:
        each = self.variables
        columns = (
            column.tolist() for column in (each.owners, each.lower, each.upper, each.integer)
        )
        for name, owner, lower, upper, integer in zip(each.names, *columns, strict=True):
            yield players[owner].variable(name, lower, upper, integer=integer)


def _sums(terms: Terms, count: int, variables: NDArray[Any]) -> Iterator[Expression]:
    operands = tuple(variables[terms.places].tolist())
    for span in itertools.starmap(slice, itertools.pairwise(terms.starts(count).tolist())):
        yield WeightedSum("weighted_sum", operands[span], terms.weights[span], terms.places[span])


def _within(total: Expression, lower: float, upper: float) -> Comparison:
    if lower == upper:
        return Comparison("==", (total, upper))
    if upper == math.inf:
        return Comparison(">=", (total, lower))
    return Comparison("<=", (total, upper) if lower == -math.inf else (lower, total, upper))
