"""The core's multipliers, against HiGHS and closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import linprog

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower


def rates(model, point, player):
    return _core.dual_values(lower(model).problem, point, player, time_limit=60)


def with_dual_variable(model, shares):
    """The problem with one more column, which nobody owns."""
    arrays = dict(lower(model).arrays)
    column = len(arrays["lower"])
    arrays["lower"] = np.append(arrays["lower"], -np.inf)
    arrays["upper"] = np.append(arrays["upper"], np.inf)
    arrays["duals"] = [(column, row, weight) for row, weight in shares]
    return _core.Problem(**arrays)


def market(demand):
    """Two plants of 10 units. The first bids the leader's price, and the second 30."""
    model = sb.Model()
    firm = model.leader("firm")
    bid = firm.variable("bid", lower=0, upper=100)
    operator = firm.follower("operator")
    output = operator.variable("output", shape=2, lower=0, upper=10)
    operator.minimize(bid * output[0] + 30 * output[1])
    operator.subject_to(output.sum() >= demand)
    firm.minimize(bid)
    return model


@pytest.mark.parametrize("seed", range(20))
def test_rates_are_those_of_highs(seed):
    random = np.random.default_rng(seed)
    matrix, limits = random.uniform(-1, 3, (5, 6)), random.uniform(1, 9, 5)
    costs = random.uniform(-5, 1, 6) * 10.0 ** random.integers(-4, 7)
    best = linprog(costs, matrix, limits, bounds=(0, 2))
    model = sb.Model()
    firm = model.leader("firm")
    x = firm.variable("x", shape=6, lower=0, upper=2)
    firm.minimize(costs @ x)
    firm.subject_to(matrix @ x <= limits)
    assert rates(model, best.x, 0) == pytest.approx(best.ineqlin.marginals, rel=1e-7)
    assert rates(model, best.x / 2, 0) is None


def test_a_curved_row_with_a_slope_that_is_only_noise():
    model = sb.Model()
    firm = model.leader("firm")
    x, y = firm.variable("x"), firm.variable("y")
    firm.minimize(sb.exp(x))
    firm.subject_to(x**2 + y**2 <= 4)
    assert rates(model, [-2, 1e-8], 0) == pytest.approx([-math.exp(-2) / 4])
    assert rates(model, [-1.6, 1.2], 0) is None


def test_whole_numbers_are_held():
    model = sb.Model()
    firm = model.leader("firm")
    opened, made = firm.variable("opened", integer=True), firm.variable("made")
    firm.minimize(7 * opened - 3 * made)
    firm.subject_to(made - 5 * opened <= 0)
    assert rates(model, [2, 10], 0) == pytest.approx([-3])


@pytest.mark.parametrize(
    ("price", "miss"), [(20, 0), (24.5, 0), (30.00001, 0), (30.01, 0.01), (12, 8)]
)
def test_any_price_between_two_bids_fits_and_no_other(price, miss):
    problem = with_dual_variable(market(10), [(0, 1.0)])
    point = [20, 10, 0, price]
    check = _core.verify(problem, point, time_limit=60)[1]
    assert dict(check.broken_variables) == pytest.approx({3: miss} if miss else {})
    found = _core.dual_values(problem, point, 1, time_limit=60)
    assert found is None if miss else found == pytest.approx([price])


def test_no_price_fits_a_reply_that_is_not_the_best():
    problem = with_dual_variable(market(15), [(0, -1.0)])
    assert not _core.verify(problem, [20, 10, 5, -30], time_limit=60)[1].broken_variables
    check = _core.verify(problem, [20, 5, 10, -30], time_limit=60)[1]
    assert check.deviates
    assert check.broken_variables == [(3, math.inf)]
