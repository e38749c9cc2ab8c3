"""Small nonlinear models whose answers can be worked out by hand."""

import math

import numpy as np
import pytest

import stackelberg as sb
from support.small_models import market, pair

FREE = (None, None)


def near(value):
    return pytest.approx(value, rel=1e-4, abs=1e-4)


def tracker(**declarations):
    """The follower sets y = x / 2. The leader's objective is left open."""
    model, leader, follower, x, y = pair(y=FREE, **declarations)
    follower.minimize((2 * y - x) ** 2)
    return model, leader, x, y


@pytest.mark.parametrize("followers", [1, 2, 5])
def test_followers_in_nash_equilibrium(followers):
    result = sb.solve(market(followers), "pso")
    assert (result.method, result.status, result.bound) == ("pso", "feasible", None)
    assert list(result.values.values()) == near([6] + [6 / (followers + 1)] * followers)


@pytest.mark.parametrize(("middles", "bottoms"), [(1, 2), (2, 1), (2, 2)])
def test_nash_equilibrium_on_both_lower_levels(middles, bottoms):
    # Bottom firms share a market with their parent m, and each sells (12 - m) / (bottoms + 1).
    # A middle firm then earns m (12 - m) / (bottoms + 1) - m (x + r / 4), where rivals make r.
    model = sb.Model()
    leader = model.leader("supplier")
    x = leader.variable("x", 0, 12 / (bottoms + 1))
    firms = [leader.follower(f"middle{i}") for i in range(middles)]
    outputs = [firm.variable(f"m{i}", 0, 12) for i, firm in enumerate(firms)]
    for i, (firm, own) in enumerate(zip(firms, outputs, strict=True)):
        shops = [firm.follower(f"shop{i}{j}") for j in range(bottoms)]
        sales = [shop.variable(f"s{i}{j}", 0, 12) for j, shop in enumerate(shops)]
        price = 12 - own - sum(sales)
        for shop, sold in zip(shops, sales, strict=True):
            shop.maximize(price * sold)
        firm.maximize((price - x - (sum(outputs) - own) / 4) * own)
    leader.maximize(x * sum(outputs))
    result = sb.solve(model, sb.PSO(particles=5, iterations=12, published=True))
    output = 6 / (2 + (bottoms + 1) * (middles - 1) / 4)
    assert result.objective == near(6 / (bottoms + 1) * middles * output)
    assert result["s00"] == pytest.approx((12 - output) / (bottoms + 1), abs=1e-2)


@pytest.mark.parametrize("bounds", [FREE, (0, None), (None, 1e4)])
@pytest.mark.parametrize("target", [0.3, 700])
def test_an_unbounded_leader_variable(bounds, target):
    model, leader, x, y = tracker(x=bounds)
    leader.minimize((y - target) ** 2)
    assert sb.solve(model, "pso")[x] == near(2 * target)


@pytest.mark.parametrize("bounds", [(-20, 20), FREE])
def test_an_integer_leader_variable(bounds):
    model, leader, x, y = tracker(x=bounds, integer=True)
    leader.minimize((y - 3.4) ** 2)
    assert sb.solve(model, "pso")[x] == 7


def test_a_linear_equality_of_the_leader():
    model, leader, x, y = tracker()
    others = leader.variable("others", -5, 5, shape=(3,))
    leader.minimize(4 * y**2 + (others**2).sum())
    leader.subject_to(x + others.sum() == 6)
    assert sb.solve(model, "pso").objective == near(9)


def test_a_curved_equality_of_the_leader_on_the_reply():
    model, leader, _, y = tracker(x=(-5, 5))
    other = leader.variable("other", -5, 5)
    leader.maximize(y + other)
    leader.subject_to(y**2 + other**2 == 2)
    assert sb.solve(model, "pso").objective == near(2)


@pytest.mark.parametrize("side", [-1, 1])
def test_a_tie_between_separate_replies_goes_to_the_leader(side):
    model, leader, follower, x, y = pair(x=(1, 4), y=(-3, 3))
    leader.maximize(side * y)
    follower.minimize((y**2 - x) ** 2)
    assert sb.solve(model, "pso")[y] == near(2 * side)


def test_a_tie_along_a_line_goes_to_the_leader():
    model, leader, follower, x, y = pair(y=(-9, 9))
    z = follower.variable("z", -9, 9)
    leader.minimize((y - 3) ** 2 + (z + 1) ** 2)
    follower.minimize((y + z - x) ** 2)
    assert sb.solve(model, "pso").objective == near(0)


def test_the_leader_cannot_use_a_reply_that_is_only_locally_best():
    model, leader, follower, x, y = pair(x=(0.1, 1), y=(-2, 2))
    leader.maximize(y)
    follower.minimize((y**2 - 1) ** 2 + x * y)
    assert sb.solve(model, "pso")[y] == near(min(np.roots([4, 0, -4, 0.1])))


def test_points_outside_the_domain_of_a_formula_are_passed_over():
    model, leader, follower, x, y = pair(x=(-5, 5), y=(-5, 5))
    leader.minimize(y - 2 * sb.sqrt(x))
    follower.minimize(y - x * sb.log(y))
    assert sb.solve(model, "pso").objective == near(-1)


def test_an_overflow_is_passed_over():
    model, leader, x, y = tracker(x=(-2000, 2000))
    leader.minimize(sb.exp(x) - 4 * y)
    assert sb.solve(model, "pso").objective == near(2 - 2 * math.log(2))


@pytest.mark.parametrize("fault", ["undefined", "conflict", "unbounded follower"])
def test_nothing_is_claimed_without_an_equilibrium(fault):
    model, leader, follower, x, y = pair(x=(1, 5))
    leader.minimize(sb.log(-x) if fault == "undefined" else x * y)
    follower.minimize(-x * y**2 if fault == "unbounded follower" else (y - x) ** 2)
    if fault == "conflict":
        leader.subject_to(y**2 >= 30)
    result = sb.solve(model, sb.PSO(iterations=20))
    assert (result.status, result.objective) == ("no_solution_found", None)
    assert "does not prove" in result.message
