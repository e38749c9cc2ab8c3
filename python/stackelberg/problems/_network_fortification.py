"""Defender, attacker and operator of a transport network (Brown et al. 2006).

defender:  min over guards of the lost demand
attacker:  max over hit <= 1 - guard of the lost demand
operator:  min over |flow| <= rating * (1 - hit) of the lost demand
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model
from stackelberg.problems._networks import Arc, incidence, ring_with_chords

_SUPPLY_OVER_DEMAND = 1.3


class FortificationData(NamedTuple):
    """One draw. Demand and supply are by node, and the rating by line."""

    lines: list[Arc]
    demand: NDArray[np.int64]
    supply: NDArray[np.float64]
    rating: NDArray[np.int64]
    guards: int
    attacks: int


def network_fortification(
    nodes: int, lines: int, guards: int, attacks: int, seed: int = 0
) -> Model:
    """Three levels: lines are guarded, others attacked, and an operator loses the least demand.

    The "defender" chooses the binary array "guard", and the "attacker" then the binary array "hit"
    among the other lines. The "operator" chooses "made", "flow" and "lost" on the two-way lines
    that are left, for the least lost demand. The first lines form a ring through all nodes. The
    same arguments give the same model.
    """
    data, model = draw(nodes, lines, guards, attacks, seed), Model()
    defender = model.leader("defender")
    attacker = defender.follower("attacker")
    operator = attacker.follower("operator")
    guard = defender.variable("guard", 0, 1, integer=True, shape=lines)
    hit = attacker.variable("hit", 0, 1, integer=True, shape=lines)
    flow = operator.variable("flow", shape=lines)
    made = operator.variable("made", 0, data.supply, shape=nodes)
    lost = operator.variable("lost", 0, data.demand, shape=nodes)
    defender.constraint("guards", guard.sum() <= guards)
    attacker.constraint("attacks", hit.sum() <= attacks)
    attacker.constraint("unguarded", hit <= 1 - guard)
    operator.constraint("balance", incidence(nodes, data.lines) @ flow == made + lost - data.demand)
    operator.constraint("forward", flow <= data.rating * (1 - hit))
    operator.constraint("backward", -flow <= data.rating * (1 - hit))
    defender.minimize(lost.sum())
    attacker.maximize(lost.sum())
    operator.minimize(lost.sum())
    return model


def draw(nodes: int, lines: int, guards: int, attacks: int, seed: int) -> FortificationData:
    """Draw the numbers of `network_fortification` with the same arguments."""
    require_whole("nodes", nodes, least=2)
    require_whole("lines", lines, least=nodes)
    require_whole("guards", guards, least=0)
    require_whole("attacks", attacks, least=0)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng(seed)
    arcs = ring_with_chords(random, nodes, lines)
    demand, supply = random.integers(20, 100, nodes), np.zeros(nodes)
    plants = random.choice(nodes, max(1, nodes // 3), replace=False)
    supply[plants] = np.ceil(_SUPPLY_OVER_DEMAND * demand.sum() / len(plants))
    return FortificationData(arcs, demand, supply, random.integers(60, 160, lines), guards, attacks)
