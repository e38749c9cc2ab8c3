"""Followers with more than a dozen inequalities, which are probed and branched on by covers."""

from dataclasses import replace
from math import inf
from random import Random

import pytest

import stackelberg as sb
from support.agreement import Grade, judge
from support.brute_force import Answer, brute_force
from support.hierarchy import Hierarchy, Row, to_model
from support.random_hierarchies import Recipe, generate
from support.scan import scan
from support.scip_equilibria import scip_answer

_WIDE = Recipe(follower_variables=(5, 7), follower_rows=(5, 9), missing_bound=0, equality=0)
_SEVERAL = replace(_WIDE, followers=(2, 2), follower_variables=(4, 5), follower_rows=(5, 6))
BOUNDED = {
    "plain": _WIDE,
    "degenerate": replace(_WIDE, largest_coefficient=2, slack=(0, 2), density=0.5),
    "equalities": replace(_WIDE, equality=0.25, follower_variables=(7, 8)),
    "rows_on_the_reply": replace(_WIDE, leader_rows=(2, 4), slack=(-1, 9)),
    "integer_leader": replace(_WIDE, integer=0.8, leader_variables=(2, 4)),
    "nash": _SEVERAL,
    "independent": replace(_SEVERAL, sees_siblings=False),
    "cooperative": replace(_SEVERAL, shared_variables=(1, 2), follower_variables=(3, 4)),
}
_OPEN = Recipe(follower_variables=(2, 2), follower_rows=(13, 15), missing_bound=0.8, equality=0)
_CHAIN = Recipe(
    bottom_players=(1, 1),
    leader_variables=(1, 1),
    follower_variables=(1, 1),
    follower_rows=(13, 14),
    slack=(4, 25),
    missing_bound=0,
    equality=0,
    density=1,
)


def check(hierarchy: Hierarchy, truth: Answer, seed: int) -> None:
    result = sb.solve(to_model(hierarchy), "exact", time_limit=10, threads=1 + seed % 2)
    verdict = judge(hierarchy, result, truth)
    assert verdict.grade == Grade.AGREE, f"seed {seed}: {verdict.reason}"


def with_a_way_out(hierarchy: Hierarchy, random: Random) -> Hierarchy:
    """Keeps of each row a side that does not stop one direction."""
    direction = {variable.name: random.randint(-2, 2) for variable in hierarchy.variables}

    def opened(row: Row) -> Row:
        bound = row.upper if row.upper < inf else -row.lower
        rate = sum(value * direction[name] for name, value in row.terms.items())
        sides = (-inf, bound) if rate <= 0 else (-bound, inf)
        return Row(row.player, row.terms, *sides)

    return replace(hierarchy, rows=tuple(map(opened, hierarchy.rows)))


@pytest.mark.parametrize("family", BOUNDED)
def test_bounded_models_agree_with_scip(family):
    for seed in range(10):
        hierarchy = generate(BOUNDED[family], Random(f"{family} {seed}"))
        check(hierarchy, scip_answer(hierarchy), seed)


def test_unbounded_relaxations_agree_with_brute_force():
    for seed in range(16):
        hierarchy = with_a_way_out(generate(_OPEN, Random(seed)), Random(seed))
        check(hierarchy, brute_force(hierarchy), seed)


def test_a_large_bottom_player_agrees_with_the_scan():
    for seed in range(6):
        hierarchy = generate(_CHAIN, Random(seed))
        check(hierarchy, scan(hierarchy), seed)
