"""`from_pyomo`: a concrete Pyomo model as one of ours, with the same names."""

import sys
from contextlib import suppress
from typing import Any

from stackelberg.errors import ModelError
from stackelberg.formats.pyomo.formulas import Translator, number_in
from stackelberg.formats.pyomo.levels import Hierarchy, Level, active_elements
from stackelberg.modeling import Model, Player
from stackelberg.modeling.graph import Operand, collector_paused
from stackelberg.modeling.labels import read_labels


@collector_paused()
def from_pyomo(model: Any) -> Model:
    """Reads a concrete Pyomo model, which is not changed. `result.to_pyomo` writes a plan back.

    A block with an objective of its own is a follower, and owns the variables declared in it. PAO's
    `SubModel` owns those that it uses and that are not in its `fixed` list. Mutable parameters
    become parameters, and fixed variables numbers. An indexed component keeps its labels.
    """
    check_pyomo(model)
    return _Reader(Hierarchy(model)).model


def check_pyomo(model: Any) -> None:
    """Refuses all but a model with its data in."""
    core = sys.modules.get("pyomo.core")
    if not (core and isinstance(model, core.Block)) or model.is_indexed():
        raise ModelError(f"Expected a Pyomo ConcreteModel, not a {type(model).__name__}.")
    if not model.is_constructed():
        raise ModelError("The Pyomo model is abstract. Give its create_instance(data).")


class _Reader:
    def __init__(self, hierarchy: Hierarchy) -> None:
        self.model, self._hierarchy = Model(), hierarchy
        self._symbols: dict[int, Any] = {}  # by the `id` of Pyomo's
        self._translator = Translator(self._symbol_of)
        self._players: dict[Level | None, Player] = {}
        for level in hierarchy.levels:
            above = self._players.get(level.parent)
            self._players[level] = (above.follower if above else self.model.leader)(level.name)
        hierarchy.check_choices()
        for component in hierarchy.variables:
            self._add_variables(component)
        for level in hierarchy.levels:
            self._state(level)

    def _add_variables(self, component: Any) -> None:
        """One array, unless its elements differ in their owner or in being integer."""
        free = {key: each for key, each in component.items() if not each.fixed}
        if not any(map(self._hierarchy.is_used, free.values())):
            return
        kinds = [(self._hierarchy.owner(each), _is_integer(each)) for each in free.values()]
        bounds = [self._bounds(each) for each in free.values()]
        if len(set(kinds)) == 1 and _has_labels(component, free):
            (owner, integer), (lower, upper) = kinds[0], zip(*bounds, strict=True)
            declare = self._players[owner].variable
            array = declare(component.name, lower, upper, integer=integer, index=free)
            self._symbols.update(zip(map(id, free.values()), array, strict=True))
            return
        for each, (owner, integer), ends in zip(free.values(), kinds, bounds, strict=True):
            self._symbols[id(each)] = self._players[owner].variable(
                each.name, *ends, integer=integer
            )

    def _bounds(self, variable: Any) -> list[Operand]:
        ends = (variable.lower, -float("inf")), (variable.upper, float("inf"))
        return [
            none if end is None else self._translator.formula(end, variable) for end, none in ends
        ]

    def _symbol_of(self, leaf: Any) -> Operand:
        if id(leaf) not in self._symbols:
            self._add_parameters(leaf)
        return self._symbols[id(leaf)]  # type: ignore[no-any-return]

    def _add_parameters(self, used: Any) -> None:
        """All elements of its component that exist and have a number."""
        component, value, elements = used.parent_component(), number_in(used), {}
        for key in component.sparse_keys() if component.name not in self.model.parameters else ():
            with suppress(ModelError, ValueError):
                elements[key] = component[key], number_in(component[key])
        if not any(each is used for each, _ in elements.values()) or not _has_labels(
            component, elements
        ):
            self._symbols[id(used)] = self.model.parameter(used.name, value)
            return
        array = self.model.parameter(
            component.name, {key: each[1] for key, each in elements.items()}
        )
        self._symbols.update(zip((id(each) for each, _ in elements.values()), array, strict=True))

    def _state(self, level: Level) -> None:
        player, objective = self._players[level], level.objective
        formula = self._translator.formula(objective.expr, objective)
        (player.minimize if objective.is_minimizing() else player.maximize)(formula)
        for component in level.constraints:
            rows = active_elements(component)
            comparisons = {key: self._translator.comparison(row) for key, row in rows.items()}
            if rows and _has_labels(component, rows):
                player.constraint(component.name, comparisons)
                continue
            for key, comparison in comparisons.items():
                player.constraint(rows[key].name, comparison)


def _is_integer(variable: Any) -> bool:
    if not (variable.is_integer() or variable.is_continuous()):
        raise ModelError(
            f'The domain of "{variable.name}" is {variable.domain}, which is neither an interval '
            "nor a range of whole numbers."
        )
    return bool(variable.is_integer())


def _has_labels(component: Any, keys: Any) -> bool:
    """Pyomo also allows indices of mixed lengths, which are no labels here."""
    try:
        return bool(component.is_indexed() and read_labels(keys, "the index"))
    except ModelError:
        return False
