"""Single coefficients of 1e7 or 1e-7 make slopes that are tiny, and yet lead a long way."""

import pytest

import stackelberg as sb
from support.brute_force import brute_force
from support.hierarchy import to_model
from support.outliers import with_outliers


@pytest.mark.parametrize(
    ("shape", "seed", "exponent"),
    [
        *((1, seed, 24) for seed in (2859, 2891, 2958, 2969, 4686, 5383, 8733)),
        *((2, seed, 24) for seed in (437, 526, 2682, 2765)),
        (1, 2969, 30),
    ],
)
def test_faint_edges_are_followed_to_the_end(shape, seed, exponent):
    """Each of these has a vertex at which every slope downhill is below 1e-9, once scaled."""
    hierarchy = with_outliers(shape, seed, exponent)
    truth, result = brute_force(hierarchy), sb.solve(to_model(hierarchy))
    assert result.status == truth.status
    assert result.objective == pytest.approx(truth.objective)


@pytest.mark.parametrize(("shape", "models"), [(1, 400), (2, 40)])
def test_no_bound_is_false(shape, models):
    """A point may beat the exact optimum, by the tolerance on its constraints."""
    for seed in range(models):
        hierarchy = with_outliers(shape, seed, 24)
        truth, result = brute_force(hierarchy), sb.solve(to_model(hierarchy), time_limit=1)
        if result.status in ("infeasible", "unbounded"):
            assert result.status == truth.status, f"seed {seed}"
        elif result.bound is not None and truth.status != "infeasible":
            assert truth.status == "optimal", f"seed {seed}"
            excess = hierarchy.leader.sign * (result.bound - truth.objective)
            assert excess <= 2e-6 * max(1, abs(truth.objective)), f"seed {seed}"


@pytest.mark.parametrize("seed", [5140, 5669, 5671, 7358, 10512])
def test_kth_best_takes_no_rounding_error_for_a_deviation(seed):
    """At the best vertex of each, a tiny coefficient magnifies the error into a better reply."""
    hierarchy = with_outliers(3, seed, 24)
    result = sb.solve(to_model(hierarchy), "kth-best")
    if result.status != "no_solution_found":
        assert result.objective == pytest.approx(brute_force(hierarchy).objective)
