"""Followers with absolute values, minima and maxima, against an LP on each of their pieces."""

import itertools

import numpy as np
import pytest
from scipy.optimize import linprog

import stackelberg as sb

KINKS = 3


def wedge(kink):
    """From the corner (0, 0), the follower gains only along the kink, up to (x / 2, x)."""
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x = leader.variable("x", 0, 50)
    a, b = follower.variable("a", 0, 100), follower.variable("b", 0, 100)
    leader.minimize(b - 2 * x)
    follower.maximize(3 * b - a)
    follower.subject_to(kink(2 * a - b) + b <= x)
    return model


@pytest.mark.parametrize("kink", [abs, lambda u: sb.maximum(u, -u), lambda u: -sb.minimum(u, -u)])
def test_a_gain_along_a_kink_is_found(kink):
    model = wedge(kink)
    check = sb.verify(model, {"x": 50, "a": 0, "b": 0})["follower"]
    assert check.deviates
    assert check.proved
    assert check.regret == pytest.approx(125)
    best = pytest.approx({"x": 50, "a": 25, "b": 50})
    assert sb.respond(model, {"x": 50}).values == best
    assert sb.solve(model).values == best
    assert sb.solve(model, "pso").values == best


class Pieces:
    """minimise c.y + w.|A y - b| subject to d.y + v.|A y - b| <= x, with y in [0, 10]."""

    def __init__(self, seed, *, convex):
        random = np.random.default_rng(seed)
        self.size = int(random.integers(2, 6))
        self.a = random.integers(-3, 4, (KINKS, self.size))
        self.b = random.integers(0, 2, KINKS) * random.integers(-9, 10, KINKS)
        self.c, self.d = random.integers(-5, 3, self.size), random.integers(0, 3, self.size)
        self.w, self.v = random.integers(0 if convex else -2, 5, (2, KINKS))
        self.x = float(self.v @ abs(self.b) + random.integers(0, 30))

    def model(self, low=-np.inf, high=np.inf):
        model = sb.Model()
        leader = model.leader("leader")
        follower = leader.follower("follower")
        x, y = leader.variable("x", low, high), follower.variable("y", 0, 10, shape=self.size)
        sizes = abs(self.a @ y - self.b)
        leader.minimize(x)
        follower.minimize(self.c @ y + self.w @ sizes)
        follower.subject_to(self.d @ y + self.v @ sizes <= x)
        return model

    def least_cost(self):
        return min(map(self._least_cost_on, itertools.product((-1, 1), repeat=KINKS)))

    def _least_cost_on(self, signs):
        a, b = np.array(signs)[:, None] * self.a, np.array(signs) * self.b
        rows, limits = np.vstack([-a, self.d + self.v @ a]), np.r_[-b, self.x + self.v @ b]
        found = linprog(self.c + self.w @ a, rows, limits, bounds=(0, 10))
        return found.fun - self.w @ b if found.success else np.inf


@pytest.mark.parametrize("convex", [True, False])
@pytest.mark.parametrize("seed", range(40))
def test_random_piecewise_linear_followers(seed, convex):
    pieces = Pieces(seed, convex=convex)
    model, least = pieces.model(), pieces.least_cost()
    check = sb.verify(model, {"x": pieces.x, "y": np.zeros(pieces.size)})["follower"]
    assert check.objective - check.regret == pytest.approx(least, abs=1e-6)
    reply = sb.respond(model, {"x": pieces.x})
    searched = sb.solve(pieces.model(pieces.x, pieces.x), "pso")
    for found in reply, searched:
        assert found.objectives["follower"] == pytest.approx(least, abs=1e-6)


def test_kinks_that_must_be_followed_together():
    """No variable gains alone, and nor does any group but all of them."""
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x, y = leader.variable("x", 0, 1), follower.variable("y", 0, 7, shape=30)
    leader.minimize(x)
    follower.minimize(100 * abs(y[1:] - y[:-1]).sum() - x * y.sum())
    check = sb.verify(model, {"x": 1, "y": np.zeros(30)})["follower"]
    assert (check.regret, check.proved) == (pytest.approx(210), True)


def test_a_kink_within_a_kink_is_searched_and_not_proved():
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x, y = leader.variable("x", 0, 5), follower.variable("y", -9, 9, shape=2)
    leader.minimize(x)
    follower.minimize(10 * abs(abs(y[0] - y[1]) - x) + (y[0] - 1) ** 2 + (y[1] - 2) ** 2)
    check = sb.verify(model, {"x": 3, "y": [3, 0]})["follower"]
    assert (check.regret, check.proved) == (pytest.approx(6), False)
