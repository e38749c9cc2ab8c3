"""Sweeps of firms' fields, against Tables 6.7 to 6.9 of Han (2016), whose figures the cases are."""

import csv
import json

import pytest

import stackelberg as sb
from stackelberg.cli import main
from stackelberg.supply_chain import VMI, Production
from support.small_models import ROOT


def by_case(name):
    lines = (ROOT / "tests" / "cases" / "vmi" / name).read_text().splitlines()
    return {int(row.pop("case")): row for row in csv.DictReader(lines)}


def numbers(row):
    return {key: float(cell) for key, cell in row.items() if key != "vendor_cost"}


SENSITIVITY = by_case("sensitivity.csv")
COSTS = by_case("published_costs.csv")


@pytest.fixture(scope="module")
def table():
    return sb.sweep(VMI.example(), map(numbers, SENSITIVITY.values()))


def test_the_vendors_costs(table):
    assert len(table) == 27
    for row, published in zip(table, SENSITIVITY.values(), strict=True):
        if published["vendor_cost"] == "infeasible":
            assert row["status"] == "infeasible"
            assert "D1" in row["message"]
        else:
            assert row["status"] == "optimal"
            assert row["objective"] == pytest.approx(float(published["vendor_cost"]))


@pytest.mark.parametrize("case", COSTS)
def test_every_firms_cost_up_to_ties(table, case):
    """Where costs differ, the published ones belong to an equilibrium as good for the vendor."""
    row, published = table[case - 1], numbers(COSTS[case])
    costs = {firm: row[f"objective {firm}"] for firm in published}
    if costs != pytest.approx(published):
        model = VMI.example().replace(numbers(SENSITIVITY[case])).model()
        for firm, cost in published.items():
            model.players["vendor"].subject_to(model.players[firm].objective == cost)
        costs = sb.solve(model).objectives
    assert costs == pytest.approx(published)
    assert costs["vendor"] == pytest.approx(row["objective"])


def test_a_wrong_value_is_a_row_and_a_wrong_name_is_raised():
    table = sb.sweep(VMI.example(), {"D1.max_supply_share": [0.9, 9]})
    assert [row["status"] for row in table] == ["optimal", "error"]
    with pytest.raises(sb.ModelError, match='Did you mean "capacity"'):
        sb.sweep(VMI.example(), {"D1.capacty": [1]})


def test_the_vmi_command(tmp_path, capsys):
    VMI.example().save(tmp_path / "tables")
    command = ["vmi", str(tmp_path / "tables"), "--vary", "D1.capacity=30,40,50"]
    assert main([*command, "--set", "B1_1.capacity=0", "--output", str(tmp_path / "out.csv")]) == 0
    saved = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert [float(row["objective"] or 0) for row in saved] == pytest.approx([0, 240, 210])
    assert "infeasible" in capsys.readouterr().out
    assert main([*command, "--template"]) == 2
    assert main([*command, "--report", str(tmp_path / "page.html")]) == 2


def test_the_production_command(tmp_path, capsys):
    network = Production.example()
    network.save(tmp_path / "tables")
    key = f"{network.factories[0].name}.capacity"
    assert main(["production", str(tmp_path / "tables"), "--vary", f"{key}=2.5,3", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    alone = [sb.solve(network.replace({key: value}).model()).objective for value in (2.5, 3)]
    assert [row["objective"] for row in rows] == pytest.approx(alone)
