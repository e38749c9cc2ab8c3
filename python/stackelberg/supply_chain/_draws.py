"""Random numbers as people write them, for the generators."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

_BATCH = 1024


class Draws:
    """Shares out a tier's followers first, and then draws numbers with two decimals."""

    def __init__(self, seed: int, parents: int, followers: int) -> None:
        random = np.random.default_rng(seed)
        spare = random.multinomial(followers - parents, np.full(parents, 1 / parents))
        self.sizes: list[int] = (1 + spare).tolist()
        """How many followers each parent has, which is at least one."""
        self._units = _units(random)

    def between(self, low: float, high: float) -> float:
        """Uniform, and then rounded."""
        return round(low + (high - low) * next(self._units), 2)

    def columns(self, ranges: Mapping[str, tuple[float, float]]) -> dict[str, Any]:
        """A number for each column, from its range."""
        pairs = zip(ranges.items(), self._units, strict=False)
        return {name: round(low + (high - low) * unit, 2) for (name, (low, high)), unit in pairs}


def _units(random: np.random.Generator) -> Iterator[float]:
    while True:
        yield from random.random(_BATCH).tolist()
