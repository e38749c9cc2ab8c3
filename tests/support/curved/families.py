"""Seeded curved games with one variable for each player: x for the leader, and y for its follower.

A formula is a function of x, y and a library, which is NumPy for the scan and ours for the model.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from random import Random

import stackelberg as sb


@dataclass(frozen=True)
class Game:
    """Both players minimise, and each row is at most zero."""

    x: tuple[float, float]
    y: tuple[float, float]
    leader_cost: Callable
    follower_cost: Callable
    leader_rows: list[Callable] = field(default_factory=list)
    follower_rows: list[Callable] = field(default_factory=list)
    whole: str = ""  # the integer variables


@dataclass(frozen=True)
class Wording:
    """The model's variables and objectives are the game's times these."""

    x: float = 1.0
    y: float = 1.0
    leader: float = 1.0
    follower: float = 1.0


def polynomial(draw, degree, terms):
    powers = [(i, j) for i in range(3) for j in range(degree + 1) if 0 < i + j <= degree + 1]
    chosen = draw.sample(powers, min(terms, len(powers)))
    weights = [
        draw.choice([-1, 1]) * draw.choice([1, 2, 3, draw.randint(5, 300) / 100]) for _ in chosen
    ]
    return lambda x, y, lib: sum(w * x**i * y**j for w, (i, j) in zip(weights, chosen, strict=True))


def line(draw):
    a, b = draw.choice([-2, -1, -0.5, 0.5, 1]), draw.choice([-1, 1, 1.5])
    c = draw.randint(-8, 4) / 4
    return lambda x, y, lib: a * x + b * y + c


def curve(draw):
    straight, bent = line(draw), polynomial(draw, 2, 2)
    return lambda *at: straight(*at) + 0.3 * bent(*at) - 0.3


def kink(draw, depth=1):
    first = kink(draw, depth - 1) if depth > 1 else draw.choice([line, line, curve])(draw)
    second, name = line(draw), draw.choice(["abs", "minimum", "maximum"])
    weight = draw.choice([-2, -1, 1, 2, 4])
    if name == "abs":
        return lambda x, y, lib: weight * abs(first(x, y, lib) - 0.25)
    return lambda x, y, lib: weight * getattr(lib, name)(first(x, y, lib), second(x, y, lib))


def added(*formulas):
    return lambda *at: sum(formula(*at) for formula in formulas)


def smooth(draw):
    x, y = ((draw.choice([-2, -1, 0]), draw.choice([1, 1.5, 2])) for _ in "xy")
    top = draw.choice([-1, 0.5, 1, 1])
    follower_cost = added(polynomial(draw, 3, 4), lambda x, y, lib: top * y**4 + x * y / 7)
    return Game(x, y, polynomial(draw, 2, 4), follower_cost)


def follower_rows(draw):
    rows = [draw.choice([line, curve])(draw) for _ in range(draw.randint(1, 2))]
    return replace(smooth(draw), follower_rows=rows)


def leader_rows(draw):
    game = draw.choice([smooth, follower_rows])(draw)
    return replace(game, leader_rows=[draw.choice([line, curve])(draw)])


def kinks(draw):
    game = draw.choice([smooth, smooth, follower_rows])(draw)
    leader_cost = added(game.leader_cost, kink(draw)) if draw.random() < 0.5 else game.leader_cost
    follower_cost = added(game.follower_cost, kink(draw, draw.choice([1, 1, 2])))
    return replace(game, leader_cost=leader_cost, follower_cost=follower_cost)


def kinked_rows(draw):
    row = added(kink(draw), lambda x, y, lib: -1.1)
    return replace(draw.choice([smooth, kinks])(draw), follower_rows=[row])


def domains(draw):
    """A root, a logarithm or a quotient, whose domain the leader moves."""
    game, inner, weight = smooth(draw), line(draw), draw.choice([0.5, 1, 3])
    term = draw.choice(
        [
            lambda x, y, lib: weight * lib.sqrt(0.5 - inner(x, y, lib)),
            lambda x, y, lib: -weight * lib.sqrt(0.5 - inner(x, y, lib)),
            lambda x, y, lib: weight * (0.5 - inner(x, y, lib)) ** 1.5,
            lambda x, y, lib: -weight * lib.log(0.5 - inner(x, y, lib)),
            lambda x, y, lib: weight / (0.5 - inner(x, y, lib)) ** 2,
            lambda x, y, lib: weight * lib.sin(3 * inner(x, y, lib)) + lib.exp(x * y / 2),
        ]
    )
    return replace(game, follower_cost=added(game.follower_cost, term))


def integers(draw):
    game, whole = draw.choice([smooth, leader_rows, kinks])(draw), draw.choice(["x", "y", "xy"])
    return replace(game, whole=whole, **dict.fromkeys(whole, (-2, 2)))


CURVED = {
    family.__name__: family
    for family in (smooth, follower_rows, leader_rows, kinks, kinked_rows, domains, integers)
}


def curved_case(family, seed):
    """The game, and its wording. One in three has other units and senses."""
    draw = Random(f"{family} {seed}")
    game = CURVED[family](draw)
    if seed % 3 < 2:
        return game, Wording()
    x, y = (1.0 if name in game.whole else draw.choice([0.01, 1, 100, 1e4]) for name in "xy")
    leader, follower = (draw.choice([-1, 1]) * draw.choice([1e-3, 1, 1e6]) for _ in "xy")
    return game, Wording(x, y, leader, follower)


def to_model(game, wording):
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x, y = (
        player.variable(name, low * unit, high * unit, integer=name in game.whole) / unit
        for player, name, (low, high), unit in (
            (leader, "x", game.x, wording.x),
            (follower, "y", game.y, wording.y),
        )
    )
    for player, cost, rows, scale in (
        (leader, game.leader_cost, game.leader_rows, wording.leader),
        (follower, game.follower_cost, game.follower_rows, wording.follower),
    ):
        (player.minimize if scale > 0 else player.maximize)(scale * cost(x, y, sb))
        for row in rows:
            player.subject_to(row(x, y, sb) <= 0)
    return model
