"""An interdiction keeps its value and its route in each wording. Near misses keep their value."""

from itertools import combinations, product

import numpy as np
import pytest

import stackelberg as sb

WORTH, WEIGHT = np.array([9, 7, 6, 4, 3]), np.array([5, 4, 4, 3, 2])
LOADS = np.array([load for load in product((0, 1), repeat=5) if WEIGHT @ load <= 9])
SEIZURES = np.array([np.isin(range(5), pair) for pair in combinations(range(5), 2)])


def smuggling(is_gated=True):
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x = leader.variable("x", 0, 1, integer=True, shape=5)
    y = follower.variable("y", 0, 1, integer=True, shape=5)
    leader.subject_to(x.sum() == 2)
    follower.subject_to(WEIGHT @ y <= 9)
    if is_gated:
        follower.subject_to(y <= 1 - x)
    return model, leader, follower, x, y


def check(model, best, route=""):
    result = sb.solve(model, threads=1)
    assert (result.status, result.objective) == ("optimal", pytest.approx(best))
    assert route in (result.to_dict()["reformulation"] or "")


@pytest.mark.parametrize("loss", [1, 2, 0.5])
def test_an_attack_that_lowers_the_worth(loss):
    model, leader, follower, x, y = smuggling(is_gated=False)
    follower.maximize((WORTH * (1 - loss * x)) @ y)
    leader.minimize((WORTH * (1 - loss * x)) @ y)
    check(model, ((WORTH * (1 - loss * SEIZURES)) @ LOADS.T).max(axis=1).min(), "cuts")


@pytest.mark.parametrize("is_equation", [True, False])
@pytest.mark.parametrize("integer", [True, False])
@pytest.mark.parametrize("owner", ["leader", "follower"])
def test_a_variable_for_the_objective(owner, integer, is_equation):
    model, leader, follower, _, y = smuggling()
    if owner == "leader":
        z = leader.variable("z", 0, integer=integer)
        leader.subject_to(z == WORTH @ y if is_equation else z >= WORTH @ y)
        follower.maximize(WORTH @ y)
    else:
        z = follower.variable("z", 0, integer=integer)
        follower.subject_to(z == WORTH @ y if is_equation else z <= WORTH @ y)
        follower.maximize(z)
    leader.minimize(z)
    check(model, 13, "cuts")


@pytest.mark.parametrize(
    ("scale", "upper", "integer", "best"), [(0.5, 99, True, 6), (1, 11, False, 11)]
)
def test_a_variable_that_rounds_or_caps_the_objective(scale, upper, integer, best):
    model, leader, follower, _, y = smuggling()
    z = follower.variable("z", 0, upper, integer=integer)
    follower.subject_to(z <= scale * WORTH @ y)
    follower.maximize(z)
    leader.minimize(z)
    check(model, best)


@pytest.mark.parametrize(("junction", "best", "route"), [(6, 6, "dualised"), (5.5, 5, "cuts")])
def test_whole_flows_are_dualised_only_with_whole_limits(junction, best, route):
    model = sb.Model()
    attacker = model.leader("attacker")
    user = attacker.follower("user")
    hit = attacker.variable("hit", 0, 1, integer=True, shape=3)
    flow = user.variable("flow", 0, integer=True, shape=3)
    total = user.variable("total", 0, junction)
    attacker.subject_to(hit.sum() <= 1)
    user.subject_to(flow <= np.array([3, 4, 5]) * (1 - hit), flow.sum() == total)
    user.maximize(total)
    attacker.minimize(total)
    check(model, best, route)
