"""Reads and writes `.xlsx` workbooks, with openpyxl."""

import functools
import io
import os
import re
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from stackelberg._extras import import_extra
from stackelberg.errors import FormatError
from stackelberg.formats.tables.sheet import Sheet
from stackelberg.formats.tables.workbook_archive import (
    awaits_calculation,
    check_archive,
    in_usual_dialect,
)
from stackelberg.formats.tables.workbook_cells import read_sheet
from stackelberg.formats.text import read_bytes, write_atomically

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST_COLUMN = 60


def read_workbook(path: Path, is_wanted: Callable[[str], bool]) -> dict[str, Sheet | None]:
    """All sheets by title, with None for those not wanted. A formula gives its saved value."""
    openpyxl, data = _openpyxl(), read_bytes(path)
    try:
        check_archive(path, data)
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it drops
            return _sheets(openpyxl, path, in_usual_dialect(data), is_wanted)
    except (FormatError, MemoryError):
        raise
    except Exception as error:  # A damaged file raises whatever its zip or XML parser does.
        raise FormatError(
            f"{path}: this is not an .xlsx workbook, or it is damaged or has a password."
        ) from error


def write_workbook(
    path: str | os.PathLike[str], tables: Mapping[str, Sequence[Sequence[object]]]
) -> None:
    """A sheet for each table, whose first row is its header. Text never becomes a formula."""
    openpyxl = _openpyxl()
    book = openpyxl.Workbook(write_only=True)
    for title, rows in tables.items():
        page = book.create_sheet(title)
        page.freeze_panes = "B2"
        for position, column in enumerate(zip(*rows, strict=True), 1):
            page.column_dimensions[openpyxl.utils.get_column_letter(position)].width = _width(
                column
            )
        for position, row in enumerate(rows):
            page.append([_written(openpyxl, page, value, position == 0) for value in row])
    file = io.BytesIO()
    book.save(file)
    write_atomically(os.path.expanduser(path), file.getvalue())


def _openpyxl() -> Any:
    return import_extra("openpyxl", "A workbook, unlike a CSV file,")


def _sheets(
    openpyxl: Any, path: Path, data: bytes, is_wanted: Callable[[str], bool]
) -> dict[str, Sheet | None]:
    @functools.cache
    def book(*, data_only: bool) -> Any:
        file = io.BytesIO(data)
        return openpyxl.load_workbook(file, read_only=True, data_only=data_only, keep_links=False)

    def sheet(page: Any) -> Sheet:
        return read_sheet(path, page, lambda title: book(data_only=True)[title], doubts_zeros)

    doubts_zeros = awaits_calculation(data)
    pages = book(data_only=False).worksheets
    return {page.title: sheet(page) if is_wanted(page.title) else None for page in pages}


def _written(openpyxl: Any, page: Any, value: object, is_heading: bool) -> object:
    if not isinstance(value, str):
        return value
    cell = openpyxl.cell.WriteOnlyCell(page, _NOT_IN_XML.sub("\ufffd", value))
    cell.data_type = "s"
    if value.lstrip().startswith("#"):
        cell.quotePrefix = True  # as if typed after an apostrophe, so that it is no comment
    if is_heading:
        cell.font = openpyxl.styles.Font(bold=True)
    return cell


def _width(column: Iterable[object]) -> int:
    longest = max(len(value) if isinstance(value, str) else 9 for value in column)
    return min(longest + 3, _WIDEST_COLUMN)
