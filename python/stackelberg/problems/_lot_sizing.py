"""A supplier sizes lots and picks the periods of delivery, and retailers then order as they like.

supplier:       max over lots and visits of sales less making, holding, set-ups and trips
each retailer:  min over order <= truck * visit of purchases, holding and lost sales
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model, Player

UNIT_COST, HOLDING_COST, TRUCK = 4.0, 0.5, 120.0
_CAPACITY_FOR_EACH_RETAILER = 105


class Retailer(NamedTuple):
    demand: NDArray[np.int64]
    trip_cost: float
    holding_cost: float
    lost_sale_cost: float


class LotSizingData(NamedTuple):
    """One draw. Prices and the costs of set-ups are by period."""

    price: NDArray[np.float64]
    setup_cost: NDArray[np.int64]
    capacity: int
    retailers: list[Retailer]


def lot_sizing(periods: int, retailers: int, seed: int = 0) -> Model:
    """A supplier's lots and deliveries, for retailers who order to suit themselves.

    The "supplier" chooses "made" and the binary "setup" by period, and the binary "visit" by
    retailer and period. Each retailer is a follower, "retailer0" and so on, who chooses "order0",
    "stock0" and "lost0" for its own least cost. The supplier must fill all orders. The same
    arguments give the same model.
    """
    data, model = draw(periods, retailers, seed), Model()
    supplier = model.leader("supplier")
    made = supplier.variable("made", lower=0, shape=periods)
    setup = supplier.variable("setup", 0, 1, integer=True, shape=periods)
    visit = supplier.variable("visit", 0, 1, integer=True, shape=(retailers, periods))
    orders = sum(_order(supplier, data, index, visit[index]) for index in range(retailers))
    held = (made - orders).cumsum()
    supplier.constraint("filled", held >= 0)
    supplier.constraint("capacity", made <= data.capacity * setup)
    trips = np.array([each.trip_cost for each in data.retailers]) @ visit.sum(axis=1)
    making = UNIT_COST * made.sum() + HOLDING_COST * held.sum() + data.setup_cost @ setup
    supplier.maximize(data.price @ orders - making - trips)
    return model


def _order(supplier: Player, data: LotSizingData, index: int, visit: Any) -> Any:
    """Adds one retailer, and returns what it orders in each period."""
    retailer, periods = supplier.follower(f"retailer{index}"), len(data.price)
    demand, _, holding_cost, lost_sale_cost = data.retailers[index]
    order = retailer.variable(f"order{index}", lower=0, shape=periods)
    stock = retailer.variable(f"stock{index}", lower=0, shape=periods)
    lost = retailer.variable(f"lost{index}", 0, demand, shape=periods)
    retailer.constraint("truck", order <= TRUCK * visit)
    retailer.constraint("balance", np.diff(stock, prepend=0) == order + lost - demand)
    retailer.minimize(data.price @ order + holding_cost * stock.sum() + lost_sale_cost * lost.sum())
    return order


def draw(periods: int, retailers: int, seed: int) -> LotSizingData:
    """Draw the numbers of `lot_sizing` with the same arguments."""
    require_whole("periods", periods, least=1)
    require_whole("retailers", retailers, least=1)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng(seed)
    demand = random.integers(10, 60, (retailers, periods))
    price = random.uniform(9, 11, periods).round(2)
    setup_cost = random.integers(40, 80, periods) * retailers
    trip = random.integers(40, 100, retailers)
    holding = random.uniform(0.3, 1.2, retailers).round(2)
    lost_sale = random.uniform(12, 15, retailers).round(2)
    firms = list(map(Retailer, demand, trip, holding, lost_sale))
    return LotSizingData(price, setup_cost, _CAPACITY_FOR_EACH_RETAILER * retailers, firms)
