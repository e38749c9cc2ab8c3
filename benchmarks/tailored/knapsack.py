"""Branch and cut with interdiction cuts (Fischetti, Ljubić, Monaci and Sinnl 2019).

The packer keeps at least what is not hit of any packing. Dynamic programming finds the packing
whose cut is most violated, also at fractional hits. No item is hit before one that dominates it.
"""

from itertools import permutations

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT, Conshdlr

from benchmarks.races import Run
from benchmarks.scip_peer import optimize
from benchmarks.tailored.program import Program, weighted
from stackelberg.problems._knapsack_interdiction import KnapsackData

VIOLATION = 1e-3


def solve(data: KnapsackData, time_limit: float) -> Run:
    program = Program()
    hit, value = (
        program.variables(0, np.ones(len(data.cost)), "B"),
        program.addVar(vtype="I", obj=1),
    )
    program.addCons(weighted(data.cost, hit) <= data.budget)
    merits = np.column_stack([data.profit, -data.weight, -data.cost])
    for better, worse in permutations(range(len(hit)), 2):
        if (merits[better] >= merits[worse]).all() and (merits[better] > merits[worse]).any():
            program.addCons(hit[worse] <= hit[better])
    cuts = _Cuts(data, hit, value)
    program.includeConshdlr(cuts, "packings", "", enfopriority=-1, chckpriority=-1, sepafreq=1)
    program.addPyCons(program.createCons(cuts, "packings"))
    program.setPresolve(SCIP_PARAMSETTING.OFF)
    program.setSeparating(SCIP_PARAMSETTING.OFF)
    program.setHeuristics(SCIP_PARAMSETTING.OFF)
    program.setParams({"misc/usesymmetry": 0, "branching/pscost/priority": 10**6})
    return optimize(program, time_limit)


class _Cuts(Conshdlr):
    def __init__(self, data: KnapsackData, hit: np.ndarray, value: object) -> None:
        self.knapsack, self.hit, self.value = data, hit, value

    def conscheck(self, _constraints: list, solution: object, *_: object) -> dict:
        is_cut_off = self._violated(solution) is not None
        return {"result": SCIP_RESULT.INFEASIBLE if is_cut_off else SCIP_RESULT.FEASIBLE}

    def consenfolp(self, *_: object) -> dict:
        return {"result": SCIP_RESULT.CONSADDED if self._cut() else SCIP_RESULT.FEASIBLE}

    def conssepalp(self, *_: object) -> dict:
        return {"result": SCIP_RESULT.CONSADDED if self._cut() else SCIP_RESULT.DIDNOTFIND}

    def conslock(self, _constraint: object, kind: int, positive: int, negative: int) -> None:
        for variable in [*self.hit, self.value]:
            self.model.addVarLocksType(variable, kind, positive, negative)

    def _cut(self) -> bool:
        if (profits := self._violated(None)) is not None:
            row = self.value + weighted(profits, self.hit) >= profits.sum()
            self.model.addCons(row, removable=True)
        return profits is not None

    def _violated(self, solution: object) -> np.ndarray | None:
        """The profits of a packing that brings more than the value at this solution."""
        hits = np.array([self.model.getSolVal(solution, each) for each in self.hit])
        gains = self.knapsack.profit * (1 - hits)
        packed = _best_packing(self.knapsack, gains + VIOLATION / (2 * len(gains)))
        is_violated = gains @ packed > self.model.getSolVal(solution, self.value) + VIOLATION
        return self.knapsack.profit * packed if is_violated else None


def _best_packing(data: KnapsackData, gains: np.ndarray) -> np.ndarray:
    """With positive gains it is maximal."""
    best, is_taken = np.zeros(data.capacity + 1), np.zeros((len(gains), data.capacity + 1), bool)
    for item, weight in enumerate(data.weight):
        with_item = best[:-weight] + gains[item]
        is_taken[item, weight:] = with_item > best[weight:]
        np.maximum(best[weight:], with_item, out=best[weight:])
    packed, room = np.zeros(len(gains)), data.capacity
    for item in reversed(range(len(gains))):
        if is_taken[item, room]:
            packed[item], room = 1, room - data.weight[item]
    return packed
