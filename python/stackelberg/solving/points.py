"""Reads a point that a caller gives by name."""

import reprlib
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeAlias, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError, suggestion
from stackelberg.lowering.lowered import Lowered, LoweredVariable
from stackelberg.methods.messages import column_names
from stackelberg.modeling import Variable, VariableArray
from stackelberg.modeling.labels import labels_in
from stackelberg.modeling.names import locate_element
from stackelberg.modeling.ordering import in_order
from stackelberg.results.proposal import Compromise
from stackelberg.results.result import Result


@runtime_checkable
class Explained(Protocol):
    """A result in other terms, as a supply chain's `Plan` is."""

    @property
    def result(self) -> Result: ...


Point: TypeAlias = Result | Explained | Compromise | Mapping[Any, Any]


def read_point(lowered: Lowered, given: Point) -> NDArray[np.float64]:
    """A value for each column, NaN where none is given. Keys are variables, `x` or `x[0]`."""
    given = given.result if isinstance(given, Explained) else given
    values = given.values if isinstance(given, (Result, Compromise)) else given
    if not hasattr(values, "items"):
        raise ModelError(
            f'A point is a result, or values by name such as {{"x": 4}}, not {reprlib.repr(given)}.'
        )
    variables = {variable.name: variable for variable in lowered.variables}
    point = np.full(lowered.column_count, np.nan)
    for key, value in values.items():
        label = key.name if isinstance(key, (Variable, VariableArray)) else str(key)
        part = variables.get(label) or _element(label, variables, lowered)
        if not np.isnan(point[part.columns]).all():
            raise ModelError(f'The point gives a value for "{label}" twice.')
        point[part.columns] = _numbers(label, value, part.shape).ravel()
    return point


def require_values(lowered: Lowered, point: NDArray[np.float64], columns: Sequence[int]) -> None:
    """Refuses a point that leaves out any of these columns."""
    absent = np.isnan(point).tolist()
    if missing := [column for column in columns if absent[column]]:
        raise ModelError(f"The point has no value for {column_names(lowered, missing)}.")


def _element(
    label: str, variables: Mapping[str, LoweredVariable], lowered: Lowered
) -> LoweredVariable:
    """An element of an array, as a scalar variable."""
    if element := locate_element(label, lambda name: getattr(variables.get(name), "shape", None)):
        array = variables[element[0]]
        offset = int(np.ravel_multi_index(element[1], array.shape))
        return array._replace(first_column=array.first_column + offset, shape=())
    if label in lowered.parameters:
        raise ModelError(f'"{label}" is a parameter, not a variable.')
    raise ModelError(f'The model has no variable "{label}".{suggestion(label, variables)}')


def _numbers(label: str, value: Any, shape: tuple[int, ...]) -> NDArray[np.float64]:
    if labels := labels_in(shape):
        value = in_order(value, labels, ("the point's values", f'"{label}"'), by_text=True)
    try:
        given = np.asarray(value)
        numbers = given.astype(float) if given.dtype.kind in "biufO" else None
    except (ValueError, TypeError, OverflowError, ModelError):
        numbers = None
    if numbers is None or not np.isfinite(numbers).all():
        expected = "an array of finite numbers" if shape else "a finite number"
        raise ModelError(f'The value of "{label}" must be {expected}, not {reprlib.repr(value)}.')
    if numbers.shape != shape and (numbers.size or 0 not in shape):
        raise ModelError(f'"{label}" has the shape {shape}, but its value has {numbers.shape}.')
    return numbers
