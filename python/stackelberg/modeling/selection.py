"""Which elements of a labelled array a subscript picks, and which of them a grouped sum adds."""

import itertools
import reprlib
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np

from stackelberg._wording import listed
from stackelberg.errors import ModelError, suggestion
from stackelberg.modeling.alignment import described, labels_of, places_in
from stackelberg.modeling.labels import (
    Labels,
    has_keys,
    places_by_key,
    plain_label,
    read_labels,
)
from stackelberg.modeling.linear_maps import Indices
from stackelberg.modeling.subscripts import shown


class _BadLabelError(ModelError, KeyError):
    """A mistake in a model, and also what a dict or a Series raises for it."""

    __str__ = ModelError.__str__


class Groups(NamedTuple):
    """The group with label i adds the elements at places[starts[i] : starts[i + 1]]."""

    labels: Labels
    places: Indices
    starts: Indices


def select(labels: Labels, key: Any, array: object) -> tuple[Any, Labels | None]:
    """The place of one element, or the places and labels of several."""
    if isinstance(key, slice) and all(map(_is_position, (key.start, key.stop, key.step))):
        if any(end in labels.places and end > len(labels.keys) for end in (key.start, key.stop)):
            raise _BadLabelError(
                f"A slice of {described(array)} counts positions. For labels, give a list."
            )
        return _subset(labels, list(range(len(labels.keys))[key]))
    if has_keys(key):
        return _looked_up(labels, key, array)
    if _is_many(key):
        return _listed(labels, list(key), array)
    parts = key if isinstance(key, tuple) else (key,)
    is_pattern = any(isinstance(part, slice) or _is_many(part) for part in parts)
    if is_pattern or len(parts) < len(labels.names):
        return _matching(labels, parts, array)
    return _place(labels, key, array), None


def grouped(labels: Labels, by: Any, array: object) -> Groups:
    """`by` is a level's name or number, a Series or dict of each label's group, or a list."""
    criteria = [_criterion(labels, each, array) for each in (by if type(by) is list else [by])]
    if not criteria:
        raise ModelError(f"To group {described(array)}, name at least one level.")
    names, columns = zip(*criteria, strict=True)
    members = places_by_key(zip(*columns, strict=True) if len(columns) > 1 else columns[0])
    return _groups(labels.with_keys(list(members), names), list(members.values()))


def spread(labels: Labels, index: Any, array: object) -> Groups:
    """A group for each label of the index, which is empty unless the array has that label."""
    wider = read_labels(index, "the new index")
    if lost := [key for key in labels.keys if key not in wider.places]:
        raise ModelError(
            f"The new index of {described(array)} lacks {listed(lost, shown, 4)}. To leave "
            "elements out, select with x[labels]."
        )
    if not wider.is_pandas and len(wider.names) == len(labels.names):
        wider = labels.with_keys(wider.keys)
    places = map(labels.places.get, wider.keys)
    return _groups(wider, [[] if place is None else [place] for place in places])


def _groups(labels: Labels, members: list[list[int]]) -> Groups:
    places = np.fromiter(itertools.chain.from_iterable(members), np.intp)
    return Groups(labels, places, np.cumsum([0, *map(len, members)]))


def _criterion(labels: Labels, by: Any, array: object) -> tuple[Hashable, list[Any]]:
    """Its name, and each element's group."""
    if has_keys(by):
        values = _values_in_order(by, labels, array)
        subject = f"the groups of {described(by)}"
        return getattr(by, "name", None), [
            plain_label(each, subject, f"entry {at}") for at, each in enumerate(values, 1)
        ]
    depth = len(labels.names)
    if by is not None and isinstance(by, Hashable) and by in labels.names:
        level = labels.names.index(by)
    elif isinstance(by, int) and -depth <= by < depth:
        level = by % depth
    else:
        levels = [at if name is None else name for at, name in enumerate(labels.names)]
        raise ModelError(
            f"There is no level {shown(by) if isinstance(by, str) else reprlib.repr(by)} in "
            f"{described(array)}, which has {listed(levels, shown)}. Group by a level, or by a "
            "Series or dict that gives each label's group."
        )
    return labels.names[level], labels.parts([level])


def _values_of(data: Any) -> list[Any]:
    return list(data.values()) if isinstance(data, Mapping) else data.tolist()


def _values_in_order(data: Any, labels: Labels, array: object) -> list[Any]:
    given, values = labels_of(data, labels), _values_of(data)
    assert given is not None
    places = places_in(given, labels, (data, array))
    return values if places is None else [values[place] for place in places.tolist()]


