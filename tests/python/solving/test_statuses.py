"""Every status, and every cause of infeasibility, with its message."""

import json

import pytest

import stackelberg as sb
from stackelberg import _core
from support.small_models import VENDOR_AND_SHOP, copycat, fake_outcome, hard_model, pair


def without_solution(model, status, **options):
    """The message of a result that must have this status and no values."""
    result = sb.solve(model, **options)
    assert result.status == status
    assert result.objective is result.gap is result.verification is None
    for ask in (lambda: result.values, lambda: result.objectives, lambda: result["x"]):
        with pytest.raises(sb.NoSolutionError, match=status):
            ask()
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["values"] is None
    assert str(result).startswith(status)
    return result.message


def test_optimal():
    result = sb.solve(sb.load(VENDOR_AND_SHOP))
    assert result.status is sb.Status.OPTIMAL
    assert (result.objective, result.bound, result.gap) == pytest.approx((-12, -12, 0), abs=2e-5)
    assert result.verification.is_equilibrium
    assert result.verification["shop"].proved


def test_a_time_limit_keeps_the_best_point():
    model = hard_model()
    result = sb.solve(model, time_limit=1)
    assert result.status == "feasible"
    assert "time limit" in result.message
    assert result.gap > 1e-6
    assert sb.verify(model, result)


def test_no_time_at_all_proves_nothing():
    assert "time limit" in without_solution(hard_model(), "no_solution_found", time_limit=0)


def test_unbounded():
    model, *_ = copycat(x=(0, None))
    message = without_solution(model, "unbounded")
    assert '"boss" improves without limit' in message
    assert '"x" rises' in message


def test_conflicting_constraints():
    model, leader, _, x, y = copycat()
    leader.constraint("lag", y <= x - 1)
    leader.constraint("innocent", x + y <= 100)
    message = without_solution(model, "infeasible")
    assert "conflict" in message
    assert 'constraint "lag" of "boss" and constraint "keep_up" of "worker"' in message
    assert "innocent" not in message


def test_a_constraint_in_conflict_with_bounds():
    model, leader, _, x, _ = copycat()
    leader.constraint("ambition", x >= 6)
    message = without_solution(model, "infeasible")
    assert '"ambition" of "boss", together with the bounds of "x"' in message


def test_only_fractional_points():
    model, leader, _, x, _ = copycat(integer=True)
    leader.subject_to(2 * x == 3)
    assert 'fractional values of "x"' in without_solution(model, "infeasible")


def test_unbounded_follower():
    model, leader, follower, x, y = pair()
    leader.minimize(x + y)
    follower.maximize(y)
    message = without_solution(model, "infeasible")
    assert 'Follower "worker" is unbounded' in message
    assert '"y"' in message


def test_every_reply_breaks_a_constraint_of_the_leader():
    model, leader, _, _, y = copycat()
    leader.constraint("quota", y >= 6)
    message = without_solution(model, "infeasible")
    assert "Every reply" in message
    assert '"quota"' in message


def test_followers_without_an_equilibrium():
    model, leader, first, x, y = pair(y=(0, None))
    second = leader.follower("rival")
    z = second.variable("z", lower=0)
    leader.minimize(x)
    first.maximize(y)
    first.subject_to(y <= z + 1)
    second.maximize(z)
    second.subject_to(z <= y + 1)
    assert "best reply together" in without_solution(model, "infeasible")


def test_a_cause_that_is_not_found_in_time(monkeypatch):
    class Unknown:
        cause, player, rows, variables = _core.Cause.unknown, -1, (), ()

    fake_outcome(monkeypatch, "infeasible")
    monkeypatch.setattr(_core, "diagnose", lambda *_, **__: Unknown)
    assert "cause was not found" in without_solution(copycat()[0], "infeasible")


@pytest.mark.parametrize("claim", ["optimal", "feasible", "unbounded"])
@pytest.mark.parametrize(("point", "fault"), [((3, 6), "deviating"), ((9, 9), '"storage"')])
def test_a_point_that_fails_verification_is_withheld(monkeypatch, claim, point, fault):
    fake_outcome(monkeypatch, claim, point)
    message = without_solution(sb.load(VENDOR_AND_SHOP), "no_solution_found")
    assert "failed verification" in message
    assert fault in message


@pytest.mark.parametrize(
    ("stop", "words"), [("none", "tolerances"), ("memory", "memory"), ("work", "limit")]
)
def test_early_stops_say_why(monkeypatch, stop, words):
    fake_outcome(monkeypatch, "feasible", (4, 4), stop)
    result = sb.solve(sb.load(VENDOR_AND_SHOP))
    assert (result.status, result.objective, result.bound) == ("feasible", -12, -21)
    assert words in result.message


def test_a_loose_gap_is_mentioned(monkeypatch):
    fake_outcome(monkeypatch, "optimal", (4, 4))
    assert "by more than 75%" in sb.solve(sb.load(VENDOR_AND_SHOP), gap=0.8).message


@pytest.mark.parametrize("status", ["optimal", "feasible"])
def test_a_value_that_is_not_attained(monkeypatch, status):
    fake_outcome(monkeypatch, status, (4, 4), unattained=True)
    assert "not attained" in sb.solve(sb.load(VENDOR_AND_SHOP)).message


def test_ctrl_c_reaches_the_caller(monkeypatch):
    fake_outcome(monkeypatch, "feasible", (4, 4), "interrupt")
    with pytest.raises(KeyboardInterrupt):
        sb.solve(sb.load(VENDOR_AND_SHOP))
