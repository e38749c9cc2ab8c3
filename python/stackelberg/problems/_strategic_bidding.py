"""A producer's offers in a power market with nodal prices (Ruiz and Conejo 2009).

    producer:   max over offers of the sum over hours and own units of (price - cost) * output
    each hour:  min over dispatch of offer @ output - value @ served, on a DC network

The price at a bus is the dual value of its balance.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model, Player
from stackelberg.problems._networks import incidence, ring_with_chords

HIGHEST_OFFER = 100.0


class Grid(NamedTuple):
    """Rows are buses and columns are lines in `network`. The first bus has the angle zero."""

    network: NDArray[np.float64]
    susceptance: NDArray[np.float64]

    @property
    def flow_by_angle(self) -> NDArray[np.float64]:
        return self.susceptance[:, None] * self.network.T[:, 1:]


class BiddingData(NamedTuple):
    """One draw. The producer's units come first, and `load` has a row for each hour."""

    grid: Grid
    rating: NDArray[np.int64]
    own_units: int
    sites: NDArray[np.float64]
    """A row for each bus, with 1 for each unit there."""
    capacity: NDArray[np.int64]
    cost: NDArray[np.float64]
    value: NDArray[np.float64]
    load: NDArray[np.float64]


def strategic_bidding(
    buses: int, lines: int, units: int, own_units: int, hours: int, seed: int = 0
) -> Model:
    """A producer's offers in a DC power network, paid at nodal prices.

    The "producer" owns the first units, and sets the array "offer" by hour and unit. Each hour has
    a follower, "operator0" and so on, who chooses "output0", "served0", "flow0" and "angle0". The
    dual values "price0" pay for the output. The first lines form a ring through all buses. The same
    arguments give the same model.
    """
    data = draw(buses, lines, units, own_units, hours, seed)
    model = Model()
    producer = model.leader("producer")
    offer = producer.variable("offer", 0, HIGHEST_OFFER, shape=(hours, own_units))
    producer.maximize(sum(_profit(producer, data, hour, offer[hour]) for hour in range(hours)))
    return model


def _profit(producer: Player, data: BiddingData, hour: int, offer: Any) -> Any:
    """Adds the market of one hour, and returns what the producer earns in it."""
    operator, own = producer.follower(f"operator{hour}"), data.own_units
    buses, lines = data.grid.network.shape
    output = operator.variable(f"output{hour}", 0, data.capacity, shape=len(data.capacity))
    served = operator.variable(f"served{hour}", 0, data.load[hour], shape=buses)
    flow = operator.variable(f"flow{hour}", -data.rating, data.rating, shape=lines)
    angle = operator.variable(f"angle{hour}", shape=buses - 1)
    operator.minimize(np.concatenate([offer, data.cost[own:]]) @ output - data.value @ served)
    operator.constraint("balance", data.sites @ output - served - data.grid.network @ flow == 0)
    operator.constraint("angles", flow == data.grid.flow_by_angle @ angle)
    price = operator.dual(f"price{hour}", "balance")
    return (data.sites.T[:own] @ price - data.cost[:own]) @ output[:own]


def draw(buses: int, lines: int, units: int, own_units: int, hours: int, seed: int) -> BiddingData:
    """Draw the numbers of `strategic_bidding` with the same arguments."""
    require_whole("buses", buses, least=2)
    require_whole("lines", lines, least=buses)
    require_whole("units", units, least=1)
    require_whole("own_units", own_units, least=1, most=units)
    require_whole("hours", hours, least=1)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng(seed)
    grid = _grid(random, buses, lines)
    sites = np.eye(buses)[:, random.integers(buses, size=units)]
    capacity, cost = random.integers(50, 200, units), random.uniform(10, 60, units).round(1)
    cost[:own_units] = random.uniform(10, 30, own_units).round(1)
    peak = random.dirichlet(np.full(buses, 5)) * capacity.sum()
    rating = random.integers(60, 200, lines)
    value = random.uniform(70, HIGHEST_OFFER, buses).round(1)
    load = np.outer(random.uniform(0.5, 0.75, hours), peak).round()
    return BiddingData(grid, rating, own_units, sites, capacity, cost, value, load)


def _grid(random: np.random.Generator, buses: int, lines: int) -> Grid:
    arcs = ring_with_chords(random, buses, lines)
    return Grid(incidence(buses, arcs), random.uniform(5, 15, lines).round(1))
