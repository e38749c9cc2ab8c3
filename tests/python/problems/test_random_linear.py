"""The random linear family follows its published recipe."""

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.problems._random_linear import draw
from support.brute_force import brute_force
from support.published_family import published_hierarchy


def test_sizes_are_those_of_the_published_table():
    sizes = sb.problems.RANDOM_LINEAR_SIZES
    assert len(set(sizes)) == 27
    assert sizes[:4] == ((28, 12, 12), (28, 12, 20), (28, 12, 32), (20, 20, 12))
    assert {(42, 18, 18), (30, 30, 48), (12, 48, 30), (70, 30, 50), (20, 80, 80)} <= set(sizes)


def test_coefficients_follow_the_recipe():
    data = draw(70, 30, 50, seed=1)
    assert data.matrix.shape == (50, 100)
    assert 0 < data.matrix[0].min() < 1 < 9 < data.matrix[0].max() <= 10
    for values in (data.leader_cost, data.follower_cost, data.matrix[1:]):
        assert -10 <= values.min() < -9 < 9 < values.max() <= 10
    assert data.limits == pytest.approx(np.linalg.norm(data.matrix, ord=1, axis=1))


def test_the_seed_decides_the_draw():
    assert np.array_equal(draw(3, 4, 5, seed=7).matrix, draw(3, 4, 5, seed=7).matrix)
    assert not np.array_equal(draw(3, 4, 5, seed=7).matrix, draw(3, 4, 5, seed=8).matrix)


@pytest.mark.parametrize("size", [(1, 1, 1), (3, 2, 4), (2, 3, 3)])
@pytest.mark.parametrize("seed", range(3))
def test_the_model_has_the_optimum_of_its_coefficients(size, seed):
    result = sb.solve(sb.problems.random_linear(*size, seed=seed))
    truth = brute_force(published_hierarchy(size, seed))
    assert result.status == truth.status == "optimal"
    assert result.objective == pytest.approx(truth.objective, abs=1e-6)


@pytest.mark.parametrize("name", ["leader_variables", "follower_variables", "constraints", "seed"])
@pytest.mark.parametrize("value", [-1, 2.5, "3", None, True])
def test_a_bad_argument_is_named(name, value):
    arguments = {"leader_variables": 2, "follower_variables": 2, "constraints": 2, name: value}
    with pytest.raises(sb.StackelbergError, match=f"{name} must be a whole number"):
        sb.problems.random_linear(**arguments)
