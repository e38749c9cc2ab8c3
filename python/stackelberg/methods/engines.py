"""Who searches a reformulated problem: our own tree first, and SCIP where it is better."""

import math
from collections.abc import Callable

from stackelberg import _core
from stackelberg.methods.interface import Observer
from stackelberg.methods.settings import Settings

_Patience, _Stop = _core.Patience, _core.Stop
_Engine = Callable[[Settings], _core.Outcome]
_UNPROVED = (_core.Status.feasible, _core.Status.no_solution_found)
_FEWEST_INTEGERS_FOR_SCIP = 12
_TRIAL_SECONDS = 1.5, 3.0
_PATIENCE = {
    None: _Patience.while_suitable,
    "native": _Patience.to_the_end,
    "scip": _Patience.first_plan,
}
# A search that has no proof after this long gives the swarm one turn of at most the same length.
_SWARM_SECONDS = 2.0
# Seconds past the time limit for making a point exact.
_GRACE = 0.3


def solve_if_opposed(
    problem: _core.Problem, settings: Settings, observer: Observer | None
) -> _core.Outcome | None:
    """Against a leader's binaries, a follower's dual or its replies beat its KKT conditions."""
    if not problem.integer_count:
        return None
    return _core.solve_if_opposed(
        problem,
        time_limit=settings.remaining,
        gap=settings.gap,
        threads=settings.threads,
        observer=observer,
        start=settings.start,
        without=settings.without,
    )


def solve_linear(
    problem: _core.Problem,
    engine: str | None,
    decompose: bool | None,
    settings: Settings,
    observer: Observer | None,
) -> _core.Outcome:
    """Three levels and integer followers have no single-level form, so they stay native."""

    def natively(settings: Settings) -> _core.Outcome:
        return _core.solve_exact(
            problem,
            time_limit=settings.remaining,
            gap=settings.gap,
            threads=settings.threads,
            observer=observer,
            decompose=decompose,
            start=settings.start,
            without=settings.without,
        )

    def on_scip(settings: Settings) -> _core.Outcome:
        return solve_reformulated(problem, "scip", settings, observer)

    may_need_cuts = engine is None and problem.integer_count >= _FEWEST_INTEGERS_FOR_SCIP
    if not (engine == "scip" or may_need_cuts) or _core.find_obstacle(problem):
        return natively(settings)
    return on_scip(settings) if engine else _after_trials(natively, on_scip, settings)


def _after_trials(first: _Engine, second: _Engine, settings: Settings) -> _core.Outcome:
    """Each engine has a short turn, and the one with the better bound gets the rest of the time."""
    trials = []
    for engine, seconds in zip((first, second), _TRIAL_SECONDS, strict=True):
        turn = min(settings.time_limit, settings.elapsed + seconds)
        outcome = engine(settings._replace(time_limit=turn))
        trials.append((outcome, engine))
        if outcome.status not in _UNPROVED or outcome.stop == _Stop.interrupt:
            return outcome
        if len(outcome.point):
            settings = settings._replace(start=outcome.point)
        if not settings.remaining:
            return outcome
    return max(trials, key=lambda trial: trial[0].bound)[1](settings)


def solve_reformulated(
    problem: _core.Problem, engine: str | None, settings: Settings, observer: Observer | None
) -> _core.ReformulatedOutcome:
    """The problem must be quadratic, or linear on two levels with continuous followers."""
    solver = _core.QuadraticSolver(
        problem,
        gap=settings.gap,
        threads=settings.threads,
        seed=settings.seed,
        time_limit=settings.remaining,
    )
    if settings.start is not None:
        solver.start_from(settings.start, time_limit=settings.remaining)

    def search(patience: _core.Patience, pause: float = math.inf) -> _core.Stop:
        return solver.search(
            patience, time_limit=settings.remaining, observer=observer, pause=pause
        )

    patience = _PATIENCE[engine]
    stop = search(patience, pause=min(_SWARM_SECONDS, settings.remaining / 2))
    if stop == _Stop.none and engine is None and solver.may_lack_plan():
        stop = _ask_swarm(solver, problem, settings)
    if stop == _Stop.none and engine is None:
        stop = search(patience)
    if stop == _Stop.none and engine != "native":
        stop = _hand_to_scip(solver, settings, observer)
    if stop == _Stop.none:
        stop = search(_Patience.to_the_end)
    seconds = 0.0 if stop == _Stop.interrupt else settings.remaining + _GRACE
    return solver.conclude(stop, time_limit=seconds)


def _ask_swarm(
    solver: _core.QuadraticSolver, problem: _core.Problem, settings: Settings
) -> _core.Stop:
    """With few variables of the leader and many of the followers, sampling may find more."""
    if problem.has_duals:
        return _Stop.none
    found = _core.solve_swarm(
        problem,
        _core.SwarmOptions(),
        time_limit=min(_SWARM_SECONDS, settings.remaining / 2),
        seed=settings.seed,
        threads=settings.threads,
        observer=None,
    )
    if found.stop == _Stop.interrupt:
        return found.stop
    if len(found.point) and is_equilibrium(problem, found, settings):
        solver.start_from(found.point, time_limit=settings.remaining)
    return _Stop.none


def is_equilibrium(problem: _core.Problem, found: _core.Outcome, settings: Settings) -> bool:
    """Whether a point that the swarm found passes verification."""
    return not any(
        check.deviates or check.broken_rows or check.broken_variables or math.isnan(check.regret)
        for check in _core.verify(problem, found.point, time_limit=settings.remaining)
    )


def _hand_to_scip(
    solver: _core.QuadraticSolver, settings: Settings, observer: Observer | None
) -> _core.Stop:
    """Each open block gets its share of the time, and those that needed more get what is left."""
    waiting = solver.open_blocks()
    while waiting:
        from stackelberg.methods.scip import run_scip

        block = waiting.pop(0)
        is_last = not waiting
        claim = run_scip(
            solver.single_level(block),
            cutoff=solver.cutoff(block),
            time_limit=settings.remaining / (len(waiting) + 1),
            gap=solver.block_gap,
            observer=observer and _for_the_whole(observer, solver, block),
        )
        solver.accept(block, claim.solution, claim.bound, time_limit=settings.remaining + _GRACE)
        if claim.stop == _Stop.time and not is_last and settings.remaining > _GRACE:
            waiting.append(block)
        elif claim.stop != _Stop.none:
            return claim.stop
        if solver.is_decided():
            break
    return _Stop.none


def _for_the_whole(observer: Observer, solver: _core.QuadraticSolver, block: int) -> Observer:
    def observe(work: int, cost: float, bound: float) -> object:
        done, whole_cost, whole_bound = solver.progress_beside(block, cost, bound)
        return observer(done + work, whole_cost, whole_bound)

    return observe
