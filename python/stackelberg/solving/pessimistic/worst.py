"""The replies to one decision that are worst for each stake of the leader."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.choice import choose_method
from stackelberg.methods.search import Search, search
from stackelberg.methods.settings import Settings
from stackelberg.results.checks import is_content
from stackelberg.solving.decisions import REPLY_PROOF_SECONDS, with_decision
from stackelberg.solving.pessimistic.game import Game
from stackelberg.solving.pessimistic.near_ties import with_near_ties
from stackelberg.solving.pessimistic.stakes import COST, Stake, against, row_stakes

_GAP = 1e-9


class WorstReply(NamedTuple):
    """`found` has the point, and checks it on the model as written."""

    stake: Stake
    found: Search

    @property
    def is_endless(self) -> bool:
        """Whether the followers can harm the leader without limit, at no cost to themselves."""
        return self.found.outcome.status == _core.Status.unbounded

    @property
    def is_reply(self) -> bool:
        """Whether there is a point at which every follower is content."""
        check = self.found.verification
        return check is not None and all(map(is_content, [*check.players.values()][1:]))

    @property
    def breaks_a_row(self) -> bool:
        """Whether it is a reply, and leaves the leader's plan infeasible."""
        if self.is_endless or self._is_within(self.found.outcome.cost):
            return self.is_endless
        return self.is_reply and not self.found.verification

    @property
    def is_proved(self) -> bool:
        """Whether no reply is worse, or at least none breaks the row."""
        outcome = self.found.outcome
        if outcome.status == _core.Status.infeasible:
            return False
        is_close = outcome.status == _core.Status.optimal or outcome.gap <= 100 * _GAP
        return self._is_within(outcome.bound) or (is_close and self.is_reply)

    def _is_within(self, cost: float) -> bool:
        """The search's cost is minus the harm."""
        return self.stake != COST and -cost <= self.stake.limit


def worst_replies(
    lowered: Lowered, game: Game | None, decision: NDArray[np.float64], settings: Settings
) -> Iterator[WorstReply]:
    """For the cost first, and then for each row, until time leaves one unproved."""
    settings = settings._replace(gap=_GAP, progress=False, decision=None, start=None)
    for stake in [COST, *row_stakes(lowered)]:
        hostile = against(lowered, stake)
        hostile = with_near_ties(hostile, game, stake, decision) if game else hostile
        method = choose_method("auto", hostile, settings, REPLY_PROOF_SECONDS)
        found = search(hostile, with_decision(hostile, decision), method, settings)
        yield (reply := WorstReply(stake, replace(found.unless_interrupted(), lowered=lowered)))
        if not (settings.remaining or reply.is_proved):
            return
