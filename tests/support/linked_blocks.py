"""Seeded models made of small hierarchies, which share a leader and some of its rows."""

from dataclasses import dataclass, replace
from math import inf
from random import Random

import stackelberg as sb
from support.hierarchy import Hierarchy, Player, Row, Terms, Variable, evaluate, to_model
from support.integer_hierarchies import FAMILIES as INTEGER_FAMILIES
from support.integer_hierarchies import integer_hierarchy
from support.random_hierarchies import Recipe, generate
from support.rewrites import scale_objective, scale_row
from support.three_levels import CHAINS, TREES

_SMALL = Recipe(leader_variables=(1, 2), follower_variables=(1, 2), follower_rows=(1, 3))


def _small(**changes):
    return lambda random: generate(replace(_SMALL, **changes), random)


def _integer_followers(random: Random) -> Hierarchy:
    return integer_hierarchy(random.choice([*INTEGER_FAMILIES.values()]), random.getrandbits(32))


@dataclass(frozen=True)
class Linkage:
    """Pairs are inclusive ranges, and floats are probabilities."""

    sources: tuple = (_small(),)
    """Each block is drawn by one of these."""
    blocks: tuple[int, int] = (2, 3)
    links: tuple[int, int] = (1, 3)
    slack: tuple[int, int] = (0, 4)
    equality: float = 0.15
    own_variables: tuple[int, int] = (0, 0)
    """Of the leader, in no block: continuous, integer or fixed."""
    coupling: float = 0.0
    """That a follower's row also has a variable from outside its block."""
    scaled: bool = False


_CHAINS = tuple(CHAINS[name] for name in ("chain", "chain_ties", "chain_integer", "jump"))
_CLIFFS = (CHAINS["cliff"], CHAINS["jump"], CHAINS["chain"])

TWO_LEVELS = {
    "linked": Linkage(),
    "linked_equalities": Linkage(equality=0.8, links=(1, 2), own_variables=(0, 1)),
    "linked_own_variables": Linkage(own_variables=(1, 3), blocks=(2, 2)),
    "linked_integer": Linkage((_small(integer=0.6),), blocks=(2, 2), own_variables=(0, 1)),
    "linked_unbounded": Linkage((_small(missing_bound=0.7),), own_variables=(0, 1)),
    "linked_infeasible": Linkage(slack=(-8, 2), links=(2, 4)),
    "linked_ties": Linkage((_small(largest_coefficient=2, slack=(0, 1)),), slack=(0, 1)),
    "linked_coupled": Linkage(blocks=(3, 3), coupling=0.2, own_variables=(0, 2)),
    "linked_scaled": Linkage(own_variables=(0, 1), scaled=True),
}
"""Small enough for brute force."""

UNLINKED = {"unlinked_chains": Linkage(_CLIFFS, links=(0, 0))}
"""Each block is small enough for the scan."""

LARGER = {
    "linked_many": Linkage(blocks=(5, 8), links=(1, 5), own_variables=(0, 2)),
    "linked_integer_followers": Linkage((_integer_followers,)),
    "linked_chains": Linkage(_CHAINS, blocks=(2, 4), own_variables=(0, 1)),
    "linked_cliffs": Linkage(_CLIFFS, links=(1, 2), slack=(0, 12)),
    "linked_trees": Linkage((*TREES.values(), _small()), coupling=0.03),
    "linked_chains_unbounded": Linkage((CHAINS["chain_unbounded"],)),
    "linked_chains_scaled": Linkage(_CHAINS, scaled=True),
}

LINKAGES = TWO_LEVELS | UNLINKED | LARGER


def linked_blocks(family: str, seed: int) -> tuple[Hierarchy, list[Hierarchy]]:
    """The model, and its blocks before they were linked.

    Links are laid around the equilibrium that the leader likes least, so they mostly can hold, and
    mostly bind.
    """
    linkage, random = LINKAGES[family], Random(f"{family} {seed}")
    blocks, anchor = [], {}
    for number in range(random.randint(*linkage.blocks)):
        block, point = _draw_block(linkage, f"b{number}_", random)
        blocks.append(block)
        anchor |= point
    own = [_own_variable(f"w{j}", random) for j in range(random.randint(*linkage.own_variables))]
    anchor |= {variable.name: 1 for variable in own}
    cost = {name: value for block in blocks for name, value in block.leader.cost.items()}
    cost |= {variable.name: random.randint(-3, 6) for variable in own}
    rows = [_coupled(row, anchor, linkage, random) for block in blocks for row in block.rows]
    rows += [_link(anchor, linkage, random) for _ in range(random.randint(*linkage.links))]
    whole = Hierarchy(
        (Player("leader", None, cost), *(each for block in blocks for each in block.followers)),
        (*(variable for block in blocks for variable in block.variables), *own),
        tuple(rows),
    )
    for index in range(len(rows)) if linkage.scaled else ():
        whole = scale_row(whole, index, 2.0 ** random.randint(-20, 20))
    unit = 2.0 ** random.randint(-20, 20) if linkage.scaled else 1
    return scale_objective(whole, 0, random.choice((-unit, unit))), blocks


def _draw_block(linkage: Linkage, prefix: str, random: Random) -> tuple[Hierarchy, Terms]:
    """A block and a point near an equilibrium. Few are kept that have none, or no worst one."""
    while True:
        block = renamed(random.choice(linkage.sources)(random), prefix)
        contrary = replace(block.leader, maximize=not block.leader.maximize)
        worst = sb.solve(to_model(replace(block, players=(contrary, *block.followers))), threads=1)
        if worst.objective is not None:
            return block, {name: round(4 * value) / 4 for name, value in worst.values.items()}
        if random.random() < (0.3 if worst.status == "unbounded" else 0.02):
            return block, {variable.name: 0 for variable in block.variables}


def renamed(block: Hierarchy, prefix: str) -> Hierarchy:
    def name(old):
        return "leader" if old == block.leader.name else old and prefix + old

    def terms(old: Terms) -> Terms:
        return {name(key): value for key, value in old.items()}

    return Hierarchy(
        tuple(
            Player(name(each.name), name(each.parent), terms(each.objective), each.maximize)
            for each in block.players
        ),
        tuple(
            replace(each, name=name(each.name), owners=tuple(map(name, each.owners)))
            for each in block.variables
        ),
        tuple(replace(row, player=name(row.player), terms=terms(row.terms)) for row in block.rows),
    )


def _own_variable(name: str, random: Random) -> Variable:
    domains = [(0, 4), (0, inf), (-inf, inf), (1, 1), (1, 1, True), (0, 2, True)]
    return Variable(name, ("leader",), *random.choice(domains))


def _coupled(row: Row, anchor: Terms, linkage: Linkage, random: Random) -> Row:
    other = random.choice(list(anchor))
    if random.random() >= linkage.coupling or other in row.terms:
        return row
    shift = anchor[other]
    return Row(row.player, row.terms | {other: 1}, row.lower + shift, row.upper + shift)


def _link(anchor: Terms, linkage: Linkage, random: Random) -> Row:
    names = random.sample(list(anchor), random.randint(2, len(anchor)))
    terms = {name: random.choice((-3, -2, -1, 1, 1, 2, 3)) for name in names}
    centre = evaluate(terms, anchor)
    if random.random() < linkage.equality:
        return Row("leader", terms, centre, centre)
    lower, upper = centre - random.randint(*linkage.slack), centre + random.randint(*linkage.slack)
    sides = [(lower, inf), (-inf, upper), sorted((lower, upper))]
    return Row("leader", terms, *random.choice(sides))
