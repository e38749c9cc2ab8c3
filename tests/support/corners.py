"""The exact answer to a tiny hierarchy, by ranking the corners of its region in whole numbers.

For each value of the integer variables the region is a polytope, whose corners come from cutting
its box by one row after another (the double description method). The equilibria are a union of its
faces, so the best is a corner. That needs every variable to be integer or fixed that is seen from
outside by a middle player or an integer follower. A player's best reply is the same problem again,
for its own family. A missing upper bound is taken as `FAR`, so no cost may fall without limit.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import gcd, inf, lcm
from operator import mul
from typing import NamedTuple

from support.brute_force import Answer
from support.hierarchy import Hierarchy, Player, Terms, Variable

FAR = 10**30

Whole = tuple[int, ...]
"""A point times a common denominator, which comes last; or a side, with `side . point <= 0`."""


class Corners:
    """Answers questions on one hierarchy, and remembers its players' replies."""

    def __init__(self, hierarchy: Hierarchy):
        self.hierarchy = hierarchy
        self.names = [variable.name for variable in hierarchy.variables]
        self.sides = {player.name: list(self._sides(player)) for player in hierarchy.players}
        self.costs = {player.name: self.whole(player.cost, 0) for player in hierarchy.players}
        self._replies: dict[tuple, Whole | None] = {}

    def answer(self) -> Answer:
        if (best := self.optimum()) is None:
            return Answer("infeasible")
        values, objective = self.values(best), self.hierarchy.leader.objective
        return Answer("optimal", float(sum(objective[name] * values[name] for name in objective)))

    def optimum(self) -> Whole | None:
        return self.best_reply(self.hierarchy.leader, self.point({}))

    def best_reply(self, player: Player, point: Whole) -> Whole | None:
        """The family's best equilibrium, with all other variables as they are at the point."""
        free = self.columns_of(player)
        start = _reduced([0 if j in free else entry for j, entry in enumerate(point)])
        if (key := (player.name, start)) not in self._replies:
            ranked = _ranked(list(self.of_family(player, start, free)), self.costs[player.name])
            self._replies[key] = next((p for p in ranked if not self.deviator(player, p)), None)
        return self._replies[key]

    def deviator(self, head: Player, point: Whole) -> Player | None:
        """A player below the head who gains by leaving this feasible point."""
        for follower in self.hierarchy.followers_of(head):
            if below := self.deviator(follower, point):
                return below
            cost, reply = self.costs[follower.name], self.best_reply(follower, point)
            if dot(cost, reply) * point[-1] < dot(cost, point) * reply[-1]:
                return follower
        return None

    def everywhere(self) -> list[Whole]:
        """The corners of the whole region."""
        leader = self.hierarchy.leader
        return list(self.of_family(leader, self.point({}), self.columns_of(leader)))

    def of_family(self, head: Player, start: Whole, free: list[int]) -> Iterator[Whole]:
        """The corners that the family's rows leave to the free columns, which start at zero."""
        variables, unit = self.hierarchy.variables, start[-1]
        integers = [j for j in free if variables[j].integer]
        others = [j for j in free if not variables[j].integer]
        box = tuple(_ends(variables[j]) for j in others)
        sides = [side for player in self._family(head) for side in self.sides[player.name]]
        normals = [[unit * side[j] for j in others] for side in sides]
        base = list(start)
        for values in product(*(_choices(variables[j]) for j in integers)):
            for j, value in zip(integers, values, strict=True):
                base[j] = value * unit
            cuts = tuple((*n, dot(side, base)) for n, side in zip(normals, sides, strict=True))
            for corner, _ in _polytope(box, cuts):
                point = [entry * corner[-1] for entry in base]
                for j, entry in zip(others, corner, strict=False):
                    point[j] = entry * unit
                yield tuple(point)

    def columns_of(self, head: Player) -> list[int]:
        family = {player.name for player in self._family(head)}
        return [j for j, v in enumerate(self.hierarchy.variables) if family.intersection(v.owners)]

    def point(self, values: Terms) -> Whole:
        return self.whole(values, 1)

    def values(self, point: Whole) -> dict[str, Fraction]:
        return {name: Fraction(point[j], point[-1]) for j, name in enumerate(self.names)}

    def _family(self, head: Player) -> list[Player]:
        return [
            head,
            *(p for each in self.hierarchy.followers_of(head) for p in self._family(each)),
        ]

    def _sides(self, player: Player) -> Iterator[Whole]:
        for row in self.hierarchy.rows_of(player):
            if row.upper != inf:
                yield self.whole(row.terms, -row.upper)
            if row.lower != -inf:
                yield tuple(-entry for entry in self.whole(row.terms, -row.lower))

    def whole(self, terms: Terms, last: Fraction | int) -> Whole:
        entries = [*(terms.get(name, 0) for name in self.names), last]
        multiple = lcm(*(entry.denominator for entry in entries))
        return tuple(entry.numerator * multiple // entry.denominator for entry in entries)


class _Corner(NamedTuple):
    point: Whole
    tight: int
    """One bit for each bound and cut that holds with equality."""


def dot(first: Whole, second: Whole) -> int:
    return sum(map(mul, first, second))


def _ranked(points: list[Whole], cost: Whole) -> list[Whole]:
    """Of equal costs the smallest point comes first, which keeps `FAR` out of answers."""
    unit = lcm(*(point[-1] for point in points))
    return sorted(points, key=lambda p: (dot(cost, p) * (unit // p[-1]), max(p) // p[-1]))


def _ends(variable: Variable) -> tuple[int, int]:
    return variable.lower, min(variable.upper, FAR)


def _choices(variable: Variable) -> range:
    return range(variable.lower, variable.upper + 1)


def _reduced(entries: list[int]) -> Whole:
    divisor = gcd(*entries)
    return tuple(entry // divisor for entry in entries)


@lru_cache(maxsize=4096)
def _polytope(box: tuple[tuple[int, int], ...], cuts: tuple[Whole, ...]) -> list[_Corner]:
    if cuts:
        return _cut(_polytope(box, cuts[:-1]), cuts[-1], 1 << (2 * len(box) + len(cuts)))
    ends = [
        {low: 1 << 2 * j, high: (2 + (low == high)) << 2 * j} for j, (low, high) in enumerate(box)
    ]
    return [_Corner((*point, 1), sum(map(dict.get, ends, point))) for point in product(*ends)]


def _cut(corners: list[_Corner], side: Whole, bit: int) -> list[_Corner]:
    excesses = [(corner, dot(side, corner.point)) for corner in corners]
    inside = [each for each in excesses if each[1] < 0]
    outside = [each for each in excesses if each[1] > 0]
    kept = [c if e else _Corner(c.point, c.tight | bit) for c, e in excesses if e <= 0]
    for (near, slack), (far, excess) in product(inside, outside):
        common = near.tight & far.tight
        if common.bit_count() >= len(side) - 2 and _is_edge(common, corners):
            mixed = [excess * a - slack * b for a, b in zip(near.point, far.point, strict=True)]
            kept.append(_Corner(_reduced(mixed), common | bit))
    return kept


def _is_edge(tight: int, corners: list[_Corner]) -> bool:
    return [corner.tight & tight for corner in corners].count(tight) == 2
