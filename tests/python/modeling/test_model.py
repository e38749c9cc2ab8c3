"""Building models: the quiet mistakes, copies, and formulas of any depth."""

import copy
import math
import pickle

import numpy as np
import pytest

from stackelberg.errors import FormatError, ModelError
from stackelberg.formats.files import load, save
from stackelberg.lowering.translation import lower
from stackelberg.modeling import evaluate, sin
from support.lowered_models import dense, single_player


def stranger():
    return single_player(w=())[2]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda model, firm, x: 0 <= x <= 4, "two comparisons"),
        (lambda model, firm, x: x == 2 * x == 0, "two comparisons"),
        (lambda model, firm, x: x < 4, 'Write "<="'),
        (lambda model, firm, x: x != 4, "!="),
        (lambda model, firm, x: math.exp(x), "`math`"),
        (lambda model, firm, x: x + stranger(), '"x" and "w" belong to different models'),
        (lambda model, firm, x: np.stack([x, stranger()]).sum(), "different models"),
        (lambda model, firm, x: firm.subject_to(stranger() <= 1), '"firm" uses "w"'),
        (lambda model, firm, x: firm.minimize(stranger()), '"firm" uses "w"'),
        (lambda model, firm, x: [firm.minimize(x), firm.maximize(x)], "already has an objective"),
        (lambda model, firm, x: firm.minimize(x * [1, 2]), r"\.sum\(\)"),
        (lambda model, firm, x: firm.minimize(x <= 1), 'objective of "firm"'),
        (lambda model, firm, x: firm.subject_to(x), "must be a comparison"),
        (lambda model, firm, x: firm.subject_to(sum([]) >= 1), "sum of nothing"),
        (lambda model, firm, x: [firm.constraint("a", x <= 1) for _ in "12"], 'named "a"'),
        (lambda model, firm, x: firm.variable("x"), 'variable of player "firm"'),
        (lambda model, firm, x: firm.variable(""), "needs a name"),
        (lambda model, firm, x: firm.variable("y", 2, 1), 'No value of "y"'),
        (lambda model, firm, x: firm.variable("y", [0, math.nan]), r'"y\[1\]"'),
        (lambda model, firm, x: firm.variable("y", upper=x), "as a constraint"),
        (lambda model, firm, x: firm.variable("y", [1, 2], shape=3), "shape"),
        (lambda model, firm, x: firm.variable("y", shape=2.5), "whole numbers"),
        (lambda model, firm, x: firm.variable("y", shape=(10**5, 10**5)), "past 5,000,000"),
        (lambda model, firm, x: model.parameter("p", math.nan), "NaN"),
        (lambda model, firm, x: model.parameter("p", "4"), "must be a number"),
        (lambda model, firm, x: model.leader("other"), "already has a leader"),
        (lambda model, firm, x: firm.follower("firm"), "already has a player"),
        (lambda model, firm, x: model.shared_variable("s", [firm, firm.follower("f")]), "share"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(ModelError, match=message):
        mistake(*single_player(x=()))


def test_unnamed_constraints_are_numbered_around_the_named():
    _, firm, x = single_player(x=())
    named = firm.constraint("firm_2", x >= 0)
    firm.subject_to(x <= 1, (x <= limit for limit in (2, 3)))
    assert list(firm.constraints) == ["firm_2", "firm_3", "firm_4", "firm_5"]
    assert repr(named) == "firm_2: x >= 0"


def test_a_named_list_of_comparisons_is_one_array():
    _, firm, x = single_player(x=2)
    assert repr(firm.constraint("box", [x >= 0, x[0] <= 1])) == (
        "box: [x[0] >= 0, x[1] >= 0, x[0] <= 1]"
    )


def test_variables_are_dictionary_keys():
    _, _, x, y = single_player(x=(), y=2)
    point = {x: 1, y: 2, y[0]: 3}
    assert (point[x], point[y], point[y[0]]) == (1, 2, 3)
    assert y[1] not in point


def test_evaluation_goes_by_name():
    model, _, x, y = single_player(x=(), y=2)
    formula = model.parameter("p", 0) * x + y[1]
    assert evaluate(formula, {"x": 2.0, "y": np.array([3, 4])}, {"p": 10}) == 24
    assert math.isnan(evaluate(x**0.5, {"x": -1.0}, {}))
    with pytest.raises(ModelError, match='no variable "x"'):
        evaluate(x, {}, {})
    with pytest.raises(ModelError, match="another shape"):
        evaluate(y[1], {"y": 1.0}, {})


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda m: pickle.loads(pickle.dumps(m))]
)
def test_a_copy_is_a_model_of_its_own(clone):
    model, firm, x = single_player(x=2)
    shop = firm.follower("shop")
    y = shop.variable("y", upper=2 * model.parameter("cap", [1, 2]))
    firm.maximize(x.sum())
    shop.constraint("link", y >= x)
    twin = clone(model)
    twin.players["shop"].minimize(twin.variables["y"][0])
    assert shop.objective is None
    with pytest.raises(ModelError, match="another model"):
        twin.players["shop"].subject_to(x >= 0)
    shop.minimize(y[0])
    np.testing.assert_equal(lower(twin).arrays, lower(model).arrays)


def test_a_player_pickles_with_its_model_and_variables():
    _, firm, x = single_player(x=())
    firm.minimize(3 * x)
    firm, x = pickle.loads(pickle.dumps((firm, x)))
    firm.subject_to(2 * x >= 1)
    assert dense(lower(firm.model), "costs").tolist() == [[3]]


@pytest.mark.parametrize("step", [lambda e, x: e + x, lambda e, x: x - e, lambda e, x: sin(e)])
def test_no_depth_meets_the_recursion_limit(step, tmp_path):
    model, firm, x = single_player(x=())
    formula = x
    for _ in range(2000):
        formula = step(formula, x)
    firm.minimize(formula)
    save(model, tmp_path / "deep.toml")
    for twin in load(tmp_path / "deep.toml"), copy.deepcopy(model):
        np.testing.assert_equal(lower(twin).arrays, lower(model).arrays)
    assert repr(pickle.loads(pickle.dumps(formula))).endswith("...")


def test_a_very_long_sum_is_lowered_and_freed():
    model, firm, x = single_player(x=())
    firm.minimize(sum([x] * 100_000))
    assert dense(lower(model), "costs").tolist() == [[100_000]]
    firm._store(objective=None)


def test_heavy_sharing_does_not_blow_up(tmp_path):
    model, firm, x = single_player(x=())
    linear = nonlinear = x
    for _ in range(200):
        linear, nonlinear = linear + linear, nonlinear * nonlinear
    firm.minimize(linear + nonlinear)
    lowered = lower(pickle.loads(pickle.dumps(model)))
    assert dense(lowered, "costs").tolist() == [[2.0**200]]
    assert len(lowered.arrays["tape"][0]) == 201
    assert evaluate(linear, {"x": 1.0}, {}) == 2.0**200
    assert len(repr(linear)) < 300
    with pytest.raises(FormatError, match="limit"):
        save(model, tmp_path / "shared.toml")
