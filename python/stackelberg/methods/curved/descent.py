"""A local descent by the core's SQP, which makes a point of SCIP's exact."""

import math
from collections.abc import Sequence

from stackelberg import _core
from stackelberg.methods.curved.formulas import Formula, total, under, values
from stackelberg.methods.curved.program import Point, Program, Row

_CODES = {name: operation.value for name, operation in _core.Operation.__members__.items()}
_ON = 1e-7  # a switch below this is off
_MOST_VARIABLES = 400  # the descent is dense
_Rows = tuple[list[int], list[int], list[float]]


def descend(program: Program, start: Point, seconds: float) -> Point:
    """Integer variables and switches stay as they are. The end may not be feasible."""
    point, rows, off = _settled(program, start)
    box = program.box
    free = [column for column in program.columns if not (box.integer[column] or column in off)]
    if not 0 < len(free) <= _MOST_VARIABLES or seconds <= 0:
        return point
    problem = _problem(program, [row for row in rows if row.formula.columns & set(free)], free)
    found, _ = _core.descend(problem, point, time_limit=seconds)
    for column, value in zip(free, found.tolist(), strict=True):
        point[column] = box.nearest(column, value) if math.isfinite(value) else point[column]
    return point


def _settled(program: Program, start: Point) -> tuple[Point, list[Row], set[int]]:
    """The point, the rows that hold around it, and the columns of the switches that are off."""
    point, off = start.copy(), set()
    rows = {row.formula: row for row in program.rows}
    known = values((formula for switch in program.switches for formula in switch), start)
    for switch, formula in program.switches:
        if known[switch] <= max(_ON, known[formula]):
            off.add(column := int(switch.number))
            point[column] = 0.0
        elif (opposite := -formula) in rows:
            rows[opposite] = Row(opposite, is_equality=True)
        else:
            rows.setdefault(formula, Row(formula))
    return point, [row for row in rows.values() if not row.is_open], off


def _problem(program: Program, rows: list[Row], free: list[int]) -> _core.Problem:
    tape = _Tape()
    linear, steps = tape.split([row.formula for row in rows])
    linear_cost, cost_step = tape.split([program.cost])
    limits = [-row.formula.offset for row in rows]
    return _core.Problem(
        lower=program.box.lower,
        upper=program.box.upper,
        integer=[],
        rows=linear,
        row_lower=[
            b if row.is_equality else -math.inf for row, b in zip(rows, limits, strict=True)
        ],
        row_upper=limits,
        row_players=[0] * len(rows),
        row_nodes=steps,
        parents=[-1],
        variables=[free],
        costs=linear_cost,
        cost_constants=[program.cost.offset],
        cost_nodes=cost_step,
        tape=tape.arrays,
    )


class _Tape:
    def __init__(self) -> None:
        self.arrays: tuple[list[int], list[int], list[int], list[float]] = [], [], [], []
        self._steps: dict[Formula, int] = {}

    def split(self, formulas: Sequence[Formula]) -> tuple[_Rows, list[int]]:
        """The linear terms as compressed rows, and a step or -1 for the other terms of each."""
        starts, columns, weights, steps = [0], [], [], []
        for formula in formulas:
            curved = []
            for weight, term in formula.terms:
                if term.operator == "variable":
                    columns.append(int(term.number))
                    weights.append(weight)
                else:
                    curved.append((weight, term))
            starts.append(len(columns))
            steps.append(self._record(total(curved)) if curved else -1)
        return (starts, columns, weights), steps

    def _record(self, formula: Formula) -> int:
        for node in under([formula]):
            if node not in self._steps:
                self._steps[node] = self._operation(node, [self._steps[a] for a in node.operands])
        return self._steps[formula]

    def _operation(self, node: Formula, operands: list[int]) -> int:
        match node.operator:
            case "variable":
                return self._step("variable", int(node.number))
            case "power":
                return self._step("power", operands[0], self._constant(node.number))
            case "product":
                return self._step("multiply", *operands)
            case "sum":
                step = self._constant(node.number)
                for weight, operand in zip(node.weights, operands, strict=True):
                    term = self._step("multiply", self._constant(weight), operand)
                    step = self._step("add", step, term)
                return step
        return self._step(node.operator, *operands)

    def _constant(self, number: float) -> int:
        return self._step("constant", number=number)

    def _step(self, name: str, left: int = -1, right: int = -1, *, number: float = 0.0) -> int:
        operations, lefts, rights, numbers = self.arrays
        operations.append(_CODES[name])
        lefts.append(left)
        rights.append(right)
        numbers.append(number)
        return len(operations) - 1
