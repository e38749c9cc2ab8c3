"""Grade the decomposition on linked blocks: against an oracle if one reaches, or else one tree."""

from functools import partial
from random import Random

import stackelberg as sb
from support.agreement import UNATTAINED, Grade, Verdict, judge
from support.brute_force import Answer, brute_force
from support.hierarchy import Hierarchy, to_model
from support.linked_blocks import TWO_LEVELS, UNLINKED, linked_blocks
from support.scan import scan

_ORACLE_VARIABLES = 8
"""Brute force is slow beyond this many."""


def grade_decomposition(family: str, seed: int) -> tuple[Hierarchy, Verdict]:
    """Odd seeds run on two threads. Each model is also solved with too little time."""
    hierarchy, blocks = linked_blocks(family, seed)
    model = to_model(hierarchy)
    solve = partial(sb.solve, model, sb.Exact(decompose=True), threads=1 + seed % 2)
    result = solve(time_limit=10)
    if family in UNLINKED:
        truth = _sum_of_scans(hierarchy, blocks)
    elif family in TWO_LEVELS and len(hierarchy.variables) <= _ORACLE_VARIABLES:
        truth = brute_force(hierarchy)
    elif not (truth := in_one_tree(model)):
        return hierarchy, Verdict(Grade.WEAKER, "one tree proved nothing to compare with")
    hurried = judge(hierarchy, solve(time_limit=result.seconds * Random(seed).random()), truth)
    verdict = hurried if hurried.grade == Grade.FALSE else judge(hierarchy, result, truth)
    return hierarchy, verdict


def in_one_tree(model: sb.Model) -> Answer | None:
    result = sb.solve(model, sb.Exact(decompose=False), threads=1, time_limit=10)
    if UNATTAINED in result.message:
        return Answer("optimal", result.bound, attained=False)
    is_proved = result.status in ("optimal", "infeasible", "unbounded")
    return Answer(result.status, result.objective) if is_proved else None


def _sum_of_scans(whole: Hierarchy, blocks: list[Hierarchy]) -> Answer:
    answers = [scan(block) for block in blocks]
    for status in ("infeasible", "unbounded"):
        if any(answer.status == status for answer in answers):
            return Answer(status)
    pairs = zip(blocks, answers, strict=True)
    cost = sum(block.leader.sign * answer.objective for block, answer in pairs)
    return Answer("optimal", whole.leader.sign * cost, all(answer.attained for answer in answers))
