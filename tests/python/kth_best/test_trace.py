"""The record of the vertices visited."""

import json
import pickle

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.cases import CASES

REFERENCE = CASES / "trilevel" / "reference_example.toml"


@pytest.mark.parametrize("name", ["reference_example", "production_inventory", "vmi_example"])
def test_each_visit_agrees_with_verification(name):
    model = sb.load(CASES / "trilevel" / f"{name}.toml")
    trace = sb.solve(model, "kth-best").trace
    assert [visit.rank for visit in trace] == list(range(1, trace.visited + 1))
    for visit in trace:
        checks = sb.verify(model, visit.values).players
        assert visit.deviators == tuple(name for name in checks if checks[name].deviates)
        assert visit.objectives == pytest.approx({name: checks[name].objective for name in checks})


def test_trace_is_printed_and_pickled():
    result = pickle.loads(pickle.dumps(sb.solve(sb.load(REFERENCE), "kth-best")))
    assert "f11, f21 and f22" in str(result)
    assert "who deviates" in result._repr_html_()
    assert "z22" in str(result.trace)


def test_trace_in_json(capsys):
    assert main(["solve", str(REFERENCE), "--method", "kth-best", "--json"]) == 0
    trace = json.loads(capsys.readouterr().out)["trace"]
    assert [vertex["objectives"]["leader"] for vertex in trace["vertices"]] == [3, 3.5, 5.5]
    assert trace["vertices"][-1]["deviators"] == []


def test_long_trace_is_cut_short():
    model = sb.Model()
    boss = model.leader("boss")
    worker = boss.follower("worker")
    x = boss.variable("x", lower=0, upper=1, shape=11)
    y = worker.variable("y", lower=0, upper=1)
    boss.maximize(x.sum() - 100 * y)
    worker.maximize(y)
    result = sb.solve(model, sb.KthBest(vertex_limit=1500))
    assert (len(result.trace), result.trace.visited) == (1000, 1500)
    assert result.trace[0].objectives["boss"] == 11
    assert len(str(result).splitlines()) < 60
    assert sb.solve(model, "kth-best").objective == -89


def test_other_methods_have_no_trace():
    assert sb.solve(sb.load(REFERENCE), "exact").trace is None
