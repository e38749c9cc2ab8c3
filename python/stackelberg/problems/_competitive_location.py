"""Two firms open sites in turn: the (r|p)-centroid problem (Alekseeva et al. 2010).

firm:   max over its sites of the demand that the rival does not win
rival:  max over its sites of the demand of those to whom one is nearer than all of the firm's
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model


class LocationData(NamedTuple):
    """One draw. The distance has a row for each customer and a column for each site."""

    distance: NDArray[np.float64]
    demand: NDArray[np.int64]
    own_sites: int
    rival_sites: int


def competitive_location(
    sites: int, customers: int, own_sites: int, rival_sites: int, seed: int = 0
) -> Model:
    """A firm's sites, and then a rival's.

    The "firm" opens `own_sites` of the sites by the binary array "opened", and the "rival" then
    `rival_sites` by "rival_opened". Customers go to the nearest, and to the firm at a tie. The
    rival's binary array "won" marks its customers. The same arguments give the same model.
    """
    data, model = draw(sites, customers, own_sites, rival_sites, seed), Model()
    firm = model.leader("firm")
    rival = firm.follower("rival")
    opened = firm.variable("opened", 0, 1, integer=True, shape=sites)
    rival_opened = rival.variable("rival_opened", 0, 1, integer=True, shape=sites)
    won = rival.variable("won", 0, 1, integer=True, shape=customers)
    firm.constraint("sites", opened.sum() == own_sites)
    rival.constraint("sites", rival_opened.sum() == rival_sites)
    for customer, distance in enumerate(data.distance):
        nearer = (distance < distance[:, None]).astype(float) @ rival_opened
        rival.constraint(f"nearest{customer}", won[customer] <= 1 - opened + nearer)
    firm.maximize(data.demand @ (1 - won))
    rival.maximize(data.demand @ won)
    return model


def draw(sites: int, customers: int, own_sites: int, rival_sites: int, seed: int) -> LocationData:
    """Draw the numbers of `competitive_location` with the same arguments."""
    require_whole("sites", sites, least=1)
    require_whole("customers", customers, least=1)
    require_whole("own_sites", own_sites, least=1, most=sites)
    require_whole("rival_sites", rival_sites, least=1, most=sites)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng(seed)
    places, homes = random.uniform(size=(sites, 2)), random.uniform(size=(customers, 2))
    distance = np.linalg.norm(homes[:, None] - places, axis=2)
    return LocationData(distance, random.integers(1, 201, customers), own_sites, rival_sites)
