"""Questions about one plan or one decision, against the example's closed form."""

import json
import math

import pytest

import stackelberg as sb
from support.small_models import VENDOR_AND_SHOP, copycat, pair


@pytest.fixture
def example():
    return sb.load(VENDOR_AND_SHOP)


@pytest.mark.parametrize("x", [1, 1.5, 2, 3.25, 4])
def test_replies_follow_the_closed_form(example, x):
    reply = sb.respond(example, {"x": x})
    assert reply.status == "optimal"
    assert reply.values == pytest.approx({"x": x, "y": max(3 - x, 1.5 * x - 2)})
    assert sb.verify(example, reply)


def test_who_deviates_to_what_for_what_gain(example):
    verification = sb.verify(example, {"x": 3, "y": 6})
    assert not verification
    assert verification["shop"].regret == pytest.approx(3.5)
    assert verification["shop"].reply == pytest.approx({"y": 2.5})
    assert '"shop" gains 3.5 by deviating to y = 2.5' in verification.message


def test_broken_constraints_and_bounds(example):
    verification = sb.verify(example, {"x": -1, "y": 4})
    assert verification["vendor"].broken_variables == {"x": 1}
    assert verification["shop"].broken_constraints == {"supply": 6}
    assert verification["shop"].violation == 6
    assert "not an equilibrium" in str(verification)


def test_an_infinite_regret():
    model, leader, follower, x, y = pair()
    leader.minimize(x)
    follower.maximize(y)
    verification = sb.verify(model, {x: 0, y: 0})
    assert verification["worker"].regret == math.inf
    assert "without limit" in verification.message
    assert '"regret": null' in json.dumps(verification.to_dict(), allow_nan=False)


def test_arrays_whole_or_by_element():
    model, leader, *_ = copycat()
    spare = leader.variable("spare", 0, 1, shape=2)
    assert sb.verify(model, {"x": 1, "y": 1, spare: [0, 1]})
    verification = sb.verify(model, {"x": 1, "y": 1, spare[0]: 0, "spare[1]": 3})
    assert verification["boss"].broken_variables == {"spare[1]": 2}
    for wrong, words in [
        ({"spare": [0]}, "shape"),
        ({"spare[2]": 0}, "shape"),
        ({"spare[0]": 0}, r'no value for "spare\[1\]"'),
        ({"spare": [0, 0], "spare[0]": 0}, "twice"),
        ({"spare": [0, [1]]}, "finite"),
    ]:
        with pytest.raises(sb.ModelError, match=words):
            sb.verify(model, {"x": 1, "y": 1, **wrong})


@pytest.mark.parametrize(
    ("point", "words"),
    [
        ({"x": 1}, 'no value for "y"'),
        ({"x": 1, "yy": 2}, 'Did you mean "y"'),
        ({"x": 1, "y": 2, "margin": 3}, "parameter"),
        *[({"x": 1, "y": bad}, '"y" must be') for bad in (math.nan, math.inf, "2", None, 1j)],
        ([1, 2], "values by name"),
    ],
)
def test_bad_points(example, point, words):
    with pytest.raises(sb.ModelError, match=words):
        sb.verify(example, point)


def test_ties_go_to_the_leader():
    model, leader, follower, x, y = pair(y=(0, 9))
    leader.maximize(y)
    leader.subject_to(y <= x + 1)
    follower.minimize(0)
    assert sb.respond(model, {x: 2})[y] == pytest.approx(3)


def test_a_reply_that_breaks_the_leaders_constraint_is_shown():
    model, leader, _, _, y = copycat()
    leader.constraint("quota", y >= 4)
    reply = sb.respond(model, {"x": 1})
    assert (reply.status, reply[y]) == ("infeasible", pytest.approx(1))
    assert reply.verification["boss"].broken_constraints == pytest.approx({"quota": 3})
    assert '"quota" by 3' in reply.message


def test_a_decision_outside_its_domain():
    model, *_ = copycat(integer=True)
    reply = sb.respond(model, {"x": 7})
    assert (reply.status, reply["y"]) == ("infeasible", pytest.approx(7))
    assert '"x" by 2' in reply.message
    assert sb.respond(model, {"x": 2 + 1e-8})["x"] == 2
    with pytest.raises(sb.ModelError, match='"x" is an integer'):
        sb.respond(model, {"x": 1.5})


def test_a_decision_that_leaves_no_reply(example):
    reply = sb.respond(example, {"x": 0.5})
    assert (reply.status, reply.objective) == ("infeasible", None)
    assert "no reply" in reply.message
    assert '"demand"' in reply.message


def test_a_decision_may_come_from_a_whole_plan_but_not_half_of_one():
    model, _, follower, *_ = copycat()
    follower.variable("z", 0, 0)
    assert sb.respond(model, {"x": 2, "y": 5, "z": 0})["y"] == pytest.approx(2)
    assert sb.respond(model, sb.solve(model))["y"] == pytest.approx(5)
    with pytest.raises(sb.ModelError, match='"y" is chosen by a follower'):
        sb.respond(model, {"x": 2, "y": 5})


def test_a_check_is_found_by_player_or_by_name():
    model = sb.load(VENDOR_AND_SHOP)
    check = sb.verify(model, {"x": 3, "y": 6})
    assert check[model.players["shop"]].regret == check["shop"].regret == pytest.approx(3.5)
    with pytest.raises(sb.ModelError, match='Did you mean "shop"'):
        check["shpo"]


@pytest.mark.parametrize("name", ["leader", "follower"])
def test_a_point_without_an_objective_is_no_equilibrium(name):
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x, y = leader.variable("x", -1, 1), follower.variable("y", 0, 1)
    for player in leader, follower:
        player.minimize(y + sb.log(x) if player.name == name else y)
    verification = sb.verify(model, {"x": -1, "y": 0})
    assert not verification and not verification[name].is_feasible
    assert f'objective of "{name}" is undefined' in verification.message
