"""A problem as formulas, with each variable in a unit that brings it near 1."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from stackelberg import _core
from stackelberg.methods.curved.formulas import (
    Formula,
    constant,
    power,
    power_of_two,
    total,
    variable,
)
from stackelberg.methods.curved.intervals import Box
from stackelberg.methods.curved.program import Point, Row, balanced
from stackelberg.methods.curved.tape_reader import TapeReader
from stackelberg.methods.curved.trust import spread

_ORDINARY = 8.0  # a variable within this factor of 1 keeps its unit
_WELL_BALANCED = 1e3
_WHOLE = 1e-9  # the rounding that an integer variable's bound is forgiven
_FIXED_ROW = 1e-6  # the excess that a row of fixed variables is forgiven


@dataclass(frozen=True)
class Player:
    """Its rows include the domains of its formulas."""

    columns: frozenset[int]
    cost: Formula
    rows: list[Row]
    aim: Formula  # a plainer cost with the same best replies


@dataclass(frozen=True)
class Game:
    """Costs keep their units."""

    box: Box
    units: list[float]
    players: list[Player]

    @property
    def rows(self) -> list[Row]:
        """Everyone's, each once."""
        return list(dict.fromkeys(row for player in self.players for row in player.rows))

    @property
    def formulas(self) -> list[Formula]:
        """All that a proof rests on."""
        aims = (player.aim for player in self.players[1:])
        return [self.players[0].cost, *aims, *(row.formula for row in self.rows)]

    def scaled(self, point: Sequence[float]) -> Point:
        """A point of the problem in the game's units."""
        return [float(each) / unit for each, unit in zip(point, self.units, strict=True)]

    def unscaled(self, point: Point) -> Point:
        """The reverse. Columns that the problem lacks are left out."""
        return [each * unit for each, unit in zip(point, self.units, strict=False)]


def read_game(problem: _core.Problem, near: Sequence[float], watch: Callable[[], None]) -> Game:
    """`near` is a point whose sizes are typical, or empty. `watch` may raise to end it.

    Where those sizes leave the weights far apart, the bounds may tell the units better.
    """
    box = _box_of(problem)
    reaches = [max(-low, high) for low, high in zip(box.lower, box.upper, strict=True)]
    typical = [abs(box.nearest(at, near[at] if len(near) else 0.0)) for at in range(len(reaches))]
    games: dict[tuple[float, ...], Game] = {}
    for reach_counts_below in 0.0, 1.0, math.inf:
        sizes = (
            reach if size < reach_counts_below and reach < math.inf else min(max(size, 1.0), reach)
            for size, reach in zip(typical, reaches, strict=True)
        )
        units = tuple(map(_unit, sizes, box.integer))
        if units not in games:
            games[units] = _in_units(problem, box.copy(), list(units), watch)
            if spread(games[units].formulas) <= _WELL_BALANCED:
                break
    return min(games.values(), key=lambda game: spread(game.formulas))


def _unit(size: float, is_integer: bool) -> float:
    return 1.0 if is_integer or 1 / _ORDINARY <= size <= _ORDINARY else power_of_two(size)


def _box_of(problem: _core.Problem) -> Box:
    box, players = Box(problem.lower, problem.upper, problem.integer), problem.players
    owners = Counter(column for columns, *_ in players for column in set(columns))
    for columns, _, _, _, rows in players:
        _take_bounds(rows, {column for column in columns if owners[column] == 1}, box)
    for column in itertools.compress(range(len(box.integer)), box.integer):
        box.lower[column] = float(np.ceil(box.lower[column] - _WHOLE))
        box.upper[column] = float(np.floor(box.upper[column] + _WHOLE))
    return box


def _in_units(
    problem: _core.Problem, box: Box, units: list[float], watch: Callable[[], None]
) -> Game:
    box.lower, box.upper = (np.divide(ends, units).tolist() for ends in (box.lower, box.upper))
    stand_ins = [
        (constant(low) if low == high else variable(column)) * unit
        for column, (low, high, unit) in enumerate(zip(box.lower, box.upper, units, strict=True))
    ]
    reader, players = TapeReader(problem, stand_ins, box, watch), []
    for columns, _, objective, offset, rows in problem.players:
        own = frozenset(column for column in columns if stand_ins[column].columns)
        cost = reader.formula(*objective) + offset
        stated = [row for body, *ends in rows for row in _sides(reader.formula(*body), *ends)]
        stated += reader.domain([objective[1], *(body[1] for body, _, _ in rows)])
        binding = (
            row._replace(formula=balanced(row.formula)) for row in stated if _binds(row, box)
        )
        players.append(Player(own, cost, list(dict.fromkeys(binding)), _aim(cost, own, box)))
    return Game(box, units, players)


def _take_bounds(
    rows: list[tuple[tuple[dict[int, float], int], float, float]], own: set[int], box: Box
) -> None:
    """A row on one variable is a bound, if it binds that variable's only owner."""
    for (weights, step), low, high in rows:
        if step < 0 and len(weights) == 1 and own.issuperset(weights):
            ((column, weight),) = weights.items()
            least, most = sorted((low / weight, high / weight))
            least, most = max(least, box.lower[column]), min(most, box.upper[column])
            if low <= high and least <= most and not box.integer[column]:
                box.lower[column], box.upper[column] = least, most


def _sides(body: Formula, low: float, high: float) -> Iterator[Row]:
    if low == high:
        yield Row(body - high, is_equality=True)
        return
    if low > -math.inf:
        yield Row(-body + low)
    if high < math.inf:
        yield Row(body - high)


def _binds(row: Row, box: Box) -> bool:
    low, high = box.range(row.formula)
    if row.is_open:
        return high >= 0
    return max(row.excess(low), row.excess(high)) > (0.0 if row.formula.columns else _FIXED_ROW)


def _aim(cost: Formula, own: frozenset[int], box: Box) -> Formula:
    """Terms that the player cannot change are dropped, and so is a rising function of the rest."""
    while True:
        terms = [(weight, term) for weight, term in cost.terms if term.columns & own]
        if len(terms) != 1 or (inner := _within(terms[0][1], own, box)) is None:
            return total(terms)
        cost = inner * math.copysign(1.0, terms[0][0])


def _within(term: Formula, own: frozenset[int], box: Box) -> Formula | None:
    """What the term rises with, if that is plainer."""
    if term.operator == "exp":
        return term.operands[0]
    if term.operator == "power" and term.number > 0 and term.number != 2:
        return term.operands[0] if term.number % 2 else power(term.operands[0], 2.0)
    if term.operator == "product":
        for factor, rest in term.operands, term.operands[::-1]:
            low, high = box.range(factor)
            if not factor.columns & own and (low > 0 or high < 0):
                return rest * math.copysign(1.0, low)
    return None
