"""`respond`: what the followers do after one decision of the leader."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.translation import lower
from stackelberg.methods.choice import choose_method
from stackelberg.methods.curved.method import Curved
from stackelberg.methods.interface import Method
from stackelberg.methods.pso import PSO
from stackelberg.methods.search import Search, search
from stackelberg.methods.settings import Settings, start
from stackelberg.modeling import Model
from stackelberg.results.checks import faults, is_content
from stackelberg.results.result import Result
from stackelberg.results.status import Status
from stackelberg.solving.decisions import REPLY_PROOF_SECONDS, read_decision, with_decision
from stackelberg.solving.pessimistic.reply import worst_result
from stackelberg.solving.pessimistic.stakes import check_ties
from stackelberg.solving.points import Point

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
    ties: str = "optimistic",
) -> Result:
    """Finds the followers' reply to a decision of the leader, by default the leader's favourite.

    The decision is a value by name for each of the leader's variables, or a whole plan or result
    from which those are taken. If every reply breaks a constraint of the leader, the status is
    `infeasible`, but the result still holds a reply, and its verification shows what is broken.
    A curved model is searched, with at most a second for a proof on two levels. The message says
    if the tie-break or that status is not proved.

    With `ties="pessimistic"`, on two levels, it is the reply that is worst for the leader, and the
    status is `infeasible` if any best reply breaks a constraint. The other options are those of
    `solve`.
    """
    settings = start(time_limit, ties=ties)
    lowered = lower(model, parameters, alpha)
    if settings.is_pessimistic:
        check_ties(lowered)
    method = choose_method("auto", lowered, settings, REPLY_PROOF_SECONDS)
    decision = read_decision(lowered, leader_values)
    best = _best_reply(lowered, decision, method, settings)
    if settings.is_pessimistic and (best or best.status == Status.UNBOUNDED):
        return worst_result(lowered, decision, settings, best)
    return best


def _best_reply(
    lowered: Lowered, decision: NDArray[np.float64], method: Method, settings: Settings
) -> Result:
    problem = with_decision(lowered, decision)
    found = search(lowered, problem, method, settings).unless_interrupted()
    is_proved = found.outcome.status == _core.Status.infeasible
    if is_proved or _ended_with_nothing(found):
        found = search(
            lowered, problem.without_leader_rows(), method, settings
        ).unless_interrupted()
    return _reply(found, is_proved)


def _is_searched(found: Search) -> bool:
    return isinstance(found.method, PSO | Curved)


def _ended_with_nothing(found: Search) -> bool:
    """Whether the swarm ran its course and found no reply that suits the leader."""
    is_empty = found.outcome.status == _core.Status.no_solution_found
    return is_empty and found.outcome.stop == _core.Stop.none and _is_searched(found)


def _reply(found: Search, is_proved: bool) -> Result:
    """`is_proved` says that no reply meets the leader's constraints."""
    if (verification := found.verification) is not None:
        leader, *followers = verification.players.values()
        if not leader.is_feasible and all(map(is_content, followers)):
            message = "This is the followers' reply, but it leaves the leader's plan infeasible."
            if _is_searched(found) and not is_proved:
                message += " The search found no other reply, which does not prove there is none."
            return found.result(
                Status.INFEASIBLE, f"{message} {faults(verification)}", verification
            )
    result = found.conclude()
    if _ended_with_nothing(found) or (result.status == Status.FEASIBLE and _is_searched(found)):
        return replace(result, message=_SEARCH_MESSAGES[result.status])
    return replace(result, message=_MESSAGES.get(result.status, "{}").format(result.message))
