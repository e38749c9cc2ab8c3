"""What a solve returns."""

from __future__ import annotations

import reprlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import finite, number
from stackelberg.errors import ModelError, NoSolutionError, suggestion
from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling import Comparison, ComparisonArray, Constraint, Player, evaluate
from stackelberg.modeling.labels import as_plain_data
from stackelberg.modeling.names import locate_element
from stackelberg.results.checks import Verification
from stackelberg.results.dual_values import DualValues, left_behind
from stackelberg.results.fuzzy_outcomes import FuzzyOutcome
from stackelberg.results.printed import Printed
from stackelberg.results.status import Status
from stackelberg.results.trace import Trace


class Step(NamedTuple):
    """A moment of the search. The objective and the bound are None until there is one."""

    seconds: float
    """The time since the search began."""
    work: int
    """The nodes, vertices or iterations so far."""
    objective: float | None
    """The leader's objective at the best equilibrium so far."""
    bound: float | None
    """No equilibrium is better than this."""


def step_of(sign: float, seconds: float, work: float, cost: float, bound: float) -> Step:
    """Turns the core's costs, which are minimised, into the leader's own sense."""
    return Step(seconds, int(work), finite(sign * cost), finite(sign * bound))


class Solution(NamedTuple):
    """A checked point, with the names that are needed to read it."""

    point: NDArray[np.float64]
    names: Lowered
    verification: Verification

    @classmethod
    def of(
        cls, lowered: Lowered, point: NDArray[np.float64], verification: Verification
    ) -> Solution:
        """Keeps the names of the model, and not its matrices."""
        return cls(point[: lowered.column_count] + 0.0, lowered.names_only(), verification)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Printed):
    """The outcome of a solve. `result[x]` is the value of a variable, a formula or a name.

    Without a solution it is false, `objective` is None, and values raise `NoSolutionError`.
    """

    status: Status
    """What was established."""
    message: str
    """The status in words, with its cause."""
    method: str
    """The name of the method that ran."""
    bound: float | None
    """No equilibrium is better for the leader than this. None if no such number is known."""
    gap: float | None
    """The relative distance from the objective to the bound, where there are both."""
    seconds: float
    """The time of the whole call."""
    history: tuple[Step, ...]
    """The seconds, work, best objective and bound at moments of the search."""
    trace: Trace | None
    """The vertices that Kth-Best visited. None for other methods."""
    fuzzy: dict[str, FuzzyOutcome] | None = None
    """Each player's alpha, degree of feasibility, and its objective's expected value and interval.
    None for a model without fuzzy numbers."""
    engine: str | None = None
    """The engine that gave the exact method's bound: "native" or "scip". None for other methods."""
    _reformulation: str | None = None
    _duals: DualValues | None = None
    _plan: Solution | None
    _kernels: str

    @property
    def objective(self) -> float | None:
        """The leader's objective, or None without a solution."""
        if self._plan is None:
            return None
        return next(iter(self._plan.verification.players.values())).objective

    @cached_property
    def objectives(self) -> dict[str, float]:
        """Each player's objective by name."""
        checks = self._solution().verification.players
        return {name: check.objective for name, check in checks.items()}

    @cached_property
    def values(self) -> dict[str, Any]:
        """Each variable's value by name: a float, an array, or with labels a Series or a dict."""
        plan = self._solution()
        return plan.names.values_at(plan.point)

    @cached_property
    def _arrays(self) -> dict[str, Any]:
        plan = self._solution()
        return plan.names.arrays_at(plan.point)

    @property
    def verification(self) -> Verification | None:
        """Each player's violation and regret at the solution, or None without one."""
        return None if self._plan is None else self._plan.verification

    @property
    def feasibility(self) -> float | None:
        """The least degree to which a fuzzy model's constraints hold. None without a solution."""
        degrees = (outcome.feasibility for outcome in (self.fuzzy or {}).values())
        return min((degree for degree in degrees if degree is not None), default=None)

    def dual(self, constraint: Constraint) -> Any:
        """The rate at which its owner's objective changes as a constraint's right-hand side rises.

        It is a float, or has the constraint's shape or labels. The owner must be continuous
        and convex, and have no followers. Where several values fit, this is one that agrees with
        the model's dual variables.
        """
        if not isinstance(constraint, Constraint):
            raise ModelError(
                "A dual value belongs to a constraint that player.constraint(name, comparison) "
                f"returned, or to player.constraints[name], not to {reprlib.repr(constraint)}."
            )
        names = self._solution().names
        for each in names.dual_variables:
            if (each.dual_of, names.players[each.owners[0]].name, each.shape) == constraint[:3]:
                return self.values[each.name]
        if self._duals is None:
            raise left_behind(constraint)
        return self._duals.of(constraint)

    def __getitem__(self, key: Any) -> Any:
        return look_up(key, self, self._solution().names)

    __iter__ = None  # or Python would iterate by asking for result[0], result[1] ... for ever

    def __bool__(self) -> bool:
        return self.status in (Status.OPTIMAL, Status.FEASIBLE)

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON. What is missing or infinite is None."""
        data: dict[str, Any] = {
            "status": self.status.value,
            "message": self.message,
            "method": self.method,
            "engine": self.engine,
            "reformulation": self._reformulation,
            "objective": finite(self.objective),
            "bound": self.bound,
            "gap": self.gap,
            "seconds": self.seconds,
            "kernels": self._kernels,
        }
        if self.fuzzy is not None:
            data["feasibility"] = self.feasibility
            data["fuzzy"] = {name: outcome.to_dict() for name, outcome in self.fuzzy.items()}
        if self.trace is not None:
            data["trace"] = self.trace.to_dict()
        if self._plan is None:
            return data | {"values": None, "objectives": None, "verification": None}
        return data | {
            "values": {name: as_plain_data(value) for name, value in self.values.items()},
            "objectives": {name: finite(value) for name, value in self.objectives.items()},
            "verification": self._plan.verification.to_dict(),
        }

    def to_pyomo(self, model: Any) -> None:
        """Sets the variables of the Pyomo model that `from_pyomo` read, or of a clone of it."""
        from stackelberg.formats.pyomo.writer import write_plan

        plan = self._solution()
        write_plan(plan.names, plan.point, model)

    def __repr__(self) -> str:
        detail = self.message if self._plan is None else f"objective {number(self.objective)}"
        return f"<Result {self.status}: {detail}>"

    def _solution(self) -> Solution:
        if self._plan is None:
            raise NoSolutionError(
                f"There are no values: the status is {self.status}. {self.message}"
            )
        return self._plan


def look_up(key: Any, answer: Any, names: Lowered) -> Any:
    """The value of a variable, a formula or a variable's name, in a result or a compromise."""
    if isinstance(key, Player):
        raise ModelError(f'For a player\'s objective, use result.objectives["{key.name}"].')
    if isinstance(key, (Comparison, ComparisonArray, Constraint)):
        raise ModelError("A constraint has no value. Ask for the value of one of its sides.")
    if hasattr(key, "ctype") and hasattr(key, "parent_component"):  # Pyomo's
        key = key.name
    if not isinstance(key, str):
        return evaluate(key, answer._arrays, names.parameters, names.labels)
    if key in answer.values:
        return answer.values[key]
    shapes = {variable.name: variable.shape for variable in names.variables}
    if element := locate_element(key, shapes.get):
        return float(answer._arrays[element[0]][element[1]])
    raise ModelError(f'The model has no variable "{key}".{suggestion(key, shapes)}')
