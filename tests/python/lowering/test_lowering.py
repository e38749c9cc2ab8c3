"""From a model to arrays."""

import math
import pickle

import pytest

from stackelberg.errors import ModelError, UnsupportedError
from stackelberg.lowering.tape import CODES
from stackelberg.lowering.translation import lower
from stackelberg.modeling import Model, exp
from support.lowered_models import dense, single_player


@pytest.fixture
def chain():
    model = Model()
    vendor = model.leader("vendor")
    north, south = vendor.follower("north"), vendor.follower("south")
    margin, cap = model.parameter("margin", 4), model.parameter("cap", [5, 6])
    x = vendor.variable("x", lower=0)
    y = north.variable("y", upper=cap, integer=True)
    road = model.shared_variable("road", [north, south], 1, 9)
    vendor.maximize(x - margin * y.sum() + 7)
    north.minimize(road + y[1] / 2)
    south.minimize(road)
    south.constraint("demand", 3 + x >= 1e-8 * y[0])
    north.subject_to(y == margin)
    return model


def test_arrays_are_as_written_with_maximisers_negated(chain):
    lowered = lower(chain)
    assert dense(lowered, "costs").tolist() == [[-1, 4, 4, 0], [0, 0, 0.5, 1], [0, 0, 0, 1]]
    assert dense(lowered).tolist() == [[0, 1, 0, 0], [0, 0, 1, 0], [1, -1e-8, 0, 0]]
    expected = {
        "cost_constants": [-7, 0, 0],
        "row_lower": [4, 4, -3],
        "row_upper": [4, 4, math.inf],
        "row_players": [1, 1, 2],
        "lower": [0, -math.inf, -math.inf, 1],
        "upper": [math.inf, 5, 6, 9],
        "integer": [1, 2],
        "parents": [-1, 0, 0],
        "variables": [[0], [1, 2, 3], [3]],
    }
    assert {key: list(lowered.arrays[key]) for key in expected} == expected


def test_names_and_summary_outlive_the_model(chain):
    lowered = lower(chain)
    chain.players["vendor"].variable("later")
    lowered = pickle.loads(pickle.dumps(lowered))
    assert list(map(lowered.column_name, range(4))) == ["x", "y[0]", "y[1]", "road"]
    assert list(map(lowered.row_name, range(3))) == ["north_1[0]", "north_1[1]", "demand"]
    assert lowered.mentions == [{(1,)}, set(), {(0,), (1,)}]
    assert lowered.integer_followers == [1]
    assert lowered.is_linear
    assert len(lowered.variables) == 3


def test_overrides_hold_for_one_lowering(chain):
    lowered = lower(chain, {chain.parameters["margin"]: 2, "cap[1]": 8})
    assert lowered.arrays["upper"][1:3].tolist() == [5, 8]
    assert dense(lowered, "costs")[0, 1] == 2
    assert lower(chain).parameters["cap"].tolist() == [5, 6]


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"margn": 1}, 'Did you mean "margin"'),
        ({"x": 1}, "is a variable"),
        ({"cap": [1, 2, 3]}, "shape"),
        ({"cap[2]": 1}, "shape"),
        ({"margin": math.nan}, "NaN"),
        ({"cap": -math.inf}, r'No value of "y\[0\]"'),
    ],
)
def test_bad_overrides_are_named(chain, overrides, message):
    with pytest.raises(ModelError, match=message):
        lower(chain, overrides)


@pytest.mark.parametrize(
    ("comparison", "message"),
    [
        (lambda x: math.nan * x <= 1, 'coefficient of "x" is NaN'),
        (lambda x: math.inf * x <= 1, 'coefficient of "x" is infinite'),
        (lambda x: x <= math.nan, "NaN"),
        (lambda x: x >= math.inf, "nothing can meet"),
        (lambda x: x / 0 <= 1, "divides by zero"),
        (lambda x: exp(x * math.nan) <= 1, "NaN"),
    ],
)
def test_bad_numbers_are_placed(comparison, message):
    model, firm, x = single_player(x=())
    firm.minimize(x)
    firm.subject_to(x <= math.inf, comparison(x))
    with pytest.raises(ModelError, match=f'constraint "firm_2" of "firm".*{message}'):
        lower(model)


def test_unfinished_and_deep_hierarchies_are_refused(chain):
    with pytest.raises(ModelError, match="no players"):
        lower(Model())
    third = chain.players["north"].follower("third")
    with pytest.raises(ModelError, match='"third" has no objective'):
        lower(chain)
    third.follower("fourth")
    with pytest.raises(UnsupportedError, match='"fourth" is on level 4'):
        lower(chain)


def test_rounding_left_by_cancellation_is_no_coefficient():
    model, firm, x, y = single_player(x=(), y=())
    firm.minimize(0.1 * x + 0.2 * x - 0.3 * x + 1e-30 * y)
    assert dense(lower(model), "costs").tolist() == [[0, 1e-30]]


def test_the_tape_holds_only_what_is_nonlinear_and_holds_it_once():
    model, firm, x = single_player(x=())
    shop = firm.follower("shop")
    y, rate = shop.variable("y"), model.parameter("rate", 2)
    firm.minimize(exp(rate) * x)
    shop.minimize(y)
    shop.constraint("curve", exp(rate * rate * x) + 3 * y <= 1)
    shop.subject_to(exp(4 * x) <= 2)
    lowered = lower(model)
    operations = [CODES[name] for name in ("variable", "constant", "multiply", "exp")]
    assert lowered.arrays["tape"][0] == operations
    assert lowered.arrays["row_nodes"] == [3, 3]
    assert dense(lowered).tolist() == [[0, 3], [0, 0]]
    assert lowered.first_nonlinear_place == 'constraint "curve" of "shop"'
    assert lowered.mentions[1] == {(0,)}
