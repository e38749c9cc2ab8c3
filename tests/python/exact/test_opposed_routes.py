"""Opposed models that are large enough for cuts, propagation and pseudo-costs, against closed
methods: Dijkstra's, a table of knapsacks, and counting."""

from itertools import combinations

import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra

import stackelberg as sb
from stackelberg import _core


def without(*names):
    return type("Limited", (sb.Exact,), {"_without": names})()


def best_load(worth, weight, capacity):
    table = np.zeros(capacity + 1)
    for value, size in zip(worth, weight, strict=True):
        table[size:] = np.maximum(table[size:], table[:-size] + value)
    return table[-1]


def smuggling(seed, items=26, fee=0):
    random = np.random.default_rng(seed)
    worth, weight = random.integers(5, 40, items), random.integers(5, 40, items)
    model = sb.Model()
    customs = model.leader("customs")
    smuggler = customs.follower("smuggler")
    seize = customs.variable("seize", 0, 1, integer=True, shape=items)
    carry = smuggler.variable("carry", 0, 1, integer=True, shape=items)
    customs.subject_to(seize.sum() <= 2)
    smuggler.subject_to(weight @ carry <= 150, carry <= 1 - seize)
    smuggler.maximize(worth @ carry)
    customs.minimize(worth @ carry + fee * seize.sum())
    best = min(
        best_load(np.delete(worth, taken), np.delete(weight, taken), 150) + fee * size
        for size in range(3)
        for taken in map(list, combinations(range(items), size))
    )
    return model, best


@pytest.mark.parametrize("fee", [0, 14.5])
@pytest.mark.parametrize("off", [(), ("packing",), ("dominance", "covering", "local_search")])
def test_knapsack_interdiction(off, fee):
    model, best = smuggling(len(off), fee=fee)
    result = sb.solve(model, without(*off))
    assert (result.status, result.objective) == ("optimal", pytest.approx(best))
    assert "cuts from the followers' replies" in result.to_dict()["reformulation"]


@pytest.mark.parametrize("off", [(), ("dualisation",)])
@pytest.mark.parametrize("form", ["product", "lateness"])
def test_shortest_path_interdiction(form, off):
    random = np.random.default_rng(3)
    arcs = [(i, j) for i in range(12) for j in range(i + 1, min(i + 4, 12))]
    tails, heads = np.transpose(arcs)
    length, delay = random.integers(1, 11, (2, len(arcs)))
    model = sb.Model()
    attacker = model.leader("attacker")
    user = attacker.follower("user")
    hit = attacker.variable("hit", 0, 1, integer=True, shape=len(arcs))
    flow = user.variable("flow", lower=0, shape=len(arcs))
    attacker.subject_to(hit.sum() <= 2)
    balance = 1.0 * (tails == np.arange(12)[:, None]) - (heads == np.arange(12)[:, None])
    user.subject_to(balance @ flow == np.r_[1, np.zeros(10), -1])
    late = hit * flow
    if form == "lateness":
        late = user.variable("late", lower=0, shape=len(arcs))
        user.subject_to(late >= flow + hit - 1)
    user.minimize(length @ flow + delay @ late)
    attacker.maximize(length @ flow + delay @ late)

    def shortest(pair):
        graph = np.zeros((12, 12))
        graph[tails, heads] = length + delay * np.isin(np.arange(len(arcs)), pair)
        return dijkstra(graph, indices=0)[-1]

    result = sb.solve(model, without(*off))
    assert result.status == "optimal"
    assert result.objective == pytest.approx(max(map(shortest, combinations(range(len(arcs)), 2))))
    assert ("dualised" in result.to_dict()["reformulation"]) == (not off)


def test_a_start_is_kept_and_proved():
    model, best = smuggling(7)
    result = sb.solve(model, start=sb.solve(model))
    assert (result.status, result.objective) == ("optimal", pytest.approx(best))


def test_a_seller_who_prices_every_item_takes_the_whole_surplus():
    random = np.random.default_rng(0)
    worth, weight = random.integers(10, 60, 12), random.integers(5, 40, 12)
    model = sb.Model()
    seller = model.leader("seller")
    buyer = seller.follower("buyer")
    price = seller.variable("price", 0, 60, shape=12)
    buy = buyer.variable("buy", 0, 1, integer=True, shape=12)
    buyer.subject_to(weight @ buy <= 120)
    buyer.maximize((worth - price) @ buy)
    seller.maximize(price @ buy)
    result = sb.solve(model, time_limit=60)
    assert result.status == "optimal"
    assert result.objective == pytest.approx(best_load(worth, weight, 120))


def test_an_unknown_technique_is_refused():
    assert "covering" in _core.TECHNIQUES
    with pytest.raises(ValueError, match="no such technique"):
        sb.solve(smuggling(0, items=4)[0], without("coverage"))
