"""The labels of an array in a model file: its `index`, and perhaps the names of its `levels`."""

import math
from typing import Any

from stackelberg.formats.toml.document import Entry
from stackelberg.modeling.labels import Labels, read_labels
from stackelberg.modeling.subscripts import texts_of

LABEL_KEYS = ("index", "levels")


def read_index(entry: Entry) -> Labels | None:
    """None unless the entry is a table with one of the two keys."""
    if not isinstance(entry.value, dict) or entry.value.keys().isdisjoint(LABEL_KEYS):
        return None
    if "index" not in entry.value:
        raise entry.child("levels").fault("levels names the parts of an index, and there is none.")
    names = None
    if "levels" in entry.value:
        levels = entry.child("levels").items()
        names = [each.expect(str, "a list of names") or None for each in levels]
    index = entry.child("index")
    keys = index.expect(list, 'a list of labels, such as ["Leeds", "York"]')
    with index:
        return read_labels(keys, "the index", names)


def labelled_items(entry: Entry, labels: Labels, key: str) -> list[Entry]:
    """The list under this key, which has an item for each label."""
    table = entry.table("a table", (*LABEL_KEYS, key))
    if key not in table:
        raise entry.fault(f"an index needs a list of {key} beside it.")
    items = list(table[key].items())
    if len(items) != len(labels.keys):
        raise table[key].fault(f"there are {len(items):,} {key} for {len(labels.keys):,} labels.")
    return items


def index_table(labels: Labels) -> dict[str, Any]:
    """The keys that read back as these labels. Any but text and numbers become text."""
    table = {"index": list(map(_storable, labels.keys))}
    if any(name is not None for name in labels.names):
        table["levels"] = ["" if name is None else str(name) for name in labels.names]
    return table


def _storable(label: Any) -> Any:
    if isinstance(label, tuple):
        return list(map(_storable, label))
    is_number = type(label) is int or (type(label) is float and math.isfinite(label))
    return label if is_number else texts_of(label)[0]
