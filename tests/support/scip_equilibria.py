"""The answer to a two-level model with bounded variables, from SCIP on the optimality conditions.

Each inequality of a follower has a slack and a multiplier, of which at most one is positive.
"""

from math import inf

import pyscipopt

from support.brute_force import Answer
from support.hierarchy import Hierarchy, Player, Terms, evaluate


def scip_answer(hierarchy: Hierarchy) -> Answer:
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setSeparating(pyscipopt.SCIP_PARAMSETTING.OFF)
    scip.setHeuristics(pyscipopt.SCIP_PARAMSETTING.OFF)
    scip.setPresolve(pyscipopt.SCIP_PARAMSETTING.OFF)
    scip.setParam("numerics/feastol", 1e-8)
    point = {
        each.name: scip.addVar(vtype="I" if each.integer else "C", lb=each.lower, ub=each.upper)
        for each in hierarchy.variables
    }
    for terms, upper in _inequalities(hierarchy, hierarchy.leader):
        scip.addCons(evaluate(terms, point) <= upper)
    for follower in hierarchy.followers:
        _add_optimality(scip, hierarchy, follower, point)
    scip.setObjective(evaluate(hierarchy.leader.cost, point))
    scip.optimize()
    if scip.getStatus() != "optimal":
        return Answer(scip.getStatus())
    return Answer("optimal", hierarchy.leader.sign * scip.getObjVal())


def _add_optimality(scip, hierarchy: Hierarchy, follower: Player, point) -> None:
    normals = []
    for terms, upper in _inequalities(hierarchy, follower):
        slack, multiplier = scip.addVar(), scip.addVar()
        scip.addCons(evaluate(terms, point) + slack == upper)
        scip.addConsSOS1([slack, multiplier])
        normals.append((terms, multiplier))
    for own in hierarchy.variables_of(follower):
        pull = sum(terms.get(own.name, 0) * multiplier for terms, multiplier in normals)
        scip.addCons(pull == -follower.cost.get(own.name, 0))


def _inequalities(hierarchy: Hierarchy, player: Player) -> list[tuple[Terms, float]]:
    return [
        ({name: sign * value for name, value in row.terms.items()}, sign * bound)
        for row in hierarchy.restrictions_of(player)
        for sign, bound in ((1, row.upper), (-1, row.lower))
        if abs(bound) < inf
    ]
