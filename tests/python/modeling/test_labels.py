"""Arrays with labels: what they pick, how they align, and where the labels show."""

import copy
import datetime
import json
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import stackelberg as sb
from stackelberg.cli import main

ARCS = [("Leeds", "York"), ("Leeds", "Hull"), ("York", "Hull")]
NAMED = pd.MultiIndex.from_tuples(ARCS, names=["origin", "destination"])
ODD = ["a, b", 'say "no"', "[1]", " pad ", "", "'q'", "1", "é\n<b>", "=1+1", "back\\slash", "`"]


def fixed(index, values):
    """An array whose elements are held at these values, and the result that knows them."""
    model = sb.Model()
    leader = model.leader()
    x = leader.variable("x", values, values, index=index)
    leader.minimize(x.sum())
    return x, sb.solve(model)


def shipping(index=NAMED):
    model = sb.Model()
    owner = model.leader("owner")
    carrier = owner.follower("carrier")
    capacity = model.parameter("capacity", dict(zip(ARCS[::-1], [9, 4, 9], strict=True)))
    fee = owner.variable("fee", 0, 3, index=["York"])
    flow = carrier.variable("flow", 0, capacity, index=index)
    towns = ["Leeds", "York", "Hull"]
    net = flow.groupby(level=0).sum().reindex(towns) - flow.groupby(level=1).sum().reindex(towns)
    carrier.constraint("balance", net == {"Hull": -6, "York": 0, "Leeds": 6})
    paid = fee["York"] * flow["Leeds", "York"]
    carrier.minimize(dict(zip(ARCS, [1, 4, 1], strict=True)) @ flow + paid)
    owner.maximize(paid)
    return model


def test_a_result_is_a_series_or_a_dict():
    result = sb.solve(model := shipping())
    expected = pd.Series([6.0, 0, 6], NAMED)
    pd.testing.assert_series_equal(result[model.variables["flow"]], expected)
    pd.testing.assert_series_equal(result["flow"], expected)
    pd.testing.assert_series_equal(result[2 * model.variables["flow"]], 2 * expected)
    assert result["fee"] == {"York": pytest.approx(2)}
    prices = result.dual(model.players["carrier"].constraints["balance"])
    assert prices["Leeds"] - prices["Hull"] == pytest.approx(4)


def test_labels_reach_tables_json_and_reports(tmp_path):
    result = sb.solve(model := shipping())
    assert "flow[Leeds, York]" in str(result) and "balance" in str(model)
    assert result.to_dict()["values"]["flow"] == {
        "Leeds, York": 6,
        "Leeds, Hull": 0,
        "York, Hull": 6,
    }
    sb.report(model, result, tmp_path / "page.html")
    assert "flow[Leeds, York]" in (tmp_path / "page.html").read_text()
    check = sb.verify(model, {"fee[York]": 0, "flow": dict.fromkeys(ARCS, 0)})
    assert set(check["carrier"].broken_constraints) == {"balance[Leeds]", "balance[Hull]"}
    row = sb.sweep(model, {"capacity[Leeds, Hull]": [6]})[0]
    assert row["flow[Leeds, York]"] == pytest.approx(6)


@pytest.mark.parametrize("size", [3, 40])
@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_data_align_by_label(size, kind):
    random = np.random.default_rng(size)
    values = pd.Series(random.uniform(1, 2, size), [f"n{at}" for at in range(size)])
    numbers = pd.Series(random.uniform(1, 2, size), values.index).sample(frac=1, random_state=1)
    x, result = fixed(values.index, kind(values[::-1]))
    data, shuffled = kind(numbers), x[numbers.index]
    for formula in (
        lambda x, d: d * x,
        lambda x, d: x - d,
        lambda x, d: d / x,
        lambda x, d: np.minimum(x, d),
        lambda x, d: (x**2 + d).cumsum(),
    ):
        expected = formula(values, numbers[values.index])
        pd.testing.assert_series_equal(result[formula(x, data)], expected)
    assert result[data @ x] == pytest.approx(numbers @ values) == result[x @ data]
    assert result[x @ shuffled] == pytest.approx(values @ values)
    assert list(result[x + x["n0"] * numbers]) == pytest.approx(
        list(values + values["n0"] * numbers[values.index])
    )


