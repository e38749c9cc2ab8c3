"""With integer and mixed followers the exact method gives the answer of full enumeration."""

from fractions import Fraction
from functools import cache
from math import inf

import pytest

import stackelberg as sb
from support.agreement import UNATTAINED, assert_agrees
from support.enumeration import SCANNED, enumerated, least_equilibrium_cost
from support.hierarchy import to_model
from support.highs_replies import equilibrium_fault
from support.integer_hierarchies import CONTINUOUS_LEADER_MIXED, FAMILIES, integer_hierarchy

SEEDS = range(25)


@cache
def known(family, seed):
    hierarchy = integer_hierarchy(FAMILIES[family], seed, independent=family == "independent")
    return hierarchy, enumerated(hierarchy)


def moore_and_bard():
    """Moore and Bard (1990), example 1. A continuous follower would give -18, at (8, 1)."""
    model = sb.Model()
    leader = model.leader()
    follower = leader.follower("follower")
    x, y = leader.variable("x", 0, integer=True), follower.variable("y", 0, integer=True)
    leader.minimize(-x - 10 * y)
    follower.minimize(y)
    follower.subject_to(20 * y <= 30 + 25 * x, x + 2 * y <= 10, 2 * x - y <= 15)
    follower.subject_to(2 * x + 10 * y >= 15)
    return model


@pytest.mark.parametrize("family", FAMILIES)
def test_random_models(family):
    for seed in SEEDS:
        assert_agrees(*known(family, seed), f"seed {seed}")


def test_random_models_reach_every_kind_of_answer():
    answers = [known(family, seed)[1] for family in FAMILIES for seed in SEEDS]
    assert {answer.status for answer in answers} == {"optimal", "infeasible"}
    assert not all(answer.attained for answer in answers)


@pytest.mark.parametrize("seed", range(15))
def test_no_sample_beats_a_continuous_leader_of_a_mixed_follower(seed):
    hierarchy = integer_hierarchy(CONTINUOUS_LEADER_MIXED, seed)
    result = sb.solve(to_model(hierarchy), time_limit=10)
    samples = ({SCANNED: Fraction(sixths, 6)} for sixths in range(-6, 25))
    least = min(least_equilibrium_cost(hierarchy, sample) for sample in samples)
    if result.status == "infeasible":
        assert least == inf
    else:
        assert result.status == "optimal" or UNATTAINED in result.message
        assert hierarchy.leader.sign * result.bound <= least + 1e-6
        assert equilibrium_fault(hierarchy, result.values) is None


def test_published_example_is_solved_and_verified_in_whole_numbers():
    model = moore_and_bard()
    result = sb.solve(model)
    assert (result.status, result.values) == ("optimal", {"x": 2, "y": 2})
    assert sb.verify(model, {"x": 2, "y": 2})
    assert sb.verify(model, {"x": 2, "y": 4})["follower"].regret == pytest.approx(2)
    assert not sb.verify(model, {"x": 2, "y": 1.1})
    assert sb.respond(model, {"x": 2})["y"] == 2


@pytest.mark.parametrize("method", ["kth-best", "pso"])
def test_other_methods_refuse_by_name(method):
    with pytest.raises(sb.UnsupportedError, match='"y"'):
        sb.solve(moore_and_bard(), method)
