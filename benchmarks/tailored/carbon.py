"""KKT conditions with binaries. Strong duality leaves one product: the tax times the emissions."""

import numpy as np
from pyscipopt import Expr, quicksum

from benchmarks.races import Run
from benchmarks.scip_peer import optimize
from benchmarks.tailored.program import Program, weighted
from stackelberg.problems._carbon_tax import BURDEN, HIGHEST_SUBSIDY, HIGHEST_TAX, CarbonData


def solve(data: CarbonData, time_limit: float) -> Run:
    program = Program()
    tax = program.addVar(ub=HIGHEST_TAX)
    charges = [each * tax - program.addVar(ub=HIGHEST_SUBSIDY) for each in data.intensity]
    outputs = program.variables(0, data.capacity)
    charged = quicksum(_charged(program, data, i, charges, own) for i, own in enumerate(outputs))
    emitted, raised = program.addVar(ub=data.target), program.addVar()
    program.addCons(emitted == weighted(np.broadcast_to(data.intensity, outputs.shape), outputs))
    program.addCons(raised >= tax * emitted)
    program.setObjective(weighted(data.cost, outputs) + BURDEN * (2 * raised - charged))
    return optimize(program, time_limit)


def _charged(
    program: Program, data: CarbonData, region: int, charges: list[Expr], outputs: np.ndarray
) -> Expr:
    """One region's tax less its subsidies."""
    spread = HIGHEST_TAX + HIGHEST_SUBSIDY + np.ptp(data.cost)
    price = program.addVar(lb=-HIGHEST_SUBSIDY, ub=HIGHEST_TAX + data.cost.max())
    program.addCons(quicksum(outputs) == data.demand[region])
    charged = data.demand[region] * price - weighted(data.cost[region], outputs)
    for j, (output, capacity) in enumerate(zip(outputs, data.capacity[region], strict=True)):
        down = program.bounded_multiplier_of(output, capacity, spread)
        up = program.bounded_multiplier_of(capacity - output, capacity, spread)
        program.addCons(data.cost[region, j] + charges[j] == price + down - up)
        charged -= capacity * up
    return charged
