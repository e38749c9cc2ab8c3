"""The vertices of a hierarchy's constraint region, by solving every square subsystem."""

from itertools import combinations

import numpy as np

from support.hierarchy import Hierarchy

_TOLERANCE = 1e-9


def brute_force_vertices(hierarchy: Hierarchy) -> set[tuple[float, ...]]:
    """Only for small whole coefficients, where a determinant is zero or at least one."""
    names = [variable.name for variable in hierarchy.variables]
    rows = {
        (*(sign * row.terms.get(name, 0) for name in names), sign * bound)
        for player in hierarchy.players
        for row in hierarchy.restrictions_of(player)
        for sign, bound in ((-1, row.lower), (1, row.upper))
        if np.isfinite(bound)
    }
    if len(rows) < len(names):
        return set()
    table = np.array(sorted(rows), float)
    systems = table[list(combinations(range(len(table)), len(names)))]
    systems = systems[np.abs(np.linalg.det(systems[..., :-1])) > 0.5]
    points = np.linalg.solve(systems[..., :-1], systems[..., -1:])[..., 0]
    inside = (points @ table[:, :-1].T <= table[:, -1] + _TOLERANCE).all(axis=1)
    return set(rounded(points[inside]))


def rounded(points) -> list[tuple[float, ...]]:
    """Points that can be compared. The shift keeps simple fractions off the rounding boundaries."""
    return [tuple(point) for point in np.round(points + np.pi * 1e-8, 6).tolist()]
