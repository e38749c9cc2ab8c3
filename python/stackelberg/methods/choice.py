"""The methods for linear models, and the choice among all methods."""

import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, cast

from stackelberg import _core
from stackelberg._wording import listed, quoted
from stackelberg.errors import OptionError, UnsupportedError, suggestion
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods import ranking_messages
from stackelberg.methods.interface import Method, Observer
from stackelberg.methods.pso import PSO
from stackelberg.methods.refusals import USE_SWARM, refuse_model, require_linear
from stackelberg.methods.settings import Settings, refusal, whole
from stackelberg.results.trace import Trace, visit_of

_MOST_VERTICES = 2**63 - 1


@dataclass(frozen=True, kw_only=True)
class Exact(Method):
    """Branch and bound on the followers' optimality conditions. It proves linear models."""

    decompose: bool | None = None
    """Whether families of followers that only the leader's constraints link are searched apart.
    By default they are if the links are few. It changes the time, and not the optimal value."""

    name: ClassVar[str] = "exact"
    _unit: ClassVar[str] = "node"

    def __post_init__(self) -> None:
        if not isinstance(self.decompose, bool | None):
            raise refusal("decompose", "True, False or None", self.decompose)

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
        )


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
                f"{ranking_messages.USE_EXACT}."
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
        return ranking_messages.ending(cast(_core.RankedOutcome, outcome))

    def _trace(self, lowered: Lowered, outcome: _core.Outcome) -> Trace:
        visits = cast(_core.RankedOutcome, outcome).trace
        return Trace(outcome.work, tuple(visit_of(lowered, visit) for visit in visits))


_BY_NAME: dict[str, Callable[[], Method]] = {kind.name: kind for kind in (Exact, KthBest, PSO)}


def choose_method(wanted: object, lowered: Lowered) -> Method:
    """The method that a caller asked for, once it is known to apply to the model."""
    method = check_method(wanted) or (Exact() if lowered.is_linear else PSO())
    method._check(lowered)
    return method


def check_method(wanted: object) -> Method | None:
    """The method that a caller means, or None if the model is to decide."""
    return wanted if isinstance(wanted, Method) else _named(wanted)


def _named(name: object) -> Method | None:
    if not isinstance(name, str):
        raise OptionError(
            'The method must be a name such as "exact", or options such as Exact(), '
            f"not {reprlib.repr(name)}."
        )
    if name == "auto":
        return None
    if name in _BY_NAME:
        return _BY_NAME[name]()
    known = ["auto", *_BY_NAME]
    advice = suggestion(name, known) or f" The methods are {listed(known, quoted)}."
    raise OptionError(f'There is no method "{name}".{advice}')
