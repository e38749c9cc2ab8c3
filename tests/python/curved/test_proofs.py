"""Curved models with closed forms: each kind of follower, each ending, and each obstacle."""

import math
import subprocess
import sys

import pytest
from pytest import approx

import stackelberg as sb


def pair(x=(0, 1), y=(0, 1), *, integer=""):
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x = leader.variable("x", *x, integer="x" in integer)
    y = follower.variable("y", *y, integer="y" in integer)
    return model, leader, follower, x, y


def assert_proved(model, value, method="exact"):
    result = sb.solve(model, method, gap=1e-5, time_limit=60)
    assert (result.status, result.objective) == ("optimal", approx(value, rel=2e-5, abs=2e-5))
    assert result.bound == approx(value, rel=4e-5, abs=4e-5)
    assert all(check.proved for check in result.verification.players.values())
    return result


def two_wells():
    """The follower takes the well that x tilts down. At x = 0 the leader picks: y = 1."""
    model, leader, follower, x, y = pair((-1, 1), (-2, 2))
    leader.minimize((x - 0.5) ** 2 + (y - 1) ** 2)
    follower.minimize((y**2 - 1) ** 2 + x * y)
    return model


def narrow_well():
    """The follower's best reply is in a well of width 1e-4 at y = 7.3, whatever x is."""
    model, leader, follower, x, y = pair((0, 1), (0, 10))
    leader.minimize((x - 0.5) ** 2 + y)
    follower.minimize(0.01 * (y - x) ** 2 - 2 * sb.exp(-(((y - 7.3) / 1e-4) ** 2)))
    return model


@pytest.mark.parametrize("method", ["exact", "auto"])
def test_a_stationary_point_that_is_no_best_reply_is_cut_off(method):
    result = assert_proved(two_wells(), 0.25, method)
    assert (result.method, result.engine) == ("exact", "scip")
    assert "from better replies" in result.to_dict()["reformulation"]
    assert result.history[-1].bound == approx(result.bound)


def test_a_curved_row_without_multipliers():
    """At x = 0 only y = 0 is feasible, and no KKT conditions hold there."""
    model, leader, follower, x, y = pair((0, 4), (-3, 3))
    leader.minimize(x - 0.1 * y)
    follower.minimize(y)
    follower.subject_to(y**2 <= x)
    assert_proved(model, 0)


def test_a_root_at_its_bound():
    """The follower buys 1 / (4 x^2), up to 4. Revenue is highest where that cap begins."""
    model, leader, follower, x, y = pair((0, 5), (0, 4))
    leader.maximize(x * y)
    follower.maximize(sb.sqrt(y) - x * y)
    assert_proved(model, 1)


def test_an_exponent_that_varies():
    model, leader, follower, x, y = pair((1, 3), (0, 3))
    leader.minimize((y - 1) ** 2)
    follower.minimize(2**y - x * y)
    assert assert_proved(model, 0)["x"] == approx(2 * math.log(2), rel=1e-2)


def test_an_equality_that_the_leader_moves():
    """With z = x - y put in, the follower has two wells."""
    model, leader, follower, x, y = pair((-1, 1), (-2, 2))
    z = follower.variable("z", -5, 5)
    leader.minimize((x - 0.5) ** 2 + (y - 1) ** 2)
    follower.minimize((y**2 - 1) ** 2 + (y + z) * y)
    follower.subject_to(y + z == x)
    assert_proved(model, 0.25)


def test_followers_in_nash_equilibrium():
    """Each replies with the cube root of x less the other's share, so both take 1 at x = 1.5."""
    model, leader, first, x, y = pair((0, 4), (0, 3))
    second = leader.follower("second")
    z = second.variable("z", 0, 3)
    first.minimize(y**4 / 4 - (x - z / 2) * y)
    second.minimize(z**4 / 4 - (x - y / 2) * z)
    leader.minimize((y + z - 2) ** 2 + (x - 1.5) ** 2 + 3)
    assert_proved(model, 3)


