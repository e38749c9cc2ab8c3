"""What each operator does to numbers."""

import math
import operator
from collections.abc import Callable

import numpy as np

UFUNCS: dict[str, np.ufunc] = {
    "add": np.add,
    "subtract": np.subtract,
    "multiply": np.multiply,
    "divide": np.divide,
    "power": np.power,
    "minimum": np.minimum,
    "maximum": np.maximum,
    "negate": np.negative,
    "exp": np.exp,
    "log": np.log,
    "sqrt": np.sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "abs": np.absolute,
}

# The operators that formulas spell as calls, by their name there.
FUNCTIONS = {name: name for name in ("exp", "log", "sqrt", "sin", "cos", "tan", "abs")} | {
    "min": "minimum",
    "max": "maximum",
}
CONSTANTS = {"pi": math.pi, "π": math.pi, "inf": math.inf, "∞": math.inf}

_NEVER_RAISE: dict[str, Callable[..., float]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "negate": operator.neg,
}


def calculate(name: str, *numbers: float) -> float:
    """The operator's value; NaN outside its domain, and infinite on overflow."""
    if name in _NEVER_RAISE:
        return _NEVER_RAISE[name](*numbers)
    with np.errstate(all="ignore"):
        return float(UFUNCS[name](*numbers))
