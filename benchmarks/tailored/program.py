"""What the tailored models share."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyscipopt
from numpy.typing import ArrayLike

from benchmarks.races import Run
from benchmarks.scip_peer import optimize


class Program(pyscipopt.Model):
    """A silent model. Its objective is a cost, so a profit is given with a minus."""

    def __init__(self) -> None:
        super().__init__()
        self.hideOutput()

    def variables(self, lower: ArrayLike, upper: ArrayLike, kind: str = "C") -> np.ndarray:
        """An array of the shape of the bounds."""
        lower, upper = np.broadcast_arrays(lower, upper)
        array = np.empty(lower.shape, dtype=object)
        for index in np.ndindex(array.shape):
            array[index] = self.addVar(lb=float(lower[index]), ub=float(upper[index]), vtype=kind)
        return array

    def chosen(self, binaries: np.ndarray) -> list[int]:
        """The places of those that are 1 in the best solution."""
        return [place for place, binary in enumerate(binaries) if self.getVal(binary) > 0.5]

    def lighten(self) -> None:
        """No cuts and few heuristics, which is faster on small programs with a tight relaxation."""
        self.setPresolve(pyscipopt.SCIP_PARAMSETTING.FAST)
        self.setSeparating(pyscipopt.SCIP_PARAMSETTING.OFF)
        self.setHeuristics(pyscipopt.SCIP_PARAMSETTING.FAST)

    def multiplier_of(self, slack: Any) -> pyscipopt.Variable:
        """Neither it nor the slack is negative, and an SOS1 set keeps one of them at zero."""
        named, multiplier = self.addVar(), self.addVar()
        self.addCons(named == slack)
        self.addConsSOS1([named, multiplier])
        return multiplier

    def bounded_multiplier_of(self, slack: Any, widest: float, most: float) -> pyscipopt.Variable:
        """The same by a binary, given the widest slack and the most that the multiplier needs."""
        multiplier, is_tight = self.addVar(), self.addVar(vtype="B")
        self.addConss([multiplier <= most * is_tight, slack <= widest * (1 - is_tight)])
        return multiplier


class Searches:
    """The many small programs of one method, which share a time limit. Building is not timed."""

    def __init__(self, time_limit: float) -> None:
        self.seconds, self._time_limit = 0.0, time_limit

    def prove(self, program: Program) -> bool:
        program.lighten()
        run = optimize(program, max(0, self._time_limit - self.seconds))
        self.seconds += run.seconds
        return run.proved


def fastest(formulate: Callable[[], Program], time_limit: float) -> Run:
    """The better of SCIP's defaults and a light setting."""
    first, light = optimize(formulate(), time_limit), formulate()
    light.lighten()
    return better(first, optimize(light, first.seconds if first.proved else time_limit))


def better(*runs: Run) -> Run:
    return min(runs, key=lambda run: (0, run.seconds) if run.proved else (1, run.objective))


def weighted(weights: ArrayLike, variables: np.ndarray) -> pyscipopt.Expr:
    terms = zip(np.ravel(weights).tolist(), np.ravel(variables), strict=True)
    return pyscipopt.quicksum(weight * variable for weight, variable in terms if weight)
