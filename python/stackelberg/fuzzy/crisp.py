"""`crisp`: the ordinary model that a fuzzy one stands for (Han 2016, section 4.3)."""

import copy
import itertools
import math
from collections import ChainMap
from collections.abc import Mapping
from typing import Any

from stackelberg.errors import ModelError, UnsupportedError
from stackelberg.fuzzy.alphas import Alpha, player_alphas
from stackelberg.fuzzy.copies import replace_constants, unused_name
from stackelberg.fuzzy.ranking import Auxiliaries
from stackelberg.fuzzy.reading import Reading, placed
from stackelberg.modeling import Comparison, Model, Player, Variable
from stackelberg.modeling.declarations import VariableDeclaration
from stackelberg.modeling.model import check_complete
from stackelberg.modeling.names import name_at
from stackelberg.modeling.right_sides import link_signs

_MIRRORED = {"<=": ">=", ">=": "<=", "==": "=="}


def crisp(
    model: Model, alpha: Alpha = None, *, parameters: Mapping[Any, Any] | None = None
) -> Model:
    """Returns a new model without fuzzy numbers, whose constraints hold to degree `alpha`.

    `alpha` is one number from 0 to 1, or one for each player's name; 0.5 by default. Each fuzzy
    number becomes its expected value, and each constraint gains a margin. Where a margin needs
    the size of a term of either sign, the player gains a variable `abs_1`, `abs_2` and so on.
    """
    if not isinstance(model, Model):
        raise ModelError(f"Expected a Model, not {type(model).__name__}. Read a file with load().")
    check_complete(model)
    alphas = player_alphas(model, alpha)
    ordinary = copy.deepcopy(model)
    reading = Reading(ordinary, parameters)
    names = (f"abs_{number}" for number in itertools.count(1))
    taken = ChainMap(ordinary._variables, ordinary._parameters)
    for player in ordinary.players.values():

        def new_variable(owner: Player = player) -> Variable:
            variable: Variable = owner.variable(unused_name(next(names), taken), lower=0)
            return variable

        _add_margins(player, reading, alphas[player.name], Auxiliaries(new_variable))
    ordinary._parameter_values, ordinary._fuzzy_parameters = reading.values, {}
    replace_constants(ordinary, lambda number: number.expected_value)
    return ordinary


def _add_margins(player: Player, reading: Reading, alpha: float, auxiliaries: Auxiliaries) -> None:
    """Constraints keep their names and shapes. A chain's later links get a name of their own."""
    model = player.model
    with_duals = (
        {model._duals.get(each.name) for each in _declarations_of(player)}
        if model._duals
        else set()
    )
    for name, constraint in list(player.constraints.items()):
        firsts: list[Comparison] = []
        links: list[Comparison] = []
        for offset, comparison in enumerate(constraint.comparisons):
            with placed(
                f'constraint "{name_at(name, constraint.shape, offset)}" of "{player.name}"'
            ):
                first, *others = reading.ranking.crisp(comparison, alpha, auxiliaries)
                if name in with_duals and first is not comparison:
                    first = _with_same_dual(comparison, [first, *others], _columns_of(player))
            firsts.append(first)
            links += others
        player._constraints[name] = constraint._replace(comparisons=tuple(firsts))
        if links:
            player.constraint(unused_name(f"{name}_continued", player.constraints), links)
    for auxiliary in auxiliaries:
        name = unused_name(auxiliary.variable.name, player.constraints)
        player.constraint(name, auxiliary.comparisons())


def _with_same_dual(written: Comparison, crisp: list[Comparison], own: set[int]) -> Comparison:
    """A margin may bring the owner's variables to the right-hand side, so that must go right."""
    first, sign = crisp[0], link_signs(written, own)[0]
    wanted = [sign] if len(first.operands) == 2 else [-sign, sign]
    if len(crisp) == 1 and link_signs(first, own) == wanted:
        return first
    if len(crisp) == 1 and len(first.operands) == 2:
        return Comparison(_MIRRORED[first.operator], first.operands[::-1])
    raise UnsupportedError(
        "the crisp form is several inequalities, so one variable cannot hold its dual value. "
        "Solve the fuzzy model itself, or state each inequality apart"
    )


def _declarations_of(player: Player) -> list[VariableDeclaration]:
    declarations = player.model._declarations
    return [each for each in declarations if player.name in (o.player for o in each.owners)]


def _columns_of(player: Player) -> set[int]:
    spans = ((each.first_column, math.prod(each.shape)) for each in _declarations_of(player))
    return {column for first, size in spans for column in range(first, first + size)}
