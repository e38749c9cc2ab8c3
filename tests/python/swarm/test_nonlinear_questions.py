"""`verify`, `respond` and `satisfaction` on nonlinear models."""

import pytest

import stackelberg as sb
from support.small_models import market, pair


def test_verify_finds_the_deviation():
    check = sb.verify(market(1), {"q0": 6, "q1": 1})["firm1"]
    assert (check.regret, check.reply["q1"]) == pytest.approx((4, 3))


def test_the_check_of_a_concave_profit_is_a_proof():
    verification = sb.verify(market(1), {"q0": 6, "q1": 3})
    assert verification.is_equilibrium
    assert verification["firm1"].proved


def test_the_check_of_a_wavy_follower_is_a_search():
    model, leader, follower, x, y = pair(y=(-4, 4))
    leader.minimize(x)
    follower.minimize(y**2 - sb.cos(6 * y))
    verification = sb.verify(model, {"x": 0, "y": 0})
    assert verification.is_equilibrium
    assert '"worker" is a search, not a proof' in verification.message
    assert sb.verify(model, {"x": 0, "y": 0.99})["worker"].reply["y"] == pytest.approx(0, abs=1e-6)


def test_respond():
    reply = sb.respond(market(2), {"q0": 3})
    assert list(reply.values.values()) == pytest.approx([3, 3, 3])
    assert (reply.status, "not proved" in reply.message) == ("feasible", True)


def test_a_reply_that_breaks_a_constraint_of_the_leader():
    model = market(1)
    model.players["firm0"].constraint("share", model.variables["q1"] <= 1)
    reply = sb.respond(model, {"q0": 6})
    assert (reply.status, reply["q1"]) == ("infeasible", pytest.approx(3))
    assert '"share"' in reply.message


def test_a_decision_without_a_reply():
    model = market(1)
    model.players["firm1"].subject_to(model.variables["q1"] ** 2 <= 4 - model.variables["q0"])
    reply = sb.respond(model, {"q0": 6})
    assert (reply.status, "no reply" in reply.message) == ("no_solution_found", True)


def test_satisfaction():
    rating = sb.satisfaction(market(1), {"q0": 6, "q1": 1})
    assert rating["firm1"][:4] == pytest.approx((5, 9, -72, 77 / 81))
    assert "not proved" in rating.message
