"""Degrees of satisfaction as bars."""

from __future__ import annotations

from typing import TYPE_CHECKING

from stackelberg.plot._canvas import (
    BLUE,
    MOST_BARS,
    PALE,
    NothingToDrawError,
    bar_canvas,
    figure_of,
    note_row,
    require,
)
from stackelberg.results.degrees import Satisfaction
from stackelberg.results.proposal import Compromise

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def satisfaction(rating: Satisfaction | Compromise, *, ax: Axes | None = None) -> Figure:
    """Each player's degree, from `sb.satisfaction` or `sb.compromise`.

    Of more than 20 players, it shows the leader and the least satisfied followers.
    """
    if not isinstance(rating, Compromise):
        require(rating, Satisfaction, "satisfaction", "what sb.satisfaction returns")
    degrees = [(name, each.degree) for name, each in rating.players.items()] if rating else []
    if all(degree is None for _, degree in degrees):
        raise NothingToDrawError(f"No player has a degree of satisfaction. {rating.message}")
    leader, *followers = degrees
    title = "Satisfaction by player"
    if len(degrees) > MOST_BARS:
        followers.sort(key=lambda each: (each[1] is None, each[1]))
        title = f"Satisfaction: the leader and the lowest {MOST_BARS - 1} of {len(followers):,}"
    shown = [leader, *followers[: MOST_BARS - 1]]
    ax = bar_canvas(ax, title, [name for name, _ in shown])
    ax.barh(range(len(shown)), 1, 0.66, color=PALE)
    ax.barh(range(len(shown)), [degree or 0 for _, degree in shown], 0.66, color=BLUE)
    for row, (_, degree) in enumerate(shown):
        note_row(ax, row, "undefined" if degree is None else f"{degree:.2f}")
    ax.set(xlim=(0, 1), xlabel="degree, from its worst (0) to its best (1)")
    return figure_of(ax)
