"""Pyomo's expressions as ours. The walk does not recurse, and what is shared stays shared."""

import math
from collections.abc import Callable
from functools import partial, reduce
from importlib import import_module
from typing import Any

import numpy as np

from stackelberg.errors import ModelError, UnsupportedError
from stackelberg.modeling import Comparison
from stackelberg.modeling.expressions import WeightedSum, is_number, operate, to_float
from stackelberg.modeling.graph import Node, Operand

# By the name that Pyomo gives a node.
_OPERATORS = {
    "prod": "multiply",
    "mon": "multiply",
    "div": "divide",
    "pow": "power",
    "neg": "negate",
    "min": "minimum",
    "max": "maximum",
    **{name: name for name in ("exp", "log", "sqrt", "sin", "cos", "tan", "abs")},
}


class Translator:
    """`symbol_of` gives ours for a variable that is not fixed, or for a mutable parameter."""

    def __init__(self, symbol_of: Callable[[Any], Operand]) -> None:
        self._symbol_of = symbol_of
        self._known: dict[int, tuple[Any, Operand]] = {}  # It holds each node, so no id is reused.
        self._nodes = import_module("pyomo.core.expr")

    def comparison(self, constraint: Any) -> Comparison:
        """An equality, an inequality or a range."""
        relation = constraint.expr
        sides = tuple(self.formula(each, constraint) for each in relation.args if each is not None)
        sense = "==" if isinstance(relation, self._nodes.EqualityExpression) else "<="
        return Comparison(sense, sides if len(sides) > 1 else (*sides, math.inf))

    def formula(self, root: Any, owner: Any) -> Operand:
        """`owner` is the component that messages name."""
        pending = [root]
        try:
            while pending:
                node = pending[-1]
                if missing := [
                    each for each in self._arguments(node) if id(each) not in self._known
                ]:
                    pending += reversed(missing)
                elif id(pending.pop()) not in self._known:
                    self._known[id(node)] = node, self._translated(node)
        except (ModelError, UnsupportedError) as error:
            raise type(error)(f'In "{owner.name}", {str(error).removesuffix(".")}.') from None
        return self._known[id(root)][1]

    def _arguments(self, node: Any) -> Any:
        """An unknown function is refused before its arguments, which may be anything."""
        if not getattr(node, "is_expression_type", bool)():
            return ()
        if not (node.is_named_expression_type() or isinstance(node, self._nodes.SumExpression)):
            is_external = isinstance(node, self._nodes.ExternalFunctionExpression)
            name = node.getname() if node.is_numeric_type() else type(node).__name__
            if is_external or (name not in _OPERATORS and name != "log10"):
                raise UnsupportedError(
                    f'"{name}" cannot be read. A formula may use arithmetic, powers, exp, log, '
                    "log10, sqrt, sin, cos, tan and abs"
                )
        return node.args

    def _translated(self, node: Any) -> Operand:
        if is_number(node):
            return to_float(node)
        if not hasattr(node, "is_expression_type"):
            raise ModelError(f"{node!r} stands where a number must")
        if not node.is_expression_type():
            return self._leaf(node)
        operands = [self._known[id(each)][1] for each in node.args]
        if node.is_named_expression_type():
            return operands[0]
        if isinstance(node, self._nodes.SumExpression):
            return _sum(operands)
        if (name := node.getname()) == "log10":
            return operate("divide", operate("log", *operands), math.log(10))
        apply = partial(operate, _OPERATORS[name])
        return reduce(apply, operands) if name in ("min", "max") else apply(*operands)

    def _leaf(self, node: Any) -> Operand:
        is_mutable = node.is_parameter_type() and getattr(node.parent_component(), "mutable", False)
        if is_mutable or not node.is_fixed():
            return self._symbol_of(node)
        return number_in(node)


def number_in(leaf: Any) -> float:
    """The value of a parameter or a fixed variable."""
    value = leaf(exception=False)
    if not is_number(value) or math.isnan(to_float(value)):
        raise ModelError(
            f'"{leaf.name}" has {"no value" if value is None else "no number for a value"}'
        )
    return to_float(value)


def _sum(operands: list[Operand]) -> Operand:
    if not any(isinstance(each, Node) for each in operands):
        return reduce(partial(operate, "add"), [0.0, *operands])
    return WeightedSum("weighted_sum", tuple(operands), np.ones(len(operands)))
