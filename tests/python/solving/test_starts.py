"""A search that begins from a given decision."""

import json

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.small_models import copycat, fake_outcome, hard_model, market, pair


def needle():
    """No swarm finds the best decision by itself."""
    model, leader, follower, x, y = pair(x=(0, 1000), y=(0, 1000))
    leader.maximize(y / 1e4 + sb.exp(-((x - 123.4) ** 2) * 1e4))
    follower.minimize((y - x) ** 2)
    return model


@pytest.mark.parametrize("method", ["auto", "exact", "pso", sb.Exact(engine="scip")])
@pytest.mark.parametrize(("model", "start"), [(copycat()[0], {"x": 2}), (market(1), {"q0": 2})])
def test_never_worse_than_the_reply(method, model, start):
    least = sb.respond(model, start).objective
    hurried = sb.solve(model, method, start=start, time_limit=0)
    assert hurried.objective >= least - 1e-6
    assert hurried.verification
    assert sb.solve(model, method, start=start).objective == pytest.approx(
        sb.solve(model).objective
    )


def test_the_tree_begins_with_it():
    model = hard_model()
    known = sb.solve(model, sb.PSO(particles=4, iterations=1, published=True), threads=1)
    result = sb.solve(model, start=known, time_limit=0.3, threads=1)
    sign = -1 if next(iter(model.players.values())).maximizes else 1
    assert sign * result.history[0].objective <= sign * known.objective + 1e-6


@pytest.mark.parametrize("decompose", [True, False])
def test_an_optimal_start_is_proved(decompose):
    model = sb.supply_chain.VMI.example().model()
    best = sb.solve(model)
    again = sb.solve(model, sb.Exact(decompose=decompose), start=best)
    assert (again.status, again.objective) == ("optimal", pytest.approx(best.objective))


def test_the_swarm_improves_on_it():
    assert sb.solve(needle(), "pso", start={"x": 123.41}).objective > 1.01


@pytest.mark.parametrize(("status", "point"), [("infeasible", ()), ("optimal", (1, 1))])
def test_a_claim_that_it_refutes_is_dropped(monkeypatch, status, point):
    model, real = copycat()[0], sb._core.solve_exact

    def once(*arguments, **options):
        fake_outcome(monkeypatch, status, point, bound=-2.0, gap=0.0)
        return real(*arguments, **options)

    monkeypatch.setattr(sb._core, "solve_exact", once)
    result = sb.solve(model, start={"x": 4})
    assert (result.status, result.objective, result.bound) == ("feasible", 8, None)


def test_a_start_without_an_equilibrium_is_left_out():
    with pytest.warns(RuntimeWarning, match="start is not used"):
        assert sb.solve(copycat()[0], start={"x": 99}).objective == pytest.approx(10)


def test_wrong_starts():
    model = copycat()[0]
    for start, words in ({}, 'no value for "x"'), ({"w": 1}, '"w"'), (3, "values by name"):
        with pytest.raises(sb.ModelError, match=words):
            sb.solve(model, start=start)
    with pytest.raises(sb.OptionError, match="Kth-Best takes no start"):
        sb.solve(model, "kth-best", start={"x": 1})
    with pytest.raises(sb.OptionError, match="Kth-Best takes no start"):
        sb.sweep(model, [{}], "kth-best", start={"x": 1})


def test_a_sweep_begins_each_case_from_it():
    model = copycat()[0]
    assert next(iter(sb.sweep(model, [{}], start={"x": 2}, time_limit=0)))["objective"] >= 4


def test_the_option(tmp_path, capsys):
    sb.save(copycat()[0], tmp_path / "model.toml")
    (tmp_path / "start.json").write_text('{"x": 2}')
    words = ["solve", str(tmp_path / "model.toml"), "--start", str(tmp_path / "start.json")]
    assert main([*words, "--time-limit", "0", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["objective"] >= 4
    assert main([*words, "--compromise"]) == 2
