"""Single coefficients of 1e7 or 1e-7 make slopes that are tiny, and yet lead a long way."""

from dataclasses import replace
from random import Random

import pytest

import stackelberg as sb
from support.brute_force import brute_force
from support.hierarchy import Hierarchy, Terms, to_model
from support.random_hierarchies import FAMILIES, generate

KINDS = ["plain", "plain", "degenerate", "often_unbounded", "often_infeasible", "equalities"]


def with_outliers(levels: int, seed: int, exponent: int) -> Hierarchy:
    random = Random(f"{levels}{seed}")
    recipe = FAMILIES[random.choice(KINDS)]
    if levels == 1:
        recipe = replace(recipe, followers=(0, 0), leader_variables=(2, 6), leader_rows=(2, 6))
    hierarchy = generate(recipe, random)
    in_rows = random.choice([0.08, 0.15, 0.3])
    in_objectives = random.choice([0, 0, in_rows])

    def spoil(terms: Terms, share: float) -> Terms:
        return {
            name: value * 2.0 ** random.choice([-exponent, exponent])
            if random.random() < share
            else value
            for name, value in terms.items()
        }

    rows = tuple(replace(row, terms=spoil(row.terms, in_rows)) for row in hierarchy.rows)
    players = tuple(
        replace(player, objective=spoil(player.objective, in_objectives))
        for player in hierarchy.players
    )
    return replace(hierarchy, rows=rows, players=players)


@pytest.mark.parametrize(
    ("levels", "seed", "exponent"),
    [
        *((1, seed, 24) for seed in (2859, 2891, 2958, 2969, 4686, 5383, 8733)),
        *((2, seed, 24) for seed in (437, 526, 2682, 2765)),
        (1, 2969, 30),
    ],
)
def test_faint_edges_are_followed_to_the_end(levels, seed, exponent):
    """Each of these has a vertex at which every slope downhill is below 1e-9, once scaled."""
    hierarchy = with_outliers(levels, seed, exponent)
    truth, result = brute_force(hierarchy), sb.solve(to_model(hierarchy))
    assert result.status == truth.status
    assert result.objective == pytest.approx(truth.objective)


@pytest.mark.parametrize(("levels", "models"), [(1, 400), (2, 40)])
def test_no_bound_is_false(levels, models):
    """A point may beat the exact optimum, by the tolerance on its constraints."""
    for seed in range(models):
        hierarchy = with_outliers(levels, seed, 24)
        truth, result = brute_force(hierarchy), sb.solve(to_model(hierarchy), time_limit=1)
        if result.status in ("infeasible", "unbounded"):
            assert result.status == truth.status, f"seed {seed}"
        elif result.bound is not None and truth.status != "infeasible":
            assert truth.status == "optimal", f"seed {seed}"
            excess = hierarchy.leader.sign * (result.bound - truth.objective)
            assert excess <= 2e-6 * max(1, abs(truth.objective)), f"seed {seed}"
