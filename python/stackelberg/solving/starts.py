"""`start`: a search that begins from the reply to a decision, and never ends with less."""

import warnings
from dataclasses import dataclass, replace

from stackelberg import _core
from stackelberg._wording import finite
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods import messages
from stackelberg.methods.choice import choose_method
from stackelberg.methods.curved.checks import with_global_checks
from stackelberg.methods.curved.method import Curved
from stackelberg.methods.interface import Method
from stackelberg.methods.search import Search, search
from stackelberg.methods.settings import DEFAULT_GAP, Settings
from stackelberg.results.checks import Verification
from stackelberg.results.result import Result
from stackelberg.results.status import Status
from stackelberg.solving.decisions import read_decision, with_decision

_LEAST_SECONDS = 1.0  # for the reply, however short the time limit
_ROUNDING = 1e-9  # two objectives this near, relatively, are the same


@dataclass(frozen=True)
class StartedSearch(Search):
    """A search, with the one for the verified reply that it began from."""

    origin: Search

    def conclude(self) -> Result:
        """Falls back on the reply if the search's point is worse, or fails its check."""
        result = super().conclude()
        if result.status == Status.UNBOUNDED or not self._reply_beats(result.objective, _ROUNDING):
            return result
        if not (verification := self._check_of_reply()):
            return result
        reply = self.origin.result(Status.FEASIBLE, "", verification)
        bound = None if self._reply_beats(result.bound, DEFAULT_GAP) else result.bound
        is_proved = result.status == Status.OPTIMAL and bound is not None
        if isinstance(self.method, Curved):
            is_proved &= all(check.proved for check in verification.players.values())
        ending = messages.STOPS[self.outcome.stop] if self.outcome.stop != _core.Stop.none else ""
        message = (
            f"{ending or 'The search found nothing better'}. This is the verified reply to the "
            "start, but it is not proved best."
        )
        return replace(
            result,
            status=Status.OPTIMAL if is_proved else Status.FEASIBLE,
            message=result.message if is_proved else message,
            bound=bound,
            gap=result.gap if is_proved else self._gap_to(bound),
            fuzzy=reply.fuzzy,
            _duals=reply._duals,
            _plan=reply._plan,
        )

    def _check_of_reply(self) -> Verification:
        """A curved proof may have left the reply because a global solve refutes it."""
        origin, verification = self.origin, self.origin.verification
        assert verification is not None
        if not isinstance(self.method, Curved):
            return verification
        seconds = min(self._seconds_left(), max(_LEAST_SECONDS, self.settings.elapsed))
        return with_global_checks(origin.lowered, origin.outcome.point, verification, seconds)

    @property
    def _reply_objective(self) -> float:
        assert self.origin.verification is not None
        return self.origin.verification[self.lowered.players[0].name].objective

    def _reply_beats(self, other: float | None, margin: float) -> bool:
        if other is None:
            return True
        gain = self.lowered.players[0].sign * (other - self._reply_objective)
        return gain > margin * abs(other)

    def _gap_to(self, bound: float | None) -> float | None:
        if bound is None:
            return None
        return finite(gap_between(self.lowered, self._reply_objective, bound))


def gap_between(lowered: Lowered, objective: float, bound: float) -> float:
    """As the core measures it."""
    starts, _, coefficients = lowered.arrays["costs"]
    floor = min(1.0, float(abs(coefficients[: starts[1]]).max(initial=0.0)) or 1.0)
    return abs(objective - bound) / max(abs(objective), floor)


def reply_to_start(lowered: Lowered, settings: Settings) -> Search:
    """The search for the followers' reply to the caller's decision."""
    problem = with_decision(lowered, read_decision(lowered, settings.decision))
    seconds = max(settings.time_limit, settings.elapsed + _LEAST_SECONDS)
    quiet = settings._replace(time_limit=seconds, gap=DEFAULT_GAP, progress=False, seeding=None)
    method = choose_method("auto", lowered, quiet, proof_seconds=0.0)
    return search(lowered, problem, method, quiet).unless_interrupted()


def search_from(reply: Search, lowered: Lowered, method: Method, settings: Settings) -> Search:
    """A start that leads to no equilibrium is left out, with a warning."""
    if not reply.verification:
        warnings.warn(f"The start is not used: {_fault(reply)}.", RuntimeWarning, stacklevel=4)
        return search(lowered, lowered.problem, method, settings)
    settings = settings._replace(start=lowered.completed(reply.outcome.point))
    found = search(lowered, lowered.problem, method, settings)
    return StartedSearch(lowered, found.problem, method, settings, found.outcome, reply)


def _fault(reply: Search) -> str:
    if reply.outcome.stop == _core.Stop.time:
        return "the time limit was reached before a reply to it was found"
    return (
        "it breaks a bound or a constraint, or no reply to it was found that meets them all. "
        "respond() tells which"
    )
