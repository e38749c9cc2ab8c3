"""Other ways to write a quadratic game. Each has the same equilibria."""

from dataclasses import replace
from fractions import Fraction
from math import inf, prod
from random import Random
from typing import NamedTuple

from support.quadratic.games import LEADER, Game, Row, Variable
from support.quadratic.polynomials import Polynomial, symbol, total


class Restated(NamedTuple):
    game: Game
    units: dict[str, Fraction] | None = None
    """What one unit of each new variable is in the old one."""
    money: Fraction = Fraction(1)
    """What one unit of the new costs is in the old ones."""


def one_follower(game: Game, random: Random) -> Restated | None:
    """One follower decides for all. None unless there are several, and they are independent."""
    if len(game.followers) < 2 or not all(_is_alone(game, name) for name in game.followers):
        return None
    first = game.followers[0]
    variables = {
        name: variable if LEADER in variable.owners else variable._replace(owners=(first,))
        for name, variable in game.variables.items()
    }
    costs = {LEADER: game.costs[LEADER], first: total(map(game.costs.get, game.followers))}
    rows = [row if row.player == LEADER else row._replace(player=first) for row in game.rows]
    return Restated(replace(game, variables=variables, costs=costs, rows=rows))


def limits_as_rows(game: Game, random: Random) -> Restated:
    free = {name: v._replace(lower=-inf, upper=inf) for name, v in game.variables.items()}
    rows = [row for player in game.costs for row in game.limits_of(player)]
    return Restated(replace(game, variables=free, rows=rows))


def defined_totals(game: Game, random: Random) -> Restated:
    """The leader names what each of its variables, and each dual value, multiplies in its cost."""
    prices = game.owned_by(LEADER) + [row.dual for row in game.rows if row.dual]
    cost, definitions = game.costs[LEADER], {}
    for price in prices:
        amount = cost.derivative(price).given(dict.fromkeys(prices, 0))
        if amount.names - set(definitions):
            definitions[f"total_{price}"] = amount
            cost += symbol(price) * (symbol(f"total_{price}") - amount)
    return Restated(_defining(game, cost, definitions))


def defined_objective(game: Game, random: Random) -> Restated:
    """The leader's cost is one variable, which an equation defines."""
    return Restated(_defining(game, symbol("outcome"), {"outcome": game.costs[LEADER]}))


def other_units(game: Game, random: Random) -> Restated:
    """The leader's variables, the followers', the costs and the rows each get a new unit."""
    price, amount, money, size = (Fraction(10) ** random.choice((-3, -2, 2, 3)) for _ in range(4))
    units = {
        name: 1 if variable.integer else price if LEADER in variable.owners else amount
        for name, variable in game.variables.items()
    }
    variables = {
        name: v._replace(lower=v.lower / units[name], upper=v.upper / units[name])
        for name, v in game.variables.items()
    }
    units |= {row.dual: money / size for row in game.rows if row.dual}
    costs = {name: _in_units(cost, units, money) for name, cost in game.costs.items()}
    rows = [row._replace(excess=_in_units(row.excess, units, size)) for row in game.rows]
    return Restated(replace(game, variables=variables, costs=costs, rows=rows), units, money)


def other_sense(game: Game, random: Random) -> Restated:
    """Who minimised now maximizes, and each row is written with both sides negated."""
    rows = [row._replace(negated=not row.negated) for row in game.rows]
    return Restated(replace(game, rows=rows, maximizers=set(game.costs) - game.maximizers))


def _is_alone(game: Game, follower: str) -> bool:
    own = [name for name, variable in game.variables.items() if variable.owners == (follower,)]
    formulas = [game.costs[follower], *(row.excess for row in game.limits_of(follower))]
    known = {*own, *game.owned_by(LEADER)}
    return own == game.owned_by(follower) and all(each.names <= known for each in formulas)


def _defining(game: Game, cost: Polynomial, definitions: dict[str, Polynomial]) -> Game:
    rows = [Row(LEADER, symbol(name) - value, equal=True) for name, value in definitions.items()]
    variables = game.variables | dict.fromkeys(definitions, Variable((LEADER,)))
    return replace(
        game, variables=variables, costs=game.costs | {LEADER: cost}, rows=game.rows + rows
    )


def _in_units(polynomial: Polynomial, units: dict, unit: Fraction) -> Polynomial:
    return Polynomial({key: v * prod(map(units.get, key)) / unit for key, v in polynomial.items()})


RESTATEMENTS = {
    restate.__name__.replace("_", " "): restate
    for restate in (
        one_follower,
        limits_as_rows,
        defined_totals,
        defined_objective,
        other_units,
        other_sense,
    )
}
