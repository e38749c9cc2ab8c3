"""Branch and bound as a method."""

from dataclasses import dataclass
from typing import ClassVar

from stackelberg import _core
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.interface import Method, Observer
from stackelberg.methods.refusals import USE_SWARM, refuse_model, require_linear
from stackelberg.methods.settings import Settings, refusal

ENGINES = ("native", "scip")


@dataclass(frozen=True, kw_only=True)
class Exact(Method):
    """Branch and bound on the followers' optimality conditions. It proves linear models."""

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

    def _engine(self, outcome: _core.Outcome) -> str | None:
        return "native"

    def _check(self, lowered: Lowered) -> None:
        require_linear(lowered, "The exact method", USE_SWARM)
        refuse_model(lowered)

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        return _core.solve_exact(
            problem,
            time_limit=settings.remaining,
            gap=settings.gap,
            threads=settings.threads,
            observer=observer,
            decompose=self.decompose,
            start=settings.start,
        )
