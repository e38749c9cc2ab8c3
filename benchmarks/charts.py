"""The two charts of the manual's page."""

from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.report import Versus

BLUE, RED, GREEN = "#0072b2", "#d55e00", "#009e73"


class Point(NamedTuple):
    """One solve of a family that grows."""

    panel: str
    measure: str
    series: str
    size: int
    seconds: float
    proved: bool


def speed_ups(races: list[Versus]) -> Figure:
    """Bars grow from 1 on a logarithmic axis, so a loss points left."""
    races = sorted(races, key=lambda race: race.speed_up)
    figure = Figure(figsize=(9.5, 0.8 + 0.25 * len(races)), layout="constrained")
    axes = figure.subplots()
    for race in races:
        colour = BLUE if race.speed_up >= 1 else RED
        name = f"{race.family} ({race.peer})"
        bars = axes.barh(name, race.speed_up - 1, left=1, height=0.6, color=colour)
        axes.bar_label(bars, [race.verdict], padding=4)
    axes.set(xscale="log", xlim=(min(races[0].speed_up, 1) / 2, max(races[-1].speed_up, 1) * 3))
    axes.set_xlabel("The peer's time divided by ours")
    axes.margins(y=0.01)
    axes.axvline(1, color="black", linewidth=0.8)
    _tidy(axes)
    return figure


def growth(points: list[Point]) -> Figure:
    """A panel for each family. A cross is a solve that was stopped."""
    panels = list(dict.fromkeys(point.panel for point in points))
    figure = Figure(figsize=(3.6 * len(panels), 3.4), layout="constrained")
    for panel, axes in zip(panels, figure.subplots(1, len(panels), squeeze=False)[0], strict=True):
        _draw_panel(axes, [point for point in points if point.panel == panel])
    return figure


def _draw_panel(axes: Axes, points: list[Point]) -> None:
    names = dict.fromkeys(point.series for point in points)
    for name, colour in zip(names, (BLUE, GREEN, "#cc79a7"), strict=False):
        proved = [
            (each.size, each.seconds) for each in points if each.series == name and each.proved
        ]
        style, alpha = ("o-", 1.0) if name else ("o", 0.4)
        axes.plot(*zip(*proved, strict=True), style, color=colour, alpha=alpha, ms=4, label=name)
    if stopped := [(each.size, each.seconds) for each in points if not each.proved]:
        axes.plot(*zip(*stopped, strict=True), "x", color=RED, label="not proved")
    if stopped or any(names):
        axes.legend(loc="lower right")
    axes.set(title=points[0].panel, xlabel=points[0].measure, ylabel="seconds", yscale="log")
    if any(names):
        axes.set_xscale("log")
    else:
        axes.set_xticks(sorted({point.size for point in points}))
    axes.yaxis.set_major_formatter("{x:g}")
    _tidy(axes)


def _tidy(axes: Axes) -> None:
    axes.xaxis.set_major_formatter("{x:,g}")
    axes.tick_params(which="minor", labelbottom=False)
    axes.spines[["top", "right"]].set_visible(False)
