"""The functions that formulas may use. Each takes numbers, expressions or arrays of either."""

from collections.abc import Iterator
from functools import partial, reduce
from typing import Any

from stackelberg.errors import ModelError
from stackelberg.modeling.arrays import apply, elements_of


def exp(value: Any) -> Any:
    """The exponential."""
    return apply("exp", value)


def log(value: Any) -> Any:
    """The natural logarithm."""
    return apply("log", value)


def sqrt(value: Any) -> Any:
    """The square root."""
    return apply("sqrt", value)


def sin(value: Any) -> Any:
    """The sine of an angle in radians."""
    return apply("sin", value)


def cos(value: Any) -> Any:
    """The cosine of an angle in radians."""
    return apply("cos", value)


def tan(value: Any) -> Any:
    """The tangent of an angle in radians."""
    return apply("tan", value)


def minimum(first: Any, *others: Any) -> Any:
    """The least of several values, element by element; or the least element of one array."""
    return _extreme("minimum", first, others)


def maximum(first: Any, *others: Any) -> Any:
    """The greatest of several values, element by element; or the greatest element of one array."""
    return _extreme("maximum", first, others)


def _extreme(operator: str, first: Any, others: tuple[Any, ...]) -> Any:
    values = [first, *others]
    if not others:
        listed = list(first) if isinstance(first, Iterator) else first
        values = elements_of(listed).ravel().tolist()
    if not values:
        raise ModelError(f"The {operator} of nothing has no value.")
    return reduce(partial(apply, operator), values)
