"""A tree of players, with the variables and parameters that their formulas share."""

import copy
import itertools
import math
import threading
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.alignment import labels_of, series_index
from stackelberg.modeling.arrays import ParameterArray, VariableArray
from stackelberg.modeling.blueprint import Blueprint
from stackelberg.modeling.constraints import Constraint
from stackelberg.modeling.declarations import (
    MOST_ELEMENTS,
    Element,
    Ownership,
    VariableDeclaration,
    check_range,
    checked_bound,
    checked_shape,
    checked_value,
    declared_shape,
)
from stackelberg.modeling.expressions import Imprecise, Parameter, Symbol, Variable
from stackelberg.modeling.graph import Node, Operand, collector_paused, pack, unpack
from stackelberg.modeling.labels import Labels, labels_in
from stackelberg.modeling.linear_operations import LinearComparisons
from stackelberg.modeling.names import check_name
from stackelberg.modeling.outline import outline
from stackelberg.modeling.player import Player

_BUILDING = threading.Lock()


class Model:
    """One leader, its followers, and theirs."""

    def __init__(self) -> None:
        self._origin = object()  # marks this model's symbols without making them hold the model
        self._players: dict[str, Player] = {}
        self._variables: dict[str, Any] = {}
        self._parameters: dict[str, Any] = {}
        self._declarations: list[VariableDeclaration] = []
        self._parameter_values: dict[str, NDArray[np.float64]] = {}
        self._fuzzy_parameters: dict[Element, Imprecise] = {}  # their values above are expected
        self._duals: dict[str, str] = {}  # the constraint whose dual value a variable holds
        self._counts: dict[type[Symbol], int] = {Variable: 0, Parameter: 0}

    @property
    def players(self) -> Mapping[str, Player]:
        """The players by name. The leader is first, and each comes before its followers."""
        return MappingProxyType(self._players)

    @property
    def variables(self) -> Mapping[str, Any]:
        """The variables by name, for use in further formulas."""
        return MappingProxyType(self._variables)

    @property
    def parameters(self) -> Mapping[str, Any]:
        """The parameters by name, for use in further formulas."""
        return MappingProxyType(self._parameters)

    def leader(self, name: str = "leader") -> Player:
        """Adds the player who decides first."""
        if self._players:
            raise ModelError(
                f'The model already has a leader, "{next(iter(self._players))}". '
                f'Add "{name}" as a follower.'
            )
        return self._add_player(name, None)

    def parameter(self, name: str, value: Any, *, index: Any = None) -> Any:
        """Adds a named number, crisp or fuzzy, or an array of them, which a solve may override.

        With an `index`, or with a dict for its value, the array has labels.
        """
        index = value if index is None and isinstance(value, Mapping) else index
        return self._add_parameter(name, value, labels_in(declared_shape(name, None, index)))

    def _add_parameter(self, name: str, value: Any, labels: Labels | None) -> Any:
        self._check_unused(name, "parameter")
        values, fuzzy = checked_value(name, value, labels)
        shape = labels.shape if labels else values.shape
        self._check_room(Parameter, name, shape)
        self._parameters[name] = self._new_symbols(Parameter, name, shape)
        if not labels and (index := series_index(value)) is not None:
            self._parameters[name]._series_index = index
            with suppress(ModelError):  # As labels, they are pickled too.
                self._parameters[name]._series_index = labels_of(value)
        self._parameter_values[name] = values
        self._fuzzy_parameters.update(((name, place), each) for place, each in fuzzy.items())
        return self._parameters[name]

    def shared_variable(
        self,
        name: str,
        players: Iterable[Player],
        lower: Any = None,
        upper: Any = None,
        *,
        integer: bool = False,
        shape: int | Iterable[int] | None = None,
        index: Any = None,
    ) -> Any:
        """Adds a variable that followers of one player choose together."""
        owners = list(players) if isinstance(players, Iterable) else [players]
        if not owners or not all(isinstance(each, Player) for each in owners):
            raise ModelError(f'Shared variable "{name}" needs a list of the players who own it.')
        claims = [(each, lower, upper) for each in owners]
        return self._add_variable(name, claims, integer, declared_shape(name, shape, index))

    def _add_player(self, name: str, parent: Player | None) -> Player:
        check_name(name, "player")
        if name in self._players:
            raise ModelError(f'The model already has a player named "{name}".')
        self._players[name] = Player(self, name, parent)
        return self._players[name]

    def _add_variable(
        self, name: str, claims: Sequence[tuple[Player, Any, Any]], integer: bool, shape: Any
    ) -> Any:
        """Each claim is an owner with its lower and upper bound."""
        self._check_unused(name, "variable")
        if len(claims) > 1 or claims[0][0].model is not self:
            self._check_owners(name, [player for player, _, _ in claims])
        if not isinstance(integer, (int, np.bool_)):
            raise ModelError(f'For "{name}", integer must be True or False, not {integer!r}.')
        labels = labels_in(shape)
        owners = tuple(
            Ownership(
                player.name,
                checked_bound(name, lower, -math.inf, self._origin, labels),
                checked_bound(name, upper, math.inf, self._origin, labels),
            )
            for player, lower, upper in claims
        )
        shape = checked_shape(name, shape, owners)
        self._check_room(Variable, name, shape)
        for owner in owners:
            check_range(name, shape, owner)
        first = self._counts[Variable]
        self._variables[name] = self._new_symbols(Variable, name, shape)
        self._declarations.append(VariableDeclaration(name, first, shape, bool(integer), owners))
        return self._variables[name]

    def _add_dual(self, name: str, owner: Player, constraint: str, shape: tuple[int, ...]) -> Any:
        if owner.parent is None:
            raise ModelError(
                f'"{owner.name}" is the leader, so nobody could use the dual value "{name}". In a '
                "model without followers, ask for it afterwards with result.dual(constraint)."
            )
        variable = self._add_variable(name, [(owner, None, None)], False, shape)
        self._duals[name] = constraint
        return variable

    def _check_unused(self, name: str, kind: str) -> None:
        check_name(name, kind)
        if name in self._parameters:
            raise ModelError(f'The model already has a parameter named "{name}".')
        if name in self._variables:
            owner = next(each for each in self._declarations if each.name == name).owners[0]
            raise ModelError(f'"{name}" is already a variable of player "{owner.player}".')

    def _check_owners(self, name: str, owners: list[Player]) -> None:
        for owner in owners:
            if owner.model is not self:
                raise ModelError(f'"{name}" is given to "{owner.name}", of another model.')
            if owner.parent is not owners[0].parent:
                raise ModelError(
                    f'"{owners[0].name}" and "{owner.name}" cannot share "{name}": '
                    "only followers of the same player can."
                )
        if len(set(owners)) < len(owners):
            raise ModelError(f'Shared variable "{name}" lists a player twice.')

    def _check_room(self, kind: type[Symbol], name: str, shape: tuple[int, ...]) -> None:
        extent = math.prod(filter(None, shape))  # NumPy limits the other axes of an empty array.
        if max(self._counts[kind] + math.prod(shape), extent) > MOST_ELEMENTS:
            plural = kind.__name__.lower() + "s"
            raise ModelError(f'"{name}" takes the model past {MOST_ELEMENTS:,} {plural}.')

    def _new_symbols(self, kind: type[Symbol], name: str, shape: tuple[int, ...]) -> Any:
        first, size = self._counts[kind], math.prod(shape)
        self._counts[kind] += size
        if not shape:
            return kind(name, (), first, self._origin)
        indices = enumerate(itertools.product(*map(range, shape)) if size else (), first)
        labels = labels_in(shape)
        symbols = (kind(name, index, position, self._origin, labels) for position, index in indices)
        with collector_paused():
            elements = np.fromiter(symbols, object, size).reshape(shape)
        array = VariableArray(elements) if kind is Variable else ParameterArray(elements)
        array.name, array._labels = name, labels
        return array

    def _element_name(self, parameter: str, index: tuple[int, ...]) -> str:
        symbol = self._parameters[parameter]
        return str((symbol.elements[index] if index else symbol).name)

    def _formulas(self) -> list[Operand]:
        """Each player's objective, and then its comparisons."""
        formulas: list[Operand] = []
        for player in self._players.values():
            formulas.append(0.0 if player.objective is None else player.objective)
            for constraint in player.constraints.values():
                formulas += constraint.comparisons
        return formulas

    def _has_fuzzy_constants(self) -> bool:
        for player in self._players.values():
            if isinstance(player.objective, Node) and player.objective.holds_fuzzy:
                return True
            for *_, comparisons in player._constraints.values():
                is_crisp = type(comparisons) is LinearComparisons
                if not is_crisp and any(each.holds_fuzzy for each in comparisons):
                    return True
        return False

    def _build(self) -> None:
        """Makes the players, variables and formulas of a model that is still a blueprint."""
        with _BUILDING, collector_paused():
            if blueprint := blueprint_of(self):
                blueprint.state_in(built := Model())
                for player in built._players.values():
                    player._store(model=self)
                vars(self).update(vars(built))
                del vars(self)["_blueprint"]

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name in vars(Model()):
                self._build()
            return object.__getattribute__(self, name)

    def __getstate__(self) -> tuple[Any, ...]:
        outlines = []
        for player in self._players.values():
            shapes = {each.name: each.shape for each in player.constraints.values()}
            outlines.append((player.objective is not None, shapes))
        return vars(self), outlines, pack(self._formulas())

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        attributes, outlines, packed = state
        vars(self).update({"_duals": {}} | attributes)
        formulas = iter(unpack(packed))
        for (name, player), (has_objective, shapes) in zip(
            self._players.items(), outlines, strict=True
        ):
            objective = next(formulas)
            player._store(objective=objective if has_objective else None)
            player._constraints = {
                key: Constraint(key, name, shape, (*itertools.islice(formulas, math.prod(shape)),))
                for key, shape in shapes.items()
            }

    def __copy__(self) -> "Model":
        """Players belong to one model, so even a shallow copy needs its own."""
        return copy.deepcopy(self)

    def __str__(self) -> str:
        """Each player's objective and constraints, cut short where they are long or many."""
        lines = outline(self._players, self._parameter_values, self._fuzzy_parameters)
        return "\n".join(lines) or repr(self)

    def __repr__(self) -> str:
        constraints = (each for p in self._players.values() for each in p.constraints.values())
        return (
            f"<Model: players {len(self._players)}, variables {self._counts[Variable]}, "
            f"constraints {sum(len(each.comparisons) for each in constraints)}>"
        )


def model_of(blueprint: Blueprint) -> Model:
    """It has nothing but the blueprint, until something else is asked of it."""
    if len(blueprint.variables.names) > MOST_ELEMENTS:
        raise ModelError(f"The model would pass the limit of {MOST_ELEMENTS:,} variables.")
    model = object.__new__(Model)
    vars(model)["_blueprint"] = blueprint
    return model


def blueprint_of(model: object) -> Blueprint | None:
    """None once the model has been built, as it may then have changed."""
    return vars(model).get("_blueprint") if isinstance(model, Model) else None


def check_complete(model: Model) -> None:
    """Refuses a model that is still being built."""
    if not model.players:
        raise ModelError("The model has no players. Begin with model.leader(name).")
    for player in model.players.values():
        if player.objective is None:
            raise ModelError(f'Player "{player.name}" has no objective to minimize or maximize.')
