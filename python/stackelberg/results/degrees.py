"""Each player's best, worst and degree of satisfaction, in the model's own names and senses."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from stackelberg import _core
from stackelberg._wording import finite
from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling import Player
from stackelberg.modeling.player import of_player
from stackelberg.results.printed import Printed


class PlayerSatisfaction(NamedTuple):
    """Where one player's objective lies between the best and the worst that it could be."""

    objective: float
    """Its objective at the point."""
    best: float | None
    """Its best objective: infinite without a limit; None with no choice, or if time ran out."""
    worst: float | None
    """The other end of its range, on the same terms."""
    degree: float | None
    """From 0 at the worst to 1 at the best. None where the range does not define it."""
    is_feasible: bool
    """Whether the point meets this player's own constraints and bounds."""

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON. What is unknown or infinite is None."""
        ends = {"best": self.best, "worst": self.worst}
        unbounded = [end for end, value in ends.items() if value and math.isinf(value)]
        numbers = {"objective": self.objective, **ends, "degree": self.degree}
        plain = {key: finite(value) for key, value in numbers.items()}
        return plain | {"unbounded": unbounded, "is_feasible": self.is_feasible}


@dataclass(frozen=True, repr=False)
class Satisfaction(Printed):
    """How satisfied each player is at a point. `satisfaction["shop"]` is one player's part."""

    players: dict[str, PlayerSatisfaction]
    """Each player's objective, best, worst and degree by name, the leader's first."""
    message: str
    """Who is least satisfied, or why a degree is missing, and whether the point is infeasible."""

    @property
    def degrees(self) -> dict[str, float | None]:
        """Each player's degree by name."""
        return {name: player.degree for name, player in self.players.items()}

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON. What is unknown or infinite is None."""
        players = {name: player.to_dict() for name, player in self.players.items()}
        return {"message": self.message, "players": players}

    def __getitem__(self, player: str | Player) -> PlayerSatisfaction:
        return of_player(self.players, player)

    __iter__ = None  # or Python would iterate by asking for satisfaction[0]

    def __repr__(self) -> str:
        return f"<Satisfaction: {self.message}>"


def by_player(
    lowered: Lowered, ratings: Sequence[_core.Satisfaction]
) -> dict[str, PlayerSatisfaction]:
    """Turns the core's costs, which are minimised, into each player's own sense."""
    return {
        player.name: PlayerSatisfaction(
            objective=player.sign * rating.cost + 0.0,
            best=_known(player.sign * rating.range.best),
            worst=_known(player.sign * rating.range.worst),
            degree=_known(rating.degree),
            is_feasible=rating.is_feasible,
        )
        for player, rating in zip(lowered.players, ratings, strict=True)
    }


def _known(value: float) -> float | None:
    return None if math.isnan(value) else value + 0.0
