"""The oracle for quadratic models, against closed forms and against SCIP."""

from fractions import Fraction
from math import inf, prod
from random import Random

import pyscipopt
import pytest

from support.quadratic.conditions import single_level
from support.quadratic.equilibria import equilibrium_fault
from support.quadratic.families import quadratic_game
from support.quadratic.games import LEADER, Game, Row
from support.quadratic.oracle import truth_of
from support.quadratic.polynomials import symbol
from support.quadratic.restatements import RESTATEMENTS

BOUNDED = ["convex_followers", "convex_leader", "nonconvex_leader", "coupling_rows", "nash"]


def duopoly():
    game = Game()
    x, y = game.variable("x", LEADER, 0), game.variable("y", "rival", 0)
    game.costs = {LEADER: (x + y - 10) * x, "rival": (x + y - 10) * y}
    return game


def test_the_first_mover_makes_half_of_the_market():
    truth = truth_of(duopoly())
    assert (truth.cost, truth.point["x"], truth.point["y"]) == (-12.5, 5, 2.5)
    assert truth_of(duopoly(), {"x": 2}).point["y"] == 4


def test_only_a_best_reply_is_an_equilibrium():
    assert equilibrium_fault(duopoly(), {"x": 5, "y": 2.5}) is None
    assert equilibrium_fault(duopoly(), {"x": 12, "y": 0}) is None
    assert "no dual values fit" in equilibrium_fault(duopoly(), {"x": 5, "y": 2.501})
    assert "breaks a row" in equilibrium_fault(duopoly(), {"x": 12, "y": -1})


@pytest.mark.parametrize(("supply", "cost"), [(3, -2), (2, -inf), (1, inf)])
def test_a_dual_value_is_the_marginal_cost_or_has_no_limit(supply, cost):
    game = Game()
    output = game.variable("output", "plant", 0, supply)
    game.rows.append(Row("plant", output - 2, equal=True, dual="price"))
    game.costs = {LEADER: -symbol("price"), "plant": Fraction(1, 2) * output * output}
    assert truth_of(game).cost == cost


@pytest.mark.parametrize("family", BOUNDED)
@pytest.mark.parametrize("seed", range(4))
def test_scip_finds_the_same_least_cost(family, seed):
    game = quadratic_game(family, seed)
    assert scip_cost(game) == pytest.approx(float(truth_of(game).cost), rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("family", ["choices", "bidding", "dual_prices", "nash"])
@pytest.mark.parametrize("wording", ["one follower", "limits as rows", "other units"])
def test_a_restatement_keeps_the_least_cost(family, wording):
    for seed in range(4):
        game = quadratic_game(family, seed)
        if restated := RESTATEMENTS[wording](game, Random(seed)):
            assert truth_of(restated.game).cost * restated.money == truth_of(game).cost


def scip_cost(game):
    program, model = single_level(game), pyscipopt.Model()
    model.hideOutput()
    symbols = {name: model.addVar(lb=None) for name in program.names}

    def named(polynomial, lower, upper):
        variable = model.addVar(lb=lower, ub=upper)
        terms = (prod(map(symbols.get, key), start=float(v)) for key, v in polynomial.items())
        model.addCons(pyscipopt.quicksum(terms) == variable)
        return variable

    for limit in program.limits:
        named(limit, None, 0)
    for group in program.groups:
        model.addConsSOS1([named(-member, 0, 0 if len(group) == 1 else None) for member in group])
    model.setObjective(named(program.cost, None, None))
    model.optimize()
    return model.getObjVal() if model.getNSols() else inf
