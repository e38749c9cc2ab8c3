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


def test_the_check_of_a_wavy_follower_is_a_search_in_the_swarm():
    model, leader, follower, x, y = pair(y=(-4, 4))
    leader.minimize(x)
    follower.minimize(y**2 - sb.cos(6 * y))
    assert sb.verify(model, {"x": 0, "y": 0})["worker"].proved
    verification = sb.solve(model, "pso").verification
    assert '"worker" is a search, not a proof' in verification.message
    assert sb.verify(model, {"x": 0, "y": 0.99})["worker"].reply["y"] == pytest.approx(0, abs=1e-6)


def test_respond():
    reply = sb.respond(market(2), {"q0": 3})
    assert list(reply.values.values()) == pytest.approx([3, 3, 3])
    assert reply.status == "optimal"


def test_a_reply_beyond_the_quadratic_class():
    model = market(2)
    model.players["firm0"].constraint("tame", sb.exp(model.variables["q0"]) <= 1e6)
    reply = sb.respond(model, {"q0": 3})
    assert list(reply.values.values()) == pytest.approx([3, 3, 3])
    assert reply.status == "optimal" or "not proved" in reply.message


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
    assert not reply
    assert "no reply" in reply.message


def test_satisfaction():
    rating = sb.satisfaction(market(1), {"q0": 6, "q1": 1})
    assert rating["firm1"][:4] == pytest.approx((5, 9, -72, 77 / 81))
    assert "not proved" in rating.message


@pytest.mark.parametrize(
    ("cost", "bounds", "claimed", "best"),
    [
        pytest.param(lambda y: y - sb.log(y), (0, None), 1e-20, 1, id="beside a pole"),
        pytest.param(lambda y: y + 4 / y, (0, None), 1e-20, 2, id="beside a steeper pole"),
        pytest.param(lambda y: (y - 1e-3) ** 2, (0, None), 2e-4, 1e-3, id="small numbers"),
        pytest.param(lambda y: (10 - y) * sb.maximum(12 - y, 0), (0, None), 5e4, 11, id="no sales"),
        pytest.param(lambda y: (10 - y) * sb.exp(-y), (0, 1e6), 5e5, 11, id="underflow"),
    ],
)
def test_a_point_where_descent_stalls_is_no_best_reply(cost, bounds, claimed, best):
    model, leader, follower, x, y = pair(y=bounds)
    leader.minimize(x)
    follower.minimize(cost(y))
    assert sb.verify(model, {"x": 0, "y": claimed})["worker"].reply["y"] == pytest.approx(best)
    assert sb.verify(model, {"x": 0, "y": best}).is_equilibrium


def test_a_pole_is_left_along_an_equality():
    model, leader, follower, x, y = pair(y=(0, None))
    z = follower.variable("z", lower=0)
    leader.minimize(x)
    follower.maximize(sb.log(y) + sb.log(z))
    follower.subject_to(y + z == 1)
    check = sb.verify(model, {"x": 0, "y": 1e-20, "z": 1})["worker"]
    assert (check.reply["y"], check.proved) == (pytest.approx(0.5), True)


def test_a_cost_that_levels_off_is_not_called_unbounded():
    model, leader, follower, x, y = pair(y=(0, None))
    leader.minimize(x)
    follower.minimize(1 / y)
    check = sb.verify(model, {"x": 0, "y": 10})["worker"]
    assert (check.regret, check.proved) == (pytest.approx(0.1), False)
