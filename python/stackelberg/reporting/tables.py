"""A table of solves as a document, cut to a page however many rows and columns it has."""

from stackelberg._wording import count, number
from stackelberg.reporting.document import Document, Grid, Paragraph, cut_short
from stackelberg.results.table import INTERRUPTED, Cell, Row, Table

_MOST_ROWS = 200
_WIDTH = 102  # a page, and the gap that the last column does not need
_FEWEST_COLUMNS = 4
_MOST_CAUSES = 10


def describe_table(table: Table) -> Document:
    """The first rows and columns, and where to find the others."""
    if not table:
        return [Paragraph("The table has no rows.")]
    shown = table[:_MOST_ROWS]
    texts = {column: [_text(row[column]) for row in shown] for column in table.columns[:_WIDTH]}
    _drop_repeated_objective(texts)
    columns = _fitting(texts)
    rows = [list(row) for row in zip(*(texts[column] for column in columns), strict=True)]
    numeric = (each for each in columns if not any(isinstance(row[each], str) for row in shown))
    drawn = Grid(columns, cut_short(rows, len(table)), frozenset(numeric))
    if len(columns) == len(table.columns) and len(shown) == len(table):
        return [drawn, *_causes(shown)]
    size = f"{count(len(table), 'row')} and {count(len(table.columns), 'column')}"
    advice = f"For all {size}, use to_csv in Python, or --output or --json."
    return [drawn, *_causes(shown), Paragraph(advice)]


def _drop_repeated_objective(texts: dict[str, list[str]]) -> None:
    """With one leader for all rows, its own column says the same and names it."""
    named = next((cells for key, cells in texts.items() if key.startswith("objective ")), None)
    if named is not None and texts.get("objective") == named:
        del texts["objective"]


def _causes(rows: list[Row]) -> Document:
    """Why cases have no solution, which is too long for a column."""
    return [
        Paragraph(f"Row {place}: {row['message']}")
        for place, row in enumerate(rows, 1)
        if row.get("objective", 0) is None and row.get("message") and row["status"] != INTERRUPTED
    ][:_MOST_CAUSES]


def _fitting(texts: dict[str, list[str]]) -> list[str]:
    """The first columns that fit across a page, where long headings wrap to one common width."""
    widths: list[int] = []
    common = 0
    for heading, cells in texts.items():
        widths.append(max(map(len, [heading, *cells])))
        common = max(common, *map(len, [*heading.split(), *cells]))
        if sum(min(each, common) + 2 for each in widths) > _WIDTH and len(widths) > _FEWEST_COLUMNS:
            return list(texts)[: len(widths) - 1]
    return list(texts)


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else number(cell, 6)
