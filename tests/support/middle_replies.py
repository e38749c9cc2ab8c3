"""Re-solve a middle player by brute force, and so find equilibria of any small three-level tree."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import inf
from random import Random

from support.brute_force import best_equilibrium, inequalities
from support.hierarchy import Hierarchy, Player, Row, Terms, evaluate
from support.rational_lp import minimize

_ROUNDS = 4


def family_reply(hierarchy: Hierarchy, head: Player, point: Terms) -> tuple[float, Terms]:
    """The head's least cost, foreseeing its followers, and the point after they all have moved."""
    family = _family(hierarchy, head, point)
    least, values = best_equilibrium(family)
    if abs(least) == inf:
        return least, point
    moved = point | {v.name: value for v, value in zip(family.variables, values, strict=True)}
    return evaluate(head.cost, moved), moved


def as_fractions(point: Terms) -> Terms:
    """Undo rounding where a simple fraction is very near, since a reply may jump exactly there."""

    def exact(value: float) -> Fraction:
        simple = Fraction(value).limit_denominator(10**5)
        return simple if abs(simple - value) <= 1e-13 * max(1, abs(value)) else Fraction(value)

    return {name: exact(value) for name, value in point.items()}


def sampled_equilibria(hierarchy: Hierarchy, random: Random, tries: int) -> Iterator[Terms]:
    """Start between two vertices of the region, and let the families reply until they settle."""
    region = [side for player in hierarchy.players for side in inequalities(hierarchy, player)]
    for _ in range(tries):
        costs = ([Fraction(random.randint(-9, 9)) for _ in hierarchy.variables] for _ in "ab")
        first, second = (minimize(cost, region).point for cost in costs)
        if first is None:
            return
        share = Fraction(random.randint(0, 3), 4)
        start = {
            variable.name: round(a) if variable.integer else a + share * (b - a)
            for variable, a, b in zip(hierarchy.variables, first, second, strict=True)
        }
        point = _settled(hierarchy, start)
        rows = hierarchy.restrictions_of(hierarchy.leader)
        if point and all(row.lower <= evaluate(row.terms, point) <= row.upper for row in rows):
            yield point


def _settled(hierarchy: Hierarchy, point: Terms) -> Terms | None:
    for _ in range(_ROUNDS):
        visited = [point]
        for head in hierarchy.followers_of(hierarchy.leader):
            least, point = family_reply(hierarchy, head, point)
            if abs(least) == inf:
                return None
            visited.append(point)
        if all(other == point for other in visited):
            return point
    return None


def _family(hierarchy: Hierarchy, head: Player, point: Terms) -> Hierarchy:
    """The two-level model that the head leads, with all else held at the point."""
    players = (replace(head, parent=None), *hierarchy.followers_of(head))
    names = {player.name for player in players}
    variables = tuple(v for v in hierarchy.variables if names & set(v.owners))
    outside = point | {variable.name: 0 for variable in variables}

    def shifted(row: Row) -> Row:
        offset = sum(Fraction(value) * outside[name] for name, value in row.terms.items())
        limits = (b if abs(b) == inf else Fraction(b) - offset for b in (row.lower, row.upper))
        return Row(row.player, row.terms, *limits)

    rows = tuple(shifted(row) for row in hierarchy.rows if row.player in names)
    return Hierarchy(players, variables, rows)
