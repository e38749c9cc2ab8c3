"""The rows of a sheet as records: finds the header, and reads each cell as text or a number."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from stackelberg.formats.sheet import Sheet


@dataclass
class Records:
    """Values by column for each row, and what is wrong with them."""

    sheet: Sheet
    numbers: list[int] = field(default_factory=list)
    rows: list[dict[str, Any]] = field(default_factory=list)
    faults: dict[tuple[int, str], str] = field(default_factory=dict)

    @classmethod
    def none(cls) -> "Records":
        """In place of a table that could not be read."""
        return cls(Sheet("", "", {}))

    def blame(self, position: int, column: str, text: str) -> None:
        """Notes a fault of a cell, or of a row if `column` is "". The first for each is kept."""
        self.faults.setdefault((self.numbers[position], column), text)

    def messages(self) -> list[str]:
        """A line for each fault, from the top row down."""
        return [
            f"{self.sheet.place}, row {row}{f', column {column}' * bool(column)}: {text}"
            for (row, column), text in sorted(self.faults.items())
        ]


def heading_key(heading: str) -> str:
    """What is left of a heading without letter case, spacing and punctuation."""
    return "".join(filter(str.isalnum, heading.casefold()))


def read_records(
    sheet: Sheet, columns: Sequence[str], numeric: Sequence[str], defaults: Mapping[str, str]
) -> Records:
    """The records below the header."""
    (_, header), *body = sheet.rows.items()
    rows = [
        {
            **defaults,
            **{
                str(k): float(str(v)) if k in numeric else v
                for k, v in zip(header, row, strict=True)
            },
        }
        for _, row in body
    ]
    return Records(sheet, [number for number, _ in body], rows)
