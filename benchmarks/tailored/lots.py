"""Strong duality for each retailer. A visit times its multiplier is linearised exactly."""

import numpy as np
from pyscipopt import quicksum

from benchmarks.races import Run
from benchmarks.tailored.program import Program, fastest, weighted
from stackelberg.problems._lot_sizing import HOLDING_COST, TRUCK, UNIT_COST, LotSizingData, Retailer


def solve(data: LotSizingData, time_limit: float) -> Run:
    return fastest(lambda: _formulate(data), time_limit)


def _formulate(data: LotSizingData) -> Program:
    program, before = Program(), 0
    orders = [_orders(program, data.price, retailer) for retailer in data.retailers]
    for setup_cost, ordered in zip(data.setup_cost, zip(*orders, strict=True), strict=True):
        made, held = program.addVar(obj=UNIT_COST), program.addVar(obj=HOLDING_COST)
        program.addCons(made <= data.capacity * program.addVar(vtype="B", obj=setup_cost))
        program.addCons(held == before + made - quicksum(ordered))
        before = held
    return program


def _orders(program: Program, prices: np.ndarray, retailer: Retailer) -> list:
    demands, trip_cost, holding_cost, lost_sale_cost = retailer
    orders = [program.addVar(obj=-price) for price in prices]
    worth = [*program.variables(np.full(len(prices), -np.inf), np.inf), 0]
    before, gap = 0, weighted(prices, orders)
    for period, (order, price, demand) in enumerate(zip(orders, prices, demands, strict=True)):
        visit, lost = program.addVar(vtype="B", obj=trip_cost), program.addVar(ub=demand)
        stock, rent, spare = program.variables(np.zeros(3), np.inf)
        program.addConss([order <= TRUCK * visit, stock - before == order + lost - demand])
        program.addCons(worth[period] - rent <= price + (lost_sale_cost - price) * (1 - visit))
        program.addCons(worth[period + 1] - worth[period] <= holding_cost)
        program.addCons(worth[period] - spare <= lost_sale_cost)
        gap += holding_cost * stock + lost_sale_cost * lost
        gap -= demand * (worth[period] - spare) - TRUCK * rent
        before = stock
    program.addCons(gap <= 0)
    return orders
