"""The tree of players, from the leader on the left to the lowest level on the right."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from stackelberg._wording import count
from stackelberg.modeling import Model, Player
from stackelberg.plot._canvas import (
    BLUE,
    GREY,
    INK,
    TINT,
    NothingToDrawError,
    canvas,
    figure_of,
    label,
    require,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_ROWS = 16
_MOST_BRANCHES = 5
_LETTERS_ACROSS = 54
_BOX_WIDTH, _BOX_HEIGHT = 0.82, 0.74  # as shares of a column and of a row
_LEADER = {"facecolor": BLUE, "edgecolor": BLUE}
_FOLLOWER = {"facecolor": TINT, "edgecolor": BLUE}
_OTHERS = {"facecolor": "white", "edgecolor": GREY, "linestyle": "--"}

_Followers = dict[Player | None, list[Player]]


@dataclass
class _Box:
    """A player, or the siblings for whom there is no room."""

    text: str
    is_player: bool = True
    below: list[_Box] = field(default_factory=list)

    @property
    def rows(self) -> int:
        return max(1, sum(box.rows for box in self.below))


def hierarchy(model: Model, *, ax: Axes | None = None) -> Figure:
    """Who follows whom. In a large tree, a box counts the players that are left out."""
    require(model, Model, "hierarchy", "a model")
    if not model.players:
        raise NothingToDrawError("The model has no players.")
    followers: _Followers = {}
    for player in model.players.values():
        followers.setdefault(player.parent, []).append(player)
    levels = max(player.level for player in model.players.values())
    root = _box(followers[None][0], followers, _MOST_ROWS, _LETTERS_ACROSS // min(levels, 3))
    title = f"{count(len(model.players), 'player')} on {count(levels, 'level')}"
    ax = canvas(ax, title, 0.5 + 0.34 * root.rows)
    _draw(ax, root, 0, 0)
    ax.set(xlim=(-0.02, levels - 0.98 + _BOX_WIDTH), ylim=(root.rows, 0))
    ax.set_axis_off()
    return figure_of(ax)


def _box(player: Player, followers: _Followers, rows: int, letters: int) -> _Box:
    """The player with as many descendants as fit in so many rows."""
    everyone = shown = followers.get(player, [])
    if sum(_leaves(each, followers) for each in everyone) > rows:
        most = _MOST_BRANCHES if any(each in followers for each in everyone) else rows
        if len(everyone) > min(most, rows):
            shown = everyone[: min(most, rows) - 1]
        rows = (rows - (shown is not everyone)) // max(len(shown), 1)
    below = [_box(each, followers, rows, letters) for each in shown]
    if hidden := everyone[len(shown) :]:
        below.append(_Box(f"{len(hidden):,} more", False))
        if theirs := sum(len(followers.get(each, [])) for each in hidden):
            below[-1].below.append(_Box(count(theirs, "follower"), False))
    return _Box(label(player.name, letters), True, below)


def _leaves(player: Player, followers: _Followers) -> int:
    return max(1, sum(_leaves(each, followers) for each in followers.get(player, [])))


def _draw(ax: Axes, box: _Box, column: int, top: int) -> None:
    middle = top + box.rows / 2
    style = (_FOLLOWER if column else _LEADER) if box.is_player else _OTHERS
    ax.barh(middle, _BOX_WIDTH, _BOX_HEIGHT, column, linewidth=0.8, **style)  # type: ignore[arg-type]
    colour = INK if column else "white"
    centre = column + _BOX_WIDTH / 2
    ax.text(centre, middle, box.text, ha="center", va="center", size=9, color=colour)
    start, end = column + _BOX_WIDTH, column + 1
    for each in box.below:
        turn, row = (start + end) / 2, top + each.rows / 2
        ax.plot([start, turn, turn, end], [middle, middle, row, row], color=GREY, linewidth=0.9)
        _draw(ax, each, column + 1, top)
        top += each.rows
