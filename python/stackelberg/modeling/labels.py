"""The labels of an array's elements. pandas is used only if the caller has used it."""

from __future__ import annotations

import datetime
import reprlib
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from importlib import import_module
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError, nearest
from stackelberg.modeling.graph import collector_paused
from stackelberg.modeling.subscripts import shown, subscript_of, texts_in, texts_of

_MOST_COMPARED = 20_000  # for a suggestion


class Labels:
    """Distinct labels in order. With more than one level, each is a tuple of one part a level."""

    def __init__(self, keys: list[Any], names: tuple[Hashable, ...], is_pandas: bool) -> None:
        self.keys = keys
        self.names = names  # of the levels; None for one that has no name
        self.is_pandas = is_pandas
        self._groups: dict[tuple[int, ...], dict[Hashable, list[int]]] = {}

    @cached_property
    def shape(self) -> LabelledShape:
        """The shape of an array with these labels."""
        shape = LabelledShape((len(self.keys),))
        shape.labels = self
        return shape

    @cached_property
    def places(self) -> dict[Hashable, int]:
        """Each label's position."""
        return dict(zip(self.keys, range(len(self.keys)), strict=True))

    @cached_property
    def _places_by_text(self) -> dict[tuple[str, ...], int]:
        return {texts_of(key): place for place, key in enumerate(self.keys)}

    @cached_property
    def pandas_index(self) -> Any:
        """The caller's own index, or one like it."""
        pandas = import_module("pandas")
        if len(self.names) > 1:
            return pandas.MultiIndex.from_tuples(self.keys, names=self.names)
        return pandas.Index(self.keys, name=self.names[0], tupleize_cols=False)

    def find(self, label: Hashable) -> int | None:
        """The position of a label. Its text will do, as files have nothing else."""
        if (place := self.places.get(label)) is None:
            place = self._places_by_text.get(texts_of(label))
        if place is None and isinstance(label, str) and len(self.names) > 1:
            return self.find_subscript(label)
        return place

    def find_subscript(self, subscript: str) -> int | None:
        """The position of the label that is written so between brackets."""
        return self._places_by_text.get(texts_in(subscript))

    def hint(self, label: Hashable) -> str:
        """A sentence to append that offers the nearest label."""
        keys = {", ".join(texts_of(key)): key for key in self.keys[:_MOST_COMPARED]}
        near = nearest(", ".join(texts_of(label)), keys)
        return "" if near is None else f" Did you mean {shown(keys[near])}?"

    def parts(self, levels: Sequence[int]) -> list[Any]:
        """What each label has on these levels: a tuple, unless there is just one."""
        return list(map(itemgetter(*levels), self.keys)) if len(self.names) > 1 else self.keys

    def groups(self, levels: tuple[int, ...]) -> dict[Hashable, list[int]]:
        """The positions of the labels, by their parts on these levels."""
        if levels not in self._groups:
            self._groups[levels] = places_by_key(self.parts(levels))
        return self._groups[levels]

    def with_keys(self, keys: list[Any], names: tuple[Hashable, ...] | None = None) -> Labels:
        """Others that come of these. Tuples on a single level become levels of their own."""
        names = self.names if names is None else names
        if len(names) == 1 and keys and isinstance(keys[0], tuple):
            return _checked(keys, None, self.is_pandas, "the labels")
        return Labels(keys, names, self.is_pandas)

    def attach(self, numbers: NDArray[np.float64]) -> Any:
        """A Series if the labels came from pandas, and otherwise a dict."""
        if self.is_pandas:
            return import_module("pandas").Series(numbers, self.pandas_index.copy(), copy=True)
        return dict(zip(self.keys, numbers.tolist(), strict=True))

    def __reduce__(self) -> tuple[Any, ...]:
        return Labels, (self.keys, self.names, self.is_pandas)

    def __deepcopy__(self, memo: object) -> Labels:
        return self


class LabelledShape(tuple[int, ...]):
    """The shape `(n,)` with its labels, which so reach every place that names an element."""

    labels: Labels


def labels_in(shape: object) -> Labels | None:
    """The labels of a shape, if it has any."""
    return shape.labels if isinstance(shape, LabelledShape) else None


def presented(numbers: NDArray[np.float64], shape: tuple[int, ...]) -> Any:
    """Flat numbers as the caller gets them: a float, a new array, a dict or a Series."""
    if labels := labels_in(shape):
        return labels.attach(numbers)
    return numbers.reshape(shape).copy() if shape else float(numbers[0])


def as_plain_data(value: Any) -> Any:
    """What `presented` gave, for JSON. The key of a tuple is its subscript."""
    if not has_keys(value):
        return np.asarray(value).tolist()
    return {
        subscript_of(key) if isinstance(key, tuple) else texts_of(key)[0]: float(number)
        for key, number in value.items()
    }


