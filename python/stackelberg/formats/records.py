"""The rows of a sheet as records: finds the header, and reads each cell as text or a number."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from stackelberg._wording import listed, number
from stackelberg.errors import FormatError, suggestion
from stackelberg.formats.sheet import Cell, Sheet, Unreadable, count_headings, heading_key
from stackelberg.formats.spelt_numbers import read_numbers

_Rows = dict[int, Sequence[Cell]]
_TOTALS = {"total", "totals", "grandtotal", "sum", "summe", "gesamt", "totale", "totaal"}


@dataclass
class Records:
    """Values by column for each row, with None for a bad cell, and what is wrong with them."""

    sheet: Sheet
    numbers: list[int] = field(default_factory=list)
    rows: list[dict[str, Any]] = field(default_factory=list)
    faults: dict[tuple[int, str], str] = field(default_factory=dict)

    @classmethod
    def none(cls) -> "Records":
        """In place of a table that could not be read."""
        return cls(Sheet("", "", {}))

    def blame(self, position: int, column: str, text: str) -> None:
        """Notes the first fault of a cell, or of a whole row if `column` is ""."""
        row = self.numbers[position]
        if (row, "") not in self.faults:
            self.faults.setdefault((row, column), text)

    def messages(self) -> list[str]:
        """A line for each fault, from the top row down."""
        return [
            f"{self.sheet.place}, row {row}{f', column {column}' * bool(column)}: {text}"
            for (row, column), text in sorted(self.faults.items())
        ]


def read_records(
    sheet: Sheet, columns: Sequence[str], numeric: Sequence[str], defaults: Mapping[str, str]
) -> Records:
    """The records below the header. A column with a default may be empty or absent."""
    top = _header_row(sheet, columns)
    places = _places(sheet, top, columns, defaults)
    body = _body(sheet, top, places)
    if not body:
        raise FormatError(f"{sheet.place}: there are no rows below the header in row {top}.")
    records = Records(sheet, list(body), [dict(defaults) for _ in body])
    if sheet.delimiter:
        _blame_long_rows(records, sheet.rows[top], body, max(places.values()))
    cells = {column: [_at(row, at) for row in body.values()] for column, at in places.items()}
    texts = (cell for column in numeric for cell in cells[column] if isinstance(cell, str))
    spelt = read_numbers(texts, sheet.delimiter)
    for column, entries in cells.items():
        for position, cell in enumerate(entries):
            if cell == "":
                value: Cell = defaults.get(column) or _empty(sheet)
            elif column in numeric:
                value = spelt[cell] if isinstance(cell, str) else cell
            else:
                value = number(cell, 15) if isinstance(cell, float) else cell
            _enter(records, position, column, value)
    _drop_total(records, numeric)
    return records


def _header_row(sheet: Sheet, columns: Sequence[str]) -> int:
    """The first row that names most of the columns."""
    best, most = 0, 1
    for row, cells in sheet.rows.items():
        if (named := count_headings(cells, columns)) > most:
            best, most = row, named
        if best and row > best + 20:  # Titles and notes may come first, but the header is near.
            break
    if not best:
        raise FormatError(f"{sheet.place}: no row is a header of {listed(columns, most=99)}.")
    return best


def _places(
    sheet: Sheet, top: int, columns: Sequence[str], defaults: Mapping[str, str]
) -> dict[str, int]:
    headings = [cell if isinstance(cell, str) else "" for cell in sheet.rows[top]]
    spare = [each for each in headings if each and not count_headings([each], columns)]
    places, faults = {}, []
    for column in columns:
        found = [at for at, each in enumerate(headings) if heading_key(each) == heading_key(column)]
        if len(found) > 1:
            faults.append(f"the column {column} is there {len(found)} times.")
        elif found:
            places[column] = found[0]
        elif column not in defaults:
            near = suggestion(column, spare).replace("Did you mean", "If it is")
            faults.append(f"the column {column} is missing.{near and near[:-1] + ', rename it.'}")
    if faults:
        raise FormatError("\n".join(f"{sheet.place}, row {top}: {fault}" for fault in faults))
    return places


def _body(sheet: Sheet, top: int, places: Mapping[str, int]) -> _Rows:
    """The rows below the header, but for its repeats, comments, and notes beside the table."""
    header = sheet.rows[top]
    return {
        row: cells
        for row, cells in sheet.rows.items()
        if row > top
        and cells != header
        and any(_at(cells, at) != "" for at in places.values())
        and not (str(cells[0]).startswith("#") and not any(cells[1:]))
    }


def _blame_long_rows(records: Records, header: Sequence[Cell], body: _Rows, last: int) -> None:
    """A delimiter inside a cell, as in 1,5 without quotes, shifts all the cells after it."""
    width = len(header)
    for position, row in enumerate(body.values()):
        may_hide_shift = last + 1 < width and len(row) > width
        if any(row[width:]) or may_hide_shift:
            advice = f'Put quotes around a cell that contains "{records.sheet.delimiter}".'
            records.blame(position, "", f"{len(row)} cells under {width} headings. {advice}")


def _drop_total(records: Records, numeric: Sequence[str]) -> None:
    """A last row is a total if it says so and its numbers are sums: "Total" may also be a name."""
    *above, last = records.rows
    labels = (each for each in records.sheet.rows[records.numbers[-1]] if isinstance(each, str))
    if _TOTALS.isdisjoint(map(heading_key, labels)):
        return
    sums = {each: sum(row[each] or 0 for row in above) for each in numeric if last[each]}
    matches = sum(math.isclose(last[each], total, rel_tol=1e-3) for each, total in sums.items())
    if 2 * matches >= max(len(sums), 1):
        row, records.rows = records.numbers.pop(), above
        records.faults = {place: text for place, text in records.faults.items() if place[0] != row}


def _at(row: Sequence[Cell], place: int) -> Cell:
    return row[place] if place < len(row) else ""


def _empty(sheet: Sheet) -> Unreadable:
    if sheet.delimiter:
        return Unreadable("the cell is empty.")
    return Unreadable("the cell is empty, or merged, or a formula that was never calculated.")


def _enter(records: Records, position: int, column: str, value: Cell) -> None:
    if isinstance(value, Unreadable):
        records.blame(position, column, value.reason)
    records.rows[position][column] = None if isinstance(value, Unreadable) else value
