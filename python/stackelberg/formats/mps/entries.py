"""The coefficients in the COLUMNS section of an MPS file. The core takes the plain lines."""

from array import array
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg.formats.mps.instance import NO_LIMIT, Entries
from stackelberg.formats.mps.lines import LineError, read_coefficient, shown, unknown


class Scan(NamedTuple):
    """Lines that each have a name, and one or two known rows with ordinary numbers."""

    end: int
    line_count: int
    names: list[str]  # one for each run of lines that begin alike
    runs: NDArray[np.intc]  # by number, as the rest are
    rows: NDArray[np.intc]
    lines: NDArray[np.intc]
    values: NDArray[np.float64]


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

    def scan(self, text: bytes, start: int) -> Scan:
        """The plain lines from this place on. Those of RHS and RANGES look the same."""
        rows = self._row_numbers
        if self._scanner is None:
            self._scanner = _core.ColumnScanner(list(rows), list(rows.values()), NO_LIMIT)
        return Scan(*self._scanner.scan(text, start))

    def add_scan(self, scan: Scan, first_line: int) -> None:
        """Takes many lines at once."""
        known = self._column_numbers
        columns = np.array([known.setdefault(name, len(known)) for name in scan.names], np.int64)
        self._columns.frombytes(columns[scan.runs].tobytes())
        self._rows.frombytes(scan.rows.astype(np.int64).tobytes())
        self._lines.frombytes((scan.lines.astype(np.int64) + first_line).tobytes())
        self._values.frombytes(scan.values.tobytes())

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
