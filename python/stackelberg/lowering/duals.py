"""Dual values in terms of rows, and the models that cannot have them."""

from collections.abc import Iterator
from typing import NamedTuple

from stackelberg._wording import listed, quoted
from stackelberg.errors import ModelError, UnsupportedError
from stackelberg.lowering.lowered import Lowered, RowLink
from stackelberg.lowering.obstacles import obstacle_of
from stackelberg.modeling import Constraint, Model
from stackelberg.modeling.right_sides import link_signs


class Share(NamedTuple):
    """A dual value sums weight x the rate of its owner's cost as both bounds of the row rise."""

    element: int  # of the constraint; for the core, the column that holds the value
    row: int
    weight: float


class Shares:
    """Relates one player's constraints to its rows."""

    def __init__(self, lowered: Lowered, player: int) -> None:
        self._lowered, self._sign = lowered, lowered.players[player].sign
        self._columns = frozenset(lowered.arrays["variables"][player])
        self._rows: dict[str, list[int]] = {}
        for row in lowered.rows_of(player):
            if not (source := lowered.row_sources[row]).is_auxiliary:
                self._rows.setdefault(source.name, []).append(row)

    def knows(self, constraint: Constraint) -> bool:
        """Whether the player had a constraint of this name and shape."""
        if rows := self._rows.get(constraint.name):
            return self._lowered.row_sources[rows[0]].shape == constraint.shape
        return not constraint.comparisons

    def of(self, constraint: Constraint) -> Iterator[Share]:
        """A chain or a fuzzy equality may have several for one element."""
        signs = [link_signs(each, self._columns) for each in constraint.comparisons]
        for row in self._rows.get(constraint.name, ()):
            element = self._lowered.row_sources[row].offset
            link, sign = self._lowered.row_links.get(row, RowLink())
            yield Share(element, row, self._sign * sign * signs[element][link])


def declared_shares(model: Model, lowered: Lowered) -> list[Share]:
    """Those of the model's dual variables, by column."""
    variables = lowered.dual_variables
    by_owner = {owner: Shares(lowered, owner) for owner in {each.owners[0] for each in variables}}
    shares = []
    for variable in variables:
        owner = variable.owners[0]
        constraint = model.players[lowered.players[owner].name].constraints[str(variable.dual_of)]
        for element, row, weight in by_owner[owner].of(constraint):
            shares.append(Share(variable.first_column + element, row, weight))
    return shares


def check_duals(lowered: Lowered) -> None:
    """Refuses dual variables that do not exist, or that the wrong player uses."""
    by_owner = {variable.owners[0]: variable for variable in reversed(lowered.dual_variables)}
    for owner, variable in by_owner.items():
        if reason := lack_of_duals(lowered, owner):
            raise UnsupportedError(f'There is no dual value "{variable.name}": {reason}.')
    columns = {share.element for share in lowered.arrays["duals"]}
    for player in range(1, len(lowered.players)):
        _check_uses(lowered, player, columns)


def require_quadratic_for_duals(lowered: Lowered) -> None:
    """Only the followers' optimality conditions give dual variables a meaning."""
    if (variables := lowered.dual_variables) and (obstacle := obstacle_of(lowered)):
        raise UnsupportedError(
            f'The dual value "{variables[0].name}" needs a quadratic model, and {obstacle}. '
            "Without that variable, result.dual(constraint) gives the value after a solve."
        )


def lack_of_duals(lowered: Lowered, player: int) -> str | None:
    """Why this player's constraints have no dual values, as far as the hierarchy tells."""
    name = lowered.players[player].name
    if any(each.parent == player for each in lowered.players):
        return f'only a player without followers has dual values, and "{name}" has followers'
    owned = (each for each in lowered.variables if each.integer and player in each.owners)
    if integers := [each.name for each in owned if 0 not in each.shape]:
        return (
            f'only a player with continuous variables has dual values, and "{name}" keeps '
            f"{listed(integers, quoted)} integer"
        )
    return None


def _check_uses(lowered: Lowered, player: int, duals: set[int]) -> None:
    def forbidden(columns: set[int]) -> list[int]:
        owners = ((column, lowered.variable_at(column).owners[0]) for column in columns & duals)
        return [column for column, owner in owners if lowered.players[owner].parent != player]

    if columns := forbidden(lowered.cost_columns(player)):
        raise _misuse(lowered, lowered.objective_place(player), min(columns))
    rows = lowered.rows_of(player)
    for row in rows if forbidden(lowered.row_columns(rows.start, rows.stop)) else ():
        if columns := forbidden(lowered.row_columns(row, row + 1)):
            raise _misuse(lowered, lowered.row_place(row), min(columns))


def _misuse(lowered: Lowered, place: str, column: int) -> ModelError:
    owner = lowered.players[lowered.variable_at(column).owners[0]].name
    return ModelError(
        f'In {place}, "{lowered.column_name(column)}" is a dual value of "{owner}", which only the '
        f'players above "{owner}" may use.'
    )
