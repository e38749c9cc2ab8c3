"""Where SCIP does not look: it keeps a logarithm's argument and a denominator 1e-9 from zero."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from stackelberg.methods.curved.formulas import Formula, constant, under
from stackelberg.methods.curved.intervals import Box
from stackelberg.methods.curved.program import Program, Row, Switch

_UNSEEN = 1e-9
_EDGE = 1e-6  # what SCIP can tell from that
_SMALLEST = math.ulp(0.0)


def past_poles(program: Program) -> Program:
    """A relaxation in which a logarithm that lowers the cost goes on falling where SCIP stops."""
    relaxed = replace(program, box=program.box.copy(), switches=program.switches.copy())
    for factor, argument in _logarithms(program.cost):
        least = max(program.box.range(argument)[0], _SMALLEST)
        if least < _UNSEEN and program.box.range(factor)[1] > 0:
            fall = relaxed.box.add(0.0, math.log(_UNSEEN) - math.log(least))
            relaxed.switches.append(Switch(fall, argument - _UNSEEN))
            relaxed.cost -= factor * fall
    return relaxed


def _logarithms(cost: Formula) -> Iterator[tuple[Formula, Formula]]:
    """The factor and the argument of each term that is one, or one times other variables."""
    for weight, term in cost.terms:
        if term.operator == "log":
            yield constant(weight), term.operands[0]
        elif term.operator == "product":
            for factor, rest in term.operands, term.operands[::-1]:
                if rest.operator == "log" and not factor.columns & rest.columns:
                    yield factor * weight, rest.operands[0]


def edges(cost: Formula, rows: list[Row], box: Box) -> list[Row]:
    """Rows that are tight where a best reply may lie too near a logarithm's pole for SCIP.

    With them the nearest point that it sees meets the conditions. `y * log(y)` needs one, but a
    barrier such as `-log(y)` keeps the reply away.
    """
    barriers = {term for weight, term in cost.terms if weight < 0}
    ranges = box.ranges([cost, *(row.formula for row in rows)])
    arguments = (a.operands[0] for a in ranges if a.operator == "log" and a not in barriers)
    return [Row(-each + _EDGE) for each in arguments if ranges[each][0] < _UNSEEN]


def has_faint_argument(formulas: Sequence[Formula], box: Box) -> bool:
    """Whether exponentials bring one so near zero, which they do in a wide region."""
    ranges = box.ranges(formulas)
    faint = {node for node, (least, _) in ranges.items() if 0 <= least < _UNSEEN}
    arguments = (node.operands[0] for node in ranges if node.has_pole)
    within = under(faint.intersection(arguments))
    return any(node.operator == "exp" and node in faint for node in within)
