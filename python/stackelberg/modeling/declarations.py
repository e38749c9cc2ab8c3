"""What a model records about each variable and parameter, and the checks on the way in."""

import math
import operator
import reprlib
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.arrays import Elements, elements_of
from stackelberg.modeling.graph import Node, leaves
from stackelberg.modeling.names import name_at

MOST_ELEMENTS = 5_000_000  # variables in one model, and likewise parameters
MOST_AXES = 16

# A number, or an array that broadcasts to the variable's shape and may hold parameters.
Bound: TypeAlias = float | Elements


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


def checked_bound(name: str, bound: Any, default: float, origin: object) -> Bound:
    """A bound as it is stored. `default` is the infinity that stands for none."""
    if bound is None:
        return default
    if type(bound) is float or (type(bound) is int and bound.bit_length() < 64):
        return float(bound)
    try:
        elements = elements_of(bound)
    except ModelError as error:
        raise ModelError(f'A bound of "{name}" is not valid. {error}') from None
    if elements.dtype != object:
        return elements if elements.ndim else float(elements)
    for leaf in leaves(elements.ravel().tolist()):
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


def no_value_between(name: str, lower: float, upper: float) -> ModelError:
    """The error for bounds that are crossed, NaN, or infinite on the wrong side."""
    return ModelError(
        f'No value of "{name}" lies between its lower bound {lower:g} and upper bound {upper:g}.'
    )


def checked_value(name: str, value: Any) -> NDArray[np.float64]:
    """A parameter's value. It may be infinite, to serve as a bound."""
    try:
        elements = elements_of(value)
    except ModelError:
        elements = None
    if elements is None or elements.dtype == object:
        raise ModelError(
            f'Parameter "{name}" must be a number or an array of them, not {reprlib.repr(value)}.'
        )
    for offset in np.flatnonzero(np.isnan(elements)):
        raise ModelError(f'Parameter "{name_at(name, elements.shape, int(offset))}" is NaN.')
    return elements


def _lengths(name: str, shape: Any) -> tuple[int, ...]:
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
