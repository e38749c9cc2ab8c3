"""A grid of cells, from a CSV file or a workbook, that knows where it came from."""

import functools
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from stackelberg.errors import FormatError

MOST_ROWS = 2**20  # as in a spreadsheet
MOST_CELLS = 25_000_000  # with the empty ones before the end of each row

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))


class Unreadable(NamedTuple):
    """A cell that holds neither text nor a number, with a sentence that says what it holds."""

    reason: str


Cell = str | float | Unreadable


class Sheet(NamedTuple):
    """The rows that are not empty, by their numbers. Text is tidied, and an empty cell is ""."""

    title: str
    """A short name, such as `buyers.csv`."""
    place: str
    """The name in full, with which a message begins."""
    rows: dict[int, Sequence[Cell]]
    delimiter: str = ""
    """What parts the cells of a CSV file. A workbook has none."""


def check_size(place: str, rows: int, cells: int) -> None:
    """Refuses a table that is past a limit."""
    for size, most, noun in (rows, MOST_ROWS, "rows"), (cells, MOST_CELLS, "cells"):
        if size > most:
            raise FormatError(
                f"{place}: the table passes the limit of {most:,} {noun}, counting empty ones."
            )


def tidied(text: str) -> str:
    """The text with single spaces, composed accents and no invisible marks."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


@functools.lru_cache(maxsize=256)
def heading_key(heading: str) -> str:
    """What is left of a heading without letter case, spacing, punctuation and dialect."""
    letters = unicodedata.normalize("NFKD", heading).casefold()
    return "".join(filter(str.isalnum, letters)).replace("center", "centre")


def count_headings(row: Iterable[Cell], columns: Iterable[str]) -> int:
    """How many of these columns the row names."""
    keys = {heading_key(cell) for cell in row if isinstance(cell, str)}
    return len(keys.intersection(map(heading_key, columns)))
