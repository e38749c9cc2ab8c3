"""A table with one row for each of many solves."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, overload

from stackelberg._wording import count, finite, listed
from stackelberg.results.printed import Printed

if TYPE_CHECKING:
    from stackelberg.results.result import Result

Cell: TypeAlias = str | float | None
Row: TypeAlias = dict[str, Cell]

# The statuses of rows that have no result.
ERROR = "error"
INTERRUPTED = "interrupted"


class Table(Printed, Sequence[Row]):
    """A row for each case, as a dict by column. `pandas.DataFrame(table)` takes it as it is."""

    columns: tuple[str, ...]
    """The headings, in order. Every row has each of them, with None where there is no value."""
    results: tuple[Result | None, ...]
    """The whole result behind each row, or None where the case could not be solved."""
    seconds: float
    """The time of the whole call."""

    def __init__(
        self,
        rows: Iterable[Mapping[str, Cell]],
        results: Iterable[Result | None],
        columns: Iterable[str],
        seconds: float,
    ) -> None:
        self.columns = tuple(dict.fromkeys(columns))
        self.results = tuple(results)
        self.seconds = seconds
        self._rows = [{column: row.get(column) for column in self.columns} for row in rows]

    def to_csv(self, path: str | os.PathLike[str]) -> None:
        """Writes the table, whole or not at all. No text is taken for a spreadsheet's formula."""
        from stackelberg.formats.tables.csv_writer import write_csv

        write_csv(path, [self.columns, *(row.values() for row in self._rows)])

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON: a result's keys, and `columns`, `rows` and `results`.

        The `status` is that of all cases, or `mixed`. What belongs to one case alone is None.
        """
        statuses = Counter(str(row["status"]) for row in self._rows)
        methods = {result.method for result in self.results if result is not None}
        tally = listed(list(statuses.items()), lambda each: f"{each[1]:,} {each[0]}", len(statuses))
        rows = [
            {key: finite(cell) if isinstance(cell, float) else cell for key, cell in row.items()}
            for row in self._rows
        ]
        return {
            "status": next(iter(statuses)) if len(statuses) == 1 else "mixed",
            "message": f"{count(len(self), 'case')}: {tally or 'nothing was solved'}.",
            "method": methods.pop() if len(methods) == 1 else None,
            **dict.fromkeys(("objective", "bound", "gap", "values", "objectives")),
            "seconds": self.seconds,
            "columns": list(self.columns),
            "rows": rows,
            "results": [None if result is None else result.to_dict() for result in self.results],
        }

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...
    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        return self._rows[index]

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __repr__(self) -> str:
        return str(self)


def result_cells(result: Result) -> Row:
    """The status, each objective as `objective NAME`, and each element's value by its name."""
    cells: Row = {"status": result.status.value}
    if (plan := result._plan) is not None:
        cells |= {f"objective {name}": value for name, value in result.objectives.items()}
        for column, value in enumerate(plan.point.tolist()):
            add_cell(cells, plan.names.column_name(column), value)
    return cells


def add_cell(row: Row, heading: str, cell: Cell) -> None:
    """A user's name that is already a heading, such as `status`, gets a trailing underscore."""
    while heading in row:
        heading += "_"
    row[heading] = cell
