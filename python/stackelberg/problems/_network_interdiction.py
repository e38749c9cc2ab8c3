"""Attacks on the arcs of a grid: shortest paths (Israeli and Wood 2002) and flows (Wood 1993).

attacker:  max over hits of the evader's length, or min of the operator's flow
evader:    min over its unit flow from source to sink of (length + delay * hit) @ flow
operator:  max over flow <= capacity * (1 - hit) of what leaves the source
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model, Player
from stackelberg.problems._networks import Arc, crossing, incidence

_END_CAPACITY = 300


class InterdictionData(NamedTuple):
    """One draw. The arcs that can be hit come first, and only they have a delay."""

    nodes: int
    """The last two are the source and the sink."""
    arcs: list[Arc]
    attacks: int
    length: NDArray[np.int64]
    delay: NDArray[np.int64]
    capacity: NDArray[np.int64]

    @property
    def targets(self) -> int:
        return len(self.delay)


def shortest_path_interdiction(rows: int, columns: int, attacks: int, seed: int = 0) -> Model:
    """Delays on the arcs of a grid, which an evader then crosses.

    The "attacker" chooses the binary array "hit", which lengthens at most `attacks` inner arcs. The
    "flow" of the "evader" then takes the shortest path from the left side to the right. The same
    arguments give the same model.
    """
    data, model = draw(rows, columns, attacks, seed), Model()
    attacker, hit = _attacker(model, data)
    evader = attacker.follower("evader")
    flow = evader.variable("flow", lower=0, shape=len(data.arcs))
    supply = np.concatenate([np.zeros(data.nodes - 2), [1, -1]])
    evader.constraint("balance", incidence(data.nodes, data.arcs) @ flow == supply)
    length = data.length @ flow + (data.delay * hit) @ flow[: data.targets]
    evader.minimize(length)
    attacker.maximize(length)
    return model


def maximum_flow_interdiction(rows: int, columns: int, attacks: int, seed: int = 0) -> Model:
    """Closed arcs in a grid, through which an operator then sends the most.

    The "attacker" chooses the binary array "hit", which closes at most `attacks` inner arcs. The
    "operator" then sends the largest "flow" from the left side to the right. As many attacks as
    rows stop it all. The same arguments give the same model.
    """
    data, model = draw(rows, columns, attacks, seed), Model()
    attacker, hit = _attacker(model, data)
    operator, inner = attacker.follower("operator"), data.targets
    flow = operator.variable("flow", lower=0, shape=len(data.arcs))
    network = incidence(data.nodes, data.arcs)
    operator.constraint("balance", network[:-2] @ flow == 0)
    operator.constraint("capacity", flow[:inner] <= data.capacity[:inner] * (1 - hit))
    operator.constraint("ends", flow[inner:] <= data.capacity[inner:])
    operator.maximize(network[-2] @ flow)
    attacker.minimize(network[-2] @ flow)
    return model


def _attacker(model: Model, data: InterdictionData) -> tuple[Player, Any]:
    attacker = model.leader("attacker")
    hit = attacker.variable("hit", 0, 1, integer=True, shape=data.targets)
    attacker.constraint("attacks", hit.sum() <= data.attacks)
    return attacker, hit


def draw(rows: int, columns: int, attacks: int, seed: int) -> InterdictionData:
    """Draw the numbers of either generator with the same arguments."""
    require_whole("rows", rows, least=1)
    require_whole("columns", columns, least=2)
    require_whole("attacks", attacks, least=0)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng(seed)
    inner, ends = crossing(rows, columns)
    length = np.pad(random.integers(1, 11, len(inner)), (0, len(ends)))
    delay, capacity = random.integers(1, 11, len(inner)), random.integers(13, 100, len(inner))
    capacity = np.pad(capacity, (0, len(ends)), constant_values=_END_CAPACITY)
    return InterdictionData(rows * columns + 2, inner + ends, attacks, length, delay, capacity)
