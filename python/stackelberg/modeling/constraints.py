"""Comparisons, and the constraints that they become once a player states them."""

import sys
from collections.abc import Sequence
from typing import NamedTuple, NoReturn

from stackelberg.errors import ModelError
from stackelberg.modeling.graph import Node
from stackelberg.modeling.printing import abbreviate

SENSES = frozenset({"<=", ">=", "=="})


class _Statement:
    """Refuses to be taken for a truth value or a number."""

    __slots__ = ()

    def __bool__(self) -> NoReturn:
        if sys._getframe(1).f_globals.get("__name__", "").startswith("pandas."):
            raise ModelError(
                f"pandas compares a Series of formulas to get True or False, but {self!r} is a "
                "constraint. Declare the variables with index=: that array compares with a Series "
                "by label. For table @ x, write x @ table.T."
            )
        raise _no_truth_value(self)

    def _refuse(self, other: object) -> NoReturn:
        raise ModelError(
            f"{self!r} is a constraint, so it cannot be part of a formula or of another "
            "constraint. List constraints with commas: 0 <= x, x <= 4."
        )

    __and__ = __or__ = __le__ = __ge__ = _refuse
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _refuse


class Comparison(_Statement, Node):
    """Sides joined by one sense: two from Python, and perhaps more from a file's `0 <= x <= 4`."""

    __slots__ = ()

    def __repr__(self) -> str:
        return abbreviate(self)


class ComparisonArray(_Statement):
    """One comparison for each element of an array, in row-major order."""

    def __init__(self, comparisons: Sequence[Comparison], shape: tuple[int, ...]) -> None:
        self.comparisons = comparisons
        self.shape = shape

    def __repr__(self) -> str:
        return _summarize(self.comparisons)


class Constraint(NamedTuple):
    """A comparison, or an array of them, that binds the player who stated it."""

    name: str
    player: str
    shape: tuple[int, ...]
    comparisons: Sequence[Comparison]

    def __repr__(self) -> str:
        return f"{self.name}: {_summarize(self.comparisons)}"


def _summarize(comparisons: Sequence[Comparison]) -> str:
    if len(comparisons) == 1:
        return repr(comparisons[0])
    shown = [repr(comparison) for comparison in comparisons[:3]]
    return "[" + ", ".join(shown + ["..."] * (len(comparisons) > 3)) + "]"


def _no_truth_value(comparison: object) -> ModelError:
    return ModelError(
        f"{comparison!r} is a constraint, and neither true nor false. Python drops half of a chain "
        "such as 0 <= x <= 4, so write two comparisons: 0 <= x, x <= 4. For min() and max() use "
        "stackelberg's minimum and maximum, and for np.array([x, y]) use np.stack([x, y])."
    )
