"""SCIP reads each file that `reformulate` writes, and finds the same optimum."""

import math

import numpy as np
import pyscipopt
import pytest

import stackelberg as sb
from stackelberg import _core
from stackelberg.cli import main
from stackelberg.lowering.translation import lower
from stackelberg.methods.scip import run_scip
from support.small_models import ROOT, copycat, market, pair

AWKWARD = [
    "e1",
    "E",
    "1st",
    "free",
    "End",
    "st",
    "inf",
    "nano",
    "a b",
    "a_b",
    "a-b",
    "\u03b1",
    ".x",
]


def read(path):
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    return scip


def optimum_of(path):
    scip = read(path)
    scip.optimize()
    return scip.getObjVal() if scip.getStatus() == "optimal" else scip.getStatus()


def bidding():
    model, bidder, dispatch, offer, own = pair(x=(0, 100))
    coal, gas = dispatch.variable("coal", 0, 40), dispatch.variable("gas", 0)
    dispatch.minimize(50 * coal + 100 * gas)
    dispatch.subject_to(own <= offer)
    price = dispatch.dual("price", dispatch.constraint("balance", own + coal + gas == 100))
    bidder.maximize((price - 20) * own - 7)
    return model


def tax():
    """A product is left."""
    model, state, firm, rate, output = pair(x=(0, 8), y=(0, 9))
    firm.maximize((10 - rate) * output - output**2)
    state.maximize(rate * output + output**2 / 4 + rate**2 / 20)
    return model


def alone():
    model = sb.Model()
    planner = model.leader("min")
    values = [
        planner.variable(name, -3, 2.5 + at, integer=at % 2) for at, name in enumerate(AWKWARD)
    ]
    planner.variable("x" * 300)
    planner.maximize(sum(values) + 1e-3)
    planner.constraint("end", values[0] + values[1] <= 1)
    planner.constraint("nothing", values[0] - values[0] <= 1)
    return model


def faint():
    """The follower's cost is far below a solver's tolerances."""
    model, leader, follower, x, y = pair(y=(0, 9))
    leader.maximize(x + y)
    follower.minimize(1e-9 * y)
    follower.subject_to(y >= x)
    return model


def hours():
    """SCIP solves them apart, and with envelopes through the origin it went wrong there."""
    model = sb.Model()
    bidder, profit = model.leader("bidder"), 0
    costs, sizes = np.array([20, 35, 60, 120]), np.array([40, 40, 30, 100])
    for hour, demand in enumerate([123, 111, 86, 90]):
        offer = bidder.variable(f"offer{hour}", 0, 80)
        dispatch, pricer = bidder.follower(f"dispatch{hour}"), bidder.follower(f"pricer{hour}")
        made = dispatch.variable(f"made{hour}", 0, shape=5)
        dispatch.minimize(costs @ made[1:])
        dispatch.subject_to(made.sum() == demand, made[0] <= offer, made[1:] <= sizes)
        price, rent = pricer.variable(f"price{hour}"), pricer.variable(f"rent{hour}", 0, shape=5)
        pricer.maximize(demand * price - offer * rent[0] - sizes @ rent[1:])
        pricer.subject_to(price <= rent[0], price - rent[1:] <= costs)
        profit += (price - 10) * made[0]
    bidder.maximize(profit)
    return model


MODELS = {
    "faint": faint,
    "hours": hours,
    "copycat": lambda: copycat()[0],
    "market": lambda: market(3),
    "bidding": bidding,
    "tax": tax,
    "alone": alone,
    "fuzzy": lambda: sb.load(ROOT / "examples" / "uncertain_yield.toml"),
    **{f"random {n}": lambda n=n: sb.problems.random_linear(3, 4, 5, seed=n) for n in range(5)},
}


@pytest.mark.parametrize("name", MODELS)
def test_the_same_optimum(name, tmp_path):
    model = MODELS[name]()
    sb.reformulate(model, tmp_path / "model.lp")
    expected = sb.solve(model, "exact").objective
    assert optimum_of(tmp_path / "model.lp") == pytest.approx(expected, rel=1e-5, abs=1e-5)


def test_names_lead_back_and_stay_apart(tmp_path):
    sb.reformulate(alone(), tmp_path / "alone.lp")
    scip = read(tmp_path / "alone.lp")
    names = [variable.name for variable in scip.getVars()]
    assert len(names) == len(AWKWARD) + 1
    assert {"_free", "a_b", "a_b#2", "_u3b1"} <= set(names)
    sb.reformulate(bidding(), tmp_path / "bidding.lp")
    text = (tmp_path / "bidding.lp").read_text("ascii")
    assert all(word in text for word in ["Maximize", " coal", " worker.balance:"])


def test_the_command_takes_parameters(tmp_path):
    source, target = ROOT / "examples" / "vendor_and_shop.toml", tmp_path / "shop.lp"
    assert main(["reformulate", str(source), str(target), "--set", "margin=7"]) == 0
    expected = sb.solve(sb.load(source), parameters={"margin": 7}).objective
    assert optimum_of(target) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda worker, y: worker.variable("n", 0, 1, integer=True), '"worker" has integer'),
        (lambda worker, y: worker.follower("below").minimize(y), "three levels"),
        (lambda worker, y: worker.constraint("disc", y**2 <= 9), '"disc" of "worker"'),
    ],
)
def test_a_refusal_leaves_the_old_file(spoil, words, tmp_path):
    model, _, worker, _, y = copycat()
    spoil(worker, y)
    (tmp_path / "old.lp").write_text("old")
    with pytest.raises(sb.UnsupportedError, match=words):
        sb.reformulate(model, tmp_path / "old.lp")
    assert (tmp_path / "old.lp").read_text() == "old"


def test_wrong_paths(tmp_path):
    for name, words in ("model.toml", r"\.lp"), ("absent/model.lp", "cannot write"):
        with pytest.raises(sb.FormatError, match=words):
            sb.reformulate(copycat()[0], tmp_path / name)
    with pytest.raises(sb.FormatError, match="reformulate"):
        sb.save(copycat()[0], tmp_path / "model.lp")


@pytest.mark.parametrize("name", MODELS)
def test_the_engine_bounds_the_same_optimum_with_no_plan_to_beat(name):
    model = MODELS[name]()
    lowered = lower(model)
    single = _core.single_level(lowered.problem, time_limit=math.inf)
    claim = run_scip(single, cutoff=math.inf, time_limit=math.inf, gap=1e-6, observer=None)
    expected = sb.solve(model, sb.Exact(engine="native")).objective
    assert lowered.players[0].sign * claim.bound == pytest.approx(expected, rel=1e-5, abs=1e-5)
