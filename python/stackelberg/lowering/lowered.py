"""A model as arrays, with the names that lead back from them. It never refers to the model."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg.lowering.fuzziness import Fuzziness
from stackelberg.lowering.tape import NO_NODE, columns_under
from stackelberg.modeling.labels import Labels, labels_in, presented
from stackelberg.modeling.names import name_at


class LoweredPlayer(NamedTuple):
    """A player. Others refer to it by its place in `Lowered.players`."""

    name: str
    parent: int  # -1 for the leader
    level: int  # 1 for the leader
    sign: float  # its objective is `sign` times its cost: -1 for a maximiser
    columns: list[int]  # the variables that it chooses, alone or with others, and its dual values


class LoweredVariable(NamedTuple):
    """A variable, or an array of them in consecutive columns."""

    name: str
    first_column: int
    shape: tuple[int, ...]
    owners: tuple[int, ...]
    integer: bool
    dual_of: str | None = None  # the constraint of its owner whose dual value it holds

    @property
    def columns(self) -> slice:
        """Its part of a point."""
        return slice(self.first_column, self.first_column + math.prod(self.shape))


class RowSource(NamedTuple):
    """The element of a constraint that a row came from."""

    name: str
    shape: tuple[int, ...]
    offset: int
    is_auxiliary: bool = False


class RowLink(NamedTuple):
    """The link of a comparison that a row stands for."""

    link: int = 0
    sign: float = 1.0  # how far the row's bounds rise with the side on the link's right


@dataclass(frozen=True, eq=False, repr=False)
class Lowered:
    """What solving and reporting need of a model at one set of parameter values."""

    arrays: dict[str, Any]  # the arguments of `_core.Problem`
    players: list[LoweredPlayer]
    variables: list[LoweredVariable]
    row_sources: list[RowSource]
    parameters: dict[str, NDArray[np.float64]]  # with the overrides applied
    fuzziness: Fuzziness | None = None
    expected: "Lowered | None" = None  # a fuzzy model with each number at its expected value
    row_links: dict[int, RowLink] = field(default_factory=dict)  # where it is not the default

    @cached_property
    def problem(self) -> _core.Problem:
        """The core's own copy."""
        return _core.Problem(**self.arrays)

    @property
    def column_count(self) -> int:
        """The number of scalar variables that the model declares. Auxiliary ones follow them."""
        return self.variables[-1].columns.stop  # type: ignore[no-any-return]

    @property
    def as_written(self) -> "Lowered":
        """The model's own rows and columns, with fuzzy numbers at their expected values."""
        return self if self.expected is None else self.expected

    def completed(self, point: NDArray[np.float64]) -> NDArray[np.float64]:
        """The point for the core, with each auxiliary variable at the least that it can be."""
        if self.fuzziness is None:
            return point
        return np.append(point[: self.column_count], self.fuzziness.auxiliary_values(point))

    def declared_columns(self, columns: Iterable[int]) -> list[int]:
        """These columns without the auxiliary ones."""
        count = self.column_count
        return [column for column in columns if column < count]

    def stated_rows(self, rows: Iterable[int]) -> list[int]:
        """One of these rows for each element of a constraint that a player states."""
        by_source = {(self.row_player(row), self.row_sources[row]): row for row in rows}
        return [row for (_, source), row in by_source.items() if not source.is_auxiliary]

    @property
    def level_count(self) -> int:
        """1 for a leader alone."""
        return max(player.level for player in self.players)

    @property
    def row_count(self) -> int:
        """The number of scalar constraints."""
        return len(self.row_sources)

    def variable_at(self, column: int) -> LoweredVariable:
        """The variable that holds this column."""
        after = bisect_right(self.variables, column, key=lambda variable: variable.first_column)
        return self.variables[after - 1]

    def column_name(self, column: int) -> str:
        """Such as `x` or `x[2]`."""
        variable = self.variable_at(column)
        return name_at(variable.name, variable.shape, column - variable.first_column)

    def row_name(self, row: int) -> str:
        """Such as `demand`, `demand[2]` or `shop_1`. Two players may use the same name."""
        return name_at(*self.row_sources[row][:3])

    def row_player(self, row: int) -> int:
        """The player whom this row binds."""
        return int(self.arrays["row_players"][row])

    def objective_place(self, player: int) -> str:
        """The objective, as messages name it."""
        return objective_place(self.players[player].name)

    def row_place(self, row: int) -> str:
        """The row with its player, as messages name it."""
        return row_place(self.row_sources[row], self.players[self.row_player(row)].name)

    @property
    def is_linear(self) -> bool:
        """Whether every objective and constraint is linear, and no variable holds a dual value."""
        return not (self.arrays["tape"][0] or self.arrays.get("duals"))

    @property
    def dual_variables(self) -> list[LoweredVariable]:
        """Those that hold dual values. In the arrays, no player owns their columns."""
        return [each for each in self.variables if each.dual_of and 0 not in each.shape]

    @property
    def first_nonlinear_place(self) -> str | None:
        """Such as `the objective of "shop"`; None for a linear model."""
        for nodes, place in ("cost_nodes", self.objective_place), ("row_nodes", self.row_place):
            for number, node in enumerate(self.arrays[nodes]):
                if node != NO_NODE:
                    return place(number)
        return None

    @property
    def integer_followers(self) -> list[int]:
        """The followers who choose an integer variable."""
        integers = (each for each in self.variables if each.integer and 0 not in each.shape)
        return sorted({owner for variable in integers for owner in variable.owners} - {0})

    @cached_property
    def has_linear_replies(self) -> bool:
        """Whether only linear programs, and no searches, may stand for the followers' replies."""
        if self.is_linear or not self.integer_followers:
            return self.is_linear
        smooth = _core.without_kinks(self.problem) or self.problem
        return _core.survey_products(smooth).fault == _core.ProductFault.none

    @cached_property
    def mentions(self) -> list[set[tuple[int, ...]]]:
        """For each player, the owners of each variable in its formulas that it does not own."""
        owners = [each.owners for each in self.variables for _ in range(math.prod(each.shape))]
        mentions = []
        for number, player in enumerate(self.players):
            rows = self.rows_of(number)
            columns = self.cost_columns(number) | self.row_columns(rows.start, rows.stop)
            others = self.declared_columns(columns.difference(player.columns))
            mentions.append({owners[column] for column in others})
        return mentions

    def rows_of(self, player: int) -> range:
        """The rows that bind this player."""
        players = self.arrays["row_players"]
        return range(bisect_left(players, player), bisect_right(players, player))

    def cost_columns(self, player: int) -> set[int]:
        """The variables in this player's objective."""
        return self._columns_in("costs", "cost_nodes", player, player + 1)

    def row_columns(self, first: int, end: int) -> set[int]:
        """The variables in these rows."""
        return self._columns_in("rows", "row_nodes", first, end)

    def _columns_in(self, rows: str, nodes: str, first: int, end: int) -> set[int]:
        starts, columns, _ = self.arrays[rows]
        nonlinear = columns_under(self.arrays["tape"], self.arrays[nodes][first:end])
        return nonlinear.union(columns[starts[first] : starts[end]].tolist())

    def values_at(self, point: NDArray[np.float64]) -> dict[str, Any]:
        """A point by name: a float for each scalar, and a new array, dict or Series for others."""
        numbers = point.tolist()
        return {
            variable.name: presented(point[variable.columns], variable.shape)
            if variable.shape
            else numbers[variable.first_column]
            for variable in self.variables
        }

    def arrays_at(self, point: NDArray[np.float64]) -> dict[str, Any]:
        """A point by name, as views of it."""
        return {each.name: point[each.columns].reshape(each.shape) for each in self.variables}

    @cached_property
    def labels(self) -> dict[str, Labels]:
        """Those of the variables that have any."""
        return {each.name: labels for each in self.variables if (labels := labels_in(each.shape))}

    def names_only(self) -> "Lowered":
        """Leaves the matrices behind, so that many results are cheap to keep and to send."""
        return Lowered({}, self.players, self.variables, [], self.parameters)

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "problem"}


def objective_place(player: str) -> str:
    """How messages name an objective."""
    return f'the objective of "{player}"'


def row_place(source: RowSource, player: str) -> str:
    """How messages name a row."""
    return f'constraint "{name_at(*source[:3])}" of "{player}"'
