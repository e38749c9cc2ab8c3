"""The exact method on a curved model, as a method."""

import math
from dataclasses import dataclass
from typing import ClassVar

from stackelberg import _core
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.curved.outcome import (
    CurvedOutcome,
    hindrance_in_words,
    reformulation_in_words,
)
from stackelberg.methods.interface import Method, Observer
from stackelberg.methods.pso import PSO
from stackelberg.methods.settings import Settings
from stackelberg.results.checks import Verification

_TOO_LARGE = 'The model is too large for a quick proof. The method "exact" tries one.'


@dataclass(frozen=True)
class Curved(Method):
    """With `patience`, the proof takes at most that many seconds after the swarm."""

    patience: float | None = None

    name: ClassVar[str] = "exact"
    _unit: ClassVar[str] = "step"

    def _check(self, lowered: Lowered) -> None:
        """It is chosen only where it applies."""

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        from stackelberg.methods.curved.solve import solve_curved

        return solve_curved(problem, settings, observer, self.patience)

    def _verify(self, lowered: Lowered, outcome: _core.Outcome, seconds: float) -> Verification:
        from stackelberg.methods.curved.checks import with_proofs

        proved = outcome.proved_replies if isinstance(outcome, CurvedOutcome) else ()
        return with_proofs(super()._verify(lowered, outcome, seconds), proved)

    def _name(self, outcome: _core.Outcome) -> str:
        is_swarms = not isinstance(outcome, CurvedOutcome) or outcome.had_swarm
        return PSO.name if self.patience and is_swarms and not _has_bound(outcome) else self.name

    def _message(self, outcome: _core.Outcome) -> str | None:
        if outcome.stop != _core.Stop.none or outcome.status == _core.Status.optimal:
            return None
        if outcome.status == _core.Status.feasible:
            return "This is a verified equilibrium, but it is not proved best."
        return "No equilibrium was found, but there may still be one."

    def _obstacle(self, lowered: Lowered, outcome: _core.Outcome) -> str | None:
        if isinstance(outcome, CurvedOutcome):
            return outcome.hindrance and hindrance_in_words(lowered, outcome.hindrance)
        is_untried = self.patience and outcome.stop == _core.Stop.none
        return _TOO_LARGE if is_untried else None

    def _cause(self, problem: _core.Problem) -> str | None:
        return (
            "It is proved that there is no equilibrium. Check that the constraints can be met, "
            "that no follower is unbounded, and that some best reply meets those of the leader."
        )

    def _engine(self, outcome: _core.Outcome) -> str | None:
        return "scip" if _has_bound(outcome) else None

    def _reformulation(self, problem: _core.Problem, outcome: _core.Outcome) -> str | None:
        if isinstance(outcome, CurvedOutcome) and _has_bound(outcome) and len(problem.players) > 1:
            return reformulation_in_words(outcome)
        return None


def _has_bound(outcome: _core.Outcome) -> bool:
    return outcome.bound > -math.inf
