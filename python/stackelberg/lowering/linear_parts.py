"""Splits formulas into a sparse row, a constant and a nonlinear rest.

A weight flows from the root towards the leaves, deepest node first, so a node that is shared
gathers all its weight before it passes any on, and is visited once. Every sum of weights or
constants is snapped, so what is left of 0.1*x + 0.2*x - 0.3*x is no coefficient.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.lowering.tape import NO_NODE, Tape
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.expressions import WeightedSum
from stackelberg.modeling.graph import Node, Operand
from stackelberg.modeling.linear_maps import Terms, merged
from stackelberg.modeling.printing import abbreviate
from stackelberg.modeling.rounding import total

CompressedRows = tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.float64]]
_Terms = tuple[tuple[Operand, float], ...]


class LinearParts:
    """Collects rows. Each has its constant and its step on the tape, or `NO_NODE`."""

    def __init__(self, value_of: Evaluator, tape: Tape) -> None:
        self.constants: list[float] = []
        self.nodes: list[int] = []
        self._value_of = value_of
        self._tape = tape
        self._counts: list[int] = []  # how many of the columns and weights each row added
        self._columns: list[int] = []
        self._weights: list[float] = []
        self._blocks: list[tuple[Any, NDArray[np.intp], NDArray[np.float64], float]] = []
        self._numbers: list[float] = []  # the terms of the current row's constant
        self._waiting: dict[int, dict[Node, float]] = {}  # weights by depth and node
        self._shared: dict[Node, list[float]] = {}  # all weights of those that wait more than once

    def add_row(self, terms: _Terms) -> None:
        """Appends the sum of these formulas, each times its weight."""
        self._numbers, first = [], len(self._columns)
        nonlinear: list[tuple[float, Node]] = []
        waiting, shared = self._waiting, self._shared
        self._spread(terms, 1.0)
        depth = max(waiting, default=0)
        while waiting:
            if depth in waiting:
                for node, weight in waiting.pop(depth).items():
                    if node in shared:
                        weight = total(shared.pop(node))
                    if weight and not self._expand(node, weight):
                        nonlinear.append((weight, node))
            depth -= 1
        self.nodes.append(self._tape.record_sum(nonlinear) if nonlinear else NO_NODE)
        self.constants.append(total(self._numbers))
        self._counts.append(len(self._columns) - first)

    def add_rows(self, terms: Terms, constants: NDArray[np.float64]) -> None:
        """Appends a row for each constant. The terms' places are columns."""
        self._blocks.append((len(self.nodes) + terms.rows, terms.places, terms.weights, 1.0))
        self.nodes += [NO_NODE] * len(constants)
        self.constants += constants.tolist()
        self._counts += [0] * len(constants)

    def compress(self, width: int) -> CompressedRows:
        """Starts, columns and coefficients: sorted, merged, and without zeros."""
        first_keys = np.arange(len(self.nodes) + 1) * width
        keys = first_keys[:-1].repeat(self._counts) + np.array(self._columns, np.intp)
        weights = np.array(self._weights, float)
        with np.errstate(all="ignore"):
            if blocks := self._blocks:
                keys = np.concatenate([keys, *(row * width + at for row, at, _, _ in blocks)])
                weights = np.concatenate([weights, *(by * block for _, _, block, by in blocks)])
            keys, weights = merged(keys, weights)
        return keys.searchsorted(first_keys), keys % width, weights

    def _spread(self, terms: Any, weight: float) -> None:
        for operand, factor in terms:
            if type(operand) is float:
                self._numbers.append(weight * factor * operand)
            elif not operand.varies:
                self._numbers.append(weight * factor * self._value_of(operand))
            elif not (depth := operand.depth):
                self._columns.append(operand.position)
                self._weights.append(weight * factor)
            elif (
                depth == 1 and operand.operator == "multiply" and type(operand.operands[0]) is float
            ):
                number, variable = operand.operands  # the commonest term, which need not wait
                self._columns.append(variable.position)
                self._weights.append(weight * factor * number)
            elif (level := self._waiting.get(depth)) is None:
                self._waiting[depth] = {operand: weight * factor}
            elif operand in level:
                self._shared.setdefault(operand, [level[operand]]).append(weight * factor)
            else:
                level[operand] = weight * factor

    def _expand(self, node: Node, weight: float) -> bool:
        """Passes the weight to the operands, if the node is linear in them."""
        if not isinstance(node, WeightedSum):
            terms = self._linear_terms(node)
            self._spread(terms, weight)
            return bool(terms)
        if node.columns is None:
            self._spread(zip(node.operands, node.weights.tolist(), strict=True), weight)
        else:
            self._blocks.append((len(self.nodes), node.columns, node.weights, weight))
        return True

    def _linear_terms(self, node: Node) -> _Terms:
        operator, left, right = node.operator, node.operands[0], node.operands[-1]
        if operator == "add":
            return (left, 1.0), (right, 1.0)
        if operator == "subtract":
            return (left, 1.0), (right, -1.0)
        if operator == "negate":
            return ((left, -1.0),)
        if operator == "multiply" and not varies(left):
            return ((right, self._value_of(left)),)
        if varies(right):
            return ()
        number = self._value_of(right)
        if operator == "multiply":
            return ((left, number),)
        if operator == "divide":
            if number == 0:
                raise ModelError(f"{abbreviate(node, 60)} divides by zero")
            return ((left, 1 / number),)
        if operator == "power" and number in (0, 1):
            return ((left if number else 1.0, 1.0),)
        return ()


def varies(operand: Operand) -> bool:
    """Whether a variable occurs in it."""
    return isinstance(operand, Node) and operand.varies
