"""Documents as text. Importing this module imports rich, which a short run should avoid."""

from io import StringIO

from rich import box, table
from rich.console import Console
from rich.text import Text

from stackelberg._wording import printable
from stackelberg.reporting.document import Document, Grid, Paragraph

_PAGE_WIDTH = 100


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Leaves the exit code to the command."""
        raise BrokenPipeError


def show(document: Document) -> None:
    """Print to standard output, fitted to the terminal if there is one."""
    console = _Console()
    if not console.is_terminal:
        console.width = _PAGE_WIDTH
    _write(document, console)


def to_text(document: Document) -> str:
    """The document without colour, whatever the terminal or notebook."""
    page = StringIO()
    _write(document, Console(file=page, width=_PAGE_WIDTH, color_system=None, force_jupyter=False))
    return "\n".join(line.rstrip() for line in page.getvalue().splitlines())


def _write(document: Document, console: Console) -> None:
    for position, block in enumerate(document):
        if position:
            console.line()
        console.print(_paragraph(block) if isinstance(block, Paragraph) else _table(block))


def _paragraph(paragraph: Paragraph) -> Text:
    lead = f"{printable(paragraph.lead)}: " if paragraph.lead else ""
    return Text.assemble((lead, "bold"), printable(paragraph.text))


def _table(content: Grid) -> table.Table:
    drawn = table.Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in content.headings:
        numeric = heading in content.numeric
        drawn.add_column(
            Text(printable(heading)), justify="right" if numeric else "left", overflow="fold"
        )
    for row in content.rows:
        drawn.add_row(*(Text(printable(cell)) for cell in row))
    return drawn
