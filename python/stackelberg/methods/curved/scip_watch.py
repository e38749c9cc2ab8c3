"""What we do on SCIP's thread while it searches a curved program.

Its own local solver is switched off, so it is slow to find points that meet curved equalities. Now
and then our descent starts from a node's relaxation.
"""

import time
from typing import Any

from stackelberg.methods import scip_library
from stackelberg.methods.curved.descent import descend
from stackelberg.methods.curved.formulas import value
from stackelberg.methods.curved.program import Point, Program, solves

_HASTY_NODES = 50  # after a solution, which is likely to be cut off anyway
_FIRST_DESCENT, _DESCENT_GROWTH = 64, 1.3  # in nodes
_DESCENT_SECONDS = 0.2


class Watch:
    """The columns for which SCIP derives both bounds are added to `bounded`."""

    def __init__(self, program: Program, base: Point, deadline: float, bounded: set[int]) -> None:
        self._program, self._columns = program, program.columns
        self._base, self._deadline, self._bounded = base, deadline, bounded
        self._next_descent = float(_FIRST_DESCENT)
        self.descended: Point | None = None  # a solution that ended the search

    def attach(self, scip: Any, variables: list[Any], hurry_below: float | None) -> None:
        """A solution that costs less than `hurry_below` ends the search soon."""

        def on_solution() -> None:
            if hurry_below is not None and scip.getSolObjVal(scip.getBestSol()) < hurry_below:
                scip.setParam("limits/stallnodes", _HASTY_NODES)

        def on_relaxation() -> None:
            if scip.getNNodes() <= 1:
                self._note_bounds(scip, variables)
            elif hurry_below is not None and scip.getNNodes() >= self._next_descent:
                self._descend(scip, variables, hurry_below)

        scip_library.watch_solutions(scip, on_solution)
        scip_library.watch_relaxations(scip, on_relaxation)

    def point_of(self, values: list[float]) -> Point:
        """From the values of SCIP's variables. Other columns are as in the base."""
        box = self._program.box
        point = self._base + [0.0] * (len(box.lower) - len(self._base))
        for column, each in zip(self._columns, values, strict=False):
            point[column] = box.nearest(column, each)
        return point

    def _note_bounds(self, scip: Any, variables: list[Any]) -> None:
        for column, original in zip(self._columns, variables, strict=False):
            presolved = scip.getTransformedVar(original)
            if not scip.isInfinity(max(presolved.getUbGlobal(), -presolved.getLbGlobal())):
                self._bounded.add(column)

    def _descend(self, scip: Any, variables: list[Any], below: float) -> None:
        if not scip_library.has_relaxed_solution(scip):
            return
        self._next_descent *= _DESCENT_GROWTH
        start = self.point_of([scip.getSolVal(None, each) for each in variables])
        seconds = min(_DESCENT_SECONDS, self._deadline - time.perf_counter())
        point = descend(self._program, start, seconds)
        if solves(self._program, point) and value(self._program.cost, point) < below:
            self.descended = point
            scip.setParam("limits/stallnodes", 0)
