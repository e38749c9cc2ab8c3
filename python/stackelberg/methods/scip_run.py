"""One run of SCIP, on a thread of its own so that the caller can watch the clock and Ctrl-C."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from stackelberg.methods import scip_library
from stackelberg.methods.scip_program import Floats, Program

_SECONDS_BETWEEN_LOOKS = 0.05
_PATIENCE = 0.25  # seconds for SCIP to notice that it must stop, before it is left to end alone


class Findings(NamedTuple):
    """What SCIP has so far, in the program's units."""

    ending: str = "unknown"  # its own word, or "error"
    solution: Floats | None = None
    cost: float = math.inf
    bound: float = -math.inf
    nodes: int = 0
    met_ray: bool = False  # with squares or products, it may then drop an unbounded part


class Task(NamedTuple):
    """A model to solve. Its cost is `cost` times its variables, plus the constant."""

    build: Callable[[Callable[[], bool]], tuple[Any, list[Any]]]  # as `scip_library.build`
    cost: Floats
    constant: float
    is_curved: bool  # and its relaxation may be unbounded


def task_of(program: Program) -> Task:
    """For the single-level problem."""
    is_curved = bool(program.squares or program.products)
    return Task(partial(scip_library.build, program), program.cost, program.constant, is_curved)


class Run:
    """`deadline` is by `time.perf_counter`, and only solutions below `cutoff` count."""

    def __init__(self, task: Task, cutoff: float, gap: float, deadline: float) -> None:
        self._task, self._cutoff, self._gap, self._deadline = task, cutoff, gap, deadline
        self._findings = Findings()
        self._stopping, self._ended = threading.Event(), threading.Event()
        self._lock = threading.Lock()  # held to interrupt SCIP, and to let go of it
        self._scip: Any = None
        self._variables: list[Any] = []

    def finish(self, observe: Callable[[Findings], object]) -> Findings:
        """Ctrl-C, or a KeyboardInterrupt from `observe`, ends it as "userinterrupt".

        If `observe` returns something true, it ends as at the deadline.
        """
        try:
            threading.Thread(target=self._work, name="stackelberg-scip").start()
            while not self._ended.wait(_SECONDS_BETWEEN_LOOKS):
                if observe(self._findings) or time.perf_counter() > self._deadline:
                    return self._stopped("timelimit")
        except KeyboardInterrupt:
            return self._stopped("userinterrupt")
        except BaseException:
            self._stopped("error")
            raise
        return self._findings

    def _stopped(self, ending: str) -> Findings:
        self._stopping.set()
        with self._lock:
            if self._scip is not None:
                scip_library.interrupt(self._scip)
        self._ended.wait(_PATIENCE)
        return self._findings._replace(ending=ending)

    def _should_stop(self) -> bool:
        return self._stopping.is_set() or time.perf_counter() > self._deadline

    def _work(self) -> None:
        with scip_library.errors_unprinted():
            try:
                self._solve()
            except scip_library.AbandonedError:
                self._findings = Findings("timelimit")
            except Exception as error:  # PySCIPOpt raises nothing more specific.
                ending = "memlimit" if isinstance(error, MemoryError) else "error"
                self._findings = self._findings._replace(ending=ending, bound=-math.inf)
            finally:
                self._release()

    def _solve(self) -> None:
        scip, self._variables = self._task.build(self._should_stop)
        self._scip = scip
        scip_library.watch_solutions(scip, self._note_solution)
        scip_library.watch_bound(scip, self._note_bound)
        if self._task.is_curved:
            scip_library.watch_relaxations(scip, self._note_ray)
        if self._cutoff < math.inf:
            scip.setObjlimit(self._cutoff)
        scip.setParam("limits/gap", self._gap)
        seconds = max(self._deadline - time.perf_counter(), 0.0)
        scip.setParam("limits/time", min(seconds, scip.infinity()))
        if self._should_stop():
            raise scip_library.AbandonedError
        scip.optimizeNogil()
        if scip.getNSols():
            self._note_solution()
        bound, nodes = self._number(scip.getDualbound()), scip.getNTotalNodes()
        self._findings = self._findings._replace(ending=scip.getStatus(), bound=bound, nodes=nodes)

    def _note_solution(self) -> None:
        best = self._scip.getBestSol()
        values = np.array([self._scip.getSolVal(best, each) for each in self._variables])
        cost = float((self._task.cost * values).sum()) + self._task.constant
        if cost < self._cutoff:
            self._findings = self._findings._replace(solution=values, cost=cost)

    def _note_bound(self) -> None:
        if self._scip is None:  # Freeing the open nodes raises the bound too.
            return
        bound, nodes = self._number(self._scip.getDualbound()), self._scip.getNTotalNodes()
        self._findings = self._findings._replace(bound=bound, nodes=nodes)
        if self._stopping.is_set():  # A solve that was just beginning has forgotten the request.
            with suppress(Exception):
                self._scip.interruptSolve()

    def _note_ray(self) -> None:
        if self._scip is not None and scip_library.has_ray(self._scip):
            self._findings = self._findings._replace(met_ray=True)

    def _number(self, value: float) -> float:
        return math.copysign(math.inf, value) if self._scip.isInfinity(abs(value)) else value

    def _release(self) -> None:
        """At once, since its handlers refer to it and the collector may be paused."""
        with self._lock:
            scip, self._scip, self._variables = self._scip, None, []
        with suppress(Exception):
            if scip is not None:
                scip.freeProb()
        self._ended.set()
