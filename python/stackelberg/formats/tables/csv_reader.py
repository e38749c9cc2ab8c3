"""Reads a CSV file as spreadsheets save it, in any encoding and with any usual delimiter."""

import functools
import re
import warnings
from collections.abc import Sequence
from pathlib import Path

from stackelberg.errors import FormatError, OptionError
from stackelberg.formats.tables.csv_rows import split_rows
from stackelberg.formats.tables.sheet import (
    ERROR_VALUES,
    Cell,
    Sheet,
    Verbatim,
    check_size,
    count_headings,
    error_cell,
    tidied,
)
from stackelberg.formats.text import read_text

_DELIMITERS = ",;\t|"
_LINES_SEARCHED = 200  # for the header, to find the delimiter
_USUAL_CODE_PAGE = "cp1252"
_ADVICE = "give its code page, as in --encoding cp1250, or save it as CSV UTF-8."
# The two ways in which text is kept from being read as a formula, a comment or a number.
_GUARDED = re.compile(r"'([=+\-@#].*)|=\"([^\"]*)\"")


def read_csv(path: Path, columns: Sequence[str], encoding: str | None = None) -> Sheet:
    """The delimiter is the one that shows most of `columns` in one row.

    `encoding` is the code page of a file that is not Unicode.
    """
    text = read_text(path, functools.partial(_recoded, path, encoding))
    rows = text.count("\n") + (not text.endswith("\n"))
    check_size(str(path), rows, rows + max(map(text.count, _DELIMITERS)))
    lines = text.split("\n", _LINES_SEARCHED)[:_LINES_SEARCHED]
    delimiter = max(_DELIMITERS, key=lambda each: _most_headings(lines, each, columns))
    return Sheet(path.name, str(path), _rows(path, text, delimiter, columns), delimiter)


def _most_headings(lines: Sequence[str], delimiter: str, columns: Sequence[str]) -> int:
    return max(count_headings(line.split(delimiter), columns) for line in lines)


def _rows(
    path: Path, text: str, delimiter: str, columns: Sequence[str]
) -> dict[int, Sequence[Cell]]:
    """Rows are numbered as a spreadsheet shows them."""
    rows = (list(map(_cell, row)) for row in split_rows(path, text, delimiter, columns))
    return {number: row for number, row in enumerate(rows, 1) if any(row)}


def _cell(text: str) -> Cell:
    text = tidied(text)
    if text.startswith(("'", "=")) and (guarded := _GUARDED.fullmatch(text)):
        return Verbatim(guarded[1] or guarded[2])
    return error_cell(text) if text in ERROR_VALUES else text


def _recoded(path: Path, encoding: str | None, data: bytes) -> bytes:
    """UTF-8 from a code page. Only names depend on which, so a guess is a warning."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise FormatError(f"{path}: this is a workbook or an archive, not a CSV file.")
    try:
        text = data.decode(encoding) if encoding else "\n".join(map(_guessed, data.split(b"\n")))
    except LookupError:
        raise OptionError(f'There is no text encoding "{encoding}".') from None
    except UnicodeError:
        tried = encoding or "Windows-1252"
        raise FormatError(f"{path} is neither Unicode nor {tried} text: {_ADVICE}") from None
    if encoding is None and "\0" not in text:
        word = next(each for each in re.split(r'[\t\n ,;|"]', text) if not each.isascii())
        warnings.warn(
            f'{path} is not Unicode, and was read as Windows-1252. If "{word[:40]}" looks wrong, '
            + _ADVICE,
            UnicodeWarning,
            stacklevel=1,
        )
    return text.encode(errors="replace")


def _guessed(line: bytes) -> str:
    """Line by line, because rows are pasted in from files of other encodings."""
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode(_USUAL_CODE_PAGE)
