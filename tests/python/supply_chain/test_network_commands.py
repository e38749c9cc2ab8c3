"""The commands `vmi` and `production`."""

import csv
import dataclasses
import json

import openpyxl
import pytest

from stackelberg.cli import main
from stackelberg.supply_chain import VMI, random_vmi
from support.small_models import ROOT

EXAMPLE = ROOT / "examples" / "vmi"


def run(*words):
    return main(list(map(str, words)))


@pytest.mark.parametrize("name", ["tables", "tables.xlsx"])
@pytest.mark.parametrize(("command", "cost"), [("vmi", 180), ("production", 9)])
def test_a_template_solves_and_is_never_overwritten(tmp_path, capsys, name, command, cost):
    assert run(command, tmp_path / name, "--template") == 0
    assert run(command, tmp_path / name, "--template") == 2
    assert run(command, tmp_path / name, "--json") == 0
    assert json.loads(capsys.readouterr().out.splitlines()[-1])["objective"] == pytest.approx(cost)


@pytest.mark.parametrize("method", ["exact", "kth-best"])
def test_set(capsys, method):
    values = ["--set", "B2_2.penalty=2.5", "--set", "D2.transport_subsidy_share=100%"]
    assert run("vmi", EXAMPLE, "--json", "--method", method, *values) == 0
    assert json.loads(capsys.readouterr().out)["firms"]["vendor"]["cost"] == pytest.approx(250)


def test_a_shortage(capsys):
    assert run("vmi", EXAMPLE, "--set", "D1.capacity=0") == 1
    assert 'distributor "D1" cannot be supplied' in capsys.readouterr().out


def test_a_compromise(capsys):
    assert run("vmi", EXAMPLE, "--compromise", "--set", "D1.capacity=40") == 0
    assert "B1_1.hub_stock" in capsys.readouterr().out


def test_names_stay_text_in_saved_plans(tmp_path, capsys):
    example = VMI.example()
    buyers = [dataclasses.replace(example.buyers[0], name="=1+1"), *example.buyers[1:]]
    dataclasses.replace(example, buyers=buyers).save(tmp_path)
    for name in "plan.csv", "plan.xlsx":
        assert run("vmi", tmp_path, "--output", tmp_path / name) == 0
    assert "=1+1" in capsys.readouterr().out
    row = list(csv.DictReader((tmp_path / "plan.csv").read_text().splitlines()))[3]
    assert (row["name"], float(row["cost_of_penalty"])) == ("'=1+1", pytest.approx(10))
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert (book["plan"]["A5"].value, book["plan"]["A5"].data_type) == ("=1+1", "s")
    assert book["status"]["A2"].value == "optimal"


@pytest.mark.parametrize(("tables", "output"), [("n.xlsx", "n.xlsx"), ("n", "n/buyers.csv")])
def test_a_plan_never_replaces_the_tables(tmp_path, tables, output):
    VMI.example().save(tmp_path / tables)
    assert run("vmi", tmp_path / tables, "--output", tmp_path / output) == 2
    assert VMI.read(tmp_path / tables) == VMI.example()


def test_a_guessed_code_page_is_one_line_of_warning(tmp_path, capsys):
    VMI.example().save(tmp_path)
    buyers = tmp_path / "buyers.csv"
    buyers.write_bytes(buyers.read_bytes().replace(b"B1_1", "Пермь".encode("cp1251")))
    assert run("vmi", tmp_path) == 0
    assert capsys.readouterr().err.startswith("stackelberg: warning: ")
    assert run("vmi", tmp_path, "--encoding", "cp1251") == 0
    assert "Пермь" in capsys.readouterr().out


def test_a_long_plan_is_cut_to_a_page(tmp_path, capsys):
    random_vmi(2, 25).save(tmp_path)
    assert run("vmi", tmp_path, "--time-limit", 30) == 0
    assert "(5 more)" in capsys.readouterr().out


@pytest.mark.parametrize("path", [EXAMPLE, EXAMPLE / "buyers.csv"])
def test_solve_points_to_the_commands_for_tables(path, capsys):
    assert main(["solve", str(path)]) == 2
    assert "stackelberg vmi" in capsys.readouterr().err
