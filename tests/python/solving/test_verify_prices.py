"""Verification of followers whose costs have the leader's prices in them, against closed forms."""

import numpy as np
import pytest

import stackelberg as sb


def shop(cost, *, demand=10_000):
    """A follower that splits its demand among three sources."""
    model = sb.Model()
    firm = model.leader("firm")
    price = firm.variable("price", lower=0)
    buyer = firm.follower("buyer")
    y = buyer.variable("y", shape=3, lower=0)
    buyer.minimize(cost(price, y))
    buyer.subject_to(y.sum() == demand)
    firm.maximize(price * y[0])
    return model


def check(model, price, y):
    return sb.verify(model, {"price": price, "y": y})["buyer"]


@pytest.mark.parametrize("penalty", [0, 1e6, 1e9])
def test_a_penalty_beside_a_price_hides_no_cent(penalty):
    def cost(p, y):
        return (penalty + p) * y[0] + (penalty + 3.25) * y[1] + 2e9 * y[2]

    model = shop(cost)
    assert not check(model, 3.25, [9_999, 1, 0]).deviates
    missed = check(model, 3.24, [9_999, 1, 0])
    assert missed.deviates
    assert missed.regret == pytest.approx(0.01, rel=1e-3)
    assert missed.reply == {"y[0]": 10_000, "y[1]": 0, "y[2]": 0}


@pytest.mark.parametrize("price", [4 / 3, 4 / 3 + 1e-9, 4 / 3 - 1e-9, 1.33333, 1.333333])
def test_indifference_survives_the_last_digits_of_a_price(price):
    model = shop(lambda p, y: 3 * p * y[0] + 4 * y[1] + 9 * y[2])
    found = check(model, price, [4_000, 6_000, 0])
    assert found.proved
    assert not found.deviates
    assert check(model, 1.3334, [4_000, 6_000, 0]).deviates


def test_a_forgiven_gain_does_not_cover_a_smaller_true_one():
    model = shop(lambda p, y: 3 * p * y[0] + 4 * y[1] + 4.01 * y[2], demand=1e8)
    assert not check(model, 1.333333, [0, 1e8, 0]).deviates
    assert check(model, 1.333333, [0, 1e8 - 1, 1]).deviates


def test_the_error_of_a_price_that_both_choices_pay_explains_nothing():
    model = shop(lambda p, y: p * y[0] + (p + 0.001) * y[1] + 2 * p * y[2])
    assert check(model, 123_456.78, [9_990, 10, 0]).regret == pytest.approx(0.01, rel=1e-3)
    assert check(model, 123_456.78, [9_990, 10, 0]).deviates


@pytest.mark.parametrize("price", [0, 1e-30])
def test_a_vertical_slope_in_a_price_hides_nothing(price):
    model = shop(lambda p, y: p**0.1 * y[0] + 0.01 * y[1] + y[2])
    assert check(model, price, [9_999, 1, 0]).deviates


def test_indifference_through_a_price_in_a_budget():
    model = sb.Model()
    firm = model.leader("firm")
    price = firm.variable("price", lower=0)
    buyer = firm.follower("buyer")
    y = buyer.variable("y", shape=2, lower=0)
    buyer.maximize(y[0] + 3 * y[1])
    buyer.subject_to(price * y[0] + 10 * y[1] <= 100)
    firm.maximize(price * y[0])
    assert sb.verify(model, {"price": 3.333333, "y": [15, 5]})
    assert sb.verify(model, {"price": 3.333334, "y": [15, 5]})
    assert check(model, 3.3, [10, 6.7]).regret == pytest.approx(100 / 3.3 - 30.1)
    assert check(model, 3.3, [10, 6.7]).deviates


@pytest.mark.parametrize("penalty", [1e5, 1e6, 1e9])
def test_a_penalty_hides_no_cent_from_a_curved_follower(penalty):
    def cost(p, y):
        return (penalty + p) * y[0] + (penalty + 3.25) * y[1] + penalty * y[2] + y[2] ** 2

    assert not check(shop(cost), 3.25, [9_997.375, 1, 1.625]).deviates
    assert check(shop(cost), 3.24, [9_997.38, 1, 1.62]).deviates


def test_a_steep_square_hides_nothing_along_its_floor():
    model = shop(lambda p, y: 1e6 * (y[0] + y[1] - 10.5) ** 2 + p * y[0] + 4 * y[1] + 4 * y[2])
    assert not check(model, 4, [5.25, 5.25, 9_989.5]).deviates
    assert check(model, 3.9, [5.25, 5.25, 9_989.5]).deviates


@pytest.mark.parametrize("noise", [0, 1e-9])
@pytest.mark.parametrize(("size", "rank", "rows"), [(30, 1, 3), (60, 5, 20), (200, 1, 20)])
def test_a_kkt_point_of_a_singular_form_is_proved(size, rank, rows, noise):
    random = np.random.default_rng(size)
    factors, matrix = random.normal(size=(rank, size)), random.uniform(0, 1, (rows, size))
    best = 10 * np.maximum(0, random.normal(size=size))
    prices = random.uniform(0, 2, rows) * (random.random(rows) < 0.7)
    costs = (best == 0) * random.random(size) - 2 * factors.T @ factors @ best - matrix.T @ prices
    model = sb.Model()
    firm = model.leader("firm")
    price = firm.variable("price")
    buyer = firm.follower("buyer")
    y = buyer.variable("y", shape=size, lower=0)
    buyer.minimize(((factors @ y) * (factors @ y)).sum() + (costs - 2.5) @ y + price * y.sum())
    buyer.subject_to(matrix @ y <= matrix @ best + (prices == 0))
    firm.minimize(price)
    found = check(model, 2.5, best * (1 + noise * random.normal(size=size)))
    assert found.proved
    assert not found.deviates


def test_a_stationary_point_of_a_saddle_is_no_best_reply():
    model = shop(lambda p, y: y[0] ** 2 + y[1] ** 2 + p * y[0] * y[1] + 50 * y[2], demand=2)
    assert check(model, 1.5, [1, 1, 0]).proved
    assert check(model, 2.5, [1, 1, 0]).deviates
