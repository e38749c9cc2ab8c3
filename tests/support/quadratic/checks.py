"""Grade each engine, and `respond`, on one quadratic game and its restatements."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from math import inf
from random import Random
from typing import NamedTuple

import stackelberg as sb
from support.agreement import GAP, Grade, Verdict
from support.quadratic.equilibria import equilibrium_fault
from support.quadratic.families import quadratic_game
from support.quadratic.games import LEADER, Game, point_of, to_model
from support.quadratic.oracle import Truth, truth_of
from support.quadratic.restatements import RESTATEMENTS, Restated

ENGINES = ("native", "scip")
TIME_LIMIT = 2
RESTATED_TURNS, RESPOND_TURNS = 3 * len(RESTATEMENTS), 7
"""A restatement, and `respond`, are each tried on one seed in so many."""


class Check(NamedTuple):
    solver: str
    wording: str
    game: Game
    verdict: Verdict


def quadratic_checks(family: str, seed: int, engines: Sequence[str] = ENGINES) -> Iterator[Check]:
    """The engine "auto" leaves the choice to the exact method."""
    game = quadratic_game(family, seed)
    truth = truth_of(game)
    for wording, restated in _versions(game, seed):
        for engine in engines:
            verdict = _grade(partial(_solve, engine), game, restated, truth)
            yield Check(engine, wording, restated.game, verdict)
    if seed % RESPOND_TURNS == 0:
        yield Check("respond", "as drawn", game, _grade_reply(game, truth, Random(seed)))


def _versions(game: Game, seed: int) -> Iterator[tuple[str, Restated]]:
    yield "as drawn", Restated(game)
    for turn, (wording, restate) in enumerate(RESTATEMENTS.items()):
        if seed % RESTATED_TURNS == 3 * turn + 1 and (restated := restate(game, Random(seed))):
            yield wording, restated


def _solve(engine: str, model):
    method = sb.Exact(engine=None if engine == "auto" else engine)
    return sb.solve(model, method, time_limit=TIME_LIMIT, threads=1)


def _grade_reply(game: Game, best: Truth, random: Random) -> Verdict:
    """Half of the decisions are optimal, where followers tend to be indifferent."""
    decision = {name: best.point.get(name, inf) for name in game.owned_by(LEADER)}
    if random.random() < 0.5 or max(map(abs, decision.values())) > 10**9:
        decision = {name: _any_value(game, name, random) for name in decision}
    given = {name: float(value) for name, value in decision.items()}
    respond = partial(sb.respond, leader_values=given, time_limit=TIME_LIMIT)
    grade, reason = _grade(respond, game, Restated(game), truth_of(game, decision))
    return Verdict(grade, reason and f"to {given}: {reason}")


def _any_value(game: Game, name: str, random: Random) -> Fraction:
    _, lower, upper, integer = game.variables[name]
    return min(max(Fraction(random.randint(-2, 12), 1 if integer else 2), lower), upper)


def _grade(solve: Callable, game: Game, restated: Restated, truth: Truth) -> Verdict:
    try:
        result = solve(to_model(restated.game))
    except Exception as error:
        return Verdict(Grade.ERROR, repr(error))
    return judge(game, restated, result, truth)


def judge(game: Game, restated: Restated, result, truth: Truth) -> Verdict:
    """A result is false if anything it promises is untrue, and weaker if it only says less."""
    to_cost = restated.game.sign(LEADER) * float(restated.money)
    margin = _margin(game, restated, truth)
    fault = None
    if result.bound is not None and to_cost * result.bound > truth.cost + margin:
        fault = f"the bound is the cost {to_cost * result.bound}"
    elif result:
        point = _original_point(restated, result)
        cost = to_cost * result.objective
        fault = _value_fault(game, point, cost, truth, margin) or equilibrium_fault(game, point)
        if not fault and result.status == "optimal" and cost > truth.cost + margin:
            fault = f"the cost is {cost}"
    grade = Grade.FALSE if fault else _status_grade(result.status, truth)
    reason = f"{result.status} ({fault or result.message}), expected {truth}"
    return Verdict(grade, "" if grade == Grade.AGREE else reason)


def _status_grade(status: str, truth: Truth) -> Grade:
    """A scan can miss every equilibrium, so a checked point overrules its `infeasible`."""
    if status == truth.status or (status == "optimal" and not truth.is_exact):
        return Grade.AGREE
    return Grade.WEAKER if status in ("feasible", "no_solution_found") else Grade.FALSE


def _original_point(restated: Restated, result) -> dict[str, float]:
    units = restated.units or {}
    return {name: v * units.get(name, 1) for name, v in point_of(restated.game, result).items()}


def _value_fault(game: Game, point: dict, cost: float, truth: Truth, margin: float) -> str | None:
    terms = game.costs[LEADER].terms_at(point)
    if abs(sum(terms) - cost) > margin + GAP * sum(map(abs, terms)):
        return f"its point costs {sum(terms)}, and not {cost}"
    return f"the cost is {cost}" if truth.is_exact and cost < truth.cost - margin else None


def _margin(game: Game, restated: Restated, truth: Truth) -> float:
    """Near zero the gap is absolute, in the units in which the model was written."""
    size = abs(truth.cost) if truth.status == "optimal" else 0
    return GAP * float(max(size, 1, restated.money))
