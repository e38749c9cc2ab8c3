"""The bound on a curved model: everyone's rows, the followers' conditions, and cuts, by SCIP."""

import math
import operator
import time
from collections.abc import Callable
from dataclasses import replace

from stackelberg import _core
from stackelberg.methods.curved import engine
from stackelberg.methods.curved.conditions import add_conditions
from stackelberg.methods.curved.cuts import Cut, cuts_off
from stackelberg.methods.curved.descent import descend
from stackelberg.methods.curved.formulas import power_of_two, under, value
from stackelberg.methods.curved.game import read_game
from stackelberg.methods.curved.outcome import Hindrance, Obstacle
from stackelberg.methods.curved.plans import Examiner, Finding
from stackelberg.methods.curved.poles import has_faint_argument
from stackelberg.methods.curved.program import Point, Program, solves, weight_range
from stackelberg.methods.curved.standing import Standing
from stackelberg.methods.curved.trust import is_balanced, is_ordinary, stays_ordinary

_WIDEST_COST = 1e4  # the leader's largest weight, in the unit of its cost
_REACH, _REACH_WITHOUT_PLAN = 1e3, 1e7  # how far below the plan SCIP looks, in that unit
_ABOVE_PLAN = 1e-4  # and how far above, so that a bound which the plan refutes shows
_FAR = 1e12
_FIRST_CHECK_SECONDS = 2.0
_MOST_TURNS = 3  # of replies to each other


