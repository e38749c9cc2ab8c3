"""Puts operands in the order of one array's labels, and gives those labels to the result."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.algebra import Algebra
from stackelberg.modeling.alignment import described, labels_of, numbers_in, places_in
from stackelberg.modeling.constraints import ComparisonArray
from stackelberg.modeling.labels import Labels, has_keys, is_dict, is_pandas, read_labels


def in_order(value: Any, labels: Labels, sides: tuple[Any, Any], *, by_text: bool = False) -> Any:
    """What has labels, as an array in the order of these. Anything else is left as it is."""
    if is_pandas(value, "DataFrame"):
        raise ModelError(
            "A labelled array aligns with a Series, not with a whole table. Take one column, or "
            "use table.stack()."
        )
    given = labels_of(value, labels)
    return _taken(value, places_in(given, labels, sides, by_text=by_text)) if given else value


def _taken(value: Any, places: NDArray[np.intp] | None) -> Any:
    if has_keys(value):
        return numbers_in(value)[slice(None) if places is None else places]
    return value if places is None else value._rearranged(lambda array: array[places])


def is_labelled(value: Any) -> bool:
    """A Series alone is not: beside an array without labels it goes by position."""
    return bool(getattr(value, "_labels", None)) if isinstance(value, Algebra) else is_dict(value)


def aligned(values: Sequence[Any]) -> tuple[Labels, list[Any]]:
    """The labels with the most levels, and the operands in their order. Arrays come first."""
    first = min(filter(is_labelled, values), key=is_dict)
    labels = labels_of(first)
    assert labels is not None
    owned = [(each, labels if each is first else labels_of(each, labels)) for each in values]
    for value, own in owned:
        if own and len(own.names) > len(labels.names):
            first, labels = value, own
    return labels, [
        _taken(value, places_in(own, labels, (value, first)))
        if own
        else in_order(value, labels, (value, first))
        for value, own in owned
    ]


def for_product(array: Any, data: Any, axis: int) -> Any:
    """The array in the order of one axis of a Series or a table."""
    side = "the table" if is_pandas(data, "DataFrame") else described(data)
    wanted, own = read_labels(data.axes[axis], f"the labels of {side}"), labels_of(array)
    if own and not has_keys(array) and {*wanted.names} < {*own.names} - {None}:
        array = array.groupby(list(wanted.names)).sum()
    return in_order(array, wanted, (array, side))


def with_labels(result: Any, labels: Labels | None) -> Any:
    """A new result of an operation. One that was broadcast to another shape gets none."""
    if labels is None or result.shape != labels.shape:
        return result
    if isinstance(result, np.ndarray):
        return labels.attach(result)
    if isinstance(result, ComparisonArray):
        result.shape = labels.shape
    else:
        result._labels = labels
    return result
