"""Rows of words within a table or below it, such as a footnote, which are no records."""

import re
from collections.abc import Sequence

from stackelberg.formats.tables.body import could_be_data
from stackelberg.formats.tables.records import IsLinked, Records
from stackelberg.formats.tables.sheet import Cell, count_headings
from stackelberg.formats.tables.spelt_numbers import count_numbers

# As in "* estimated", "(1) in tonnes" and "Source: ERP".
_NOTE_MARK = re.compile(r"[*\u2020\u2021\u203b\u00b9\u00b2\u00b3]|//|[(\[]?\w[)\]] |[^:]*:( |$)")


def drop_notes(records: Records, numeric: Sequence[str], is_linked: IsLinked) -> None:
    """Each gets a warning, because it could be a record that was left unfinished."""
    rows = dict(zip(records.numbers, records.rows, strict=True))
    last = max((row for row in rows if any(rows[row][each] for each in numeric)), default=0)
    last = max((row for row in rows if None not in rows[row].values()), default=last)
    notes = set()
    for row, record in rows.items():
        if not last or None not in record.values() or is_linked(record):
            continue
        cells = [cell for cell in records.sheet.rows[row] if cell != ""]
        is_apart = row > last and (row - 1 not in rows or row - 1 in notes)
        if _is_note(cells, numeric, row > last, is_apart):
            records.warn(row, "is skipped as a note.")
            notes.add(row)
        elif len(cells) == 1 and isinstance(cells[0], str):
            advice = 'Fill in the others, or begin a note with "# ".'
            records.blame_row(row, f'"{cells[0][:60]}" is the only cell of its row. {advice}')
    records.drop(notes)


def _is_note(cells: Sequence[Cell], numeric: Sequence[str], is_below: bool, is_apart: bool) -> bool:
    """One word next to the records is more likely a name whose numbers are missing."""
    text = cells[0]
    if not isinstance(text, str) or could_be_data(cells, len(numeric)):
        return False
    if count_numbers(re.split(r"[,;| ]", text)) >= len(numeric):  # with another delimiter
        return False
    if _NOTE_MARK.match(text) or not any(map(str.isalnum, "".join(map(str, cells)))):
        return True
    if count_numbers(cells) or count_headings(cells, numeric) > 1:
        return False
    return is_apart or (" " in text and (is_below or len(cells) == 1))
