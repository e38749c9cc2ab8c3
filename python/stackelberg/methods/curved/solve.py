"""The swarm for a plan, and then a proof for as long as one is in reach."""

import math
import time

from stackelberg import _core
from stackelberg.methods.curved.outcome import Hindrance, Obstacle
from stackelberg.methods.curved.proof import Proof
from stackelberg.methods.curved.standing import Standing
from stackelberg.methods.curved.tape_reader import UnboundablePowerError
from stackelberg.methods.interface import Observer
from stackelberg.methods.settings import Settings

_MOST_STEPS_FOR_QUICK_PROOF = 5000  # of the tape
# A quick proof ends after this share of its time if the gap is wider than this.
_TRIAL_SHARE, _HOPELESS_GAP = 0.2, 0.1
# With unbounded variables SCIP may never end. With no time limit either, a search ends once the
# gap has not narrowed by this share in this many seconds.
_PROGRESS, _STALL_SECONDS = 0.1, 10.0


def solve_curved(
    problem: _core.Problem, settings: Settings, observer: Observer | None, patience: float | None
) -> _core.Outcome:
    """`patience` is the most seconds for a quick proof. Without it the time limit alone counts."""
    first = None
    if not problem.has_integer_follower:
        first = _swarm(problem, settings, observer, share=1.0 if patience else 0.5)
        is_over = first.stop == _core.Stop.interrupt or not settings.remaining
        is_too_large = patience and problem.step_count > _MOST_STEPS_FOR_QUICK_PROOF
        if is_over or is_too_large or first.status == _core.Status.unbounded:
            return first
    standing = Standing(problem, first, settings, observer)
    try:
        return _Attempt(standing, settings, patience).run(problem)
    except UnboundablePowerError:
        return standing.outcome(_core.Stop.none, Hindrance(Obstacle.POWER))
    except KeyboardInterrupt:
        return standing.outcome(_core.Stop.interrupt, None)


def _swarm(
    problem: _core.Problem, settings: Settings, observer: Observer | None, share: float
) -> _core.SwarmOutcome:
    return _core.solve_swarm(
        problem,
        _core.SwarmOptions(),
        time_limit=share * settings.remaining,
        seed=settings.seed,
        threads=settings.threads,
        observer=observer,
        start=settings.start,
    )


class _Attempt:
    def __init__(self, standing: Standing, settings: Settings, patience: float | None) -> None:
        self._standing, self._settings, self._patience = standing, settings, patience
        self._started = self._last_progress = time.perf_counter()
        self._last_gap = math.inf
        self._proof: Proof | None = None

    def run(self, problem: _core.Problem) -> _core.Outcome:
        deadline = self._started + min(self._settings.remaining, self._patience or math.inf)
        try:
            self._proof = Proof(problem, self._standing, deadline, self._is_over)
            return self._standing.outcome(_core.Stop.none, self._proof.run())
        except TimeoutError:
            stop = _core.Stop.none if self._settings.remaining else _core.Stop.time
            return self._standing.outcome(stop, self._hindrance(stop))

    @property
    def _unbounded(self) -> tuple[int, ...]:
        return self._proof.unbounded_columns if self._proof else ()

    def _hindrance(self, stop: _core.Stop) -> Hindrance | None:
        standing = self._standing
        if standing.plan and standing.is_closed:
            return Hindrance(Obstacle.REPLY, tuple(standing.plan.unproved))
        if self._unbounded:
            return Hindrance(Obstacle.UNBOUNDED, self._unbounded)
        return Hindrance(Obstacle.SLOW) if stop == _core.Stop.none else None

    def _is_over(self) -> bool:
        if self._settings.halt and self._settings.halt.is_set():
            raise KeyboardInterrupt
        now, gap = time.perf_counter(), self._standing.gap_to(self._standing.rising_bound)
        if gap < (1 - _PROGRESS) * self._last_gap:
            self._last_gap, self._last_progress = gap, now
        if self._patience and self._standing.plan:
            return now > self._started + _TRIAL_SHARE * self._patience and gap > _HOPELESS_GAP
        is_stalled = (
            self._settings.time_limit == math.inf and now > self._last_progress + _STALL_SECONDS
        )
        return is_stalled and bool(self._unbounded)
