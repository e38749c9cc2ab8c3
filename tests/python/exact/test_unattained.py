"""The message says that the best value is not attained when that is so, and only then."""

from itertools import product

import pytest

import stackelberg as sb
from support.agreement import UNATTAINED, Grade, judge
from support.brute_force import Answer
from support.hierarchy import to_model
from support.scan import scan
from support.three_levels import cliff

BY_HAND = {
    "approached": (cliff({"x": -1, "y": 2}), -1, False),
    "steep": (cliff({"x": -1e6, "y": 2e6}), -1e6, False),
    "better_after_the_jump": (cliff({"x": -1, "y": -1}), -2, True),
    "flat_before_the_jump": (cliff({"y": 1}), 0, True),
    "matched_at_the_jump": (cliff({"x": -1}), -1, True),
    "matched_farther_on": (cliff({"x": -1, "y": 2}, upper=3), -1, True),
    "nearly_matched_farther_on": (cliff({"x": -1, "y": 2}, upper=2.999), -1, False),
    "integer_leader": (cliff({"x": -1, "y": 2}, integer=True), 0, True),
}


@pytest.mark.parametrize("name", BY_HAND)
def test_solver_and_scan_give_the_answer_worked_by_hand(name):
    hierarchy, value, attained = BY_HAND[name]
    result = sb.solve(to_model(hierarchy))
    assert scan(hierarchy) == Answer("optimal", value, attained)
    assert result.bound == pytest.approx(value, rel=1e-6, abs=1e-6)
    assert (UNATTAINED in result.message) == (not attained)


@pytest.mark.parametrize("gap", [0, 1e-6, 1e-2, 0.5])
def test_no_gap_makes_the_message_untrue(gap):
    for slope, jump, upper in product((-2, -1, 1), (-1, 0, 1, 2, 4), (1, 2, 3)):
        hierarchy = cliff({"x": slope, "y": jump}, upper)
        result, truth = sb.solve(to_model(hierarchy), gap=gap), scan(hierarchy)
        assert not (truth.attained and UNATTAINED in result.message), hierarchy
        if gap <= 1e-6:
            assert judge(hierarchy, result, truth).grade == Grade.AGREE, hierarchy
