"""A linear leader-follower model as plain data, which oracles read without the product's help."""

from dataclasses import dataclass
from math import inf

import stackelberg as sb

Terms = dict[str, float]
"""Coefficients by variable name."""


@dataclass(frozen=True)
class Player:
    name: str
    parent: str | None
    objective: Terms
    maximize: bool = False

    @property
    def sign(self) -> int:
        """The factor that turns the objective into a cost."""
        return -1 if self.maximize else 1

    @property
    def cost(self) -> Terms:
        return {name: self.sign * value for name, value in self.objective.items()}


@dataclass(frozen=True)
class Variable:
    """A decision of one player, or of several siblings who cooperate."""

    name: str
    owners: tuple[str, ...]
    lower: float = -inf
    upper: float = inf
    integer: bool = False


@dataclass(frozen=True)
class Row:
    """The constraint lower <= terms <= upper, stated by one player."""

    player: str
    terms: Terms
    lower: float = -inf
    upper: float = inf


@dataclass(frozen=True)
class Hierarchy:
    """Players are listed after their parents, so the leader comes first."""

    players: tuple[Player, ...]
    variables: tuple[Variable, ...]
    rows: tuple[Row, ...]

    @property
    def leader(self) -> Player:
        return self.players[0]

    @property
    def followers(self) -> tuple[Player, ...]:
        return self.players[1:]

    def followers_of(self, player: Player) -> list[Player]:
        return [other for other in self.players if other.parent == player.name]

    def variables_of(self, player: Player) -> list[Variable]:
        return [variable for variable in self.variables if player.name in variable.owners]

    def rows_of(self, player: Player) -> list[Row]:
        return [row for row in self.rows if row.player == player.name]

    def restrictions_of(self, player: Player) -> list[Row]:
        """The player's rows, and its variables' bounds as further rows."""
        bounds = [
            Row(player.name, {variable.name: 1}, variable.lower, variable.upper)
            for variable in self.variables_of(player)
        ]
        return self.rows_of(player) + bounds


def evaluate(terms: Terms, point):
    """The sum of the terms, over numbers or over a model's variables."""
    return sum(value * point[name] for name, value in terms.items())


def to_model(hierarchy: Hierarchy) -> "sb.Model":
    """Build the model through the public interface, under the same names."""
    model = sb.Model()
    players = add_players(model, {player.name: player.parent for player in hierarchy.players})
    variables = {v.name: add_variable(model, players, v) for v in hierarchy.variables}
    for player in hierarchy.players:
        built = players[player.name]
        set_objective = built.maximize if player.maximize else built.minimize
        set_objective(evaluate(player.objective, variables))
    for row in hierarchy.rows:
        players[row.player].subject_to(*_comparisons(row, variables))
    return model


def add_players(model, parents: dict[str, str | None]):
    players = {}
    for name, parent in parents.items():
        players[name] = model.leader(name) if parent is None else players[parent].follower(name)
    return players


def add_variable(model, players, variable: Variable):
    domain = {"lower": variable.lower, "upper": variable.upper, "integer": variable.integer}
    owners = [players[name] for name in variable.owners]
    if len(owners) > 1:
        return model.shared_variable(variable.name, owners, **domain)
    return owners[0].variable(variable.name, **domain)


def _comparisons(row: Row, variables):
    body = evaluate(row.terms, variables)
    if row.lower == row.upper:
        yield body == row.lower
        return
    if row.lower > -inf:
        yield body >= row.lower
    if row.upper < inf:
        yield body <= row.upper
