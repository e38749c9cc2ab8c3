"""Who searches a reformulated problem, and when: our own tree first, and SCIP where it is better."""

from stackelberg import _core
from stackelberg.methods.interface import Observer
from stackelberg.methods.settings import Settings

_Patience, _Stop = _core.Patience, _core.Stop
# Seconds past the time limit for making a point exact.
_GRACE = 0.3


def solve_reformulated(
    problem: _core.Problem, engine: str | None, settings: Settings, observer: Observer | None
) -> _core.ReformulatedOutcome:
    """The problem must be quadratic, or linear on two levels with continuous followers."""
    solver = _core.QuadraticSolver(
        problem, gap=settings.gap, threads=settings.threads, seed=settings.seed
    )
    if settings.start is not None:
        solver.start_from(settings.start, time_limit=settings.remaining)

    def search(patience: _core.Patience) -> _core.Stop:
        return solver.search(patience, time_limit=settings.remaining, observer=observer)

    stop = _Stop.none
    if engine != "native":
        stop = search(_Patience.first_plan if engine else _Patience.while_suitable)
        if stop == _Stop.none:
            stop = _hand_to_scip(solver, settings, observer)
    if stop == _Stop.none:
        stop = search(_Patience.to_the_end)
    seconds = 0.0 if stop == _Stop.interrupt else settings.remaining + _GRACE
    return solver.conclude(stop, time_limit=seconds)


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
