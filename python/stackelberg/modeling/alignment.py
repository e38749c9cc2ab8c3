"""Matches the labels of data, or of one array, to those of another."""

import reprlib
from typing import Any

import numpy as np

from stackelberg._wording import listed
from stackelberg.errors import ModelError
from stackelberg.modeling.labels import Labels, is_dict, is_pandas, read_labels
from stackelberg.modeling.linear_maps import Indices
from stackelberg.modeling.subscripts import shown


def labels_of(value: Any, like: Labels | None = None) -> Labels | None:
    """Those of an array, a dict or a Series. An index that equals `like` is not read again."""
    if labels := getattr(value, "_labels", None):
        return labels  # type: ignore[no-any-return]
    if is_dict(value):
        return read_labels(value.keys(), "the keys of a dict")
    if (index := series_index(value)) is None:
        return None
    known = like and vars(like).get("pandas_index")
    if known is not None and index.names == known.names and index.equals(known):
        return like
    return read_labels(index, "the index of a Series")


def series_index(value: Any) -> Any:
    """That of a Series, or of the Series from which an array without labels was made."""
    return value.index if is_pandas(value, "Series") else getattr(value, "_series_index", None)


def described(value: Any) -> str:
    """An operand within a sentence."""
    if is_pandas(value, "Series"):
        return "the Series" + ("" if value.name is None else f" {shown(value.name)}")
    if is_dict(value):
        return "the dict"
    return f'"{value.name}"' if hasattr(value, "name") else f"the array {reprlib.repr(value)}"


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
        is_comparable = levels is not None or len(given.names) == len(wanted.names)
        raise _mismatch(sides, list(missing), extra, is_comparable)
    return places


def _shared_levels(given: Labels, wanted: Labels) -> list[int] | None:
    """None unless the names show that the given levels are fewer, or in another order."""
    names = given.names
    if names == wanted.names or None in names or len(set(names)) < len(names):
        return None
    if any(wanted.names.count(name) != 1 for name in names):
        return None
    return [wanted.names.index(name) for name in names]


def _mismatch(
    sides: tuple[Any, Any], missing: list[Any], extra: list[Any], is_comparable: bool
) -> ModelError:
    given, wanted = map(_words, sides)
    faults = [f"it lacks {listed(missing, shown, 4)}"] * bool(missing)
    faults += [f"it has the extra {listed(extra, shown, 4)}"] * bool(extra)
    if not is_comparable:
        advice = " Labels with fewer levels are repeated only if pandas names those levels alike."
    elif missing and extra:
        advice = ""
    else:
        advice = " Select with x[labels], or fill in zeros with x.reindex(labels, fill_value=0)."
    return ModelError(
        f"The labels of {given} do not match those of {wanted}: {'; '.join(faults)}.{advice}"
    )


def _words(side: Any) -> str:
    return side if isinstance(side, str) else described(side)
