"""Formulas that can be rewritten: equal ones are one object, and numbers are folded as they meet.

A sum inside a product, a power or a kink gives up its scale, so a term is about as large as its
weight. So does a small one in a logarithm. Folding may widen a domain, as in `0 * log(x)`; the game
keeps domains as rows.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeAlias
from weakref import WeakValueDictionary

_CANCELLATION = 1e-14  # a sum this much smaller than its parts is zero
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "exp": math.exp,
    "log": math.log,
    "sin": math.sin,
    "cos": math.cos,
    "abs": abs,
    "maximum": max,
    "product": lambda left, right: left * right,
}
KINKS = ("abs", "maximum")


class Formula:
    """A variable, a weighted sum plus a number, an operand to a fixed power, or a function."""

    __slots__ = ("__weakref__", "columns", "number", "operands", "operator", "weights")

    def __init__(
        self, operator: str, operands: Sequence[Formula], weights: Sequence[float], number: float
    ) -> None:
        self.operator, self.operands, self.weights = operator, tuple(operands), tuple(weights)
        self.number = number  # a variable's column, a sum's constant or a power's exponent
        own = [int(number)] if operator == "variable" else []
        self.columns: frozenset[int] = frozenset(own).union(*(each.columns for each in operands))

    @property
    def terms(self) -> list[Term]:
        """Itself as a sum, without the constant."""
        if self.operator != "sum":
            return [(1.0, self)]
        return list(zip(self.weights, self.operands, strict=True))

    @property
    def offset(self) -> float:
        """Its constant as a sum."""
        return self.number if self.operator == "sum" else 0.0

    @property
    def is_linear(self) -> bool:
        """Whether each term is a variable."""
        return all(term.operator == "variable" for _, term in self.terms)

    @property
    def has_pole(self) -> bool:
        """Whether it is infinite where its operand is zero."""
        return self.operator == "log" or (self.operator == "power" and self.number < 0)

    def __add__(self, other: Formula | float) -> Formula:
        return total([(1.0, self), (1.0, _formula(other))])

    def __sub__(self, other: Formula | float) -> Formula:
        return total([(1.0, self), (-1.0, _formula(other))])

    def __neg__(self) -> Formula:
        return total([(-1.0, self)])

    def __mul__(self, other: Formula | float) -> Formula:
        return product(self, _formula(other))


Term: TypeAlias = tuple[float, Formula]
_known: WeakValueDictionary[object, Formula] = WeakValueDictionary()


def _made(
    operator: str, operands: Sequence[Formula], number: float = 0.0, weights: Sequence[float] = ()
) -> Formula:
    """No operator depends on the order of its operands."""
    key = operator, number, frozenset(zip(operands, weights, strict=True) if weights else operands)
    if (known := _known.get(key)) is None:
        known = _known[key] = Formula(operator, operands, weights, number)
    return known


def _formula(value: Formula | float) -> Formula:
    return value if isinstance(value, Formula) else constant(value)


def constant(number: float) -> Formula:
    """A sum of no terms."""
    return _made("sum", (), float(number))


def variable(column: int) -> Formula:
    """The value in this column."""
    return _made("variable", (), column)


def total(terms: Iterable[Term], number: float = 0.0) -> Formula:
    """A weighted sum, with like terms collected."""
    parts: dict[Formula, list[float]] = {}
    numbers = [number]
    for weight, formula in terms:
        numbers.append(weight * formula.offset)
        for inner, term in formula.terms:
            parts.setdefault(term, []).append(weight * inner)
    weights = {term: weight for term, each in parts.items() if (weight := _added(each))}
    number = _added(numbers)
    if not number and list(weights.values()) == [1.0]:
        return next(iter(weights))
    return _made("sum", list(weights), number, list(weights.values()))


def _added(numbers: list[float]) -> float:
    result = float(sum(numbers))
    return 0.0 if abs(result) < _CANCELLATION * sum(map(abs, numbers)) else result


def product(left: Formula, right: Formula) -> Formula:
    """Of two formulas."""
    if not left.columns:
        return total([(left.number, right)])
    if not right.columns:
        return total([(right.number, left)])
    (scale, left), (other_scale, right) = _unscaled(left), _unscaled(right)
    node = _made("power", [left], 2.0) if left is right else _made("product", [left, right])
    return total([(scale * other_scale, node)])


def power(base: Formula, exponent: float) -> Formula:
    """A fractional power is defined where its base is not negative."""
    if exponent in (0, 1):
        return base if exponent else constant(1.0)
    if not base.columns:
        return constant(_applied("power", exponent, [base.number]))
    scale, base = _unscaled(base)
    if scale < 0 and exponent % 1:
        scale, base = -scale, -base
    if base.operator == "abs" and exponent % 2 == 0:
        base = base.operands[0]
    return total([(_applied("power", exponent, [scale]), _made("power", [base], exponent))])


def function(name: str, *operands: Formula) -> Formula:
    """`exp`, `log`, `sin`, `cos`, `abs` or `maximum`."""
    if not any(each.columns for each in operands):
        return constant(_applied(name, 0.0, [each.number for each in operands]))
    if name == "maximum" and operands[0] is operands[1]:
        return operands[0]
    if name == "log" and (scale := power_of_two(_size(operands[0]))) < 1:
        return _made(name, [operands[0] * (1 / scale)]) + math.log(scale)
    scale = power_of_two(max(map(_size, operands))) if name in KINKS else 1.0
    return _made(name, [each * (1 / scale) for each in operands]) * scale


def _unscaled(formula: Formula) -> Term:
    if len(formula.terms) == 1 and not formula.offset:
        return formula.terms[0]
    scale = power_of_two(_size(formula))
    return scale, total([(1 / scale, formula)])


def _size(formula: Formula) -> float:
    return max([abs(formula.offset), *(abs(weight) for weight, _ in formula.terms)])


def power_of_two(size: float) -> float:
    """The largest that is no larger, or 1. Scaling by it rounds nothing."""
    return math.ldexp(0.5, math.frexp(size)[1]) if 1e-300 < size < math.inf else 1.0


def _applied(operator: str, exponent: float, values: list[float]) -> float:
    """NaN outside the domain, and on overflow."""
    if any(map(math.isnan, values)):
        return math.nan
    try:
        if operator == "power":
            return math.pow(values[0], exponent)
        return _FUNCTIONS[operator](*values)
    except (ValueError, OverflowError):
        return math.nan


def under(roots: Iterable[Formula]) -> list[Formula]:
    """These formulas and all in them, each after its operands."""
    done: dict[Formula, None] = {}
    pending = [(root, False) for root in roots]
    while pending:
        node, is_ready = pending.pop()
        if is_ready:
            done[node] = None
        elif node not in done:
            pending += [(node, True), *((operand, False) for operand in node.operands)]
    return list(done)


def rebuilt(node: Formula, operands: Sequence[Formula]) -> Formula:
    """The same operation on other operands."""
    if tuple(operands) == node.operands:
        return node
    if node.operator == "sum":
        return total(zip(node.weights, operands, strict=True), node.number)
    if node.operator == "product":
        return product(*operands)
    if node.operator == "power":
        return power(operands[0], node.number)
    return function(node.operator, *operands)


def substituted(formulas: Sequence[Formula], rule: Mapping[int, Formula]) -> list[Formula]:
    """With the rule's formulas in place of these columns."""
    new: dict[Formula, Formula] = {}
    for node in under(formulas):
        if node.operator == "variable":
            new[node] = rule.get(int(node.number), node)
        else:
            new[node] = rebuilt(node, [new[operand] for operand in node.operands])
    return [new[formula] for formula in formulas]


def values(formulas: Iterable[Formula], point: Sequence[float]) -> dict[Formula, float]:
    """Of these formulas and all in them."""
    known: dict[Formula, float] = {}
    for node in under(formulas):
        if node.operator == "variable":
            known[node] = point[int(node.number)]
        elif node.operator == "sum":
            known[node] = node.number + sum(weight * known[term] for weight, term in node.terms)
        else:
            operands = [known[operand] for operand in node.operands]
            known[node] = _applied(node.operator, node.number, operands)
    return known


def value(formula: Formula, point: Sequence[float]) -> float:
    """NaN outside its domain."""
    return values([formula], point)[formula]
