"""How a proof ended, and what stood in its way."""

from enum import Enum, auto
from typing import NamedTuple

from stackelberg import _core
from stackelberg._wording import count, listed, quoted
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.messages import column_names


class Obstacle(Enum):
    """Why there is no proof."""

    POWER = auto()
    NUMBERS = auto()
    FAINT = auto()
    UNBOUNDED = auto()
    NO_CUT = auto()
    REPLY = auto()
    SLOW = auto()


class Hindrance(NamedTuple):
    """An obstacle, with the columns or the players that it concerns."""

    obstacle: Obstacle
    where: tuple[int, ...] = ()


class CurvedOutcome(_core.Outcome):
    """With what the proof has to say."""

    hindrance: Hindrance | None = None
    proved_replies: frozenset[int] = frozenset()  # followers, by number
    cut_count: int = 0
    had_swarm: bool = True


_SENTENCES = {
    Obstacle.POWER: "A power whose exponent varies has no bound unless its base stays above zero.",
    Obstacle.NUMBERS: "Its numbers are too far apart for a proof; other units may help.",
    Obstacle.FAINT: (
        "A proof needs bounds that keep the exponentials in a logarithm or a denominator above "
        "1e-9 in sum."
    ),
    Obstacle.UNBOUNDED: "A proof may need a lower and an upper bound on {}.",
    Obstacle.NO_CUT: (
        "No cut closes the gap: the best value may not be attained, a follower may have only "
        "replies that the others' slightest move rules out, or the gap may be too fine for SCIP."
    ),
    Obstacle.REPLY: "The global check of the reply of {} did not end in a proof.",
    Obstacle.SLOW: 'A proof would take longer. The method "exact" goes on with it.',
}


def hindrance_in_words(lowered: Lowered, hindrance: Hindrance) -> str:
    """A sentence or two."""
    obstacle, where = hindrance
    if obstacle == Obstacle.REPLY:
        names = listed(where, lambda number: quoted(lowered.players[number].name))
    else:
        names = column_names(lowered, where) or "each variable"
    return _SENTENCES[obstacle].format(names)


def reformulation_in_words(outcome: CurvedOutcome) -> str:
    """In a line."""
    cuts = f", and {count(outcome.cut_count, 'cut')} from better replies" * bool(outcome.cut_count)
    return f"Bounded on one level: the followers' optimality conditions{cuts}."
