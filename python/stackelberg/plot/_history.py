"""How a search went: the best plan so far, and the bound that closes in on it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from stackelberg._wording import number
from stackelberg.plot._canvas import (
    BLUE,
    ORANGE,
    PALE,
    TINT,
    NothingToDrawError,
    canvas,
    figure_of,
    legend,
    require,
)
from stackelberg.results.result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

_WORK = {"exact": "nodes", "kth-best": "vertices visited", "pso": "iterations"}


def convergence(result: Result, *, ax: Axes | None = None) -> Figure:
    """The leader's best objective after each iteration of the swarm, or step of another method."""
    require(result, Result, "convergence", "a result")
    if all(step.objective is None for step in result.history):
        raise NothingToDrawError(f"The search has no plan in its history: it is {result.status}.")
    ax = _axes(ax, f"Convergence to {number(result.objective, 6)}", result)
    _steps(ax, result, "objective", BLUE)
    return figure_of(ax)


def bounds(result: Result, *, ax: Axes | None = None) -> Figure:
    """The bound against the best plan so far. The optimum is proved when they meet."""
    require(result, Result, "bounds", "a result")
    if all(step.bound is None for step in result.history):
        raise NothingToDrawError(
            f'This search by "{result.method}" has no bound. See plot.convergence for its plans.'
        )
    ax = _axes(ax, "Bound and best plan", result)
    best, bound = _steps(ax, result, "objective", BLUE), _steps(ax, result, "bound", ORANGE)
    bound.set(linestyle="--", markersize=4)
    ax.fill_between(best.get_xdata(), best.get_ydata(), bound.get_ydata(), step="post", color=TINT)
    legend(ax, [(best, "best plan so far"), (bound, "bound")])
    return figure_of(ax)


def _axes(ax: Axes | None, title: str, result: Result) -> Axes:
    ax = canvas(ax, title)
    ax.set(xlabel=_WORK.get(result.method, "steps"), ylabel="leader's objective")
    ax.locator_params(axis="x", integer=True, min_n_ticks=1, nbins=6)
    ax.ticklabel_format(useOffset=False)
    ax.grid(axis="y", color=PALE)
    return ax


def _steps(ax: Axes, result: Result, field: str, colour: str) -> Line2D:
    work = [step.work for step in result.history]
    values = np.array([getattr(step, field) for step in result.history], dtype=float)
    return ax.step(work, values, "o-", where="post", color=colour, linewidth=2, markevery=[-1])[0]
