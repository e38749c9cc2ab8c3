"""The value of a formula at a point."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from stackelberg.errors import ModelError, suggestion
from stackelberg.modeling.arrays import VariableArray, elements_of
from stackelberg.modeling.expressions import FuzzyConstant, Symbol, WeightedSum
from stackelberg.modeling.graph import Node, Operand, walk
from stackelberg.modeling.labels import Labels, presented
from stackelberg.modeling.operators import calculate
from stackelberg.modeling.rounding import Doubted, calculate_doubted, doubt_of, weighted_total


class Evaluator:
    """Evaluates each node once, however many formulas share it.

    What has no variable is a coefficient, and is snapped to the decimal that it stands for.
    """

    def __init__(self, value_of_symbol: Callable[[Symbol], float]) -> None:
        self._value_of_symbol = value_of_symbol
        self._known: dict[Node, float] = {}
        self._computed: dict[Node, Doubted] = {}

    def __call__(self, operand: Operand) -> float:
        if not isinstance(operand, Node):
            return operand
        known = self._known
        if operand not in known:
            if operand.depth > 1:
                for node in walk([operand], known.__contains__):
                    known[node] = self._calculate(node)
            else:  # A walk would cost more than the arithmetic.
                known[operand] = self._calculate(operand)
        return known[operand]

    def _calculate(self, node: Node) -> float:
        if isinstance(node, Symbol):
            return self._value_of_symbol(node)
        if isinstance(node, FuzzyConstant):
            return node.number.expected_value
        if not node.varies:
            return self._coefficient(node)
        values = list(map(self, node.operands))
        if isinstance(node, WeightedSum):
            with np.errstate(all="ignore"):
                return float(node.weights @ values)
        return calculate(node.operator, *values)

    def _coefficient(self, node: Node) -> float:
        operands = list(map(self._doubted, node.operands))
        if isinstance(node, WeightedSum):
            result = weighted_total(node.weights, operands)
        else:
            result = calculate_doubted(node.operator, *operands)
        self._computed[node] = result
        return result[0]

    def _doubted(self, operand: Operand) -> Doubted:
        if isinstance(operand, Node):
            if operand.depth:
                return self._computed[operand]
            operand = self(operand)
        return operand, doubt_of(operand)


def evaluate(
    formula: Any,
    values: Mapping[str, Any],
    parameters: Mapping[str, Any],
    labels: Mapping[str, Labels] | None = None,
) -> Any:
    """A float, or an array of them, given each variable's and parameter's value by name.

    Going by name lets a result that was pickled answer for the original model's variables.
    `labels` has those of the values, which may be in another order than the formula's.
    """
    labels = labels or {}
    own: Labels | None = getattr(formula, "_labels", None)
    if own and isinstance(formula, VariableArray) and labels.get(formula.name) is own:
        return own.attach(values[formula.name])

    def value_of_symbol(symbol: Symbol) -> float:
        kind, known = ("variable", values) if symbol.varies else ("parameter", parameters)
        name = symbol.base_name
        if name not in known:
            raise ModelError(f'The model has no {kind} "{name}".{suggestion(name, known)}')
        index = symbol.index
        if symbol.labels and name in labels and labels[name] is not symbol.labels:
            if (place := labels[name].find(symbol.labels.keys[index[0]])) is None:
                raise ModelError(f'The model has no {kind} "{symbol.name}".')
            index = (place,)
        try:
            return float(np.asarray(known[name])[index])
        except (IndexError, TypeError):
            raise ModelError(f'The model\'s {kind} "{name}" has another shape.') from None

    elements = elements_of(formula)
    numbers = list(map(Evaluator(value_of_symbol), elements.ravel().tolist()))
    return presented(np.array(numbers, dtype=float), own.shape if own else elements.shape)
