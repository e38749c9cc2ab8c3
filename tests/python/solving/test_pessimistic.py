"""Pessimistic ties: the worst reply to a decision, and the best plan that is safe."""

import json
import pickle

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.ties import draw


def two_uses(limit=None):
    """The follower uses all of x, and does not care how."""
    model = sb.Model()
    leader = model.leader()
    follower = leader.follower("follower")
    x = leader.variable("x", 0, 10)
    a, b = follower.variable("a", 0), follower.variable("b", 0, model.parameter("most", 4))
    leader.maximize(3 * a + b - 0.5 * x)
    follower.maximize(a + b)
    follower.subject_to(a + b <= x)
    if limit is not None:
        leader.constraint("limit", b <= limit)
    return model


def sale(worth=7, upper=10, **kind):
    model = sb.Model()
    seller = model.leader("seller")
    buyer = seller.follower("buyer")
    price, bought = seller.variable("price", 0, upper, **kind), buyer.variable("bought", 0, 1)
    seller.maximize(price * bought)
    buyer.maximize((worth - price) * bought)
    return model


def safely(model, *method, **options):
    return sb.solve(model, *method, ties="pessimistic", **options)


@pytest.mark.parametrize("priced", [False, True], ids=["linear", "priced"])
@pytest.mark.parametrize("seed", range(40))
def test_against_a_scan(seed, priced):
    game = draw(seed, priced=priced)
    result, best = safely(game.model(), threads=1), game.scan()
    if not result:
        assert best == -np.inf
        assert result.status == "infeasible" or priced
        return
    assert result.objective == pytest.approx(game.worst(result["x"]), abs=1e-6 * game.unit)
    assert result.objective >= best - 2e-3 * game.unit
    assert result.bound >= best - 1e-6 * game.unit
    assert result.status == "optimal" or priced
    assert result.status != "optimal" or result.objective >= best - 1e-4 * game.unit


@pytest.mark.parametrize("seed", range(40))
def test_the_worst_reply_against_its_vertices(seed):
    game = draw(seed, priced=seed % 2 == 0)
    x = np.random.default_rng(seed).integers(0, 5, len(game.gain)).astype(float)
    reply = sb.respond(game.model(), {"x": x}, ties="pessimistic")
    if (worst := game.worst(x)) == -np.inf:
        assert reply.status == "infeasible"
    else:
        assert (reply.status, reply.objective) == ("optimal", pytest.approx(worst))


@pytest.mark.parametrize(("limit", "value"), [(None, 17), (3, 1.5)])
def test_linear_models_are_proved(limit, value):
    result = pickle.loads(pickle.dumps(safely(two_uses(limit))))
    assert (result.status, result.objective) == ("optimal", pytest.approx(value))
    assert result.verification
    assert result.bound == pytest.approx(value)


@pytest.mark.parametrize("worth", [0.07, 7, 7e6])
def test_a_price_stays_just_below_the_tie(worth):
    result = safely(sale(worth, None))
    assert result.status == "feasible" and "not attained" in result.message
    assert worth * 0.9999 < result.objective < worth == pytest.approx(result.bound)


def test_a_wider_gap_accepts_the_margin():
    assert safely(sale(), gap=1e-3).status == "optimal"


def test_a_whole_price_steps_down():
    result = safely(sale(integer=True))
    assert result.objective == pytest.approx(6) and "not attained" not in result.message


def test_a_price_without_a_tie_is_optimal():
    result = safely(sale(upper=5))
    assert (result.status, result.objective) == ("optimal", pytest.approx(5))


def test_tolls_lose_only_the_margin():
    model = sb.problems.toll_setting(3, 4, 5, seed=1)
    hopeful, safe = sb.solve(model), safely(model)
    assert 0.999 * hopeful.objective < safe.objective < hopeful.objective
    worst = sb.respond(model, safe, ties="pessimistic")
    assert worst.objective == pytest.approx(safe.objective)


def test_strictly_convex_followers_have_no_ties():
    model = sb.problems.wholesale_pricing(2, 2)
    result = safely(model)
    assert (result.status, result.objective) == ("optimal", sb.solve(model).objective)


def test_respond_says_what_the_tie_costs():
    reply = sb.respond(two_uses(), {"x": 10}, ties="pessimistic")
    assert (reply.objective, reply["b"]) == pytest.approx((17, 4))
    assert "would be 25" in reply.message
    unsafe = sb.respond(two_uses(3), {"x": 10}, ties="pessimistic")
    assert unsafe.status == "infeasible" and '"limit"' in unsafe.message
    assert unsafe["b"] == pytest.approx(4)


def idle_follower(lower, upper):
    model = sb.Model()
    leader = model.leader()
    follower = leader.follower("follower")
    x, y = leader.variable("x", 0, upper), follower.variable("y", lower, 1)
    leader.maximize(x + y)
    follower.minimize(0 * y)
    return model


