"""What a model records about each variable and parameter, and the checks on the way in."""

import math
import operator
import reprlib
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.arrays import Elements, elements_of
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.expressions import FuzzyConstant, Imprecise
from stackelberg.modeling.graph import Node, leaves
from stackelberg.modeling.labels import LabelledShape, Labels, read_labels
from stackelberg.modeling.names import name_at
from stackelberg.modeling.ordering import in_order

MOST_ELEMENTS = 5_000_000  # variables in one model, and likewise parameters
MOST_AXES = 16

# A number, or an array that broadcasts to the variable's shape and may hold parameters.
Bound: TypeAlias = float | Elements
Element: TypeAlias = tuple[str, tuple[int, ...]]  # a parameter's name, and an index into it


class Ownership(NamedTuple):
    """A player who chooses a variable, and the bounds that it puts on it."""

    player: str
    lower: Bound
    upper: Bound


class VariableDeclaration(NamedTuple):
    """A variable, or an array of them in consecutive columns."""

    name: str
    first_column: int
    shape: tuple[int, ...]
    integer: bool
    owners: tuple[Ownership, ...]


def declared_shape(name: str, shape: Any, index: Any) -> Any:
    """The shape with the labels of the index, if there is one."""
    if index is None:
        return tuple(shape) if isinstance(shape, LabelledShape) else shape
    if shape is not None:
        raise ModelError(f'Give "{name}" a shape or an index, not both.')
    return read_labels(index, f'the index of "{name}"').shape


def checked_bound(
    name: str, bound: Any, default: float, origin: object, labels: Labels | None
) -> Bound:
    """A bound as it is stored. `default` is the infinity that stands for none."""
    if bound is None:
        return default
    if type(bound) is float or (type(bound) is int and bound.bit_length() < 64):
        return float(bound)
    if labels:
        side = f"the {'lower' if default < 0 else 'upper'} bound"
        bound = in_order(bound, labels, (side, f'"{name}"'))
    elif isinstance(bound, Mapping):
        raise ModelError(f'A bound of "{name}" is a dict, so "{name}" needs an index.')
    try:
        elements = elements_of(bound)
    except ModelError as error:
        raise ModelError(f'A bound of "{name}" is not valid. {error}') from None
    if elements.dtype != object:
        return elements if elements.ndim else float(elements)
    for leaf in leaves(elements.ravel().tolist()):
        if leaf.holds_fuzzy:
            raise fuzzy_bound(name, leaf)
        if leaf.origin is not origin:
            raise ModelError(f'A bound of "{name}" uses "{leaf}", which is of another model.')
        if leaf.varies:
            raise ModelError(
                f'A bound of "{name}" uses the variable "{leaf}". State it as a constraint.'
            )
    return elements


def checked_shape(name: str, shape: Any, owners: Sequence[Ownership]) -> tuple[int, ...]:
    """The shape asked for, or else that of the bounds."""
    shapes = [each.shape for owner in owners for each in owner if isinstance(each, np.ndarray)]
    if not shapes and (shape is None or (type(shape) is tuple and not shape)):
        return ()
    lengths = max(shapes, key=len, default=()) if shape is None else _lengths(name, shape)
    for other in shapes:
        pairs = zip(reversed(other), reversed(lengths), strict=False)
        if len(other) > len(lengths) or any(given not in (1, length) for given, length in pairs):
            raise ModelError(f'"{name}" has the shape {lengths}, but a bound of it has {other}.')
    return lengths


def check_range(name: str, shape: tuple[int, ...], owner: Ownership) -> None:
    """Refuses bounds that leave no value. Those that hold parameters are checked in a solve."""
    _, lower, upper = owner
    if isinstance(lower, float) and isinstance(upper, float):
        if not lower <= upper or lower == math.inf or upper == -math.inf:
            raise no_value_between(name, lower, upper)
        return
    lows = np.broadcast_to(_numbers_in(lower, -math.inf), shape).ravel()
    highs = np.broadcast_to(_numbers_in(upper, math.inf), shape).ravel()
    for offset in np.flatnonzero(~(lows <= highs) | (lows == math.inf) | (highs == -math.inf)):
        raise no_value_between(name_at(name, shape, int(offset)), lows[offset], highs[offset])


def column_bounds(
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


def fuzzy_bound(name: str, number: Node) -> ModelError:
    """The error for a bound that is not crisp."""
    return ModelError(
        f'A bound of "{name}" uses the fuzzy number {number}. State it as a constraint.'
    )


def no_value_between(name: str, lower: float, upper: float) -> ModelError:
    """The error for bounds that are crossed, NaN, or infinite on the wrong side."""
    return ModelError(
        f'No value of "{name}" lies between its lower bound {lower:g} and upper bound {upper:g}.'
    )


def checked_value(
    name: str, value: Any, labels: Labels | None = None
) -> tuple[NDArray[np.float64], dict[tuple[int, ...], Imprecise]]:
    """A parameter's expected value, and its fuzzy elements. It may be infinite, as a bound."""
    ordered = in_order(value, labels, ("the value", f'"{name}"'), by_text=True) if labels else value
    try:
        elements = elements_of(ordered)
    except ModelError:
        elements = None
    if labels and elements is not None:
        if elements.shape not in ((), labels.shape):
            raise ModelError(
                f'Parameter "{name}" has the shape {labels.shape}, not {elements.shape}.'
            )
        elements = np.broadcast_to(elements, labels.shape).copy()
    fuzzy = {}
    if elements is not None and elements.dtype == object:
        items = list(np.ndenumerate(elements))
        fuzzy = {index: item.number for index, item in items if isinstance(item, FuzzyConstant)}
        means = [fuzzy[index].expected_value if index in fuzzy else item for index, item in items]
        elements = elements_of(means).reshape(elements.shape)
    if elements is None or elements.dtype == object:
        raise ModelError(
            f'Parameter "{name}" must be a number or an array of them, not {reprlib.repr(value)}.'
        )
    for offset in np.flatnonzero(np.isnan(elements)).tolist():
        element = name_at(name, labels.shape if labels else elements.shape, offset)
        raise ModelError(f'Parameter "{element}" is NaN.')
    return elements, fuzzy


def _lengths(name: str, shape: Any) -> tuple[int, ...]:
    if isinstance(shape, LabelledShape):
        return shape
    try:
        lengths = tuple(map(operator.index, shape if np.iterable(shape) else [shape]))
    except TypeError:
        lengths = (-1,)
    if len(lengths) > MOST_AXES or not all(0 <= length <= MOST_ELEMENTS for length in lengths):
        raise ModelError(
            f'The shape of "{name}" must be at most {MOST_AXES} whole numbers from 0 to '
            f"{MOST_ELEMENTS:,}, not {reprlib.repr(shape)}."
        )
    return lengths


def _numbers_in(bound: Bound, instead: float) -> Any:
    if isinstance(bound, float) or bound.dtype != object:
        return bound
    numbers = [instead if isinstance(item, Node) else item for item in bound.flat]
    return np.reshape(numbers, bound.shape)
