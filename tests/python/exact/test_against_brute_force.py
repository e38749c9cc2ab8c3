"""The exact method gives brute force's answer, however the model is stated."""

from functools import cache
from random import Random

import pytest

from support import rewrites
from support.agreement import assert_agrees
from support.brute_force import brute_force
from support.random_hierarchies import FAMILIES, random_hierarchy
from support.restatements import RESTATEMENTS


@cache
def known(family, seed):
    hierarchy = random_hierarchy(family, seed)
    return hierarchy, brute_force(hierarchy)


@pytest.mark.parametrize("family", FAMILIES)
def test_random_models(family):
    for seed in range(12):
        assert_agrees(*known(family, seed), f"seed {seed}")


def test_random_models_reach_every_proved_status():
    statuses = {known(family, seed)[1].status for family in FAMILIES for seed in range(12)}
    assert statuses == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize("restatement", RESTATEMENTS)
@pytest.mark.parametrize("family", FAMILIES)
def test_answer_survives_restatement(family, restatement):
    for seed in range(3):
        restated = RESTATEMENTS[restatement](*known(family, seed), Random(seed))
        assert_agrees(*restated, f"seed {seed}")


@pytest.mark.parametrize("factor", [1e-8, 1e-4, 1e4, 1e8])
@pytest.mark.parametrize("family", ["plain", "degenerate", "cooperative"])
def test_any_row_or_objective_may_be_scaled(family, factor):
    hierarchy, truth = known(family, 0)
    for index in range(len(hierarchy.rows)):
        assert_agrees(rewrites.scale_row(hierarchy, index, factor), truth, f"row {index}")
    for index in range(len(hierarchy.players)):
        scaled = rewrites.scale_objective(hierarchy, index, factor)
        assert_agrees(scaled, brute_force(scaled) if index == 0 else truth, f"objective {index}")
