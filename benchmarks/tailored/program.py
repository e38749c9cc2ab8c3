"""What the tailored models share."""

from typing import Any

import numpy as np
import pyscipopt
from numpy.typing import ArrayLike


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


def weighted(weights: ArrayLike, variables: np.ndarray) -> pyscipopt.Expr:
    terms = zip(np.ravel(weights).tolist(), np.ravel(variables), strict=True)
    return pyscipopt.quicksum(weight * variable for weight, variable in terms if weight)
