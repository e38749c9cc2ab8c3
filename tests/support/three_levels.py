"""Seeded families of three-level models: chains that the scan can answer, and wider trees."""

from dataclasses import replace
from functools import partial
from math import inf
from random import Random

from support.hierarchy import Hierarchy, Player, Row, Terms, Variable
from support.random_hierarchies import Recipe, badly_scaled, generate

_CHAIN = Recipe(
    bottom_players=(1, 1),
    leader_variables=(1, 1),
    follower_variables=(1, 1),
    follower_rows=(1, 3),
    largest_coefficient=5,
    slack=(0, 8),
    equality=0.0,
)
_TREE = replace(_CHAIN, leader_variables=(1, 2), follower_rows=(1, 2), missing_bound=0.05)


def _jump(random: Random, integer: bool = False) -> Hierarchy:
    """The bottom player's reply is a tent, and the middle player must keep off its peak.

    That splits the middle player's choices in two, so that its reply jumps as x moves.
    """

    def small(size: int = 2) -> int:
        return random.randint(-size, size)

    def objective() -> Terms:
        return {"x": small(3) or 1, "y": small(3), "z": small()}

    def end() -> float:
        return inf if random.random() < 0.15 else random.randint(2, 6)

    players = (
        Player("leader", None, objective()),
        Player("middle", "leader", objective()),
        Player("bottom", "middle", {"z": 1}, maximize=True),
    )
    variables = (
        Variable("x", ("leader",), -end(), end(), integer),
        Variable("y", ("middle",), -end(), end()),
        Variable("z", ("bottom",)),
    )
    rows = [
        Row("bottom", {"x": small(1), "y": sign * random.randint(1, 3), "z": 1}, upper=small() + 3)
        for sign in (1, -1)
    ]
    rows.append(Row("middle", {"x": small(1), "z": 1}, upper=small()))
    for player in random.choices(("leader", "middle"), weights=(1, 3), k=random.randint(1, 2)):
        rows.append(Row(player, objective(), upper=random.randint(0, 6)))
    return Hierarchy(players, variables, tuple(rows))


def cliff(cost: Terms, upper: float = 1, integer: bool = False) -> Hierarchy:
    """The middle player takes y = 0 while x < 1, and y = 1 from there on. Always, z = 0."""
    return Hierarchy(
        (
            Player("leader", None, cost),
            Player("middle", "leader", {"y": 1}, maximize=True),
            Player("bottom", "middle", {"z": 1}, maximize=True),
        ),
        (
            Variable("x", ("leader",), 0, upper, integer),
            Variable("y", ("middle",), 0, 1),
            Variable("z", ("bottom",), 0, 1),
        ),
        (
            Row("middle", {"z": 1}, upper=0),
            Row("middle", {"y": 1, "x": -1}, upper=0),
            Row("bottom", {"z": 1, "y": -1}, upper=0),
            Row("bottom", {"z": 1, "y": 1}, upper=1),
        ),
    )


def _slanted_cliff(random: Random) -> Hierarchy:
    """The leader gains up to the edge of a cliff, which new coordinates turn off the axes."""
    cost = {"x": -random.randint(0, 3), "y": random.randint(1, 6), "z": random.randint(-2, 2)}
    upright = cliff(cost, upper=random.choice((1, 2, 3, 4, inf)))
    stretch = random.choice((-7, -3, 1, 3, 5))
    shear = [random.randint(-3, 3) for _ in range(3)]

    def slanted(terms: Terms) -> Terms:
        x, y, z = (terms.get(name, 0) for name in "xyz")
        return {"x": stretch * x + shear[0] * y + shear[1] * z, "y": y + shear[2] * z, "z": z}

    rows = [row for player in upright.players for row in upright.restrictions_of(player)]
    return Hierarchy(
        tuple(replace(player, objective=slanted(player.objective)) for player in upright.players),
        tuple(Variable(variable.name, variable.owners) for variable in upright.variables),
        tuple(replace(row, terms=slanted(row.terms)) for row in rows),
    )


def _from(recipe: Recipe, **changes):
    return partial(generate, replace(recipe, **changes))


CHAINS = {
    "chain": _from(_CHAIN),
    "chain_leader_rows": _from(_CHAIN, leader_rows=(1, 3), slack=(-1, 8)),
    "chain_equalities": _from(_CHAIN, equality=0.25, missing_bound=0.4),
    "chain_ties": _from(_CHAIN, largest_coefficient=2, slack=(0, 2), density=0.6),
    "chain_integer": _from(_CHAIN, integer=1.0),
    "chain_unbounded": _from(_CHAIN, missing_bound=0.75, largest_coefficient=3),
    "chain_scaled": _from(_CHAIN, scaled=True),
    "jump": _jump,
    "jump_integer": partial(_jump, integer=True),
    "jump_scaled": lambda random: badly_scaled(_jump(random), random),
    "cliff": _slanted_cliff,
    "cliff_scaled": lambda random: badly_scaled(_slanted_cliff(random), random),
}

TREES = {
    "wide_players": _from(_TREE, follower_variables=(2, 2), follower_rows=(2, 3), integer=0.3),
    "several_bottom": _from(_TREE, bottom_players=(2, 3)),
    "several_middle": _from(_TREE, followers=(2, 2), bottom_players=(0, 2), density=0.4),
    "shared": _from(
        _TREE,
        followers=(1, 2),
        bottom_players=(1, 2),
        shared_variables=(1, 1),
        follower_variables=(0, 1),
        largest_coefficient=2,
        density=0.4,
    ),
}


def dense(width: int, random: Random, leader_rows: int = 0) -> Hierarchy:
    """Each player has `width` variables and a cost on all. The bottom one has `width` full rows."""
    owners = {"x": "leader", "y": "middle", "z": "bottom"}
    names = [f"{letter}{number}" for letter in owners for number in range(width)]

    def terms() -> Terms:
        return {name: random.randint(-10, 10) for name in names}

    def row(player: str) -> Row:
        drawn = terms()
        return Row(player, drawn, upper=sum(map(abs, drawn.values())))

    parents = {"leader": None, "middle": "leader", "bottom": "middle"}
    upper_rows = random.choices(("leader", "middle"), k=leader_rows)
    return Hierarchy(
        tuple(Player(name, parent, terms()) for name, parent in parents.items()),
        tuple(Variable(name, (owners[name[0]],), 0, 10) for name in names),
        tuple(map(row, ["bottom"] * width + upper_rows)),
    )


_TWO = {"leader_variables": (2, 2), "follower_variables": (2, 2), "follower_rows": (1, 3)}
WIDE = {
    "dense_2": partial(dense, 2),
    "dense_3": partial(dense, 3),
    "dense_2_upper_rows": partial(dense, 2, leader_rows=2),
    "dense_3_upper_rows": partial(dense, 3, leader_rows=2),
    "dense_2_scaled": lambda random: badly_scaled(dense(2, random), random),
    "two_ties": _from(_TREE, **_TWO, largest_coefficient=2, slack=(0, 3), density=0.6),
    "two_equalities": _from(_TREE, **_TWO, equality=0.2),
    **TREES,
}


def three_level_hierarchy(family: str, seed: int) -> Hierarchy:
    return (CHAINS | WIDE)[family](Random(f"{family} {seed}"))
