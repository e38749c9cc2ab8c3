"""Each figure draws the numbers that it was given, and names as they were written."""

import sys

import numpy as np
import pytest

import stackelberg as sb
from support.figures import DECISION, FOLLOWER, LEADER, PARAMETER, REPLY, awkward_model, texts

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(autouse=True)
def every_reply(monkeypatch):
    """A busy machine must not thin out the dots."""
    monkeypatch.setattr("stackelberg.plot._region._SECONDS", 600)


@pytest.fixture(scope="module")
def solved():
    model = awkward_model()
    return model, sb.solve(model)


def pair(upper=None):
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    y = follower.variable("y", 0)  # first, so that the order of columns is not that of the axes
    return model, leader, follower, leader.variable("x", 0, upper), y


def test_the_region_and_the_replies(solved):
    figure = sb.plot.region(*solved)
    x, y = figure.axes[0].lines[0].get_data()
    assert y == pytest.approx(np.maximum(3 - x, 1.5 * x - 2))
    assert (x.min(), x.max()) == pytest.approx((1, 4), abs=0.02)
    (outline,) = figure.axes[0].collections[0].get_paths()
    assert outline.contains_points([(3, 5.9), (1.1, 2), (2, 1.1), (3.9, 4)]).all()
    assert not outline.contains_points([(3, 6.1), (1.4, 1.5), (3, 2.4), (3.6, 5)]).any()
    labels = {f"{DECISION}, chosen by {LEADER}", f"{REPLY}, chosen by {FOLLOWER}", "plan (4, 4)"}
    assert labels <= set(texts(figure))


def test_a_curved_region_far_from_the_origin_is_framed():
    model, leader, follower, x, y = pair()
    leader.minimize(x)
    follower.minimize(y)
    follower.subject_to((x - 40) ** 2 + (y - 20) ** 2 <= 9)
    ax = sb.plot.region(model).axes[0]
    assert [*ax.get_xlim(), *ax.get_ylim()] == pytest.approx([36.5, 43.5, 16.5, 23.5], abs=0.45)
    across, up = ax.lines[0].get_data()
    assert (across - 40) ** 2 + (up - 20) ** 2 == pytest.approx(9, abs=1e-3)


def test_replies_that_the_leader_must_avoid_are_set_apart():
    model, leader, follower, x, y = pair(upper=4)
    leader.maximize(x)
    leader.subject_to(y <= 3)
    follower.maximize(y)
    follower.subject_to(y <= x)
    allowed, barred = sb.plot.region(model).axes[0].lines
    assert allowed.get_xdata().max() == pytest.approx(3)
    assert barred.get_xdata().min() == pytest.approx(3, abs=0.02)


def test_the_region_uses_the_alpha_and_parameters_of_the_result():
    model, leader, follower, x, y = pair(upper=4)
    leader.minimize(x)
    follower.minimize(y)
    follower.subject_to(y >= sb.Triangular(1, 2, 3) * x + model.parameter("base", 0))
    result = sb.solve(model, alpha=1, parameters={"base": 7})
    across, up = sb.plot.region(model, result).axes[0].lines[0].get_data()
    assert up == pytest.approx(2.5 * across + 7)


def test_the_hierarchy_counts_whom_it_leaves_out(solved):
    assert {LEADER, FOLLOWER} <= set(texts(sb.plot.hierarchy(solved[0])))
    model = sb.Model()
    vendor = model.leader("vendor")
    for number in range(1000):
        hub = vendor.follower(f"D{number}")
        for buyer in range(5):
            hub.follower(f"B{number}_{buyer}")
    shown = texts(sb.plot.hierarchy(model))
    assert {"6,001 players on 3 levels", "996 more", "4,980 followers", "3 more"} <= set(shown)
    assert len(shown) < 30


