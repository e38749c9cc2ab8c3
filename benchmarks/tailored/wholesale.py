"""KKT conditions with binaries. Stationarity turns the revenue into a concave quadratic."""

import numpy as np
from pyscipopt import Expr, Variable, quicksum

from benchmarks.races import Run
from benchmarks.scip_peer import optimize
from benchmarks.tailored.program import Program
from stackelberg.problems._wholesale_pricing import WholesaleData


def solve(data: WholesaleData, time_limit: float) -> Run:
    program = Program()
    prices = program.variables(data.cost, data.intercept.max(axis=0))
    sales = program.variables(np.zeros(data.slope.shape), data.shelf[:, None])
    totals = program.variables(0, data.supply)
    program.addConss([total == quicksum(sales[:, j]) for j, total in enumerate(totals)])
    loss = quicksum(_loss(program, data, i, prices, own, totals) for i, own in enumerate(sales))
    if data.cournot:
        loss += quicksum(data.slope[0, j] * _square(program, each) for j, each in enumerate(totals))
    program.setObjective(loss)
    return optimize(program, time_limit)


def _loss(
    program: Program,
    data: WholesaleData,
    shop: int,
    prices: np.ndarray,
    sales: np.ndarray,
    totals: np.ndarray,
) -> Expr:
    """The supplier's loss on one retailer, but for the squares of the totals."""
    shelf, most = data.shelf[shop], 3 * data.intercept.max()
    program.addCons(quicksum(sales) <= shelf)
    rent = program.bounded_multiplier_of(shelf - quicksum(sales), shelf, most)
    loss = shelf * rent
    for j, sold in enumerate(sales):
        intercept, slope = data.intercept[shop, j], data.slope[shop, j]
        marginal_revenue = intercept - slope * (sold + (totals[j] if data.cournot else sold))
        shortfall = program.bounded_multiplier_of(sold, shelf, most)
        program.addCons(marginal_revenue + shortfall == prices[j] + rent)
        curvature = slope if data.cournot else 2 * slope
        loss += curvature * _square(program, sold) - (intercept - data.cost[j]) * sold
    return loss


def _square(program: Program, variable: Variable) -> Variable:
    square = program.addVar()
    program.addCons(square >= variable * variable)
    return square
