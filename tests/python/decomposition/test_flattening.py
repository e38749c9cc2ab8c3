"""Taking the bottom level out of a family changes no answer."""

from dataclasses import replace
from math import inf
from random import Random

import pytest

import stackelberg as sb
from support.agreement import assert_agrees
from support.decomposed import in_one_tree
from support.hierarchy import Hierarchy, Player, Row, Variable, to_model
from support.scan import scan


def nearly_aligned(random: Random, bottoms: int, width: int) -> Hierarchy:
    """The head mostly wants of each bottom variable what its owner wants, but not always."""
    owners = {f"z{i}{j}": f"bottom{i}" for i in range(bottoms) for j in range(width)}
    rises = {name: random.choice((-1, 1)) for name in owners}

    def terms(*names):
        return {name: random.randint(-3, 3) for name in names}

    def against_wishes(names, sizes=(-1, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5)):
        return {name: -rises[name] * random.choice(sizes) for name in names}

    players = [
        Player("leader", None, terms("y", *owners) | {"x": random.choice((-2, 1))}),
        Player("head", "leader", {"y": random.choice((-3, -1, 2))} | against_wishes(owners)),
    ]
    rows = [Row("head", terms("x", "y") | against_wishes(owners), upper=random.randint(0, 9))]
    for bottom in dict.fromkeys(owners.values()):
        own = [name for name in owners if owners[name] == bottom]
        players.append(Player(bottom, "head", against_wishes(own, (0, 1, 1, 2, 2, 3))))
        for name in own * random.randint(1, 2):
            stray = terms(random.choice([*owners])) if random.random() < 0.15 else {}
            stop = stray | {name: rises[name] * random.choice((-1, 1, 1, 2))}
            rows.append(Row(bottom, terms("x", "y") | stop, upper=random.randint(0, 6)))
    variables = [Variable("x", ("leader",), -3, 3), Variable("y", ("head",), -3, 3)]
    for name, owner in owners.items():
        variables.append(Variable(name, (owner,), -4, random.choice((-4, 2, 3, 4, 5, inf))))
    return Hierarchy(tuple(players), tuple(variables), tuple(rows))


def kept_on_three_levels(hierarchy: Hierarchy) -> Hierarchy:
    """A head with an integer variable is never flattened."""
    idle = Variable("idle", ("head",), 0, 0, integer=True)
    return replace(hierarchy, variables=(*hierarchy.variables, idle))


def test_chains_agree_with_the_scan():
    for seed in range(100):
        hierarchy = nearly_aligned(Random(seed), 1, 1)
        assert_agrees(hierarchy, scan(hierarchy), f"seed {seed}")


@pytest.mark.parametrize(("bottoms", "width"), [(1, 2), (2, 1), (3, 1), (2, 2)])
def test_wider_families_agree_with_the_search_on_three_levels(bottoms, width):
    for seed in range(40):
        hierarchy = nearly_aligned(Random(seed), bottoms, width)
        truth = in_one_tree(to_model(kept_on_three_levels(hierarchy)))
        assert_agrees(hierarchy, truth, f"seed {seed}")


@pytest.mark.parametrize("head_cost", [0, 1e-13, 1e-7, 1])
def test_a_bottom_player_is_content_however_little_its_head_cares(head_cost):
    model = sb.Model()
    leader = model.leader("leader")
    head = leader.follower("head")
    bottom = head.follower("bottom")
    x, y, z = (each.variable(each.name, lower=0, upper=5) for each in (leader, head, bottom))
    leader.minimize(3 * x - z)
    head.minimize(y + head_cost * z)
    head.subject_to(y + z <= 9)
    bottom.minimize(z)
    bottom.subject_to(z >= 1 + x + y)
    result = sb.solve(model)
    assert (result.status, result.objective) == ("optimal", pytest.approx(-1))


def test_a_bottom_player_keeps_its_choice_between_substitutes():
    model = sb.Model()
    leader = model.leader("leader")
    head = leader.follower("head")
    bottom = head.follower("bottom")
    x, y = (each.variable(each.name, lower=0, upper=5) for each in (leader, head))
    cheap, dear = bottom.variable("z", shape=2, lower=0)
    leader.minimize(x + cheap)
    head.minimize(y + 2 * cheap + dear)
    bottom.minimize(cheap + 2 * dear)
    bottom.subject_to(cheap + dear >= 1 + x + y)
    result = sb.solve(model)
    assert (result.status, result.objective) == ("optimal", pytest.approx(1))


def with_shared_limits(random: Random) -> Hierarchy:
    """Siblings limit one sum, alike or not, in other units, from either side, or only nearly."""
    hierarchy = nearly_aligned(random, 3, 1)
    shared = {each.name: random.choice((-1, 1, 1, 1)) for each in hierarchy.variables}
    rows = []
    for player in ("bottom0", "bottom1", "bottom2", *["head"] * random.randint(0, 1)):
        unit = random.choice((1, 1, 2, 0.5, -1))
        terms = {name: unit * value for name, value in shared.items()}
        terms["y"] += random.random() < 0.1
        limit = unit * random.choice((1, 1, 1, 0, -2))
        is_upper = (unit < 0) != (random.random() < 0.1)
        rows.append(Row(player, terms, **{"upper" if is_upper else "lower": limit}))
    wishes = {f"z{i}0": shared[f"z{i}0"] * random.choice((-1, 1, 2, 3)) for i in range(3)}
    leader, head, *bottoms = hierarchy.players
    head = replace(
        head, objective=head.objective | {z: shared[z] * random.randint(0, 3) for z in wishes}
    )
    bottoms = [
        replace(each, objective={z: wishes[z]}) for each, z in zip(bottoms, wishes, strict=True)
    ]
    return Hierarchy((leader, head, *bottoms), hierarchy.variables, tuple(rows))


def test_shared_limits_agree_with_the_search_on_three_levels():
    for seed in range(150):
        hierarchy = with_shared_limits(Random(seed))
        truth = in_one_tree(to_model(kept_on_three_levels(hierarchy)))
        assert_agrees(hierarchy, truth, f"seed {seed}")
