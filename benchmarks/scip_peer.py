"""SCIP on the optimality conditions of a random linear model, with SOS1 complementarity.

    min c1 x + d1 y  subject to  A x + B y + s = b,  B' u - v = -d2,  x, y, s, u, v >= 0,

where at most one of s_i and u_i, and at most one of y_j and v_j, is not zero.
"""

from collections.abc import Callable
from time import perf_counter

import pyscipopt
from pyscipopt import SCIP_PARAMEMPHASIS, SCIP_PARAMSETTING, quicksum

from benchmarks.races import GAP, Run
from stackelberg.problems._random_linear import RandomLinearData


def _branch_only(model: pyscipopt.Model) -> None:
    model.setSeparating(SCIP_PARAMSETTING.OFF)
    model.setHeuristics(SCIP_PARAMSETTING.OFF)


def _branch_without_presolve(model: pyscipopt.Model) -> None:
    _branch_only(model)
    model.setPresolve(SCIP_PARAMSETTING.OFF)


SETTINGS: tuple[Callable[[pyscipopt.Model], None], ...] = (
    _branch_without_presolve,
    _branch_only,
    lambda model: model.setEmphasis(SCIP_PARAMEMPHASIS.EASYCIP),
    lambda model: model.setEmphasis(SCIP_PARAMEMPHASIS.DEFAULT),
)
"""The first is the fastest on most models."""


def version() -> str:
    return f"SCIP {pyscipopt.Model().version()}"


def fastest_run(data: RandomLinearData, settings: int, time_limit: float) -> Run:
    """Try the first settings, each for no longer than the fastest so far, and keep the best run."""
    runs: list[Run] = []
    for configure in SETTINGS[:settings]:
        model = _formulate(data)
        configure(model)
        fastest = min([time_limit, *(run.seconds for run in runs if run.proved)])
        runs.append(optimize(model, fastest))
    return min(runs, key=lambda run: (not run.proved, run.seconds))


def _formulate(data: RandomLinearData) -> pyscipopt.Model:
    model = pyscipopt.Model()
    model.hideOutput()
    decisions = [model.addVar(obj=cost) for cost in data.leader_cost]
    multipliers = [model.addVar() for _ in data.limits]
    for row, limit, multiplier in zip(data.matrix, data.limits, multipliers, strict=True):
        slack = model.addVar()
        model.addCons(quicksum(a * z for a, z in zip(row, decisions, strict=True)) + slack == limit)
        model.addConsSOS1([slack, multiplier])
    for j in range(data.leader_variables, len(decisions)):
        reduced_cost = model.addVar()
        price = quicksum(a * u for a, u in zip(data.matrix[:, j], multipliers, strict=True))
        model.addCons(price - reduced_cost == -data.follower_cost[j])
        model.addConsSOS1([decisions[j], reduced_cost])
    return model


def optimize(model: pyscipopt.Model, time_limit: float) -> Run:
    """Only the search is timed."""
    model.setParams({"limits/time": time_limit, "limits/gap": GAP, "lp/threads": 1})
    start = perf_counter()
    model.optimize()
    seconds = perf_counter() - start
    if model.getStatus() == "userinterrupt":
        raise KeyboardInterrupt
    proved = model.getStatus() in ("optimal", "gaplimit")
    return Run(seconds, proved, model.getDualbound(), model.getPrimalbound())
