"""`sb.verify` and `sb.respond` say what HiGHS says when it re-solves the followers."""

from dataclasses import replace
from math import inf
from random import Random

import pytest

import stackelberg as sb
from support.agreement import Grade, judge
from support.brute_force import brute_force
from support.hierarchy import evaluate, to_model
from support.highs_replies import best_reply, equilibrium_fault, least_cost
from support.random_hierarchies import FAMILIES, random_hierarchy


def plans(family):
    """Hierarchies, each with a point of its constraint region: a random vertex, if possible."""
    for seed in range(8):
        hierarchy, random = random_hierarchy(family, seed), Random(seed)
        rows = [row for player in hierarchy.players for row in hierarchy.restrictions_of(player)]
        direction = {variable.name: random.uniform(-1, 1) for variable in hierarchy.variables}
        cost, point = least_cost(direction, rows, list(direction), {})
        if cost == -inf:
            cost, point = least_cost({}, rows, list(direction), {})
        if cost < inf:
            yield hierarchy, point


def on_grid(variable, value):
    """A nearby value that leaves no row within rounding error of being tight."""
    step = 1 if variable.integer else 1 / 16
    return min(max(round(value / step) * step, variable.lower), variable.upper)


def with_leader_fixed(hierarchy, decision):
    variables = tuple(
        replace(v, lower=decision[v.name], upper=decision[v.name]) if v.name in decision else v
        for v in hierarchy.variables
    )
    return replace(hierarchy, variables=variables)


@pytest.mark.parametrize("family", FAMILIES)
def test_verify_finds_each_regret(family):
    deviations = 0
    for hierarchy, point in plans(family):
        verification = sb.verify(to_model(hierarchy), point)
        assert verification.is_equilibrium == (equilibrium_fault(hierarchy, point) is None)
        for follower in hierarchy.followers:
            check = verification[follower.name]
            least, _ = best_reply(hierarchy, follower, point)
            about = {"rel": 1e-6, "abs": 1e-6 * max(map(abs, follower.cost.values()))}
            assert check.regret == pytest.approx(evaluate(follower.cost, point) - least, **about)
            if check.deviates and least > -inf:
                assert evaluate(follower.cost, point | check.reply) == pytest.approx(least, **about)
            deviations += check.deviates
    assert deviations


@pytest.mark.parametrize("family", FAMILIES)
def test_verify_judges_points_moved_off_the_optimum(family):
    verdicts = set()
    for seed in range(4):
        hierarchy = random_hierarchy(family, seed)
        model = to_model(hierarchy)
        if (result := sb.solve(model)).status != "optimal":
            continue
        moves = [{name: value + 0.5} for name, value in result.values.items()]
        for point in (result.values | move for move in [{}, *moves]):
            expected = equilibrium_fault(hierarchy, point) is None
            assert sb.verify(model, point).is_equilibrium == expected, f"seed {seed}: {point}"
            verdicts.add(expected)
    assert verdicts == {True, False}


@pytest.mark.parametrize("family", FAMILIES)
def test_respond_gives_the_reply_that_is_best_for_the_leader(family):
    replies = 0
    for hierarchy, point in plans(family):
        leading = hierarchy.variables_of(hierarchy.leader)
        decision = {v.name: on_grid(v, point[v.name]) for v in leading}
        fixed = with_leader_fixed(hierarchy, decision)
        result = sb.respond(to_model(hierarchy), decision)
        verdict = judge(fixed, result, brute_force(fixed))
        assert verdict.grade == Grade.AGREE, verdict.reason
        replies += result.status == "optimal"
    assert replies
