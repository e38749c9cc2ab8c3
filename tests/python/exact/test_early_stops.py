"""However early the search stops, its bound and its point lie either side of the optimum."""

import pytest

import stackelberg as sb
from support.agreement import Grade, judge
from support.brute_force import Answer
from support.hierarchy import to_model
from support.published_family import published_hierarchy
from support.rewrites import scale_objective

OPTIMUM = -1082.8453108
"""Of the model below, by SCIP with SOS1 constraints."""


@pytest.fixture(params=[1, -1], ids=["minimize", "maximize"])
def known(request):
    hierarchy = scale_objective(published_hierarchy((12, 48, 30), 0), 0, request.param)
    return hierarchy, Answer("optimal", request.param * OPTIMUM)


@pytest.mark.parametrize("time_limit", [1e-6, 0.003, 0.03, 0.2])
def test_time_limit(known, time_limit):
    hierarchy, truth = known
    verdict = judge(hierarchy, sb.solve(to_model(hierarchy), time_limit=time_limit), truth)
    assert verdict.grade != Grade.FALSE, verdict.reason


def test_loose_gap(known):
    hierarchy, truth = known
    result = sb.solve(to_model(hierarchy), gap=0.5)
    low, high = sorted((result.bound, result.objective))
    assert result.status == "optimal"
    assert low - 1e-3 <= truth.objective <= high + 1e-3
    assert high - low <= 0.5 * abs(result.objective)
