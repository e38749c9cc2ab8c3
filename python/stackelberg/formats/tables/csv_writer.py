"""Writes rows as a CSV file that a spreadsheet opens with its text unchanged in meaning."""

import csv
import io
import os
from collections.abc import Iterable

from stackelberg.formats.text import write_atomically

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(path: str | os.PathLike[str], rows: Iterable[Iterable[object]]) -> None:
    """UTF-8, with the byte-order mark that Excel needs if any letter is beyond ASCII."""
    page = io.StringIO()
    csv.writer(page).writerows(map(_inert, row) for row in rows)
    text = page.getvalue()
    write_atomically(os.path.expanduser(path), text if text.isascii() else "\ufeff" + text)


def _inert(cell: object) -> object:
    """An apostrophe keeps text that begins like a formula from being run as one."""
    if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS):
        return "'" + cell
    return cell
