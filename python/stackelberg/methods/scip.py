"""SCIP as an engine for the single-level problem. Its answer is a claim, for others to check."""

from __future__ import annotations

import math
import time
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stackelberg import _core
from stackelberg.errors import UnsupportedError
from stackelberg.methods.interface import Observer
from stackelberg.methods.scip_program import Floats, Program
from stackelberg.methods.scip_scaling import (
    Scaled,
    general_program,
    is_ordinary,
    scaled,
    suits_tolerances,
)

if TYPE_CHECKING:
    from stackelberg.methods.scip_run import Findings, Run

_GAP_SHARE = 0.5  # the rest is for what its point loses when it is made exact
_STOPS = {
    "timelimit": _core.Stop.time,
    "userinterrupt": _core.Stop.interrupt,
    "memlimit": _core.Stop.memory,
}


class Claim(NamedTuple):
    """What SCIP says of the minimised cost. A weak status with `Stop.none` is numerical trouble."""

    status: _core.Status  # `infeasible` means that nothing is cheaper than the cutoff
    solution: Floats | None  # a value for each column of the single-level problem
    bound: float  # never above the cutoff; -inf if SCIP's tolerances cannot support one
    stop: _core.Stop
    work: int = 0  # nodes


def run_scip(
    single_level: _core.SingleLevel,
    *,
    cutoff: float,
    time_limit: float,
    gap: float,
    observer: Observer | None,
) -> Claim:
    """Searches for solutions cheaper than `cutoff`. Ctrl-C ends it with `Stop.interrupt`."""
    deadline = time.perf_counter() + time_limit
    if time_limit <= 0:
        return Claim(_core.Status.no_solution_found, None, -math.inf, _core.Stop.time)
    try:
        engine = _Engine(scaled(general_program(single_level)), cutoff, observer)
        claim = engine.claim(_GAP_SHARE * gap, deadline)
    except KeyboardInterrupt:
        return Claim(_core.Status.no_solution_found, None, -math.inf, _core.Stop.interrupt)
    if claim.solution is None:
        return claim
    return claim._replace(solution=claim.solution[: len(single_level.lower)])


class _Engine:
    def __init__(self, problem: Scaled, cutoff: float, observer: Observer | None) -> None:
        self._program, self._units, self._cost_unit = problem
        self._cutoff, self._observer = cutoff, observer
        self._is_suited = suits_tolerances(self._program)

    def claim(self, gap: float, deadline: float) -> Claim:
        run = _new_run(self._program, self._cutoff / self._cost_unit, gap, deadline)
        found = run.finish(self._observe)
        if found.ending == "inforunbd":
            found = self._told_apart(deadline)
        solution = None if found.solution is None else found.solution * self._units
        stop = _STOPS.get(found.ending, _core.Stop.none)
        return Claim(self._status(found), solution, self._bound(found), stop, found.nodes)

    def _told_apart(self, deadline: float) -> Findings:
        """What is infeasible or unbounded is unbounded if it has any solution."""
        aimless = replace(self._program, cost=np.zeros_like(self._program.cost))
        run = _new_run(aimless, math.inf, 0.0, deadline)
        found = run.finish(lambda so_far: self._observe(type(so_far)()))
        ending = "unbounded" if found.ending == "optimal" else found.ending
        return found._replace(ending=ending, bound=-math.inf)

    def _status(self, found: Findings) -> _core.Status:
        if found.ending == "unbounded":
            return _core.Status.unbounded
        if found.solution is None:
            is_empty = self._bound(found) >= self._cutoff
            return _core.Status.infeasible if is_empty else _core.Status.no_solution_found
        is_proved = self._is_trusted(found) and found.ending in ("optimal", "gaplimit")
        return _core.Status.optimal if is_proved else _core.Status.feasible

    def _bound(self, found: Findings) -> float:
        if not self._is_trusted(found) or found.ending == "unbounded":
            return -math.inf
        bound = math.inf if found.ending == "infeasible" else found.bound
        return min(min(bound, found.cost) * self._cost_unit, self._cutoff)

    def _is_trusted(self, found: Findings) -> bool:
        is_near = found.solution is None or is_ordinary(found.solution)
        return self._is_suited and is_near and not found.met_ray

    def _observe(self, found: Findings) -> None:
        if self._observer:
            best = min(found.cost * self._cost_unit, self._cutoff)
            self._observer(found.nodes, best, self._bound(found))


def _new_run(program: Program, cutoff: float, gap: float, deadline: float) -> Run:
    try:
        from stackelberg.methods.scip_run import Run, task_of
    except ImportError as error:
        raise UnsupportedError(
            f'The engine "scip" needs PySCIPOpt, which cannot be imported: {error}. Install it '
            'with `pip install pyscipopt`, or use the engine "native".'
        ) from None
    return Run(task_of(program), cutoff, gap, deadline)
