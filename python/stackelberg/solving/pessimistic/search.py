"""The best safe plan: bounds from tied adversaries, and plans from spiteful ones.

A stake gets its adversaries once a tie has harmed it. Every plan counts only by the worst reply to
it on the model as written.
"""

import math
import warnings
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg.errors import OptionError
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.translation import lower
from stackelberg.methods import messages
from stackelberg.methods.choice import check_method
from stackelberg.methods.exact import PATIENCE, Exact
from stackelberg.methods.interface import Method
from stackelberg.methods.search import Search, search
from stackelberg.methods.settings import DEFAULT_GAP, Settings
from stackelberg.results.result import Result
from stackelberg.results.status import Status
from stackelberg.solving.decisions import read_decision
from stackelberg.solving.pessimistic.adversaries import Spite, can_be_tied, guarded_model, is_exact
from stackelberg.solving.pessimistic.game import Game
from stackelberg.solving.pessimistic.stakes import COST, Stake, check_ties, row_stakes
from stackelberg.solving.pessimistic.worst import worst_replies
from stackelberg.solving.starts import gap_between

_MARGINS = (1e-5, 1e-4, 1e-3)  # A wider one is tried if tolerances swallow the last,
_NARROW_MARGINS = (1e-7, 1e-9)  # and these if the plan gives up more than
_DEAR = 1e-4  # this share, as it does beside a large fixed cost.
_NEAR = 1e-2  # A plan with a smaller gap may be approaching the bound.
_ROUNDING = 1e-7
_DECIMALS = 12  # Rounding beyond these in a decision can leave a follower no reply.
_LEAST_SECONDS = 1.0  # for the worst replies to a plan, however little time is left

_SAFE = "This plan is safe: the values are those of the followers' worst reply for the leader"
_NO_SAFE_PLAN = (
    "No decision is safe: at each, a best reply of the followers breaks a constraint of the "
    "leader, or harms its objective without limit. With optimistic ties there is an equilibrium."
)


@dataclass(frozen=True)
class SafeSearch(Search):
    """Its outcome's point is a worst reply."""

    message: str
    engine: str | None

    def conclude(self) -> Result:
        """In its own words, unless the point fails its check."""
        if self.outcome.status in (_core.Status.infeasible, _core.Status.unbounded):
            result = self.result(Status(self.outcome.status.name), self.message)
        else:
            result = super().conclude()
        message = self.message if result.status == self.outcome.status.name else result.message
        return replace(result, message=message, engine=self.engine, _reformulation=None)


def search_safely(lowered: Lowered, wanted: object, settings: Settings) -> Search | None:
    """None if no follower can have a tie, so that the optimistic search serves."""
    method = check_method(wanted)
    if not isinstance(method, Exact | None):
        raise OptionError(f'Pessimistic ties need the method "exact", not "{method.name}".')
    check_ties(lowered)
    if len(lowered.players) == 1:
        return None
    game = Game(lowered)
    if not game.may_tie:
        return None
    if not (method or lowered.is_linear or settings.time_limit < math.inf):
        settings = settings._replace(time_limit=PATIENCE)
    return _Rounds(lowered, game, method or Exact(), settings).run()


