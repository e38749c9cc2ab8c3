"""The twelve scalable problems of Sinha, Malo and Deb (2014).

The leader's variables are x = (a, b) and the follower's y = (c, d), where b and d have one length.
The part a sets the leader's difficulty, c the follower's, and b and d tie the two together. The
formulas sum over the first axis, and work on arrays of numbers as on arrays of variables.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model

_INSIDE = 1e-5  # how far a closed bound stays from the open end of a published range
_WIDE = (-5.0, 10.0)
_LOW = (-5.0, 1.0)
_UNIT = (-1.0, 1.0)
_TANGENT = (-math.pi / 2 + _INSIDE, math.pi / 2 - _INSIDE)
_LOGARITHM = (_INSIDE, math.e)


class Formulas(NamedTuple):
    """Both objectives, and each player's constraints as formulas that may not be negative."""

    leader: Any
    follower: Any
    leader_slacks: tuple[Any, ...] = ()
    follower_slacks: tuple[Any, ...] = ()


class Definition(NamedTuple):
    """A problem's formulas in (a, b, c, d), and the ranges of b and d. The others are wide."""

    formulas: Callable[[Any, Any, Any, Any], Formulas]
    b_range: tuple[float, float]
    d_range: tuple[float, float]


class Layout(NamedTuple):
    """The lengths of a and c, and the rows of lower and upper bounds of x and y."""

    a_length: int
    c_length: int
    x_bounds: Any
    y_bounds: Any


def smd(number: int, variables: int = 10) -> Model:
    """Return SMD1 to SMD12 of Sinha, Malo and Deb (2014), with 5 variables or more in all.

    The players are "leader" and "follower", with the arrays "x" and "y", each about half of the
    variables. The last `variables // 5` of each tie it to the other. The optimum of
    SMD1 to SMD9 is 0 at any size, and that of SMD11 is -1. SMD9 has the smooth form of its rings.
    """
    require_whole("number", number, least=1, most=len(DEFINITIONS))
    require_whole("variables", variables, least=5)
    shape = layout(number, variables)
    model = Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x = leader.variable("x", *shape.x_bounds, shape=shape.x_bounds[0].shape)
    y = follower.variable("y", *shape.y_bounds, shape=shape.y_bounds[0].shape)
    found = formulas(number, shape, x, y)
    leader.minimize(found.leader)
    follower.minimize(found.follower)
    leader.subject_to(*(slack >= 0 for slack in found.leader_slacks))
    follower.subject_to(*(slack >= 0 for slack in found.follower_slacks))
    return model


def layout(number: int, variables: int) -> Layout:
    """Splits the variables as published: 5 into 1, 1, 2, 1, and 10 into 3, 2, 3, 2."""
    tied = variables // 5
    a_length = variables // 2 - tied
    c_length = variables - 2 * tied - a_length
    definition = DEFINITIONS[number - 1]
    x_bounds = np.transpose([_WIDE] * a_length + [definition.b_range] * tied)
    y_bounds = np.transpose([_WIDE] * c_length + [definition.d_range] * tied)
    return Layout(a_length, c_length, x_bounds, y_bounds)


def formulas(number: int, shape: Layout, x: Any, y: Any) -> Formulas:
    """A problem's formulas at x and y."""
    a, b, c, d = x[: shape.a_length], x[shape.a_length :], y[: shape.c_length], y[shape.c_length :]
    return DEFINITIONS[number - 1].formulas(a, b, c, d)


def _squares(*parts: Any) -> Any:
    return sum((part**2).sum(axis=0) for part in parts)


def _rastrigin(c: Any) -> Any:
    return (1 + c**2 - np.cos(2 * math.pi * c)).sum(axis=0)


def _rosenbrock(c: Any) -> Any:
    return _squares(c[1:] - c[:-1] ** 2, c[:-1] - 1)


def _griewank(a: Any) -> Any:
    waves = math.prod(np.cos(each / math.sqrt(place)) for place, each in enumerate(a, start=1))
    return 1 + _squares(a) / 400 - waves


