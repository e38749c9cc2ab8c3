"""Fuzzy models as users meet them: solves, files, tables and mistakes."""

import csv
import json
import pickle

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.cases import CASES, cases_in, check_case

TWO = sb.Triangular(1, 2, 3)
CURVED = sb.FuzzyNumber([0, 1, 1, 2], "t**2", "(4 - t**2)/3")
EITHER_SIGN = CASES / "fuzzy" / "negative_term.toml"


def pair(constraint, lower=0, name="y"):
    """The follower takes as much of y as the constraint allows, and the leader pays for it."""
    model = sb.Model()
    leader = model.leader()
    follower = leader.follower("follower")
    x, y = leader.variable("x", 1, 2), follower.variable(name, lower, 10)
    leader.minimize(x + TWO * y)
    follower.maximize(y)
    follower.constraint("limit", constraint(model, x, y))
    return model


@pytest.mark.parametrize("case", cases_in("fuzzy"), ids=str)
def test_known_answers(case):
    assert check_case(case)["feasibility"] >= 0.5


def test_what_a_result_says():
    result = sb.solve(pair(lambda _, x, y: TWO * y <= 6 * x), alpha={"follower": 0.9})
    result = pickle.loads(pickle.dumps(result))
    assert result["y"] == pytest.approx(2.5)
    assert result.fuzzy["leader"][:3] == pytest.approx((0.5, 1, 6))
    assert result.fuzzy["leader"].expected_interval == pytest.approx((4.75, 7.25))
    assert result.feasibility == pytest.approx(0.9)
    assert "4.75 to 7.25" in str(result)


@pytest.mark.parametrize(("alpha", "y"), [(0, 4), (0.5, 6 / 1.75), (1, 3)])
def test_an_equality_is_a_band(alpha, y):
    model = pair(lambda _, x, y: TWO * y == 6 * x)
    assert sb.solve(model, alpha=alpha)["y"] == pytest.approx(y)
    assert sb.solve(sb.crisp(model, alpha))["y"] == pytest.approx(y)


def test_overrides_change_what_is_fuzzy():
    model = pair(lambda model, x, y: model.parameter("a", [TWO, 1]).sum() * y <= 7 * x)
    for parameters, y in [(None, 2), ({"a[0]": 6}, 1), ({"a": TWO}, 1.4), ({"a": [1, TWO]}, 2)]:
        assert sb.solve(model, alpha=1, parameters=parameters)["y"] == pytest.approx(y)


@pytest.mark.parametrize("method", ["exact", "kth-best", "pso", sb.PSO(published=True)])
def test_each_method_hides_auxiliary_variables(method):
    model = sb.load(EITHER_SIGN)
    model.players["leader"].subject_to(TWO * (model.variables["x"] - 1) >= -1.25)
    result = sb.solve(model, method, alpha=1)
    assert result.objective == pytest.approx(-2.5 / 1.5, abs=0.02)
    assert list(result.values) == ["x", "y"]
    assert "auxiliary" not in str(result) + str(result.to_dict())