@pytest.mark.parametrize("method", ["exact", "auto"])
def test_an_integer_follower_with_a_curved_cost(method):
    """It takes the whole number nearest to x, and 3 from x = 2.5."""
    model, leader, follower, x, y = pair((0, 5), (0, 5), integer="y")
    leader.minimize(x**2 - 5.5 * y)
    follower.minimize((y - x) ** 4)
    assert_proved(model, 2.5**2 - 5.5 * 3, method)
    assert sb.respond(model, {"x": 1.2})["y"] == 1
    assert sb.verify(model, {"x": 1.2, "y": 2})["follower"].reply == {"y": 1}


def test_whole_numbers_break_a_row_by_a_step():
    model, leader, follower, x, y = pair((0, 6), (0, 6), integer="xy")
    leader.minimize((x - 5) ** 2 + 3 * y)
    follower.maximize(sb.log(1 + y))
    follower.subject_to(y**2 <= x + 5)
    best = min((a - 5) ** 2 + 3 * math.isqrt(a + 5) for a in range(7))
    assert_proved(model, best)


def test_a_leader_alone():
    model = sb.Model()
    planner = model.leader("planner")
    x = planner.variable("x", 0, 10)
    planner.minimize(sb.sin(3 * x) + 0.1 * sb.cos(x / 3))
    grid = (step / 1e4 for step in range(100_001))
    assert_proved(model, min(math.sin(3 * a) + 0.1 * math.cos(a / 3) for a in grid))


def test_a_model_without_an_equilibrium_is_proved_so():
    model = two_wells()
    y = model.variables["y"]
    model.players["leader"].subject_to(y**2 <= 0.25)
    result = sb.solve(model)
    assert result.status == "infeasible"
    assert "no equilibrium" in result.message


def test_a_narrow_well_takes_the_swarms_plan_away():
    result = sb.solve(narrow_well(), "exact", time_limit=60, gap=0.1)
    assert result["y"] == approx(7.3, abs=1e-5)
    assert result.verification["follower"].proved


def test_verification_finds_a_narrow_well():
    check = sb.verify(narrow_well(), {"x": 0.5, "y": 0.5}, time_limit=60)["follower"]
    assert check.deviates
    assert check.reply == {"y": approx(7.3, abs=1e-5)}
    assert check.regret == approx(2 - 0.01 * 6.8**2, abs=1e-5)


def test_verification_proves_a_best_reply_that_is_not_convex():
    verification = sb.verify(two_wells(), {"x": 0, "y": -1}, time_limit=60)
    assert verification.is_equilibrium
    assert verification["follower"].proved
    assert "search" not in verification.message


def test_respond_breaks_a_tie_between_wells_with_a_proof():
    reply = sb.respond(two_wells(), {"x": 0})
    assert reply["y"] == approx(1)
    assert reply.verification["follower"].proved
    assert sb.respond(two_wells(), {"x": 2}).status == "infeasible"


def test_a_start_is_kept():
    assert sb.solve(two_wells(), start={"x": -0.5}).objective == approx(0.25, abs=1e-5)


def test_a_start_whose_reply_is_refuted_is_not_kept():
    result = sb.solve(narrow_well(), "exact", start={"x": 0.5}, time_limit=60, gap=0.1)
    assert (result.status, result["y"]) == ("optimal", approx(7.3, abs=1e-5))


@pytest.mark.parametrize(
    "cost", [lambda x, y: (y**2 - 1) ** 2 + sb.log(x), lambda x, y: sb.sqrt(y - x)]
)
def test_an_undefined_cost_is_no_equilibrium(cost):
    model, leader, follower, x, y = pair((-1, 1), (-2, 2))
    leader.minimize(x + y)
    follower.minimize(cost(x, y))
    assert not sb.verify(model, {"x": -0.5, "y": -1})


def test_tiny_units_without_a_linear_term():
    model, leader, follower, x, y = pair((0, 5), (0, 5), integer="y")
    leader.minimize(1e-8 * (x**2 - 5.5 * y**1.1))
    follower.minimize((y - x) ** 4)
    result = sb.solve(model, "exact", time_limit=60, gap=1e-5)
    assert (result.status, result["x"], result["y"]) == ("optimal", approx(3.5, rel=1e-4), 4)


