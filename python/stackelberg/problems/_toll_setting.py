"""Tolls on a road network (Labbé, Marcotte and Savard 1998).

authority:  max over tolls of the sum over trips of demand * (toll @ flow)
each trip:  min over its unit flow from origin to destination of (cost + toll) @ flow
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model
from stackelberg.problems._networks import Arc, Roads, incidence, two_way_grid

_TOLLED_SHARE = 0.2


class Trip(NamedTuple):
    origin: int
    destination: int
    demand: int


class TollData(NamedTuple):
    """One draw. `tolled` has the indices of the arcs that take a toll."""

    nodes: int
    arcs: list[Arc]
    cost: NDArray[np.float64]
    tolled: NDArray[np.intp]
    trips: list[Trip]

    def supply(self, trip: Trip) -> NDArray[np.float64]:
        """What leaves each node, less what enters."""
        return incidence(self.nodes, [(trip.origin, trip.destination)])[:, 0]

    def most_paid(self) -> NDArray[np.float64]:
        """For each trip and tolled arc, the toll above which a free road is better."""
        free_cost = self.cost.copy()
        free_cost[self.tolled] = np.inf
        free = Roads(self.nodes, self.arcs, free_cost).distances()
        least = Roads(self.nodes, self.arcs, self.cost).distances()
        tails, heads = np.transpose(self.arcs)[:, self.tolled]
        origins, destinations, _ = np.transpose(self.trips)[:, :, None]
        saved = free[origins, destinations] - least[origins, tails] - least[heads, destinations]
        worth = np.minimum(free[tails, heads], saved) - self.cost[self.tolled]
        return np.asarray(np.maximum(worth, 0))


def toll_setting(rows: int, columns: int, trips: int, seed: int = 0) -> Model:
    """Tolls on a grid of two-way roads.

    The "authority" sets the array "toll" on about a fifth of the arcs, for the most revenue. Each
    trip is a follower, "trip0" and so on, whose "flow0" takes the cheapest path. A free path is
    always open. The same arguments give the same model.
    """
    data = draw(rows, columns, trips, seed)
    model = Model()
    authority = model.leader("authority")
    toll = authority.variable("toll", 0, data.most_paid().max(axis=0), shape=len(data.tolled))
    network, revenue = incidence(data.nodes, data.arcs), 0
    for index, trip in enumerate(data.trips):
        driver = authority.follower(f"trip{index}")
        flow = driver.variable(f"flow{index}", lower=0, shape=len(data.arcs))
        paid = toll @ flow[data.tolled]
        driver.constraint("balance", network @ flow == data.supply(trip))
        driver.minimize(data.cost @ flow + paid)
        revenue += trip.demand * paid
    authority.maximize(revenue)
    return model


def draw(rows: int, columns: int, trips: int, seed: int) -> TollData:
    """Draw the numbers of `toll_setting` with the same arguments."""
    require_whole("rows", rows, least=2)
    require_whole("columns", columns, least=2)
    require_whole("trips", trips, least=1)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng(seed)
    nodes, arcs = rows * columns, two_way_grid(rows, columns)
    cost = random.integers(5, 36, len(arcs)).astype(float)
    tolled = _tolled_arcs(random, nodes, arcs)
    cost[tolled] = np.ceil(cost[tolled] / 2)
    return TollData(nodes, arcs, cost, tolled, [_trip(random, nodes) for _ in range(trips)])


def _tolled_arcs(random: np.random.Generator, nodes: int, arcs: list[Arc]) -> NDArray[np.intp]:
    """An arc takes a toll only if free arcs still lead round it."""
    barriers = np.zeros(len(arcs))
    for index in random.permutation(len(arcs)):
        if np.count_nonzero(barriers) >= _TOLLED_SHARE * len(arcs):
            break
        tail, head = arcs[index]
        barriers[index] = np.inf
        if Roads(nodes, arcs, barriers).distances_from(tail)[head] > 0:
            barriers[index] = 0
    return np.flatnonzero(barriers)


def _trip(random: np.random.Generator, nodes: int) -> Trip:
    origin, destination = random.choice(nodes, 2, replace=False).tolist()
    return Trip(origin, destination, int(random.integers(1, 101)))
