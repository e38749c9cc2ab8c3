"""What every method offers: a set of options that knows how to call the core."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar, TypeAlias

from stackelberg import _core
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.settings import Settings
from stackelberg.results.checks import Verification, check_point
from stackelberg.results.trace import Trace

Observer: TypeAlias = Callable[[int, float, float], object]


class Method(ABC):
    """A way to solve a model."""

    name: ClassVar[str]
    """What `solve` calls this method, and `Result.method` reports."""
    _unit: ClassVar[str]  # what it counts its work in

    @abstractmethod
    def _check(self, lowered: Lowered) -> None:
        """Raises `UnsupportedError` unless the method applies."""

    @abstractmethod
    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        """Searches until the time limit at most."""

    def _for(self, lowered: Lowered) -> "Method":
        """What does its job on this model."""
        return self

    def _verify(self, lowered: Lowered, outcome: _core.Outcome, seconds: float) -> Verification:
        """The check of an outcome's point."""
        return check_point(lowered, outcome.point, seconds)

    def _name(self, outcome: _core.Outcome) -> str:
        """The method that a result is credited to."""
        return self.name

    def _most_work(self, problem: _core.Problem) -> int | None:
        """The work after which it ends, if that is known beforehand."""
        return None

    def _message(self, outcome: _core.Outcome) -> str | None:
        """Its own words for an outcome, where it has more to say than the status."""
        return None

    def _obstacle(self, lowered: Lowered, outcome: _core.Outcome) -> str | None:
        """Sentences on what stood in the way of a proof."""
        return None

    def _cause(self, problem: _core.Problem) -> str | None:
        """Why a problem is infeasible, if the core's diagnosis does not apply to it."""
        return None

    def _engine(self, outcome: _core.Outcome) -> str | None:
        """The engine that gave the bound, if it has a choice of them."""
        return None

    def _reformulation(self, problem: _core.Problem, outcome: _core.Outcome) -> str | None:
        """A sentence on how the model was restated, if it was."""
        return None

    def _trace(self, lowered: Lowered, outcome: _core.Outcome) -> Trace | None:
        """The vertices that it visited, if it visits any."""
        return None
