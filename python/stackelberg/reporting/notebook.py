"""Documents as fragments of HTML."""

from collections.abc import Sequence
from html import escape

from stackelberg._wording import printable
from stackelberg.reporting.document import Document, Grid, Paragraph


def to_html(document: Document) -> str:
    """The document as one element. Its classes keep Jupyter from reading `$` as mathematics."""
    blocks = (
        _paragraph(block) if isinstance(block, Paragraph) else _table(block) for block in document
    )
    return f'<div class="stackelberg tex2jax_ignore mathjax_ignore">{"".join(blocks)}</div>'


def _text(text: str) -> str:
    return escape(printable(text))


def _paragraph(paragraph: Paragraph) -> str:
    lead = f"<strong>{_text(paragraph.lead)}:</strong> " if paragraph.lead else ""
    return f"<p>{lead}{_text(paragraph.text)}</p>"


def _table(table: Grid) -> str:
    sides = ["right" if heading in table.numeric else "left" for heading in table.headings]
    head = _row("th", table.headings, sides)
    body = "".join(_row("td", row, sides) for row in table.rows)
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"


def _row(tag: str, cells: Sequence[str], sides: Sequence[str]) -> str:
    drawn = "".join(
        f'<{tag} style="text-align:{side};white-space:pre">{_text(cell)}</{tag}>'
        for cell, side in zip(cells, sides, strict=True)
    )
    return f"<tr>{drawn}</tr>"
