"""What `respond` makes of the worst replies to a decision."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import number
from stackelberg.errors import UnsupportedError
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.settings import DEFAULT_GAP, Settings
from stackelberg.results.checks import faults
from stackelberg.results.result import Result
from stackelberg.results.status import Status
from stackelberg.solving.pessimistic.game import Game
from stackelberg.solving.pessimistic.stakes import COST
from stackelberg.solving.pessimistic.worst import WorstReply, worst_replies
from stackelberg.solving.starts import gap_between


def worst_result(
    lowered: Lowered, decision: NDArray[np.float64], settings: Settings, best: Result
) -> Result:
    """`best` is the reply with ties in the leader's favour."""
    replies, game = [], None
    with suppress(UnsupportedError):
        game = None if lowered.is_linear else Game(lowered)
    for reply in worst_replies(lowered, game, decision, settings):
        if reply.breaks_a_row:
            return _unsafe(lowered, reply)
        replies.append(reply)
    worst, is_proved = replies[0].found, all(each.is_proved for each in replies)
    if not worst.verification:
        message = "The followers have a reply, but the search for the worst one found none."
        return replace(worst.result(Status.NO_SOLUTION_FOUND, message), history=())
    result = worst.result(Status.OPTIMAL if is_proved else Status.FEASIBLE, "", worst.verification)
    message = "This is the followers' reply, with any ties broken against the leader."
    if not is_proved:
        message = "This is a verified reply of the followers. It is not proved that none is worse."
    if best and differs(lowered, result, best):
        message += f" In its favour, the objective would be {number(best.objective)}."
    bound, gap = (result.objective, 0.0) if is_proved else (None, None)
    return replace(result, message=message, bound=bound, gap=gap, history=())


def differs(lowered: Lowered, one: Result, other: Result) -> bool:
    """Whether the leader's objectives are further apart than the default gap."""
    assert one.objective is not None and other.objective is not None
    return gap_between(lowered, one.objective, other.objective) > DEFAULT_GAP


def _unsafe(lowered: Lowered, reply: WorstReply) -> Result:
    found, row = reply.found, reply.stake.row
    message = "The plan is not safe: among the followers' best replies, "
    if reply.is_endless:
        place = lowered.objective_place(0) if reply.stake == COST else lowered.row_place(row)
        result = found.result(Status.INFEASIBLE, f"{message}some harm {place} without limit.")
    else:
        assert found.verification is not None
        message += f"this one leaves it infeasible. {faults(found.verification)}"
        result = found.result(Status.INFEASIBLE, message, found.verification)
    return replace(result, history=())
