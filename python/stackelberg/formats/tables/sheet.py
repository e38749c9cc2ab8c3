"""A grid of cells, from a CSV file or a workbook, that knows where it came from."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from stackelberg.errors import FormatError

MOST_ROWS = 2**20  # as in a spreadsheet
MOST_CELLS = 25_000_000  # with the empty ones before the end of each row

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
# How a workbook spells a control character, and the underscore of a text that looks like one.
_ESCAPE = re.compile(r"_x(?:(005F)|00[01][0-9A-F])_", re.IGNORECASE)
ERROR_VALUES = frozenset(
    {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"}
    | {"#ERROR!", "#NV", "#BEZUG!", "#WERT!"}
)


class Verbatim(str):
    """Text that is marked as text, so that its `#` begins neither a comment nor an error."""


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


def cell_at(row: Sequence[Cell], place: int) -> Cell:
    """A row may end before its empty cells."""
    return row[place] if place < len(row) else ""


def error_cell(value: str) -> Unreadable:
    """In place of what a spreadsheet shows for a formula that failed."""
    return Unreadable(f"the cell holds the error {value[:60]}.")


def is_hashed(cell: Cell) -> bool:
    """Whether it begins with a `#` that may begin a comment."""
    return type(cell) is str and cell.startswith("#")


def is_remark(text: str) -> bool:
    """Whether it begins as only a comment does, and no name such as `#7`."""
    return text[:1] == "#" and not text[1:2].isalnum()


def tidied(text: str) -> str:
    """The text with single spaces, composed accents and no invisible marks."""
    if "_x" in text:
        text = _ESCAPE.sub(lambda escape: "_" if escape[1] else " ", text)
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
