"""One HTML page that needs no other file, and runs no script."""

import os
from base64 import b64encode
from collections.abc import Mapping, Sequence
from html import escape
from importlib.resources import files
from typing import NamedTuple

from stackelberg._wording import printable
from stackelberg.errors import FormatError
from stackelberg.reporting.document import Grid, Paragraph

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_OPEN_ROWS = 60  # a longer table is folded


class Picture(NamedTuple):
    """A figure as SVG, and what it shows."""

    svg: bytes
    caption: str


class Headline(NamedTuple):
    """The outcome in plain words, and a few numbers."""

    status: str
    verdict: str
    message: str
    facts: Mapping[str, str]


Section = Sequence[Paragraph | Grid | Picture]


def check_report_path(path: str | os.PathLike[str]) -> None:
    """Refuses a name that a browser would not open, or that a slip took from a model's file."""
    if not isinstance(path, (str, os.PathLike)):
        raise FormatError(f"Expected the path of a file, not a {type(path).__name__}.")
    if not os.fspath(path).lower().endswith((".html", ".htm")):
        raise FormatError(f"{path}: the name of a report must end in .html.")
    if not os.path.isdir(os.path.dirname(os.path.expanduser(path)) or "."):
        raise FormatError(f"{path}: cannot write the file: there is no such folder.")


def to_page(title: str, headline: Headline, sections: Mapping[str, Section], footer: str) -> str:
    """Sections that are empty are left out."""
    shown = {name: blocks for name, blocks in sections.items() if blocks}
    links = "".join(f'<a href="#{_anchor(name)}">{_text(name)}</a>' for name in shown)
    body = "\n".join(_section(name, blocks) for name, blocks in shown.items())
    style = files(__package__).joinpath("page.css").read_text("utf-8")
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{_text(title)}</title>
<style>{style}</style>
</head>
<body>
<header><h1>{_text(title)}</h1>{_headline(headline)}<nav>{links}</nav></header>
<main>{body}</main>
<footer>{_text(footer)}</footer>
</body>
</html>
"""


def _text(text: str) -> str:
    return escape(printable(text))


def _anchor(name: str) -> str:
    return _text(name.lower().replace(" ", "-"))


def _headline(headline: Headline) -> str:
    facts = "".join(
        f"<div><dt>{_text(name)}</dt><dd>{_text(value)}</dd></div>"
        for name, value in headline.facts.items()
    )
    return (
        f'<div class="status {_text(headline.status)}">'
        f'<p class="verdict">{_text(headline.verdict)}</p>'
        f"<p>{_text(headline.message)}</p><dl>{facts}</dl></div>"
    )


def _section(name: str, blocks: Section) -> str:
    pictures = "".join(_figure(each) for each in blocks if isinstance(each, Picture))
    parts = [
        _paragraph(each) if isinstance(each, Paragraph) else _table(each)
        for each in blocks
        if not isinstance(each, Picture)
    ]
    gallery = f'<div class="figures">{pictures}</div>' if pictures else ""
    return (
        f'<section id="{_anchor(name)}"><h2>{_text(name)}</h2>{gallery}{"".join(parts)}</section>'
    )


def _paragraph(paragraph: Paragraph) -> str:
    lead = f"<strong>{_text(paragraph.lead)}:</strong> " if paragraph.lead else ""
    return f"<p>{lead}{_text(paragraph.text)}</p>"


def _figure(picture: Picture) -> str:
    source, caption = b64encode(picture.svg).decode(), _text(picture.caption)
    return (
        f'<figure><img src="data:image/svg+xml;base64,{source}" alt="{caption}">'
        f"<figcaption>{caption}</figcaption></figure>"
    )


def _table(table: Grid) -> str:
    kinds = [' class="number"' if heading in table.numeric else "" for heading in table.headings]
    body = "\n".join(_row("td", row, kinds) for row in table.rows)
    drawn = (
        f'<div class="table"><table><thead>{_row("th", table.headings, kinds)}</thead>'
        f"<tbody>{body}</tbody></table></div>"
    )
    if len(table.rows) <= _OPEN_ROWS:
        return drawn
    first, *others = table.headings
    summary = f"{len(table.rows):,} rows by {first}: {', '.join(others)}"
    return f"<details><summary>{_text(summary)}</summary>{drawn}</details>"


def _row(tag: str, cells: Sequence[str], kinds: Sequence[str]) -> str:
    drawn = (f"<{tag}{kind}>{_text(cell)}</{tag}>" for cell, kind in zip(cells, kinds, strict=True))
    return f"<tr>{''.join(drawn)}</tr>"
