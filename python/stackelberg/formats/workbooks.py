"""Reads and writes `.xlsx` workbooks, with openpyxl."""

import io
import os
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from stackelberg._extras import import_extra
from stackelberg.errors import FormatError
from stackelberg.formats.sheet import Cell, Sheet, Unreadable, check_size, tidied
from stackelberg.formats.text import MOST_BYTES, read_bytes, write_atomically

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST_COLUMN = 60
_MOST_GROWTH = 100  # when unpacked; tables grow about tenfold
_HARMLESS_BYTES = 16 * 2**20


def read_workbook(path: Path, is_wanted: Callable[[str], bool]) -> dict[str, Sheet | None]:
    """All sheets by title, with None for those not wanted. A formula gives its saved value."""
    openpyxl, data = _openpyxl(), read_bytes(path)
    file = io.BytesIO(data)
    try:
        _check_archive(path, data)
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
    return import_extra("openpyxl", "A workbook, unlike a CSV file,")


def _check_archive(path: Path, data: bytes) -> None:
    """By the sizes that it declares, past which `zipfile` gives nothing."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise zipfile.BadZipFile  # Other methods unpack without a bound, and no workbook uses them.
    unpacked = sum(part.file_size for part in parts)
    if unpacked > MOST_BYTES:
        raise FormatError(f"{path}: the workbook unpacks to over {MOST_BYTES >> 20} MiB.")
    if unpacked > max(_MOST_GROWTH * len(data), _HARMLESS_BYTES):
        raise FormatError(f"{path}: the workbook unpacks to over {_MOST_GROWTH} times its size.")


def _sheet(path: Path, page: Any) -> Sheet:
    title = f'sheet "{page.title}"'
    place = f"{path}, {title}"
    page.reset_dimensions()  # Some programs record a wrong size.
    used, cells = {}, 0
    for number, values in enumerate(page.iter_rows(values_only=True), 1):
        cells += len(values)
        check_size(place, number, cells)
        if values.count(None) < len(values):
            used[number] = values
    rows = ((number, list(map(_cell, values))) for number, values in used.items())
    return Sheet(title, place, {number: row for number, row in rows if row.count("") < len(row)})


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
