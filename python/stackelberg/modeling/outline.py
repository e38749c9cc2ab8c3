"""A model as lines of text, cut to a few pages however large it is."""

from collections.abc import Iterator, Mapping
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import listed, number
from stackelberg.modeling.arrays import wrap
from stackelberg.modeling.declarations import Bound, Element, VariableDeclaration
from stackelberg.modeling.expressions import Imprecise
from stackelberg.modeling.labels import labels_in
from stackelberg.modeling.player import Player
from stackelberg.modeling.printing import abbreviate
from stackelberg.modeling.subscripts import shown

_MOST_SHOWN = 20  # players, parameters, and each player's variables and constraints


def outline(
    players: Mapping[str, Player],
    values: Mapping[str, NDArray[np.float64]],
    fuzzy: Mapping[Element, Imprecise],
) -> Iterator[str]:
    """The parameters, and then each player with its variables, objective and constraints."""
    if names := list(values):
        some = listed(names, lambda name: _parameter(name, values[name], fuzzy), _MOST_SHOWN)
        yield f"parameters {some}"
    for player in islice(players.values(), _MOST_SHOWN):
        yield from _player(player)
    if len(players) > _MOST_SHOWN:
        yield f"({len(players) - _MOST_SHOWN:,} more players)"


def _parameter(name: str, value: NDArray[np.float64], fuzzy: Mapping[Element, Imprecise]) -> str:
    if value.ndim:
        return f"{name} of shape {value.shape}"
    return f"{name} = {fuzzy.get((name, ())) or number(float(value))}"


def _player(player: Player) -> Iterator[str]:
    yield player.name + (f", following {player.parent.name}" if player.parent else "")
    owned = [
        (each, owner.lower, owner.upper)
        for each in player.model._declarations
        for owner in each.owners
        if owner.player == player.name
    ]
    duals = player.model._duals
    if chosen := [each for each in owned if each[0].name not in duals]:
        yield "  chooses " + listed(chosen, lambda each: _variable(*each), _MOST_SHOWN)
    if names := [each[0].name for each in owned if each[0].name in duals]:
        yield "  dual values " + listed(names, lambda name: f"{name} of {duals[name]}", _MOST_SHOWN)
    if player.objective is not None:
        yield f"  {'maximizes' if player.maximizes else 'minimizes'} {abbreviate(player.objective)}"
    yield from (f"  {each!r}" for each in islice(player.constraints.values(), _MOST_SHOWN))
    if len(player.constraints) > _MOST_SHOWN:
        yield f"  ({len(player.constraints) - _MOST_SHOWN:,} more constraints)"


def _variable(declaration: VariableDeclaration, lower: Bound, upper: Bound) -> str:
    shape = f" of shape {declaration.shape}" if declaration.shape else ""
    if labels := labels_in(declaration.shape):
        shape = f" for {listed(labels.keys, shown, 3) or 'no label'}"
    kind = "integer " if declaration.integer else ""
    return f"{kind}{declaration.name}{shape} in [{_bound(lower)}, {_bound(upper)}]"


def _bound(bound: Bound) -> str:
    if isinstance(bound, float):
        return number(bound)
    return "..." if np.ndim(bound) else repr(wrap(bound))
