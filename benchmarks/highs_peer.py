"""HiGHS on a tailored MILP of vendor-managed inventory, in the symbols of Han (2016), model 6.1.

Write R for a buyer's least supply. A buyer with c < s hoards: z = d. Any other holds
max(0, R - x - y), which its distributor also likes best, so z can be left to the distributor:

    min sum A y + B z,    A = c_i + a (1 - p) - s,    B = a (1 - p) + s
    x + y + z >= R  (need),    z <= d  (full)
    sum x + y + z <= M  (ceiling),    sum y <= D  (hub)

Its optimality conditions take a binary for each complementary pair. This LP is a network flow, so
at a basic dual solution ceiling <= max -A, and ceiling + hub <= max (-A, B - A). These and the
spare room M - sum R give every big-M.
"""

from collections.abc import Sequence
from math import inf
from time import perf_counter

import highspy

from benchmarks.races import GAP, Run
from stackelberg.supply_chain import VMI, Buyer, Distributor, Vendor

ROUNDING = 1e-9


def version() -> str:
    return f"HiGHS {highspy.Highs().version()}"


def solve(network: VMI, time_limit: float) -> Run:
    """Building the model is not timed."""
    highs = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": GAP, "time_limit": time_limit}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    _formulate(highs, network)
    start = perf_counter()
    highs.run()
    seconds, info = perf_counter() - start, highs.getInfo()
    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    if status not in (statuses.kOptimal, statuses.kTimeLimit):
        raise RuntimeError(f"HiGHS ended with {status}")
    objective = info.objective_function_value if highs.getSolution().value_valid else inf
    return Run(seconds, status == statuses.kOptimal, info.mip_dual_bound, objective)


def _formulate(highs: highspy.Highs, network: VMI) -> None:
    vendor, stocks = network.vendor, []
    for hub in network.distributors:
        buyers = [buyer for buyer in network.buyers if buyer.distributor == hub.name]
        stocks += _add_family(highs, vendor, hub, buyers)
    x, y, z = (highs.qsum(tier) for tier in zip(*stocks, strict=True))
    demand = sum(buyer.demand for buyer in network.buyers)
    highs.addConstr(x + y + z >= vendor.min_supply_share * demand)
    highs.addConstr(x + y >= vendor.min_upstream_share * demand)
    highs.addConstr(x <= vendor.capacity)
    highs.changeObjectiveOffset(sum(each.stockout_cost * each.demand for each in network.buyers))


def _add_family(
    highs: highspy.Highs, vendor: Vendor, hub: Distributor, buyers: Sequence[Buyer]
) -> list[tuple]:
    transport = vendor.transport_cost * (1 - hub.transport_subsidy_share)
    most_supply = hub.max_supply_share * sum(buyer.demand for buyer in buyers)
    spare = most_supply - sum(buyer.min_supply_share * buyer.demand for buyer in buyers)
    most_ceiling = max(0, *(buyer.penalty - hub.holding_cost - transport for buyer in buyers))
    savings = (2 * buyer.penalty - hub.holding_cost for buyer in buyers if not _hoards(buyer))
    most_both = max([most_ceiling, *savings])
    ceiling, full_hub = highs.addVariable(0, most_ceiling), highs.addVariable(0, most_both)
    stocks = []
    for buyer in buyers:
        x, y, z = _add_stocks(highs, vendor, hub, buyer, spare)
        stocks.append((x, y, z))
        least = buyer.min_supply_share * buyer.demand
        hub_rate, own_rate = hub.holding_cost + transport - buyer.penalty, transport + buyer.penalty
        most_need = hub_rate + most_both
        need = highs.addVariable(0, most_need)
        _pair(highs, x + y + z - least, spare, need, most_need)
        most_y = min(hub.capacity, least + spare)
        _pair(highs, y, most_y, hub_rate - need + ceiling + full_hub, most_need)
        if not _hoards(buyer):
            most_full = max(0, most_need - own_rate)
            full = highs.addVariable(0, most_full)
            _pair(highs, buyer.capacity - z, buyer.capacity, full, most_full)
            reduced_cost = own_rate - need + ceiling + full
            _pair(highs, z, buyer.capacity, reduced_cost, own_rate + most_ceiling)
    x, y, z = (highs.qsum(tier) for tier in zip(*stocks, strict=True))
    _pair(highs, most_supply - x - y - z, spare, ceiling, most_ceiling)
    _pair(highs, hub.capacity - y, hub.capacity, full_hub, most_both)
    return stocks


def _hoards(buyer: Buyer) -> bool:
    return buyer.holding_cost < buyer.penalty


def _add_stocks(
    highs: highspy.Highs, vendor: Vendor, hub: Distributor, buyer: Buyer, spare: float
) -> tuple:
    """x, y and z, with the vendor's costs."""
    most = buyer.min_supply_share * buyer.demand + spare
    own = vendor.transport_cost + vendor.holding_cost - buyer.stockout_cost
    others = vendor.transport_cost * hub.transport_subsidy_share - buyer.stockout_cost
    return (
        highs.addVariable(0, most, own),
        highs.addVariable(0, min(most, hub.capacity), others),
        highs.addVariable(buyer.capacity * _hoards(buyer), buyer.capacity, others),
    )


def _pair(highs: highspy.Highs, slack, most_slack: float, price, most_price: float) -> None:
    """Neither is negative, and one is zero."""
    highs.addConstr(slack >= 0)
    highs.addConstr(price >= 0)
    if most_price < ROUNDING:
        highs.addConstr(price <= 0)
        return
    is_tight = highs.addBinary()
    highs.addConstr(slack <= most_slack * (1 - is_tight))
    highs.addConstr(price <= most_price * is_tight)
