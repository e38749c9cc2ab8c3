"""Matrix products and sums over arrays of objects: one node for each element of the result."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.expressions import Variable, WeightedSum, operate
from stackelberg.modeling.graph import collector_paused

_Row = tuple[NDArray[np.intp], NDArray[np.float64]]  # where the non-zeros are, and their values


def is_sparse(value: object) -> bool:
    """Whether this is one of SciPy's sparse matrices, told without importing SciPy."""
    return hasattr(value, "tocsr")


def sum_over(
    elements: NDArray[Any], axis: int | tuple[int, ...] | None, keepdims: bool
) -> NDArray[Any]:
    """The sums along the given axes."""
    every_axis = np.arange(elements.ndim)
    axes = every_axis.tolist() if axis is None else np.atleast_1d(axis).tolist()
    moved = np.moveaxis(elements, axes, range(-len(axes), 0))
    kept = moved.shape[: moved.ndim - len(axes)]
    length = math.prod(moved.shape[len(kept) :])
    every_term = [(np.arange(length), np.ones(length))]
    vectors = moved.reshape(math.prod(kept), length)
    sums = [total for vector in vectors for total in _weighted_sums(every_term, vector)]
    result = np.fromiter(sums, object, len(sums)).reshape(kept)
    return np.expand_dims(result, tuple(axes)) if keepdims else result


@collector_paused()
def matrix_product(left: Any, right: Any) -> NDArray[Any]:
    """`left @ right` for vectors and matrices, of which at least one holds expressions."""
    if not {left.ndim, right.ndim} <= {1, 2} or left.shape[-1] != right.shape[0]:
        raise ModelError(f"The shapes {left.shape} and {right.shape} do not match for @.")
    if right.dtype != object:
        return _product(right.T, left.T).T
    return _product(left, right)


def _product(left: Any, right: NDArray[Any]) -> NDArray[Any]:
    matrix = left.reshape(1, left.shape[0]) if left.ndim == 1 else left
    vectors = right.T if right.ndim == 2 else [right]
    if matrix.dtype == object:
        sums = [_inner_product(row, vector) for vector in vectors for row in matrix]
    else:
        rows = _sparse_rows(matrix) if is_sparse(matrix) else _dense_rows(matrix)
        sums = [total for vector in vectors for total in _weighted_sums(rows, vector)]
    transposed = np.fromiter(sums, object, len(sums)).reshape(len(vectors), matrix.shape[0])
    return transposed.T.reshape(left.shape[:-1] + right.shape[1:])


def _dense_rows(matrix: NDArray[np.float64]) -> list[_Row]:
    return [(places := np.flatnonzero(row), row[places]) for row in matrix]


def _sparse_rows(matrix: Any) -> list[_Row]:
    if matrix.dtype.kind == "c":
        raise ModelError("A matrix in a formula cannot hold complex numbers.")
    compressed = matrix.tocsr()
    places, values = compressed.indices.astype(np.intp), compressed.data.astype(float)
    starts = compressed.indptr.tolist()
    return [(places[span], values[span]) for span in map(slice, starts, starts[1:])]


def _weighted_sums(rows: Iterable[_Row], vector: NDArray[Any]) -> Iterator[WeightedSum]:
    columns = _columns(vector.tolist())
    for places, weights in rows:
        operands = tuple(vector[places].tolist())
        yield WeightedSum(
            "weighted_sum", operands, weights, None if columns is None else columns[places]
        )


def _columns(terms: list[Any]) -> NDArray[np.intp] | None:
    """The terms' positions, if they are just variables of one model."""
    if all(type(term) is Variable and term.origin is terms[0].origin for term in terms):
        return np.array([term.position for term in terms], dtype=np.intp)
    return None


def _inner_product(left: NDArray[Any], right: NDArray[Any]) -> WeightedSum:
    terms = tuple(operate("multiply", *pair) for pair in zip(left, right, strict=True))
    return WeightedSum("weighted_sum", terms, np.ones(len(terms)))