class _Rounds:
    """Costs are the leader's, and minimised."""

    def __init__(self, lowered: Lowered, game: Game, method: Method, settings: Settings) -> None:
        self._lowered, self._game, self._method, self._settings = lowered, game, method, settings
        self._point, self._cost, self._bound = np.empty(0), math.inf, -math.inf
        self._harmed: set[Stake] = set()
        self._stop, self._work = _core.Stop.none, 0
        self._history: list[list[float]] = []
        self._engine: str | None = None
        self._spite: Spite | None = None  # that gave the best plan
        self._is_unattained = False

    def run(self) -> Search:
        """After Ctrl-C, the best safe plan so far."""
        with suppress(KeyboardInterrupt):
            if self._settings.decision is not None:
                self._begin_from(read_decision(self._lowered, self._settings.decision))
            found = self._solve(self._lowered, share=0.5)
            if found.outcome.status == _core.Status.infeasible:
                return found
            return self._tighten(found) or self._conclusion()
        self._stop = _core.Stop.interrupt
        return self._conclusion()

    def _begin_from(self, decision: NDArray[np.float64]) -> None:
        self._consider(decision, math.inf)
        if not len(self._point):
            message = (
                'The start is not used: it is not safe. respond(ties="pessimistic") tells why.'
            )
            warnings.warn(message, RuntimeWarning, stacklevel=6)

    def _tighten(self, found: Search) -> Search | None:
        """Adds adversaries while they matter. Returns a search only if there is no optimum."""
        game, tied, spited = self._game, None, None
        while True:
            result, point, self._stop = found.conclude(), found.outcome.point, found.outcome.stop
            if result.status == Status.INFEASIBLE:
                return (
                    None
                    if len(self._point)
                    else self._ending(_core.Status.infeasible, _NO_SAFE_PLAN)
                )
            self._take_bound(found, result)
            self._harmed |= self._consider(point, found.outcome.cost)
            if result.status == Status.UNBOUNDED or self._stop == _core.Stop.time:
                self._harmed |= {COST, *row_stakes(self._lowered)}
            exact = is_exact(game, self._harmed)
            if not (self._is_proved or exact or spited == self._harmed):
                self._approach(point if len(point) else np.ones(len(game.owners)))
                spited = set(self._harmed)
            wanted = self._tied_stakes()
            if self._is_proved or self._nears_bound() or wanted == tied or not (wanted or exact):
                break
            tied = wanted
            found = self._solve(lower(guarded_model(game, tied)), share=1.0 if exact else 0.7)
        if result.status == Status.UNBOUNDED and exact:
            name = self._lowered.players[0].name
            message = f'The objective of "{name}" improves without limit, however ties are broken.'
            return self._ending(_core.Status.unbounded, message)
        return None

    def _tied_stakes(self) -> set[Stake]:
        return {stake for stake in self._harmed if can_be_tied(self._game, stake)}

    def _approach(self, point: NDArray[np.float64]) -> None:
        """Adds spiteful adversaries until the plan is as good as they promise."""
        margins = list(_MARGINS)
        while margins and self._settings.remaining:
            spite = Spite(margins[0], point)
            outcome = self._solve_spited(spite)
            harmed = self._consider(outcome.point, outcome.cost, spite)
            if not harmed or self._is_proved:
                break
            if harmed <= self._harmed:
                del margins[0]
            self._harmed |= harmed
        for margin in _NARROW_MARGINS:
            if self._gap <= _DEAR or not self._settings.remaining:
                return
            spite = Spite(margin, point)
            outcome = self._solve_spited(spite)
            if not outcome.cost < self._cost or self._apart(outcome.cost, self._cost) <= _DEAR:
                return
            self._consider(outcome.point, outcome.cost, spite)

    def _nears_bound(self) -> bool:
        """Whether only the margin parts the plan from the bound, so a wider one costs more."""
        spite = self._spite
        if spite and self._gap <= _NEAR:
            wider = self._solve_spited(spite._replace(margin=3 * spite.margin))
            limit = self._cost - (wider.cost - self._cost) / 2
            self._is_unattained = (
                wider.status == _core.Status.optimal
                and limit < self._cost
                and self._apart(limit, self._bound) <= DEFAULT_GAP + self._gap / 2
            )
        return self._is_unattained

    def _solve_spited(self, spite: Spite) -> _core.Outcome:
        model = guarded_model(self._game, self._harmed, spite)
        return self._solve(lower(model), share=0.7 if self._tied_stakes() else 1.0).outcome

    def _solve(self, lowered: Lowered, share: float) -> Search:
        """With this share of the time that is left."""
        settings = self._settings
        limit = settings.elapsed + share * settings.remaining
        settings = settings._replace(time_limit=limit, decision=None)
        found = search(lowered, lowered.problem, self._method._for(lowered), settings)
        self._work += found.outcome.work
        if found.outcome.stop != _core.Stop.none:
            self._stop = found.outcome.stop
        return found.unless_interrupted()

    def _take_bound(self, found: Search, result: Result) -> None:
        if result.bound is not None and found.outcome.bound > self._bound:
            self._bound, self._engine = found.outcome.bound, result.engine

    def _consider(
        self, point: NDArray[np.float64], promised: float, spite: Spite | None = None
    ) -> set[Stake]:
        """Keeps the decision if it is safe and the best so far. Returns what a tie harms there."""
        if not len(point):
            return set()
        lowered, settings = self._lowered, self._settings
        seconds = max(settings.time_limit, settings.elapsed + _LEAST_SECONDS)
        settings, decision = settings._replace(time_limit=seconds), point[: len(self._game.owners)]
        worst, *rows = worst_replies(lowered, self._game, decision, settings)
        if worst.found.outcome.status == _core.Status.infeasible:
            worst, *rows = worst_replies(lowered, self._game, decision.round(_DECIMALS), settings)
        harmed = {each.stake for each in rows if each.breaks_a_row}
        cost = math.inf if worst.is_endless else -worst.found.outcome.cost
        is_known = all(each.is_proved for each in (worst, *rows))
        if is_known and not harmed and cost < self._cost and worst.found.verification:
            self._point, self._cost, self._spite = worst.found.outcome.point, cost, spite
        self._history.append([settings.elapsed, self._work, self._cost, self._bound])
        is_worse = cost > promised and self._apart(cost, promised) > _ROUNDING
        return harmed | {COST} if worst.is_endless or is_worse else harmed

    def _apart(self, cost: float, other: float) -> float:
        return gap_between(self._lowered, cost, other)

    @property
    def _gap(self) -> float:
        if math.isinf(self._cost) or math.isinf(self._bound):
            return math.inf
        return self._apart(self._cost, min(self._bound, self._cost))

    @property
    def _is_proved(self) -> bool:
        return self._gap <= self._settings.gap + _ROUNDING / 100

    def _conclusion(self) -> Search:
        if not len(self._point):
            message = f"{messages.STOPS[self._stop]} before a safe plan was found."
            if self._stop == _core.Stop.none:
                message = "No safe plan was found, but it is not proved that there is none."
            return self._ending(_core.Status.no_solution_found, message)
        if self._cost < self._bound and self._apart(self._cost, self._bound) > DEFAULT_GAP:
            self._bound = -math.inf  # A verified plan refutes it.
        status = _core.Status.optimal if self._is_proved else _core.Status.feasible
        return self._ending(status, self._verdict())

    def _verdict(self) -> str:
        if self._is_unattained:
            return (
                f"{_SAFE}. The best value is not attained: at the bound a follower is indifferent, "
                f"and this plan gives up {100 * self._gap:.2g}% to make its choice strict."
            )
        if self._is_proved:
            within = f" by more than {100 * self._gap:.3g}%" * (self._gap > DEFAULT_GAP)
            return f"{_SAFE}, and it is proved that no safe plan is better{within}."
        if self._stop != _core.Stop.none:
            return f"{messages.STOPS[self._stop]}. {_SAFE}, but it is not proved best."
        if self._bound == -math.inf:
            return f"{_SAFE}. No limit on the objective was found: a price may lack a bound."
        return f"{_SAFE}. It is not proved best: the bound lets some ties favour the leader."

    def _ending(self, status: _core.Status, message: str) -> Search:
        outcome = _core.Outcome(
            status=status,
            stop=self._stop,
            point=self._point,
            cost=self._cost,
            bound=min(self._bound, self._cost),
            gap=self._gap,
            work=self._work,
            history=self._history,
        )
        lowered, settings = self._lowered, self._settings
        return SafeSearch(
            lowered, lowered.problem, self._method, settings, outcome, message, self._engine
        )
