"""A model of degree two as plain data, and as the product reads it."""

from dataclasses import dataclass, field
from fractions import Fraction
from math import inf, prod
from typing import NamedTuple

import stackelberg as sb
from support.quadratic.polynomials import Polynomial, symbol

LEADER = "leader"


class Variable(NamedTuple):
    owners: tuple[str, ...]
    lower: Fraction | float = -inf
    upper: Fraction | float = inf
    integer: bool = False


class Row(NamedTuple):
    """excess <= 0, or excess == 0."""

    player: str
    excess: Polynomial
    equal: bool = False
    dual: str | None = None
    """Names the rate at which the player's cost changes as that zero rises."""
    negated: bool = False
    """Whether the model is written with both sides negated."""


@dataclass
class Game:
    variables: dict[str, Variable] = field(default_factory=dict)
    costs: dict[str, Polynomial] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    maximizers: set[str] = field(default_factory=set)
    """Those who maximize the negative of their cost."""
    scanned: str | None = None
    """A bounded variable that, once it and the integers are fixed, leaves every row linear."""
    parents: dict[str, str] = field(default_factory=dict)
    """Whom a player follows, if not the leader. A parent's cost comes before its followers'."""

    @property
    def followers(self) -> list[str]:
        return [player for player in self.costs if player != LEADER]

    def above(self, player: str) -> list[str]:
        """From its parent up to the leader."""
        parent = self.parents.get(player, LEADER)
        return [] if player == LEADER else [parent, *self.above(parent)]

    def family_of(self, player: str) -> list[str]:
        return [player, *(each for each in self.followers if player in self.above(each))]

    def is_binary(self, name: str) -> bool:
        return self.variables[name][1:] == (0, 1, True)

    def is_listed(self, name: str) -> bool:
        """Whether an oracle tries its values one by one."""
        return self.variables[name].integer or name == self.scanned

    def variable(self, name: str, owner: str, lower=-inf, upper=inf, integer=False) -> Polynomial:
        self.variables[name] = Variable((owner,), lower, upper, integer)
        return symbol(name)

    def owned_by(self, player: str) -> list[str]:
        return [name for name, variable in self.variables.items() if player in variable.owners]

    def bounds_of(self, name: str, player: str) -> list[Row]:
        _, lower, upper, _ = self.variables[name]
        below = [Row(player, lower - symbol(name), negated=True)] if lower > -inf else []
        return below + ([Row(player, symbol(name) - upper)] if upper < inf else [])

    def limits_of(self, player: str) -> list[Row]:
        """The player's rows and bounds."""
        bounds = [row for name in self.owned_by(player) for row in self.bounds_of(name, player)]
        return bounds + [row for row in self.rows if row.player == player]

    def sign(self, player: str) -> int:
        return -1 if player in self.maximizers else 1

    def dual_sign(self, row: Row) -> int:
        """The dual value as the product defines it, over the one that the row names."""
        return self.sign(row.player) * (-1 if row.negated else 1)


def to_model(game: Game) -> "sb.Model":
    model = sb.Model()
    players = {LEADER: model.leader(LEADER)}
    for name in game.followers:
        players[name] = players[game.above(name)[0]].follower(name)
    symbols = {name: _declare(model, name, variable) for name, variable in game.variables.items()}
    for index, row in sorted(enumerate(game.rows), key=lambda each: each[1].player == LEADER):
        constraint = players[row.player].constraint(f"row{index}", _comparison(row, symbols))
        if row.dual:
            symbols[row.dual] = game.dual_sign(row) * players[row.player].dual(row.dual, constraint)
    for name, player in players.items():
        state = player.maximize if name in game.maximizers else player.minimize
        state(_formula(game.sign(name) * game.costs[name], symbols))
    return model


def point_of(game: Game, result) -> dict[str, float]:
    signs = {row.dual: game.dual_sign(row) for row in game.rows if row.dual}
    return {name: signs.get(name, 1) * float(value) for name, value in result.values.items()}


def _declare(model, name: str, variable: Variable):
    owners = [model.players[owner] for owner in variable.owners]
    bounds = float(variable.lower), float(variable.upper)
    if len(owners) > 1:
        return model.shared_variable(name, owners, *bounds, integer=variable.integer)
    return owners[0].variable(name, *bounds, integer=variable.integer)


def _comparison(row: Row, symbols: dict):
    excess = -row.excess if row.negated else row.excess
    limit = -excess.get((), 0)
    left, right = _formula(excess + limit, symbols), float(limit)
    return left == right if row.equal else left >= right if row.negated else left <= right


def _formula(polynomial: Polynomial, symbols: dict):
    terms = [
        prod((symbols[name] for name in monomial), start=float(value))
        for monomial, value in polynomial.items()
    ]
    return sum(terms) if polynomial.names else 0 * next(iter(symbols.values())) + sum(terms)
