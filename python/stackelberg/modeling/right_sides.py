"""Which side of a comparison is its right-hand side, and so the sign of its dual value.

A side with none of the owner's variables is the right-hand side wherever it is written. Otherwise
it is the side on the right. Each link of a chain has its own, and they all rise together.
"""

import itertools
from collections.abc import Container

from stackelberg.modeling.constraints import Comparison
from stackelberg.modeling.expressions import Variable
from stackelberg.modeling.graph import Operand, walk

_CONSTANT, _OF_OTHERS, _OWN = range(3)


def link_signs(comparison: Comparison, own_columns: Container[int]) -> list[float]:
    """For each link, 1 if its right-hand side is written on the right, and -1 if on the left."""
    kinds = [_kind(side, own_columns) for side in comparison.operands]
    return [-1.0 if left < right else 1.0 for left, right in itertools.pairwise(kinds)]


def _kind(side: Operand, own_columns: Container[int]) -> int:
    """Constants are told apart because Python hands over `3 <= x` as `x >= 3`."""
    kind = _CONSTANT
    for node in walk([side], lambda node: not node.varies):
        if isinstance(node, Variable) and node.position in own_columns:
            return _OWN
        kind = _OF_OTHERS
    return kind
