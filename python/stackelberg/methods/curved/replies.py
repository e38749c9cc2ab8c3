"""One follower's problem at the others' decisions: better replies, and the proof of a best one."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from stackelberg.methods.curved import engine
from stackelberg.methods.curved.descent import descend
from stackelberg.methods.curved.formulas import (
    Formula,
    constant,
    substituted,
    total,
    value,
    variable,
)
from stackelberg.methods.curved.game import Game, Player
from stackelberg.methods.curved.poles import has_faint_argument
from stackelberg.methods.curved.program import (
    Point,
    Program,
    Row,
    holds,
    magnitude,
    natural_unit,
    weight_range,
)
from stackelberg.methods.curved.trust import WIDEST_COST, is_balanced, is_ordinary

_REGRET = 1e-6  # what a proof forgives, in the unit of the follower's cost
_FINEST_UNIT = 0.01  # that unit is no less than this share of what the cost's weights suggest
_SPOT, _SPOT_MARGIN, _LEAST_SPOT = 2e-3, 4.0, 1e-5
_FARTHEST = 1e4  # a gain beyond this many times the cost's weights is not followed
_ROUNDING = 1e-11  # what a linear row or an equality is forgiven
_INSIDE = 1e-10  # how far a descent keeps from a curved inequality, which is forgiven nothing


class Verdict(NamedTuple):
    """On a follower at a point."""

    reply: Point | None = None  # the point with a better reply, however slightly
    is_proved: bool = False  # that no reply gains more than a tolerance


def with_others_fixed(formulas: list[Formula], follower: Player, point: Point) -> list[Formula]:
    """The other players' variables are as in the point."""
    others = frozenset().union(*(formula.columns for formula in formulas)) - follower.columns
    return substituted(formulas, {column: constant(point[column]) for column in others})


def own_program(game: Game, follower: Player, point: Point) -> Program:
    """What the follower solves at the point."""
    formulas = [follower.aim, *(row.formula for row in follower.rows)]
    cost, *bodies = with_others_fixed(formulas, follower, point)
    rows = [row._replace(formula=body) for row, body in zip(follower.rows, bodies, strict=True)]
    return Program(game.box, cost - cost.offset, [row for row in rows if row.formula.columns])


def exact_reply(program: Program, start: Point, seconds: float) -> Point | None:
    """The best point near the start that is itself feasible, and not just within a tolerance."""
    curved = [row for row in program.rows if not (row.is_equality or row.formula.is_linear)]
    points = [start, descend(program, start, seconds)]
    if not holds(curved, points[-1], 0.0):
        inner = [Row(row.formula + _INSIDE) if row in curved else row for row in program.rows]
        points.append(descend(replace(program, rows=inner), points[-1], seconds))
    costs = [
        (cost, point)
        for point in points
        if math.isfinite(cost := value(program.cost, point))
        and holds(program.rows, point, _ROUNDING)
        and holds(curved, point, 0.0)
    ]
    return min(costs)[1] if costs else None


def judge(
    game: Game, follower: Player, point: Point, deadline: float, watch: Callable[[], None]
) -> Verdict:
    """By a global solve of each part of its problem. `watch` may raise to end it."""
    unit = _cost_unit(follower, point)
    reply, is_proved = point, weight_range(follower.aim)[1] <= WIDEST_COST * unit
    is_proved &= is_balanced([follower.aim, *(row.formula for row in follower.rows)])
    for part in _parts(own_program(game, follower, point)):
        if time.perf_counter() >= deadline:
            is_proved = False
            break
        finer = min(unit, natural_unit(part.cost))
        part.cost *= 1 / finer
        better, most_gain = _search(part, reply, deadline, watch)
        reply = better or reply
        is_proved &= most_gain * finer <= 2 * _REGRET * unit and is_ordinary(part.formulas, point)
        is_proved &= not has_faint_argument(part.formulas, part.box)
    return Verdict(None if reply is point else reply, is_proved)


def _cost_unit(follower: Player, point: Point) -> float:
    """Large weights on small values do not make a large cost."""
    unit = natural_unit(follower.aim)
    return min(unit, max(1.0, magnitude(follower.aim, point), _FINEST_UNIT * unit))


def _search(
    program: Program, point: Point, deadline: float, watch: Callable[[], None]
) -> tuple[Point | None, float]:
    """A better reply if one is found, and a bound on what any gains.

    Where a curved row only touches the feasible set, SCIP's tolerance on it is worth its root. If
    that is all that SCIP gains, it searches again without the spot, which a descent has covered.
    """
    cost = value(program.cost, point)
    goal = engine.Goal(cost - _FARTHEST * max(1.0, weight_range(program.cost)[1]), cost - _REGRET)
    claim = engine.solve(program, goal, point, deadline, lambda *_: watch())
    if claim.point is None:
        return None, cost - claim.bound
    better = exact_reply(program, claim.point, deadline - time.perf_counter())
    if better is not None and value(program.cost, better) < cost - _REGRET / 2:
        return better, cost - claim.bound
    distance = max(abs(claim.point[column] - point[column]) for column in program.columns)
    if program.switches or not claim.is_complete or distance > _SPOT:
        return None, cost - claim.bound
    rest = Program(program.box.copy(), program.cost, program.rows.copy())
    moves = [variable(column) - point[column] for column in program.columns]
    radius = max(_SPOT_MARGIN * distance, _LEAST_SPOT)
    rest.require_any([move * sign + radius for move in moves for sign in (1.0, -1.0)])
    better, most_gain = _search(rest, point + [0.0] * 2 * len(moves), deadline, watch)
    return better and better[: len(point)], most_gain


def _parts(program: Program) -> Iterator[Program]:
    """Programs that share no variable. Those without a cost are left out."""
    groups: dict[int, set[int]] = {}
    for formula in [term for _, term in program.cost.terms] + [row.formula for row in program.rows]:
        met = [groups.setdefault(column, {column}) for column in formula.columns]
        largest = max(met, key=len)
        for column in set().union(*(group for group in met if group is not largest)):
            largest.add(column)
            groups[column] = largest
    for group in {id(group): group for group in groups.values()}.values():
        if terms := [term for term in program.cost.terms if term[1].columns <= group]:
            rows = [row for row in program.rows if row.formula.columns <= group]
            yield Program(program.box, total(terms), rows)