@pytest.mark.parametrize("seed", range(3))
def test_the_published_swarm_on_the_published_example(seed):
    model = sb.load(CASES / "fuzzy" / "nonlinear_example.toml")
    alpha = {"leader": 0.832, "follower": 0.9386}
    result = sb.solve(model, sb.PSO(published=True, iterations=60), alpha=alpha, seed=seed)
    assert result.objective == pytest.approx(-12.6341, abs=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_the_published_swarm_starts_inside_a_curved_region(seed):
    model = sb.load(CASES / "fuzzy" / "nonlinear_example.toml")
    crisp = sb.crisp(model, {"leader": 0.832, "follower": 0.9386})
    result = sb.solve(crisp, sb.PSO(published=True, iterations=60), seed=seed)
    assert result.objective == pytest.approx(-12.6341, abs=0.01)


def test_messages_use_the_models_own_names():
    model = pair(lambda _, x, y: TWO * y <= -10 * x, lower=-5)
    assert sb.solve(model, alpha=0.5).status == "optimal"
    message = sb.solve(model, alpha=1).message
    assert message.count('"limit"') == 1
    assert "fuzzy term" not in message
    check = sb.verify(sb.load(EITHER_SIGN), {"x": 0, "y": -4}, alpha=1)["follower"]
    assert check.reply == pytest.approx({"y": -2})


@pytest.mark.parametrize(
    ("constraint", "alpha", "words"),
    [
        (lambda _, x, y: TWO * y <= x, 0.4, '"limit" of "follower".* y, which may have either'),
        (lambda _, x, y: TWO * y == x, 0.9, "bounds that fix its sign"),
        (lambda _, x, y: TWO * y * TWO <= x, 0.5, "multiplies two fuzzy numbers"),
        (lambda _, x, y: sb.exp(TWO * y) <= x, 0.5, "inside a function"),
        (lambda _, x, y: y / TWO <= x, 0.5, "divides by a fuzzy number"),
        (lambda m, x, y: y <= m.players["leader"].variable("z", 0, TWO), 0.5, "as a constraint"),
        (
            lambda m, x, y: y <= m.players["leader"].variable("z", 0, m.parameter("cap", TWO)),
            0.5,
            "the fuzzy number cap",
        ),
        (lambda _, x, y: y <= x, 1.5, "from 0 to 1"),
        (lambda _, x, y: y <= x, {"folower": 1}, 'Did you mean "follower"'),
    ],
)
@pytest.mark.parametrize("call", [sb.solve, sb.crisp])
def test_refusals(call, constraint, alpha, words):
    with pytest.raises(sb.StackelbergError, match=words):
        call(pair(constraint, lower=-5), alpha=alpha)


def test_files_and_pickles_keep_the_meaning(tmp_path):
    def constraint(model, x, y):
        a = model.parameter("a", [1 - 2 * CURVED, 4, sb.Trapezoidal(1, 2, 3, 5)])
        return (a.sum() + (TWO - CURVED)) * y <= TWO * x - 9

    model, path = pair(constraint, lower=-5), tmp_path / "model.toml"
    expected = sb.solve(model, alpha=0.8).objective
    for each in model, sb.crisp(model, 0.8):
        sb.save(each, path)
        for copy in sb.load(path), pickle.loads(pickle.dumps(each)):
            assert sb.solve(copy, alpha=0.8).objective == pytest.approx(expected)
    assert sb.solve(sb.load(path)).fuzzy is None
    assert "abs_1 >= y" in str(sb.crisp(model, 0.8))
    assert list(model.parameters) == ["a"]


def test_a_chain_has_a_margin_at_each_link(tmp_path):
    path = tmp_path / "model.toml"
    path.write_text(EITHER_SIGN.read_text().replace('"a*y <=', '"-4 <= a*y <='))
    model = sb.load(path)
    assert sb.solve(model, alpha=1).objective == pytest.approx(-1.6)
    assert sb.solve(sb.crisp(model, 1)).objective == pytest.approx(-1.6)


def test_a_function_cannot_be_saved(tmp_path):
    model = pair(lambda _, x, y: sb.FuzzyNumber([0, 1, 1, 2], lambda t: t) * y <= x)
    with pytest.raises(sb.FormatError, match="Python function"):
        sb.save(model, tmp_path / "model.toml")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("triangular = [3, 2, 1]", "out of order"),
        ("triangular = [1, 2]", "3 finite numbers"),
        ("triangular = [1, true, 3]", "needs numbers"),
        ("triangle = [1, 2, 3]", 'Did you mean "triangular"'),
        ('triangular = [1, 2, 3], left = "t"', "Only points"),
        ('points = [1, 2, 2, 3], left = "t"', '"a" is not valid. The left side'),
    ],
)
def test_mistakes_in_files(tmp_path, entry, words):
    path = tmp_path / "model.toml"
    path.write_text(EITHER_SIGN.read_text().replace("triangular = [1, 2, 3]", entry))
    with pytest.raises(sb.FormatError, match=f"line 4: .*{words}"):
        sb.load(path)


def test_the_alpha_table(tmp_path):
    model = pair(lambda _, x, y: TWO * y <= -5 * x, lower=-3, name="=1+1")
    table = sb.alpha_table(model, [1, 0.5])
    cells = [(row["leader alpha"], row["follower alpha"], row["status"]) for row in table]
    assert cells == [(0.5, 0.5, "optimal"), (0.5, 1, "infeasible"), (1, 1, "infeasible")]
    assert [bool(result) for result in table.results] == [True, False, False]
    assert [row["feasibility"] is None for row in table] == [False, True, True]
    assert "Row 2: " in str(table)
    assert "<td" in table._repr_html_()
    table.to_csv(tmp_path / "table.csv")
    rows = list(csv.DictReader((tmp_path / "table.csv").read_text().splitlines()))
    assert (float(rows[0]["'=1+1"]), rows[1]["'=1+1"]) == (pytest.approx(-3), "")
    assert pytest.importorskip("pandas").DataFrame(table).shape == (3, len(table.columns))


def test_the_commands(tmp_path, capsys):
    file, plan = str(EITHER_SIGN), tmp_path / "plan.json"
    assert main(["sweep", file, "--alphas", "0.5,1", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert [row["y"] for row in rows] == pytest.approx([-1.5, -2, -2])
    assert main(["check", file, "--alpha", "1", "--json"]) == 0
    summary = json.loads(capsys.readouterr().out)
    assert (summary["variables"], summary["constraints"]) == (2, 1)
    plan.write_text('{"x": 0, "y": -2}')
    check = ["check", file, "--point", str(plan), "--alpha"]
    assert [main([*check, alpha]) for alpha in ("follower=1", "0.5", "2")] == [0, 1, 2]
