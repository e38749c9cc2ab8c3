"""Reads and writes `.xlsx` workbooks, with openpyxl."""

import io
import os
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from stackelberg.errors import FormatError, missing_extra
from stackelberg.formats.sheet import Cell, Sheet, Unreadable, tidied
from stackelberg.formats.text import MOST_BYTES, read_bytes, write_atomically

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST_COLUMN = 60


def read_workbook(path: Path, is_wanted: Callable[[str], bool]) -> dict[str, Sheet | None]:
    """All sheets by title, with None for those not wanted. A formula gives its saved value."""
    openpyxl, file = _openpyxl(), io.BytesIO(read_bytes(path))
    try:
        with zipfile.ZipFile(file) as archive:
            if sum(part.file_size for part in archive.infolist()) > MOST_BYTES:
                raise FormatError(f"{path}: the workbook unpacks to over {MOST_BYTES >> 20} MiB.")
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it drops
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            return {
                page.title: _sheet(path, page) if is_wanted(page.title) else None
                for page in book.worksheets
            }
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
    try:
        import openpyxl  # type: ignore[import-untyped,unused-ignore]
    except ImportError:
        raise missing_extra("Workbooks, unlike CSV files, need openpyxl", "excel") from None
    return openpyxl


def _sheet(path: Path, page: Any) -> Sheet:
    page.reset_dimensions()  # Some programs record a wrong size.
    rows = ([_cell(value) for value in row] for row in page.iter_rows(values_only=True))
    filled: dict[int, Sequence[Cell]] = {
        number: row for number, row in enumerate(rows, 1) if row.count("") < len(row)
    }
    title = f'sheet "{page.title}"'
    return Sheet(title, f"{path}, {title}", filled)


def _cell(value: object) -> Cell:
    if value is None or isinstance(value, str):
        return tidied(value or "")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, (int, float)):
        return float(value)
    return Unreadable(f"the cell holds the date or time {value}. Change its format, and retype it.")


def _written(openpyxl: Any, page: Any, value: object, is_heading: bool) -> object:
    if not isinstance(value, str):
        return value
    cell = openpyxl.cell.WriteOnlyCell(page, _NOT_IN_XML.sub("\ufffd", value))
    cell.data_type = "s"
    if is_heading:
        cell.font = openpyxl.styles.Font(bold=True)
    return cell


def _width(column: Iterable[object]) -> int:
    longest = max(len(value) if isinstance(value, str) else 9 for value in column)
    return min(longest + 3, _WIDEST_COLUMN)
