"""What a report says, apart from how it is shown. Every string here is plain text."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

MOST_PLAYERS = 20  # in one table


@dataclass(frozen=True)
class Paragraph:
    """A few sentences, after an optional word or two in bold."""

    text: str
    lead: str = ""


@dataclass(frozen=True)
class Grid:
    """Rows of cells under headings. The columns whose headings are in `numeric` align right."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: frozenset[str] = field(default_factory=frozenset)


Document: TypeAlias = Sequence[Paragraph | Grid]


def cut_short(rows: list[list[str]], total: int) -> list[list[str]]:
    """The first rows of `total`, and then one that counts the rest."""
    if len(rows) == total:
        return rows
    return [*rows, [f"({total - len(rows):,} more)", *[""] * (len(rows[0]) - 1)]]
