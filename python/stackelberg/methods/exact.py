"""Branch and bound as a method."""

from dataclasses import dataclass
from typing import ClassVar

from stackelberg import _core
from stackelberg.errors import UnsupportedError
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.obstacles import obstacle_of
from stackelberg.methods import messages
from stackelberg.methods.engines import solve_linear, solve_reformulated
from stackelberg.methods.interface import Method, Observer
from stackelberg.methods.refusals import USE_SWARM, refuse_model
from stackelberg.methods.settings import Settings, refusal

ENGINES = ("native", "scip")
PATIENCE = 60.0  # seconds


@dataclass(frozen=True, kw_only=True)
class Exact(Method):
    """Branch and bound on the followers' optimality conditions, with a proof.

    It takes linear models, and quadratic ones on two levels, such as prices times quantities.
    """

    decompose: bool | None = None
    """Whether families of followers that only the leader's constraints link are searched apart.
    By default they are if the links are few. It changes the time, and not the optimal value."""
    engine: str | None = None
    """Who searches: "native" for our own tree, or "scip". By default the native engine goes
    first, and SCIP takes over where it would do better."""

    name: ClassVar[str] = "exact"
    _unit: ClassVar[str] = "node"

    def __post_init__(self) -> None:
        if not isinstance(self.decompose, bool | None):
            raise refusal("decompose", "True, False or None", self.decompose)
        if not isinstance(self.engine, str | None) or self.engine not in (None, *ENGINES):
            raise refusal("The engine", '"native", "scip" or None', self.engine)

    def _check(self, lowered: Lowered) -> None:
        refuse_model(lowered)
        if not lowered.is_linear and (obstacle := obstacle_of(lowered)):
            advice = "" if lowered.dual_variables else f" {USE_SWARM}"
            raise UnsupportedError(
                f"The exact method needs a linear or quadratic model, and {obstacle}.{advice}"
            )

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        if problem.is_linear:
            return solve_linear(problem, self.engine, self.decompose, settings, observer)
        return solve_reformulated(problem, self.engine, settings, observer)

    def _engine(self, outcome: _core.Outcome) -> str | None:
        is_claimed = isinstance(outcome, _core.ReformulatedOutcome) and outcome.rests_on_claim
        return "scip" if is_claimed else "native"

    def _reformulation(self, outcome: _core.Outcome) -> str | None:
        if not isinstance(outcome, _core.ReformulatedOutcome):
            return None
        return messages.reformulation(outcome.summary)


@dataclass(frozen=True, kw_only=True)
class TimedExact(Exact):
    """What "auto" runs on a quadratic model with no time limit: the call must come back."""

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        return super()._run(problem, settings._replace(time_limit=PATIENCE), observer)

    def _message(self, outcome: _core.Outcome) -> str | None:
        if outcome.stop != _core.Stop.time or outcome.status == _core.Status.optimal:
            return None
        return messages.out_of_patience(outcome, PATIENCE)
