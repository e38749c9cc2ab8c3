"""A curved program as SCIP's model. It is imported only when SCIP is to run.

Where a base takes both signs, SCIP 10.0 cuts off solutions with tangents of its odd powers, and of
its powers below -1. So it gets none of those, nor factors that it would merge into one.
"""

import math
from collections import Counter
from collections.abc import Callable
from typing import Any

import pyscipopt
from pyscipopt.scip import buildGenExprObj

from stackelberg.methods import scip_library
from stackelberg.methods.curved.formulas import Formula, under
from stackelberg.methods.curved.intervals import Interval
from stackelberg.methods.curved.poles import past_poles
from stackelberg.methods.curved.program import Program, Switch

_SETTINGS = {
    "misc/usesymmetry": 0,
    "expr/pow/expandmaxexponent": 1,  # a square that is multiplied out cancels, and bounds badly
    "constraints/nonlinear/varboundrelax": "a",  # or rounding empties a node of fixed variables
    # Below these the LP solver prints warnings, when it is asked for envelopes and bounds.
    "numerics/epsilon": 1e-10,
    "propagating/obbt/dualfeastol": 1e-7,
}
_PADDING = 1e-9  # for the rounding in a derived bound
_MODERATE = 1e6  # a larger derived bound is of no use
# SCIP gets trees, so a formula that is deeper, or is shared and larger, gets a variable.
_DEEPEST, _LARGEST_COPY = 40, 200


def build(
    program: Program, least_cost: float, should_stop: Callable[[], bool]
) -> tuple[Any, list[Any]]:
    """The model, and its variables: one for each of the program's columns, and then the cost."""
    scip = scip_library.new_model()
    scip.setParams(_SETTINGS)
    columns, program = program.columns, past_poles(program)
    writer = _Writer(scip, program, should_stop)
    cost = scip.addVar(lb=least_cost, ub=None, obj=1.0)
    writer.require(program.cost, most=cost)
    for row in program.rows:
        writer.require(row.formula, is_equality=row.is_equality)
    for switch in program.switches:
        writer.add_switch(switch)
    return scip, [*map(writer.variables.get, columns), cost]


