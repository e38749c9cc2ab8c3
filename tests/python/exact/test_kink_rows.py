"""Absolute values, minima and maxima in a convex position become rows."""

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.lowering.obstacles import can_be_proved
from stackelberg.lowering.translation import lower
from support.kinked_games import kinked_game


def is_provable(model):
    return can_be_proved(lower(model))


def two_players(low=-3):
    model = sb.Model()
    top = model.leader("top")
    shop = top.follower("shop")
    return model, top, shop, top.variable("x", low, 3), shop.variable("y", -3, 3)


@pytest.mark.parametrize("first", range(0, 120, 40))
def test_random_games_agree_with_enumeration(first):
    games = [kinked_game(seed) for seed in range(first, first + 40)]
    taken = [game for game in games if is_provable(game.model())]
    assert 10 < len(taken) < len(games)
    for game in taken:
        result, optimum = sb.solve(game.model(), "exact", threads=1), game.optimum()
        assert result.status == ("infeasible" if optimum is None else "optimal")
        assert result.objective == pytest.approx(optimum, abs=1e-5)


@pytest.mark.parametrize("first", range(0, 60, 30))
def test_verification_agrees_with_enumeration(first):
    for seed in range(first, first + 30):
        game = kinked_game(seed)
        model, equilibria = game.model(), game.equilibria()
        if not is_provable(model):
            continue
        for stands in (True, False):
            places = np.argwhere(equilibria == stands)
            for place in np.random.default_rng(seed).permutation(places)[:3]:
                check = sb.verify(model, game.values(place))
                assert check.is_equilibrium == stands
                assert not stands or all(each.proved for each in check.players.values())


@pytest.mark.parametrize(
    "state",
    [
        lambda x, y: (-abs(y - x), y <= 3),
        lambda x, y: (sb.minimum(y, x), y <= 3),
        lambda x, y: (x * abs(y), y <= 3),
        lambda x, y: (abs(abs(y) - 1), y <= 3),
        lambda x, y: ((abs(y) - 1) ** 2, y <= 3),
        lambda x, y: (abs(y), abs(y) >= 1),
        lambda x, y: (y, abs(y - x) == 1),
        lambda x, y: (-y, y <= abs(x)),
        lambda x, y: (sb.maximum(5, sb.minimum(sb.log(y), 1)) + y, y <= 3),
    ],
)
def test_a_kink_in_no_convex_position_is_left_alone(state):
    model, top, shop, x, y = two_players()
    cost, row = state(x, y)
    top.minimize(x + y)
    shop.minimize(cost)
    shop.subject_to(row)
    assert not is_provable(model)


def test_a_kink_that_the_bounds_decide_may_stand_anywhere():
    model, top, shop, x, y = two_players(low=1)
    top.minimize(y)
    shop.maximize(y)
    shop.subject_to(y <= abs(x))
    result = sb.solve(model)
    assert (result.status, result.objective) == ("optimal", pytest.approx(1))


def test_a_term_that_a_follower_cannot_change_does_not_count():
    model, top, shop, x, y = two_players()
    top.minimize(abs(x - 1) + 2 * y)
    shop.minimize(abs(y - x) - abs(x))
    result = sb.solve(model)
    assert (result.status, result.objective) == ("optimal", pytest.approx(-2))
    assert result.verification["shop"].objective == pytest.approx(-3)


def test_a_lasso_is_a_quadratic_model():
    model, top, shop, x, y = two_players(low=0)
    top.minimize(abs(y - 0.5) + x / 10)
    shop.minimize((y - 2) ** 2 / 2 + x * abs(y))
    result = sb.solve(model)
    assert result.status == "optimal"
    assert (result["x"], result["y"]) == pytest.approx((1.5, 0.5), abs=1e-5)
    assert sb.respond(model, {"x": 0.75})["y"] == pytest.approx(1.25)
    assert sb.solve(model, start={"x": 3}).objective == pytest.approx(0.15, abs=1e-6)


def test_squares_of_kinks_are_convex():
    model, top, shop, x, y = two_players()
    top.minimize((y - 1) ** 2 + x / 2)
    shop.minimize(abs(y - x) ** 2 + sb.maximum(y, 0) ** 2)
    result = sb.solve(model)  # y = x / 2 where x is positive
    assert (result.status, result.objective) == ("optimal", pytest.approx(0.75, abs=1e-5))
    assert result.verification["shop"].proved


def test_a_deviation_is_told_in_the_models_variables():
    model, top, shop, x, y = two_players()
    top.minimize(x)
    shop.minimize(2 * abs(y - x) + y)
    check = sb.verify(model, {"x": 1, "y": 2})["shop"]
    assert check.proved
    assert (check.regret, check.reply) == (pytest.approx(3), pytest.approx({"y": 1}))


def test_rivals_reach_a_nash_equilibrium():
    model, top, shop, x, y = two_players()
    rival = top.follower("rival")
    z = rival.variable("z", -3, 3)
    top.minimize(abs(y + z - 1) + abs(x) / 10)
    shop.minimize(abs(y - z))
    rival.minimize(abs(y - z) + 2 * abs(z - x))
    assert dict(sb.solve(model).values) == pytest.approx({"x": 0.5, "y": 0.5, "z": 0.5})


def test_an_unmet_row_of_the_leader_is_named():
    model, top, shop, x, y = two_players()
    top.minimize(x)
    top.subject_to(abs(y) <= 1)
    shop.minimize(abs(y - 2))
    result = sb.solve(model)
    assert result.status == "infeasible"
    assert '"top_1"' in result.message
    assert sb.respond(model, {"x": 0})["y"] == pytest.approx(2)


def test_no_vast_big_m_hides_in_a_kink():
    model, top, shop, _, y = two_players()
    is_open = top.variable("is_open", 0, 1, integer=True)
    top.minimize(is_open + y)
    shop.minimize(sb.maximum(y - 1e15 * is_open, 0) - y / 2)
    assert not is_provable(model)
