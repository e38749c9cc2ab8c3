"""Operators, products and sums over arrays of objects: one node for each element of the result."""

import itertools
import math
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.constraints import SENSES
from stackelberg.modeling.expressions import Variable, WeightedSum, operate
from stackelberg.modeling.graph import collector_paused

_Row = tuple[NDArray[np.intp], NDArray[np.float64]]  # where the non-zeros are, and their values


def is_sparse(value: object) -> bool:
    """Whether this is one of SciPy's sparse matrices, told without importing SciPy."""
    return hasattr(value, "tocsr")


@collector_paused()
def elementwise(operator: str, arrays: list[NDArray[Any]], shape: tuple[int, ...]) -> NDArray[Any]:
    """An operator or a comparison, on arrays that broadcast to this shape."""
    operands = [np.broadcast_to(array, shape).ravel().tolist() for array in arrays]
    is_symbolic = operator in SENSES or any(array.dtype == object for array in arrays)
    results = map(partial(operate, operator), *operands)
    return np.fromiter(results, object if is_symbolic else float, math.prod(shape)).reshape(shape)


def sum_over(
    elements: NDArray[Any], axis: int | tuple[int, ...] | None, keepdims: bool
) -> NDArray[Any]:
    """The sums along the given axes."""
    vectors, shape = summed_last(elements, axis, keepdims)
    every_term = [(np.arange(vectors.shape[1]), np.ones(vectors.shape[1]))]
    sums = [total for vector in vectors for total in weighted_sums(every_term, vector)]
    return np.fromiter(sums, object, len(sums)).reshape(shape)


def summed_last(
    array: NDArray[Any], axis: int | tuple[int, ...] | None, keepdims: bool
) -> tuple[NDArray[Any], tuple[int, ...]]:
    """A matrix with a row for each sum along the given axes, and the shape of those sums."""
    axes = list(range(array.ndim)) if axis is None else np.atleast_1d(axis).tolist()
    moved = np.moveaxis(array, axes, range(-len(axes), 0))
    kept = moved.shape[: moved.ndim - len(axes)]
    vectors = moved.reshape(math.prod(kept), math.prod(moved.shape[len(kept) :]))
    return vectors, np.expand_dims(np.empty(kept, bool), tuple(axes)).shape if keepdims else kept


def check_product(left: tuple[int, ...], right: tuple[int, ...]) -> None:
    """Refuses shapes that have no matrix product."""
    if not {len(left), len(right)} <= {1, 2} or left[-1] != right[0]:
        raise ModelError(f"The shapes {left} and {right} do not match for @.")


@collector_paused()
def matrix_product(left: Any, right: Any) -> NDArray[Any]:
    """`left @ right` for vectors and matrices, of which at least one holds expressions."""
    if right.dtype != object:
        return _product(right.T, left.T).T
    return _product(left, right)


def _product(left: Any, right: NDArray[Any]) -> NDArray[Any]:
    matrix = left.reshape(1, left.shape[0]) if left.ndim == 1 else left
    vectors = right.T if right.ndim == 2 else [right]
    if matrix.dtype == object:
        sums = [_inner_product(row, vector) for vector in vectors for row in matrix]
    else:
        starts, places, weights = compressed(matrix)
        spans = itertools.starmap(slice, itertools.pairwise(starts.tolist()))
        rows = [(places[span], weights[span]) for span in spans]
        sums = [total for vector in vectors for total in weighted_sums(rows, vector)]
    transposed = np.fromiter(sums, object, len(sums)).reshape(len(vectors), matrix.shape[0])
    return transposed.T.reshape(left.shape[:-1] + right.shape[1:])


def compressed(matrix: Any) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.float64]]:
    """Where each row starts, and the places and values of the non-zeros. A vector is one row."""
    if matrix.ndim == 1:
        matrix = matrix.reshape(1, matrix.shape[0])
    if not is_sparse(matrix):
        rows, places = matrix.nonzero()
        return rows.searchsorted(np.arange(len(matrix) + 1)), places, matrix[rows, places]
    if matrix.dtype.kind == "c":
        raise ModelError("A matrix in a formula cannot hold complex numbers.")
    sparse = matrix.tocsr()
    return sparse.indptr.astype(np.intp), sparse.indices.astype(np.intp), sparse.data.astype(float)


def weighted_sums(rows: Iterable[_Row], vector: NDArray[Any]) -> Iterator[WeightedSum]:
    """For each row, its weights times the vector's elements at its places."""
    columns = columns_of(vector.tolist())
    for places, weights in rows:
        operands = tuple(vector[places].tolist())
        yield WeightedSum(
            "weighted_sum", operands, weights, None if columns is None else columns[places]
        )


def sparse_sums(
    vector: NDArray[Any],
    weights: NDArray[np.float64],
    places: NDArray[np.intp],
    starts: NDArray[np.intp],
) -> NDArray[Any]:
    """The product of a compressed matrix and the vector."""
    spans = itertools.starmap(slice, itertools.pairwise(starts.tolist()))
    sums = weighted_sums(((places[at], weights[at]) for at in spans), vector)
    return np.fromiter(sums, object, len(starts) - 1)


def columns_of(terms: list[Any]) -> NDArray[np.intp] | None:
    """The terms' positions, if they are just variables of one model."""
    if all(type(term) is Variable and term.origin is terms[0].origin for term in terms):
        return np.array([term.position for term in terms], dtype=np.intp)
    return None


def _inner_product(left: NDArray[Any], right: NDArray[Any]) -> WeightedSum:
    terms = tuple(operate("multiply", *pair) for pair in zip(left, right, strict=True))
    return WeightedSum("weighted_sum", terms, np.ones(len(terms)))