class _Writer:
    def __init__(self, scip: Any, program: Program, should_stop: Callable[[], bool]) -> None:
        self._scip, self._should_stop, box = scip, should_stop, program.box
        self.variables = {
            column: scip.addVar(
                vtype="I" if box.integer[column] else "C",
                lb=scip_library.finite(box.lower[column]),
                ub=scip_library.finite(box.upper[column]),
            )
            for column in program.columns
        }
        self._ranges = box.ranges(program.formulas)
        self._trees: dict[Formula, Any] = {}
        self._signed = _signed_bases(self._ranges)
        self._names: dict[Formula, Any] = {}
        self._halves: dict[Formula, list[Any]] = {}
        uses = Counter(operand for node in self._ranges for operand in node.operands)
        depths: dict[Formula, int] = {}
        sizes: dict[Formula, int] = {}
        for node in filter(uses.get, self._ranges):
            self._trees[node] = self._tree(node)
            depths[node] = 1 + max(map(depths.__getitem__, node.operands), default=0)
            sizes[node] = 1 + sum(map(sizes.__getitem__, node.operands))
            if depths[node] > _DEEPEST or (uses[node] > 1 and sizes[node] > _LARGEST_COPY):
                self._trees[node], depths[node], sizes[node] = self._named(node), 1, 1

    def require(self, formula: Formula, *, most: Any = 0.0, is_equality: bool = False) -> None:
        """`most` is a number or one of SCIP's variables."""
        if formula.is_linear:
            terms = (weight * self.variables[int(term.number)] for weight, term in formula.terms)
            body = pyscipopt.quicksum(terms) + formula.offset - most
        else:
            body = self._tree(formula) - most
        self._scip.addCons(body == 0 if is_equality else body <= 0)

    def add_switch(self, switch: Switch) -> None:
        """The switch or the formula's excess is zero. Their bounds tell the relaxation so."""
        highest, most = self._ranges[switch.variable][1], _padded(self._ranges[switch.formula][1])
        most = max(most, _PADDING)
        excess = self._scip.addVar(lb=0.0, ub=scip_library.finite(most))
        self.require(switch.formula, most=excess)
        on = self.variables[int(switch.variable.number)]
        self._scip.addConsSOS1([on, excess])
        if highest < math.inf and 1 / _MODERATE < most < math.inf:
            self._scip.addCons(excess + most / highest * on <= most)

    def _variable_for(self, node: Formula) -> Any:
        low, high = self._ranges[node]
        low, high = -_padded(-low), _padded(high)
        return self._scip.addVar(lb=scip_library.finite(low), ub=scip_library.finite(high))

    def _named(self, node: Formula) -> Any:
        """A variable that equals it, and hides its form from SCIP's simplifier."""
        if node not in self._names:
            named = self._variable_for(node)
            self._scip.addCons(self._trees[node] - named == 0)
            self._names[node] = buildGenExprObj(named)
        return self._names[node]

    def _tree(self, node: Formula) -> Any:
        if node in self._trees:
            return self._trees[node]
        if self._should_stop():
            raise scip_library.AbandonedError
        operands = [self._trees[operand] for operand in node.operands]
        match node.operator:
            case "variable":
                return buildGenExprObj(self.variables[int(node.number)])
            case "sum":
                terms = [weight * tree for weight, tree in zip(node.weights, operands, strict=True)]
                return _added([buildGenExprObj(node.number), *terms])
            case "product":
                return self._product(*node.operands)
            case "power":
                return self._power(node.operands[0], node.number)
            case "abs":
                return abs(operands[0])
            case "maximum":
                return self._larger(node, *operands)
        return getattr(pyscipopt, node.operator)(operands[0])

    def _product(self, left: Formula, right: Formula) -> Any:
        may_merge = self._signed[left] & self._signed[right]
        first, second = (
            self._named(each) if may_merge and not each.is_linear else self._trees[each]
            for each in (left, right)
        )
        return first * second

    def _power(self, base: Formula, exponent: float) -> Any:
        is_odd = exponent % 2 == 1
        if base in self._signed[base] and is_odd and exponent > 1:
            above, below = self._split(base)
            return above**exponent - below**exponent
        if base in self._signed[base] and not exponent % 1 and exponent < -1:
            above, below = self._split(base)
            even = (above + below) ** (exponent - is_odd)
            return even * (above - below) if is_odd else even
        may_merge = base.operator in ("power", "product") and self._signed[base]
        if may_merge and (exponent < 0 or any(node.has_pole for node in under([base]))):
            return self._named(base) ** exponent
        return self._trees[base] ** exponent

    def _split(self, base: Formula) -> list[Any]:
        """Its parts above and below zero."""
        if base not in self._halves:
            low, high = self._ranges[base]
            above, below = (
                self._scip.addVar(lb=0.0, ub=scip_library.finite(_padded(most)))
                for most in (high, -low)
            )
            self._scip.addCons(self._trees[base] - above + below == 0)
            self._scip.addConsSOS1([above, below])
            self._halves[base] = [buildGenExprObj(above), buildGenExprObj(below)]
        return self._halves[base]

    def _larger(self, node: Formula, left: Any, right: Any) -> Any:
        larger = self._variable_for(node)
        self._scip.addCons(left - larger <= 0)
        self._scip.addCons(right - larger <= 0)
        self._scip.addCons(left + right + abs(left - right) - 2 * larger >= 0)
        return buildGenExprObj(larger)


def _signed_bases(ranges: dict[Formula, Interval]) -> dict[Formula, frozenset[Formula]]:
    """For each formula, what takes both signs and may be a factor once it is multiplied out."""
    signed: dict[Formula, frozenset[Formula]] = {}
    for node, (low, high) in ranges.items():
        parts = node.operands if node.operator in ("sum", "product", "power") else ()
        signed[node] = frozenset([node] if low < 0 < high else []).union(
            *map(signed.__getitem__, parts)
        )
    return signed


def _padded(bound: float) -> float:
    """An upper bound, clear of its rounding."""
    return max(bound, -_MODERATE) + _PADDING * abs(bound) if bound <= _MODERATE else math.inf


def _added(trees: list[Any]) -> Any:
    """In halves, since each addition copies its terms."""
    half = len(trees) // 2
    return _added(trees[:half]) + _added(trees[half:]) if half else trees[0]
