"""An hourly tariff for consumers who shift their load (Kovács 2019).

retailer:       max over prices of (price - spot) @ total use, under a cap on the mean price
each consumer:  min over use of (price + discomfort) @ use, with a fixed sum
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model

LOWEST_PRICE, HIGHEST_PRICE, HIGHEST_MEAN = 2.0, 12.0, 7.0


class TariffData(NamedTuple):
    """One draw. A table has a row for each consumer and a column for each hour."""

    spot: NDArray[np.float64]
    discomfort: NDArray[np.float64]
    least: NDArray[np.float64]
    most: NDArray[np.float64]
    need: NDArray[np.float64]


def tariff_design(hours: int, consumers: int, seed: int = 0) -> Model:
    """Hourly prices with a capped mean, for consumers who shift their load.

    The "retailer" buys at spot prices and sets the array "price", whose mean is capped. The
    followers, "consumer0" and so on, spread "use0" over the hours, and each has a favourite hour.
    The same arguments give the same model.
    """
    data = draw(hours, consumers, seed)
    model = Model()
    retailer = model.leader("retailer")
    price = retailer.variable("price", LOWEST_PRICE, HIGHEST_PRICE, shape=hours)
    retailer.constraint("mean_price", price.mean() <= HIGHEST_MEAN)
    load = 0
    for index, need in enumerate(data.need):
        consumer = retailer.follower(f"consumer{index}")
        use = consumer.variable(f"use{index}", data.least[index], data.most[index], shape=hours)
        consumer.constraint("energy", use.sum() == need)
        consumer.minimize((price + data.discomfort[index]) @ use)
        load = load + use
    retailer.maximize((price - data.spot) @ load)
    return model


def draw(hours: int, consumers: int, seed: int) -> TariffData:
    """Draw the numbers of `tariff_design` with the same arguments."""
    require_whole("hours", hours, least=1)
    require_whole("consumers", consumers, least=1)
    require_whole("seed", seed, least=0)
    random, hour = np.random.default_rng(seed), np.arange(hours)
    spot = 4 + 2 * np.sin(2 * np.pi * (hour / hours - 0.4)) + random.uniform(-0.5, 0.5, hours)
    favourite = random.integers(hours, size=(consumers, 1))
    discomfort = np.abs(hour - favourite) * random.uniform(2, 10, (consumers, 1)) / hours
    least = random.uniform(0, 1, (consumers, hours)).round(1)
    room = random.uniform(1, 4, (consumers, hours)).round(1)
    need = least.sum(axis=1) + room.sum(axis=1) * random.uniform(0.15, 0.4, consumers)
    most = (least + room).round(1)
    return TariffData(spot.round(2), discomfort.round(2), least, most, need.round(2))
