"""Whether numbers suit SCIP's tolerances, which are absolute. If not, its bounds are dropped."""

from collections.abc import Sequence

from stackelberg.methods.curved.formulas import Formula, under, values
from stackelberg.methods.curved.intervals import Box
from stackelberg.methods.curved.program import Point, weight_range

WIDEST_COST = 1e6  # a follower's largest weight, in the unit in which its gain is judged
_WIDEST_SUM = 1e8
_LARGEST = 1e9


def spread(formulas: Sequence[Formula]) -> float:
    """The largest ratio of two weights in one sum, anywhere in them."""
    ranges = (weight_range(node) for node in under(formulas) if node.operator == "sum")
    return max((largest / smallest for smallest, largest in ranges), default=1.0)


def is_balanced(formulas: Sequence[Formula]) -> bool:
    """Whether no sum in them has weights that are too far apart."""
    return spread(formulas) <= _WIDEST_SUM


def is_ordinary(formulas: Sequence[Formula], point: Point) -> bool:
    """Whether all in them is defined at the point, and of moderate size."""
    return all(abs(each) <= _LARGEST for each in values(formulas, point).values())


def stays_ordinary(formulas: Sequence[Formula], box: Box) -> bool:
    """The same in the whole box, for their curved parts."""
    curved = (ends for node, ends in box.ranges(formulas).items() if _can_soar(node))
    return all(low >= -_LARGEST and high <= _LARGEST for low, high in curved)


def _can_soar(node: Formula) -> bool:
    return node.operator in ("product", "power", "exp")
