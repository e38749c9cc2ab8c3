"""The exact answer of a game on two or three levels, by trying every value of its integers.

From the bottom up, each player gets its least cost in each line of the table of decisions: a linear
program over the continuous variables of the player and its descendants, in which no descendant pays
more than its own least cost. A line is a best reply if no line that differs only in their variables
costs less. So no player may see a continuous variable from above or from a sibling.
"""

from fractions import Fraction
from math import inf, prod
from typing import NamedTuple

import numpy as np

from support.opposed.batch_lp import minima, narrowed
from support.opposed.decisions import Decisions
from support.quadratic.games import LEADER, Game
from support.quadratic.polynomials import Polynomial

ROW_SLACK, COST_SLACK = 1e-6, 1e-9


class Truth(NamedTuple):
    cost: Fraction | float
    """The leader's least: inf if there is no equilibrium, and -inf if there is no end."""
    attained: bool = True

    @property
    def status(self) -> str:
        return {inf: "infeasible", -inf: "unbounded"}.get(self.cost, "optimal")


class _Replies(NamedTuple):
    cost: Polynomial
    """The player's cost times the factor, without the terms that it cannot move."""
    factor: int
    least: np.ndarray
    is_best: np.ndarray


def is_enumerable(game: Game) -> bool:
    for player in game.followers:
        family = game.family_of(player)
        formulas = [_stake(game, player), *(r.excess for r in game.rows if r.player == player)]
        names = set(game.owned_by(player)).union(*(each.names for each in formulas))
        seen = (game.variables[name] for name in names if not game.is_listed(name))
        if not all(set(variable.owners) <= set(family) for variable in seen):
            return False
    return True


class Enumeration:
    def __init__(self, game: Game):
        self.game, self.decisions, self.replies = game, Decisions(game), {}
        for player in [*reversed(game.followers), LEADER]:
            cost, factor = self.decisions.whole(_stake(game, player))
            least = self._least_costs(player, cost)
            self.replies[player] = _Replies(cost, factor, least, self._is_best(player, least))

    def truth(self) -> Truth:
        cost, factor, least, _ = self.replies[LEADER]
        reached = limit = least.min(initial=inf)
        if scanned := self.game.scanned:
            is_open = self.decisions.columns[scanned] % 2
            slopes = self.decisions.values(cost.derivative(scanned))
            limit = (least - is_open * abs(slopes)).min(initial=inf)
        return Truth(limit if abs(limit) == inf else Fraction(limit, factor), reached == limit)

    def fault(self, point: dict[str, float]) -> str | None:
        """Why the point is no equilibrium."""
        for row in (row for player in self.game.costs for row in self.game.limits_of(player)):
            terms = row.excess.terms_at(point)
            excess = abs(sum(terms)) if row.equal else sum(terms)
            if excess > ROW_SLACK * max(1, *map(abs, terms), 0):
                return f"a row of {row.player} is broken by {excess}"
        faults = [self._regret(line, point) for line in self.decisions.lines_of(point)]
        return None if None in faults else [*faults, "its integers are not feasible"][0]

    def _regret(self, line: int, point: dict[str, float]) -> str | None:
        point = point | {name: int(value) for name, value in self.decisions.at(line).items()}
        for player in self.game.followers:
            cost, factor, least, is_best = self.replies[player]
            terms = cost.terms_at(point)
            slack = ROW_SLACK * factor + COST_SLACK * sum(map(abs, [*terms, *cost.values()]))
            if not is_best[line] or sum(terms) > least[line] + slack:
                return f"{player} is not at a best reply"
        return None

    def _least_costs(self, player: str, cost: Polynomial) -> np.ndarray:
        game, decisions = self.game, self.decisions
        family = game.family_of(player)
        rows = [row for row in game.rows if row.player in family]
        mixed = [row for row in rows if not row.excess.names <= decisions.columns.keys()]
        is_open = decisions.meet([r for r in rows if r.player == player and r not in mixed])
        for descendant in family[1:]:
            is_open &= self.replies[descendant].is_best
        least, lines = np.full(decisions.size, inf, object), np.flatnonzero(is_open)
        names = [name for name in _moved_by(game, player) if not game.is_listed(name)]
        if not names:
            least[lines] = decisions.values(cost)[lines]
        elif len(lines):
            below = [self.replies[descendant] for descendant in family[1:]]
            formulas = [cost, *(each.cost for each in below), *(row.excess for row in rows)]
            keys = decisions.keys(set().union(*(each.names for each in formulas)))
            _, firsts, copies = np.unique(keys[lines], return_index=True, return_inverse=True)
            least[lines] = minima(self._programs(lines[firsts], names, mixed, below, cost))[copies]
        return least

    def _programs(self, lines, names: list[str], rows: list, below: list, cost) -> np.ndarray:
        """A variable whose lower bound is not zero is the difference of two columns."""
        game = self.game
        signed = [place for place, name in enumerate(names) if game.variables[name].lower != 0]
        bounds = [row for name in names for row in game.bounds_of(name, LEADER)]
        rows = rows + [row for row in bounds if not row.negated or () in row.excess]
        excesses = [self.decisions.whole(row.excess)[0] for row in rows]
        excesses += [-excess for excess, row in zip(excesses, rows, strict=True) if row.equal]
        formulas = [*(each.cost for each in below), *excesses, Polynomial(), -cost]
        tables = _coefficients(formulas, names, self.decisions.at(lines), len(lines))
        tables = np.concatenate([-tables[:, :, signed], tables], axis=2)
        held = [_held(tables[:, i], each.least[lines]) for i, each in enumerate(below)]
        return np.concatenate([*held, tables[:, len(below) :]], axis=1)

    def _is_best(self, player: str, least: np.ndarray) -> np.ndarray:
        """A player whose cost has no end has no best reply."""
        given = self.game.variables.keys() - set(_moved_by(self.game, player))
        _, groups = np.unique(self.decisions.keys(given), return_inverse=True)
        best = np.full(len(least), inf, object)
        np.minimum.at(best, groups, least)
        return (least == best[groups]) & (abs(least) != inf)


def _moved_by(game: Game, player: str) -> list[str]:
    family = set(game.family_of(player))
    return [name for name, variable in game.variables.items() if family & set(variable.owners)]


def _stake(game: Game, player: str) -> Polynomial:
    cost, moved = game.costs[player], set(_moved_by(game, player))
    return cost if player == LEADER else Polynomial({k: v for k, v in cost.items() if moved & {*k}})


def _coefficients(excesses: list[Polynomial], names: list[str], given: dict, count: int):
    """For each line and excess, the row (a, b) that says a u <= b."""
    tables = np.zeros((count, len(excesses), len(names) + 1), np.int64)
    places = {name: place for place, name in enumerate(names)}
    for index, excess in enumerate(excesses):
        for key, value in excess.items():
            (place,) = [places[name] for name in key if name not in given] or [-1]
            factors = (given[name] for name in key if name in given)
            tables[:, index, place] += prod(factors, start=value)
    tables[:, :, -1] *= -1
    return tables


def _held(cost_rows: np.ndarray, least: np.ndarray) -> np.ndarray:
    """The rows that hold a cost at its least value."""
    rows = cost_rows * np.array([[each.denominator] for each in least], object)
    rows[:, -1] += np.array([each.numerator for each in least], object)
    return narrowed(rows)[:, None, :]
