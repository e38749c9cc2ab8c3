"""Random VMI networks (Han 2016, section 6.4.3)."""

from collections.abc import Sequence
from typing import Literal

from stackelberg._arguments import require_whole
from stackelberg.errors import ModelError
from stackelberg.modeling.graph import collector_paused
from stackelberg.supply_chain._draws import Draws
from stackelberg.supply_chain._firms import Buyer, Distributor, Vendor
from stackelberg.supply_chain._shortages import upstream_need
from stackelberg.supply_chain._vmi import VMI

VMI_SIZES = tuple(
    (distributors, buyers)
    for buyers, counts in {
        8: (2, 4, 6),
        15: (4, 6, 10),
        20: (6, 10, 15),
        30: (10, 15, 20),
        40: (15, 20, 30),
        50: (20, 30, 50),
    }.items()
    for distributors in counts
)
"""The 18 pairs of distributors and buyers in Han (2016), Table 6.10."""

_BUYER_SIZE = {"demand": (40, 60), "capacity": (5, 20)}
_UNIFORM_BUYER = {"holding_cost": 3, "stockout_cost": 2, "min_supply_share": 0.8, "penalty": 1.5}
_UNIFORM_DISTRIBUTOR = {"holding_cost": 2, "transport_subsidy_share": 1, "max_supply_share": 0.9}
# In the mixed family, each firm draws these columns from these ranges.
_MIXED_BUYER = {
    "holding_cost": (2, 4),
    "stockout_cost": (1, 6),
    "min_supply_share": (0.7, 0.8),
    "penalty": (0, 4),
}
_MIXED_DISTRIBUTOR = {
    "holding_cost": (1, 3),
    "transport_subsidy_share": (0, 1),
    "max_supply_share": (0.85, 0.95),
}
_MIXED_SPARE_SHARE = 0.06  # of all demand, in the vendor's capacity


@collector_paused()
def random_vmi(
    distributors: int,
    buyers: int,
    seed: int = 0,
    *,
    family: Literal["uniform", "mixed"] = "uniform",
) -> VMI:
    """A feasible random network in which each distributor has at least one buyer.

    In the "uniform" family of Han (2016) only demands and capacities differ between firms. In the
    "mixed" family each firm also has its own costs and shares, and the vendor has room to spare.
    """
    require_whole("distributors", distributors, 1)
    require_whole("buyers", buyers, distributors, 1_000_000)
    require_whole("seed", seed, 0)
    if family not in ("uniform", "mixed"):
        raise ModelError(f'family must be "uniform" or "mixed", not {family!r}')
    draws, is_mixed = Draws(seed, distributors, buyers), family == "mixed"
    hubs, members, shortfall = [], [], 0.0
    for i, size in enumerate(draws.sizes, 1):
        group = [_buyer(draws, i, j, is_mixed) for j in range(1, size + 1)]
        hubs.append(_distributor(draws, i, group, is_mixed))
        members += group
        shortfall += max(upstream_need(group) - hubs[-1].capacity, 0)
    spare = draws.between(0.01, 10)
    if is_mixed:
        spare += _MIXED_SPARE_SHARE * sum(buyer.demand for buyer in members)
    return VMI(Vendor(1, 3, round(shortfall + spare, 2), 0.5, 0.35), hubs, members)


def _buyer(draws: Draws, i: int, j: int, is_mixed: bool) -> Buyer:
    size = draws.columns(_BUYER_SIZE)
    terms = draws.columns(_MIXED_BUYER) if is_mixed else _UNIFORM_BUYER
    return Buyer(f"B{i}_{j}", f"D{i}", **size, **terms)


def _distributor(draws: Draws, i: int, buyers: Sequence[Buyer], is_mixed: bool) -> Distributor:
    need = upstream_need(buyers)
    capacity = draws.between(max(need - 10, 0), need + 10)
    terms = draws.columns(_MIXED_DISTRIBUTOR) if is_mixed else _UNIFORM_DISTRIBUTOR
    return Distributor(f"D{i}", capacity=capacity, **terms)
