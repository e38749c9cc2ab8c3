"""The fuzzy terms of a formula.

A formula is a crisp part plus a sum of fuzzy a_k times crisp t_k, with each product as written.
Its expected interval is its value at the expected values, give or take the sum of w_k |t_k|,
where w_k is half the width of the expected interval of a_k (Jiménez and others 2007).
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from stackelberg.errors import ModelError
from stackelberg.modeling.declarations import Element
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.expressions import (
    Compound,
    FuzzyConstant,
    Imprecise,
    Parameter,
    WeightedSum,
)
from stackelberg.modeling.graph import Node, Operand, walk
from stackelberg.modeling.printing import abbreviate
from stackelberg.modeling.rounding import total

_MOST_TERMS_OF_NODE = 100_000


class Term(NamedTuple):
    """It adds weight * |the product of the factors| to the half-width."""

    weight: float
    factors: tuple[Node, ...]


_Terms = dict[tuple[int, ...], Term]  # by the identities of their factors


class TermFinder:
    """Finds the terms of formulas, given the parameters that are fuzzy."""

    def __init__(self, parameters: Mapping[Element, Imprecise]) -> None:
        self._parameters = parameters
        self._is_fuzzy: dict[Node, bool] = {}
        self._reciprocals: dict[Node, Node] = {}

    def is_fuzzy(self, formula: Operand) -> bool:
        """Whether a number of some width occurs in it."""
        known = self._is_fuzzy
        if not isinstance(formula, Node):
            return False
        if formula not in known:
            for node in walk([formula], known.__contains__):
                inner = (known[each] for each in node.operands if isinstance(each, Node))
                known[node] = any(inner) if node.depth else self._half_width(node) > 0
        return known[formula]

    def terms(self, formulas: Iterable[Operand]) -> list[Term]:
        """Those of the sum, or the difference, of these formulas."""
        pending: dict[Node, _Terms] = {}
        roots = [each for each in formulas if isinstance(each, Node) and self.is_fuzzy(each)]
        for root in roots:
            _add(pending.setdefault(root, {}), Term(1.0, ()))
        found: _Terms = {}
        for node in reversed(list(walk(roots, lambda node: not self._is_fuzzy[node]))):
            outer = pending.pop(node).values()
            if len(outer) > _MOST_TERMS_OF_NODE:
                raise ModelError(f"{abbreviate(node, 60)} occurs in too many products")
            for operand, inner in self._branches(node):
                target = found if operand is None else pending.setdefault(operand, {})
                for weight, factors in outer:
                    _add(target, Term(weight * inner.weight, factors + inner.factors))
        return [term for term in reversed(found.values()) if term.weight]

    def _branches(self, node: Node) -> Iterator[tuple[Node | None, Term]]:
        """Each fuzzy operand with what multiplies it. A fuzzy number itself has None."""
        if node.depth == 0:
            yield None, Term(self._half_width(node), ())
        for place, operand in enumerate(node.operands):
            if isinstance(operand, Node) and self._is_fuzzy[operand]:
                yield operand, self._multiplier(node, place)

    def _multiplier(self, node: Node, place: int) -> Term:
        if isinstance(node, WeightedSum):
            return Term(abs(float(node.weights[place])), ())
        if node.operator in ("add", "subtract", "negate"):
            return Term(1.0, ())
        other = node.operands[place - 1]
        if node.operator == "multiply" and not self.is_fuzzy(other):
            return Term(1.0, (other,)) if isinstance(other, Node) else Term(abs(other), ())
        if node.operator == "divide" and not self.is_fuzzy(node.operands[1]):
            if not isinstance(other, Node):
                return Term(1 / abs(other) if other else math.inf, ())
            reciprocal = self._reciprocals.setdefault(other, Compound("divide", (1.0, other)))
            return Term(1.0, (reciprocal,))
        fault = {
            "multiply": "multiplies two fuzzy numbers",
            "divide": "divides by a fuzzy number",
            "power": "has a fuzzy number inside a power",
        }.get(node.operator, "has a fuzzy number inside a function")
        raise ModelError(
            f"{abbreviate(node, 60)} {fault}. A fuzzy number can only be added, or multiply "
            "something crisp"
        )

    def _half_width(self, leaf: Node) -> float:
        number = leaf.number if isinstance(leaf, FuzzyConstant) else None
        if isinstance(leaf, Parameter):
            number = self._parameters.get((leaf.base_name, leaf.index))
        low, high = (0.0, 0.0) if number is None else number.expected_interval
        return total((high / 2, -low / 2)) if low != high else 0.0


def half_width(terms: Iterable[Term], value_of: Evaluator) -> float:
    """The sum of w_k |t_k| at a point."""
    return sum((weight * abs(math.prod(map(value_of, factors))) for weight, factors in terms), 0.0)


def _add(terms: _Terms, term: Term) -> None:
    key = tuple(sorted(map(id, term.factors)))
    terms[key] = term._replace(weight=terms[key].weight + term.weight) if key in terms else term
