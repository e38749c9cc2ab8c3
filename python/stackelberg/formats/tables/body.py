"""Which rows of a sheet belong to its table: not titles, comments, or notes beside it."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from stackelberg.formats.tables.sheet import Cell, Sheet, cell_at, heading_key, is_hashed, is_remark
from stackelberg.formats.tables.spelt_numbers import count_numbers


class Body(NamedTuple):
    """Rows by their numbers in the sheet."""

    rows: dict[int, Sequence[Cell]]
    skipped: dict[int, str]
    """Why a row that could be data is left out."""
    unclear: set[int]
    """Those of `rows` whose `#` could begin a comment or a name."""


def find_body(sheet: Sheet, top: int, places: Mapping[str, int], numeric: Collection[str]) -> Body:
    """The table under the header in row `top`, whose columns are at `places`."""
    begins_with_number = any(places[column] == 0 for column in numeric)
    body, header = Body({}, {}, set()), _headings(sheet.rows[top], places)
    for row, cells in sheet.rows.items():
        if row < top:
            reason = "it is above the header"
        elif _is_comment(cells, len(numeric), begins_with_number):
            reason = 'it begins with "#"'
        elif all(cell_at(cells, at) == "" for at in places.values()):
            reason = "it lies beside the table's columns"
        else:
            if not _repeats(cells, header):
                body.rows[row] = cells
            continue
        if could_be_data(cells, len(numeric)):
            body.skipped[row] = reason
    body.unclear.update(_unclear(body.rows))
    return body


def could_be_data(cells: Sequence[Cell], numbers: int) -> bool:
    """Whether a row holds at least half as many numbers as a record does."""
    return 2 * count_numbers(cells) >= numbers


def _headings(cells: Sequence[Cell], places: Mapping[str, int]) -> dict[int, str]:
    return {at: heading_key(str(cells[at])) for at in places.values()}


def _repeats(cells: Sequence[Cell], header: Mapping[int, str]) -> bool:
    return all(heading_key(str(cell_at(cells, at))) == key for at, key in header.items())


def _is_comment(cells: Sequence[Cell], numbers: int, begins_with_number: bool) -> bool:
    if not is_hashed(cells[0]):
        return False
    is_numbered = str(cells[0])[1:2].isdigit() and any(cells[1:])
    is_prose = not is_numbered and not could_be_data(cells, numbers)
    return is_remark(str(cells[0])) or begins_with_number or is_prose


def _unclear(rows: Mapping[int, Sequence[Cell]]) -> list[int]:
    """`#7` is a name unless others are like `8`, and so is `#A7` if all begin with `#`."""
    hashed = {row: str(cells[0]) for row, cells in rows.items() if is_hashed(cells[0])}
    others = [text for cells in rows.values() if not (text := str(cells[0])).startswith("#")]
    if not others:
        return []
    has_numerals = any(text[:1].isdigit() for text in others)
    return [row for row, text in hashed.items() if has_numerals or not text[1].isdigit()]