def _ackley(a: Any) -> Any:
    radius, waves = np.sqrt(_squares(a) / len(a)), np.cos(2 * math.pi * a).sum(axis=0) / len(a)
    return 20 + math.e - 20 * np.exp(-0.2 * radius) - np.exp(waves)


def _above_other_cubes(*parts: Any) -> tuple[Any, ...]:
    """Each element less the sum of the cubes of all the others."""
    elements = [each for part in parts for each in part]
    cubes = [each**3 for each in elements]
    return tuple(each - sum(cubes[:at] + cubes[at + 1 :]) for at, each in enumerate(elements))


def _smd1(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    shared = _squares(a, c, b - np.tan(d))
    return Formulas(shared + _squares(b), shared)


def _smd2(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    conflict = _squares(c, b - np.log(d))
    return Formulas(_squares(a, b) - conflict, _squares(a) + conflict)


def _smd3(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    shared = _squares(a, b**2 - np.tan(d))
    return Formulas(shared + _squares(b, c), shared + _rastrigin(c))


def _smd4(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    tie = _squares(abs(b) - np.log(1 + d))
    return Formulas(_squares(a, b) - _squares(c) - tie, _squares(a) + _rastrigin(c) + tie)


def _smd5(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    conflict = _rosenbrock(c) + _squares(abs(b) - d**2)
    return Formulas(_squares(a, b) - conflict, _squares(a) + conflict)


def _smd6(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    """About half of c is in pairs, and the follower cares only for the difference within each."""
    first_paired = len(c) - 2 * math.ceil(len(c) / 4)
    pairs = c[first_paired:]
    conflict = _squares(c[:first_paired], b - d)
    follower = _squares(a, pairs[1::2] - pairs[::2]) + conflict
    return Formulas(_squares(a, b, pairs) - conflict, follower)


def _smd7(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    conflict = _squares(c, b - np.log(d))
    return Formulas(_griewank(a) + _squares(b) - conflict, (a**3).sum(axis=0) + conflict)


def _smd8(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    conflict = _rosenbrock(c) + _squares(b - d**3)
    return Formulas(_ackley(a) + _squares(b) - conflict, abs(a).sum(axis=0) + conflict)


def _smd9(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    conflict = _squares(c, b - np.log(1 + d))
    above, below = (np.sin(2 * math.pi * _squares(*parts)) for parts in ((a, b), (c, d)))
    return Formulas(_squares(a, b) - conflict, _squares(a) + conflict, (above,), (below,))


def _smd10(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    tie = _squares(b - np.tan(d))
    leader, follower = _squares(a - 2, b - 2, c) - tie, _squares(a, c - 2) + tie
    return Formulas(leader, follower, _above_other_cubes(a, b), _above_other_cubes(c))


def _smd11(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    gaps = b - np.log(d)
    slacks = (gaps - 1 / math.sqrt(len(b)),), (_squares(gaps) - 1,)
    return Formulas(_squares(a, b) - _squares(c, gaps), _squares(a, c, gaps), *slacks)


def _smd12(a: Any, b: Any, c: Any, d: Any) -> Formulas:
    base, gaps = _smd10(a, b, c, d), b - np.tan(d)
    slacks = (*base.leader_slacks, gaps), (*base.follower_slacks, _squares(gaps) - 1)
    return Formulas(base.leader + np.tan(abs(d)).sum(axis=0), base.follower, *slacks)


DEFINITIONS = (
    Definition(_smd1, _WIDE, _TANGENT),
    Definition(_smd2, _LOW, _LOGARITHM),
    Definition(_smd3, _WIDE, _TANGENT),
    Definition(_smd4, _UNIT, (0.0, math.e)),
    Definition(_smd5, _WIDE, _WIDE),
    Definition(_smd6, _WIDE, _WIDE),
    Definition(_smd7, _LOW, _LOGARITHM),
    Definition(_smd8, _WIDE, _WIDE),
    Definition(_smd9, _LOW, (_INSIDE - 1, math.e - 1)),
    Definition(_smd10, _WIDE, _TANGENT),
    Definition(_smd11, _UNIT, (1 / math.e, math.e)),
    Definition(_smd12, _UNIT, (-math.pi / 4 + _INSIDE, math.pi / 4 - _INSIDE)),
)
