"""A table with one row for each of many solves."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, overload

from stackelberg._wording import finite
from stackelberg.solving.printed import Printed

if TYPE_CHECKING:
    from stackelberg.reporting.document import Document
    from stackelberg.solving.result import Result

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

    def __init__(
        self,
        rows: Iterable[Mapping[str, Cell]],
        results: Iterable[Result | None],
        columns: Iterable[str] = (),
    ) -> None:
        """Columns that `columns` does not name follow in the order in which the rows have them."""
        given = list(rows)
        self.columns = tuple(dict.fromkeys([*columns, *(key for row in given for key in row)]))
        self.results = tuple(results)
        self._rows = [{column: row.get(column) for column in self.columns} for row in given]

    def to_csv(self, path: str | os.PathLike[str]) -> None:
        """Writes the table, whole or not at all. No text is taken for a spreadsheet's formula."""
        from stackelberg.formats.csv_writer import write_csv

        write_csv(path, [self.columns, *(row.values() for row in self._rows)])

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON. What is missing or infinite is None."""
        rows = [
            {key: finite(cell) if isinstance(cell, float) else cell for key, cell in row.items()}
            for row in self._rows
        ]
        return {"columns": list(self.columns), "rows": rows}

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

    def _document(self) -> Document:
        from stackelberg.reporting.tables import describe_table

        return describe_table(self)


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
