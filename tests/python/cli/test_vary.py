"""`--vary` on the command line."""

import csv
import json
import os
import re
import sys

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.sweeps import capped, interrupted_at, quick_or_endless


@pytest.fixture
def file(tmp_path):
    sb.save(capped(), tmp_path / "model.toml")
    return str(tmp_path / "model.toml")


def test_every_combination(file, capsys):
    assert main(["sweep", file, "--vary", "price=0,2", "--vary", "cap=[1,2],[4,3]", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert [row["objective"] for row in rows] == pytest.approx([1, 3, 3, 9])


def test_the_json_has_a_solves_keys_and_each_cases_result(file, capsys):
    assert main(["sweep", file, "--vary", "price=50%,nan", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["status"], data["message"]) == ("mixed", "2 cases: 1 optimal and 1 error.")
    assert data["rows"][0]["price"] == 0.5
    solved, failed = data["results"]
    assert (solved["objective"], failed) == (data["rows"][0]["objective"], None)
    assert data["seconds"] >= solved["seconds"]
    assert solved.keys() - data.keys() == {"engine", "kernels", "reformulation", "verification"}


def test_no_case_has_a_solution(file, capsys):
    assert main(["sweep", file, "--vary", "price=1,nan", "--set", "cap=-1"]) == 1
    assert re.search(r'infeasible.*error.*Row 2: .*"price"', capsys.readouterr().out, re.DOTALL)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("", "either --vary"),
        ("--vary price=1 --alphas 1", "either --vary"),
        ("--vary price", "expected NAME=1,2,3"),
        ("--vary price=1,,2", "expected NAME=1,2,3"),
        ("--vary prize=1", 'Did you mean "price"'),
        ("--vary price=1 --vary price=2", "given twice"),
        ("--vary price=1 --set price=2", "given twice"),
        ("--vary price=1 --scheduler=", "needs an address"),
        ("--alphas 1 --scheduler=", "cases of --vary"),
    ],
)
def test_mistakes(file, capsys, arguments, complaint):
    assert main(["sweep", file, *arguments.split()]) == 2
    assert complaint in capsys.readouterr().err


def test_a_scheduler_without_dask(file, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["sweep", file, "--vary", "price=1", "--scheduler", "unused"]) == 2
    assert "pip install distributed" in capsys.readouterr().err


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal and SIGINT")
def test_ctrl_c_prints_and_saves_the_finished_rows(tmp_path):
    sb.save(quick_or_endless(), tmp_path / "model.toml")
    command = [sys.executable, "-m", "stackelberg", "sweep", tmp_path / "model.toml"]
    command += ["--vary", "room=-1,1,-2", "--threads", "1", "--output", tmp_path / "out.csv"]
    code, output, _ = interrupted_at(re.compile(b"1 of 3 cases"), command)
    saved = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert code == 130
    assert [row["status"] for row in saved] == ["infeasible", "interrupted", "interrupted"]
    assert b"infeasible" in output
