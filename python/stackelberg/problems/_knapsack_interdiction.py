"""Knapsack interdiction (DeNegre 2011; Caprara, Carvalho, Lodi and Woeginger 2016).

attacker:  min over hits of the packer's profit, with cost @ hit <= budget
packer:    max over packed <= 1 - hit of profit @ packed, with weight @ packed <= capacity
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model

_SHARE = 0.3


class KnapsackData(NamedTuple):
    """One draw. The cost of an item is what it takes to remove it."""

    profit: NDArray[np.int64]
    weight: NDArray[np.int64]
    cost: NDArray[np.int64]
    capacity: int
    budget: int


def knapsack_interdiction(items: int, seed: int = 0) -> Model:
    """Items removed within a budget, before a packer fills a knapsack.

    The "attacker" removes items by the binary array "hit", for at most 30% of what all would cost.
    The "packer" chooses the binary array "packed" among the rest, for the most profit, and has room
    for 30% of the weight of all. The same arguments give the same model.
    """
    data, model = draw(items, seed), Model()
    attacker = model.leader("attacker")
    packer = attacker.follower("packer")
    hit = attacker.variable("hit", 0, 1, integer=True, shape=items)
    packed = packer.variable("packed", 0, 1, integer=True, shape=items)
    attacker.constraint("budget", data.cost @ hit <= data.budget)
    packer.constraint("capacity", data.weight @ packed <= data.capacity)
    packer.constraint("left", packed <= 1 - hit)
    attacker.minimize(data.profit @ packed)
    packer.maximize(data.profit @ packed)
    return model


def draw(items: int, seed: int) -> KnapsackData:
    """Draw the numbers of `knapsack_interdiction` with the same arguments."""
    require_whole("items", items, least=1)
    require_whole("seed", seed, least=0)
    profit, weight, cost = np.random.default_rng(seed).integers(1, 101, (3, items))
    return KnapsackData(profit, weight, cost, int(_SHARE * weight.sum()), int(_SHARE * cost.sum()))
