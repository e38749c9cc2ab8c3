"""What `compromise` returns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import number
from stackelberg.errors import NoSolutionError
from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling.labels import as_plain_data
from stackelberg.results.degrees import PlayerSatisfaction
from stackelberg.results.printed import Printed
from stackelberg.results.result import look_up


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Compromise(Printed):
    """A proposal for players who are willing to cooperate. It need not be an equilibrium.

    `compromise[x]` is the value of a variable, a formula or a name. Without a proposal it is
    false, `least_degree` is None, and asking for values raises `NoSolutionError`.
    """

    message: str
    """What the proposal achieves, or why there is none."""
    players: dict[str, PlayerSatisfaction]
    """Each player's objective and degree, with its best and worst over the whole region."""
    proved: bool
    """Whether it is proved that no plan has a higher least degree."""
    seconds: float
    """The time of the whole call."""
    _point: NDArray[np.float64]
    _names: Lowered

    @property
    def least_degree(self) -> float | None:
        """The degree of the least satisfied player, or None without a proposal."""
        degrees = (player.degree for player in self.players.values())
        return min((degree for degree in degrees if degree is not None), default=None)

    @cached_property
    def values(self) -> dict[str, Any]:
        """Each variable's value by name: a float, an array, or with labels a Series or a dict."""
        self._require_proposal()
        return self._names.values_at(self._point)

    @cached_property
    def _arrays(self) -> dict[str, Any]:
        self._require_proposal()
        return self._names.arrays_at(self._point)

    @cached_property
    def objectives(self) -> dict[str, float]:
        """Each player's objective by name."""
        self._require_proposal()
        return {name: player.objective for name, player in self.players.items()}

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON. The status is `compromise` or `no_compromise`.

        The `objective` is the leader's. No `bound` or `gap` is claimed for it.
        """
        data = {
            "status": "compromise" if self else "no_compromise",
            "message": self.message,
            "method": "compromise",
            "objective": next((player.objective for player in self.players.values()), None),
            "bound": None,
            "gap": None,
            "least_degree": self.least_degree,
            "proved": self.proved,
            "seconds": self.seconds,
        }
        if not self:
            return data | {"values": None, "objectives": None, "players": None}
        return data | {
            "values": {name: as_plain_data(value) for name, value in self.values.items()},
            "objectives": dict(self.objectives),
            "players": {name: player.to_dict() for name, player in self.players.items()},
        }

    def __getitem__(self, key: Any) -> Any:
        return look_up(key, self, self._names)

    __iter__ = None  # or Python would iterate by asking for compromise[0]

    def __bool__(self) -> bool:
        return bool(self.players)

    def __repr__(self) -> str:
        detail = f"least degree {number(self.least_degree, 4)}" if self else self.message
        return f"<Compromise: {detail}>"

    def _require_proposal(self) -> None:
        if not self:
            raise NoSolutionError(f"There is no compromise. {self.message}")
