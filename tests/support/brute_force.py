"""The exact answer to a small two-level model, by trying every complementarity pattern.

A follower is at its optimum when the negative of its cost, in its own variables, is a
non-negative combination of the normals of tight inequalities. Call a least set of inequalities
that allows such a combination a support. The equilibria are the union, over one support per
follower, of the faces of the constraint region on which those inequalities are tight.
"""

from fractions import Fraction
from itertools import chain, combinations, product
from math import inf
from typing import NamedTuple

from support.hierarchy import Hierarchy, Player, Terms
from support.rational_lp import Inequality, Minimum, Vector, minimize, minimize_mixed


class Answer(NamedTuple):
    status: str
    objective: float | None = None
    attained: bool = True


def brute_force(hierarchy: Hierarchy) -> Answer:
    least = best_equilibrium(hierarchy).value
    if abs(least) == inf:
        return Answer("infeasible" if least > 0 else "unbounded")
    return Answer("optimal", float(hierarchy.leader.sign * least))


def best_equilibrium(hierarchy: Hierarchy) -> Minimum:
    _require_scope(hierarchy)
    region = [side for player in hierarchy.players for side in inequalities(hierarchy, player)]
    cost = dense(hierarchy, hierarchy.leader.cost)
    integers = [j for j, variable in enumerate(hierarchy.variables) if variable.integer]
    best = Minimum(inf, None)
    for pattern in product(*(_supports(hierarchy, player) for player in hierarchy.followers)):
        face = region + [side.reversed() for side in chain(*pattern)]
        best = min(best, minimize_mixed(cost, face, integers), key=lambda found: found.value)
        if best.value == -inf:
            break
    return best


def _require_scope(hierarchy: Hierarchy) -> None:
    leader = hierarchy.leader.name
    if any(player.parent != leader for player in hierarchy.followers):
        raise ValueError("brute force covers two levels only")
    for variable in hierarchy.variables:
        if variable.integer and (
            variable.owners != (leader,) or variable.upper - variable.lower == inf
        ):
            raise ValueError(f"integer {variable.name} must be bounded and the leader's")


def dense(hierarchy: Hierarchy, terms: Terms) -> Vector:
    return [Fraction(terms.get(variable.name, 0)) for variable in hierarchy.variables]


def inequalities(hierarchy: Hierarchy, player: Player) -> list[Inequality]:
    sides = []
    for row in hierarchy.restrictions_of(player):
        normal = dense(hierarchy, row.terms)
        if row.upper < inf:
            sides.append(Inequality(normal, Fraction(row.upper)))
        if row.lower > -inf:
            sides.append(Inequality(normal, Fraction(row.lower)).reversed())
    return sides


def _supports(hierarchy: Hierarchy, follower: Player) -> list[list[Inequality]]:
    """By Caratheodory's theorem, no support has more members than the follower has variables."""
    own = [j for j, variable in enumerate(hierarchy.variables) if follower.name in variable.owners]
    sides = inequalities(hierarchy, follower)
    cost = dense(hierarchy, follower.cost)
    found: list[set[int]] = []
    for size in range(len(own) + 1):
        for chosen in map(set, combinations(range(len(sides)), size)):
            is_least = not any(support <= chosen for support in found)
            if is_least and _blocks_descent([sides[i] for i in chosen], cost, own):
                found.append(chosen)
    return [[sides[i] for i in support] for support in found]


def _blocks_descent(tight: list[Inequality], cost: Vector, own: list[int]) -> bool:
    """Farkas's lemma: multipliers exist exactly when no direction allowed here lowers the cost."""
    cone = [Inequality([side.normal[j] for j in own], Fraction(0)) for side in tight]
    return minimize([cost[j] for j in own], cone).value == 0