def test_tables_multiply_by_label():
    x, result = fixed(pd.Index(["a", "b"]), [1, 10])
    table = pd.DataFrame({"b": [1, 2], "a": [3, 4]}, ["p", "q"])
    assert dict(result[x @ table.T]) == {"p": 13, "q": 24}
    assert list(result[table @ x]) == [13, 24]


def test_a_parameter_from_a_series_remembers_its_order():
    model = sb.Model()
    leader = model.leader()
    cap = model.parameter("cap", pd.Series({"b": 2, "a": 1}))
    x = leader.variable("x", 0, cap, index=["a", "b"])
    leader.maximize(x.sum())
    assert sb.solve(model)[x] == {"a": 1, "b": 2}
    assert sb.solve(model)[cap[0]] == 2


def test_named_levels_repeat_and_reorder():
    x, result = fixed(NAMED, [1, 2, 4])
    toll = pd.Series({"York": 10, "Leeds": 100}).rename_axis("origin")
    assert list(result[toll * x]) == [100, 200, 40]
    assert list(result[x + pd.Series([1, 2, 4], NAMED).swaplevel()]) == [2, 4, 8]


def test_selection():
    x, result = fixed(NAMED, [1, 2, 4])
    assert x["Leeds", "York"].name == "x[Leeds, York]" and ("York", "Hull") in x
    assert dict(result[x["Leeds"]]) == dict(result[x["Leeds", :]]) == {"York": 1, "Hull": 2}
    assert dict(result[x[:, "Hull"]]) == {"Leeds": 2, "York": 4}
    assert result[x["Hull", :].sum()] == 0
    assert list(result[x[:, ["Hull"]]].index) == ARCS[1:]
    assert list(result[x[ARCS[::-1]]]) == [4, 2, 1]
    assert list(result[x[pd.Series([True, False, False], NAMED[::-1])]]) == [4]
    assert result[x[{"one": ARCS[2], "two": ARCS[2]}]] == {"one": 4, "two": 4}
    assert list(result[x[1:]]) == [2, 4] and result[x.ravel()[-1]] == 4
    assert x.index.equals(NAMED)


def test_whole_numbers_are_labels():
    x, result = fixed([2027, 2026], [1, 2])
    assert result[x[2026]] == 2
    with pytest.raises(KeyError, match="no label 0"):
        x[0]
    with pytest.raises(KeyError, match="counts positions"):
        x[2026:]


