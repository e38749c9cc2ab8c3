"""The exact answer to a three-level model with one variable per player, by a scan of the leader's.

Call the variables x, y and z from the top. The bottom player is content where a side that blocks
its descent is tight, or everywhere if it is indifferent: each such case is a convex piece. At a
fixed x, every choice that matters is a corner where two sides meet, and as x moves that corner
follows a straight track. Which tracks the middle player likes best can change only where one
begins or ends, or two cost it the same. So it is enough to look at those values of x, and once
between each two.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil, floor, inf
from typing import NamedTuple

from support.brute_force import Answer, dense, inequalities
from support.hierarchy import Hierarchy
from support.rational_lp import Inequality, Vector

Number = Fraction | float
"""A float is always infinite."""

_AXES = [Inequality([Fraction(j == axis) for j in range(3)], Fraction(0)) for axis in (1, 2)]
"""The planes y = 0 and z = 0, which give corners to a piece that has none."""


class Line(NamedTuple):
    start: Fraction
    slope: Fraction

    def at(self, x: Number) -> Number:
        return self.start + self.slope * x if self.slope else self.start


class Span(NamedTuple):
    low: Number
    high: Number

    def holds(self, x: Number) -> bool:
        return self.low <= x <= self.high


class Track(NamedTuple):
    """A corner as a function of x. A cost is None if its player can slide away without limit."""

    open_to_middle: Span
    open_to_leader: Span
    middle_cost: Line | None
    leader_cost: Line | None


class Offer(NamedTuple):
    """A cost for the leader. Of two equal ones, the attained one sorts first."""

    cost: Number
    only_approached: bool = False


def scan(hierarchy: Hierarchy) -> Answer:
    hierarchy = _top_down(hierarchy)
    return _best(hierarchy, list(_tracks(hierarchy)))


def scan_whole_replies(hierarchy: Hierarchy) -> Answer:
    """The same for one follower with a bounded integer y and a continuous z, in that order.

    Each value of y is a piece. The follower's cost must not fall without limit, nor the leader's.
    """
    top, own = (inequalities(hierarchy, player) for player in hierarchy.players)
    top_cost, own_cost = (dense(hierarchy, player.cost) for player in hierarchy.players)
    whole = hierarchy.variables[1]
    levels = [Inequality(_AXES[0].normal, Fraction(y)) for y in range(whole.lower, whole.upper + 1)]
    paths = {_meeting(level, plane) for level in levels for plane in top + own} - {None}
    tracks = [
        Track(_span(path, own), _span(path, top), _along(own_cost, path), _along(top_cost, path))
        for path in paths
    ]
    return _best(hierarchy, [t for t in tracks if t.open_to_middle.low <= t.open_to_middle.high])


def _best(hierarchy: Hierarchy, tracks: list[Track]) -> Answer:
    integer = hierarchy.variables[0].integer
    critical = sorted(_critical_values(tracks))
    offers = [Offer(inf)]
    for x in critical:
        if not integer or x.denominator == 1:
            offers += [Offer(line.at(x) if line else -inf) for line in _replies(tracks, x)]
    for low, high in pairwise([-inf, *critical, inf]):
        offers += _offers_between(tracks, low, high, integer)
    best = min(offers)
    if abs(best.cost) == inf:
        return Answer("infeasible" if best.cost > 0 else "unbounded")
    return Answer("optimal", float(hierarchy.leader.sign * best.cost), not best.only_approached)


def _top_down(hierarchy: Hierarchy) -> Hierarchy:
    owned = [hierarchy.variables_of(player) for player in hierarchy.players]
    if list(map(len, owned)) != [1, 1, 1] or hierarchy.players[2].parent == hierarchy.leader.name:
        raise ValueError("the scan covers three levels with one variable each")
    if owned[1][0].integer or owned[2][0].integer:
        raise ValueError("only the leader's variable may be integer")
    return Hierarchy(hierarchy.players, tuple(own[0] for own in owned), hierarchy.rows)


def _tracks(hierarchy: Hierarchy) -> Iterator[Track]:
    top, middle, bottom = (inequalities(hierarchy, player) for player in hierarchy.players)
    top_cost, middle_cost, bottom_cost = (dense(hierarchy, p.cost) for p in hierarchy.players)
    planes = top + middle + bottom + _AXES
    blocking = [[side.reversed()] for side in bottom if side.normal[2] * bottom_cost[2] < 0]
    for tight in blocking if bottom_cost[2] else [[]]:
        piece = middle + bottom + tight
        middle_slides = _slides(middle_cost, piece, planes)
        no_worse = Inequality(middle_cost, Fraction(0))
        leader_slides = _slides(top_cost, [*piece, *top, no_worse], planes)
        pairs = [(*tight, plane) for plane in planes] if tight else combinations(planes, 2)
        for path in {_meeting(*pair) for pair in pairs} - {None}:
            span = _span(path, piece)
            if span.low <= span.high:
                yield Track(
                    span,
                    _span(path, top),
                    None if middle_slides else _along(middle_cost, path),
                    None if leader_slides else _along(top_cost, path),
                )


def _slides(cost: Vector, sides: list[Inequality], planes: list[Inequality]) -> bool:
    """Whether, at a fixed x, a ray within the sides lowers the cost."""
    rays = {(sign * p.normal[2], -sign * p.normal[1]) for p in planes for sign in (1, -1)}
    return any(
        cost[1] * y + cost[2] * z < 0
        and all(side.normal[1] * y + side.normal[2] * z <= 0 for side in sides)
        for y, z in rays
    )


def _meeting(first: Inequality, second: Inequality) -> tuple[Line, Line] | None:
    """The y and z at which both are tight, by Cramer's rule."""
    ((a, b, c), d), ((e, f, g), h) = first, second
    determinant = b * g - c * f
    if not determinant:
        return None
    y = Line((d * g - c * h) / determinant, (c * e - a * g) / determinant)
    return y, Line((b * h - d * f) / determinant, (a * f - b * e) / determinant)


