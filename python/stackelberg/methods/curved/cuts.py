"""What a better reply teaches (Mitsos, Lemonidis and Barton 2008).

Let r(x) be any rule that gives the follower a reply to the others' variables x. At an equilibrium

    cost(x, y) <= cost(x, r(x)),  or r(x) breaks a row or leaves a formula's domain.

A broken row counts as its closure, so the rule must stand clear of each row, or keep it by
construction. One rule slides along the rows that are tight, and another steps inside them.
"""

import math
from fractions import Fraction
from typing import TypeAlias

from stackelberg.methods.curved.descent import descend
from stackelberg.methods.curved.formulas import (
    Formula,
    constant,
    function,
    power_of_two,
    rebuilt,
    substituted,
    under,
    value,
    values,
    variable,
)
from stackelberg.methods.curved.game import Game, Player
from stackelberg.methods.curved.intervals import Box
from stackelberg.methods.curved.program import Point, Row, balanced, weight_range
from stackelberg.methods.curved.replies import own_program, with_others_fixed

Cut: TypeAlias = tuple[Formula, ...]  # one of them is at most zero
_Rule: TypeAlias = dict[int, Formula]

_ROUNDING = 1e-10  # what a reply's rows are forgiven
_LAST_DIGIT, _WORTH_OF_EXCESS = 1e-16, 100.0  # and its cost: this many times their excess
_CLEAR_GAIN, _FAINT_GAIN = 1e-4, 1e-10
_TIGHT = 1e-6  # SCIP cannot tell a smaller slack from none
_GAIN_GIVEN_UP = 0.25  # the share that a reply may lose by stepping inside
_POLE_SHARE = 0.01  # a denominator is followed down to this share of its size
_FINEST_STEP = 1000
_LARGEST_NUMBER = 1e10


def cuts_from(
    game: Game, follower: Player, point: Point, reply: Point, seconds: float
) -> list[Cut]:
    """`reply` is the point with the follower at a better reply."""
    known = values((row.formula for row in follower.rows), reply)
    equalities = [row for row in follower.rows if row.is_equality]
    tight = [row for row in follower.rows if not row.is_equality and known[row.formula] > -_TIGHT]
    first = _cut(game.box, follower, point, reply, equalities + [a for a in tight if not a.is_open])
    if first is not None and cuts_off(first, point):
        return [first]
    inner = _inside(game, follower, point, reply, seconds)
    return [
        cut
        for cut in (first, _cut(game.box, follower, point, inner, equalities))
        if cut is not None
    ]


def cuts_off(cut: Cut, point: Point) -> bool:
    """Whether the point breaks it by more than SCIP forgives."""
    known = values(cut, point)
    return all(known[alternative] > _TIGHT for alternative in cut)


def _inside(game: Game, follower: Player, point: Point, reply: Point, seconds: float) -> Point:
    """A nearly as good reply, as far as may be from the rows that others move."""
    moved = [
        row.formula
        for row in follower.rows
        if not row.is_equality and row.formula.columns - follower.columns
    ]
    program = own_program(game, follower, reply)
    program.box = game.box.copy()
    margin = program.box.add(0.0, 1.0)
    fixed = with_others_fixed(moved, follower, reply)
    best, worst = value(program.cost, reply), value(program.cost, point)
    program.rows += [Row(formula + margin) for formula in fixed if formula.columns]
    program.rows.append(Row(balanced(program.cost - (best + _GAIN_GIVEN_UP * (worst - best)))))
    program.cost = -margin
    return descend(program, [*reply, 0.0], seconds)[:-1]


def _cut(box: Box, follower: Player, point: Point, reply: Point, held: list[Row]) -> Cut | None:
    """None if the rule is nowhere known to be feasible, or its numbers are beyond SCIP."""
    rule, kept = _sliding_rule(box, follower, reply, held)
    rows = [row for row in follower.rows if row not in kept]
    for column in (column for column, formula in rule.items() if formula.columns):
        ends = (-1.0, box.lower[column]), (1.0, box.upper[column])
        rows += [Row((variable(column) - a) * sign) for sign, a in ends if math.isfinite(a)]
    aim = balanced(follower.aim)
    (rival, *bodies), escapes = _shielded(
        box, substituted([aim, *(row.formula for row in rows)], rule), reply
    )
    for row, body in zip(rows, bodies, strict=True):
        most = max(map(row.excess, box.range(body)))
        if most < 0 or (most <= _ROUNDING and not row.is_open):
            continue
        if row.is_equality or not body.columns:
            return None
        escapes += _breaking(box, row._replace(formula=body), reply)
    cut = tuple(dict.fromkeys([_amplified(aim - rival, follower, point, reply), *escapes]))
    numbers = (number for node in under(cut) for number in (node.number, *node.weights))
    return cut if all(abs(number) <= _LARGEST_NUMBER for number in numbers) else None


