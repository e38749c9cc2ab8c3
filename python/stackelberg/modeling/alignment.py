"""Matches the labels of data, or of one array, to those of another."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import listed
from stackelberg.errors import ModelError
from stackelberg.modeling.labels import Labels, is_dict, is_pandas, read_labels
from stackelberg.modeling.linear_maps import Indices
from stackelberg.modeling.subscripts import shown

MIXED = "mixed"
"""In place of the index of an array that was made of Series in different orders."""


def labels_of(value: Any, like: Labels | None = None) -> Labels | None:
    """Those of an array, a dict or a Series. An index that equals `like` is not read again."""
    if labels := getattr(value, "_labels", None):
        return labels  # type: ignore[no-any-return]
    if is_dict(value):
        return read_labels(value.keys(), "the keys of a dict")
    if (index := series_index(value)) is None:
        return None
    if isinstance(index, str):
        raise ModelError(
            "A formula without labels has combined Series by position, though their labels differ. "
            "Give its variables or parameters an index=, or put the Series in one order."
        )
    known = like and vars(like).get("pandas_index")
    if known is not None and index.names == known.names and index.equals(known):
        return like
    return read_labels(index, "the index of a Series")


def series_index(value: Any) -> Any:
    """That of a Series, or of the Series from which an array without labels was made."""
    index = value.index if is_pandas(value, "Series") else getattr(value, "_series_index", None)
    return index.pandas_index if isinstance(index, Labels) else index


def common_index(values: Iterable[Any], length: int) -> Any:
    """The Series index of those operands that have one of this length."""
    indexes = [each for each in map(series_index, values) if each is not None]
    if any(isinstance(each, str) for each in indexes):
        return MIXED
    first, *others = [each for each in indexes if len(each) == length] or [None]
    return first if all(each.equals(first) for each in others) else MIXED


def described(value: Any) -> str:
    """An operand within a sentence."""
    if is_pandas(value, "Series"):
        return "the Series" + ("" if value.name is None else f" {shown(value.name)}")
    if is_dict(value):
        return "the dict"
    if hasattr(value, "name"):
        return f'"{value.name}"'
    labels = getattr(value, "_labels", None)
    return (
        f"the array for {listed(labels.keys, shown, 2)}" if labels and labels.keys else "the array"
    )


def numbers_in(data: Any) -> NDArray[Any]:
    """The values of a Series or a dict. Text and empty cells are refused by their label."""
    values = np.fromiter(data.values(), object, len(data)) if is_dict(data) else np.asarray(data)
    if values.dtype.kind in "biuf" and not np.isnan(values).any():
        return values
    faults = [(key, each) for key, each in data.items() if _is_empty(each) or isinstance(each, str)]
    # One odd cell turns a whole column into text.
    for key, each in sorted(faults, key=lambda fault: _is_numeral(fault[1])):
        fault = "no value" if _is_empty(each) else f"the text {shown(each)}, not a number,"
        raise ModelError(f"There is {fault} for {shown(key)} in {described(data)}.")
    return values


def _is_empty(cell: object) -> bool:
    is_nan = isinstance(cell, (float, np.floating)) and math.isnan(cell)
    return is_nan or cell is None or type(cell).__name__ == "NAType"


def _is_numeral(cell: object) -> bool:
    return isinstance(cell, str) and cell.strip(" +-").replace(".", "", 1).isdecimal()


def places_in(
    given: Labels, wanted: Labels, sides: tuple[Any, Any], *, by_text: bool = False
) -> Indices | None:
    """Where each wanted label is among those given, or None if they are in order already.

    Labels whose named levels are some of the wanted ones are repeated along the others. `sides`
    are the two operands, or words for them.
    """
    if given is wanted:
        return None
    levels = _shared_levels(given, wanted)
    keys = wanted.keys if levels is None else wanted.parts(levels)
    if keys == given.keys:
        return None
    known = given.places
    if by_text and levels is None:
        found = ((wanted.find(key), key) for key in given.keys)
        own = [key if place is None else wanted.keys[place] for place, key in found]
        known = dict(zip(own, range(len(own)), strict=True))
    places = np.fromiter((known.get(key, -1) for key in keys), np.intp, len(keys))
    is_used = np.zeros(len(given.keys) + 1, bool)
    is_used[places] = True
    if is_used[-1] or not is_used[:-1].all():
        missing = dict.fromkeys(keys[place] for place in np.flatnonzero(places < 0))
        extra = [given.keys[place] for place in np.flatnonzero(~is_used[:-1])]
        advice = _advice(given, wanted if levels is None else None, sides, list(missing), extra)
        faults = [f"it lacks {listed([*missing], shown, 4)}"] * bool(missing)
        faults += [f"it has the extra {listed(extra, shown, 4)}"] * bool(extra)
        one, other = map(_words, sides)
        raise ModelError(
            f"The labels of {one} do not match those of {other}: {'; '.join(faults)}.{advice}"
        )
    return places


def _shared_levels(given: Labels, wanted: Labels) -> list[int] | None:
    """None unless the names show that the given levels are fewer, or in another order."""
    names = given.names
    if names == wanted.names or None in names or len(set(names)) < len(names):
        return None
    if any(wanted.names.count(name) != 1 for name in names):
        return None
    return [wanted.names.index(name) for name in names]


def _advice(
    given: Labels,
    wanted: Labels | None,
    sides: tuple[Any, Any],
    missing: list[Any],
    extra: list[Any],
) -> str:
    """`wanted` is None if the labels were matched by the names of their levels."""
    if wanted and len(given.names) != len(wanted.names):
        return " Labels with fewer levels are repeated only if pandas names those levels alike."
    if all(getattr(side, "_labels", None) for side in sides):
        return (
            " Select with x[labels], or add zeros for the labels it lacks with x.reindex(labels)."
        )
    others = Labels(missing, given.names, False) if missing else wanted
    return others.hint(extra[0]) if others and extra else ""


def _words(side: Any) -> str:
    return side if isinstance(side, str) else described(side)
