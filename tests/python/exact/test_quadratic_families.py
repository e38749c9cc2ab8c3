"""Each engine and `respond` against the KKT patterns of small quadratic models."""

import pytest

from support.agreement import Grade
from support.quadratic.checks import quadratic_checks
from support.quadratic.families import QUADRATIC

SEEDS = range(18)
MOST_WEAKER = 2


@pytest.mark.parametrize("family", QUADRATIC)
def test_nothing_is_false_and_little_is_weaker(family):
    disagreements = [
        (seed, solver, wording, *verdict)
        for seed in SEEDS
        for solver, wording, _, verdict in quadratic_checks(family, seed)
        if verdict.grade != Grade.AGREE
    ]
    assert [each for each in disagreements if Grade.WEAKER not in each] == []
    assert len(disagreements) <= MOST_WEAKER, disagreements
