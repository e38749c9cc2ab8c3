"""Products with an integer factor, and integer variables on the third level."""

import math
from random import Random

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.methods import products
from support.product_games import SHAPES, Enumeration, check_game, grid, model_of, product_game


def market(highest=10.0):
    """Without objectives."""
    model = sb.Model()
    seller = model.leader("seller")
    buyer = seller.follower("buyer")
    price = seller.variable("p", 0, highest)
    return model, seller, buyer, price, buyer.variable("buy", 0, 1, integer=True)


def integer_buyer(highest=10.0):
    model, seller, buyer, price, buy = market(highest)
    seller.maximize(price * buy)
    buyer.maximize((model.parameter("worth", 7) - price) * buy)
    return model, seller, price


@pytest.mark.parametrize("has_products", [True, False])
@pytest.mark.parametrize("shape", SHAPES)
def test_against_enumeration(shape, has_products):
    for seed in range(6):
        game = product_game(shape, seed, products=has_products)
        result = check_game(game, sb.Exact(decompose=bool(seed % 2)))
        assert result.status in ("optimal", "infeasible")


def test_a_bound_that_rests_on_the_row_with_the_square():
    assert check_game(product_game("shared", 182)).objective == pytest.approx(-5)


def test_a_jump_under_a_middle_player_gives_no_false_claim():
    assert check_game(product_game("price_chain", 37)).objective == pytest.approx(52)


@pytest.mark.parametrize("shape", ["shared", "chain", "bottom_nash", "uncle"])
def test_verification_against_enumeration(shape):
    for seed in range(4):
        game = product_game(shape, seed)
        model, equilibria = model_of(game), Enumeration(game).equilibria({})
        others = Random(seed).sample(list(grid(game, list(game.owners), {})), 6)
        for point in equilibria[:3] + others:
            check = sb.verify(model, point)
            assert check.is_equilibrium == (point in equilibria)
            assert all(player.proved for player in check.players.values())


def test_an_integer_follower_faces_a_price():
    model = integer_buyer()[0]
    result = sb.solve(model)
    assert (result.status, result.objective) == ("optimal", pytest.approx(7))
    assert result.to_dict()["reformulation"] == "Solved as a linear model: 1 product linearised."
    assert sb.solve(model, start={"p": 3}).objective == pytest.approx(7)
    assert [sb.respond(model, {"p": price})["buy"] for price in (6.9, 7, 7.1)] == [1, 1, 0]
    assert sb.verify(model, {"p": 7.01, "buy": 1})["buyer"].regret == pytest.approx(0.01)
    table = sb.sweep(model, {"worth": [2, 12]})
    assert [each.objective for each in table.results] == pytest.approx([2, 10])


def test_a_rounded_price_leaves_the_buyer_indifferent():
    model, seller, buyer, price, buy = market()
    seller.maximize(price * buy)
    buyer.maximize((2 - 3 * price) * buy)
    assert sb.verify(model, {"p": 0.666667, "buy": 1})
    assert sb.respond(model, {"p": 2 / 3})["buy"] == 1


def test_a_penalty_hides_no_gain():
    model, seller, buyer, price, buy = market()
    seller.maximize(price * buy)
    shortage = buyer.variable("shortage", 1e4, 2e4)
    buyer.maximize((7 - price) * buy - 1e6 * shortage)
    assert sb.verify(model, {"p": 7.01, "buy": 1, "shortage": 1e4})["buyer"].deviates


def test_terms_that_a_follower_cannot_change_do_not_count():
    model, seller, buyer, price, buy = market()
    seller.maximize(price * buy)
    buyer.maximize((7 - price) * buy + sb.exp(price) + price**2)
    assert sb.solve(model).status == "optimal"
    with pytest.raises(sb.UnsupportedError, match='objective of "buyer" is not a polynomial'):
        sb.compromise(model)


def test_a_bound_is_derived_or_asked_for():
    model, seller, price = integer_buyer(math.inf)
    with pytest.raises(sb.UnsupportedError, match='"p" needs a lower and an upper bound'):
        sb.compromise(model)
    seller.subject_to(3 * price <= 20)
    result = sb.solve(model)
    assert (result.engine, result.objective) == ("native", pytest.approx(20 / 3))
    with pytest.raises(sb.UnsupportedError, match='"p" needs tighter bounds'):
        sb.compromise(integer_buyer(1e12)[0])