def is_pandas(value: object, kind: str) -> bool:
    """Whether this is a "Series", a "DataFrame" or an "Index"."""
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def has_keys(value: object) -> bool:
    """Whether these are data by label."""
    return is_dict(value) or is_pandas(value, "Series")


def is_dict(value: object) -> bool:
    """One of SciPy's sparse matrices is a mapping too."""
    return isinstance(value, Mapping) and not hasattr(value, "tocsr")


@collector_paused()
def places_by_key(keys: Iterable[Hashable]) -> dict[Hashable, list[int]]:
    """The positions of each key, in the order in which the keys first occur."""
    groups: dict[Hashable, list[int]] = {}
    for place, key in enumerate(keys):
        groups.setdefault(key, []).append(place)
    return groups


@collector_paused()
def read_labels(index: Any, subject: str, names: Sequence[Hashable] | None = None) -> Labels:
    """A caller's index, checked. `subject` is such as `the index of "flow"`."""
    if is_pandas(index, "Series"):
        index = import_module("pandas").Index(index)
    if is_pandas(index, "Index"):
        keys = index.tolist()
        is_flat = index.nlevels == 1 and keys and isinstance(keys[0], tuple)
        labels = _checked(keys, None if is_flat else index.names, True, subject)
        if not is_flat:
            vars(labels)["pandas_index"] = index.copy()
        return labels
    if isinstance(index, (str, bytes)) or is_pandas(index, "DataFrame") or not np.iterable(index):
        given = "a whole table" if is_pandas(index, "DataFrame") else reprlib.repr(index)
        raise ModelError(
            f"For {subject}, give a list of names or tuples, or a pandas index such as "
            f"table.index, not {given}."
        )
    keys = sorted(index, key=texts_of) if isinstance(index, (set, frozenset)) else list(index)
    return _checked(keys, names, False, subject)


def _checked(
    keys: list[Any], names: Sequence[Hashable] | None, from_pandas: bool, subject: str
) -> Labels:
    is_plain = _is_plain(keys)
    keys = (
        keys
        if is_plain
        else [plain_label(key, subject, f"entry {at}") for at, key in enumerate(keys, 1)]
    )
    depths = {len(key) if type(key) is tuple else 1 for key in keys} or {len(names or [None])}
    if len(depths) > 1 or (names is not None and depths != {len(names)}):
        raise ModelError(f"In {subject}, every label must have one part for each level.")
    labels = Labels(keys, (None,) * depths.pop() if names is None else tuple(names), from_pandas)
    if len(labels.places) < len(keys) or not (is_plain or len(labels._places_by_text) == len(keys)):
        groups = places_by_key(keys if len(labels.places) < len(keys) else map(texts_of, keys))
        repeated = next(places[1] for places in groups.values() if len(places) > 1)
        raise ModelError(f"In {subject}, the label {shown(keys[repeated])} occurs twice.")
    return labels


def _is_plain(keys: list[Any]) -> bool:
    """Whether each level holds only text, whole numbers or dates, which need no more checks."""
    levels = [keys]
    if set(map(type, keys)) == {tuple} and len(depths := set(map(len, keys))) == 1:
        levels = [list(map(itemgetter(level), keys)) for level in range(depths.pop())]
        levels = levels if len(levels) > 1 else [keys]
    timestamp = getattr(sys.modules.get("pandas"), "Timestamp", None)
    return all(
        _is_unicode("".join(level))
        if (kinds := set(map(type, level))) == {str}
        else kinds in ({int}, {datetime.date}, {timestamp})
        for level in levels
    )


def _is_unicode(text: str) -> bool:
    return text.isascii() or text.encode(errors="replace").decode() == text


def plain_label(label: Any, subject: str, entry: str = "an entry") -> Hashable:
    """In Python's own types. A list is a tuple, and a tuple of one part is that part."""
    if isinstance(label, (tuple, list, np.ndarray)) and len(label):
        parts = tuple(plain_label(part, subject, entry) for part in label)
        return parts if len(parts) > 1 else parts[0]
    if isinstance(label, np.generic):
        label = (label.astype("M8[us]") if isinstance(label, np.datetime64) else label).item()
    try:
        is_label = label not in {None, ()} and bool(label == label) and _is_unicode(str(label))
    except (TypeError, ValueError, ModelError):
        is_label = False
    if not is_label:
        fault = "is missing" if str(label) in ("nan", "None", "<NA>", "NaT") else "is no label"
        advice = " For all pairs, use pandas.MultiIndex.from_product." * is_pandas(label, "Index")
        raise ModelError(f"In {subject}, {entry} {fault}: {reprlib.repr(label)}.{advice}")
    return label  # type: ignore[no-any-return]
