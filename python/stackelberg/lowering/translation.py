"""Turns a model into the arrays that the core solves, and refuses what cannot be meant."""

import itertools
import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError, UnsupportedError
from stackelberg.fuzzy.alphas import Alpha, player_alphas
from stackelberg.fuzzy.margins import Margins
from stackelberg.fuzzy.reading import Reading, is_fuzzy
from stackelberg.lowering.blueprints import lower_blueprint
from stackelberg.lowering.duals import check_duals, declared_shares, require_quadratic_for_duals
from stackelberg.lowering.fuzziness import Fuzziness
from stackelberg.lowering.linear_parts import LinearParts, varies
from stackelberg.lowering.lowered import (
    Lowered,
    LoweredPlayer,
    LoweredVariable,
    RowLink,
    RowSource,
    objective_place,
    row_place,
)
from stackelberg.lowering.obstacles import can_be_proved
from stackelberg.lowering.tape import Tape, describe
from stackelberg.modeling import Comparison, Model, Player
from stackelberg.modeling.declarations import column_bounds, no_value_between
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.graph import Operand, collector_paused
from stackelberg.modeling.linear_operations import LinearComparisons
from stackelberg.modeling.model import blueprint_of, check_complete
from stackelberg.modeling.overrides import parameter_values
from stackelberg.modeling.rounding import total

__all__ = ["Lowered", "lower"]

MOST_LEVELS = 3


@collector_paused()
def lower(
    model: Model,
    parameters: Mapping[Any, Any] | None = None,
    alpha: Alpha = None,
    *,
    for_swarm: bool = False,
) -> Lowered:
    """The model as arrays, with `parameters` in place of its own values, and crisp at `alpha`.

    Maximisers are negated. Rows are unscaled, in the order of their players, with the variables
    moved left. Bounds may cross, through parameters or between owners: that is infeasibility.
    """
    blueprint = blueprint_of(model)
    if blueprint and parameters is None and alpha is None and not blueprint.has_overflowed():
        _check_numbers(lowered := lower_blueprint(blueprint))
        return lowered
    check_hierarchy(model)
    alphas = player_alphas(model, alpha)
    lowered = _lower(model, parameter_values(model, parameters))
    if is_fuzzy(model, parameters):
        lowered = _lower_fuzzy(model, Reading(model, parameters), alphas, lowered, for_swarm)
    require_quadratic_for_duals(lowered)
    return lowered


def _lower_fuzzy(
    model: Model, reading: Reading, alphas: dict[str, float], expected: Lowered, for_swarm: bool
) -> Lowered:
    """A swarm would have to search for a leader's auxiliary variables, and abs() costs it nothing.

    So the leader has them only where they keep the model within the exact method.
    """

    def crisp(*, leader_uses_abs: bool) -> Lowered:
        margins = Margins(model, reading, alphas, leader_uses_abs=leader_uses_abs)
        lowered = _lower(model, reading.values, margins)
        widest = _lower(model, reading.values, margins.widest()).arrays if for_swarm else None
        fuzziness = Fuzziness(reading, alphas, margins.terms, widest)
        return replace(lowered, fuzziness=fuzziness, expected=expected)

    if not for_swarm and can_be_proved(expected):
        lowered = crisp(leader_uses_abs=False)
        if can_be_proved(lowered):
            return lowered
    return crisp(leader_uses_abs=True)


def _lower(
    model: Model, values: dict[str, NDArray[np.float64]], margins: Margins | None = None
) -> Lowered:
    """Without margins, each fuzzy number counts as its expected value."""
    value_of = Evaluator(lambda symbol: float(values[symbol.base_name][symbol.index]))
    players, variables = _players_and_variables(model)
    lows, highs = column_bounds(model._declarations, value_of)
    tape = Tape(value_of)
    costs, rows = LinearParts(value_of, tape), _Rows(value_of, tape)
    for number, player in enumerate(model.players.values()):
        _add_cost(costs, player)
        rows.add_constraints(number, player, margins)
    columns = _chosen_columns(players, variables)
    if margins:
        columns = [
            own + margins.columns(name) for own, name in zip(columns, model.players, strict=True)
        ]
        lows = np.append(lows, [0.0] * len(margins.terms))
        highs = np.append(highs, [math.inf] * len(margins.terms))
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
        "variables": columns,
        "costs": costs.compress(len(lows)),
        "cost_constants": costs.constants,
        "cost_nodes": costs.nodes,
        "tape": tape.arrays(),
    }
    lowered = Lowered(arrays, players, variables, rows.sources, values, row_links=rows.links)
    _check_numbers(lowered)
    if lowered.dual_variables:
        arrays["duals"] = declared_shares(model, lowered)
        check_duals(lowered)
    return lowered


def _chosen_columns(
    players: list[LoweredPlayer], variables: list[LoweredVariable]
) -> list[list[int]]:
    """Nobody chooses a dual value."""
    spans = (each.columns for each in variables if each.dual_of)
    if duals := {column for span in spans for column in range(span.start, span.stop)}:
        return [[column for column in each.columns if column not in duals] for each in players]
    return [player.columns for player in players]


