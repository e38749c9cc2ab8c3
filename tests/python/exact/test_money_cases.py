"""Penalties, big-Ms, cents and tie-breakers, with answers found in exact fractions."""

import pytest

import stackelberg as sb
from support.cases import CASES, cases_in, check_case

MONEY = CASES / "money"


@pytest.mark.parametrize("case", [c for c in cases_in("money") if "status" in c.expected], ids=str)
def test_known_answer(case):
    assert check_case(case)["verification"]["is_equilibrium"]


def test_a_big_m_hides_no_broken_row():
    model = sb.load(MONEY / "big_m_plan.toml")
    assert sb.verify(model, {"x": 1, "y": 500})["follower"].broken_constraints == {
        "follower_1": 495
    }
    assert not sb.verify(model, {"x": 1, "y": 5.001})
    assert sb.verify(model, {"x": 1, "y": 5})
    assert sb.respond(model, {"x": 1})["y"] == 5


def test_a_cent_on_a_bid_is_a_gain():
    check = sb.verify(sb.load(MONEY / "dearer_bid.toml"), {"x": 1, "a": 1, "b": 0})["follower"]
    assert check.deviates
    assert check.regret == pytest.approx(0.01)
    assert check.reply == {"a": 0, "b": 1}


def test_a_penalty_hides_no_gain():
    plan = {"x": 10, "a": 0, "b": 10, "sa": 10000, "sb": 9990}
    check = sb.verify(sb.load(MONEY / "shortage_penalty.toml"), plan)["F"]
    assert check.deviates
    assert check.regret == 10


def test_a_penalty_hides_no_gain_of_a_curved_follower():
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x = leader.variable("x", 10, 10)
    a, b, short = (follower.variable(name, lower=0) for name in ("a", "b", "short"))
    leader.minimize(x - b)
    follower.minimize(3 * a + 4 * b + 0.001 * a**2 + 1e6 * short)
    follower.subject_to(a + b <= x, a + b + short >= 10000)
    check = sb.verify(model, {"x": 10, "a": 0, "b": 10, "short": 9990})["follower"]
    assert check.deviates
    assert check.regret == pytest.approx(9.9, abs=1e-3)


def test_a_plan_rounded_to_cents_or_six_digits_passes():
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x, y = leader.variable("x", 0, 1e6), follower.variable("y", lower=0)
    leader.maximize(y)
    follower.maximize(y)
    follower.subject_to(3 * y <= x)
    assert sb.verify(model, {"x": 1e6, "y": 333333.33})
    assert sb.verify(model, {"x": 2, "y": 0.666667})
    assert not sb.verify(model, {"x": 1e6, "y": 333333.1})


def test_the_compromise_sees_through_a_big_m():
    assert sb.compromise(sb.load(MONEY / "big_m_compromise.toml")).least_degree == 1


def test_satisfaction_sees_through_a_big_m():
    degrees = sb.satisfaction(sb.load(MONEY / "big_m_compromise.toml"), {"x": 1, "y": 1})
    assert degrees["leader"].degree == 1
