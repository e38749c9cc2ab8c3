"""Pricing models at the edge of double precision, against closed forms."""

import pytest

import stackelberg as sb
from support.price_takers import random_market

ENGINES = pytest.mark.parametrize("engine", [None, "native", "scip"])


def two_players():
    model = sb.Model()
    leader = model.leader("leader")
    return model, leader, leader.follower("follower")


def solved(model, engine=None):
    return sb.solve(model, sb.Exact(engine=engine), threads=1, time_limit=60)


@ENGINES
@pytest.mark.parametrize("tie_breaker", [1e-9, 1e-12])
def test_a_tie_breaker_beside_a_price(engine, tie_breaker):
    model, leader, follower = two_players()
    price = leader.variable("price", 0, 10)
    a, b, neither = (follower.variable(name, lower=0) for name in ("a", "b", "neither"))
    follower.subject_to(a + b + neither == 1)
    follower.minimize((price + tie_breaker) * a + price * b + 5 * neither)
    leader.subject_to(a + b <= 2)
    leader.maximize(price * (a + b) + 10 * a)
    result = solved(model, engine)
    assert (result.status, result.objective) == ("optimal", pytest.approx(5))


@ENGINES
def test_a_tie_breaker_of_a_quadratic_follower(engine):
    model, leader, follower = two_players()
    price = leader.variable("price", 0, 10)
    a, b = follower.variable("a", lower=0), follower.variable("b", lower=0)
    follower.maximize((10 - price) * (a + b) - (a + b) ** 2 - 1e-11 * a)
    leader.maximize(price * (a + b) + 2 * a)
    result = solved(model, engine)
    assert (result.status, result.objective) == ("optimal", pytest.approx(12.5))


@ENGINES
def test_a_faint_curvature_proves_nothing(engine):
    model, leader, follower = two_players()
    price = leader.variable("price", 0, 10)
    a, b = follower.variable("a", lower=0), follower.variable("b", lower=0)
    follower.maximize((10 - price) * (a + b) - (a + b) ** 2 - 1e-11 * (a * a + b * b))
    leader.maximize(price * (a + b) + 4 * a)
    result = solved(model, engine)
    assert result.status in ("feasible", "no_solution_found")
    assert result.bound is None


@ENGINES
def test_a_vast_product_is_not_called_infeasible(engine):
    model, leader, follower = two_players()
    x, y = leader.variable("x", lower=0), follower.variable("y", lower=0)
    follower.minimize((y - x) ** 2)
    leader.subject_to(x * y >= 1e16)
    leader.minimize(x)
    assert solved(model, engine).status in ("feasible", "no_solution_found")


@pytest.mark.parametrize(("seed", "optimum"), [(473, -4), (485, 0)])
def test_an_endless_price_earns_nothing_from_rounding(seed, optimum):
    result = solved(random_market(seed).model())
    assert (result.status, result.objective) == ("optimal", pytest.approx(optimum, abs=1e-6))


def test_the_reply_of_many_rivals_needs_no_search():
    model = sb.problems.wholesale_pricing(10, 5, cournot=True, seed=0)
    reply = sb.respond(model, sb.solve(model, gap=0.05))
    assert reply.status == "optimal"
    assert reply.history[-1].work <= 1
