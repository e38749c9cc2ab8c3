"""A curved program as SCIP's model. It is imported only when SCIP is to run."""

import math
from collections import Counter
from collections.abc import Callable
from typing import Any

import pyscipopt
from pyscipopt.scip import buildGenExprObj

from stackelberg.methods import scip_library
from stackelberg.methods.curved.formulas import Formula
from stackelberg.methods.curved.program import Program, Switch

_SETTINGS = {
    "misc/usesymmetry": 0,
    "expr/pow/expandmaxexponent": 1,  # a square that is multiplied out cancels, and bounds badly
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
    writer = _Writer(scip, program, should_stop)
    cost = scip.addVar(lb=least_cost, ub=None, obj=1.0)
    writer.require(program.cost, most=cost)
    for row in program.rows:
        writer.require(row.formula, is_equality=row.is_equality)
    for switch in program.switches:
        writer.add_switch(switch)
    return scip, [*writer.variables.values(), cost]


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
        uses = Counter(operand for node in self._ranges for operand in node.operands)
        depths: dict[Formula, int] = {}
        sizes: dict[Formula, int] = {}
        for node in filter(uses.get, self._ranges):
            self._trees[node] = self._tree(node)
            depths[node] = 1 + max(map(depths.__getitem__, node.operands), default=0)
            sizes[node] = 1 + sum(map(sizes.__getitem__, node.operands))
            if depths[node] > _DEEPEST or (uses[node] > 1 and sizes[node] > _LARGEST_COPY):
                named = self._variable_for(node)
                scip.addCons(self._trees[node] - named == 0)
                self._trees[node], depths[node], sizes[node] = buildGenExprObj(named), 1, 1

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
                return operands[0] * operands[1]
            case "power":
                return operands[0] ** node.number
            case "abs":
                return abs(operands[0])
            case "maximum":
                return self._larger(node, *operands)
        return getattr(pyscipopt, node.operator)(operands[0])

    def _larger(self, node: Formula, left: Any, right: Any) -> Any:
        larger = self._variable_for(node)
        self._scip.addCons(left - larger <= 0)
        self._scip.addCons(right - larger <= 0)
        self._scip.addCons(left + right + abs(left - right) - 2 * larger >= 0)
        return buildGenExprObj(larger)


def _padded(bound: float) -> float:
    """An upper bound, clear of its rounding."""
    return max(bound, -_MODERATE) + _PADDING * abs(bound) if bound <= _MODERATE else math.inf


def _added(trees: list[Any]) -> Any:
    """In halves, since each addition copies its terms."""
    half = len(trees) // 2
    return _added(trees[:half]) + _added(trees[half:]) if half else trees[0]
