"""On three levels the exact method gives the scan's answer, however the model is stated."""

from functools import cache
from random import Random

import pytest

from support.agreement import assert_agrees
from support.restatements import RESTATEMENTS
from support.scan import scan
from support.three_levels import CHAINS, three_level_hierarchy

SEEDS = range(12)


@cache
def known(family, seed):
    hierarchy = three_level_hierarchy(family, seed)
    return hierarchy, scan(hierarchy)


@pytest.mark.parametrize("family", CHAINS)
def test_random_models(family):
    for seed in SEEDS:
        assert_agrees(*known(family, seed), f"seed {seed}")


def test_random_models_reach_every_kind_of_answer():
    answers = [known(family, seed)[1] for family in CHAINS for seed in SEEDS]
    assert {answer.status for answer in answers} == {"optimal", "infeasible", "unbounded"}
    assert not all(answer.attained for answer in answers)


@pytest.mark.parametrize("restatement", RESTATEMENTS)
@pytest.mark.parametrize("family", CHAINS)
def test_answer_survives_restatement(family, restatement):
    for seed in range(3):
        assert_agrees(
            *RESTATEMENTS[restatement](*known(family, seed), Random(seed)), f"seed {seed}"
        )
