"""Whether a point in floats is an equilibrium, with no tolerance on anyone's cost.

Where `Corners` applies, being an equilibrium is a property of a face. So the point's integers are
put in, the inequalities that it nearly meets name a face, and that face's centre is judged exactly.
"""

from collections.abc import Iterator
from math import inf, lcm

from support.corners import Corners, Whole, dot
from support.hierarchy import Terms

NEAR = 1e-6
"""The slack that counts as none, relative to the continuous terms of an inequality, or to 1."""


def face_fault(corners: Corners, values: Terms) -> str | None:
    variables = corners.hierarchy.variables
    whole = {v.name: round(values[v.name]) for v in variables if v.integer}
    if any(abs(values[name] - whole[name]) > NEAR for name in whole):
        return f"an integer is fractional at {values}"
    excesses = sorted(relative_excesses(corners, values | whole), reverse=True)
    free = [j for j, variable in enumerate(variables) if not variable.integer]
    leader = corners.hierarchy.leader
    face = list(corners.of_family(leader, corners.point(whole), free))
    if excesses[0][0] > NEAR or not face:
        return f"a constraint is broken at {values}"
    for excess, side in excesses:
        if excess >= -NEAR:
            face = [corner for corner in face if dot(side, corner) == 0] or face
    deviator = corners.deviator(leader, _centre(face))
    return f"{deviator.name} deviates from {values}" if deviator else None


def relative_excesses(corners: Corners, values: Terms) -> Iterator[tuple[float, Whole]]:
    """For each side of each row and bound. Integer variables must have whole values."""
    hierarchy = corners.hierarchy
    integers = {variable.name for variable in hierarchy.variables if variable.integer}
    for row in (row for player in hierarchy.players for row in hierarchy.restrictions_of(player)):
        terms = [float(c) * values[name] for name, c in row.terms.items() if name not in integers]
        settled = sum(c * values[name] for name, c in row.terms.items() if name in integers)
        size = max(1, sum(map(abs, terms)))
        for sign, limit in ((1, row.upper), (-1, row.lower)):
            if abs(limit) != inf:
                excess = sign * (sum(terms) + float(settled - limit))
                yield excess / size, corners.whole(row.terms, -limit)


def _centre(face: list[Whole]) -> Whole:
    unit = lcm(*(corner[-1] for corner in face))
    scaled = ([entry * (unit // corner[-1]) for entry in corner] for corner in face)
    return tuple(map(sum, zip(*scaled, strict=True)))
