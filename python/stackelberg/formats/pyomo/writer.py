"""Writes a plan to the variables of a Pyomo model, by their names."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.formats.pyomo.levels import components, is_block
from stackelberg.formats.pyomo.reader import check_pyomo
from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling.labels import labels_in


def write_plan(names: Lowered, point: NDArray[np.float64], model: Any) -> None:
    """Sets every variable of the plan, or none."""
    check_pyomo(model)
    known = {each.name: each for each in _variables(model)}
    if not all(each.name in known for each in names.variables):
        arrays = [each for each in known.values() if each.is_indexed()]
        known |= {element.name: element for each in arrays for element in each.values()}
    targets = []
    for variable in (each for each in names.variables if not each.dual_of):
        found, labels = known.get(variable.name), labels_in(variable.shape)
        for column, key in enumerate(labels.keys if labels else [None], variable.first_column):
            if (
                found is None
                or found.is_indexed() != bool(variable.shape)
                or (variable.shape and key not in found)
            ):
                raise ModelError(f'The Pyomo model has no variable "{names.column_name(column)}".')
            value = round(point[column]) if variable.integer else float(point[column])
            targets.append((found[key] if labels else found, value))
    for target, value in targets:
        if target.fixed and target.value != value:
            raise ModelError(f'"{target.name}" has been fixed at another value. Unfix it first.')
    for target, value in targets:
        target.set_value(value, skip_validation=True)


def _variables(block: Any) -> Iterator[Any]:
    for component in components(block):
        if component.ctype.__name__ == "Var":
            yield component
        elif is_block(component) and not component.is_reference():
            for each in component.values():
                yield from _variables(each)
