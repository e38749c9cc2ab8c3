"""A grid of cells, from a CSV file or a workbook, that knows where it came from."""

from collections.abc import Sequence
from typing import NamedTuple


class Unreadable(NamedTuple):
    """A cell that holds neither text nor a number, with a sentence that says what it holds."""

    reason: str


Cell = str | float | Unreadable


class Sheet(NamedTuple):
    """The rows that are not empty, by their numbers. Text is trimmed, and an empty cell is ""."""

    title: str
    """A short name, such as `buyers.csv`."""
    place: str
    """The name in full, with which a message begins."""
    rows: dict[int, Sequence[Cell]]
    delimiter: str = ""
    """What parts the cells of a CSV file."""
