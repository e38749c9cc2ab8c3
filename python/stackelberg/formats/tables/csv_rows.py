"""Splits the text of a CSV file into rows, and finds quotation marks that would swallow some."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

from stackelberg.errors import FormatError
from stackelberg.formats.tables.sheet import count_headings, is_remark
from stackelberg.formats.tables.spelt_numbers import count_numbers


def split_rows(path: Path, text: str, delimiter: str, columns: Sequence[str]) -> list[list[str]]:
    """A cell in quotes may span lines, unless these are rows of a table with such `columns`."""
    rows: list[list[str]] = []
    lines: list[str] = []  # of the row that is being read
    try:
        for row in csv.reader(_fed(text, lines), delimiter=delimiter, skipinitialspace=True):
            if len(lines) > 1 and (fault := _quotation_fault(lines, delimiter, columns)):
                raise FormatError(f"{path}, row {len(rows) + 1}: {fault}")
            rows.append(row)
            lines.clear()
    except csv.Error:
        raise FormatError(
            f"{path}, row {len(rows) + 1}: a quotation mark is never closed, or a cell is "
            f"longer than {csv.field_size_limit():,} characters."
        ) from None
    return rows


def _fed(text: str, taken: list[str]) -> Iterator[str]:
    """The lines, each noted in `taken`. In a comment a quotation mark opens nothing."""
    for line in io.StringIO(text):
        is_comment = not taken and is_remark(line.lstrip(" "))
        taken.append(line)
        yield line.replace('"', "") if is_comment else line
    taken.append("")  # Only a row that is still open sees this.


def _quotation_fault(lines: Sequence[str], delimiter: str, columns: Sequence[str]) -> str:
    if not lines[-1]:
        return "a quotation mark is never closed."
    if sum(_is_row(line, delimiter, columns) for line in lines) > 1:
        return f"stray quotation marks join {len(lines):,} rows into one. Remove them."
    return ""


def _is_row(line: str, delimiter: str, columns: Sequence[str]) -> bool:
    """Whether the line, without its quotation marks, is a record or the header."""
    cells = [cell.strip() for cell in line.replace('"', "").split(delimiter)]
    telling = max(count_numbers(cells), count_headings(cells, columns))
    return len(cells) >= len(columns) and 2 * telling >= len(columns)
