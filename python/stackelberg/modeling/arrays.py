"""Arrays of expressions. NumPy does the indexing and broadcasting, on an array of objects.

A large linear one is a `LinearArray` instead, for as long as nobody asks for its elements.
"""

from __future__ import annotations

import math
import reprlib
import sys
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.algebra import Algebra
from stackelberg.modeling.constraints import SENSES, ComparisonArray
from stackelberg.modeling.expressions import (
    Expression,
    FuzzyConstant,
    Imprecise,
    is_number,
    to_float,
)
from stackelberg.modeling.graph import Packed, pack, unpack
from stackelberg.modeling.linear_arrays import LinearArray
from stackelberg.modeling.linear_operations import (
    LEAST_SIZE,
    LinearComparisons,
    Side,
    combined,
    multiplied,
    rearranged,
    summed,
)
from stackelberg.modeling.products import (
    check_product,
    elementwise,
    is_sparse,
    matrix_product,
    sum_over,
)

# Floats, or objects that are each an Expression or a float.
Elements: TypeAlias = NDArray[Any]


class _BadIndexError(ModelError, IndexError):
    """A mistake in a model, and also what NumPy raises for it."""


class ExpressionArray(Algebra):
    """An array of formulas, which slices, broadcasts and multiplies as a NumPy array does."""

    def __init__(self, elements: Elements | LinearArray) -> None:
        vars(self)["_linear" if isinstance(elements, LinearArray) else "elements"] = elements

    @cached_property
    def elements(self) -> Elements:
        """The formulas, as an array of objects."""
        assert self._linear is not None
        return self._linear.elements()

    @cached_property
    def _linear(self) -> LinearArray | None:
        return LinearArray.of_variables(self.elements)

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis."""
        return (vars(self).get("_linear") or self.elements).shape

    @property
    def ndim(self) -> int:
        """The number of axes."""
        return len(self.shape)

    @property
    def size(self) -> int:
        """The number of elements."""
        return math.prod(self.shape)

    @property
    def T(self) -> Any:
        """The transpose."""
        return self._rearranged(np.transpose)

    def reshape(self, *shape: Any) -> Any:
        """The same elements in another shape."""
        return self._rearranged(lambda array: array.reshape(*shape))

    def ravel(self) -> Any:
        """The elements along one axis."""
        return self._rearranged(np.ravel)

    flatten = ravel

    def _rearranged(self, rearrange: Callable[[NDArray[Any]], Any]) -> Any:
        if "elements" not in vars(self) and self._linear:
            places = rearrange(self._linear.places)
            if places.size >= LEAST_SIZE:
                return wrap(rearranged(self._linear, places))
        return wrap(rearrange(self.elements))

    def sum(self, axis: int | tuple[int, ...] | None = None, *, keepdims: bool = False) -> Any:
        """The sum of all elements, or the sums along an axis."""
        if self.size >= LEAST_SIZE and self._linear:
            return wrap(summed(self._linear, axis, keepdims))
        return wrap(sum_over(self.elements, axis, keepdims))

    def mean(self, axis: int | tuple[int, ...] | None = None) -> Any:
        """The mean of all elements, or the means along an axis."""
        sums = self.sum(axis)
        return sums / (self.size // max(math.prod(sums.shape), 1))

    def min(self, axis: int | None = None) -> Any:
        """The least element, or the least along an axis."""
        return np.min(self, axis)

    def max(self, axis: int | None = None) -> Any:
        """The greatest element, or the greatest along an axis."""
        return np.max(self, axis)

    def cumsum(self, axis: int | None = None) -> Any:
        """The running totals."""
        return wrap(self.elements.cumsum(axis))

    def __getitem__(self, index: Any) -> Any:
        try:
            return self._rearranged(lambda array: array[index])
        except IndexError as error:
            raise _BadIndexError(f"Cannot index {reprlib.repr(self)}: {error}.") from None

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[Any]:
        return map(wrap, self.elements)

    def __matmul__(self, other: Any) -> Any:
        return multiply_matrices(self, other)

    dot = __matmul__

    def __rmatmul__(self, other: Any) -> Any:
        return multiply_matrices(other, self)

    def _combine(self, operator: str, other: Any, reflected: bool) -> Any:
        return combine_arrays(operator, self, other, reflected)

    def _transform(self, operator: str) -> Any:
        return apply(operator, self)

    def __array__(self, dtype: object = None, copy: object = None) -> Elements:
        # SciPy leaves `A @ x` to `__rmatmul__` only if `x` converts to one opaque object. Anyone
        # else must see the elements, or `np.sum([x, y])` would quietly give `x + y`.
        caller = sys._getframe(1).f_globals.get("__name__", "")
        return _boxed(self) if caller.startswith("scipy.sparse") else self.elements.copy()

    def __reduce_ex__(self, protocol: Any) -> Any:
        state = {key: value for key, value in vars(self).items() if key == "name"}
        packed = pack(self.elements.ravel().tolist())
        return _unpack_array, (type(self), packed, self.shape), state

    def __repr__(self) -> str:
        return np.array2string(self.elements, separator=", ", threshold=20)


class CompoundArray(ExpressionArray):
    """Any array but a whole named one. It is a class apart for the reason that `Compound` is."""


class SymbolArray(ExpressionArray):
    """A whole named array."""

    name: str

    def __repr__(self) -> str:
        return self.name


class VariableArray(SymbolArray):
    """Variables that were declared together, with a `shape`."""


class ParameterArray(SymbolArray):
    """A parameter whose value is an array."""


def wrap(elements: Any) -> Any:
    """What NumPy returned, as an expression or an array of them."""
    if isinstance(elements, LinearArray):
        return CompoundArray(elements) if elements.shape else elements.single()
    if not isinstance(elements, np.ndarray) or elements.dtype != object:
        return elements
    return CompoundArray(elements) if elements.ndim else elements.item()


def elements_of(value: Any) -> Elements:
    """Numbers, expressions, and arrays or nested lists of them, as one array."""
    if isinstance(value, ExpressionArray):
        return value.elements
    if isinstance(value, Expression):
        return _boxed(value)
    if is_number(value):
        return np.array(to_float(value))
    if is_sparse(value):
        raise ModelError("A sparse matrix can only be used in a matrix product, as in A @ x.")
    if isinstance(value, np.ndarray) and hasattr(value, "mask") and np.ma.is_masked(value):
        raise ModelError("An array has masked elements. Give them values with .filled(number).")
    try:
        array = np.asarray(value)
    except ValueError:
        raise ModelError(f"The rows of {reprlib.repr(value)} differ in length.") from None
    if array.dtype.kind in "biuf":
        return array.astype(float)
    if array.dtype != object:
        raise _not_numeric(value)
    items = list(map(_element, array.flat))
    symbolic = any(isinstance(item, Expression) for item in items)
    return np.fromiter(items, object if symbolic else float, len(items)).reshape(array.shape)


def apply(operator: str, *values: Any) -> Any:
    """An operator or a comparison, element by element."""
    arrays = list(map(_as_array, values))
    is_array_product = operator == "multiply" and all(array.ndim for array in arrays)
    if is_array_product and any(isinstance(value, np.matrix) for value in values):
        raise ModelError(
            '"*" is ambiguous for a numpy.matrix. Write A @ x for the matrix product, or '
            "np.asarray(A) * x to multiply element by element."
        )
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError:
        shapes = " and ".join(str(array.shape) for array in arrays)
        names = " and ".join(map(reprlib.repr, values))
        raise ModelError(f"The shapes {shapes} do not match, in {names}.") from None
    sides = _linear_sides(arrays) if math.prod(shape) >= LEAST_SIZE else None
    is_comparison = operator in SENSES
    if sides and (linear := combined("subtract" if is_comparison else operator, sides, shape)):
        if is_comparison:
            return ComparisonArray(LinearComparisons(operator, sides, linear), shape)
        return wrap(linear)
    results = elementwise(operator, list(map(_elements, arrays)), shape)
    if not shape:
        return results.item()
    return ComparisonArray(tuple(results.flat), shape) if is_comparison else wrap(results)


def combine_arrays(operator: str, own: Algebra, other: Any, reflected: bool) -> Any:
    """A binary operator of which at least one side is no single number or expression."""
    if operator == "==" and (other is None or isinstance(other, str)):
        return NotImplemented
    return apply(operator, other, own) if reflected else apply(operator, own, other)


def multiply_matrices(left: Any, right: Any) -> Any:
    """`left @ right`, where one side may be a SciPy sparse matrix."""
    arrays = [side if is_sparse(side) else _as_array(side) for side in (left, right)]
    check_product(arrays[0].shape, arrays[1].shape)
    is_large = max(math.prod(array.shape) for array in arrays) >= LEAST_SIZE
    sides = _linear_sides(arrays) if is_large else None
    return wrap((sides and multiplied(*sides)) or matrix_product(*map(_elements, arrays)))


def _as_array(value: Any) -> Any:
    """Like `elements_of`, but an array of formulas is not asked for them."""
    return value if isinstance(value, ExpressionArray) else elements_of(value)


def _elements(array: Any) -> Any:
    return array.elements if isinstance(array, ExpressionArray) else array


def _linear_sides(arrays: list[Any]) -> list[Side] | None:
    """None unless each is linear, or just numbers."""
    sides = []
    for array in arrays:
        if isinstance(array, ExpressionArray):
            array = array._linear
        elif array.dtype == object:
            array = LinearArray.of_variables(array)
        if array is None:
            return None
        sides.append(array)
    return sides


def _boxed(value: object) -> Elements:
    return np.fromiter([value], object, 1).reshape(())


def _element(item: object) -> Expression | float:
    if isinstance(item, Expression):
        return item
    if isinstance(item, Imprecise):
        return FuzzyConstant(item)
    if not is_number(item):
        raise _not_numeric(item)
    return to_float(item)


def _not_numeric(value: object) -> ModelError:
    return ModelError(f"Expected numbers or formulas, but got {reprlib.repr(value)}.")


def _unpack_array(kind: type[ExpressionArray], packed: Packed, shape: tuple[int, ...]) -> Any:
    kind = CompoundArray if kind is ExpressionArray else kind  # as release 0.1 named it
    return kind(np.fromiter(unpack(packed), object).reshape(shape))
