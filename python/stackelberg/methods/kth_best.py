"""Kth-Best as a method: its options, and its endings in words."""

from dataclasses import dataclass
from typing import ClassVar, cast

from stackelberg import _core
from stackelberg._wording import listed, quoted
from stackelberg.errors import UnsupportedError
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.interface import Method, Observer
from stackelberg.methods.refusals import USE_SWARM, require_linear
from stackelberg.methods.settings import Settings, whole
from stackelberg.results.trace import Trace, visit_of

_MOST_VERTICES = 2**63 - 1
_USE_EXACT = 'Use the method "exact"'
_OFF_VERTEX = "With three levels {} may lie off the vertices. " + _USE_EXACT + " to settle it."
_REGIONS = {
    _core.Region.unbounded: (
        "Kth-Best has no vertex to start from: with the followers' interests ignored, the leader's "
        f"objective improves without limit. The model may still have an optimum. {_USE_EXACT}."
    ),
    _core.Region.no_vertices: (
        "Kth-Best has nothing to rank: the constraint region contains a whole line, so it has no "
        f"vertices. {_USE_EXACT}, or bound the free variables."
    ),
}


@dataclass(frozen=True, kw_only=True)
class KthBest(Method):
    """Visits the vertices in order of the leader's objective, up to the first equilibrium.

    It takes linear models with continuous variables, and fills `Result.trace`. With two levels it
    proves its answer. With three, an equilibrium off the vertices may be better.
    """

    vertex_limit: int | None = None
    """The most vertices to visit."""

    name: ClassVar[str] = "kth-best"
    _unit: ClassVar[str] = "vertex"

    def __post_init__(self) -> None:
        if self.vertex_limit is not None:
            whole("The vertex limit", self.vertex_limit, 1, _MOST_VERTICES)

    def _check(self, lowered: Lowered) -> None:
        require_linear(lowered, "Kth-Best", USE_SWARM)
        if names := [v.name for v in lowered.variables if v.integer and 0 not in v.shape]:
            raise UnsupportedError(
                f"Kth-Best ranks vertices, so it cannot keep {listed(names, quoted)} integer. "
                f"{_USE_EXACT}."
            )

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        return _core.solve_kth_best(
            problem,
            time_limit=settings.remaining,
            gap=settings.gap,
            vertex_limit=self.vertex_limit or _MOST_VERTICES,
            observer=observer,
        )

    def _message(self, outcome: _core.Outcome) -> str | None:
        return _ending(cast(_core.RankedOutcome, outcome))

    def _trace(self, lowered: Lowered, outcome: _core.Outcome) -> Trace:
        visits = cast(_core.RankedOutcome, outcome).trace
        return Trace(outcome.work, tuple(visit_of(lowered, visit) for visit in visits))


def _ending(outcome: _core.RankedOutcome) -> str | None:
    """None where the words that all methods share will do."""
    if outcome.status == _core.Status.optimal or not outcome.is_complete:
        return _REGIONS.get(outcome.region)
    if outcome.status == _core.Status.no_solution_found:
        return f"No vertex is an equilibrium. {_OFF_VERTEX.format('one')}"
    if outcome.trace[-1].is_equilibrium:
        claim = "This is a verified equilibrium, and the best vertex."
    else:
        claim = "This is a verified equilibrium, met on the way: no vertex is one."
    return f"{claim} {_OFF_VERTEX.format('a better equilibrium')}"
