"""Small games with kinks, and their equilibria by enumeration.

Each player has one variable in [-2, 2]. All but the last are whole. The last one's slopes are whole
and differ by 4 at most, so every breakpoint is a multiple of 1/12.
"""

import itertools
import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

import stackelberg as sb

Formula = Callable[[Any, list[Any]], Any]  # of `np` or `sb`, and each player's variable
WHOLE = np.arange(-2.0, 3.0)
TWELFTHS = np.arange(-24, 25) / 12
_ROUNDING = 1e-9


@dataclass
class Role:
    cost: Formula
    rows: list[tuple[Formula, str]]  # each compared with zero


@dataclass
class KinkedGame:
    roles: list[Role]
    is_all_whole: bool

    @property
    def axes(self) -> list[Any]:
        return [WHOLE] * (len(self.roles) - 1) + [WHOLE if self.is_all_whole else TWELFTHS]

    def model(self) -> sb.Model:
        model = sb.Model()
        players = [model.leader("p0")]
        for level in range(1, len(self.roles)):
            players.append(players[-1].follower(f"p{level}"))
        variables = [
            player.variable(f"v{level}", -2, 2, integer=self.axes[level] is WHOLE)
            for level, player in enumerate(players)
        ]
        for player, role in zip(players, self.roles, strict=True):
            player.minimize(role.cost(sb, variables))
            for row, sense in role.rows:
                body = row(sb, variables)
                player.subject_to({"<=": body <= 0, ">=": body >= 0, "==": body == 0}[sense])
        return model

    def table(self, formula: Formula) -> Any:
        """Its value at each point of the grid."""
        return formula(np, np.meshgrid(*self.axes, indexing="ij"))

    def equilibria(self) -> Any:
        """Whether each point of the grid is one."""
        stands = np.ones([len(axis) for axis in self.axes], dtype=bool)
        for level, role in reversed(list(enumerate(self.roles))):
            for row, sense in role.rows:
                body = self.table(row)
                stands &= {"<=": body, ">=": -body, "==": abs(body)}[sense] <= _ROUNDING
            if level:
                costs = np.where(stands, self.table(role.cost), np.inf)
                family = tuple(range(level, len(self.roles)))
                stands &= costs <= costs.min(axis=family, keepdims=True) + _ROUNDING
        return stands

    def optimum(self) -> float | None:
        costs = self.table(self.roles[0].cost)[self.equilibria()]
        return float(costs.min()) if len(costs) else None

    def values(self, place: Any) -> dict[str, float]:
        return {f"v{level}": float(self.axes[level][at]) for level, at in enumerate(place)}


def kinked_game(seed: int) -> KinkedGame:
    """Most kinks are in a convex position. Players draw them from one pool, and so share some."""
    rng = random.Random(seed)
    levels = rng.choice((2, 3))
    pool = [_convex_kink(rng, levels) for _ in range(3)]
    roles = [
        Role(_cost(rng, pool, levels), [_row(rng, pool, levels) for _ in range(rng.randint(0, 1))])
        for _ in range(levels)
    ]
    return KinkedGame(roles, is_all_whole=rng.random() < 0.3)


def _affine(rng: random.Random, levels: int) -> Formula:
    choices = [each for each in itertools.product((-1, 0, 1), repeat=levels) if any(each)]
    slopes, constant = rng.choice(choices), rng.randint(-2, 2)
    return lambda _, v: constant + sum(a * b for a, b in zip(slopes, v, strict=True))


def _convex_kink(rng: random.Random, levels: int) -> Formula:
    """Or one that just misses being convex."""
    a, b = _affine(rng, levels), _affine(rng, levels)
    kinds: list[Formula] = [
        lambda f, v: abs(a(f, v)),
        lambda f, v: f.maximum(a(f, v), b(f, v)),
        lambda f, v: f.maximum(a(f, v), 0),
        lambda f, v: -f.minimum(1, a(f, v)),
        lambda f, v: f.maximum(abs(a(f, v)) - 1, b(f, v)),
        lambda f, v: -f.minimum(2 - abs(a(f, v)), b(f, v)),
        lambda f, v: abs(abs(a(f, v)) - 1),
    ]
    return rng.choice(kinds)


def _cost(rng: random.Random, pool: list[Formula], levels: int) -> Formula:
    linear, (one, other) = _affine(rng, levels), rng.sample(pool, 2)
    weight, kind = rng.choice((1, 1, 2, 2, 3, 3, -1)), rng.random()
    shift = rng.choice((2, 2, 3, 1))  # with 1, the leader's factor has either sign
    if kind < 0.2:
        return lambda f, v: linear(f, v) + (v[0] + shift) * one(f, v)
    return lambda f, v: linear(f, v) + weight * one(f, v) + (kind < 0.6) * other(f, v)


def _row(rng: random.Random, pool: list[Formula], levels: int) -> tuple[Formula, str]:
    linear, kink = _affine(rng, levels), rng.choice(pool)
    sign, sense = rng.choice([(1, "<="), (-1, ">=")] * 5 + [(1, ">="), (1, "==")])
    return lambda f, v: sign * (kink(f, v) - 2) + linear(f, v), sense
