"""SCIP reads each file that `reformulate` writes, and finds the same optimum."""

import pyscipopt
import pytest

import stackelberg as sb
from stackelberg.cli import main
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


MODELS = {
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
