"""The coefficients in the COLUMNS section of an MPS file, converted many lines at a time."""

from array import array
from collections.abc import Mapping, Sequence

import numpy as np

from stackelberg.formats.mps.instance import INFINITY, Entries
from stackelberg.formats.mps.lines import LineError, read_coefficient, shown, unknown


class Coefficients:
    """Takes the numbers of the rows and columns by name, which may still grow."""

    def __init__(self, rows: Mapping[str, int], columns: Mapping[str, int]) -> None:
        self._row_numbers, self._column_numbers = rows, columns
        self._rows, self._columns, self._lines = array("q"), array("q"), array("q")
        self._values = array("d")

    def add(self, records: list[list[str]], first_line: int) -> None:
        """Takes consecutive lines, each a known column with one or two rows and their numbers."""
        names, rows, numerals = ([fields[place] for fields in records] for place in range(3))
        lines = list(range(first_line, first_line + len(records)))
        for line, fields in enumerate(records, first_line):
            if len(fields) == 5:
                names.append(fields[0])
                rows.append(fields[3])
                numerals.append(fields[4])
                lines.append(line)
        try:
            self._rows.extend(map(self._row_numbers.__getitem__, rows))
        except KeyError as error:
            (name,) = error.args
            raise unknown(name, "in ROWS", self._row_numbers, lines[rows.index(name)]) from None
        self._values.extend(_plain_numbers(numerals) or map(_careful_number, numerals, lines))
        self._columns.extend(map(self._column_numbers.__getitem__, names))
        self._lines.extend(lines)

    def entries(self) -> Entries:
        """All of them, if no two are in the same place."""
        rows, columns = np.asarray(self._rows), np.asarray(self._columns)
        keys = columns * (len(self._row_numbers) + 1) + rows
        order = keys.argsort(kind="stable")
        for entry in np.sort(order[1:][np.diff(keys[order]) == 0]):
            column = list(self._column_numbers)[columns[entry]]
            row = next(name for name, row in self._row_numbers.items() if row == rows[entry])
            message = f"{shown(column)} already has a coefficient in {shown(row)}."
            raise LineError(message, int(np.asarray(self._lines)[keys == keys[entry]].max()))
        return Entries(rows, columns, np.asarray(self._values))


def _plain_numbers(numerals: Sequence[str]) -> "array[float] | None":
    try:
        values = array("d", map(float, numerals))
    except ValueError:
        return None
    return values if sum(map(abs, values)) < INFINITY and "_" not in "".join(numerals) else None


def _careful_number(numeral: str, line: int) -> float:
    try:
        return read_coefficient(numeral)
    except LineError as fault:
        raise LineError(str(fault), line) from None
