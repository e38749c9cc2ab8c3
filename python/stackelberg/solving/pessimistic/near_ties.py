"""A price is known only to its last digits, so a tie that it just misses counts as one."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling.linear_maps import Terms
from stackelberg.solving.pessimistic.game import Game
from stackelberg.solving.pessimistic.stakes import Stake

_DOUBT = 1e-11  # of the terms in a follower's priced costs


def with_near_ties(
    hostile: Lowered, game: Game, stake: Stake, decision: NDArray[np.float64]
) -> Lowered:
    """Each follower with prices gains a trifle from the harm, which only adds to the worst."""
    extra: list[tuple[int, int, float]] = []
    for player, part in game.parts_by_follower(game.harm(stake)).items():
        if game.may_jump(player) and all(map(game.is_straight, part)):
            weight = _DOUBT * game.exchange_rate(player, part, decision)
            extra += [
                (player, column, -weight * slope)
                for column, slope in game.slopes(player, part, decision)
            ]
    if not extra:
        return hostile
    starts, columns, weights = hostile.arrays["costs"]
    players = np.arange(len(starts) - 1)
    old = Terms(players.repeat(np.diff(starts)), columns, weights)
    terms = Terms.joined([old, Terms(*map(np.array, zip(*extra, strict=True)))])
    width = len(game.owners)
    keys, places = np.unique(terms.rows * width + terms.places, return_inverse=True)
    sums = np.bincount(places, terms.weights).astype(float)  # not snapped, or the trifle would go
    merged = Terms(keys // width, keys % width, sums)
    costs = merged.starts(len(players)), merged.places, merged.weights
    return replace(hostile, arrays=hostile.arrays | {"costs": costs})