class _Rows:
    """The constraints, as lower <= linear part + tape node <= upper."""

    def __init__(self, value_of: Evaluator, tape: Tape) -> None:
        self.parts = LinearParts(value_of, tape)
        self.lower: list[float] = []
        self.upper: list[float] = []
        self.players: list[int] = []
        self.sources: list[RowSource] = []
        self.links: dict[int, RowLink] = {}
        self._value_of = value_of

    def add_constraints(self, number: int, player: Player, margins: Margins | None) -> None:
        for constraint in player.constraints.values():
            comparisons = constraint.comparisons
            if type(comparisons) is LinearComparisons and self._add_array(comparisons):
                self.sources += [
                    RowSource(constraint.name, constraint.shape, offset)
                    for offset in range(len(comparisons))
                ]
                self.players += [number] * len(comparisons)
                continue
            for offset, comparison in enumerate(comparisons):
                source = RowSource(constraint.name, constraint.shape, offset)
                try:
                    if margins:
                        self._add_crisp(comparison, margins.crisp(player.name, comparison))
                    else:
                        self._add_comparison(comparison)
                except (ModelError, UnsupportedError) as error:
                    raise type(error)(f"In {row_place(source, player.name)}, {error}.") from None
                self._attribute(source, number)
        for comparison in margins.auxiliary_comparisons(player.name) if margins else ():
            self._add_comparison(comparison)
            self._attribute(RowSource("a fuzzy term", (), 0, is_auxiliary=True), number)

    def _add_array(self, comparisons: LinearComparisons) -> bool:
        """False if a constant has overflowed: one row at a time then tells what that means."""
        terms, constants = comparisons.difference.rows()
        if not np.isfinite(constants).all():
            return False
        self.parts.add_rows(terms, constants)
        limits = (0.0 - constants).tolist()
        self.lower += [-math.inf] * len(limits) if comparisons.sense == "<=" else limits
        self.upper += [math.inf] * len(limits) if comparisons.sense == ">=" else limits
        return True

    def _attribute(self, source: RowSource, player: int) -> None:
        while len(self.sources) < len(self.lower):
            self.sources.append(source)
            self.players.append(player)

    def _add_crisp(self, written: Comparison, crisp: list[Comparison]) -> None:
        """Each link has a comparison, unless nothing changed. An equality's is a chain."""
        if crisp[0] is written:
            self._add_comparison(written)
            return
        for link, comparison in enumerate(crisp):
            signs = (1.0,) if len(comparison.operands) == 2 else (-1.0, 1.0)
            self._add_comparison(comparison, [RowLink(link, sign) for sign in signs])

    def _add_comparison(self, comparison: Comparison, links: list[RowLink] | None = None) -> None:
        """`links` tells what its own links stand for, if it is not as the model states it."""
        sense, sides = comparison.operator, comparison.operands
        if len(sides) == 3 and sense != "==" and not (varies(sides[0]) or varies(sides[2])):
            low, middle, high = sides if sense == "<=" else sides[::-1]
            if self._value_of(low) <= self._value_of(high):
                self.links[len(self.lower)] = links[1] if links else RowLink(1)
                self._add_row(((middle, 1.0),), self._value_of(low), self._value_of(high))
                return
        for link, (left, right) in enumerate(itertools.pairwise(sides)):
            if links or link:
                self.links[len(self.lower)] = links[link] if links else RowLink(link)
            limits = -math.inf if sense == "<=" else 0.0, math.inf if sense == ">=" else 0.0
            self._add_row(((left, 1.0), (right, -1.0)), *limits)

    def _add_row(self, terms: tuple[tuple[Operand, float], ...], low: float, high: float) -> None:
        self.parts.add_row(terms)
        constant = self.parts.constants[-1]
        low = low if low == -math.inf else _moved(low, constant)
        high = high if high == math.inf else _moved(high, constant)
        if math.isnan(constant):
            raise ModelError("a coefficient or constant is NaN, or infinite where it cannot be")
        if low == math.inf or high == -math.inf:
            raise ModelError("an infinite number makes a limit that nothing can meet")
        self.lower.append(low)
        self.upper.append(high)


def _moved(limit: float, constant: float) -> float:
    return total((limit, -constant)) if limit and constant else limit - constant


def check_hierarchy(model: Model) -> None:
    """Refuses what is no model, or is too deep or unfinished."""
    if not isinstance(model, Model):
        advice = "Read a file with load()"
        if hasattr(model, "component_objects"):
            advice = "Read it with from_pyomo()"
        elif callable(getattr(model, "model", None)):
            advice = "Call its model()"
        raise ModelError(f"Expected a Model, not {type(model).__name__}. {advice}.")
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
        variables.append(
            LoweredVariable(name, first, shape, owners, integer, model._duals.get(name))
        )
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
