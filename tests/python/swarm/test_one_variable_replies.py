"""Replies in one variable, which Newton's method finds, against closed forms and a dense scan."""

from itertools import product
from random import Random

import numpy as np
import pytest

import stackelberg as sb
from support.small_models import pair

CONVEX = {
    "pole": (lambda m, y, x: x * x / y + y, 0, None),
    "steep_pole": (lambda m, y, x: x**4 / y**3 + 3 * y, 0, None),
    "logarithm": (lambda m, y, x: y - x * m.log(y), 0, None),
    "root": (lambda m, y, x: y - 2 * m.sqrt(x) * m.sqrt(y), 0, None),
    "entropy": (lambda m, y, x: y * m.log(y) - y * (1 + m.log(x)), 0, 50),
    "domain_within_bounds": (lambda m, y, x: y - x * m.log(y), None, None),
    "exponential": (lambda m, y, x: m.exp(y - x) - y, None, None),
    "hyperbola": (lambda m, y, x: m.sqrt(1 + (y - x) ** 2), None, None),
    "flat": (lambda m, y, x: (y - x) ** 4, None, None),
    "kink": (lambda m, y, x: abs(y - x) + m.exp(y / 20), -9, 9),
}
"""Costs that are least at y = x, written for a module of functions, and the bounds of y."""


def convex_errors(name: str, seed: int) -> tuple[float, float]:
    """The leader would gain from a reply that errs to one side."""
    random = Random(f"{name} {seed}")
    cost, *bounds = CONVEX[name]
    unit, money = (10.0 ** random.choice((-4, 0, 0, 4)) for _ in range(2))
    target, side = random.uniform(1, 4), random.choice((-1, 1))
    model, leader, follower, x, y = pair(
        x=(0.5, 5), y=[None if bound is None else bound * unit for bound in bounds]
    )
    follower.minimize(money * cost(sb, y / unit, x))
    leader.minimize((x - target) ** 2 + side * (y / unit - x))
    found = sb.solve(model, "pso", seed=seed, threads=1).values
    return abs(found["y"] / unit / found["x"] - 1), abs(found["x"] - target)


@pytest.mark.parametrize("name", CONVEX)
def test_a_convex_reply_is_accurate_in_any_units(name):
    for seed in range(6):
        reply_error, decision_error = convex_errors(name, seed)
        assert reply_error < (2e-6 if name == "flat" else 1e-9), f"seed {seed}"
        assert decision_error < 2e-4, f"seed {seed}"


def rugged_cost(random: Random):
    a, b, c = (random.uniform(0.5, 3) for _ in range(3))
    terms = random.sample(
        [
            lambda m, y, x: a * m.sin(b * y + x),
            lambda m, y, x: (y * y - a) ** 2 / 20 + (x - b) * y / 3,
            lambda m, y, x: -3 * m.exp(-c * (y - x) ** 2),
            lambda m, y, x: b * abs(y + x - c) / 3,
            lambda m, y, x: x / (y + 4.001) / 5,
            lambda m, y, x: m.sqrt(y + 4) * (x - a),
            lambda m, y, x: m.maximum(y - x, 0) ** 2,
            lambda m, y, x: m.cos(c * y) * x,
        ],
        3,
    )
    return lambda m, y, x: sum(term(m, y, x) for term in terms)


def rugged_errors(seed: int) -> tuple[float, float]:
    """What the follower and the leader each lose against a scan."""
    random = Random(seed)
    cost, target, side = rugged_cost(random), random.uniform(1, 3), random.choice((-1, 1))
    model, leader, follower, x, y = pair(x=(0.5, 4), y=(-4, 4))
    follower.minimize(cost(sb, y, x))
    leader.minimize((x - target) ** 2 + side * y)
    result = sb.solve(model, "pso", seed=seed, threads=1)
    replies, decisions = np.linspace(-4, 4, 8001), np.linspace(0.5, 4, 71)
    best_replies = replies[cost(np, replies, decisions[:, None]).argmin(axis=1)]
    return (
        result.objectives[follower.name] - cost(np, replies, result.values["x"]).min(),
        result.objective - ((decisions - target) ** 2 + side * best_replies).min(),
    )


def test_rugged_costs_agree_with_a_scan():
    for seed in range(50):
        regret, shortfall = rugged_errors(seed)
        assert regret < 1e-8, f"seed {seed}"
        assert shortfall < 2e-3, f"seed {seed}"


@pytest.mark.parametrize("side", [-1, 1])
def test_a_tie_between_two_minima_goes_to_the_leader(side):
    model, leader, follower, x, y = pair(x=(1, 4), y=(None, None))
    follower.minimize((y * y - x) ** 2)
    leader.minimize(side * y)
    assert sb.solve(model, "pso").objective == pytest.approx(-2)


@pytest.mark.parametrize(
    ("form", "exponent"),
    [*product(["alone", "with_a_row", "with_a_partner"], [0.1, 0.5]), ("limited_by_a_row", 0.5)],
)
def test_a_worse_minimum_does_not_tie_with_the_foot_of_a_root(exponent, form):
    # Producing near y = 6 is a local minimum, but producing nothing is better.
    model, leader, follower, x, y = pair(x=(1, 2), y=(-1 if form == "limited_by_a_row" else 0, 8))
    cost = 4 * x * y**exponent - 4 * 6**exponent * 0.9 * sb.exp(-((y - 6) ** 2))
    if form == "with_a_partner":
        cost += (follower.variable("z", -9, 9) - y) ** 2
    elif form != "alone":
        follower.subject_to(y >= 0 if form == "limited_by_a_row" else y + x <= 9)
    follower.minimize(cost)
    leader.minimize(x - y)
    assert sb.solve(model, "pso", threads=1).objective == pytest.approx(1)
