"""Which points are equilibria, and which cuts the others yield."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from stackelberg import _core
from stackelberg.methods.curved.cuts import Cut, cuts_from
from stackelberg.methods.curved.formulas import Formula, total, value
from stackelberg.methods.curved.game import Game, Player
from stackelberg.methods.curved.program import Point, holds, magnitude, natural_unit
from stackelberg.methods.curved.replies import exact_reply, judge, own_program, with_others_fixed

# A relaxation leans on every tolerance, so its points are held to less than verification asks.
_EXCESS = 1e-9
_TIE, _LEAST_TIE = 1e-10, 1e-14  # shares of the cost's size at the point, and of its unit


@dataclass
class Plan:
    """An equilibrium, in the problem's units."""

    point: Point
    cost: float
    unproved: set[int]  # the followers whose check was only a search


@dataclass
class Finding:
    """On one point."""

    plan: Plan
    is_refuted: bool
    is_unfinished: bool = False
    cuts: list[Cut] = field(default_factory=list)
    replied: Point | None = None  # the point with every better reply put in, if there is one


class Examiner:
    """`watch` may raise to end an examination."""

    def __init__(self, problem: _core.Problem, game: Game, watch: Callable[[], None]) -> None:
        self._problem, self._game, self._watch = problem, game, watch

    def examine(self, point: Point, seconds: float, *, is_strict: bool) -> Finding:
        """Unless it is strict, it asks what verification asks."""
        deadline, game = time.perf_counter() + seconds, self._game
        point = self._made_feasible(point, seconds) if is_strict else point
        checks = _core.verify(self._problem, game.unscaled(point), time_limit=seconds)
        is_broken = any(check.broken_rows or check.broken_variables for check in checks)
        is_broken |= is_strict and not holds(game.rows, point, _EXCESS)
        is_broken |= not all(math.isfinite(check.cost) for check in checks)
        plan = Plan(game.unscaled(point), checks[0].cost, set())
        finding = Finding(plan, is_refuted=is_broken)
        for number, check in enumerate(checks[1:], start=1):
            self._watch()
            follower = game.players[number]
            regrets = is_strict and check.regret > _tie(follower, follower.cost, point)
            finding.is_refuted |= check.deviates or regrets
            if check.proved and not (check.deviates or regrets):
                continue
            reply, is_proved = self._better_reply(number, check, point, deadline, is_strict)
            if reply is not None:
                self._note_reply(finding, follower, point, reply, seconds)
            elif not is_proved:
                plan.unproved.add(number)
                finding.is_unfinished |= math.isnan(check.regret)
        return finding

    def _made_feasible(self, point: Point, seconds: float) -> Point:
        """A follower whose rows hold only within SCIP's tolerance replies anew, nearby."""
        for follower in self._game.players[1:]:
            program = own_program(self._game, follower, point)
            if not holds(program.rows, point, _EXCESS):
                point = exact_reply(program, point, seconds) or point
        return point

    def _better_reply(
        self, number: int, check: _core.PlayerCheck, point: Point, deadline: float, is_strict: bool
    ) -> tuple[Point | None, bool]:
        """One that is clearly better, or else whether it is proved that there is none."""
        game, follower = self._game, self._game.players[number]
        if is_strict or check.deviates:
            start = point.copy()
            for column, moved in check.reply:
                start[column] = moved / game.units[column]
            seconds = deadline - time.perf_counter()
            near = exact_reply(own_program(game, follower, point), start, seconds)
            if near is not None and self._gains(number, point, near, is_strict):
                return near, False
        reply, is_proved = judge(game, follower, point, deadline, self._watch)
        if reply is not None and self._gains(number, point, reply, is_strict):
            return reply, False
        return None, is_proved

    def _gains(self, number: int, point: Point, reply: Point, is_strict: bool) -> bool:
        game, follower = self._game, self._game.players[number]
        gain = value(follower.aim, point) - value(follower.aim, reply)
        if is_strict and gain > _tie(follower, follower.aim, point):
            return True
        return _core.is_deviation(self._problem, number, game.unscaled(point), game.unscaled(reply))

    def _note_reply(
        self, finding: Finding, follower: Player, point: Point, reply: Point, seconds: float
    ) -> None:
        finding.is_refuted = True
        finding.cuts += cuts_from(self._game, follower, point, reply, seconds)
        finding.replied = replied = finding.replied or point.copy()
        for column in follower.columns:
            replied[column] = reply[column]


def _tie(follower: Player, cost: Formula, point: Point) -> float:
    """A linear term has the doubt of the rows that hold its variable, even at zero."""
    cost = total(term for term in cost.terms if term[1].columns & follower.columns)
    (own,) = with_others_fixed([cost], follower, point)
    slopes = sum(abs(weight) for weight, term in own.terms if term.operator == "variable")
    return _TIE * (magnitude(cost, point) + slopes) + _LEAST_TIE * natural_unit(cost)
