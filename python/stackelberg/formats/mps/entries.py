"""The coefficients in the COLUMNS section of an MPS file. The core takes the plain lines."""

from array import array
from collections.abc import Mapping

import numpy as np

from stackelberg import _core
from stackelberg.formats.mps.instance import INFINITY, Entries
from stackelberg.formats.mps.lines import LineError, read_coefficient, shown, unknown


class Coefficients:
    """Takes the numbers of the rows and columns by name, and numbers the new columns."""

    def __init__(self, rows: Mapping[str, int], columns: dict[str, int]) -> None:
        self._row_numbers, self._column_numbers = rows, columns
        self._rows, self._columns, self._lines = array("q"), array("q"), array("q")
        self._values = array("d")
        self._scanner: _core.ColumnScanner | None = None

    def add(self, fields: list[str], line: int) -> None:
        """Takes one line: a column, with one or two rows and their numbers."""
        column = self._column_numbers.setdefault(fields[0], len(self._column_numbers))
        for name, numeral in zip(fields[1::2], fields[2::2], strict=True):
            if name not in self._row_numbers:
                raise unknown(name, "in ROWS", self._row_numbers)
            self._values.append(read_coefficient(numeral))
            self._rows.append(self._row_numbers[name])
            self._columns.append(column)
            self._lines.append(line)

    def add_plain(self, text: bytes, start: int, line: int) -> tuple[int, int, list[str]]:
        """Takes lines for as long as they are plain. Returns their end, number and columns."""
        rows, known = self._row_numbers, self._column_numbers
        if self._scanner is None:
            self._scanner = _core.ColumnScanner(list(rows), list(rows.values()), INFINITY)
        end, count, names, runs, found, lines, values = self._scanner.scan(text, start)
        if count:
            columns = np.array([known.setdefault(name, len(known)) for name in names], np.int64)
            self._columns.frombytes(columns[runs].tobytes())
            self._rows.frombytes(found.astype(np.int64).tobytes())
            self._lines.frombytes((lines.astype(np.int64) + line).tobytes())
            self._values.frombytes(values.tobytes())
        return end, count, names

    def entries(self) -> Entries:
        """All of them, if no two are in the same place."""
        rows, columns = np.asarray(self._rows), np.asarray(self._columns)
        keys = columns * (len(self._row_numbers) + 1) + rows
        if not np.diff(np.sort(keys)).all():
            order = keys.argsort(kind="stable")
            entry = order[1:][np.diff(keys[order]) == 0].min()
            column = list(self._column_numbers)[columns[entry]]
            row = next(name for name, row in self._row_numbers.items() if row == rows[entry])
            message = f"{shown(column)} already has a coefficient in {shown(row)}."
            raise LineError(message, int(np.asarray(self._lines)[keys == keys[entry]].max()))
        return Entries(rows, columns, np.asarray(self._values))
