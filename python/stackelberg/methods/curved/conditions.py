"""What holds at every best reply: the conditions of Fritz John, with Clarke's slopes at kinks.

    a0 grad(cost) + sum of a_i grad(g_i) = 0,    a >= 0,    a_i g_i = 0

in the follower's continuous variables. The multipliers of the cost and of the rows whose gradient
varies add up to 1. Linear rows need no such care (Bertsekas 1999, section 3.3.5), so with only
those these are the KKT conditions.

A root's slope is infinite at zero, and a kink within a kink has more slopes than the chain rule
gives. Each becomes a variable of the follower first, with an equality that defines it.
"""

import math
from collections import defaultdict
from collections.abc import Callable

from stackelberg.methods.curved.formulas import (
    KINKS,
    Formula,
    Term,
    constant,
    function,
    power,
    rebuilt,
    total,
    under,
    variable,
)
from stackelberg.methods.curved.game import Player
from stackelberg.methods.curved.poles import edges
from stackelberg.methods.curved.program import Program, Row, Switch, balanced

_Gradient = dict[int, Formula]


def add_conditions(program: Program, follower: Player, watch: Callable[[], None]) -> None:
    """`watch` may raise to end it."""
    own = {column for column in follower.columns if not program.box.integer[column]}
    rows = [row for row in follower.rows if not row.is_open]
    rows += edges(follower.aim, rows, program.box)
    rows = [row for row in rows if row.formula.columns & own]
    bounds = _bounds_as_rows(program, own)
    cost, *bodies = _Lifting(program, own, rows).smoothed(balanced(follower.aim))
    if not own:
        return
    gradients = []
    for formula in cost, *bodies:
        watch()
        gradients.append(_gradient(program, formula, own))
    rows = [row._replace(formula=body) for row, body in zip(rows, bodies, strict=True)]
    gradients += [_gradient(program, row.formula, own) for row in bounds]
    multipliers = _multipliers(program, rows + bounds, gradients[1:])
    sums: dict[int, list[Term]] = defaultdict(list)
    for multiplier, gradient in zip(multipliers, gradients, strict=True):
        for column, slope in gradient.items():
            sums[column].append((1.0, multiplier * slope))
    program.rows += [Row(total(terms), is_equality=True) for terms in sums.values()]


def _bounds_as_rows(program: Program, own: set[int]) -> list[Row]:
    ends = [(-1.0, program.box.lower), (1.0, program.box.upper)]
    return [
        Row((variable(column) - bounds[column]) * sign)
        for column in sorted(own)
        for sign, bounds in ends
        if math.isfinite(bounds[column])
    ]


def _multipliers(program: Program, rows: list[Row], gradients: list[_Gradient]) -> list[Formula]:
    """The cost's, and then each row's."""
    multipliers, shares = [], []
    for row, gradient in zip(rows, gradients, strict=True):
        varies = any(slope.columns for slope in gradient.values())
        if row.is_equality and not varies:
            multipliers.append(program.box.add(-math.inf, math.inf))
            continue
        parts = [
            program.box.add(0.0, 1.0 if varies else math.inf) for _ in range(1 + row.is_equality)
        ]
        program.switches.append(Switch(parts[0], parts[1] if row.is_equality else -row.formula))
        multipliers.append(parts[0] - parts[1] if row.is_equality else parts[0])
        shares += parts if varies else []
    if not shares:
        return [constant(1.0), *multipliers]
    first = program.box.add(0.0, 1.0)
    program.rows.append(Row(total(((1.0, a) for a in [first, *shares]), -1.0), is_equality=True))
    return [first, *multipliers]


class _Lifting:
    """Adds its variables to `own`, and what defines them to `rows`."""

    def __init__(self, program: Program, own: set[int], rows: list[Row]) -> None:
        self._program, self._own, self._rows = program, own, rows

    def smoothed(self, cost: Formula) -> list[Formula]:
        """The cost and then each row, new ones too."""
        formulas = [cost, *(row.formula for row in self._rows)]
        ranges, stated = self._program.box.ranges(formulas), len(self._rows)
        nested = set(
            under(part for node in ranges if self._is_kink(node) for part in node.operands)
        )
        new: dict[Formula, Formula] = {}
        for node in ranges:
            operands = [new[operand] for operand in node.operands]
            new[node] = rebuilt(node, operands)
            if self._is_root(node) and ranges[node.operands[0]][0] <= 0:
                new[node] = self._root(operands[0], node.number, ranges[node][1])
            elif self._is_kink(node) and node in nested:
                lifted = self._variable(*ranges[node])
                self._define(lifted - new[node])
                new[node] = lifted
        return [*map(new.__getitem__, formulas), *(row.formula for row in self._rows[stated:])]

    def _is_kink(self, node: Formula) -> bool:
        return node.operator in KINKS and bool(node.columns & self._own)

    def _is_root(self, node: Formula) -> bool:
        return node.operator == "power" and 0 < node.number < 1 and bool(node.columns & self._own)

    def _root(self, base: Formula, exponent: float, most: float) -> Formula:
        root = self._variable(0.0, most)
        self._define(power(root, 1 / exponent) - base)
        self._rows.append(Row(-root))
        return root

    def _variable(self, least: float, most: float) -> Formula:
        self._own.add(len(self._program.box.lower))
        return self._program.box.add(least, most)

    def _define(self, formula: Formula) -> None:
        self._rows.append(Row(formula, is_equality=True))
        self._program.rows.append(self._rows[-1])


def _gradient(program: Program, formula: Formula, own: set[int]) -> _Gradient:
    """By the chain rule from the top down."""
    rates: dict[Formula, list[Term]] = defaultdict(list, {formula: [(1.0, constant(1.0))]})
    gradient = {}
    for node in reversed(under([formula])):
        if not node.columns & own:
            continue
        rate = total(rates[node])
        if node.operator == "variable":
            gradient[int(node.number)] = rate
            continue
        for operand, slope in zip(node.operands, _slopes(program, node), strict=True):
            if operand.columns & own:
                rates[operand].append((1.0, rate * slope))
    return gradient


def _slopes(program: Program, node: Formula) -> list[Formula]:
    """In each of its operands."""
    inner = node.operands[0]
    match node.operator:
        case "sum":
            return [constant(weight) for weight in node.weights]
        case "product":
            return list(node.operands[::-1])
        case "power":
            return [power(inner, node.number - 1) * node.number]
        case "exp":
            return [node]
        case "log":
            return [power(inner, -1.0)]
        case "sin":
            return [function("cos", inner)]
        case "cos":
            return [-function("sin", inner)]
        case "abs":
            rising, falling = _sides(program, inner)
            return [rising - falling]
    return _sides(program, inner - node.operands[1])


def _sides(program: Program, lead: Formula) -> list[Formula]:
    """The shares of a kink's two sides, of which the first is ahead by `lead`."""
    shares = program.shares(2)
    program.switches += map(Switch, shares, (-lead, lead))
    return shares
