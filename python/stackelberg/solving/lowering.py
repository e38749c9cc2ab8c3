"""Turns a model into the arrays that the core solves, and refuses what cannot be meant."""

import itertools
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError, UnsupportedError
from stackelberg.modeling import Comparison, Model, Player
from stackelberg.modeling.declarations import Bound, VariableDeclaration, no_value_between
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.graph import Operand, collector_paused
from stackelberg.modeling.model import check_complete
from stackelberg.modeling.overrides import parameter_values
from stackelberg.solving.linear_parts import LinearParts, varies
from stackelberg.solving.lowered import (
    Lowered,
    LoweredPlayer,
    LoweredVariable,
    RowSource,
    objective_place,
    row_place,
)
from stackelberg.solving.tape import Tape, describe

__all__ = ["Lowered", "lower"]

MOST_LEVELS = 3


@collector_paused()
def lower(model: Model, parameters: Mapping[Any, Any] | None = None) -> Lowered:
    """The model as arrays, with `parameters` in place of its own values.

    Maximisers are negated. Rows are unscaled, in the order of their players, with the variables
    moved left. Bounds may cross, through parameters or between owners: that is infeasibility.
    """
    check_hierarchy(model)
    values = parameter_values(model, parameters)
    value_of = Evaluator(lambda symbol: float(values[symbol.base_name][symbol.index]))
    players, variables = _players_and_variables(model)
    lows, highs = _bounds(model._declarations, value_of)
    tape = Tape(value_of)
    costs, rows = LinearParts(value_of, tape), _Rows(value_of, tape)
    for number, player in enumerate(model.players.values()):
        _add_cost(costs, player)
        rows.add_constraints(number, player)
    integers = (range(len(lows))[each.columns] for each in variables if each.integer)
    arrays = {
        "lower": lows,
        "upper": highs,
        "integer": list(itertools.chain.from_iterable(integers)),
        "rows": rows.parts.compress(len(lows)),
        "row_lower": rows.lower,
        "row_upper": rows.upper,
        "row_players": rows.players,
        "row_nodes": rows.parts.nodes,
        "parents": [player.parent for player in players],
        "variables": [player.columns for player in players],
        "costs": costs.compress(len(lows)),
        "cost_constants": costs.constants,
        "cost_nodes": costs.nodes,
        "tape": tape.arrays(),
    }
    lowered = Lowered(arrays, players, variables, rows.sources, values)
    _check_numbers(lowered)
    return lowered


class _Rows:
    """The constraints, as lower <= linear part + tape node <= upper."""

    def __init__(self, value_of: Evaluator, tape: Tape) -> None:
        self.parts = LinearParts(value_of, tape)
        self.lower: list[float] = []
        self.upper: list[float] = []
        self.players: list[int] = []
        self.sources: list[RowSource] = []
        self._value_of = value_of

    def add_constraints(self, number: int, player: Player) -> None:
        for constraint in player.constraints.values():
            for offset, comparison in enumerate(constraint.comparisons):
                source = RowSource(constraint.name, constraint.shape, offset)
                try:
                    self._add_comparison(comparison)
                except ModelError as error:
                    raise ModelError(f"In {row_place(source, player.name)}, {error}.") from None
                while len(self.sources) < len(self.lower):
                    self.sources.append(source)
                    self.players.append(number)

    def _add_comparison(self, comparison: Comparison) -> None:
        sense, sides = comparison.operator, comparison.operands
        if len(sides) == 3 and sense != "==" and not (varies(sides[0]) or varies(sides[2])):
            low, middle, high = sides if sense == "<=" else sides[::-1]
            if self._value_of(low) <= self._value_of(high):
                self._add_row(((middle, 1.0),), self._value_of(low), self._value_of(high))
                return
        for left, right in itertools.pairwise(sides):
            limits = -math.inf if sense == "<=" else 0.0, math.inf if sense == ">=" else 0.0
            self._add_row(((left, 1.0), (right, -1.0)), *limits)

    def _add_row(self, terms: tuple[tuple[Operand, float], ...], low: float, high: float) -> None:
        self.parts.add_row(terms)
        constant = self.parts.constants[-1]
        low = low if low == -math.inf else low - constant
        high = high if high == math.inf else high - constant
        if math.isnan(constant):
            raise ModelError("a coefficient or constant is NaN, or infinite where it cannot be")
        if low == math.inf or high == -math.inf:
            raise ModelError("an infinite number makes a limit that nothing can meet")
        self.lower.append(low)
        self.upper.append(high)


