"""The particle swarm as a method: its options, and its endings in words."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import ClassVar

from stackelberg import _core
from stackelberg._wording import count, number
from stackelberg.errors import OptionError
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.interface import Method, Observer
from stackelberg.methods.refusals import refuse_duals, refuse_integer_followers, refuse_model
from stackelberg.methods.settings import Settings, real, refusal, whole

_MOST_PARTICLES = 10**6
_MOST_ITERATIONS = 2**31 - 1
_NOT_NEGATIVE = ("a finite number, 0 or more", lambda value: 0 <= value < math.inf)
_RANGES: dict[str, tuple[str, Callable[[float], bool]]] = {
    "velocity_max": ("a finite number above 0", lambda value: 0 < value < math.inf),
    "velocity_min": ("a finite number below 0", lambda value: -math.inf < value < 0),
    "inertia_max": _NOT_NEGATIVE,
    "inertia_min": _NOT_NEGATIVE,
    "cognitive": _NOT_NEGATIVE,
    "social": _NOT_NEGATIVE,
    "anchored_share": ("a number from 0 to 1", lambda value: 0 <= value <= 1),
}


@dataclass(frozen=True, kw_only=True)
class PSO(Method):
    """A swarm of leader's decisions, each rated at the followers' reply (Han 2016, chapter 3).

    It takes linear and nonlinear models, and returns a verified equilibrium that is not proved
    best. An option that is left out gets a default that suits the model.
    """

    particles: int | None = None
    """The size of the swarm."""
    iterations: int | None = None
    """The most times that the swarm moves."""
    velocity_max: float | None = None
    """The largest step up in one variable in one iteration, in that variable's units."""
    velocity_min: float | None = None
    """The same for a step down, as a negative number."""
    inertia_max: float | None = None
    """The share of its velocity that a particle keeps in the first iteration."""
    inertia_min: float | None = None
    """The same in the last iteration. The inertia falls evenly in between."""
    cognitive: float | None = None
    """The pull towards a particle's own best decision."""
    social: float | None = None
    """The pull towards the swarm's best decision."""
    anchored_share: float | None = None
    """The share of particles that start between the leader's best and worst feasible plans."""
    published: bool = False
    """Whether to run the published rules alone, with no restarts and no polish. The defaults are
    then 30 particles, 100 iterations, velocities within 1, inertia 0.5 to 0.01, and pulls of 2."""

    name: ClassVar[str] = "pso"
    _unit: ClassVar[str] = "iteration"

    def __post_init__(self) -> None:
        if self.particles is not None:
            whole("The number of particles", self.particles, 1, _MOST_PARTICLES)
        if self.iterations is not None:
            whole("The number of iterations", self.iterations, 1, _MOST_ITERATIONS)
        for option, (expected, holds) in _RANGES.items():
            if (value := getattr(self, option)) is not None and not holds(real(value)):
                raise refusal(option, expected, value)
        if not isinstance(self.published, bool):
            raise refusal("published", "True or False", self.published)
        if self.inertia_max is not None and (self.inertia_min or 0) > self.inertia_max:
            raise OptionError(
                f"The inertia falls, so inertia_min ({number(real(self.inertia_min))}) "
                f"cannot exceed inertia_max ({number(real(self.inertia_max))})."
            )

    def _check(self, lowered: Lowered) -> None:
        refuse_duals(lowered, "The particle swarm")
        refuse_model(lowered)
        refuse_integer_followers(lowered, "by the particle swarm")

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        return _core.solve_swarm(
            problem,
            self._options(),
            time_limit=settings.remaining,
            seed=settings.seed,
            threads=settings.threads,
            observer=observer,
            seeding=settings.seeding,
            start=settings.start,
        )

    def _options(self) -> _core.SwarmOptions:
        options = _core.SwarmOptions()
        for field in fields(self):
            if (value := getattr(self, field.name)) is not None:
                setattr(options, field.name, real(value) if field.name in _RANGES else value)
        return options

    def _most_work(self, problem: _core.Problem) -> int | None:
        return _core.swarm_iterations(problem, self._options())

    def _message(self, outcome: _core.Outcome) -> str | None:
        if outcome.stop != _core.Stop.none:
            return None
        if outcome.status == _core.Status.feasible:
            return "This is a verified equilibrium: the best that the swarm found, not proved best."
        if outcome.status == _core.Status.no_solution_found:
            return (
                f"The swarm found no equilibrium in {count(outcome.work, 'iteration')}, which does "
                "not prove that there is none. Check that the constraints can be met and that no "
                "follower is unbounded, or try tighter bounds, more particles or another seed."
            )
        return None
