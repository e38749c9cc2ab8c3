"""Interdiction, fortification and integer followers, and their near misses, against enumeration."""

import pytest

from support.agreement import Grade
from support.opposed.checks import opposed_case, opposed_solvers, opposed_verdicts
from support.opposed.families import OPPOSED, is_quadratic, products_of

SEEDS = range(6)
MOST_WEAKER = 2


def has_products_beyond_quadratic_models(game):
    return bool(products_of(game)) and not is_quadratic(game)


def has_integers_on_the_third_level(game):
    return any(v.integer and len(game.above(v.owners[0])) == 2 for v in game.variables.values())


STILL_REFUSED = [has_products_beyond_quadratic_models, has_integers_on_the_third_level]


@pytest.mark.parametrize("family", OPPOSED)
def test_nothing_is_false_and_little_is_weaker(family):
    cases = {seed: opposed_case(family, seed) for seed in SEEDS}
    disagreements = [
        (seed, solver, *verdict)
        for seed, case in cases.items()
        if not any(is_refused(case.game) for is_refused in STILL_REFUSED)
        for solver, verdict in opposed_verdicts(case, opposed_solvers(case, family, seed))
        if verdict.grade != Grade.AGREE
    ]
    assert [each for each in disagreements if Grade.WEAKER not in each] == []
    assert len(disagreements) <= MOST_WEAKER, disagreements
