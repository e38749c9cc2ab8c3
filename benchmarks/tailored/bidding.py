"""Each hour apart, by KKT conditions with SOS1 sets. Strong duality makes the revenue linear.

The operator's variables are output, served load, flows and angles, and its rows are A y = 0.
"""

import numpy as np

from benchmarks.races import Run
from benchmarks.scip_peer import optimize
from benchmarks.tailored.program import Program, weighted
from stackelberg.problems._strategic_bidding import HIGHEST_OFFER, BiddingData


def solve(data: BiddingData, time_limit: float) -> Run:
    runs = [optimize(_hour(data, load), time_limit / len(data.load)) for load in data.load]
    seconds, proofs, bounds, objectives = zip(*runs, strict=True)
    return Run(sum(seconds), all(proofs), sum(bounds), sum(objectives))


def _hour(data: BiddingData, load: np.ndarray) -> Program:
    program, matrix = Program(), _matrix(data)
    plan, prices = (program.variables(np.full(n, -np.inf), np.inf) for n in matrix.shape[::-1])
    program.addConss([weighted(row, plan) == 0 for row in matrix])
    costs = np.concatenate([data.cost, -data.value, np.zeros(len(matrix) - 1)])
    lower = np.concatenate([0 * data.capacity, 0 * load, -data.rating])
    upper = np.concatenate([data.capacity, load, data.rating])
    loss = weighted(costs, plan)
    for j, column in enumerate(matrix.T):
        worth, is_own = weighted(column, prices), j < data.own_units
        if j < len(upper):
            down = program.multiplier_of(plan[j] - lower[j])
            up = program.multiplier_of(upper[j] - plan[j])
            worth += down - up
            loss += 0 if is_own else upper[j] * up - lower[j] * down
        program.addCons(worth == (program.addVar(ub=HIGHEST_OFFER) if is_own else costs[j]))
    program.setObjective(loss)
    return program


def _matrix(data: BiddingData) -> np.ndarray:
    buses, lines = data.grid.network.shape
    return np.block(
        [
            [data.sites, -np.eye(buses), -data.grid.network, np.zeros((buses, buses - 1))],
            [np.zeros((lines, len(data.cost) + buses)), np.eye(lines), -data.grid.flow_by_angle],
        ]
    )
