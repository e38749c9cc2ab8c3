"""Decimals, vast big-Ms and fixed leaders in opposed models, against values worked out by hand."""

import numpy as np
import pytest

import stackelberg as sb
from stackelberg import _core

WORTH, WEIGHT = np.array([9, 7, 6, 4, 3]), np.array([5, 4, 4, 3, 2])
VAST = [1e13, 1e15, 1e16, 1e18, 1e30]
WAYS = [(), ("trimming",), _core.TECHNIQUES]


def solved(model, without=()):
    result = sb.solve(model, type("Limited", (sb.Exact,), {"_without": without})(), threads=1)
    return result.status, result.objective


def players():
    model = sb.Model()
    leader = model.leader("leader")
    return model, leader, leader.follower("follower")


def attack_decimal_stocks(attacker):
    """0.3 / 0.1 is a little less than 3."""
    packer = attacker.follower("packer")
    x = attacker.variable("x", 0, 1, integer=True, shape=4)
    y = packer.variable("y", 0, 5, integer=True, shape=4)
    attacker.subject_to(np.array([3, 3, 2, 5]) @ x <= 7)
    packer.subject_to(0.1 * y <= np.array([0.3, 0.3, 0.2, 0.3]) * (1 - x), y.sum() <= 16)
    worth = np.array([11, 10, 10, 12]) @ y
    packer.maximize(worth)
    attacker.minimize(worth)
    return worth


def test_a_decimal_row_keeps_its_last_unit():
    model = sb.Model()
    attack_decimal_stocks(model.leader("attacker"))
    assert solved(model) == ("optimal", 56)


def test_a_middle_player_is_checked_with_that_unit():
    model = sb.Model()
    top = model.leader("top")
    top.maximize(attack_decimal_stocks(top.follower("attacker")) - top.variable("t", 0, 1))
    assert not sb.verify(model, {"t": 0, "x": [0, 0, 1, 1], "y": [3, 3, 0, 0]})


def test_an_integer_rests_at_a_whole_number():
    model, leader, follower = players()
    x = leader.variable("x", 0, 1, integer=True, shape=4)
    a, b = (leader.variable(name, 0, 1, integer=True) for name in "ab")
    y = follower.variable("y", 0, 1, integer=True, shape=4)
    z = follower.variable("z", 0, 4, integer=True)
    leader.subject_to(x.sum() <= 1, a == 1, b >= a)
    follower.subject_to(y <= 1 - x, 2 * z >= 3 * b, 6 * z + np.array([2, 2, 5, 4]) @ y <= 15)
    follower.maximize(10 * z + np.array([9, 8, 8, 9]) @ y)
    leader.minimize(10 * z + np.array([9, 8, 8, 9]) @ y)
    assert solved(model) == ("optimal", 28)


@pytest.mark.parametrize("without", WAYS)
@pytest.mark.parametrize("big", VAST)
@pytest.mark.parametrize(("integer", "extra"), [(True, 0), (True, 1), (False, 0)])
def test_a_vast_big_m_is_shrunk_to_the_bounds(integer, extra, big, without):
    model, leader, follower = players()
    x = leader.variable("x", 0, 1, integer=True, shape=5)
    y = follower.variable("y", 0, 1, integer=integer, shape=5)
    leader.subject_to(x.sum() <= 2)
    follower.subject_to(WEIGHT @ y <= 9, y <= big * (1 - x))
    follower.maximize(WORTH @ y)
    leader.minimize(WORTH @ y + extra * y[0])
    assert solved(model, without) == ("optimal", pytest.approx(13))


def one_gate(big, left=0):
    model, leader, follower = players()
    x = leader.variable("x", 0, 1, integer=True)
    y, u = follower.variable("y", 0), follower.variable("u", 0)
    follower.subject_to(y <= left + big * (1 - x), y + u <= 5, u <= 7 + x)
    follower.maximize(y)
    leader.minimize(y + x)
    return model


@pytest.mark.parametrize("without", WAYS)
@pytest.mark.parametrize(("big", "left"), [*((big, 0) for big in VAST), (1e15, 3), (1e15, 2.5)])
def test_a_vast_big_m_is_shrunk_to_what_other_rows_allow(big, left, without):
    assert solved(one_gate(big, left), without) == ("optimal", pytest.approx(left + 1))


@pytest.mark.parametrize(("y", "is_reply"), [(2, False), (3, True), (4, False)])
def test_a_vast_big_m_hides_nothing_from_verification(y, is_reply):
    assert bool(sb.verify(one_gate(1e15, 3), {"x": 1, "y": y, "u": 0})) == is_reply


def test_nothing_is_proved_beside_a_vast_big_m_that_cannot_be_shrunk():
    model, leader, follower = players()
    x = leader.variable("x", 0, 1, integer=True)
    cheap, dear = follower.variable("cheap", 0), follower.variable("dear", 0)
    follower.constraint("gate", cheap <= 1e20 * (1 - x))
    follower.subject_to(cheap + dear >= 1)
    follower.minimize(cheap + 4 * dear)
    leader.maximize(cheap + 4 * dear - x)
    result = sb.solve(model)
    assert (result.status, result.bound) == ("feasible", None)
    assert 'constraint "gate" of "follower"' in result.message
    reply = sb.respond(model, {"x": 1})
    assert (reply.status, reply.objective) == ("optimal", 3)


def test_a_dual_variable_survives_beside_a_binary():
    model, attacker, operator = players()
    hit = attacker.variable("hit", 0, 1, integer=True, shape=2)
    made, shed = operator.variable("made", 0, 10, shape=2), operator.variable("shed", 0)
    operator.subject_to(made <= 10 * (1 - hit))
    price = operator.dual("price", operator.constraint("balance", made.sum() + shed >= 8))
    attacker.subject_to(hit.sum() <= 1, price <= 3)
    operator.minimize(made[0] + 5 * made[1] + 100 * shed)
    attacker.maximize(made[0] + 5 * made[1] + 100 * shed)
    assert solved(model) == ("optimal", pytest.approx(8))


def test_a_fortification_has_a_reply_and_takes_a_start():
    model = sb.problems.network_fortification(24, 38, 3, 3, seed=1)
    best = sb.solve(model, threads=1)
    for again in sb.respond(model, best, time_limit=20), sb.solve(model, start=best, time_limit=20):
        assert (again.status, again.objective) == ("optimal", pytest.approx(best.objective))