@pytest.mark.parametrize("size", [2, 9])
def test_grouped_sums_agree_with_pandas(size):
    index = pd.MultiIndex.from_product([range(size), list("abc"), [7, 8]], names=["i", "j", "k"])
    values = pd.Series(np.arange(len(index), dtype=float), index)
    colour = pd.Series(np.arange(len(index)) % 5, index, name="colour")[::-1]
    x, result = fixed(index, values)
    for by in "j", ["i", "k"], colour, ["j", colour]:
        for power in 1, 2:
            sums = result[(x**2 if power == 2 else x + 0).groupby(by).sum()]
            pd.testing.assert_series_equal(sums.sort_index(), (values**power).groupby(by).sum())
    padded = x.groupby("j").sum().reindex(list("dcba"), fill_value=-1)
    assert dict(result[padded]) == {"d": -1, **values.groupby("j").sum()}


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda x: x + {"a": 1}, 'lacks "b"'),
        (lambda x: x <= pd.Series({"a": 1, "b": 2, "c": 3}), 'extra "c"'),
        (lambda x: pd.Series({"a": 1, "c": 3}) @ x, '"c"'),
        (lambda x: x[1:] - x[:1], '"b"'),
        (lambda x: x * pd.Series([1, 2, 3], ["a", "b", "a"]), '"a" occurs twice'),
        (lambda x: x * pd.Series({"a": "6.5", "b": "£5"}), '"£5", not a number, for "b"'),
        (lambda x: x * pd.Series({"a": 1, "b": np.nan}), 'no value for "b"'),
        (lambda x: x + {"a": 1, "bb": 2}, 'Did you mean "b"'),
        (lambda x: x[pd.Series({"a": 1, "b": 0})], "True or False"),
        (lambda x: x.sum("town"), "groupby"),
        (lambda x: x["bb"], 'Did you mean "b"'),
        (lambda x: x[["a", "a"]], "picked twice"),
        (lambda x: x.reindex(["a"]), 'lacks "b"'),
        (lambda x: x.groupby("town"), 'no level "town"'),
        (lambda x: x.ravel().groupby(0), "no labels"),
        (lambda x: x * pd.DataFrame({"a": [1], "b": [2]}), "whole table"),
        (lambda x: pd.Series(list(x)) <= pd.Series([1, 2]), "index="),
    ],
)
def test_mistakes_name_the_label(mistake, words):
    with pytest.raises(sb.ModelError, match=words):
        mistake(sb.Model().leader().variable("x", index=["a", "b"]))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"index": "abc"}, "list of names"),
        ({"index": [1, "1"]}, "twice"),
        ({"index": ["a", np.nan]}, "missing"),
        ({"index": pd.Index(["a", None])}, "missing"),
        ({"index": [("a", 1), "b"]}, "one part for each level"),
        ({"index": ["a"], "shape": 1}, "not both"),
        ({"index": ["a", "b"], "upper": {"a": 1}}, 'upper bound.*lacks "b"'),
        ({"index": ["a", "b"], "lower": 2, "upper": {"a": 3, "b": 1}}, r"x\[b\]"),
        ({"upper": {"a": 1}}, "needs an index"),
    ],
)
def test_bad_declarations(options, words):
    with pytest.raises(sb.ModelError, match=words):
        sb.Model().leader().variable("x", **options)


def test_a_sum_of_nothing():
    model = sb.Model()
    leader = model.leader()
    x = leader.variable("x", 0, index=["a"])
    leader.maximize(x.sum())
    leader.subject_to(sum([]) <= 3)
    limits = leader.constraint("limit", {"a": x["a"] <= 2, "b": sum([]) <= 3})
    assert sb.solve(model).dual(limits) == {"a": 1, "b": 0}
    with pytest.raises(sb.ModelError, match=r'"c".*never hold'):
        leader.constraint("need", {"c": sum([]) >= 3})


@pytest.mark.parametrize(
    "index",
    [
        ODD,
        list(zip(ODD, reversed(ODD), strict=True)),
        [(1, ("a", "b")), (2, ("a", "c"))],
        [0.5, -1.0, 1e300],
        [datetime.date(2027, 1, 1), datetime.date(2027, 1, 2)],
        pd.date_range("2027-03-01", periods=3, freq="h", tz="UTC"),
        pd.period_range("2027-01", periods=2, freq="M"),
        pd.Index([f"a long name of a place, number {at}" for at in range(20)], name="place"),
        NAMED,
    ],
    ids=lambda index: str(index[0])[:20],
)
def test_any_label_survives_files(index, tmp_path, capsys):
    model = sb.Model()
    leader = model.leader()
    follower = leader.follower("follower")
    limits = np.arange(1.0, len(index) + 1)
    x = leader.variable("x", 0, model.parameter("cap", limits, index=index), index=index)
    y = follower.variable("y", 0, index=index)
    follower.constraint("link", y <= x)
    follower.maximize(y.sum())
    leader.maximize(y.sum())
    result = sb.solve(model)
    sb.save(model, path := tmp_path / "model.toml")
    for twin in sb.load(path), pickle.loads(pickle.dumps(model)), copy.deepcopy(model):
        assert sb.solve(twin).to_dict()["values"] == result.to_dict()["values"]
        assert sb.solve(twin)[y.ravel()].tolist() == limits.tolist()
        assert sb.verify(twin, result)
    (point := tmp_path / "point.json").write_text(json.dumps(result.to_dict()))
    assert main(["check", str(path), "--point", str(point)]) == 0, capsys.readouterr()
    last = model.parameters["cap"].ravel()[-1].name
    assert sb.solve(model, parameters={last: 0}).objective == limits[:-1].sum()
    sb.reformulate(model, tmp_path / "model.lp")
    assert len(sb.solve(model, "kth-best").trace.to_dict()["vertices"][0]["values"]["y"]) == len(
        index
    )


