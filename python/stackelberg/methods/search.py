"""One run of a method, and the result that its outcome justifies."""

from dataclasses import dataclass, replace
from functools import cached_property

from stackelberg import _core
from stackelberg._wording import finite
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods import messages
from stackelberg.methods.big_m import doubt_vast_big_m, without_vast_big_m
from stackelberg.methods.interface import Method
from stackelberg.methods.progress import progress_line
from stackelberg.methods.settings import Settings
from stackelberg.results.checks import Verification, is_refuted
from stackelberg.results.dual_values import DualValues
from stackelberg.results.fuzzy_outcomes import fuzzy_outcomes
from stackelberg.results.result import Result, Solution, step_of
from stackelberg.results.status import Status

# Seconds that verification or diagnosis may take past the time limit, and after Ctrl-C.
_GRACE = 0.7
_GRACE_AFTER_INTERRUPT = 0.35
# A plan's check may also run past the limit for this many times as long as the call has taken. A
# linear search has itself solved the same problems, so only a freak would come near its share.
_LINEAR_PATIENCE = 10.0
_NONLINEAR_PATIENCE = 1.0
# The cause of infeasibility is a courtesy, which may take this long or as long as its proof did.
_DIAGNOSIS_SECONDS = 5.0


@dataclass(frozen=True)
class Search:
    """A method's unverified outcome on `problem`: the lowered model, or a restriction of it."""

    lowered: Lowered
    problem: _core.Problem
    method: Method
    settings: Settings
    outcome: _core.Outcome

    def unless_interrupted(self) -> "Search":
        """Hands Ctrl-C on to the caller's program."""
        if self.outcome.stop == _core.Stop.interrupt:
            raise KeyboardInterrupt
        return self

    @cached_property
    def verification(self) -> Verification | None:
        """The check of the outcome's point on the whole model, if it has a point."""
        if self.outcome.status in (_core.Status.infeasible, _core.Status.no_solution_found):
            return None
        return self.method._verify(self.lowered, self.outcome, self._seconds_to_check())

    def conclude(self) -> Result:
        """Claims no more than verification confirms."""
        return doubt_vast_big_m(self._verified(), self.lowered, self.problem)

    def _verified(self) -> Result:
        outcome, verification = self.outcome, self.verification
        if outcome.status == _core.Status.infeasible:
            return self.result(Status.INFEASIBLE, self.method._cause(self.problem) or self._cause())
        if verification is None:
            message = self._message(messages.nothing_found(outcome.stop))
            return self.result(Status.NO_SOLUTION_FOUND, message, bounded=True)
        if not verification:
            earlier = outcome.fall_back() if isinstance(outcome, _core.SwarmOutcome) else None
            if earlier and is_refuted(verification):
                return replace(self, outcome=earlier)._verified()
            message = messages.rejected(outcome.stop, verification)
            trusted = not is_refuted(verification)
            return self.result(Status.NO_SOLUTION_FOUND, message, bounded=trusted)
        if outcome.status == _core.Status.unbounded:
            return self.result(Status.UNBOUNDED, messages.unbounded(self.lowered, outcome.ray))
        message = self._message(messages.found(outcome))
        return self.result(Status(outcome.status.name), message, verification, bounded=True)

    def result(
        self,
        status: Status,
        message: str,
        verification: Verification | None = None,
        *,
        bounded: bool = False,
    ) -> Result:
        """Has the outcome's point if its verification is given, and its bound if `bounded`."""
        outcome, sign = self.outcome, self.lowered.players[0].sign
        plan = (
            None if verification is None else Solution.of(self.lowered, outcome.point, verification)
        )
        fuzziness = self.lowered.fuzziness
        return Result(
            status=status,
            message=message,
            method=self.method._name(outcome),
            bound=finite(sign * outcome.bound) if bounded else None,
            gap=finite(outcome.gap) if bounded and plan else None,
            history=tuple([step_of(sign, *row) for row in outcome.history.tolist()]),
            seconds=self.settings.elapsed,
            trace=self.method._trace(self.lowered, outcome),
            fuzzy=fuzzy_outcomes(fuzziness, outcome.point, verification) if fuzziness else None,
            engine=self.method._engine(outcome),
            _reformulation=self.method._reformulation(self.problem, outcome),
            _duals=DualValues(self.lowered, outcome.point) if plan else None,
            _plan=plan,
            _kernels=_core.kernel_name(),
        )

    def _message(self, usual: str) -> str:
        message = self.method._message(self.outcome) or usual
        obstacle = self.method._obstacle(self.lowered, self.outcome)
        return f"{message} {obstacle}" if obstacle else message

    def _cause(self) -> str:
        seconds = min(self._seconds_left(), max(_DIAGNOSIS_SECONDS, self.settings.elapsed))
        diagnosis = _core.diagnose(self.problem, time_limit=seconds)
        advice = messages.way_out(diagnosis) if self.problem is self.lowered.problem else ""
        return messages.infeasible(self.lowered, diagnosis) + advice

    def _seconds_to_check(self) -> float:
        """A late answer is better than a plan that is lost for want of its check."""
        if self.outcome.stop == _core.Stop.interrupt:
            return self._seconds_left()
        patience = _LINEAR_PATIENCE if self.lowered.has_linear_replies else _NONLINEAR_PATIENCE
        return self._seconds_left() + patience * self.settings.elapsed

    def _seconds_left(self) -> float:
        if self.outcome.stop == _core.Stop.interrupt:
            return _GRACE_AFTER_INTERRUPT
        return self.settings.remaining + _GRACE


def search(lowered: Lowered, problem: _core.Problem, method: Method, settings: Settings) -> Search:
    """Runs the method, with a progress line if one is wanted."""
    sign = lowered.players[0].sign
    with progress_line(settings.progress, method._unit, method._most_work(problem)) as show:

        def observe(work: int, cost: float, bound: float) -> None:
            if settings.halt and settings.halt.is_set():
                raise KeyboardInterrupt
            if show:
                show(step_of(sign, settings.elapsed, work, cost, bound))

        restated = without_vast_big_m(problem)
        outcome = method._run(restated, settings, observe if show or settings.halt else None)
    return Search(lowered, problem, method, settings, outcome)
