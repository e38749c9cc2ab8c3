"""Formulas that are read from the tape, against the core's own values."""

import math
from random import Random

import pytest
from pytest import approx

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower
from stackelberg.methods.curved.formulas import value
from stackelberg.methods.curved.game import read_game
from stackelberg.methods.curved.program import holds

UNARY = [sb.exp, sb.log, sb.sqrt, sb.sin, sb.cos, sb.tan, abs, lambda u: -u]
UNARY += [lambda u, p=p: u**p for p in (2, 3, -1, -2, 0.5, 1.5, -0.5)]
BINARY = [sb.minimum, sb.maximum, lambda a, b: a * b, lambda a, b: a / b, lambda a, b: a - b]


def formula(draw, x, depth):
    if not depth:
        return draw.choice([-3, 0.1, 1, 2]) * draw.choice(x) + draw.choice([0, 0, 1.3, -2])
    if draw.random() < 0.5:
        return draw.choice(UNARY)(formula(draw, x, depth - 1))
    return draw.choice(BINARY)(formula(draw, x, depth - 1), formula(draw, x, draw.randrange(depth)))


@pytest.mark.parametrize("seed", range(5))
def test_values_domains_and_ranges_are_the_cores(seed):
    draw, defined = Random(seed), 0
    for _ in range(60):
        model = sb.Model()
        leader = model.leader("leader")
        bounds = [sorted(draw.sample([-20, -1, 0, 0.05, 2, 30], 2)) for _ in range(2)]
        x = [leader.variable(f"x{at}", *ends) for at, ends in enumerate(bounds)]
        leader.minimize(formula(draw, x, 3))
        problem, point = lower(model).problem, [draw.uniform(*ends) for ends in bounds]
        truth = _core.verify(problem, point, time_limit=10)[0].cost
        game = read_game(problem, point, lambda: None)
        cost, scaled = game.players[0].cost, game.scaled(point)
        if math.isnan(truth):
            assert not holds(game.rows, scaled, 0.0) or math.isnan(value(cost, scaled))
        elif abs(truth) < 1e6 and not math.isnan(value(cost, scaled)):
            defined += 1
            low, high = game.box.range(cost)
            assert value(cost, scaled) == approx(truth, rel=1e-6, abs=1e-6)
            assert low - 1e-6 <= truth <= high + 1e-6
    assert defined >= 20
