"""The best plan and the best bound so far, with their history."""

import math

from stackelberg import _core
from stackelberg.methods.curved.outcome import CurvedOutcome, Hindrance
from stackelberg.methods.curved.plans import Plan
from stackelberg.methods.curved.program import Point
from stackelberg.methods.interface import Observer
from stackelberg.methods.settings import Settings

_LEAST_GAP = 1e-12
_GAP_SHARE = 0.99  # keeps clear of rounding


class Standing:
    """Begins with what the swarm found. The gap is measured as the core measures it."""

    def __init__(
        self,
        problem: _core.Problem,
        first: _core.SwarmOutcome | None,
        settings: Settings,
        observer: Observer | None,
    ) -> None:
        players = problem.players
        self._coefficient = max(map(abs, players[0][2][0].values()), default=0.0)
        self._followers = frozenset(range(1, len(players)))
        self._settings, self._observer = settings, observer
        self.plan: Plan | None = None
        self.bound = self.rising_bound = -math.inf  # the second counts a search that still runs
        self.cut_count = 0
        self._had_swarm = first is not None
        self._work = first.work if first else 0
        self._history: list[list[float]] = first.history.tolist() if first else []
        self._take(first)

    def _take(self, found: _core.SwarmOutcome | None) -> None:
        self._found = found
        if found and len(found.point):
            self.plan = Plan(found.point.tolist(), found.cost, set(self._followers))

    @property
    def point(self) -> Point:
        """Empty without a plan."""
        return self.plan.point if self.plan else []

    @property
    def cost(self) -> float:
        """Infinite without a plan."""
        return self.plan.cost if self.plan else math.inf

    @property
    def scale(self) -> float:
        """What the gap is a share of."""
        return max(abs(self.cost), min(1.0, self._coefficient or 1.0))

    @property
    def target(self) -> float:
        """A bound that closes the gap."""
        gap = min(max(self._settings.gap, _LEAST_GAP), 1.0)
        return self.cost - _GAP_SHARE * gap * self.scale if self.plan else math.inf

    @property
    def is_closed(self) -> bool:
        """Without a plan, that proves that there is none."""
        return self.bound == math.inf or self.gap_to(self.bound) <= self._settings.gap

    def note_largest_term(self, weight: float) -> None:
        """Its weight tells the units of a cost that has no linear term."""
        self._coefficient = self._coefficient or weight

    def gap_to(self, bound: float) -> float:
        """From the plan."""
        return max(self.cost - bound, 0.0) / self.scale if self.plan else math.inf

    def offer(self, plan: Plan) -> None:
        """A gain that is only rounding leaves the plan as it is."""
        if self.plan is None or plan.cost < (self.cost + self.target) / 2:
            self.plan, self._found = plan, None
            if self.bound > plan.cost + max(self._settings.gap, 1e-5) * self.scale:
                self.bound = -math.inf
            self._record()

    def drop_plan(self) -> None:
        """It was no equilibrium, and nor may those before it have been."""
        self.plan = None
        self._history = [[*step[:2], math.inf, step[3]] for step in self._history]

    def fall_back(self) -> None:
        """The plan failed by a tolerance, so an earlier one of the swarm may take its place."""
        self.drop_plan()
        self._take(self._found.fall_back() if self._found else None)

    def raise_bound(self, nodes: int, bound: float) -> None:
        """At the end of a search."""
        self._work += nodes
        self.bound = self.rising_bound = max(self.bound, bound)
        self._record()

    def show(self, nodes: int, bound: float) -> None:
        """During a search."""
        self.rising_bound = max(self.bound, bound)
        if self._observer:
            self._observer(self._work + nodes, self.cost, min(self.rising_bound, self.cost))

    def _record(self) -> None:
        step = [self._settings.elapsed, self._work, self.cost, min(self.bound, self.cost)]
        if not self._history or step[2:] != self._history[-1][2:]:
            self._history.append(step)

    def outcome(self, stop: _core.Stop, hindrance: Hindrance | None) -> CurvedOutcome:
        """It is optimal only if every follower's check is a proof too."""
        if self.plan is None:
            status = _core.Status.infeasible if self.is_closed else _core.Status.no_solution_found
        else:
            is_proved = self.is_closed and not self.plan.unproved
            status = _core.Status.optimal if is_proved else _core.Status.feasible
        outcome = CurvedOutcome(
            status=status,
            stop=stop,
            point=self.point,
            cost=self.cost,
            bound=min(self.bound, self.cost),
            gap=self.gap_to(self.bound),
            work=self._work,
            history=self._history,
        )
        is_open = status in (_core.Status.feasible, _core.Status.no_solution_found)
        outcome.hindrance = hindrance if is_open else None
        outcome.proved_replies = self._followers - self.plan.unproved if self.plan else frozenset()
        outcome.cut_count, outcome.had_swarm = self.cut_count, self._had_swarm
        return outcome
