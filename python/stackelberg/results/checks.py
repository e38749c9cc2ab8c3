"""Whether a point is an equilibrium, player by player, in the model's own names."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg._wording import finite, listed, number, quoted
from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling import Player
from stackelberg.modeling.graph import collector_paused
from stackelberg.modeling.player import of_player
from stackelberg.results.printed import Printed

_MOST_FAULTS_TOLD = 3


class PlayerCheck(NamedTuple):
    """How one player stands at a point."""

    objective: float
    """Its objective at the point."""
    violation: float
    """The largest excess over its constraints, bounds and integrality."""
    broken_constraints: dict[str, float]
    """The excess of each constraint that is broken beyond tolerance."""
    broken_variables: dict[str, float]
    """The same for variables that are out of bounds, or fractional though integer."""
    regret: float | None
    """What it gains by deviating alone: 0 for the leader, None if that could not be found."""
    deviates: bool
    """Whether the regret is beyond tolerance."""
    reply: dict[str, float]
    """If it deviates to a best reply, the new values of its own and its followers' variables."""
    proved: bool
    """Whether its check is a proof."""

    @property
    def is_feasible(self) -> bool:
        """Whether the point meets this player's constraints and bounds, and has an objective."""
        is_broken = self.broken_constraints or self.broken_variables
        return not is_broken and math.isfinite(self.objective)


@dataclass(frozen=True, repr=False)
class Verification(Printed):
    """The check of a point against the model as written. It is true for an equilibrium."""

    players: dict[str, PlayerCheck]
    """Each player's check by name, the leader's first."""

    @property
    def is_equilibrium(self) -> bool:
        """Whether every constraint holds and no follower gains by deviating alone."""
        return all(is_content(check) for check in self.players.values())

    @property
    def message(self) -> str:
        """The verdict in words: what is broken, and who deviates, to what, for what gain."""
        if self.is_equilibrium:
            claim = "This is an equilibrium: all constraints hold, and no follower would deviate."
            if names := [name for name, check in self.players.items() if not check.proved]:
                return f"{claim} The check of {listed(names, quoted)} is a search, not a proof."
            return claim
        verdict = "This is not an equilibrium." if is_refuted(self) else "The check is incomplete."
        return f"{verdict} {faults(self)}"

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON. What is unknown or infinite is None."""
        players = {name: _plain(check._asdict()) for name, check in self.players.items()}
        return {"is_equilibrium": self.is_equilibrium, "message": self.message, "players": players}

    def __getitem__(self, player: str | Player) -> PlayerCheck:
        return of_player(self.players, player)

    __iter__ = None  # or Python would iterate by asking for verification[0]

    def __bool__(self) -> bool:
        return self.is_equilibrium

    def __repr__(self) -> str:
        return f"<Verification: {self.message}>"


@collector_paused()
def check_point(lowered: Lowered, point: NDArray[np.float64], seconds: float) -> Verification:
    """Re-evaluates every constraint, and re-solves every follower from scratch."""
    checks = _core.verify(lowered.problem, lowered.completed(point), time_limit=seconds)
    players = {}
    for player, check in zip(lowered.players, checks, strict=True):
        cost, violation, regret, deviates, proved, has_lists = check.numbers()
        proved = proved or player.parent < 0
        # A linear follower's re-solve is a proof unless it was cut short.
        is_cut_short = not (proved or deviates) and lowered.has_linear_replies
        players[player.name] = PlayerCheck(
            objective=player.sign * cost + 0.0,
            violation=violation,
            broken_constraints=_by_row(check.broken_rows, lowered) if has_lists else {},
            broken_variables=by_column(check.broken_variables, lowered) if has_lists else {},
            regret=None if math.isnan(regret) or is_cut_short else regret,
            deviates=deviates,
            reply=by_column(check.reply, lowered) if has_lists else {},
            proved=proved,
        )
    return Verification(players)


def is_content(check: PlayerCheck) -> bool:
    """Whether the point is feasible for this player, and it is known to stay there."""
    return check.is_feasible and not check.deviates and check.regret is not None


def is_refuted(verification: Verification) -> bool:
    """Whether the point is known not to be an equilibrium, rather than just not confirmed."""
    return any(check.deviates or not check.is_feasible for check in verification.players.values())


def faults(verification: Verification) -> str:
    """Sentences on the first few players who are not content."""
    unhappy = [each for each in verification.players.items() if not is_content(each[1])]
    unhappy.sort(key=lambda each: each[1].is_feasible and not each[1].deviates)
    sentences = [_fault(name, check) for name, check in unhappy[:_MOST_FAULTS_TOLD]]
    if others := [name for name, _ in unhappy[_MOST_FAULTS_TOLD:]]:
        sentences.append(f"See also {listed(others, quoted)}.")
    return " ".join(sentences)


def _fault(name: str, check: PlayerCheck) -> str:
    if check.broken_constraints or check.broken_variables:
        excesses = [("constraint", *each) for each in check.broken_constraints.items()]
        excesses += [("the domain of", *each) for each in check.broken_variables.items()]
        broken = listed(excesses, lambda each: f'{each[0]} "{each[1]}" by {number(each[2], 6)}')
        return f'For "{name}", it breaks {broken}.'
    if not check.is_feasible:
        return f'The objective of "{name}" is undefined or overflows there.'
    if check.regret is None:
        return f'The best reply of "{name}" was not established.'
    if math.isinf(check.regret):
        return f'"{name}" can improve its objective without limit.'
    moves = listed(list(check.reply.items()), lambda each: f"{each[0]} = {number(each[1])}")
    return f'"{name}" gains {number(check.regret, 6)} by deviating{" to " if moves else ""}{moves}.'


def by_column(entries: list[tuple[int, float]], lowered: Lowered) -> dict[str, float]:
    """By name, without the auxiliary variables."""
    if not entries:
        return {}
    values = dict(entries)
    return {lowered.column_name(at): values[at] + 0.0 for at in lowered.declared_columns(values)}


def _by_row(entries: list[tuple[int, float]], lowered: Lowered) -> dict[str, float]:
    if not entries:
        return {}
    values = dict(entries)
    return {lowered.row_name(row): values[row] + 0.0 for row in lowered.stated_rows(values)}


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    return finite(value) if isinstance(value, float) else value