class Proof:
    """Improves a standing. `is_over` is asked often, and may raise."""

    def __init__(
        self,
        problem: _core.Problem,
        standing: Standing,
        deadline: float,
        is_over: Callable[[], bool],
    ) -> None:
        self._standing, self._deadline, self._is_over = standing, deadline, is_over
        self._game = game = read_game(problem, standing.point, self._watch)
        self._examiner = Examiner(problem, game, self._watch)
        self._relaxation = Program(game.box.copy(), game.players[0].cost, game.rows)
        self._stated = game.formulas
        standing.note_largest_term(weight_range(game.players[0].cost)[1])
        self._is_faint = has_faint_argument(self._stated, game.box)  # SCIP then only finds plans
        self._cuts: set[Cut] = set()
        self._is_hasty = True
        curved = (node for node in under(self._stated) if node.operator not in ("sum", "variable"))
        self._curved_columns = frozenset().union(*(node.columns for node in curved))
        ends = enumerate(zip(game.box.lower, game.box.upper, strict=True))
        self._bounded = {column for column, (low, high) in ends if high - low < math.inf}

    def run(self) -> Hindrance | None:
        """Returns what stopped it. Raises `TimeoutError` if that was `is_over` or the deadline."""
        if any(map(operator.gt, self._game.box.lower, self._game.box.upper)):
            self._standing.raise_bound(0, math.inf)
            return None
        self._check_plan(min(_FIRST_CHECK_SECONDS, self._seconds / 3))
        if not is_balanced(self._stated):
            return self._numerical_hindrance()
        for follower in self._game.players[1:]:
            add_conditions(self._relaxation, follower, self._watch)
        if self._is_faint:
            if self._standing.plan is None:
                self._close_gap()
            return Hindrance(Obstacle.FAINT)
        while True:
            if hindrance := self._close_gap():
                return hindrance
            plan = self._standing.plan
            if plan is None or not plan.unproved:
                return None
            self._check_plan(self._seconds)
            if plan is self._standing.plan:
                return Hindrance(Obstacle.REPLY, tuple(plan.unproved))

    @property
    def unbounded_columns(self) -> tuple[int, ...]:
        """Those in a curved term for which SCIP has not found both bounds."""
        return tuple(sorted(self._curved_columns - self._bounded))

    @property
    def _seconds(self) -> float:
        return max(self._deadline - time.perf_counter(), 0.0)

    def _watch(self) -> None:
        if self._is_over() or not self._seconds:
            raise TimeoutError

    def _numerical_hindrance(self) -> Hindrance:
        """A plan that has run away lacks bounds, and not better units."""
        point = self._standing.point
        far = tuple(each for each in self.unbounded_columns if point and abs(point[each]) > _FAR)
        return Hindrance(Obstacle.UNBOUNDED, far) if far else Hindrance(Obstacle.NUMBERS)

    def _check_plan(self, seconds: float) -> None:
        """A better reply that only a global solve finds takes the plan away."""
        if (plan := self._standing.plan) is None or not plan.unproved:
            return
        finding = self._examiner.examine(self._game.scaled(plan.point), seconds, is_strict=False)
        plan.unproved = finding.plan.unproved
        if finding.replied is not None:
            self._standing.drop_plan()
            self._add_cuts(finding)
            self._follow(finding.replied)
        elif finding.is_refuted:
            self._standing.fall_back()
            self._check_plan(seconds)

    def _close_gap(self) -> Hindrance | None:
        while not self._standing.is_closed:
            self._watch()
            program, claim = self._search()
            if claim is None:
                return self._numerical_hindrance()
            if self._standing.is_closed:
                break
            self._watch()
            if claim.point is not None and self._learn_from(program, claim.point):
                continue
            if claim.is_complete or not self._is_hasty:
                is_adrift = claim.bound == -math.inf and (columns := self.unbounded_columns)
                return Hindrance(
                    *(Obstacle.UNBOUNDED, columns) if is_adrift else (Obstacle.NO_CUT,)
                )
            self._is_hasty = False
        return None

    def _search(self) -> tuple[Program, engine.Claim | None]:
        """Raises the bound. There is no claim if it cannot be trusted."""
        standing, game = self._standing, self._game
        cost = self._relaxation.cost
        origin = standing.cost if standing.plan else cost.offset
        scale = standing.scale if standing.plan else weight_range(cost)[1]
        unit = power_of_two(max(scale, weight_range(cost)[1] / _WIDEST_COST))
        program = replace(self._relaxation, cost=(cost - origin) * (1 / unit))
        goal = engine.Goal(-_REACH_WITHOUT_PLAN, math.inf)
        if standing.plan:
            goal = engine.Goal(-_REACH, _ABOVE_PLAN, (standing.target - origin) / unit)
        goal = goal._replace(is_hasty=self._is_hasty)
        base = game.scaled(standing.point) if standing.plan else self._any_point()
        if standing.plan and not is_ordinary(program.formulas[: 1 + len(game.rows)], base):
            return program, None

        def in_costs(bound: float) -> float:
            return -math.inf if self._is_faint else origin + unit * bound

        def observe(nodes: int, bound: float) -> bool:
            standing.show(nodes, in_costs(bound))
            return self._is_over()

        claim = engine.solve(program, goal, base, self._deadline, observe, self._bounded)
        is_refuted = standing.plan is not None and claim.bound >= _ABOVE_PLAN / 2
        is_blind = claim.bound == math.inf and not stays_ordinary(self._stated, game.box)
        if claim.is_failed or is_refuted or is_blind:
            standing.show(0, -math.inf)
            return program, None
        standing.raise_bound(claim.nodes, in_costs(claim.bound))
        return program, claim

    def _any_point(self) -> Point:
        return [self._game.box.nearest(column, 0.0) for column in range(len(self._game.units))]

    def _learn_from(self, program: Program, solution: Point) -> bool:
        """Whether the solution of the relaxation led to a better plan, or can be cut off."""
        size, before, old_cuts = len(self._game.units), self._standing.target, set(self._cuts)
        exact = descend(program, solution, self._seconds)
        if solves(program, exact) and is_ordinary(self._stated, exact):
            self._follow(exact[:size])
        if not any(cuts_off(cut, solution) for cut in self._cuts - old_cuts):
            self._follow(solution[:size])
        is_better = self._standing.cost < before
        return is_better or any(cuts_off(cut, solution) for cut in self._cuts - old_cuts)

    def _follow(self, point: Point) -> None:
        """Examines the point, and then the followers' replies to it while those may be a plan."""
        for turn in range(_MOST_TURNS):
            seconds = min(_FIRST_CHECK_SECONDS, self._seconds / 2)
            finding = self._examiner.examine(point, seconds, is_strict=True)
            if not turn:
                self._add_cuts(finding)
            if not (finding.is_refuted or finding.is_unfinished):
                self._standing.offer(finding.plan)
            if finding.replied is None or not self._may_improve(point := finding.replied):
                return

    def _may_improve(self, point: Point) -> bool:
        is_better = value(self._relaxation.cost, point) < self._standing.cost
        return is_better and is_ordinary(self._stated, point)

    def _add_cuts(self, finding: Finding) -> None:
        for cut in finding.cuts:
            if cut not in self._cuts:
                self._cuts.add(cut)
                self._relaxation.require_any(cut)
                self._standing.cut_count += 1