def test_histories(solved):
    model, exact = solved
    assert [line.get_ydata()[-1] for line in sb.plot.bounds(exact).axes[0].lines] == [-12, -12]
    swarm = sb.solve(model, "pso")
    (line,) = sb.plot.convergence(swarm).axes[0].lines
    assert line.get_ydata()[-1] == pytest.approx(-12)
    with pytest.raises(sb.UnsupportedError, match="has no bound"):
        sb.plot.bounds(swarm)


def test_satisfaction(solved):
    rating = sb.satisfaction(*solved)
    figure = sb.plot.satisfaction(rating)
    assert list(figure.axes[0].containers[1].datavalues) == list(rating.degrees.values())
    assert {LEADER, FOLLOWER} <= set(texts(figure))


def test_capacity_of_variables_and_of_firms(solved):
    assert {DECISION, "4 of 10", REPLY, "4 of 8"} <= set(texts(sb.plot.capacity(*solved)))
    network = sb.supply_chain.VMI.example()
    plan = network.plan(sb.solve(network.model()))
    assert {"vendor", "0 of 25", "D2", "B1_1"} <= set(texts(sb.plot.capacity(plan)))
    assert "D2" not in texts(sb.plot.capacity(plan, role="buyer"))


def test_many_capacities_become_a_histogram():
    model = sb.Model()
    leader = model.leader()
    x = leader.variable("x", 0, 100, shape=50)
    leader.maximize(x.sum())
    leader.subject_to(x[:20] <= 35)
    (bars,) = sb.plot.capacity(model, sb.solve(model)).axes[0].containers
    assert list(bars.datavalues) == [0, 0, 0, 20, 0, 0, 0, 0, 0, 0, 30]


def test_a_sweep_has_a_line_for_each_setting_and_marks_failures():
    rows = [
        {PARAMETER: price, FOLLOWER: tax, "status": "", "objective": price * tax or None}
        for price in (2, 0, 1)
        for tax in (3, 4)
    ]
    figure = sb.plot.sweep(sb.Table(rows, [None] * len(rows), rows[0], 0.0))
    np.testing.assert_equal(figure.axes[0].lines[1].get_xydata(), [[0, np.nan], [1, 4], [2, 8]])
    assert {PARAMETER, f"{FOLLOWER} = 3", "no solution (2 cases)"} <= set(texts(figure))


def test_a_real_sweep(solved):
    table = sb.sweep(solved[0], {PARAMETER: [4, 5, 6]})
    (line,) = sb.plot.sweep(table).axes[0].lines
    assert line.get_xydata().tolist() == [[4, -12], [5, -16], [6, -20]]


def test_the_alpha_table_and_membership():
    model, leader, follower, x, y = pair(upper=4)
    leader.minimize(x + y)
    follower.minimize(y)
    follower.subject_to(y >= model.parameter(FOLLOWER, sb.Triangular(10, 20, 30)))
    cells = sb.plot.alpha_table(sb.alpha_table(model, [0.5, 1])).axes[0].texts
    places = {cell.get_position(): cell.get_text() for cell in cells}
    assert places == {(0, 0): "20", (1, 0): "25", (1, 1): "25"}
    figure = sb.plot.membership(model)
    values, levels = figure.axes[0].lines[0].get_data()
    assert levels == pytest.approx(1 - abs(values - 20) / 10)
    assert FOLLOWER in texts(figure)


def test_drawing_on_the_callers_axes(solved):
    figure = pytest.importorskip("matplotlib.figure").Figure()
    assert sb.plot.bounds(solved[1], ax=figure.subplots(1, 2)[1]) is figure
    assert [len(ax.lines) for ax in figure.axes] == [0, 2]


@pytest.mark.parametrize("name", sb.plot.__all__)
def test_a_wrong_argument_is_named(name):
    with pytest.raises(sb.StackelbergError):
        getattr(sb.plot, name)("model.toml")


def test_without_matplotlib(solved, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(sb.UnsupportedError, match="pip install matplotlib"):
        sb.plot.hierarchy(solved[0])
