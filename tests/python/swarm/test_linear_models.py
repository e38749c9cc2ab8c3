"""The swarm on linear models, against optima that the exact method proves."""

import numpy as np
import pytest

import stackelberg as sb
from support.hierarchy import to_model
from support.random_hierarchies import FAMILIES, random_hierarchy
from support.three_levels import three_level_hierarchy


def _shortfall(model, method):
    """Relative to the proved optimum; None if there is none."""
    exact = sb.solve(model, "exact", threads=1)
    if exact.status != "optimal":
        return None
    found = sb.solve(model, method, threads=1)
    assert found.status == "feasible"
    return abs(found.objective - exact.objective) / max(1, abs(exact.objective))


def test_a_short_flight_ends_near_the_optimum_of_the_published_family():
    sizes = [size for size in sb.problems.RANDOM_LINEAR_SIZES if size[0] + size[1] == 40]
    models = [sb.problems.random_linear(*size, seed=2) for size in sizes]
    assert np.mean([_shortfall(model, sb.PSO(iterations=100)) for model in models]) < 0.01


@pytest.mark.parametrize("family", FAMILIES)
def test_two_levels_are_solved_to_a_vertex(family):
    for seed in range(8):
        shortfall = _shortfall(to_model(random_hierarchy(family, seed)), "pso")
        assert shortfall is None or shortfall < 1e-6, seed


@pytest.mark.parametrize("family", ["chain", "chain_leader_rows", "several_bottom"])
def test_three_levels_are_solved_to_a_vertex(family):
    for seed in range(6):
        shortfall = _shortfall(to_model(three_level_hierarchy(family, seed)), "pso")
        assert shortfall is None or shortfall < 1e-6, seed


def test_threads_do_not_change_the_course():
    model = sb.problems.random_linear(20, 20, 20, seed=1)
    first, *others = (sb.solve(model, sb.PSO(iterations=40), threads=n) for n in (1, 2, 5))
    for other in others:
        assert np.array_equal(other.values["x"], first.values["x"])
