"""Branch and bound as a method."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from stackelberg import _core
from stackelberg.errors import UnsupportedError
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.obstacles import can_be_proved, obstacle_of, product_obstacle_of
from stackelberg.methods import messages
from stackelberg.methods.curved.method import Curved
from stackelberg.methods.engines import solve_if_opposed, solve_linear, solve_reformulated
from stackelberg.methods.interface import Method, Observer
from stackelberg.methods.kinks import solve_if_kinked
from stackelberg.methods.products import solve_with_products
from stackelberg.methods.refusals import USE_SWARM, but_for_products, refuse_model
from stackelberg.methods.settings import Settings, refusal

ENGINES = ("native", "scip")
PATIENCE = 60.0  # seconds


@dataclass(frozen=True, kw_only=True)
class Exact(Method):
    """Branch and bound on the followers' optimality conditions, with a proof.

    It takes linear models, also with products that have an integer factor, and any model on two
    levels: prices times quantities by our own tree, and other curved terms by SCIP.
    """

    decompose: bool | None = None
    """Whether families of followers that only the leader's constraints link are searched apart.
    By default they are if the links are few. It changes the time, and not the optimal value."""
    engine: str | None = None
    """Who searches: "native" for our own tree, or "scip". By default the native engine goes
    first, and SCIP takes over where it would do better."""

    name: ClassVar[str] = "exact"
    _unit: ClassVar[str] = "node"
    _without: ClassVar[tuple[str, ...]] = ()  # of `_core.TECHNIQUES`, for tests

    def __post_init__(self) -> None:
        if not isinstance(self.decompose, bool | None):
            raise refusal("decompose", "True, False or None", self.decompose)
        if not isinstance(self.engine, str | None) or self.engine not in (None, *ENGINES):
            raise refusal("The engine", '"native", "scip" or None', self.engine)

    def _check(self, lowered: Lowered) -> None:
        refuse_model(lowered)
        if can_be_proved(lowered):
            return
        if lowered.level_count > 2:
            sentences = [
                "On three levels the exact method needs a linear model, and "
                f"{lowered.first_nonlinear_place} is not linear."
            ]
            if len(lowered.arrays["integer"]) and (obstacle := product_obstacle_of(lowered)):
                sentences.append(but_for_products(obstacle))
            raise UnsupportedError(" ".join([*sentences, USE_SWARM]))
        if self.engine == "native":
            raise UnsupportedError(
                f'The engine "native" needs a linear or quadratic model, and '
                f"{obstacle_of(lowered)}. Leave the choice of the engine out."
            )

    def _for(self, lowered: Lowered) -> Method:
        return self if can_be_proved(lowered) else Curved()

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        settings = settings._replace(without=self._without)
        if kinked := solve_if_kinked(partial(Exact._run, self), problem, settings, observer):
            return kinked
        if self.engine != "scip" and (outcome := solve_if_opposed(problem, settings, observer)):
            return outcome
        if problem.is_linear:
            return solve_linear(problem, self.engine, self.decompose, settings, observer)
        if _core.find_obstacle(problem):
            return solve_with_products(problem, self.decompose, settings, observer)
        return solve_reformulated(problem, self.engine, settings, observer)

    def _engine(self, outcome: _core.Outcome) -> str | None:
        is_claimed = isinstance(outcome, _core.ReformulatedOutcome) and outcome.rests_on_claim
        return "scip" if is_claimed else "native"

    def _reformulation(self, problem: _core.Problem, outcome: _core.Outcome) -> str | None:
        if isinstance(outcome, _core.ReformulatedOutcome):
            return messages.reformulation(outcome.summary)
        if isinstance(outcome, _core.RoutedOutcome) and (line := messages.route(outcome.route)):
            return line
        if problem.is_linear:
            return None
        return messages.linearisation(_core.survey_products(problem))


@dataclass(frozen=True, kw_only=True)
class TimedExact(Exact):
    """What "auto" runs on a nonlinear model with no time limit: the call must come back."""

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        return super()._run(problem, settings._replace(time_limit=PATIENCE), observer)

    def _message(self, outcome: _core.Outcome) -> str | None:
        if outcome.stop != _core.Stop.time or outcome.status == _core.Status.optimal:
            return None
        return messages.out_of_patience(outcome, PATIENCE)
