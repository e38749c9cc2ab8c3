"""Followers whose costs alone the leader moves: their menus, whole arcs, caps and plans."""

import itertools

import numpy as np
import pytest

import stackelberg as sb
from support.price_takers import random_market

NATIVE = sb.Exact(engine="native")


@pytest.mark.parametrize("seed", range(20))
def test_small_markets_agree_with_their_vertices(seed):
    market = random_market(seed)
    optimum = market.optimum()
    for units in (None, np.random.default_rng(seed)):
        result = sb.solve(market.model(units), NATIVE, threads=1)
        if np.isfinite(optimum):
            assert result.status == "optimal"
            assert result.objective == pytest.approx(optimum, rel=1e-5, abs=1e-5)
        else:
            assert result.status == ("infeasible" if optimum > 0 else "unbounded")


def stages(savings, demands, *, watched=False):
    """Each stage has a toll road and a free one, so a driver has 2 ** stages undominated paths."""
    model = sb.Model()
    owner = model.leader("owner")
    count = savings.shape[1]
    toll, revenue = owner.variable("toll", lower=0, shape=count), 0
    for number, (saving, demand) in enumerate(zip(savings, demands, strict=True)):
        driver = owner.follower(f"driver{number}")
        paying = driver.variable(f"paying{number}", lower=0, shape=count)
        free = driver.variable(f"free{number}", lower=0, shape=count)
        flow = paying + free
        driver.subject_to(flow[0] == demand, flow[1:] == flow[:-1])
        driver.minimize((1 + toll) @ paying + (1 + saving) @ free)
        revenue += toll @ paying
        if watched:
            owner.subject_to(paying.sum() <= 1000)
    owner.maximize(revenue)
    return model


@pytest.mark.parametrize(("count", "watched"), [(2, False), (2, True), (6, False), (15, False)])
def test_menus_whole_arcs_and_conditions_agree_with_a_closed_form(count, watched):
    rng = np.random.default_rng(count)
    savings, demands = rng.integers(1, 9, (3, count)), rng.integers(1, 5, 3)
    best = sum(max(toll * demands[stage >= toll].sum() for toll in stage) for stage in savings.T)
    result = sb.solve(stages(savings, demands, watched=watched), NATIVE, threads=1)
    assert result.status == "optimal"
    assert result.objective == pytest.approx(best)
    assert ("3 followers choosing by binaries" in str(result)) != watched


def choice(costs, leader_costs, own_cost=0):
    """One price, and a choice among options whose costs are pairs of a constant and a slope."""
    model = sb.Model()
    seller = model.leader("seller")
    price = seller.variable("price", lower=0)
    buyer = seller.follower("buyer")
    takes = buyer.variable("takes", lower=0, shape=len(costs))
    buyer.subject_to(takes.sum() == 1)
    for player, pairs, rest in ((buyer, costs, 0), (seller, leader_costs, own_cost * price)):
        player.minimize(sum((a + b * price) * takes[j] for j, (a, b) in enumerate(pairs)) + rest)
    return model


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_a_reply_that_is_best_at_only_one_price_is_kept(order):
    costs, leader_costs = [(0, 2), (2, 1), (4, 0)], [(0, -2), (-9, 0), (0, 0)]
    model = choice([costs[j] for j in order], [leader_costs[j] for j in order])
    result = sb.solve(model, NATIVE)
    assert (result.status, result.objective) == ("optimal", pytest.approx(-9))


def test_a_reply_that_ties_only_at_the_lowest_price_is_kept():
    result = sb.solve(choice([(3, 1), (3, 0)], [(-5, 0), (0, 0)]), NATIVE)
    assert (result.status, result.objective) == ("optimal", pytest.approx(-5))


@pytest.mark.parametrize(("idle_slope", "own_cost"), [(-1, 0), (0, -1)])
def test_a_price_that_pays_without_a_sale_has_no_cap(idle_slope, own_cost):
    model = choice([(0, 1), (4, 0)], [(0, -1), (0, idle_slope)], own_cost)
    result = sb.solve(model, NATIVE)
    assert result.status in ("unbounded", "feasible")
    assert result.bound is None
