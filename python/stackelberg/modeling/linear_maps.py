"""Sparse maps from the elements of one array to those of another, in row-major order."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg.modeling.rounding import ROUNDING, all_snapped

Indices = NDArray[np.intp]
Numbers = NDArray[np.float64]


class Terms(NamedTuple):
    """Each adds a weight times the element at a place of some array to the sum of one row."""

    rows: Indices
    places: Indices
    weights: Numbers

    @staticmethod
    def joined(pieces: list["Terms"]) -> "Terms":
        """All of them, one after another."""
        return (
            pieces[0]
            if len(pieces) == 1
            else Terms(*map(np.concatenate, zip(*pieces, strict=True)))
        )

    def starts(self, count: int) -> Indices:
        """If they are sorted: where each of that many rows starts, and where the last one ends."""
        return self.rows.searchsorted(np.arange(count + 1))

    def merged(self, width: int) -> "Terms":
        """Sorted, with one term for each row and place, and without zeros."""
        keys, weights = merged(self.rows * width + self.places, self.weights)
        return Terms(keys // width, keys % width, weights)


class LinearMap(NamedTuple):
    """Element i is the sum of weights[k] * operand[places[k]] for starts[i] <= k < starts[i + 1].

    Without starts, k is i. Without places, places[k] is k.
    """

    weights: Numbers | float = 1.0
    places: Indices | None = None
    starts: Indices | None = None

    def pull(self, terms: Terms) -> Terms:
        """The same sums, on the operand's elements in place of the result's."""
        rows, at, weights = terms
        if self.starts is not None:
            firsts = self.starts[at]
            counts = self.starts[at + 1] - firsts
            rows, weights = rows.repeat(counts), weights.repeat(counts)
            at = np.arange(len(rows)) + (firsts + counts - counts.cumsum()).repeat(counts)
        factors = self.weights[at] if isinstance(self.weights, np.ndarray) else self.weights
        return Terms(rows, at if self.places is None else self.places[at], weights * factors)


def merged(keys: Indices, weights: Numbers) -> tuple[Indices, Numbers]:
    """The keys in order, each with the sum of its weights, snapped. Those with zero are dropped."""
    order = keys.argsort(kind="stable")
    keys, weights = keys[order], weights[order]
    if (keys[1:] == keys[:-1]).any():
        firsts = np.flatnonzero(np.append(True, keys[1:] != keys[:-1]))
        keys, alone = keys[firsts], weights[firsts]
        sizes = np.add.reduceat(np.abs(weights), firsts)
        weights = np.add.reduceat(weights, firsts)
        computed = np.flatnonzero(weights != alone)
        weights[computed] = all_snapped(weights[computed], ROUNDING * sizes[computed])
    kept = weights != 0
    return keys[kept], weights[kept]
