"""What all figures share: the axes, the colours, and the treatment of users' names."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from stackelberg._extras import import_extra
from stackelberg._wording import printable
from stackelberg.errors import OptionError, UnsupportedError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED = "#0072b2", "#e69f00", "#009e73", "#d55e00"
COLOURS = (BLUE, ORANGE, GREEN, RED, "#cc79a7", "#56b4e9", "#333333", "#999999")
INK, GREY, PALE, TINT = "#1f2933", "#66727f", "#e1e6eb", "#dcebf5"

MOST_BARS = 20
_KEY_LETTERS, _HANDLE_LETTERS = 70, 6  # the width of a key, and of a symbol in it
_WIDTH, _HEIGHT = 5.6, 3.6  # inches; the text is still legible at the width of a telephone


class NothingToDrawError(UnsupportedError):
    """This figure does not apply to this model or result."""


def require_matplotlib() -> None:
    """Says how to install it, if it is missing."""
    import_extra("matplotlib", "A figure")


def require(given: object, kind: type, figure: str, what: str) -> None:
    """Refuses an argument of the wrong type."""
    if not isinstance(given, kind):
        raise OptionError(f"plot.{figure} draws {what}, not a {type(given).__name__}.")


def canvas(ax: Axes | None, title: str, height: float = _HEIGHT) -> Axes:
    """The caller's axes or new ones, with a title and a quiet frame."""
    if ax is None:
        require_matplotlib()
        from stackelberg.plot._figure import NotebookFigure

        ax = NotebookFigure(figsize=(_WIDTH, height), dpi=120, layout="constrained").add_subplot()
        ax.figure.suptitle(title, x=0.012, ha="left", size=11, weight="bold", color=INK)
    else:
        ax.set_title(title, loc="left", size=11, weight="bold", color=INK)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)
    ax.tick_params(color=GREY, labelcolor=INK)
    ax.set_axisbelow(True)
    return ax


def bar_canvas(ax: Axes | None, title: str, names: Sequence[str]) -> Axes:
    """Axes with a named row for each bar, the first at the top."""
    ax = canvas(ax, title, 1.15 + 0.26 * len(names))
    ax.set_yticks(range(len(names)), [label(name) for name in names])
    ax.set_ylim(len(names) - 0.4, -0.6)
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)
    return ax


def note_row(ax: Axes, row: int, text: str) -> None:
    """A figure or two to the right of a bar."""
    place = ("axes fraction", "data")
    ax.annotate(text, (1, row), (6, 0), place, "offset points", va="center", size=9, color=INK)


def label(name: object, most: int = 24) -> str:
    """A user's name as plain text, never as mathematics, and without its middle if it is long."""
    text = printable(str(name))
    if len(text) > most:
        tail = most // 3
        text = f"{text[: most - tail - 1]}\N{HORIZONTAL ELLIPSIS}{text[-tail:]}"
    return text.replace("$", r"\$")


def legend(ax: Axes, entries: Sequence[tuple[Any, str]]) -> None:
    """A key below the axes, where it hides nothing, in as many columns as fit."""
    from matplotlib.transforms import offset_copy

    widest = max(len(text) for _, text in entries)
    columns = max(1, _KEY_LETTERS // (widest + _HANDLE_LETTERS))
    below = offset_copy(ax.transAxes, figure_of(ax), y=-32, units="points")
    ax.legend(
        *zip(*entries, strict=True),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=below,
        ncols=columns,
        handlelength=1.5,
        columnspacing=1.2,
        frameon=False,
        fontsize=9,
    )


def figure_of(ax: Axes) -> Figure:
    """The whole figure, even if the axes are in a part of it."""
    figure = ax.get_figure(root=True)
    assert figure is not None
    return figure
