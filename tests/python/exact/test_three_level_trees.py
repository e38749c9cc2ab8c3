"""Beyond the scan's reach: the answer is an equilibrium, and no sampled equilibrium beats it."""

from math import inf
from random import Random

import pytest

import stackelberg as sb
from support.hierarchy import evaluate, to_model
from support.highs_replies import equilibrium_fault
from support.middle_replies import sampled_equilibria
from support.rewrites import reorder
from support.three_levels import TREES, three_level_hierarchy


def solve(hierarchy):
    return sb.solve(to_model(hierarchy), "exact", time_limit=10)


@pytest.mark.parametrize("family", TREES)
def test_no_sampled_equilibrium_is_better(family):
    samples = 0
    for seed in range(5):
        hierarchy = three_level_hierarchy(family, seed)
        result, leader = solve(hierarchy), hierarchy.leader
        assert result.status in ("optimal", "infeasible"), f"seed {seed}: {result.message}"
        least = inf
        if result.status == "optimal":
            assert equilibrium_fault(hierarchy, dict(result.values)) is None, f"seed {seed}"
            least = leader.sign * result.bound
        for point in sampled_equilibria(hierarchy, Random(seed), tries=3):
            assert evaluate(leader.cost, point) >= least - 1e-6, f"seed {seed}: {point}"
            samples += 1
    assert samples


@pytest.mark.parametrize("family", TREES)
def test_order_of_players_and_rows_does_not_matter(family):
    for seed in range(25):
        hierarchy = three_level_hierarchy(family, seed)
        first, second = solve(hierarchy), solve(reorder(hierarchy, Random(seed)))
        assert second.status == first.status, f"seed {seed}"
        if first.bound is not None:
            assert second.bound == pytest.approx(first.bound, rel=2e-6, abs=2e-6), f"seed {seed}"