@pytest.mark.parametrize("most", [math.inf, 1e12])
def test_without_such_a_bound_the_model_is_a_curved_one(most):
    result = sb.solve(integer_buyer(most)[0], time_limit=20)
    assert (result.status, result.objective) == ("optimal", pytest.approx(7))


def test_a_row_of_the_leader_does_not_restrain_a_deviation():
    model, seller, buyer, price, _ = market()
    lots = buyer.variable("lots", 0, 5, integer=True)
    buyer.maximize((7 - price) * lots)
    seller.maximize(lots - price)
    seller.subject_to(lots <= 1)
    assert sb.solve(model).objective == pytest.approx(-6)
    seller.subject_to(price <= 6)
    result = sb.solve(model)
    assert result.status == "infeasible"
    assert "Every reply of the followers breaks a constraint of the leader" in result.message


def test_other_products_are_refused_by_name():
    model, seller, buyer, price, buy = market()
    seller.maximize(price * buy)
    with pytest.raises(sb.UnsupportedError, match="not supported by the particle swarm"):
        sb.solve(integer_buyer()[0], "pso")
    buyer.maximize(buy - price * buyer.variable("q", 0, 1))
    with pytest.raises(sb.UnsupportedError, match='"p" times "q" has no integer factor'):
        sb.compromise(model)


def test_a_ray_names_only_the_models_variables():
    model, seller, buyer, price, buy = market()
    buyer.maximize((7 - price) * buy)
    seller.maximize(price * buy + seller.variable("fee", 0))
    result = sb.solve(model)
    assert result.status == "unbounded"
    assert 'as "fee" rises.' in result.message


def test_fuzzy_coefficients():
    model, seller, buyer, price, buy = market()
    seller.maximize(price * buy)
    buyer.maximize((sb.Triangular(6, 7, 8) - price) * buy)
    seller.subject_to(sb.Triangular(1, 2, 3) * (price * buy) <= 10)
    result = sb.solve(model, alpha=1)
    assert (result.status, result.objective) == ("optimal", pytest.approx(4))


def test_satisfaction_and_compromise():
    model = integer_buyer()[0]
    degrees = sb.satisfaction(model, {"p": 7, "buy": 1})
    assert degrees["seller"].degree == pytest.approx(0.7)
    assert "search" not in degrees.message
    proposal = sb.compromise(model)
    assert proposal.proved
    assert proposal.values == pytest.approx({"p": 5, "buy": 1})


def test_an_unbounded_middle_player_above_an_integer_one():
    model = sb.Model()
    leader = model.leader()
    middle = leader.follower("middle")
    bottom = middle.follower("bottom")
    x, z = leader.variable("x", 0, 2, integer=True), bottom.variable("z", 0, 3, integer=True)
    leader.minimize(x)
    middle.maximize(middle.variable("y", 0, integer=True) + z)
    bottom.maximize(z)
    bottom.subject_to(z <= x)
    assert 'Follower "middle" is unbounded' in sb.solve(model).message


def test_the_swarm_gives_a_plan_where_the_tree_has_none_yet(monkeypatch):
    model = sb.Model()
    leader = model.leader()
    middle = leader.follower("middle")
    bottom = middle.follower("bottom")
    x = leader.variable("x", 0, 1, integer=True)
    y, z = middle.variable("y", 0, 2), bottom.variable("z", 0, 3)
    leader.maximize(x * z)
    middle.maximize(y)
    bottom.maximize(x * z)
    bottom.subject_to(z <= y)
    starts = []

    def solve_linear(problem, engine, decompose, settings, observer):
        starts.append(settings.start)
        hurried = settings._replace(time_limit=0.0)
        return original(problem, engine, decompose, hurried, observer)

    original = products.solve_linear
    monkeypatch.setattr(products, "solve_linear", solve_linear)
    assert sb.solve(model, threads=1).objective == pytest.approx(2)
    np.testing.assert_allclose(starts[-1], [1, 2, 2])