def _along(terms: Vector, path: tuple[Line, Line]) -> Line:
    (a, b, c), (y, z) = terms, path
    return Line(b * y.start + c * z.start, a + b * y.slope + c * z.slope)


def _span(path: tuple[Line, Line], sides: list[Inequality]) -> Span:
    low, high = -inf, inf
    for normal, limit in sides:
        start, slope = _along(normal, path)
        if slope > 0:
            high = min(high, (limit - start) / slope)
        elif slope < 0:
            low = max(low, (limit - start) / slope)
        elif start > limit:
            return Span(inf, -inf)
    return Span(low, high)


def _critical_values(tracks: list[Track]) -> set[Fraction]:
    ends = {x for t in tracks for x in (*t.open_to_middle, *t.open_to_leader) if abs(x) < inf}
    costs = {track.middle_cost for track in tracks} - {None}
    crossings = {
        (one.start - other.start) / (other.slope - one.slope)
        for one, other in combinations(costs, 2)
        if one.slope != other.slope
    }
    return ends | crossings | {Fraction(0)}


def _replies(tracks: list[Track], x: Fraction) -> list[Line | None]:
    """The leader's cost on each of the middle player's best tracks that the leader may use."""
    options = [track for track in tracks if track.open_to_middle.holds(x)]
    if not options or any(track.middle_cost is None for track in options):
        return []
    least = min(track.middle_cost.at(x) for track in options)
    best = [track for track in options if track.middle_cost.at(x) == least]
    return [track.leader_cost for track in best if track.open_to_leader.holds(x)]


def _offers_between(tracks: list[Track], low: Number, high: Number, integer: bool) -> list[Offer]:
    inside = high - 1 if low == -inf else low + 1 if high == inf else (low + high) / 2
    if integer:
        low = low if low == -inf else floor(low) + 1
        high = high if high == inf else ceil(high) - 1
    if low > high:
        return []
    return [
        Offer(line.at(end), bool(line.slope) and not integer) if line else Offer(-inf)
        for line in _replies(tracks, inside)
        for end in (low, high)
    ]
