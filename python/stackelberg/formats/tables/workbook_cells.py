"""The cells of a worksheet. An error, or a formula without its value, is never taken for data."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from stackelberg._extras import import_extra
from stackelberg.formats.tables.sheet import (
    ERROR_VALUES,
    Cell,
    Sheet,
    Unreadable,
    Verbatim,
    check_size,
    error_cell,
    tidied,
)

_Rows = dict[int, list[Cell]]
_Formulas = dict[tuple[int, int], Any]  # by row and column, each counted from 1
_UNCALCULATED = Unreadable(
    "the cell holds a formula that was never calculated. Recalculate the workbook in a "
    "spreadsheet and save it, or write the value."
)


def read_sheet(
    path: Path, page: Any, saved_page: Callable[[str], Any], doubts_zeros: bool
) -> Sheet:
    """`page` shows the formulas, and `saved_page` gives the sheet with their saved values.

    `doubts_zeros` is for a workbook in which 0 may stand in for a value yet to be calculated.
    """
    title = f'sheet "{page.title}"'
    place = f"{path}, {title}"
    rows, formulas = _contents(page, place)
    if formulas:
        for row, column in _enter_saved(rows, formulas, saved_page(page.title), doubts_zeros):
            _mark_uncalculated(rows, row, column, getattr(formulas[row, column], "ref", None))
    return Sheet(title, place, {at: row for at, row in rows.items() if row.count("") < len(row)})


def _numbered_rows(page: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
    page.reset_dimensions()  # Some programs record a wrong size.
    return enumerate(page.iter_rows(), 1)


def _contents(page: Any, place: str) -> tuple[_Rows, _Formulas]:
    rows: _Rows = {}
    formulas: _Formulas = {}
    size = 0
    for number, cells in _numbered_rows(page):
        size += len(cells)
        check_size(place, number, size)
        if filled := [cell for cell in cells if cell.value is not None]:
            rows[number] = [""] * len(cells)
        for cell in filled:
            if cell.data_type == "f":
                formulas[number, cell.column] = cell.value
            else:
                rows[number][cell.column - 1] = _content(cell)
    return rows, formulas


def _enter_saved(
    rows: _Rows, formulas: _Formulas, page: Any, doubts_zeros: bool
) -> list[tuple[int, int]]:
    """Returns the places of the formulas that have no value."""
    missing = []
    for number, cells in _numbered_rows(page):
        for column, cell in enumerate(cells, 1):
            if (number, column) not in formulas:
                continue
            if cell.data_type == "n" and (cell.value is None or (doubts_zeros and not cell.value)):
                missing.append((number, column))
            else:
                rows[number][column - 1] = _content(cell)
    return missing


def _mark_uncalculated(rows: _Rows, row: int, column: int, area: str | None) -> None:
    """An array formula stands in one cell, and gives the values of a whole `area`."""
    utilities = import_extra("openpyxl", "A workbook").utils
    *_, right, bottom = utilities.range_boundaries(area) if area else (column, row)
    for number in range(row, bottom + 1):
        if cells := rows.get(number):
            cells[column - 1 : right] = [_UNCALCULATED] * len(cells[column - 1 : right])


def _content(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        return error_cell(str(value))
    if value is None or isinstance(value, str):
        text = tidied(value or "")
        is_marked = text.startswith("#") and (text in ERROR_VALUES or _has_apostrophe(cell))
        return Verbatim(text) if is_marked else text
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, (int, float)):
        return float(value)
    return Unreadable(f"the cell holds the date or time {value}. Change its format, and retype it.")


def _has_apostrophe(cell: Any) -> bool:
    """A spreadsheet keeps the apostrophe that was typed before a text as part of its style."""
    return bool(cell.has_style and cell.style_array.quotePrefix)
