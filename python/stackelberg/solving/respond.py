"""`respond`: what the followers do after one decision of the leader."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg._wording import number
from stackelberg.errors import ModelError
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.translation import lower
from stackelberg.methods.choice import choose_method
from stackelberg.methods.search import Search, search
from stackelberg.methods.settings import start
from stackelberg.modeling import Model
from stackelberg.results.checks import faults, is_content
from stackelberg.results.result import Result
from stackelberg.results.status import Status
from stackelberg.solving.points import Point, read_point, require_values

_ROUNDING = 1e-6
_MESSAGES = {
    Status.OPTIMAL: "This is the followers' reply, with any ties broken for the leader.",
    Status.INFEASIBLE: "The followers have no reply to this decision. {}",
}
_SEARCH_MESSAGES = {
    Status.FEASIBLE: (
        "This is a verified reply of the followers. It is not proved that no other reply suits the "
        "leader better."
    ),
    Status.NO_SOLUTION_FOUND: (
        "The search found no reply of the followers to this decision. There may still be one."
    ),
}


def respond(
    model: Model,
    leader_values: Point,
    *,
    time_limit: float | None = None,
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
) -> Result:
    """Finds the followers' reply to a decision of the leader, with ties in the leader's favour.

    The decision is a value by name for each of the leader's variables, or a whole plan or result
    from which those are taken. If every reply breaks a constraint of the leader, the status is
    `infeasible`, but the result still holds a reply, and its verification shows what is broken.
    A nonlinear model is searched, so neither its tie-break nor that status is proved. The options
    are those of `solve`.
    """
    settings = start(time_limit)
    lowered = lower(model, parameters, alpha)
    method = choose_method("auto", lowered)
    problem = _with_decision(lowered, _decision(lowered, leader_values))
    found = search(lowered, problem, method, settings).unless_interrupted()
    if found.outcome.status == _core.Status.infeasible or _ended_with_nothing(found):
        found = search(
            lowered, problem.without_leader_rows(), method, settings
        ).unless_interrupted()
    return _reply(found)


def _with_decision(lowered: Lowered, decision: NDArray[np.float64]) -> _core.Problem:
    """The leader's auxiliary variables stay free, because their terms may depend on the reply."""
    if lowered.fuzziness is None:
        return lowered.problem.with_leader_fixed(decision)
    columns = lowered.players[0].columns
    bounds = {end: lowered.arrays[end].copy() for end in ("lower", "upper")}
    for bound in bounds.values():
        bound[columns] = decision[columns]
    return _core.Problem(**lowered.arrays | bounds)


def _ended_with_nothing(found: Search) -> bool:
    """Whether the swarm ran its course and found no reply that suits the leader."""
    is_empty = found.outcome.status == _core.Status.no_solution_found
    return is_empty and found.outcome.stop == _core.Stop.none and not found.lowered.is_linear


def _decision(lowered: Lowered, given: Point) -> NDArray[np.float64]:
    point, leader = read_point(lowered, given), lowered.players[0]
    require_values(lowered, point, leader.columns)
    strays = set(np.flatnonzero(~np.isnan(point)).tolist()).difference(leader.columns)
    if strays and np.isnan(point).any():
        raise ModelError(
            f'"{lowered.column_name(min(strays))}" is chosen by a follower. '
            f'Give values for the variables of "{leader.name}" only.'
        )
    decision = np.nan_to_num(point)
    for column in lowered.arrays["integer"]:
        decision[column] = _whole(lowered, column, decision[column])
    return decision


def _whole(lowered: Lowered, column: int, value: float) -> int:
    """Forgives the rounding in a value that another solver computed."""
    if abs(value - round(value)) > _ROUNDING:
        name = lowered.column_name(column)
        raise ModelError(f'"{name}" is an integer variable, so it cannot be {number(value)}.')
    return round(value)


def _reply(found: Search) -> Result:
    if (verification := found.verification) is not None:
        leader, *followers = verification.players.values()
        if not leader.is_feasible and all(map(is_content, followers)):
            message = "This is the followers' reply, but it leaves the leader's plan infeasible."
            if not found.lowered.is_linear:
                message += " The search found no other reply, which does not prove there is none."
            return found.result(
                Status.INFEASIBLE, f"{message} {faults(verification)}", verification
            )
    result = found.conclude()
    if _ended_with_nothing(found) or (
        result.status == Status.FEASIBLE and not found.lowered.is_linear
    ):
        return replace(result, message=_SEARCH_MESSAGES[result.status])
    return replace(result, message=_MESSAGES.get(result.status, "{}").format(result.message))
