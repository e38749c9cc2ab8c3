"""Degrees of satisfaction in exact fractions, from the corners of a region."""

from dataclasses import replace
from fractions import Fraction
from math import inf

from support.corners import FAR, Corners, Whole, dot
from support.hierarchy import Hierarchy, Player, Row, Variable, evaluate

RESOLUTION = Fraction(1, 10**12)
"""Of the size of a cost's terms: a smaller difference need not be seen."""


def degree_fault(
    corners: Corners, player: Player, point: Whole, degree: float | None
) -> str | None:
    free = corners.columns_of(player)
    start = tuple(0 if j in free else entry for j, entry in enumerate(point))
    best, worst = _range(corners, player, corners.of_family(player, start, free))
    values = corners.values(point)
    loss = evaluate(player.cost, values) - best
    blur = RESOLUTION * sum(abs(cost * values[name]) for name, cost in player.cost.items())
    if best < -FAR // 10**12 or 0 < loss <= blur or 0 < worst - best <= blur:
        return None
    if worst > FAR // 10**12:
        return None if degree == (None if loss else 1) else f"{player.name} has the degree {degree}"
    truth = 1 - loss / (worst - best) if loss else 1
    if degree is None or abs(degree - truth) > 1e-6 + (loss and blur / (worst - best)):
        return f"{player.name} has the degree {degree}, not {float(truth)}"
    return None


def best_least_degree(corners: Corners) -> Fraction | None:
    """None if a range is empty, unbounded or too narrow to be seen clearly."""
    hierarchy, points = corners.hierarchy, corners.everywhere()
    if not points or any(max(point) > FAR // 10**12 * point[-1] for point in points):
        return None
    rows = [replace(row, player="all") for row in hierarchy.rows]
    for player in hierarchy.players:
        best, worst = _range(corners, player, points)
        if 0 < worst - best < 10**4 * RESOLUTION * max(abs(best), abs(worst)):
            return None
        rows.append(Row("all", player.cost | {"least": worst - best}, -inf, worst))
    variables = [replace(each, owners=("all",)) for each in hierarchy.variables]
    variables.append(Variable("least", ("all",), 0, 1))
    merged = Corners(Hierarchy((Player("all", None, {"least": -1}),), (*variables,), (*rows,)))
    return merged.values(merged.optimum())["least"]


def _range(corners: Corners, player: Player, points) -> tuple[Fraction, Fraction]:
    costs = [player.cost.get(name, 0) for name in corners.names]
    values = [Fraction(dot(costs, point), point[-1]) for point in points]
    return min(values), max(values)
