"""The oracle for opposed games, against other oracles and answers that follow by reasoning."""

from fractions import Fraction
from random import Random

import numpy as np
import pytest

from support.opposed.batch_lp import minima
from support.opposed.families import is_quadratic, opposed_game
from support.opposed.oracle import Enumeration, Truth
from support.opposed.stating import at_most, binaries
from support.quadratic.games import LEADER, Game
from support.quadratic.oracle import truth_of
from support.rational_lp import Inequality, minimize


@pytest.mark.parametrize("largest", [3, 10**7])
def test_a_batch_has_the_minima_of_its_programs(largest):
    random = Random(largest)
    tables = np.array([random.randint(-largest, largest) for _ in range(60 * 16)]).reshape(-1, 4, 4)
    signs = [Inequality([-Fraction(i == j) for j in range(3)], Fraction(0)) for i in range(3)]
    for table, value in zip(tables.tolist(), minima(tables.copy()), strict=True):
        *rows, cost = [[Fraction(entry) for entry in row] for row in table]
        limits = [Inequality(row[:-1], row[-1]) for row in rows]
        assert value == cost[-1] + minimize([-each for each in cost[:-1]], limits + signs).value


@pytest.mark.parametrize("seed", range(8))
def test_enumeration_agrees_with_kkt_patterns(seed):
    game, _ = opposed_game("binaries_over_lp", seed)
    assert not is_quadratic(game) or Enumeration(game).truth().cost == truth_of(game).cost


def test_a_limit_that_is_not_attained_and_points_beside_it():
    game = Game(scanned="part")
    part, (item,) = game.variable("part", LEADER, 0, 1), binaries(game, "packer", "item", 1)
    at_most(game, "packer", item, 1 - part)
    game.costs = {LEADER: part + 2 * item + 5, "packer": -item}
    enumeration = Enumeration(game)
    assert enumeration.truth() == Truth(5, attained=False)
    assert enumeration.fault({"part": 1e-8, "item1": 0}) is None
    assert enumeration.fault({"part": 0, "item1": 0}) == "packer is not at a best reply"
    assert "broken" in enumeration.fault({"part": 0.1, "item1": 1})
