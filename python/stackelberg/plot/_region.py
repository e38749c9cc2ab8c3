"""The classic picture of a bi-level problem: the constraint region, and the follower's replies."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from stackelberg._wording import number
from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling import Model
from stackelberg.plot import _canvas
from stackelberg.plot._canvas import BLUE, GREY, INK, ORANGE, TINT, NothingToDrawError, label
from stackelberg.plot._plane import Floats, Sample, find_window, sample
from stackelberg.results.result import Result
from stackelberg.results.snapshot import Snapshot, snapshot_of
from stackelberg.solving.respond import respond

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DECISIONS = 256
_SECONDS = 4.0


def region(
    model: Model,
    result: Result | None = None,
    *,
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
    ax: Axes | None = None,
) -> Figure:
    """For one leader's and one follower's variable: the region, the replies, and a result's plan.

    Each dot is `sb.respond` to one decision. `parameters` and `alpha` are the result's by default.
    """
    snapshot = snapshot_of(model, result, parameters, alpha)
    lowered = snapshot.lowered
    if lowered.column_count != 2 or len(lowered.players) != 2 or not _has_one_each(lowered):
        raise NothingToDrawError(
            "plot.region needs one leader and one follower, with one variable each."
        )
    ax = _canvas.canvas(ax, "Constraint region and the follower's replies", 4.3)
    across, up = (player.columns[0] for player in lowered.players)
    plan = None if result is None else result._plan
    marks = np.array([plan.point] if plan else []).reshape(-1, 2)
    window = find_window(lowered, marks)
    entries = _shade(ax, sample(lowered, window), across, up)
    entries += _dots(ax, _replies(snapshot, across, window[:, across]), across, up)
    for point in marks[:, [across, up]]:
        star = ax.plot(*point, "*", markersize=17, color=ORANGE, markeredgecolor=INK)[0]
        entries.append((star, f"plan ({number(point[0], 4)}, {number(point[1], 4)})"))
    ax.set(xlim=window[:, across], xlabel=_axis_name(lowered, 0))
    ax.set(ylim=window[:, up], ylabel=_axis_name(lowered, 1))
    if entries:
        _canvas.legend(ax, entries)
    else:
        ax.text(
            0.5, 0.5, "No point here meets the constraints.", ha="center", transform=ax.transAxes
        )
    return _canvas.figure_of(ax)


def _has_one_each(lowered: Lowered) -> bool:
    return all(len(lowered.declared_columns(each.columns)) == 1 for each in lowered.players)


def _axis_name(lowered: Lowered, player: int) -> str:
    owner = lowered.players[player]
    return f"{label(lowered.column_name(owner.columns[0]), 18)}, chosen by {label(owner.name, 18)}"


def _shade(ax: Axes, seen: Sample, across: int, up: int) -> list[tuple[Any, str]]:
    """Draws the sets, and returns their entries in the key."""
    grid, entries = (seen.points[across], seen.points[up]), list[tuple[Any, str]]()
    if (seen.excess <= 0).any():
        ax.contourf(*grid, seen.excess, [-np.inf, 0], colors=[TINT])
        name = "inequalities hold" if seen.residuals else "constraint region"
        entries.append((ax.fill([], [], facecolor=TINT, edgecolor=GREY)[0], name))
    if ((seen.followers_excess <= 0) & (seen.excess > 0)).any():
        barred = np.maximum(seen.followers_excess, -seen.excess)
        ax.contourf(*grid, barred, [-np.inf, 0], colors=["#f1f1f1"])
        patch = ax.fill([], [], facecolor="#f1f1f1", edgecolor=GREY)[0]
        entries.append((patch, "ruled out by the leader"))
    borders = [(seen.followers_excess, "-"), (seen.excess, "-")]
    for values, style in borders + [(each, "--") for each in seen.residuals]:
        if (values < 0).any() and (values > 0).any():
            ax.contour(*grid, values, [0], colors=[GREY], linewidths=0.9, linestyles=style)
    if seen.residuals:
        entries.append((ax.plot([], [], "--", color=GREY, linewidth=0.9)[0], "equation"))
    return entries


def _replies(snapshot: Snapshot, column: int, ends: Floats) -> list[Result]:
    """Coarse to fine, so that a slow model gets fewer dots but all of the width."""
    lowered = snapshot.lowered
    low, high = np.clip(ends, lowered.arrays["lower"][column], lowered.arrays["upper"][column])
    decisions = np.linspace(low, high, _DECISIONS + 1)
    if column in lowered.arrays["integer"]:
        decisions = np.unique(np.round(decisions))
    order = sorted(range(len(decisions)), key=lambda place: -math.gcd(place, _DECISIONS))
    replies, deadline = [], time.monotonic() + _SECONDS
    for decision in decisions[order]:
        if (seconds := deadline - time.monotonic()) > 0:
            given = {lowered.column_name(column): decision}
            replies.append(respond(snapshot.model, given, time_limit=seconds, **snapshot.options))
    return replies


def _dots(ax: Axes, replies: list[Result], across: int, up: int) -> list[tuple[Any, str]]:
    """Replies are not joined by a line, because they may jump."""
    plans, entries = [each._plan for each in replies if each._plan], list[tuple[Any, str]]()
    for is_allowed, colour, name in (
        (True, BLUE, "best reply"),
        (False, GREY, "best reply, ruled out"),
    ):
        if points := [each.point for each in plans if bool(each.verification) == is_allowed]:
            size = 3.5 if len(plans) > 30 else 6
            dots = ax.plot(*np.transpose(points)[[across, up]], "o", markersize=size, color=colour)
            entries.append((dots[0], name))
    return entries
