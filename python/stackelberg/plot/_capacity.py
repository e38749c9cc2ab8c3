"""How much of each capacity a plan uses."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from stackelberg._wording import count, listed, number, quoted
from stackelberg.errors import OptionError
from stackelberg.modeling import Model
from stackelberg.plot import _canvas
from stackelberg.plot._canvas import BLUE, MOST_BARS, ORANGE, PALE, NothingToDrawError
from stackelberg.plot._plane import Floats
from stackelberg.results.result import Result
from stackelberg.results.snapshot import Snapshot, snapshot_of
from stackelberg.supply_chain import Plan

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_FULL = 1 - 1e-6


def capacity(
    subject: Plan | Model,
    result: Result | None = None,
    *,
    role: str | None = None,
    parameters: Mapping[Any, Any] | None = None,
    ax: Axes | None = None,
) -> Figure:
    """The plan against capacity: a bar each or, of more than 20, how many use each share.

    Give a supply chain's plan, perhaps with a `role` such as "buyer", or a model and its result.
    A variable's capacity is its upper bound, if its lower bound is not negative. `parameters` are
    the result's by default.
    """
    if isinstance(subject, Plan):
        return _draw_firms(subject, role, ax)
    if result is None or role is not None:
        raise OptionError(
            "plot.capacity draws a supply chain's plan, or a model and its result without a role."
        )
    return draw_bounded(snapshot_of(subject, result, parameters, None), result, ax)


def _draw_firms(plan: Plan, role: str | None, ax: Axes | None) -> Figure:
    plan.result._solution()
    roles = list(dict.fromkeys(firm.role for firm in plan.firms.values()))
    if role not in (None, *roles):
        raise OptionError(f'No firm has the role "{role}". The roles are {listed(roles, quoted)}.')
    firms = [firm for firm in plan.firms.values() if role in (None, firm.role)]
    if not (firms := [firm for firm in firms if 0 < firm.capacity < np.inf]):
        raise NothingToDrawError(f"No {role or 'firm'} has any capacity.")
    used, most = np.transpose([(firm.quantity, firm.capacity) for firm in firms])
    return _draw(ax, role or "firm", [firm.name for firm in firms], used, most)


def draw_bounded(snapshot: Snapshot, result: Result, ax: Axes | None = None) -> Figure:
    """For a caller who has the snapshot already."""
    lowered, point = snapshot.lowered, result._solution().point
    lows, highs = (lowered.arrays[side][: len(point)] for side in ("lower", "upper"))
    columns = np.flatnonzero((lows >= 0) & (highs > 0) & np.isfinite(highs)).tolist()
    if not columns:
        raise NothingToDrawError("No variable has a capacity: an upper bound, and a lower of 0.")
    names = list(map(lowered.column_name, columns))
    return _draw(ax, "variable", names, point[columns], highs[columns])


def _draw(ax: Axes | None, kind: str, names: Sequence[str], used: Floats, most: Floats) -> Figure:
    shares = 100 * np.clip(used / most, 0, 1)
    is_full = used >= _FULL * most
    title = f"Plan against capacity: {count(len(names), kind)}"
    if len(names) > MOST_BARS:
        ax = _canvas.canvas(ax, title)
        _histogram(ax, shares, is_full)
        ax.set_ylabel("how many")
    else:
        ax = _canvas.bar_canvas(ax, title, names)
        ax.barh(range(len(names)), 100, 0.66, color=PALE)
        ax.barh(range(len(names)), shares, 0.66, color=np.where(is_full, ORANGE, BLUE).tolist())
        for row, (amount, limit) in enumerate(zip(used, most, strict=True)):
            _canvas.note_row(ax, row, f"{_amount(amount)} of {_amount(limit)}")
        ax.set_xlim(0, 100)
    ax.set_xlabel("capacity used (%)")
    return _canvas.figure_of(ax)


def _amount(value: float) -> str:
    return f"{value:,.0f}" if 1e4 <= value < 1e10 else number(round(value, 9), 5)


def _histogram(ax: Axes, shares: Floats, is_full: Any) -> None:
    """A bar for each tenth, and one for those that are full."""
    counts, edges = np.histogram(shares[~is_full], 10, (0, 100))
    heights = [*counts, is_full.sum()]
    bars = ax.bar([*edges[:-1] + 5, 112], heights, 9, color=[BLUE] * len(counts) + [ORANGE])
    ax.bar_label(bars, [f"{each:,}" if each else "" for each in heights], size=9, padding=2)
    ax.set_xticks([*edges[::2], 112], [*map(number, edges[::2]), "full"])
    ax.locator_params(axis="y", integer=True)
    ax.margins(y=0.1)
