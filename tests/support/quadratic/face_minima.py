"""The least value of any quadratic over the patterns of a polytope, in whole numbers.

Some least point lies inside a face along which the quadratic is strictly convex, a corner being
such a face, and there it is the only stationary point. The faces of such a face are such faces too,
so all of them are reached by growing from the corners.
"""

from collections.abc import Iterator
from fractions import Fraction

from support.quadratic.patterns import Corner, Patterns, Vector, dot, mixed

Form = list[tuple[int, int, int]]
"""Rows, columns and entries of a symmetric matrix Q. The value at a vector v is v Q v / v[-1]^2."""


def least_point(form: Form, patterns: Patterns) -> Vector | None:
    points = [corner.vector for corner in patterns.corners]
    if points and any(max(i, j) < len(points[0]) - 1 for i, j, _ in form):
        points += [
            point
            for point in _stationary_points(form, patterns)
            if all(dot(row, point) <= 0 for row in patterns.rows)
        ]
    return min(points, key=lambda v: Fraction(_product(form, v, v), v[-1] ** 2), default=None)


def _stationary_points(form: Form, patterns: Patterns) -> Iterator[Vector]:
    corners = [corner.tight for corner in patterns.corners]
    waiting, seen = list(corners), set(corners)
    while waiting:
        tight = waiting.pop()
        larger = {tight & other for other in corners} - seen
        seen |= larger
        for face in filter(patterns.allows, larger):
            if point := _stationary_point(form, patterns.face(face)):
                waiting.append(face)
                yield point


def _stationary_point(form: Form, face: list[Corner]) -> Vector | None:
    """By conjugate directions, on the face's affine hull. None unless strictly convex there."""
    origin, *others = (corner.vector for corner in face)
    conjugates = []
    for other in others:
        direction = _settled(form, mixed(origin[-1], other, -other[-1], origin), conjugates)
        if any(direction):
            curvature = _product(form, direction, direction)
            if curvature <= 0:
                return None
            conjugates.append((direction, curvature))
    return _settled(form, origin, conjugates)


def _settled(form: Form, vector: Vector, conjugates: list[tuple[Vector, int]]) -> Vector:
    for direction, curvature in conjugates:
        vector = mixed(curvature, vector, -_product(form, vector, direction), direction)
    return vector


def _product(form: Form, left: Vector, right: Vector) -> int:
    return sum(entry * left[i] * right[j] for i, j, entry in form)
