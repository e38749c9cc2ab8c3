"""A carbon tax and subsidies that meet a target for emissions (after Zhou et al. 2011).

government:   min over tax and subsidies of real cost + burden * (tax raised + subsidies paid),
              with emissions at most the target
each region:  min over output of (cost + tax * intensity - subsidy) @ output, meeting its demand
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model

BURDEN = 0.3
"""What society loses on each unit of money that the government moves."""
HIGHEST_TAX, HIGHEST_SUBSIDY = 150.0, 60.0


class CarbonData(NamedTuple):
    """One draw. A table has a row for each region and a column for each technology."""

    intensity: NDArray[np.float64]
    cost: NDArray[np.float64]
    capacity: NDArray[np.int64]
    demand: NDArray[np.float64]

    @property
    def target(self) -> float:
        """It is never out of reach of the highest tax."""
        order = np.argsort(self.cost + HIGHEST_TAX * self.intensity, axis=1, kind="stable")
        running = np.take_along_axis(self.capacity, order, axis=1).cumsum(axis=1)
        output = np.diff(np.minimum(running, self.demand[:, None]), axis=1, prepend=0)
        emitted = (self.intensity[order] * output).sum()
        return float(max(round(0.45 * self.demand.sum()), np.ceil(emitted)))


def carbon_tax(regions: int, technologies: int, seed: int = 0) -> Model:
    """A tax and subsidies that bring the regions' emissions down to a target.

    The "government" sets one "tax" on emissions and the array "subsidy", by technology. The
    followers, "region0" and so on, meet their demand with the cheapest "output0". Cleaner
    technologies tend to cost more. The same arguments give the same model.
    """
    data = draw(regions, technologies, seed)
    model = Model()
    government = model.leader("government")
    tax = government.variable("tax", 0, HIGHEST_TAX)
    subsidy = government.variable("subsidy", 0, HIGHEST_SUBSIDY, shape=technologies)
    social_cost = emitted = 0
    for index, (cost, demand) in enumerate(zip(data.cost, data.demand, strict=True)):
        region = government.follower(f"region{index}")
        output = region.variable(f"output{index}", 0, data.capacity[index], shape=technologies)
        region.constraint("demand", output.sum() == demand)
        region.minimize((cost + tax * data.intensity - subsidy) @ output)
        social_cost += (cost + BURDEN * (tax * data.intensity + subsidy)) @ output
        emitted += data.intensity @ output
    government.constraint("target", emitted <= data.target)
    government.minimize(social_cost)
    return model


def draw(regions: int, technologies: int, seed: int) -> CarbonData:
    """Draw the numbers of `carbon_tax` with the same arguments."""
    require_whole("regions", regions, least=1)
    require_whole("technologies", technologies, least=2)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng(seed)
    intensity = np.linspace(1, 0, technologies).round(2)
    cost = ((80 - 50 * intensity) * random.uniform(0.8, 1.2, (regions, technologies))).round(1)
    capacity = random.integers(20, 100, (regions, technologies))
    return CarbonData(intensity, cost, capacity, (0.45 * capacity.sum(axis=1)).round())
