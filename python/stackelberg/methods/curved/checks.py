"""Verification that goes on where the core's check of a follower was only a search."""

import math
import time
from collections.abc import Callable, Collection
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.curved.formulas import value
from stackelberg.methods.curved.game import Game, read_game
from stackelberg.methods.curved.replies import judge
from stackelberg.methods.curved.tape_reader import UnboundablePowerError
from stackelberg.results.checks import PlayerCheck, Verification, by_column


def with_global_checks(
    lowered: Lowered, point: NDArray[np.float64], verification: Verification, seconds: float
) -> Verification:
    """Each follower without followers of its own gets a share of the time."""
    deadline, checks = time.perf_counter() + seconds, list(verification.players.values())
    heads = {player.parent for player in lowered.players}
    waiting = [
        number
        for number, check in enumerate(checks)
        if math.isfinite(check.objective)
        and not (check.proved or check.deviates or number in heads)
    ]
    if not waiting or not all(check.is_feasible for check in checks):
        return verification
    with suppress(TimeoutError, UnboundablePowerError):
        whole = lowered.completed(point).tolist()
        game = read_game(lowered.problem, whole, _alarm(deadline))
        for done, number in enumerate(waiting):
            now = time.perf_counter()
            turn = now + (deadline - now) / min(len(waiting) - done, 4)
            checks[number] = _rechecked(lowered, game, number, whole, checks[number], turn)
    return Verification(dict(zip(verification.players, checks, strict=True)))


def with_proofs(verification: Verification, proved: Collection[int]) -> Verification:
    """For a point at which these followers have been solved globally."""
    checks = [
        _proved(check) if number in proved and not check.deviates else check
        for number, check in enumerate(verification.players.values())
    ]
    return Verification(dict(zip(verification.players, checks, strict=True)))


def _proved(check: PlayerCheck) -> PlayerCheck:
    return check._replace(proved=True, regret=check.regret or 0.0)


def _alarm(deadline: float) -> Callable[[], None]:
    def watch() -> None:
        if time.perf_counter() > deadline:
            raise TimeoutError

    return watch


def _rechecked(
    lowered: Lowered,
    game: Game,
    number: int,
    point: list[float],
    check: PlayerCheck,
    deadline: float,
) -> PlayerCheck:
    follower, scaled = game.players[number], game.scaled(point)
    verdict = judge(game, follower, scaled, deadline, lambda: None)
    if verdict.reply is not None:
        reply = game.unscaled(verdict.reply)
        if _core.is_deviation(lowered.problem, number, point, reply):
            moves = [(column, reply[column]) for column in lowered.players[number].columns]
            gain = value(follower.cost, scaled) - value(follower.cost, verdict.reply)
            return check._replace(regret=gain, deviates=True, reply=by_column(moves, lowered))
    return _proved(check) if verdict.is_proved else check
