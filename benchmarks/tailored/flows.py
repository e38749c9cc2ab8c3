"""The operator's dual: a least cut, in which an arc that is hit costs nothing (Wood 1993)."""

import numpy as np
from pyscipopt import quicksum

from benchmarks.races import Run
from benchmarks.tailored.program import Program, fastest
from stackelberg.problems._network_interdiction import InterdictionData


def solve(data: InterdictionData, time_limit: float) -> Run:
    return fastest(lambda: _formulate(data), time_limit)


def _formulate(data: InterdictionData) -> Program:
    program = Program()
    hit = program.variables(0, np.ones(data.targets), "B")
    side = program.variables(0, np.ones(data.nodes))
    program.addConss([quicksum(hit) <= data.attacks, side[-2] == 0, side[-1] == 1])
    for arc, (tail, head) in enumerate(data.arcs):
        paid = program.addVar(obj=data.capacity[arc])
        program.addCons(side[head] - side[tail] <= paid + (hit[arc] if arc < data.targets else 0))
    return program