def check_hierarchy(model: Model) -> None:
    """Refuses what is no model, or is too deep or unfinished."""
    if not isinstance(model, Model):
        raise ModelError(f"Expected a Model, not {type(model).__name__}. Read a file with load().")
    for player in model.players.values():
        if player.level > MOST_LEVELS:
            raise UnsupportedError(
                f'Player "{player.name}" is on level {player.level}, '
                "and a model can have at most three levels."
            )
    check_complete(model)
    if not any(math.prod(declaration.shape) for declaration in model._declarations):
        raise ModelError("The model has no variables.")


def _players_and_variables(model: Model) -> tuple[list[LoweredPlayer], list[LoweredVariable]]:
    numbers = {name: number for number, name in enumerate(model.players)}
    players = []
    for player in model.players.values():
        parent = -1 if player.parent is None else numbers[player.parent.name]
        players.append(LoweredPlayer(player.name, parent, player.level, _sign(player), []))
    variables = []
    for name, first, shape, integer, ownerships in model._declarations:
        owners = tuple([numbers[ownership.player] for ownership in ownerships])
        variables.append(LoweredVariable(name, first, shape, owners, integer))
        for owner in owners:
            players[owner].columns.extend(range(first, first + math.prod(shape)))
    return players, variables


def _sign(player: Player) -> float:
    return -1.0 if player.maximizes else 1.0


def _add_cost(costs: LinearParts, player: Player) -> None:
    assert player.objective is not None
    try:
        costs.add_row(((player.objective, _sign(player)),))
    except ModelError as error:
        raise ModelError(f"In {objective_place(player.name)}, {error}.") from None


def _bounds(
    declarations: list[VariableDeclaration], value_of: Evaluator
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Each column's bounds. A shared variable keeps within those of all its owners."""

    def numbers(bound: Bound, shape: tuple[int, ...]) -> list[float]:
        if isinstance(bound, float):
            return [bound] * math.prod(shape)
        return list(map(value_of, np.broadcast_to(bound, shape).ravel().tolist()))

    lows: list[float] = []
    highs: list[float] = []
    for _, _, shape, _, owners in declarations:
        if len(owners) == 1:
            lows += numbers(owners[0].lower, shape)
            highs += numbers(owners[0].upper, shape)
        else:
            lows += np.max([numbers(owner.lower, shape) for owner in owners], axis=0).tolist()
            highs += np.min([numbers(owner.upper, shape) for owner in owners], axis=0).tolist()
    return np.array(lows, float), np.array(highs, float)


def _check_numbers(lowered: Lowered) -> None:
    lows, highs = lowered.arrays["lower"], lowered.arrays["upper"]
    for column in np.flatnonzero(~((lows < math.inf) & (highs > -math.inf))).tolist():
        raise no_value_between(lowered.column_name(column), lows[column], highs[column])
    _check_coefficients(lowered, "costs", lowered.objective_place)
    _check_coefficients(lowered, "rows", lowered.row_place)
    for player, constant in enumerate(lowered.arrays["cost_constants"]):
        if not math.isfinite(constant):
            number = describe(constant * lowered.players[player].sign)
            raise ModelError(f"In {lowered.objective_place(player)}, the constant is {number}.")


def _check_coefficients(lowered: Lowered, rows: str, place: Callable[[int], str]) -> None:
    starts, columns, coefficients = lowered.arrays[rows]
    for entry in np.flatnonzero(~np.isfinite(coefficients)):
        row = int(starts.searchsorted(entry, side="right")) - 1
        name = lowered.column_name(int(columns[entry]))
        fault = "NaN" if math.isnan(coefficients[entry]) else "infinite"
        raise ModelError(f'In {place(row)}, the coefficient of "{name}" is {fault}.')
