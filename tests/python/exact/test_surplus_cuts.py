"""Followers with many short rows, whose relaxation gets a cut for each, against SCIP."""

from random import Random

import numpy as np
import pytest

import stackelberg as sb
from support.agreement import assert_agrees
from support.hierarchy import Hierarchy, Player, Row, Variable
from support.scip_equilibria import scip_answer


def many_requirements(random: Random) -> Hierarchy:
    """The leader and the follower supply each of 13 needs. The follower may like a surplus."""
    variables, rows, needs = [], [], range(13)
    for need in needs:
        names = [f"{letter}{need}" for letter in "xyz"]
        for name, owner in zip(names, ("leader", "follower", "follower"), strict=True):
            variables.append(
                Variable(name, (owner,), random.choice((0, 0, -1)), random.randint(4, 30))
            )
        terms = {name: random.choice((1, 1, 1, 2, 0.5, -1)) for name in names}
        least = random.randint(0, 6)
        if random.random() < 0.5:
            rows.append(
                Row("follower", terms, lower=least, upper=random.choice((25, float("inf"))))
            )
        else:
            rows.append(
                Row("follower", {name: -each for name, each in terms.items()}, upper=-least)
            )
    rows.append(Row("follower", {f"y{need}": 1 for need in needs}, upper=random.randint(30, 90)))
    rows.append(Row("leader", {f"x{need}": 1 for need in needs}, upper=random.randint(5, 20)))
    own = {each.name: random.randint(-1, 9) for each in variables if each.owners == ("follower",)}
    gains = {each.name: random.randint(-6, 3) for each in variables}
    players = Player("leader", None, gains), Player("follower", "leader", own)
    return Hierarchy(players, tuple(variables), tuple(rows))


@pytest.mark.parametrize("seed", range(12))
def test_the_cuts_lose_no_equilibrium(seed):
    hierarchy = many_requirements(Random(seed))
    assert_agrees(hierarchy, scip_answer(hierarchy), f"seed {seed}")


@pytest.mark.parametrize(
    ("seed", "optimum"), [(1, 3193.455462), (3, 2826.116943), (5, 2924.112559)]
)
def test_a_distributor_with_many_buyers_takes_a_small_tree(seed, optimum):
    """The search without the cuts finds these optima in 6,000 to 35,000 nodes."""
    result = sb.solve(sb.supply_chain.random_vmi(1, 50, seed, family="mixed").model(), threads=1)
    assert (result.status, result.objective) == ("optimal", pytest.approx(optimum))
    assert result.history[-1].work < 1500


@pytest.mark.parametrize("size", [1e3, 1e9, 1e12, 1e15])
def test_a_large_bound_moves_no_cut(size):
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x, z = leader.variable("x", 0, shape=13), follower.variable("z", -size, size, shape=13)
    needs = 5.3 + 0.37 * np.arange(13)
    leader.minimize(1000 * x.sum() - z.sum())
    follower.minimize(z.sum())
    follower.subject_to(x + z >= needs, z.sum() <= 1000)
    assert sb.solve(model).objective == pytest.approx(-needs.sum(), rel=1e-9)
