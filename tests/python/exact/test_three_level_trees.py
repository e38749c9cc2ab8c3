"""Beyond the scan's reach: the answer is an equilibrium, and no sampled equilibrium beats it."""

from dataclasses import replace
from random import Random

import pytest

import stackelberg as sb
from support.agreement import Grade
from support.hierarchy import Variable, to_model
from support.rewrites import reorder
from support.three_levels import TREES, WIDE, dense, three_level_hierarchy
from support.wide_checks import grade_wide


def solve(hierarchy):
    return sb.solve(to_model(hierarchy), "exact", time_limit=10)


@pytest.mark.parametrize("family", WIDE)
def test_no_sampled_equilibrium_is_better(family):
    for seed in range(4):
        _, (grade, reason) = grade_wide(family, seed, tries=2)
        assert grade == Grade.AGREE, f"seed {seed}: {reason}"


@pytest.mark.parametrize(("width", "models"), [(3, 40), (4, 15)])
def test_moves_and_centred_regions_agree_with_plain_regions(width, models):
    """A middle player with an integer variable gets only the regions of its best replies."""
    for seed in range(models):
        hierarchy = dense(width, Random(seed), leader_rows=seed % 3)
        idle = Variable("idle", ("middle",), 0, 0, integer=True)
        first, second = (
            solve(hierarchy),
            solve(replace(hierarchy, variables=(*hierarchy.variables, idle))),
        )
        assert first.status == second.status, f"seed {seed}"
        assert not first or first.bound == pytest.approx(second.bound, rel=3e-6), f"seed {seed}"


@pytest.mark.parametrize("threads", [1, 2])
def test_rounds_with_rising_cutoffs_keep_every_bound_true(threads):
    results = [sb.solve(to_model(dense(7, Random(seed))), threads=threads) for seed in range(6)]
    assert max(result.history[-1].work for result in results) > 3000
    for result in results:
        assert result.status == "optimal"
        bounds = [step.bound for step in result.history if step.bound is not None]
        assert max(bounds) <= result.objective


def test_a_large_model_has_a_plan_and_a_bound_at_its_limit():
    result = sb.solve(to_model(dense(14, Random(0))), time_limit=1.5)
    assert result and result.bound <= result.objective


@pytest.mark.parametrize("family", TREES)
def test_order_of_players_and_rows_does_not_matter(family):
    for seed in range(25):
        hierarchy = three_level_hierarchy(family, seed)
        first, second = solve(hierarchy), solve(reorder(hierarchy, Random(seed)))
        assert second.status == first.status, f"seed {seed}"
        if first.bound is not None:
            assert second.bound == pytest.approx(first.bound, rel=2e-6, abs=2e-6), f"seed {seed}"
