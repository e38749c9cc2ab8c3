"""Random models in which single coefficients are multiplied by a huge or a tiny power of two."""

from dataclasses import replace
from random import Random

from support.hierarchy import Hierarchy, Terms
from support.random_hierarchies import FAMILIES, generate

KINDS = ["plain", "plain", "degenerate", "often_unbounded", "often_infeasible", "equalities"]


def with_outliers(shape: int, seed: int, exponent: int) -> Hierarchy:
    """Shape 1 has no follower, 2 has one, and 3 is a smaller 2 whose leader may be integer."""
    random = Random(f"{shape}{seed}")
    recipe = FAMILIES[random.choice(KINDS)]
    if shape == 1:
        recipe = replace(recipe, followers=(0, 0), leader_variables=(2, 6), leader_rows=(2, 6))
    if shape == 3:
        sizes = {"leader_variables": (1, 2), "follower_variables": (1, 2), "follower_rows": (1, 3)}
        recipe = replace(recipe, integer=random.choice([0, 0, 0.7]), **sizes)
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
