"""The evader's dual: a distance for each node, which a hit lets grow (Israeli and Wood 2002)."""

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
    distance = program.variables(np.full(data.nodes, -np.inf), np.inf)
    program.addConss([quicksum(hit) <= data.attacks, distance[-2] == 0])
    for arc, (tail, head) in enumerate(data.arcs):
        delay = data.delay[arc] * hit[arc] if arc < data.targets else 0
        program.addCons(distance[head] - distance[tail] <= data.length[arc] + delay)
    program.setObjective(-distance[-1])
    return program
