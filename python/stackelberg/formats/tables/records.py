"""The rows of a sheet as records: finds the header, and reads each cell as text or a number."""

import warnings
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from stackelberg._wording import count, listed, number
from stackelberg.errors import FormatError, suggestion
from stackelberg.formats.tables.body import find_body
from stackelberg.formats.tables.sheet import (
    Cell,
    Sheet,
    Unreadable,
    cell_at,
    count_headings,
    heading_key,
    is_hashed,
)
from stackelberg.formats.tables.spelt_numbers import read_numbers

Record = Mapping[str, Any]
IsLinked = Callable[[Record], bool]
"""Whether another table vouches for a record, which is then neither a note nor a total."""

_Rows = dict[int, Sequence[Cell]]
_MOST_QUOTED = 20  # rows of a table, after which warnings give only their numbers
_UNCLEAR = (
    'its "#" could begin a comment or a name. Put a space after it to skip the row, or an '
    "apostrophe before it to keep the row."
)


@dataclass
class Records:
    """Values by column for each row, with None for a bad cell, and what is wrong with them."""

    sheet: Sheet
    numbers: list[int] = field(default_factory=list)
    rows: list[dict[str, Any]] = field(default_factory=list)
    faults: dict[tuple[int, str], str] = field(default_factory=dict)
    doubts: dict[int, str] = field(default_factory=dict)

    @classmethod
    def none(cls) -> "Records":
        """In place of a table that could not be read."""
        return cls(Sheet("", "", {}))

    def blame(self, position: int, column: str, text: str) -> None:
        """Notes the first fault of a cell, or of a whole row if `column` is ""."""
        row = self.numbers[position]
        if (row, "") not in self.faults:
            self.faults.setdefault((row, column), text)

    def blame_row(self, row: int, text: str) -> None:
        """Notes the fault of the row of this number, which then hides those of its cells."""
        self.faults[row, ""] = text

    def warn(self, row: int, text: str) -> None:
        """Notes what is done with the row of this number, which may not be what was meant."""
        self.doubts[row] = text

    def drop(self, rows: Collection[int]) -> None:
        """Leaves out the rows of these numbers, with their faults."""
        kept = [at for at, row in enumerate(self.numbers) if row not in rows]
        self.numbers, self.rows = [self.numbers[at] for at in kept], [self.rows[at] for at in kept]
        self.faults = {place: text for place, text in self.faults.items() if place[0] not in rows}

    def issue_warnings(self) -> None:
        """One for each row in doubt."""
        rows, place = sorted(self.doubts), self.sheet.place
        for row in rows[:_MOST_QUOTED]:
            excerpt = _excerpt(self.sheet.rows[row])
            warnings.warn(f'{place}, row {row}: "{excerpt}" {self.doubts[row]}', stacklevel=1)
        if more := rows[_MOST_QUOTED:]:
            text = f"{count(len(more), 'more row')} may be misread: {listed(more, most=200)}."
            warnings.warn(f"{place}: {text}", stacklevel=1)

    def messages(self) -> list[str]:
        """A line for each fault, from the top row down."""
        return [
            f"{self.sheet.place}, row {row}{f', column {column}' * bool(column)}: {text}"
            for (row, column), text in sorted(self.faults.items())
            if not column or (row, "") not in self.faults
        ]


def read_records(
    sheet: Sheet, columns: Sequence[str], numeric: Sequence[str], defaults: Mapping[str, str]
) -> Records:
    """The records below the header. A column with a default may be empty or absent."""
    top = _header_row(sheet, columns)
    places = _places(sheet, top, columns, defaults)
    body, skipped, unclear = find_body(sheet, top, places, numeric)
    if not body:
        but = ", but for comments" * any(row > top for row in skipped)
        raise FormatError(f"{sheet.place}: there are no rows below the header in row {top}{but}.")
    records = Records(sheet, list(body), [dict(defaults) for _ in body])
    for row, reason in skipped.items():
        records.warn(row, f"is skipped, because {reason}.")
    for row in unclear:
        records.blame_row(row, _UNCLEAR)
    if sheet.delimiter:
        _blame_long_rows(records, sheet.rows[top], body, max(places.values()))
    _enter_all(records, body, places, numeric, defaults)
    return records


def _enter_all(
    records: Records,
    body: _Rows,
    places: Mapping[str, int],
    numeric: Sequence[str],
    defaults: Mapping[str, str],
) -> None:
    sheet = records.sheet
    cells = {column: [cell_at(row, at) for row in body.values()] for column, at in places.items()}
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


def _header_row(sheet: Sheet, columns: Sequence[str]) -> int:
    """The first row that names most of the columns, and if possible is no comment."""
    best, most = 0, (1, True)
    for row, cells in sheet.rows.items():
        if (merit := (count_headings(cells, columns), not is_hashed(cells[0]))) > most:
            best, most = row, merit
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


def _blame_long_rows(records: Records, header: Sequence[Cell], body: _Rows, last: int) -> None:
    """A delimiter inside a cell, as in 1,5 without quotes, shifts all the cells after it."""
    width = len(header)
    for position, row in enumerate(body.values()):
        may_hide_shift = last + 1 < width and len(row) > width
        if any(row[width:]) or may_hide_shift:
            advice = f'Put quotes around a cell that contains "{records.sheet.delimiter}".'
            records.blame(position, "", f"{len(row)} cells under {width} headings. {advice}")


def _excerpt(cells: Sequence[Cell]) -> str:
    shown = (cell for cell in cells if cell != "" and not isinstance(cell, Unreadable))
    text = ", ".join(number(cell) if isinstance(cell, float) else str(cell) for cell in shown)
    return text[:60] + "..." * (len(text) > 60)


def _empty(sheet: Sheet) -> Unreadable:
    if sheet.delimiter:
        return Unreadable("the cell is empty.")
    return Unreadable("the cell is empty, or merged with another.")


def _enter(records: Records, position: int, column: str, value: Cell) -> None:
    if isinstance(value, Unreadable):
        records.blame(position, column, value.reason)
    plain = str(value) if isinstance(value, str) else value
    records.rows[position][column] = None if isinstance(value, Unreadable) else plain
