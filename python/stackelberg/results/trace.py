"""The vertices that Kth-Best visited."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from stackelberg import _core
from stackelberg._wording import finite
from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling.labels import as_plain_data
from stackelberg.results.printed import Printed


class Visit(NamedTuple):
    """A vertex, each player's objective there, and the followers who would deviate from it."""

    rank: int
    """Its place in the leader's order, from 1."""
    values: dict[str, Any]
    """Each variable's value by name."""
    objectives: dict[str, float]
    """Each player's objective by name."""
    deviators: tuple[str, ...]
    """The followers who would gain by deviating."""
    is_equilibrium: bool
    """Whether every follower is known to be at a best reply."""

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON."""
        return self._asdict() | {
            "values": {name: as_plain_data(value) for name, value in self.values.items()},
            "objectives": {name: finite(value) for name, value in self.objectives.items()},
            "deviators": list(self.deviators),
        }


@dataclass(frozen=True, eq=False, repr=False)
class Trace(Printed):
    """The first visits in order, and the one that found an equilibrium. It acts as a sequence."""

    visited: int
    """How many vertices were visited, whether or not they are kept."""
    _visits: tuple[Visit, ...]

    def __len__(self) -> int:
        return len(self._visits)

    def __iter__(self) -> Iterator[Visit]:
        return iter(self._visits)

    def __getitem__(self, index: int) -> Visit:
        return self._visits[index]

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON."""
        return {"visited": self.visited, "vertices": [visit.to_dict() for visit in self]}

    def __repr__(self) -> str:
        return f"<Trace: {len(self):,} of {self.visited:,} visited vertices>"


def visit_of(lowered: Lowered, visit: _core.Visit) -> Visit:
    """Puts the model's names and senses on the core's record."""
    players = lowered.players
    costs = zip(players, visit.costs, strict=True)
    return Visit(
        visit.rank,
        lowered.values_at(visit.point + 0.0),
        {player.name: player.sign * cost + 0.0 for player, cost in costs},
        tuple(players[number].name for number in visit.deviators),
        visit.is_equilibrium,
    )
