"""What the commands print, and their exit codes."""

import json

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.small_models import VENDOR_AND_SHOP, copycat

EXAMPLE = str(VENDOR_AND_SHOP)
KEYS = {"status", "message", "method", "objective", "bound", "gap", "seconds", "values"}


@pytest.fixture
def run(capsys):
    """Gives the exit code, and the output, parsed strictly if it is JSON."""

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        output, errors = capsys.readouterr()
        if code == 2:
            assert not output
            return code, errors
        assert not errors
        is_json = "--json" in arguments
        return code, json.loads(output, parse_constant=pytest.fail) if is_json else output

    return run


def test_solve_prints_the_plan_and_the_kernels(run):
    code, output = run("solve", EXAMPLE)
    assert code == 0
    assert all(word in output for word in ("optimal", "vendor", "-12", "kernels"))


def test_solve_as_json(run):
    options = "--method exact --gap 0 --seed 1 --threads 1 --time-limit 60 --set margin=0 --json"
    code, answer = run("solve", EXAMPLE, *options.split())
    assert code == 0
    assert answer.keys() >= KEYS
    assert answer["values"] == pytest.approx({"x": 1, "y": 2})
    assert answer["objectives"] == pytest.approx({"vendor": 1, "shop": 2})


def test_no_solution_is_exit_code_one(run, tmp_path):
    sb.save(copycat(x=(0, None))[0], tmp_path / "open.toml")
    code, answer = run("solve", tmp_path / "open.toml", "--json")
    assert (code, answer["status"]) == (1, "unbounded")
    assert [answer[key] for key in ("objective", "bound", "gap", "values")] == [None] * 4


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "give a command"),
        (["slove", EXAMPLE], "slove"),
        (["solve"], "FILE"),
        (["solve", "missing.toml", "--json"], "missing.toml"),
        (["solve", EXAMPLE, "--gap", "wide"], "--gap"),
        (["solve", EXAMPLE, "--gap", "nan"], "gap"),
        (["solve", EXAMPLE, "--time-limit", "-1"], "time limit"),
        (["solve", EXAMPLE, "--threads", "0"], "threads"),
        (["solve", EXAMPLE, "--set", "margin"], "NAME=NUMBER"),
        (["solve", EXAMPLE, "--set", "margin=[1,"], "NAME=NUMBER"),
        (["solve", EXAMPLE, "--set", "margin=[1,2]"], "shape"),
        (["solve", EXAMPLE, "--set", "margn=1"], 'Did you mean "margin"'),
        (["solve", EXAMPLE, "--set", "\x1b[2J=1"], "\\x1b[2J"),
        (["solve", EXAMPLE, "--particles", "0"], "number of particles"),
        (["solve", EXAMPLE, "--method", "exact", "--iterations", "9"], "--iterations is for"),
        (["solve", EXAMPLE, "--particles", "9", "--vertex-limit", "9"], "--vertex-limit is for"),
        (["solve", EXAMPLE, "--alpha", "high"], "--alpha"),
        (["solve", EXAMPLE, "--report", "out.toml"], "must end in .html"),
        (["check", EXAMPLE, "--point", "missing.json"], "missing.json"),
        (["convert", EXAMPLE, "model.docx"], ".toml"),
    ],
)
def test_bad_input_is_one_line_and_exit_code_two(run, arguments, words):
    code, errors = run(*arguments)
    assert code == 2
    assert words in errors
    assert errors.count("\n") == 1


def test_check_summarises(run):
    assert "A linear model of 2 players on 2 levels" in run("check", EXAMPLE)[1]
    code, summary = run("check", EXAMPLE, "--json")
    assert (code, summary["constraints"], summary["unsupported"]) == (0, 4, None)
    assert summary["players"]["shop"]["follows"] == "vendor"


def test_check_warns_of_what_cannot_be_solved(run, tmp_path):
    model, _, follower, x, y = copycat()
    follower.subject_to(x * y <= follower.variable("area", 0, 4, integer=True))
    third = follower.follower("third")
    third.minimize(third.variable("z", 0, 1))
    sb.save(model, tmp_path / "area.toml")
    code, summary = run("check", tmp_path / "area.toml", "--json")
    assert (code, summary["linear"]) == (0, False)
    assert '"area"' in summary["unsupported"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_check_verifies_a_saved_result(run, tmp_path, encoding):
    plan = tmp_path / "plan.json"
    plan.write_text(json.dumps(run("solve", EXAMPLE, "--json")[1]), encoding)
    code, verdict = run("check", EXAMPLE, "--point", plan, "--json")
    assert (code, verdict["is_equilibrium"]) == (0, True)


@pytest.mark.parametrize(
    ("text", "expected", "words"),
    [
        ('{"x": 3, "y": 6}', 1, "deviates"),
        ('{"x": 3,\n "y" 6}', 2, "line 2"),
        ('{"x": 3, "x": 4, "y": 4}', 2, "twice"),
        ('{"x": NaN, "y": 4}', 2, '"x"'),
        ('{"status": "infeasible", "values": null}', 2, "no values"),
        ("[4, 4]", 2, "values by name"),
        pytest.param("[" * 100_000, 2, "nested", id="deep"),
    ],
)
def test_check_rejects_a_plan(run, tmp_path, text, expected, words):
    (tmp_path / "plan.json").write_text(text)
    code, output = run("check", EXAMPLE, "--point", tmp_path / "plan.json")
    assert code == expected
    assert words in output


def test_convert(run, tmp_path):
    assert run("convert", EXAMPLE, tmp_path / "copy.toml") == (0, "")
    assert sb.solve(sb.load(tmp_path / "copy.toml")).objective == pytest.approx(-12)