def _amplified(gain: Formula, follower: Player, point: Point, reply: Point) -> Formula:
    """The gain less its rounding, in units in which SCIP sees it at the point."""
    known = values((row.formula for row in follower.rows), reply)
    excess = max([_LAST_DIGIT, *(row.excess(known[row.formula]) for row in follower.rows)])
    gain -= _WORTH_OF_EXCESS * min(excess, _ROUNDING)
    return gain * power_of_two(_CLEAR_GAIN / min(max(value(gain, point), _FAINT_GAIN), _CLEAR_GAIN))


def _sliding_rule(
    box: Box, follower: Player, reply: Point, held: list[Row]
) -> tuple[_Rule, set[Row]]:
    """Each row that can be is solved for a variable, and is then kept. The others stay put."""
    rule: _Rule = {}
    kept = set()
    for row in held:
        (body,) = substituted([row.formula], rule)
        if pivot := _pivot(box, follower, reply, row._replace(formula=body)):
            column, weight = pivot
            solved = {column: variable(column) - body * (1 / weight)}
            rule = dict(zip(rule, substituted(list(rule.values()), solved), strict=True)) | solved
            kept.add(row)
    still = {column: constant(reply[column]) for column in follower.columns if column not in rule}
    return dict(zip(rule, substituted(list(rule.values()), still), strict=True)) | still, kept


def _pivot(box: Box, follower: Player, reply: Point, row: Row) -> tuple[int, float] | None:
    """A continuous variable that is linear in the row, and its weight. Off its bounds is best."""
    terms = row.formula.terms
    curved = {column for _, term in terms if term.operands for column in term.columns}
    choices = []
    for weight, term in terms:
        column = int(term.number)
        if term.operands or column in curved or column not in follower.columns:
            continue
        has_room = box.lower[column] + _TIGHT < reply[column] < box.upper[column] - _TIGHT
        if not box.integer[column] and (has_room or row.is_equality) and abs(weight) > _TIGHT:
            choices.append((has_room, abs(weight), column, weight))
    return max(choices)[2:] if choices else None


def _shielded(
    box: Box, formulas: list[Formula], reply: Point
) -> tuple[list[Formula], list[Formula]]:
    """Formulas that are defined everywhere, and alternatives that hold where they now differ.

    SCIP would take a domain for a constraint, even in an alternative that is not chosen.
    """
    ranges, known = box.ranges(formulas), values(formulas, reply)
    new: dict[Formula, Formula] = {}
    escapes = []
    for node in ranges:
        operands = [new[operand] for operand in node.operands]
        is_signed = node.operator == "power" and not node.number % 1
        if node.has_pole or (node.operator == "power" and not is_signed):
            (inner,) = node.operands
            sign = math.copysign(1.0, known[inner]) if is_signed else 1.0
            least = min(sign * end for end in ranges[inner])
            if least < 0 or (least == 0 and node.has_pole):
                floor = max(_POLE_SHARE * abs(known[inner]), _TIGHT) if node.has_pole else 0.0
                escapes.append(balanced(operands[0] * sign - floor))
                operands = [function("maximum", operands[0] * sign, constant(floor)) * sign]
        new[node] = rebuilt(node, operands)
    return [new[formula] for formula in formulas], escapes


def _breaking(box: Box, row: Row, reply: Point) -> list[Formula]:
    """Alternatives of which one holds where the row is broken. Whole numbers break it by a step."""
    body = row.formula
    if all(box.integer[column] for column in body.columns):
        if not row.is_open and (step := _step(body)):
            first = math.floor((_ROUNDING - body.offset) / step) + 1
            return [(-body + body.offset) * (1 / step) + first]
        if -_TIGHT < value(body, reply) < (0.0 if row.is_open else _ROUNDING):
            moves = [variable(column) - reply[column] for column in sorted(body.columns)]
            return [move * sign + 1.0 for move in moves for sign in (1.0, -1.0)]
    return [balanced(-body)]


def _step(body: Formula) -> float | None:
    """A number of which each weight of a linear formula is a multiple."""
    if not body.is_linear:
        return None
    smallest, parts = weight_range(body)[0], 1
    for weight, _ in body.terms:
        ratio = Fraction(weight / smallest).limit_denominator(_FINEST_STEP)
        parts = math.lcm(parts, ratio.denominator)
        if parts > _FINEST_STEP or not math.isclose(ratio, weight / smallest, rel_tol=1e-13):
            return None
    return smallest / parts
