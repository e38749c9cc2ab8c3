"""The sign that the variables' bounds give a formula, by interval arithmetic."""

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias

from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.expressions import Variable, WeightedSum
from stackelberg.modeling.graph import Node, Operand, walk
from stackelberg.modeling.operators import calculate
from stackelberg.modeling.rounding import total

Interval: TypeAlias = tuple[float, float]

_ANYTHING = -math.inf, math.inf


class Signs:
    """Encloses each node once."""

    def __init__(self, lows: Sequence[float], highs: Sequence[float], value_of: Evaluator) -> None:
        self._lows, self._highs, self._value_of = lows, highs, value_of
        self._known: dict[Node, Interval] = {}

    def __call__(self, formula: Node) -> int:
        """1 if it is never negative, -1 if it is never positive, and 0 if that is not known."""
        for node in walk([formula], lambda node: not node.varies or node in self._known):
            low, high = self._enclose(node)
            self._known[node] = (low, high) if low <= high else _ANYTHING
        low, high = self._interval(formula)
        return 1 if low >= 0 else -1 if high <= 0 else 0

    def _interval(self, operand: Operand) -> Interval:
        if isinstance(operand, Node) and operand.varies:
            return self._known[operand]
        return self._value_of(operand), self._value_of(operand)

    def _enclose(self, node: Node) -> Interval:
        if isinstance(node, Variable):
            low, high = self._lows[node.position], self._highs[node.position]
            return min(low, high), max(low, high)  # Crossed bounds are reported by the solve.
        parts = list(map(self._interval, node.operands))
        if isinstance(node, WeightedSum):
            weights = zip(node.weights.tolist(), parts, strict=True)
            terms = [_product((weight, weight), part) for weight, part in weights]
            return total([low for low, _ in terms]), total([high for _, high in terms])
        if node.operator == "multiply" and node.operands[0] is node.operands[1]:
            return _power(parts[0], (2.0, 2.0))
        return _RULES[node.operator](*parts)


def _sum(left: Interval, right: Interval) -> Interval:
    return total((left[0], right[0])), total((left[1], right[1]))


def _product(left: Interval, right: Interval) -> Interval:
    corners = [a * b if a and b else 0.0 for a in left for b in right]
    return min(corners), max(corners)


def _reciprocal(interval: Interval) -> Interval:
    low, high = interval
    if low < 0 < high:
        return _ANYTHING
    return 1 / high if high else -math.inf, 1 / low if low else math.inf


def _magnitude(interval: Interval) -> Interval:
    low, high = interval
    return max(low, -high, 0.0), max(-low, high)


def _power(base: Interval, exponents: Interval) -> Interval:
    exponent = exponents[0]
    if exponent != exponents[1]:
        return (0.0, math.inf) if base[0] >= 0 else _ANYTHING
    if exponent < 0:
        return _reciprocal(_power(base, (-exponent, -exponent)))
    if exponent % 2 == 0:
        base = _magnitude(base)
    elif exponent % 1:
        base = max(base[0], 0.0), base[1]
    return calculate("power", base[0], exponent), calculate("power", base[1], exponent)


def _rising(operator: str, least: float = -math.inf) -> Callable[..., Interval]:
    """For an operator that rises with each operand, and has no value below `least`."""

    def enclose(*parts: Interval) -> Interval:
        low, high = (calculate(operator, *(max(p[end], least) for p in parts)) for end in (0, 1))
        return low, high

    return enclose


def _sine(angles: Interval) -> Interval:
    low, high = angles
    if not high - low <= math.pi:
        return -1.0, 1.0
    half_turns = math.floor(low / math.pi)
    if high > (half_turns + 1) * math.pi:
        return -1.0, 1.0
    return (-1.0, 0.0) if half_turns % 2 else (0.0, 1.0)


def _cosine(angles: Interval) -> Interval:
    return _sine((angles[0] + math.pi / 2, angles[1] + math.pi / 2))


_RULES: dict[str, Callable[..., Interval]] = {
    **{name: _rising(name) for name in ("minimum", "maximum", "exp")},
    **{name: _rising(name, 0.0) for name in ("log", "sqrt")},
    "add": _sum,
    "subtract": lambda left, right: _sum(left, (-right[1], -right[0])),
    "negate": lambda part: (-part[1], -part[0]),
    "multiply": _product,
    "divide": lambda left, right: _product(left, _reciprocal(right)),
    "power": _power,
    "abs": _magnitude,
    "sin": _sine,
    "cos": _cosine,
    "tan": lambda part: _product(_sine(part), _reciprocal(_cosine(part))),
}
