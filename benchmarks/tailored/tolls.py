"""Strong duality for each trip, with binary flows on tolled arcs and bounds from shortest paths."""

import numpy as np
from pyscipopt import Expr, quicksum

from benchmarks.races import Run
from benchmarks.scip_peer import optimize
from benchmarks.tailored.program import Program, weighted
from stackelberg.problems._networks import incidence
from stackelberg.problems._toll_setting import TollData, Trip


def solve(data: TollData, time_limit: float) -> Run:
    program, most_paid = Program(), data.most_paid()
    tolls = dict(zip(data.tolled, program.variables(0, most_paid.max(axis=0)), strict=True))
    revenue = quicksum(
        trip.demand * _paid(program, data, tolls, trip, most)
        for trip, most in zip(data.trips, most_paid, strict=True)
    )
    program.setObjective(-revenue)
    return optimize(program, time_limit)


def _paid(program: Program, data: TollData, tolls: dict, trip: Trip, most: np.ndarray) -> Expr:
    flows = [program.addVar(vtype="B" if arc in tolls else "C") for arc in range(len(data.arcs))]
    for row, supply in zip(incidence(data.nodes, data.arcs), data.supply(trip), strict=True):
        program.addCons(weighted(row, flows) == supply)
    fees = program.variables(np.zeros(len(tolls)), np.inf)
    for (arc, toll), fee, limit in zip(tolls.items(), fees, most, strict=True):
        unpaid = toll.getUbOriginal() * (1 - flows[arc])
        program.addConss([fee <= limit * flows[arc], fee <= toll, toll - fee <= unpaid])
    shortest = _shortest(program, data, tolls, trip)
    program.addCons(weighted(data.cost, flows) + quicksum(fees) == shortest)
    return quicksum(fees)


def _shortest(program: Program, data: TollData, tolls: dict, trip: Trip) -> Expr:
    """No path is shorter than this."""
    distance = program.variables(np.full(data.nodes, -np.inf), np.inf)
    for arc, (tail, head) in enumerate(data.arcs):
        program.addCons(distance[head] - distance[tail] <= data.cost[arc] + tolls.get(arc, 0))
    return distance[trip.destination] - distance[trip.origin]
