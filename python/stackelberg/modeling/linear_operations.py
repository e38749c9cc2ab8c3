"""The operations that keep an array linear. Each gives None where it cannot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stackelberg.modeling.constraints import Comparison
from stackelberg.modeling.linear_arrays import LinearArray
from stackelberg.modeling.linear_maps import Indices, LinearMap, Numbers
from stackelberg.modeling.products import compressed, elementwise, sparse_sums, summed_last

Side: TypeAlias = LinearArray | Numbers

LEAST_SIZE = 16
"""With fewer elements, a node for each costs less than NumPy's calls."""


class LinearComparisons(Sequence[Comparison]):
    """Two linear arrays, compared element by element. The comparisons are made on demand."""

    def __init__(self, sense: str, sides: list[Side], difference: LinearArray) -> None:
        self.sense, self.difference = sense, difference
        self._sides = sides
        self._made: tuple[Comparison, ...] | None = None

    def __len__(self) -> int:
        return self.difference.size

    def __getitem__(self, index: Any) -> Any:
        return self._comparisons()[index]

    def __iter__(self) -> Iterator[Comparison]:
        return iter(self._comparisons())

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (self._comparisons(),)

    def _comparisons(self) -> tuple[Comparison, ...]:
        if self._made is None:
            self._made = tuple(_elementwise(self.sense, self._sides, self.difference.shape).flat)
        return self._made


def combined(operator: str, sides: list[Side], shape: tuple[int, ...]) -> LinearArray | None:
    """An operator, element by element, on sides that broadcast to this shape."""
    arrays = [side for side in sides if isinstance(side, LinearArray)]
    numbers = [side for side in sides if not isinstance(side, LinearArray)]
    if not arrays or arrays[0].origin is not arrays[-1].origin:
        return None
    given = np.broadcast_to(numbers[0], shape).ravel() if numbers else None
    factors = _factors(operator, sides, given)
    if factors is None or not all(np.isfinite(each).all() for each in (*numbers, *factors)):
        return None
    parts, constants = [], None
    for side, factor in zip(sides, factors, strict=True):
        if isinstance(side, LinearArray):
            places = None if side.shape == shape else np.broadcast_to(side.places, shape).ravel()
            parts.append((side, LinearMap(factor, places)))
        elif operator in ("add", "subtract"):
            constants = factor * given
    return LinearArray(shape, parts, lambda: _elementwise(operator, sides, shape), constants)


def rearranged(array: LinearArray, places: Indices) -> LinearArray:
    """The elements at these places, in their shape."""
    through = LinearMap(1.0, places.ravel())
    return LinearArray(places.shape, [(array, through)], lambda: array.elements().ravel()[places])


def summed(array: LinearArray, axis: int | tuple[int, ...] | None, keepdims: bool) -> LinearArray:
    """The sums along the given axes."""
    places, shape = summed_last(array.places, axis, keepdims)
    starts = np.arange(len(places) + 1) * places.shape[1]
    return sums_of(array, shape, np.ones(places.size), places.ravel(), starts)


def multiplied(left: Any, right: Any) -> LinearArray | None:
    """`left @ right`, if one is a linear array and the other a dense or a sparse matrix."""
    is_reflected = isinstance(left, LinearArray)
    if is_reflected == isinstance(right, LinearArray):
        return None
    array, matrix = (left, right.T) if is_reflected else (right, left)
    starts, inner, weights = compressed(matrix)
    if not (np.isfinite(weights).all() and len(starts) > 1):
        return None
    vectors = array.places if is_reflected else array.places.T
    count = vectors.size // vectors.shape[-1]
    every_start = np.append(0, np.tile(np.diff(starts), count).cumsum())
    shape = vectors.shape[:-1] + matrix.shape[:-1]
    sums = sums_of(array, shape, np.tile(weights, count), vectors[..., inner].ravel(), every_start)
    return sums if is_reflected or len(shape) < 2 else rearranged(sums, sums.places.T)


def sums_of(
    array: LinearArray, shape: tuple[int, ...], weights: Numbers, places: Indices, starts: Indices
) -> LinearArray:
    """The weighted sums that a `LinearMap` with these arrays stands for."""

    def build() -> NDArray[Any]:
        return sparse_sums(array.elements().ravel(), weights, places, starts).reshape(shape)

    return LinearArray(shape, [(array, LinearMap(weights, places, starts))], build)


def _factors(operator: str, sides: list[Side], given: Numbers | None) -> tuple[Any, ...] | None:
    """What each side is multiplied by."""
    if operator in ("add", "subtract", "negate"):
        return {"add": (1.0, 1.0), "subtract": (1.0, -1.0), "negate": (-1.0,)}[operator]
    if given is not None and operator == "multiply":
        return given, given
    if given is not None and operator == "divide" and isinstance(sides[0], LinearArray):
        with np.errstate(all="ignore"):
            return 1 / given, 1.0
    return None


def _elementwise(operator: str, sides: list[Side], shape: tuple[int, ...]) -> NDArray[Any]:
    arrays = [side.elements() if isinstance(side, LinearArray) else side for side in sides]
    return elementwise(operator, arrays, shape)
