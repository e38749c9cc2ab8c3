"""Directed networks, for the generators."""

from collections.abc import Sequence
from heapq import heappop, heappush

import numpy as np
from numpy.typing import NDArray

Arc = tuple[int, int]


def two_way_grid(rows: int, columns: int) -> list[Arc]:
    """The nodes are numbered row by row."""
    nodes = rows * columns
    across = [(node, node + 1) for node in range(nodes) if (node + 1) % columns]
    edges = across + [(node, node + columns) for node in range(nodes - columns)]
    return edges + [(head, tail) for tail, head in edges]


def crossing(rows: int, columns: int) -> tuple[list[Arc], list[Arc]]:
    """A grid that is crossed from left to right: its inner arcs, and those at its two ends.

    The source and the sink are the last two nodes. The first and last columns have no upright arcs.
    """
    source, sink = rows * columns, rows * columns + 1
    inner = [
        (row * columns + column, (row + down) * columns + column + right)
        for row in range(rows)
        for column in range(columns - 1)
        for down, right in ((0, 1), (1, 0), (-1, 0))
        if 0 <= row + down < rows and (right or column)
    ]
    entries = [(source, row * columns) for row in range(rows)]
    return inner, entries + [((row + 1) * columns - 1, sink) for row in range(rows)]


def ring_with_chords(random: np.random.Generator, nodes: int, count: int) -> list[Arc]:
    """So many arcs, of which the first lead through all nodes and back."""
    arcs: list[Arc] = [(node, (node + 1) % nodes) for node in range(nodes)]
    return arcs + [tuple(random.choice(nodes, 2, replace=False)) for _ in range(count - nodes)]


def incidence(nodes: int, arcs: Sequence[Arc]) -> NDArray[np.float64]:
    """A row for each node, with 1 where an arc leaves it and -1 where one enters."""
    matrix = np.zeros((nodes, len(arcs)))
    tails, heads = np.transpose(arcs)
    matrix[tails, np.arange(len(arcs))], matrix[heads, np.arange(len(arcs))] = 1, -1
    return matrix


class Roads:
    """Shortest paths by Dijkstra's method. An arc of infinite length is closed."""

    def __init__(self, nodes: int, arcs: Sequence[Arc], lengths: NDArray[np.float64]) -> None:
        self._exits: list[list[tuple[int, float]]] = [[] for _ in range(nodes)]
        for (tail, head), length in zip(arcs, lengths.tolist(), strict=True):
            self._exits[tail].append((head, length))

    def distances_from(self, origin: int) -> list[float]:
        distances, waiting = [np.inf] * len(self._exits), [(0.0, origin)]
        while waiting:
            distance, node = heappop(waiting)
            if distance < distances[node]:
                distances[node] = distance
                for head, length in self._exits[node]:
                    heappush(waiting, (distance + length, head))
        return distances

    def distances(self) -> NDArray[np.float64]:
        """From the node of each row to the node of each column."""
        return np.array([self.distances_from(origin) for origin in range(len(self._exits))])
