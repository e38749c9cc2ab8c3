"""Reading a result."""

import json
import pickle

import numpy as np
import pytest

import stackelberg as sb
from support.small_models import copycat


@pytest.fixture
def solved():
    model, leader, follower, x, y = copycat()
    stock = follower.variable("stock", lower=0, shape=(2, 2))
    follower.subject_to(stock == x * np.array([[1, 2], [3, 4]]))
    return sb.solve(model), leader, x, y, stock


def test_values_by_variable_formula_and_name(solved):
    result, _, x, y, stock = solved
    assert (result[x], result["y"], result[2 * x - y]) == pytest.approx((5, 5, 5))
    assert result[stock] == pytest.approx(np.array([[5, 10], [15, 20]]))
    assert result[stock[1].sum()] == pytest.approx(35)
    assert result.objectives == pytest.approx({"boss": 10, "worker": 5})


def test_a_maximiser_sees_its_own_sense(solved):
    result = solved[0]
    assert result.bound == pytest.approx(10)
    assert result.history[-1].objective == pytest.approx(10)


def test_wrong_keys(solved):
    result, leader, x, *_ = solved
    stranger = copycat()[1].variable("stranger")
    for key, words in [("stok", '"stock"'), (leader, "objectives"), (x <= 1, "sides")]:
        with pytest.raises(sb.ModelError, match=words):
            result[key]
    with pytest.raises(sb.ModelError, match="stranger"):
        result[stranger]
    with pytest.raises(TypeError):
        iter(result)


def test_pickling(solved):
    result, _, x, *_ = solved
    copy = pickle.loads(pickle.dumps(result))
    assert copy.to_dict() == result.to_dict()
    assert (copy[x], str(copy)) == (result[x], str(result))


def test_plain_data(solved):
    data = solved[0].to_dict()
    assert json.loads(json.dumps(data, allow_nan=False)) == data
    assert type(data["status"]) is str
    assert np.shape(data["values"]["stock"]) == (2, 2)
    assert data["verification"]["players"]["worker"]["proved"]
