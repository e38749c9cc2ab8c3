"""Satisfaction degrees and the compromise, against Han (2016), HiGHS and closed forms."""

import csv
import json
import pickle
from math import inf, isfinite

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

import stackelberg as sb
from stackelberg.cli import main
from support.cases import CASES
from support.hierarchy import Row, evaluate, to_model
from support.random_hierarchies import random_hierarchy

TRILEVEL = CASES / "trilevel"
CONFLICT = TRILEVEL / "cooperative_conflict.toml"
FAMILIES = ["plain", "nash", "cooperative", "integer_leader", "often_unbounded", "often_infeasible"]


def pair(upper=4.0, integer=False):
    """The leader wants y high and the shop wants it low, with x <= y <= upper."""
    model = sb.Model()
    top = model.leader("top")
    shop = top.follower("<shop>")
    x = top.variable("x", 0, 1)
    y = shop.variable("y", 0, upper, integer=integer)
    top.maximize(y + 10)
    shop.minimize(y + model.parameter("fee", 0))
    shop.subject_to(y >= x)
    return model


@pytest.mark.parametrize("name", ["reference_example", "production_inventory"])
def test_the_published_tables(name):
    model = sb.load(TRILEVEL / f"{name}.toml")
    variables = sb.solve(model).values
    for row in csv.DictReader((TRILEVEL / f"{name}_satisfaction.csv").read_text().splitlines()):
        expected = {key: float(value) for key, value in row.items()}
        point = {variable: expected.pop(variable) for variable in variables}
        assert sb.satisfaction(model, point).degrees == pytest.approx(expected, abs=5e-5)


def highs_least(cost, rows, names, integers):
    matrix = [[row.terms.get(name, 0) for name in names] for row in rows]
    region = LinearConstraint(matrix, [row.lower for row in rows], [row.upper for row in rows])
    options = {"constraints": region, "bounds": (-inf, inf), "options": {"mip_rel_gap": 0}}
    options["integrality"] = [name in integers for name in names]
    gradient = np.array([cost.get(name, 0.0) for name in names])
    if (found := milp(gradient, **options)).success:
        return found.fun
    return -inf if milp(0 * gradient, **options).success else inf


class Region:
    """The constraints of some players, with the variables of all others held at a point."""

    def __init__(self, hierarchy, players, point):
        own = {each.name for player in players for each in hierarchy.variables_of(player)}
        self.names = [each.name for each in hierarchy.variables]
        self.integers = {each.name for each in hierarchy.variables if each.integer} & own
        self.rows = [row for player in players for row in hierarchy.restrictions_of(player)]
        self.rows += [Row("", {name: 1}, point[name], point[name]) for name in {*point} - own]

    def ends(self, player):
        costs = player.cost, {name: -value for name, value in player.cost.items()}
        low, high = (highs_least(cost, self.rows, self.names, self.integers) for cost in costs)
        return player.sign * low, -player.sign * high

    def highest_least_degree(self, players):
        rows = [*self.rows, Row("", {"least": 1}, 0, 1)]
        for player in players:
            best, worst = (player.sign * end for end in self.ends(player))
            rows.append(Row("", player.cost | {"least": worst - best}, upper=worst))
        return -highs_least({"least": -1}, rows, [*self.names, "least"], self.integers)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("family", FAMILIES)
def test_against_highs(family, seed):
    hierarchy = random_hierarchy(family, seed)
    model, players = to_model(hierarchy), hierarchy.players
    whole, proposal = Region(hierarchy, players, {}), sb.compromise(model)
    assert bool(proposal) == all(isfinite(end) for each in players for end in whole.ends(each))
    if not proposal:
        return
    assert proposal.proved
    assert proposal.least_degree == pytest.approx(whole.highest_least_degree(players), abs=1e-5)
    found = sb.satisfaction(model, proposal)
    for player in players:
        family_of = players if player.parent is None else [player]
        ends = Region(hierarchy, family_of, proposal.values).ends(player)
        rating = found[player.name]
        assert rating.is_feasible
        assert rating[:3] == pytest.approx(
            (evaluate(player.objective, proposal.values), *ends), abs=1e-4
        )


def test_constants_senses_and_parameters():
    found = sb.satisfaction(pair(), {"x": 1, "y": 2}, parameters={"fee": 5})
    assert found["top"][:4] == (12, 14, 10, 0.5)
    assert found["<shop>"][:4] == pytest.approx((7, 6, 9, 2 / 3))


def test_a_follower_with_integer_variables():
    model = pair(3.5, integer=True)
    assert sb.satisfaction(model, {"x": 0.5, "y": 2})["<shop>"][:4] == (2, 1, 3, 0.5)
    assert sb.compromise(model).least_degree == pytest.approx(1 / 3)


