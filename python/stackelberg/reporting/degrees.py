"""Satisfaction degrees and compromises as documents."""

import math

from stackelberg._wording import number
from stackelberg.reporting.answers import plan_blocks
from stackelberg.reporting.document import MOST_PLAYERS, Document, Grid, Paragraph, cut_short
from stackelberg.results.degrees import PlayerSatisfaction, Satisfaction
from stackelberg.results.proposal import Compromise

_HEADINGS = ["player", "objective", "best", "worst", "degree"]


def describe_satisfaction(satisfaction: Satisfaction) -> Document:
    """The message, and each player's range and degree."""
    return [Paragraph(satisfaction.message), degree_table(satisfaction.players)]


def describe_compromise(compromise: Compromise) -> Document:
    """The proposal with each player's degree, or why there is none."""
    if not compromise:
        return [Paragraph(compromise.message, lead="no compromise")]
    return [
        Paragraph(compromise.message, lead="compromise"),
        degree_table(compromise.players),
        *plan_blocks(compromise._names, compromise._point),
    ]


def degree_table(players: dict[str, PlayerSatisfaction]) -> Grid:
    """The leader and its followers or, if they are too many, the least satisfied of them."""
    leader, *followers = players.items()
    if len(players) > MOST_PLAYERS:
        followers.sort(key=lambda each: -1 if each[1].degree is None else each[1].degree)
    rows = [_row(*each) for each in [leader, *followers[: MOST_PLAYERS - 1]]]
    return Grid(_HEADINGS, cut_short(rows, len(players)), frozenset(_HEADINGS[1:]))


def _row(name: str, player: PlayerSatisfaction) -> list[str]:
    ends = [_end(player.best), _end(player.worst)]
    return [name, number(player.objective), *ends, number(player.degree, 4)]


def _end(value: float | None) -> str:
    return "unbounded" if value is not None and math.isinf(value) else number(value)
