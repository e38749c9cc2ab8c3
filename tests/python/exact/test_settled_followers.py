"""With the leader fixed, independent linear followers take an LP each, and no branching."""

import numpy as np
import pytest
from scipy.optimize import linprog

import stackelberg as sb


def interdiction(seed, *, is_linear=True, stages=8, width=5):
    """A shortest path through layers, with many ties. The leader's relaxation is unbounded."""
    random = np.random.default_rng(seed)
    length, delay, toll = random.integers(1, 4, (3, stages, width, width))
    model = sb.Model()
    attacker = model.leader("attacker")
    user = attacker.follower("user")
    hit = attacker.variable("hit", 0, 1, integer=True, shape=length.shape)
    flow, late = (user.variable(name, 0, shape=length.shape) for name in ("flow", "late"))
    user.subject_to(flow[0].sum() == 1, flow[:-1].sum(axis=1) == flow[1:].sum(axis=2))
    user.subject_to(late >= flow + hit - 1)
    time = (length * flow + delay * (late if is_linear else hit * flow)).sum()
    user.minimize(time)
    attacker.maximize(time + (toll * flow).sum())
    decision = random.integers(0, 2, length.shape)
    return model, decision, length + delay * decision, toll


def shortest_with_most_toll(length, toll):
    best = np.zeros(length.shape[1], dtype=int)
    for stage in 1000 * length - toll:
        best = (best[:, None] + stage).min(axis=0)
    time = -(-best.min() // 1000)
    return time, 1000 * time - best.min()


@pytest.mark.parametrize("seed", range(5))
def test_one_follower_takes_one_node(seed):
    model, decision, length, toll = interdiction(seed)
    time, tolls = shortest_with_most_toll(length, toll)
    reply = sb.respond(model, {"hit": decision}, time_limit=60)
    assert reply.status == "optimal"
    assert reply.objectives == pytest.approx({"attacker": time + tolls, "user": time})
    assert reply.history[-1].work <= 1


@pytest.mark.parametrize("seed", range(5))
def test_products_with_the_decision_leave_the_same_program(seed):
    model, decision, length, toll = interdiction(seed, is_linear=False)
    time, tolls = shortest_with_most_toll(length, toll)
    reply = sb.respond(model, {"hit": decision}, time_limit=60)
    assert (reply.status, reply.bound) == ("optimal", pytest.approx(time + tolls))
    assert reply.objectives == pytest.approx({"attacker": time + tolls, "user": time}, rel=1e-12)
    assert reply.history[-1].work <= 1


@pytest.mark.parametrize("seed", range(20))
def test_the_leader_chooses_among_the_ties_of_several(seed):
    random = np.random.default_rng(seed)
    costs, prices = random.integers(1, 3, (3, 6)), random.integers(-5, 6, (3, 6))
    model = sb.Model()
    leader = model.leader("leader")
    x, orders = leader.variable("x", 0, 9), []
    for index, cost in enumerate(costs):
        follower = leader.follower(f"shop{index}")
        orders.append(follower.variable(f"y{index}", 0, 2, shape=6))
        follower.subject_to(orders[-1].sum() >= x)
        follower.minimize(cost @ orders[-1])
    leader.subject_to(sum(y[0] for y in orders) <= 3)
    leader.minimize(sum(price @ y for price, y in zip(prices, orders, strict=True)))

    least = [linprog(cost, -np.ones((1, 6)), [-3], bounds=(0, 2)).fun for cost in costs]
    each = np.kron(np.eye(3), np.ones(6))
    rows = np.vstack([-each, each * costs.ravel(), np.tile(np.eye(6)[0], 3)])
    best = linprog(prices.ravel(), rows, [-3, -3, -3, *least, 3], bounds=(0, 2))
    reply = sb.respond(model, {"x": 3})
    assert reply.status == ("optimal" if best.success else "infeasible")
    assert not best.success or reply.objective == pytest.approx(best.fun)