def test_harm_without_limit():
    model = idle_follower(None, 1)
    assert sb.respond(model, {"x": 1}, ties="pessimistic").status == "infeasible"
    result = safely(model)
    assert result.status == "infeasible" and "No decision is safe" in result.message


def test_gain_without_limit():
    assert safely(idle_follower(0, None)).status == "unbounded"


def test_a_start_is_kept_when_time_is_out():
    result = safely(two_uses(), start={"x": 6}, time_limit=0)
    assert result.objective >= 7 - 1e-9


def test_a_sweep():
    table = sb.sweep(two_uses(), {"most": [0, 4]}, ties="pessimistic")
    assert [row["objective"] for row in table] == pytest.approx([25, 17])


def test_the_command(tmp_path, capsys):
    sb.save(two_uses(), path := tmp_path / "model.toml")
    assert main(["solve", str(path), "--ties", "pessimistic", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["objective"] == pytest.approx(17)
    assert main(["solve", str(path), "--ties", "gloomy"]) == 2


@pytest.mark.parametrize(("ties", "warns"), [("optimistic", True), ("pessimistic", False)])
def test_the_report_tells_of_a_tie(tmp_path, ties, warns):
    model = sale()
    sb.report(model, sb.solve(model, ties=ties), page := tmp_path / "page.html")
    assert ("counts on a tie" in page.read_text()) == warns


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (sb.problems.strategic_bidding(3, 3, 3, 1, 1), "dual values"),
        (sb.problems.network_fortification(4, 5, 1, 1), "two levels"),
        (sb.problems.knapsack_interdiction(4), "integer variables"),
        (sb.problems.wholesale_pricing(2, 1, cournot=True), "depends on"),
    ],
)
def test_refusals(model, cause):
    with pytest.raises(sb.UnsupportedError, match=cause):
        safely(model)


def test_other_methods_are_refused():
    with pytest.raises(sb.OptionError, match="exact"):
        safely(two_uses(), "pso")


def test_respond_takes_integer_and_curved_followers():
    for integer in (False, True):
        model = sb.Model()
        leader = model.leader()
        follower = leader.follower("follower")
        x, y = leader.variable("x", 0, 1), follower.variable("y", -2, 2, integer=integer)
        leader.maximize(x + y)
        follower.minimize((y**2 - 1) ** 2)
        assert sb.respond(model, {"x": 1}, ties="pessimistic").objective == pytest.approx(
            0, abs=1e-3
        )


def players():
    model = sb.Model()
    leader = model.leader()
    return model, leader, leader.follower("follower")


@pytest.mark.parametrize("slope", [3, 10, 70])
@pytest.mark.parametrize("fee", [0.001, 0.0003, 0.07])
def test_a_tie_that_rounding_hides(slope, fee):
    model, leader, follower = players()
    price = leader.variable("price", 0, 14)
    a, b = follower.variable("a", 0, 1000), follower.variable("b", 0, 1000)
    follower.minimize((slope * price - 7) * a + fee * price * b)
    follower.subject_to(b >= a)
    leader.maximize(price * a)
    result, tie = safely(model), 7 / (slope + fee)
    assert 0.999 * tie < result["price"] < (1 - 1e-9) * tie
    assert sb.respond(model, {"price": tie}, ties="pessimistic").objective == 0


def test_a_reply_that_is_unbounded_only_in_the_leaders_favour():
    model, leader, follower = players()
    x, y, z = leader.variable("x", 0, 1), follower.variable("y", 0), follower.variable("z", 0)
    follower.minimize(z)
    follower.subject_to(z >= x)
    leader.maximize(x + y)
    assert sb.respond(model, {"x": 1}, ties="pessimistic").objective == pytest.approx(1)


@pytest.mark.parametrize(
    ("fixed", "other", "penalty"), [(0, 7, 1e6), (250.3, 250.4, 1e4), (45000.25, 45010.1, 1e7)]
)
def test_large_costs_do_not_widen_the_margin(fixed, other, penalty):
    model, leader, follower = players()
    price, (y, z, short) = leader.variable("price", 0, 10), follower.variable("y", 0, shape=3)
    follower.minimize((price + fixed) * y + other * z + penalty * short)
    follower.subject_to(y + z + short == 1)
    leader.maximize(price * y - short)
    result = safely(model)
    assert 0.999 * (other - fixed) < result.objective < other - fixed
    assert result.status == "optimal" or "not attained" in result.message


@pytest.mark.parametrize(("worth", "most"), [(7, 1), (12.5, 8), (1250, 40)])
def test_a_payment_that_a_row_defines(worth, most):
    model, leader, follower = players()
    price = leader.variable("price", 0, 2 * worth)
    bought, paid = follower.variable("bought", 0, most), follower.variable("paid")
    follower.subject_to(paid == price * bought)
    follower.maximize(worth * bought - paid)
    leader.maximize(paid)
    assert 0.999 < safely(model).objective / (worth * most) < 1 - 1e-9
