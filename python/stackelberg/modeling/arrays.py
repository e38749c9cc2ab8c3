"""Arrays of expressions. NumPy does the indexing and broadcasting, on an array of objects.

A large linear one is a `LinearArray` instead, for as long as nobody asks for its elements.
A vector may have labels. Its operands are then put in its order before NumPy sees them.
"""

from __future__ import annotations

import math
import reprlib
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.algebra import Algebra
from stackelberg.modeling.alignment import common_index, described, series_index
from stackelberg.modeling.constraints import SENSES, ComparisonArray
from stackelberg.modeling.expressions import (
    Expression,
    FuzzyConstant,
    Imprecise,
    is_number,
    to_float,
)
from stackelberg.modeling.graph import Packed, pack, unpack
from stackelberg.modeling.labels import Labels, is_pandas, read_labels
from stackelberg.modeling.linear_arrays import LinearArray
from stackelberg.modeling.linear_operations import (
    LEAST_SIZE,
    LinearComparisons,
    Side,
    combined,
    multiplied,
    rearranged,
    summed,
    sums_of,
)
from stackelberg.modeling.ordering import aligned, for_product, is_labelled, with_labels
from stackelberg.modeling.products import (
    check_product,
    elementwise,
    is_sparse,
    matrix_product,
    sparse_sums,
    sum_over,
)
from stackelberg.modeling.selection import Groups, grouped, select, spread

# Floats, or objects that are each an Expression or a float.
Elements: TypeAlias = NDArray[Any]
_OF_SERIES = frozenset({"at", "iloc", "items", "keys", "loc", "values", "xs"})


class _BadIndexError(ModelError, IndexError):
    """A mistake in a model, and also what NumPy raises for it."""


class ExpressionArray(Algebra):
    """An array of formulas, which slices, broadcasts and multiplies as a NumPy array does.

    One with labels is indexed by them, and aligns by them with a Series, a dict or another such.
    """

    _labels: Labels | None = None
    # Of the Series that an array without labels came from. It counts only beside labels.
    _series_index: Any = None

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
    def index(self) -> Any:
        """The labels, as a pandas index if they came from one, and else a list. None without."""
        labels = self._labels
        return labels and (labels.pandas_index.copy() if labels.is_pandas else [*labels.keys])

    @property
    def T(self) -> Any:
        """The transpose."""
        return self if self.ndim == 1 else self._rearranged(np.transpose)

    def reshape(self, *shape: Any) -> Any:
        """The same elements in another shape."""
        return self._rearranged(lambda array: array.reshape(*shape))

    def ravel(self) -> Any:
        """The elements along one axis, without labels."""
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
        if isinstance(axis, str):
            raise ModelError(f'An axis is a number. For sums by label: groupby("{axis}").sum().')
        if self.size >= LEAST_SIZE and self._linear:
            return wrap(summed(self._linear, axis, keepdims))
        return wrap(sum_over(self.elements, axis, keepdims))

    def groupby(self, by: Any = None, *, level: Any = None) -> Grouping:
        """Groups labelled elements, whose `sum()` is then an array with a label for each group.

        Give a level's name or number, a Series or dict with each label's group, or a list of these.
        """
        if (by is None) == (level is None):
            raise ModelError(f'Group {described(self)} by one thing, as in groupby("origin").')
        return Grouping(self, grouped(self._required_labels(), level if by is None else by, self))

    def reindex(self, index: Any, fill_value: float = 0.0) -> Any:
        """The same elements under more labels, with `fill_value` at the new ones."""
        groups = spread(self._required_labels(), index, self)
        sums = Grouping(self, groups).sum()
        return sums + np.where(np.diff(groups.starts), 0.0, fill_value) if fill_value else sums

    def _required_labels(self) -> Labels:
        if self._labels is None:
            raise ModelError(f"There are no labels in {described(self)}. Declare them with index=.")
        return self._labels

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
        return with_labels(wrap(self.elements.cumsum(axis)), self._labels)

    def __getitem__(self, index: Any) -> Any:
        labels = None
        if self._labels:
            index, labels = select(self._labels, index, self)
        try:
            picked = self._rearranged(lambda array: array[index])
        except IndexError as error:
            fault = "it has no labels, which index= declares" if isinstance(index, str) else error
            raise _BadIndexError(f"Cannot index {reprlib.repr(self)}: {fault}.") from None
        if (known := series_index(self)) is not None and getattr(picked, "ndim", 0) == 1:
            places = np.arange(len(self))[index]
            picked._series_index = known if isinstance(known, str) else known[places]
        return with_labels(picked, labels)

    def __contains__(self, item: object) -> bool:
        if self._labels:
            return item in self._labels.places
        return any(each is item or each == item for each in self)

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            advice = ". It is no Series: pick by x[label], and list the labels by x.index"
            raise AttributeError(f'An array has no "{name}"' + advice * (name in _OF_SERIES))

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
        caller = sys._getframe(1)
        module = caller.f_globals.get("__name__", "")
        if self._labels and module.startswith("pandas.") and caller.f_code.co_name == "dot":
            # pandas never leaves `costs @ x` to `__rmatmul__`, and would go by position.
            return for_product(self, caller.f_locals["self"], -1).elements.copy()  # type: ignore[no-any-return]
        return _boxed(self) if module.startswith("scipy.sparse") else self.elements.copy()

    def __reduce_ex__(self, protocol: Any) -> Any:
        state = {key: value for key, value in vars(self).items() if key in ("name", "_labels")}
        if isinstance(self._series_index, Labels):  # a parameter's
            state["_series_index"] = self._series_index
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
    """Variables that were declared together, with a `shape` or an `index`."""


class ParameterArray(SymbolArray):
    """A parameter whose value is an array."""


class Grouping(NamedTuple):
    """What `groupby` returns."""

    array: ExpressionArray
    groups: Groups

    def sum(self) -> Any:
        """The sum of each group, under the group's label."""
        array, (labels, places, starts) = self
        weights = np.ones(len(places))
        if array.size >= LEAST_SIZE and array._linear:
            sums: Any = sums_of(array._linear, (len(labels.keys),), weights, places, starts)
        else:
            sums = sparse_sums(array.elements, weights, places, starts)
        return with_labels(CompoundArray(sums), labels)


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
    if any(map(is_labelled, values)):
        labels, operands = aligned(values)
        return with_labels(_apply(operator, operands), labels)
    result = _apply(operator, values)
    if isinstance(result, ExpressionArray) and result.ndim == 1:
        result._series_index = common_index(values, len(result))
    return result


def _apply(operator: str, values: Sequence[Any]) -> Any:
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
    if is_pandas(right, "DataFrame") and is_labelled(left):
        product = multiply_matrices(for_product(left, right, 0), right.to_numpy())
        return with_labels(product, read_labels(right.columns, "the columns of a table"))
    if is_pandas(left, "DataFrame") and is_labelled(right):
        return multiply_matrices(right, left.T)
    if is_labelled(left) or is_labelled(right):
        _, (left, right) = aligned((left, right))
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
