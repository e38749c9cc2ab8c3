"""Interdiction, fortification and integer followers, and their near misses, against enumeration."""

import pytest

from support.agreement import Grade
from support.opposed.checks import opposed_case, opposed_solvers, opposed_verdicts
from support.opposed.families import OPPOSED

SEEDS = range(6)
MOST_WEAKER = 2


@pytest.mark.parametrize("family", OPPOSED)
def test_nothing_is_false_and_little_is_weaker(family):
    cases = {seed: opposed_case(family, seed) for seed in SEEDS}
    disagreements = [
        (seed, solver, *verdict)
        for seed, case in cases.items()
        for solver, verdict in opposed_verdicts(case, opposed_solvers(case, family, seed))
        if verdict.grade != Grade.AGREE
    ]
    assert [each for each in disagreements if Grade.WEAKER not in each] == []
    assert len(disagreements) <= MOST_WEAKER, disagreements


@pytest.mark.parametrize(
    ("family", "seed"),
    [
        ("path_with_lateness", 360),  # A ray keeps a row tight only through a product's column.
        ("path_with_products", 398),  # SCIP may not eliminate variables, and has a packing row.
    ],
)
def test_rare_traps(family, seed):
    case = opposed_case(family, seed)
    for solver, verdict in opposed_verdicts(case, opposed_solvers(case, family, seed)):
        assert verdict.grade == Grade.AGREE, solver
