"""The exact answer to a small two-level model with integer followers, by trying every point.

For each value of all integer variables, the followers' least costs are found by enumeration, and
one rational LP gives the leader's best choice of the continuous variables that are left. A
follower may therefore mention no continuous variable of another player, but for one: the leader's
"t", which is scanned. If the followers are all integer, nothing changes between two values of t
at which a row becomes tight, so those values and their midpoints cover everything.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product
from math import inf

from support.brute_force import Answer
from support.hierarchy import Hierarchy, Player, Row, Terms, Variable, evaluate
from support.rational_lp import Inequality, minimize

SCANNED = "t"


def enumerated(hierarchy: Hierarchy) -> Answer:
    """Every variable must be bounded."""
    if any(variable.name == SCANNED for variable in hierarchy.variables):
        candidates = list(_scanned(hierarchy))
    else:
        candidates = [(least_equilibrium_cost(hierarchy, {}), False)]
    least, is_limit = min(candidates)
    if least == inf:
        return Answer("infeasible")
    return Answer("optimal", float(hierarchy.leader.sign * least), not is_limit)


def least_equilibrium_cost(hierarchy: Hierarchy, fixed: Terms) -> Fraction | float:
    rows = [row for player in hierarchy.players for row in hierarchy.restrictions_of(player)]
    free = [variable for variable in hierarchy.variables if variable.name not in fixed]
    best_costs: dict[tuple, Fraction | float] = {}

    def contentment(follower: Player, point: Terms) -> Row:
        own = hierarchy.variables_of(follower)
        outside = {name: point[name] for name in point if name not in {each.name for each in own}}
        cost = {name: value for name, value in follower.cost.items() if name not in outside}
        key = follower.name, *outside.values()
        if key not in best_costs:
            limits = hierarchy.restrictions_of(follower)
            best_costs[key] = min(_least(cost, limits, each) for each in _grid(own, outside))
        return Row(follower.name, cost, upper=best_costs[key])

    least = inf
    for point in _grid(free, fixed):
        if _least(hierarchy.leader.cost, rows, point) < least:
            content = [contentment(follower, point) for follower in hierarchy.followers]
            least = min(least, _least(hierarchy.leader.cost, rows + content, point))
    return least


def _scanned(hierarchy: Hierarchy) -> Iterator[tuple[Fraction | float, bool]]:
    """The least cost on each piece, and whether it is only approached."""
    breaks, slope = _breaks(hierarchy), hierarchy.leader.cost.get(SCANNED, 0)
    for value in breaks:
        yield least_equilibrium_cost(hierarchy, {SCANNED: value}), False
    for low, high in pairwise(breaks):
        middle = least_equilibrium_cost(hierarchy, {SCANNED: (low + high) / 2})
        yield middle - abs(slope) * (high - low) / 2, slope != 0


def _breaks(hierarchy: Hierarchy) -> list[Fraction]:
    (scanned,) = (variable for variable in hierarchy.variables if not variable.integer)
    values = {
        Fraction(limit - evaluate(row.terms, point)) / row.terms[SCANNED]
        for point in _grid(hierarchy.variables, {SCANNED: 0})
        for row in hierarchy.rows
        for limit in (row.lower, row.upper)
        if row.terms.get(SCANNED) and abs(limit) < inf
    }
    inside = {value for value in values if scanned.lower < value < scanned.upper}
    return sorted(inside | {Fraction(scanned.lower), Fraction(scanned.upper)})


def _grid(variables: list[Variable], fixed: Terms) -> Iterator[Terms]:
    ranges = {each.name: range(each.lower, each.upper + 1) for each in variables if each.integer}
    return (fixed | dict(zip(ranges, values, strict=True)) for values in product(*ranges.values()))


def _least(cost: Terms, rows: list[Row], point: Terms) -> Fraction | float:
    """Over the variables that the point leaves open."""
    names = sorted({name for row in rows for name in row.terms} - point.keys())
    origin, sides = point | dict.fromkeys(names, 0), []
    for row in rows:
        normal, offset = [row.terms.get(name, 0) for name in names], evaluate(row.terms, origin)
        if not any(normal) and not row.lower <= offset <= row.upper:
            return inf
        if any(normal) and row.upper < inf:
            sides.append(Inequality(normal, Fraction(row.upper - offset)))
        if any(normal) and row.lower > -inf:
            sides.append(Inequality(normal, Fraction(row.lower - offset)).reversed())
    rest = minimize([cost.get(name, 0) for name in names], sides).value if names else 0
    return evaluate(cost, origin) + rest
