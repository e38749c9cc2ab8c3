"""Grade a result against an oracle's answer."""

from enum import StrEnum
from math import inf
from typing import NamedTuple

import stackelberg as sb
from support.brute_force import Answer
from support.hierarchy import Hierarchy, Player, evaluate, to_model
from support.highs_replies import equilibrium_fault

GAP = 2e-6
"""The default gap, and as much again for rounding."""
UNATTAINED = "not attained"


class Grade(StrEnum):
    AGREE = "agree"
    WEAKER = "weaker status"
    FALSE = "false proof"
    ERROR = "error"


class Verdict(NamedTuple):
    grade: Grade
    reason: str = ""


def assert_agrees(hierarchy: Hierarchy, truth: Answer, label: str) -> None:
    verdict = judge(hierarchy, sb.solve(to_model(hierarchy), "exact", time_limit=10), truth)
    assert verdict.grade == Grade.AGREE, f"{label}: {verdict.reason}"


def judge(hierarchy: Hierarchy, result, truth: Answer, inspect=equilibrium_fault) -> Verdict:
    """A result is false if anything it promises is untrue, and weaker if it only says less.

    `inspect` takes the hierarchy and a point, and says why that is no equilibrium.
    """
    fault = _bound_fault(hierarchy.leader, result, truth)
    if not fault and result.status in ("optimal", "feasible"):
        fault = (
            _value_fault(hierarchy.leader, result, truth)
            or _objectives_fault(hierarchy, result)
            or inspect(hierarchy, dict(result.values))
        )
    if fault:
        return Verdict(Grade.FALSE, fault)
    if UNATTAINED in result.message or not truth.attained:
        return _judge_attainment(hierarchy.leader, result, truth)
    if result.status == truth.status:
        return Verdict(Grade.AGREE)
    grade = Grade.WEAKER if result.status in ("feasible", "no_solution_found") else Grade.FALSE
    return Verdict(grade, f"{result.status} ({result.message}), expected {truth}")


def _judge_attainment(leader: Player, result, truth: Answer) -> Verdict:
    """Where no point is best, `feasible` with the exact bound and the reason is a full answer."""
    reason = f"{result.status} ({result.message}) with the bound {result.bound}, expected {truth}"
    if UNATTAINED not in result.message:
        is_false = result.status in ("infeasible", "unbounded")
        return Verdict(Grade.FALSE if is_false else Grade.WEAKER, reason)
    if truth.attained or abs(result.bound - truth.objective) > _margin(leader, truth):
        return Verdict(Grade.FALSE, reason)
    return Verdict(Grade.AGREE)


def _objectives_fault(hierarchy: Hierarchy, result) -> str | None:
    point = dict(result.values)
    for player in hierarchy.players:
        value, reported = evaluate(player.objective, point), result.objectives[player.name]
        if abs(value - reported) > GAP * max(abs(value), *map(abs, player.objective.values())):
            return f"the objective of {player.name} is {value}, not {reported}"
    return None


def _value_fault(leader: Player, result, truth: Answer) -> str | None:
    excess = leader.sign * result.objective - _least_cost(leader, truth)
    margin = _margin(leader, truth)
    if excess < -margin or (result.status == "optimal" and excess > margin):
        return f"{result.status} at {result.objective}, expected {truth}"
    return None


def _bound_fault(leader: Player, result, truth: Answer) -> str | None:
    highest = _least_cost(leader, truth) + _margin(leader, truth)
    if result.bound is not None and leader.sign * result.bound > highest:
        return f"{result.status} with the bound {result.bound}, expected {truth}"
    return None


def _least_cost(leader: Player, truth: Answer) -> float:
    if truth.objective is None:
        return inf if truth.status == "infeasible" else -inf
    return leader.sign * truth.objective


def _margin(leader: Player, truth: Answer) -> float:
    floor = min(1, max(map(abs, leader.objective.values())))
    return GAP * max(abs(truth.objective or 0), floor)
