"""Implicit enumeration: a better plan guards a line of the worst attack (Scaparra and Church 2008).

The worst attack is an integer program over the operator's dual, whose prices lie in [0, 1].
"""

from math import inf

import numpy as np
from pyscipopt import quicksum

from benchmarks.races import Run
from benchmarks.tailored.program import Program, Searches, weighted
from stackelberg.problems._network_fortification import FortificationData


def solve(data: FortificationData, time_limit: float) -> Run:
    searches, losses, waiting = Searches(time_limit), {}, [frozenset()]
    while waiting:
        guarded = waiting.pop()
        if guarded in losses:
            continue
        program, hit = _attack(data, guarded)
        if not searches.prove(program):
            return Run(searches.seconds, False, 0, min(losses.values(), default=inf))
        losses[guarded] = -program.getObjVal()
        if len(guarded) < data.guards:
            waiting += [guarded | {line} for line in program.chosen(hit)]
    return Run(searches.seconds, True, min(losses.values()), min(losses.values()))


def _attack(data: FortificationData, guarded: frozenset) -> tuple[Program, np.ndarray]:
    program = Program()
    price = program.variables(0, np.ones(len(data.demand)))
    hit = program.variables(0, [line not in guarded for line in range(len(data.lines))], "B")
    rent = program.variables(np.zeros(len(data.lines)), np.inf)
    program.addCons(quicksum(hit) <= data.attacks)
    for (tail, head), relief in zip(data.lines, rent + hit, strict=True):
        program.addConss([relief >= price[tail] - price[head], relief >= price[head] - price[tail]])
    program.setObjective(weighted(data.rating, rent) + weighted(data.supply - data.demand, price))
    return program, hit