def _looked_up(labels: Labels, data: Any, array: object) -> tuple[Indices, Labels | None]:
    """Truth values filter. Any others are labels, and the elements take the keys of the data."""
    if _is_mask(values := _values_of(data)):
        return _subset(labels, np.flatnonzero(_values_in_order(data, labels, array)).tolist())
    if any(
        isinstance(each, bool) or (each in (0, 1) and each not in labels.places) for each in values
    ):
        raise ModelError(f"To filter {described(array)}, every value must be True or False.")
    return np.array([_place(labels, each, array) for each in values], np.intp), labels_of(data)


def _listed(labels: Labels, keys: list[Any], array: object) -> tuple[Indices, Labels]:
    if _is_mask(keys):
        if len(keys) != len(labels.keys):
            raise ModelError(
                f"There are {len(keys):,} truth values for the {len(labels.keys):,} labels of "
                f"{described(array)}."
            )
        return _subset(labels, np.flatnonzero(keys).tolist())
    places = [_place(labels, key, array) for key in keys]
    if len(set(places)) < len(places):
        repeated = next(each[0] for each in places_by_key(places).values() if len(each) > 1)
        raise ModelError(
            f"The label {shown(keys[repeated])} of {described(array)} is picked twice. To repeat "
            "elements, give a Series or a dict from new labels to its own."
        )
    return _subset(labels, places)


def _matching(labels: Labels, parts: tuple[Any, ...], array: object) -> tuple[Indices, Labels]:
    """Each level has a colon, a list, or one value, in which case the level is dropped."""
    depth = len(labels.names)
    if len(parts) > depth or any(isinstance(each, slice) and each != slice(None) for each in parts):
        raise _BadLabelError(
            f"Cannot index {described(array)} so. For each of its {depth} levels give a label, a "
            "list of labels, or a colon for all."
        )
    chosen = {
        level: [_part(labels, each, level, array) for each in _choices(part)]
        for level, part in enumerate(parts)
        if not isinstance(part, slice)
    }
    fixed = tuple(level for level in chosen if not _is_many(parts[level]))
    places: Any = range(len(labels.keys))
    if fixed:
        key = tuple(chosen[level][0] for level in fixed)
        places = labels.groups(fixed).get(key if len(key) > 1 else key[0], [])
    for level in chosen.keys() - set(fixed):
        groups = labels.groups((level,))
        places = sorted({at for each in chosen[level] for at in groups.get(each, ())} & {*places})
    indices, subset = _subset(labels, places)
    kept = [level for level in range(depth) if level not in fixed]
    return indices, labels.with_keys(subset.parts(kept), tuple(labels.names[at] for at in kept))


def _choices(part: Any) -> Any:
    if has_keys(part) and _is_mask(_values_of(part)):
        return [label for label, is_chosen in part.items() if is_chosen]
    return part if _is_many(part) else [part]


def _part(labels: Labels, part: Any, level: int, array: object) -> Hashable:
    """One of a level with like labels may match nothing: a town may have no roads out of it."""
    label, own = plain_label(part, "a subscript"), labels.groups((level,))
    if label in own:
        return label
    advice = suggestion(str(label), map(str, own))
    for other in range(len(labels.names)):
        if label in (theirs := labels.groups((other,))):
            if not own.keys().isdisjoint(theirs):
                return label
            advice = f" It is on level {other}: write x[{':, ' * other}{shown(label)}]."
    raise _BadLabelError(f"Level {level} of {described(array)} has no {shown(label)}.{advice}")


def _place(labels: Labels, key: Any, array: object) -> int:
    try:
        return labels.places[key]
    except (KeyError, TypeError):
        label = plain_label(key, "a subscript")
    if (place := labels.find(label)) is None:
        advice = labels.hint(label) or " For positions, use x.ravel()." * isinstance(label, int)
        raise _BadLabelError(f"There is no label {shown(label)} in {described(array)}.{advice}")
    return place


def _subset(labels: Labels, places: list[int]) -> tuple[Indices, Labels]:
    return np.array(places, np.intp), labels.with_keys([labels.keys[place] for place in places])


def _is_position(end: object) -> bool:
    return end is None or isinstance(end, (int, np.integer))


def _is_many(key: object) -> bool:
    return np.iterable(key) and not isinstance(key, (str, bytes, tuple))


def _is_mask(values: list[Any]) -> bool:
    return bool(values) and all(isinstance(each, (bool, np.bool_)) for each in values)
