"""Tables of solves: a sweep as lines, and the alpha table as a heat map."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from stackelberg._wording import count, listed, number, quoted
from stackelberg.errors import OptionError, suggestion
from stackelberg.plot import _canvas
from stackelberg.plot._canvas import COLOURS, GREY, INK, PALE, NothingToDrawError, label
from stackelberg.results.table import Cell, Row, Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ALPHAS = ("leader alpha", "follower alpha")
_MOST_MARKERS = 40
_MOST_TICKS = 8


def sweep(
    table: Table,
    x: str | None = None,
    y: str | Sequence[str] | None = None,
    *,
    ax: Axes | None = None,
) -> Figure:
    """Columns `y` of a sweep against the column `x`. A case without a solution leaves a gap.

    By default `x` is the first that was varied, and `y` is the leader's objective. Each setting of
    the other varied columns has a line, up to eight lines in all.
    """
    _canvas.require(table, Table, "sweep", "the table of a sweep")
    varied = _varied(table)
    x = _column(table, x or next(iter(varied), table.columns[0]))
    asked = [y] if isinstance(y, str) else y or ()
    ys = [_numeric(table, each) for each in asked] or [_numeric(table, None)]
    groups = _grouped(table, [each for each in varied if each != x])
    lines = list(product(ys, groups))
    note = f": {len(COLOURS)} of {len(lines):,} lines" if len(lines) > len(COLOURS) else ""
    height = 3.5 + 0.15 * min(len(lines), len(COLOURS))
    ax = _canvas.canvas(ax, f"Sweep of {label(x)}{note}", height)
    entries = []
    for (column, setting), colour in zip(lines, COLOURS, strict=False):
        places, rows = _placed(groups[setting], x)
        marker = "o" if len(rows) <= _MOST_MARKERS else "."
        line = ax.plot(places, _numbers(rows, column), marker=marker, color=colour, markersize=5)
        name = ", ".join(filter(None, [column * (len(ys) > 1), setting]))
        entries += [(line[0], label(name, 56))] if name else []
    if failed := [row for row in table if row[ys[0]] is None]:
        places, _ = _placed(failed, x)
        foot = ax.get_xaxis_transform()
        crosses = ax.plot(places, [0] * len(places), "x", color=INK, transform=foot, clip_on=False)
        entries.append((crosses[0], f"no solution ({count(len(failed), 'case')})"))
    ax.set(xlabel=label(x, 50), ylabel=label(ys[0], 32) if len(ys) == 1 else "")
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.grid(axis="y", color=PALE)
    if entries:
        _canvas.legend(ax, entries)
    return _canvas.figure_of(ax)


def alpha_table(table: Table, column: str | None = None, *, ax: Axes | None = None) -> Figure:
    """One column of `sb.alpha_table` for each pair of alphas; by default the leader's objective."""
    _canvas.require(table, Table, "alpha_table", "what sb.alpha_table returns")
    if table.columns[:2] != _ALPHAS:
        raise OptionError("plot.alpha_table draws what sb.alpha_table returns. See plot.sweep.")
    column = _numeric(table, column)
    pairs = np.array([_numbers(table, each) for each in _ALPHAS])
    levels = np.unique(pairs)
    rows, columns = np.searchsorted(levels, pairs)
    cells = np.full((len(levels), len(levels)), np.nan)
    cells[rows, columns] = values = _numbers(table, column)
    ax = _canvas.canvas(ax, f"Alpha table: {label(column, 36)}")
    edges = np.arange(len(levels) + 1) - 0.5
    mesh = ax.pcolormesh(edges, edges, cells, cmap="viridis", edgecolor="white", linewidth=0.5)
    if len(levels) > _MOST_TICKS:
        ax.figure.colorbar(mesh, ax=ax)
    else:
        shades = np.asarray(mesh.norm(np.array(values)))
        for up, across, value, shade in zip(rows, columns, values, shades, strict=True):
            text = "none" if np.isnan(value) else number(value, 4)
            colour = GREY if np.isnan(value) else "white" if shade < 0.55 else "black"
            ax.text(across, up, text, ha="center", va="center", size=9, color=colour)
    ticks = range(0, len(levels), -(-len(levels) // _MOST_TICKS))
    for axis in ax.xaxis, ax.yaxis:
        axis.set_ticks(ticks, [number(levels[tick], 3) for tick in ticks])
    ax.set(xlabel="followers' alpha", ylabel="leader's alpha")
    return _canvas.figure_of(ax)


def _varied(table: Table) -> list[str]:
    """The columns before the status, but for those that keep one value."""
    if not table:
        raise NothingToDrawError("The table has no rows.")
    given = table.columns[: table.columns.index("status")] if "status" in table.columns else ()
    return [column for column in given if len({row[column] for row in table}) > 1]


def _grouped(table: Table, columns: Sequence[str]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in table:
        setting = ", ".join(f"{column} = {_text(row[column])}" for column in columns)
        groups.setdefault(setting, []).append(row)
    return groups


def _placed(rows: list[Row], x: str) -> tuple[list[float] | list[str], list[Row]]:
    """The rows from left to right, and their places. Text keeps its order."""
    if any(isinstance(row[x], str) for row in rows):
        return [label(_text(row[x]), 14) for row in rows], rows
    places = _numbers(rows, x)
    return np.sort(places).tolist(), [rows[each] for each in np.argsort(places, kind="stable")]


def _column(table: Table, name: str) -> str:
    if name not in table.columns:
        hint = suggestion(str(name), table.columns) or f" It has {listed(table.columns, quoted)}."
        raise OptionError(f'The table has no column "{name}".{hint}')
    return name


def _numeric(table: Table, name: str | None) -> str:
    """The named column, or the leader's objective."""
    objectives = (each for each in table.columns if each.partition(" ")[0] == "objective")
    name = name or next(objectives, None)
    if name is None or all(row[_column(table, name)] is None for row in table):
        raise NothingToDrawError("No case of the table has a solution.")
    if any(isinstance(row[name], str) for row in table):
        raise OptionError(f'The column "{name}" holds text, and a figure needs numbers.')
    return name


def _numbers(rows: Sequence[Row], column: str) -> list[float]:
    """Rounded, or an axis would magnify the last bits of equal values. What is missing is NaN."""
    return [np.nan if row[column] is None else float(f"{row[column]:.10g}") for row in rows]


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else number(cell, 6)
