"""Every method, `verify` and `respond` against exact fractions, on penalties, big-Ms and cents."""

import pytest

from support.agreement import Grade
from support.money_blocks import MONEY_BLOCKS, grade_money_blocks
from support.money_checks import money_verdicts
from support.money_families import MONEY
from support.money_jumps import JUMPS, grade_jumps

SEEDS = range(200)
MOST_WEAKER = 2
"""Of the checks that owe a proof, which the swarm and Kth-Best do not always."""


@pytest.mark.parametrize(
    ("family", "seed"),
    [
        ("big_m", 10129),
        ("open_big_m", 13162),
        ("open_big_m", 16876),
        ("tie_breaker", 20931),
        ("tie_breaker", 21326),
        ("penalty", 21056),
        ("penalty", 24151),
        ("penalty", 24217),
        ("penalty", 7436),
        ("millions", 6058),
    ],
)
def test_the_last_digits_of_a_row_decide_nothing(family, seed):
    assert [each for each in money_verdicts(family, seed) if each[1][0] == Grade.FALSE] == []


@pytest.mark.parametrize("family", MONEY)
def test_nothing_is_false_and_little_is_weaker(family):
    found = [(seed, name, *v) for seed in SEEDS for name, v in money_verdicts(family, seed)]
    assert [each for each in found if each[2] in (Grade.FALSE, Grade.ERROR)] == []
    owed = [each for each in found if each[1] not in ("swarm", "kth-best")]
    weaker = [each for each in owed if each[2] == Grade.WEAKER]
    assert len(weaker) <= MOST_WEAKER, weaker


@pytest.mark.parametrize("family", JUMPS)
def test_a_continuous_leader_above_replies_that_jump(family):
    found = [(seed, *grade_jumps(family, seed)[1]) for seed in range(50, 110)]
    assert [each for each in found if each[1] in (Grade.FALSE, Grade.ERROR)] == []
    assert sum(each[1] == Grade.WEAKER for each in found) <= MOST_WEAKER


@pytest.mark.parametrize("family", MONEY_BLOCKS)
def test_the_decomposition(family):
    found = [(seed, *grade_money_blocks(family, seed)[1]) for seed in range(20)]
    assert [each for each in found if each[1] != Grade.AGREE] == []
