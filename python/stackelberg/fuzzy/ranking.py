"""Fuzzy comparisons as crisp ones (Jiménez, Arenas, Bilbao and Rodríguez 2007).

With each fuzzy number at its expected value and W the sum of w_k |t_k| over both sides,
left <= right holds to degree alpha when left + (2 alpha - 1) W <= right. An equality holds to
degree alpha when both of its inequalities hold to alpha/2: |left - right| <= (1 - alpha) W.
"""

import itertools
from collections.abc import Callable, Iterable, Iterator
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from stackelberg.errors import UnsupportedError
from stackelberg.fuzzy.signs import Signs
from stackelberg.fuzzy.terms import Term, TermFinder
from stackelberg.modeling import Comparison, Variable
from stackelberg.modeling.expressions import WeightedSum, operate
from stackelberg.modeling.graph import Node, Operand
from stackelberg.modeling.printing import abbreviate
from stackelberg.modeling.rounding import total

# What stands for |t| where t has either sign, given t's factors and whether |t| tightens.
Magnitude = Callable[[list[Node], bool], Operand]


class Auxiliary(NamedTuple):
    """A variable that is at least |term|, and whose player gains nothing by making it larger."""

    variable: Variable
    term: Operand

    def comparisons(self) -> tuple[Comparison, Comparison]:
        """The two that hold it up."""
        return (
            Comparison(">=", (self.variable, self.term)),
            Comparison(">=", (self.variable, operate("negate", self.term))),
        )


class Ranking:
    """Rewrites comparisons. Fuzzy numbers stay in them, to be read as their expected values."""

    def __init__(self, finder: TermFinder, sign_of: Signs) -> None:
        self._finder, self._sign_of = finder, sign_of

    def crisp(self, comparison: Comparison, alpha: float, magnitude: Magnitude) -> list[Comparison]:
        """The comparisons that hold exactly where this one holds to degree alpha."""
        sense = comparison.operator
        if not self._finder.is_fuzzy(comparison):
            return [comparison]
        if not (caution := total((alpha if sense == "==" else 2 * alpha, -1.0))):
            return [comparison]
        pairs = itertools.pairwise(comparison.operands)
        return [self._pair(sense, left, right, caution, magnitude) for left, right in pairs]

    def _pair(
        self, sense: str, left: Operand, right: Operand, caution: float, magnitude: Magnitude
    ) -> Comparison:
        terms = self._finder.terms([left, right])
        if not terms:
            return Comparison(sense, (left, right))
        parts = [self._size(term, caution > 0, magnitude) for term in terms]

        def moved(side: Operand, share: float) -> Operand:
            return _plus(side, [(share * weight, size) for weight, size in parts])

        if sense == "==":
            return Comparison("<=", (moved(right, caution), left, moved(right, -caution)))
        return Comparison(sense, (moved(left, caution if sense == "<=" else -caution), right))

    def _size(self, term: Term, tightens: bool, magnitude: Magnitude) -> tuple[float, Operand]:
        """The term's w |t|, as a number times a formula."""
        weight = term.weight
        parts: list[Operand] = []
        unsigned: dict[Node, None] = {}
        for factor in term.factors:
            if not factor.varies:
                parts.append(operate("abs", factor))
            elif sign := self._sign_of(factor):
                weight *= sign
                parts.append(factor)
            elif factor in unsigned:
                del unsigned[factor]
                parts.append(operate("power", factor, 2.0))
            else:
                unsigned[factor] = None
        if unsigned:
            parts.append(magnitude(list(unsigned), tightens))
        return weight, product(parts)


class Auxiliaries:
    """One player's stand-ins for |t|, which keep a linear model linear and a smooth one smooth."""

    def __init__(self, new_variable: Callable[[], Variable] | None) -> None:
        """Without a source of variables, it writes abs(t)."""
        self._new_variable = new_variable
        self._made: dict[tuple[int, ...], Auxiliary] = {}

    def __call__(self, factors: list[Node], tightens: bool) -> Operand:
        if not tightens:
            raise UnsupportedError(
                f"a fuzzy number multiplies {abbreviate(product(factors), 60)}, which may have "
                "either sign. That makes an equality below alpha 1, or an inequality below alpha "
                "0.5, non-convex. Give the variables bounds that fix its sign, such as a lower "
                "bound of 0"
            )
        if self._new_variable is None:
            return absolute(factors, tightens)
        key = tuple(sorted(map(id, factors)))
        if key not in self._made:
            self._made[key] = Auxiliary(self._new_variable(), product(factors))
        return self._made[key].variable

    def __iter__(self) -> Iterator[Auxiliary]:
        return iter(self._made.values())


def _plus(side: Operand, terms: list[tuple[float, Operand]]) -> Operand:
    varying = [(weight, size) for weight, size in terms if isinstance(size, Node)]
    if varying:
        weights, sizes = zip((1.0, side), *varying, strict=True)
        side = WeightedSum("weighted_sum", sizes, np.array(weights))
    constant = total([weight * size for weight, size in terms if not isinstance(size, Node)])
    return operate("add", side, constant) if constant else side


def absolute(factors: list[Node], _: bool) -> Operand:
    """|t| as it stands, convex or not."""
    return operate("abs", product(factors))


def product(factors: Iterable[Operand]) -> Operand:
    """It is 1 if there are none."""
    return reduce(partial(operate, "multiply"), list(factors) or [1.0])
