"""Check a point of a hierarchy by re-solving its followers, the bottom ones on HiGHS.

HiGHS drops entries below 1e-9, so the coefficients of one row must span less than that ratio.
"""

import warnings
from math import inf

import numpy as np
from scipy.optimize import LinearConstraint, milp

from support.hierarchy import Hierarchy, Player, Row, Terms, evaluate
from support.middle_replies import as_fractions, family_reply

TOLERANCE = 1e-6
# Near a value that is not attained, a better integer reply misses a row by only about 1e-6.
_STRICT = {"mip_feasibility_tolerance": 1e-9, "mip_rel_gap": 0}


def least_cost(
    cost: Terms, rows: list[Row], free: list[str], point: Terms, whole: bool | list[bool] = False
) -> tuple[float, Terms]:
    """Minimise over the `free` variables with the others held at `point`; `whole` marks integers.

    Returns the cost, which is +inf when infeasible and -inf when unbounded, and the moved point.
    """
    origin = point | dict.fromkeys(free, 0.0)
    movable = [row for row in rows if any(row.terms.get(name) for name in free)]
    if any(_violation(row, origin) > TOLERANCE for row in rows if row not in movable):
        return inf, point
    constraints = [_constraint(row, free, origin) for row in movable]

    def run(gradient):
        with warnings.catch_warnings(action="ignore"):  # that SciPy passes the options on unread
            return milp(
                gradient,
                constraints=constraints,
                bounds=(-inf, inf),
                integrality=whole,
                options=dict(_STRICT),
            )

    gradient = np.array([cost.get(name, 0.0) for name in free], dtype=float)
    found = run(gradient / (np.abs(gradient).max() or 1))
    if not found.success:
        return (-inf if run(0 * gradient).success else inf), point
    moved = point | dict(zip(free, found.x.tolist(), strict=True))
    return evaluate(cost, moved), moved


def best_reply(hierarchy: Hierarchy, follower: Player, point: Terms) -> tuple[float, Terms]:
    if hierarchy.followers_of(follower):
        return family_reply(hierarchy, follower, as_fractions(point))
    own = [variable.name for variable in hierarchy.variables_of(follower)]
    whole = [variable.integer for variable in hierarchy.variables_of(follower)]
    return least_cost(follower.cost, hierarchy.restrictions_of(follower), own, point, whole)


def equilibrium_fault(hierarchy: Hierarchy, point: Terms) -> str | None:
    """Why the point is no equilibrium, or None if it is one."""
    for variable in hierarchy.variables:
        value = point[variable.name]
        if variable.integer and abs(value - round(value)) > TOLERANCE:
            return f"{variable.name} = {value} is fractional"
    for player in hierarchy.players:
        for row in hierarchy.restrictions_of(player):
            if _violation(row, point) > TOLERANCE:
                return f"{row} is broken"
    for follower in hierarchy.followers:
        regret = evaluate(follower.cost, point) - best_reply(hierarchy, follower, point)[0]
        if regret > TOLERANCE * _magnitude(follower.cost, point):
            return f"{follower.name} gains {regret:.3g} by deviating"
    return None


def _constraint(row: Row, free: list[str], origin: Terms) -> LinearConstraint:
    normal = np.array([row.terms.get(name, 0.0) for name in free], dtype=float)
    size, offset = np.abs(normal).max(), evaluate(row.terms, origin)
    return LinearConstraint(normal / size, (row.lower - offset) / size, (row.upper - offset) / size)


def _violation(row: Row, point: Terms) -> float:
    value = evaluate(row.terms, point)
    return max(row.lower - value, value - row.upper) / _magnitude(row.terms, point)


def _magnitude(terms: Terms, point: Terms) -> float:
    return sum(abs(value) * max(1, abs(point[name])) for name, value in terms.items()) or 1