def test_an_unbounded_range():
    found = sb.satisfaction(pair(inf), {"x": 1, "y": 1})
    assert found["top"][:4] == (11, inf, 10, None)
    assert found["<shop>"][:4] == (1, 1, inf, 1)
    assert "unbounded" in found.message
    assert found.to_dict()["players"]["top"]["unbounded"] == ["best"]
    proposal = sb.compromise(pair(inf))
    assert 'the objective of "top" unbounded' in proposal.message
    with pytest.raises(sb.NoSolutionError):
        proposal["y"]


def test_an_infeasible_point():
    found = sb.satisfaction(pair(), {"x": 5, "y": 2})
    assert found["<shop>"] == (2, None, None, None, False)
    assert found.message.startswith("The point is infeasible")
    assert 'no range for "<shop>"' in found.message


def test_no_time():
    found = sb.satisfaction(pair(), {"x": 1, "y": 2}, time_limit=0)
    proposal = sb.compromise(pair(), time_limit=0)
    assert set(found.degrees.values()) == {proposal.least_degree} == {None}
    assert "time limit" in found.message
    assert "time limit" in proposal.message


def test_ties_leave_nobody_needlessly_low():
    model = sb.Model()
    top = model.leader("top")
    shop, bystander = top.follower("shop"), top.follower("bystander")
    y = shop.variable("y", 0, 4)
    top.maximize(y + 0 * top.variable("x", 0, 1))
    shop.minimize(y)
    bystander.maximize(bystander.variable("z", 0, 4))
    proposal = sb.compromise(model)
    assert (proposal[y], proposal["z"]) == pytest.approx((2, 4))


@pytest.mark.parametrize("upper", [4, inf])
def test_answers_print_and_travel(upper):
    for answer in sb.satisfaction(pair(upper), {"x": 1, "y": 2}), sb.compromise(pair(upper)):
        copy = pickle.loads(pickle.dumps(answer))
        assert json.loads(json.dumps(copy.to_dict(), allow_nan=False)) == answer.to_dict()
        assert "top" in str(copy)
        assert "<shop>" not in copy._repr_html_()
        assert "equilibrium" not in str(copy)


def test_only_a_model_whose_constraints_can_be_met_is_offered_a_compromise():
    model = sb.load(CONFLICT)
    assert "--compromise" in sb.solve(model).message
    assert "compromise" not in sb.respond(model, {"x": 1}).message
    broken = sb.Model()
    top = broken.leader("top")
    x = top.variable("x", 0, 1)
    top.minimize(x)
    top.subject_to(x >= 2)
    assert sb.compromise(broken).message == sb.solve(broken).message


def test_the_command(capsys, tmp_path):
    assert main(["solve", str(CONFLICT), "--compromise", "--json"]) == 0
    (plan := tmp_path / "plan.json").write_text(capsys.readouterr().out)
    answer = json.loads(plan.read_text())
    assert answer.keys() >= {"message", "bound", "gap", "seconds", "values", "objectives"}
    assert answer["status"] == answer["method"] == "compromise"
    assert answer["objective"] == next(iter(answer["objectives"].values()))
    assert main(["check", str(CONFLICT), "--point", str(plan)]) == 1
    assert main(["solve", str(CONFLICT), "--compromise", "--time-limit", "0"]) == 1
    assert main(["solve", str(CONFLICT), "--compromise", "--method", "exact"]) == 2


def many_shops(open_ended=()):
    """Shop i may order up to i + 1, and all draw on a stock of 200."""
    model = sb.Model()
    depot = model.leader("depot")
    orders = []
    for number in range(300):
        shop = depot.follower(f"shop{number}")
        orders.append(shop.variable(f"y{number}", -inf if number in open_ended else 0, number + 1))
        shop.maximize(orders[-1])
    depot.minimize(orders[0])
    depot.subject_to(sum(orders) <= 200)
    return model


def test_ranges_of_many_players_are_the_same_on_any_number_of_threads():
    one, three = (sb.compromise(many_shops(), threads=threads) for threads in (1, 3))
    assert one.values == three.values
    bests = [three.players[f"shop{number}"].best for number in range(300)]
    assert bests == pytest.approx([min(number + 1, 200) for number in range(300)])


def test_the_first_of_many_players_with_an_open_range_is_named():
    assert '"shop150"' in sb.compromise(many_shops(open_ended={150, 280}), threads=3).message


@pytest.mark.parametrize(("dear", "degree"), [(0, 1), (2.5, 0.75), (10, 0)])
def test_a_penalty_that_cannot_be_avoided_hides_no_dissatisfaction(dear, degree):
    model = sb.Model()
    vendor = model.leader("vendor")
    supply = vendor.variable("supply", lower=0, upper=10)
    shop = vendor.follower("shop")
    a, b, short = (shop.variable(name, lower=0) for name in ("a", "b", "short"))
    shop.minimize(3 * a + 4 * b + 1e8 * short)
    shop.subject_to(a + b == supply, a + b + short == 10_010)
    vendor.minimize(supply)
    point = {"supply": 10, "a": 10 - dear, "b": dear, "short": 10_000}
    assert sb.satisfaction(model, point)["shop"].degree == pytest.approx(degree)
