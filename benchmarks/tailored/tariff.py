"""KKT conditions with binaries. Strong duality makes the revenue linear."""

import numpy as np
from pyscipopt import Expr, quicksum

from benchmarks.races import Run
from benchmarks.scip_peer import optimize
from benchmarks.tailored.program import Program, weighted
from stackelberg.problems._tariff_design import (
    HIGHEST_MEAN,
    HIGHEST_PRICE,
    LOWEST_PRICE,
    TariffData,
)


def solve(data: TariffData, time_limit: float) -> Run:
    program = Program()
    prices = program.variables(np.full(len(data.spot), LOWEST_PRICE), HIGHEST_PRICE)
    program.addCons(quicksum(prices) <= HIGHEST_MEAN * len(prices))
    program.setObjective(quicksum(_loss(program, data, i, prices) for i in range(len(data.need))))
    return optimize(program, time_limit)


def _loss(program: Program, data: TariffData, consumer: int, prices: np.ndarray) -> Expr:
    discomfort, need = data.discomfort[consumer], data.need[consumer]
    spread = HIGHEST_PRICE - LOWEST_PRICE + discomfort.max()
    marginal = program.addVar(lb=LOWEST_PRICE, ub=LOWEST_PRICE + spread)
    uses = program.variables(data.least[consumer], data.most[consumer])
    program.addCons(quicksum(uses) == need)
    loss = weighted(discomfort + data.spot, uses) - need * marginal
    for hour, use in enumerate(uses):
        least, most = data.least[consumer, hour], data.most[consumer, hour]
        down = program.bounded_multiplier_of(use - least, most - least, spread)
        up = program.bounded_multiplier_of(most - use, most - least, spread)
        program.addCons(prices[hour] + discomfort[hour] == marginal + down - up)
        loss += most * up - least * down
    return loss
