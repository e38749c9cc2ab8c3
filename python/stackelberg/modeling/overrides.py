"""The parameter values for one solve."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError, suggestion
from stackelberg.modeling.arrays import ParameterArray
from stackelberg.modeling.declarations import Element, checked_value
from stackelberg.modeling.expressions import Imprecise, Parameter
from stackelberg.modeling.labels import Labels, labels_in
from stackelberg.modeling.model import Model
from stackelberg.modeling.names import locate_element


def parameter_values(
    model: Model, overrides: Mapping[Any, Any] | None
) -> dict[str, NDArray[np.float64]]:
    """Copies of the model's values with overrides, keyed by name, `cap[0]` or the parameter."""
    values = {name: value.copy() for name, value in model._parameter_values.items()}
    for label, (name, index), value in _located(model, overrides):
        given, _ = checked_value(label, value, _labels(model, name, index))
        shape = values[name][index].shape
        if given.shape not in ((), shape):
            raise ModelError(f'Parameter "{label}" has the shape {shape}, not {given.shape}.')
        values[name][index] = given
    return values


def fuzzy_values(model: Model, overrides: Mapping[Any, Any] | None) -> dict[Element, Imprecise]:
    """The elements that are fuzzy. An override can make a fuzzy one crisp, and the reverse."""
    numbers = dict(model._fuzzy_parameters)
    for label, (name, index), value in _located(model, overrides):
        given, fuzzy = checked_value(label, value, _labels(model, name, index))
        if not (numbers or fuzzy):
            continue
        for place in np.ndindex(model._parameter_values[name][index].shape):
            numbers.pop((name, index + place), None)
            if (number := fuzzy.get(place if given.ndim else ())) is not None:
                numbers[name, index + place] = number
    return numbers


def _labels(model: Model, name: str, index: tuple[int, ...]) -> Labels | None:
    """Those of a Series count too, in a model that uses labels."""
    array = model.parameters[name]
    if index or not isinstance(array, ParameterArray):
        return None
    hidden = array._series_index
    is_used = isinstance(hidden, Labels) and any(
        labels_in(each.shape) for each in model._declarations
    )
    return hidden if is_used else array._labels


def _located(
    model: Model, overrides: Mapping[Any, Any] | None
) -> Iterator[tuple[str, Element, Any]]:
    if overrides is not None and not hasattr(overrides, "items"):
        raise ModelError('Give parameters as values by name, such as {"margin": 4}.')
    for key, value in () if overrides is None else overrides.items():
        label = label_of(key)
        yield label, locate(model, label), value


def label_of(key: object) -> str:
    """The name of a parameter that is given as itself or by name."""
    return key.name if isinstance(key, (Parameter, ParameterArray)) else str(key)


def locate(model: Model, label: str) -> Element:
    """The parameter, and the index within it, that a name such as `cap[0]` means."""
    if label in model.parameters:
        return label, ()

    def shape_of(name: str) -> tuple[int, ...] | None:
        if name not in model.parameters:
            return None
        labels = getattr(model.parameters[name], "_labels", None)
        return labels.shape if labels else model._parameter_values[name].shape

    if element := locate_element(label, shape_of):
        return element
    if label in model.variables:
        raise ModelError(f'"{label}" is a variable, not a parameter.')
    raise ModelError(f'The model has no parameter "{label}".{suggestion(label, model.parameters)}')
