"""The oracle of the money families, against the slower ones and on a known answer."""

from fractions import Fraction

import pytest

from support.brute_force import brute_force
from support.corners import Corners
from support.enumeration import enumerated
from support.faces import face_fault
from support.hierarchy import Hierarchy, Player, Row, Variable
from support.money_families import MONEY, money_model, shape_of
from support.written import in_fractions

ORACLES = dict.fromkeys(["continuous", "shared", "fuzzy"], brute_force) | {"integer": enumerated}


@pytest.mark.parametrize("family", MONEY)
def test_it_agrees_with_the_other_oracles(family):
    for seed in range(15):
        if oracle := ORACLES.get(shape_of(seed)):
            hierarchy = in_fractions(money_model(family, seed))
            assert Corners(hierarchy).answer() == oracle(hierarchy), seed


def test_a_point_is_judged_with_no_tolerance_on_costs():
    cost = {"a": 1 + Fraction(1, 10**15), "b": 1}
    players = Player("L", None, {"a": -1}), Player("F", "L", cost)
    goods = tuple(Variable(name, ("F",), 0, 10) for name in "ab")
    corners = Corners(Hierarchy(players, goods, (Row("F", {"a": 1, "b": 1}, lower=4),)))
    assert face_fault(corners, {"a": 1e-13, "b": 4 - 2e-13}) is None
    assert "F deviates" in face_fault(corners, {"a": 0.01, "b": 3.99})
    assert "broken" in face_fault(corners, {"a": 0, "b": 3.99})
