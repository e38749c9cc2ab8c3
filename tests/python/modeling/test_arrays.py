"""Arrays of variables do what NumPy does with the same numbers."""

import numpy as np
import pytest
from scipy import sparse

from stackelberg.errors import ModelError
from stackelberg.formats.files import load, save
from stackelberg.lowering.translation import lower
from stackelberg.modeling import evaluate, maximum, minimum
from support.lowered_models import costs_at, dense, single_player

RANDOM = np.random.default_rng(0)
A, B = RANDOM.normal(size=(4, 3)), RANDOM.normal(size=(2, 5)) * (RANDOM.random((2, 5)) < 0.5)
POINT = {"x": RANDOM.random(3) + 1, "y": RANDOM.random((3, 2)) + 1, "z": np.float64(1.5)}

RECIPES = [
    lambda x, y, z: A @ x - z,
    lambda x, y, z: A @ y @ B,
    lambda x, y, z: x @ A.T,
    lambda x, y, z: A[0] @ x + x @ A[1] + x @ x,
    lambda x, y, z: [1, 2, 3] @ (x * z + 1),
    lambda x, y, z: y.T @ y,
    lambda x, y, z: sparse.csr_matrix(A) @ x,
    lambda x, y, z: sparse.coo_array(A) @ y,
    lambda x, y, z: y @ sparse.csc_array(B),
    lambda x, y, z: x @ sparse.lil_matrix(A.T),
    lambda x, y, z: np.zeros((2, 3)) @ x,
    lambda x, y, z: y * x[:, None] / [2, 4] - 1,
    lambda x, y, z: y.sum(axis=0) + y.sum() + np.sum(y, axis=-1, keepdims=True),
    lambda x, y, z: y.mean(axis=1) + np.mean(x) + np.cumsum(x) + x[:0].sum(),
    lambda x, y, z: x[::-1] + x[[0, 0, 2]] + x[np.array([True, False, False])],
    lambda x, y, z: np.concatenate([x, y.ravel(), [1, 2]]) + np.hstack([z, x, y.reshape(6), 3]),
    lambda x, y, z: np.diag(x) @ x + np.outer(x, x) + np.diff(x).sum() + np.trace(y),
    lambda x, y, z: np.exp(x) + np.log(z) * np.sqrt(x) - np.sin(x) / np.cos(z) + np.tan(x),
    lambda x, y, z: abs(-x) ** z + 2**x + np.square(x) + np.log10(x) + x**1 + x**0,
    lambda x, y, z: np.maximum(x, z) + np.minimum(1.5, x) + np.max(y, axis=1) + np.min(x),
    lambda x, y, z: minimum(x, z, 1.4) + maximum(x) + np.prod(x),
    lambda x, y, z: A * z + np.float64(2) * z - np.int64(3) / z + np.dot(A, x)[:, None],
    lambda x, y, z: sum(y) + np.where([True, False], y[0], 0) + np.stack([z, x[0]]),
    lambda x, y, z: np.sum([x, y[:, 0]]) + np.exp([z, x[0]]).sum() + x * [x, 2 * x],
    lambda x, y, z: A[:2, :2] @ np.array([z, x[0]]) + y[0],
]


@pytest.mark.parametrize("recipe", RECIPES)
def test_evaluating_lowering_and_saving_agree_with_numpy(recipe, tmp_path):
    model, firm, *variables = single_player(x=3, y=(3, 2), z=())
    expected, formula = recipe(**POINT), recipe(*variables)
    assert np.shape(expected) == formula.shape
    np.testing.assert_allclose(evaluate(formula, POINT, {}), expected)
    weights = np.random.default_rng(1).normal(size=formula.shape)
    firm.minimize((weights * formula).sum())
    save(model, tmp_path / "model.toml")
    point = np.concatenate([np.ravel(value) for value in POINT.values()])
    for each in model, load(tmp_path / "model.toml"):
        assert costs_at(lower(each), point)[0] == pytest.approx((weights * expected).sum())


@pytest.mark.parametrize("kind", [np.array, sparse.csr_matrix, sparse.coo_array])
def test_a_matrix_inequality_becomes_its_rows(kind):
    model, firm, x = single_player(x=3)
    firm.minimize(0)
    firm.constraint("cap", kind(A) @ x <= np.arange(4))
    lowered = lower(model)
    np.testing.assert_array_equal(dense(lowered), A)
    assert lowered.arrays["row_upper"] == [0, 1, 2, 3]
    assert lowered.row_name(2) == "cap[2]"


def test_later_changes_to_the_data_do_not_reach_the_model():
    model, firm, x = single_player(x=2)
    matrix, bounds = sparse.csr_array(np.eye(2)), np.ones(2)
    firm.variable("y", upper=bounds)
    firm.minimize((matrix @ x).sum())
    matrix.data[:] = bounds[:] = 7
    assert dense(lower(model), "costs").tolist() == [[1, 1, 0, 0]]
    assert lower(model).arrays["upper"][2:].tolist() == [1, 1]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda x: x + np.ones(2), "do not match"),
        (lambda x: A.T @ x, "do not match for @"),
        (lambda x: sparse.csr_matrix(A) * x, "A @ x"),
        (lambda x: np.floor(x), "numpy.floor"),
        (lambda x: np.ones(3) < x, "strict"),
        (lambda x: 0 <= x <= 1, "two comparisons"),
        (lambda x: x + "1", "numbers or formulas"),
        (lambda x: x[0] * None, "numbers or formulas"),
        (lambda x: x * 1j, "numbers or formulas"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(ModelError, match=message):
        mistake(single_player(x=3)[2])
