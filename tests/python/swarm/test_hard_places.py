"""Optima that sampling alone misses: on thin sets, at jumps, and where curved rows only touch."""

import math

import pytest

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower
from stackelberg.methods import search
from stackelberg.methods.settings import start

SEEDS = range(3)


def players():
    model = sb.Model()
    top = model.leader("top")
    return model, top, top.follower("shop")


def indifferent_shop():
    """Only x = log 3 lets the shop stop between its bounds."""
    model, top, shop = players()
    x, y = top.variable("x", 0, 2), shop.variable("y", 0, 10)
    top.minimize((y - 4.5) ** 2 + x)
    top.subject_to(y >= 4, y <= 5)
    shop.minimize((sb.exp(x) - 3) * y + (x * x - math.log(3) ** 2) * y)
    return model


@pytest.mark.parametrize("seed", SEEDS)
def test_the_leader_is_feasible_only_where_the_follower_is_indifferent(seed):
    result = sb.solve(indifferent_shop(), "pso", seed=seed)
    assert (result["x"], result["y"]) == pytest.approx((math.log(3), 4.5), abs=1e-6)


def test_one_seed_gives_one_result_on_any_threads():
    one, three = (sb.solve(indifferent_shop(), "pso", threads=each) for each in (1, 3))
    assert dict(one.values) == dict(three.values)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_small_piece_of_the_region_lies_far_from_the_rest(seed):
    model, top, shop = players()
    x, height = top.variable("x", -10, 10), top.variable("height", -100, 100)
    y = shop.variable("y")
    top.maximize(height)
    top.subject_to(height <= y * x**2 / 4, height >= y * (3.9 * x - 14.7))  # x <= 6.4 or x >= 9.2
    shop.minimize((y - 2) ** 2)
    assert sb.solve(model, "pso", seed=seed).objective == pytest.approx(50)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_reply_on_a_moving_row_is_not_overlooked(seed):
    """The shop leaves its local minimum at 2 for the row once x < 2."""
    model, top, shop = players()
    x, y = top.variable("x", 0, 6), shop.variable("y")
    top.minimize((x - 1.5) ** 2 + (y - 3) ** 2)
    shop.minimize(y**3 - 12 * y)
    shop.subject_to(y >= x - 6)
    assert sb.solve(model, "pso", seed=seed).objective == pytest.approx(1.25, abs=1e-5)


def touching_discs():
    """At x = 1 the shop's only choice is (0, 0)."""
    model, top, shop = players()
    x, across, up = top.variable("x", 0, 1), shop.variable("across"), shop.variable("up")
    top.maximize(up)
    shop.minimize(up + across**2)
    shop.subject_to((across - x) ** 2 + up**2 <= 1, (across + x) ** 2 + up**2 <= 1)
    return model


def test_a_deviation_must_itself_be_feasible():
    assert sb.verify(touching_discs(), {"x": 1, "across": 0, "up": 0})


def test_a_narrow_lens_still_leaves_a_deviation():
    check = sb.verify(touching_discs(), {"x": 0.9999, "across": 0, "up": 0})["shop"]
    assert check.deviates
    assert check.regret == pytest.approx(math.sqrt(1 - 0.9999**2))


def test_an_earlier_plan_stands_in_for_one_that_fails(monkeypatch):
    model, top, shop = players()
    x, y = top.variable("x", 0, 6), shop.variable("y", 0, 6)
    top.minimize((x - 1) ** 2 + (y - 3) ** 2)
    shop.minimize(sb.exp(y) - x * y)
    lowered, verify, seen = lower(model), _core.verify, []

    def spoil_the_first(problem, point, **options):
        seen.append(point)
        return verify(problem, point + (len(seen) == 1), **options)

    found = search.search(lowered, lowered.problem, sb.PSO(), start(None))
    monkeypatch.setattr(_core, "verify", spoil_the_first)
    result = found.conclude()
    assert result.status == "feasible"
    assert result.objective > found.outcome.cost
    assert result["y"] == pytest.approx(max(0, math.log(result["x"])), abs=1e-6)
    assert min(step.objective for step in result.history) == pytest.approx(result.objective)