def test_a_reply_next_to_a_pole():
    """It is exp(-1 - x), which is 1e-18 at the end."""
    model, leader, follower, x, y = pair((0, 40), (0, 1))
    leader.maximize(x + y)
    follower.minimize(y * sb.log(y) + x * y)
    assert_proved(model, 40)


@pytest.mark.parametrize(("least", "is_best"), [(0, False), (1e-12, True)])
def test_a_logarithm_falls_beyond_scips_reach(least, is_best):
    """The valley near 1 is beaten only below y = 1e-44."""
    model, leader, follower, x, y = pair((0, 1), (least, 2))
    leader.minimize(x + y)
    follower.minimize((y - 1) ** 2 + 0.01 * sb.log(y))
    check = sb.verify(model, {"x": 0, "y": (1 + math.sqrt(0.98)) / 2}, time_limit=60)["follower"]
    assert (check.proved and not check.deviates) == is_best


def test_faint_exponentials_prove_no_reply():
    """The best reply is in a narrow well at 35, where the logarithm's argument is 3e-11."""
    model, leader, follower, x, y = pair((0, 1), (0, 40))
    leader.minimize(x + y)
    well = 12 * sb.exp(-1e6 * (y - 35) ** 2)
    follower.minimize(sb.log(sb.exp(-y) + 1e-3 * sb.exp(-y / 2)) + 0.6 * y - well)
    check = sb.verify(model, {"x": 0, "y": 2 * math.log(4000)}, time_limit=60)["follower"]
    assert check.deviates or not check.proved


def test_faint_exponentials_leave_a_plan_without_a_bound():
    """The leader's best is about 27, at a denominator of 1e-12."""
    model, leader, follower, x, y = pair((10, 40), (0, 3), integer="y")
    leader.maximize(x * sb.exp(-x) / (sb.exp(-x) + sb.exp(-30 - y)))
    follower.minimize((y - 1) ** 4)
    result = sb.solve(model)
    assert (result.status, result.bound, result.method) == ("feasible", None, "exact")
    assert "exponentials" in result.message


def test_a_missing_bound_is_named():
    """The leader gains without limit, which the swarm cannot prove."""
    model, leader, follower, x, y = pair((0, math.inf), (0, math.inf))
    leader.maximize(sb.sqrt(x) + y)
    follower.minimize((y - x) ** 4 + y**3)
    result = sb.solve(model, "exact", time_limit=3)
    assert (result.status, result.bound) == ("feasible", None)
    assert 'bound on "x"' in result.message


def test_numbers_too_far_apart_prove_nothing():
    model, leader, follower, x, y = pair((-1, 1), (-2, 2))
    z = follower.variable("z", 0, 1)
    leader.minimize((x - 0.5) ** 2 + (y - 1) ** 2)
    follower.minimize((y**2 - 1) ** 2 + x * y + 1e12 * z)
    result = sb.solve(model, "exact")
    assert (result.status, result.bound) == ("feasible", None)
    assert "too far apart" in result.message
    assert not result.verification["follower"].proved


def test_a_power_without_a_bound_is_named():
    model, leader, follower, x, y = pair((0, 2), (0, 2))
    leader.minimize((y - 1) ** 2)
    follower.minimize(y ** (1 + x) - y)
    result = sb.solve(model)
    assert (result.status, result.method, result.engine) == ("feasible", "pso", None)
    assert "exponent" in result.message


def test_the_native_engine_and_three_levels_are_refused():
    with pytest.raises(sb.UnsupportedError, match='engine "native" needs a linear or quadratic'):
        sb.solve(two_wells(), sb.Exact(engine="native"))
    model = two_wells()
    third = model.players["follower"].follower("third")
    third.minimize(third.variable("z", 0, 1))
    with pytest.raises(sb.UnsupportedError, match="On three levels"):
        sb.solve(model, "exact")


def test_the_swarm_alone_does_not_import_scip():
    program = (
        "import sys, stackelberg as sb\n"
        "assert sb.solve(sb.problems.smd(1), 'pso')\n"
        "assert 'pyscipopt' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
