"""What NumPy's own functions do when they are given expressions."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from stackelberg.errors import ModelError
from stackelberg.modeling.algebra import Algebra
from stackelberg.modeling.arrays import ExpressionArray, apply, elements_of, multiply_matrices, wrap
from stackelberg.modeling.operators import UFUNCS, calculate
from stackelberg.modeling.ordering import in_order, is_labelled, with_labels


def _array(value: Any) -> ExpressionArray:
    return value if isinstance(value, ExpressionArray) else ExpressionArray(elements_of(value))


def _dot(left: Any, right: Any) -> Any:
    scalar = _array(left).ndim == 0 or _array(right).ndim == 0
    return apply("multiply", left, right) if scalar else multiply_matrices(left, right)


def _sum(array: Any, axis: Any = None, keepdims: bool = False) -> Any:
    return _array(array).sum(axis, keepdims=keepdims)


def _extreme(name: str, array: Any, axis: Any = None) -> Any:
    return wrap(np.frompyfunc(partial(apply, name), 2, 1).reduce(_along(array, axis), axis or 0))


def _along(array: Any, axis: Any) -> Any:
    return elements_of(array).ravel() if axis is None else elements_of(array)


def _strict(sign: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
    """Raises what the expression itself raises for this sign."""
    return sign(left, right) if isinstance(left, Algebra) else sign(right, left)


_REPLACEMENTS: dict[object, Callable[..., Any]] = {
    **{ufunc: partial(apply, name) for name, ufunc in UFUNCS.items()},
    np.less_equal: partial(apply, "<="),
    np.greater_equal: partial(apply, ">="),
    np.equal: partial(apply, "=="),
    np.less: partial(_strict, operator.lt),
    np.greater: partial(_strict, operator.gt),
    np.not_equal: partial(_strict, operator.ne),
    np.fabs: partial(apply, "abs"),
    np.float_power: partial(apply, "power"),
    np.positive: lambda value: value,
    np.square: lambda value: value**2,
    np.reciprocal: lambda value: 1 / value,
    np.log2: lambda value: apply("log", value) / calculate("log", 2.0),
    np.log10: lambda value: apply("log", value) / calculate("log", 10.0),
    np.log1p: lambda value: apply("log", 1 + value),
    np.matmul: multiply_matrices,
    np.dot: _dot,
    np.sum: _sum,
    np.mean: lambda array, axis=None: _array(array).mean(axis),
    **dict.fromkeys([np.min, np.amin], partial(_extreme, "minimum")),
    **dict.fromkeys([np.max, np.amax], partial(_extreme, "maximum")),
}
_JOINING = frozenset({np.concatenate, np.hstack, np.append, np.outer})  # whose labels may differ


def call_ufunc(ufunc: np.ufunc, inputs: Sequence[Any]) -> Any:
    """Such as `np.exp(x)`, or an operator with an array on its left."""
    if ufunc not in _REPLACEMENTS:
        raise ModelError(
            f"A formula cannot use numpy.{ufunc.__name__}. It may use arithmetic, powers, exp, "
            "log, sqrt, sin, cos, tan, abs, minimum and maximum."
        )
    return _REPLACEMENTS[ufunc](*inputs)


def call_function(
    function: Callable[..., Any], inputs: Sequence[Any], options: Mapping[str, Any]
) -> Any:
    """Such as `np.sum(x)`. Those that only rearrange or add run on the array of objects."""
    if function in _REPLACEMENTS:
        return _REPLACEMENTS[function](*inputs, **options)
    first = None if function in _JOINING else _first_labelled([*inputs, *options.values()])
    unwrap = partial(_unwrap, first)
    result = function(*map(unwrap, inputs), **{key: unwrap(options[key]) for key in options})
    if isinstance(result, (list, tuple)):
        return type(result)(map(_rewrap, result))
    labels = getattr(first, "_labels", None) if function in (np.where, np.cumsum) else None
    return with_labels(_rewrap(result), labels)


def _first_labelled(values: Sequence[Any]) -> Any:
    items = (item for each in values for item in (each if type(each) in (list, tuple) else [each]))
    return next((each for each in items if isinstance(each, Algebra) and is_labelled(each)), None)


def _unwrap(first: Any, value: Any) -> Any:
    """Whatever has labels is put in the order of the `first` array with any."""
    if isinstance(value, (list, tuple)):
        return type(value)(_unwrap(first, each) for each in value)
    if first is not None:
        value = in_order(value, first._labels, (value, first))
    return elements_of(value) if isinstance(value, Algebra) else value


def _rewrap(result: Any) -> Any:
    """NumPy pads with integer zeros, and operands must be floats."""
    if not isinstance(result, np.ndarray) or result.dtype != object:
        return result
    items = (item if isinstance(item, Algebra) else float(item) for item in result.flat)
    return wrap(np.fromiter(items, object, result.size).reshape(result.shape))