@pytest.mark.filterwarnings("ignore")
def test_odd_labels_in_mps(tmp_path):
    model = sb.Model()
    leader = model.leader()
    x = leader.variable("x", 0, np.arange(len(ODD)), index=ODD)
    leader.maximize(x.sum())
    sb.save(model, tmp_path / "model.mps")
    assert sb.solve(sb.load(tmp_path / "model.mps")).objective == sum(range(len(ODD)))


def test_dual_variables_and_shared_variables_keep_labels(tmp_path):
    model = shipping(ARCS)
    model.players["carrier"].dual("price", "balance")
    sb.save(model, tmp_path / "model.toml")
    assert list(sb.solve(sb.load(tmp_path / "model.toml"))["price"]) == ["Leeds", "York", "Hull"]
    rival = model.players["owner"].follower("rival")
    both = model.shared_variable("both", [model.players["carrier"], rival], index=["a"])
    assert both["a"].name == "both[a]"


def test_pandas_is_not_needed():
    script = """import sys, stackelberg as sb
model = sb.Model()
leader = model.leader()
leader.maximize({"a": 2} @ leader.variable("x", 0, 1, index=["a"]))
assert sb.solve(model)["x"] == {"a": 1} and "pandas" not in sys.modules"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_series_in_other_orders_never_meet_labels_by_position():
    model, series = sb.Model(), pd.Series({"b": 10, "a": 1})
    leader, cap = model.leader(), model.parameter("cap", series)
    x = leader.variable("x", 0, cap, index=["a", "b"])
    leader.maximize(x.sum())
    for twin in model, pickle.loads(pickle.dumps(model)):
        assert sb.solve(twin, parameters={"cap": 2 * series.sort_index()})[x] == {"a": 2, "b": 20}
    assert sb.solve(model)[cap[::-1] * x] == sb.solve(model)[cap[:] * x] == {"a": 1, "b": 100}
    with pytest.raises(sb.ModelError, match="by position"):
        (cap * series.sort_index()) * x


def test_a_label_of_another_kind_of_level_is_a_mistake():
    index = pd.MultiIndex.from_product([["t1", "t2"], ["A1", "M6"]], names=["trip", "road"])
    x, result = fixed(index, [1, 2, 4, 8])
    with pytest.raises(KeyError, match=r'x\[:, "M6"\]'):
        x["M6"]
    cost = pd.Series({"M6": 10, "A1": 1}).rename_axis("road")
    assert result[x[:, cost > 5].sum()] == 10
    assert result[cost @ x] == result[x @ cost] == 105
    assert result["x[t2, A1]"] == 4


def test_numpy_functions_align():
    x, result = fixed(["a", "b"], [1, 10])
    weights = pd.Series({"b": 3, "a": 1})
    assert result[np.inner(x, weights)] == 31
    assert result[np.where(weights > 1, x, 0)] == {"a": 0, "b": 10}
    assert result[np.cumsum(x)] == {"a": 1, "b": 11}
    assert result[np.stack([x, x[::-1]])].tolist() == [[1, 10], [1, 10]]
    assert result[np.concatenate([x, x[:1]])].tolist() == [1, 10, 1]
    assert result[x.reindex(["c", "a", "b"], np.inf)] == {"c": np.inf, "a": 1, "b": 10}
