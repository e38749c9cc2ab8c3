"""The decomposition on sums of money: several money models under one leader, with no links.

The optimum is then the sum of the blocks' own, which `Corners` finds in exact fractions. A budget
on all the leader's decisions, which one tree solves too, makes the prices of the blocks matter.
"""

from dataclasses import replace
from random import Random

import stackelberg as sb
from support.agreement import Grade, Verdict, judge
from support.brute_force import Answer
from support.corners import Corners
from support.decomposed import in_one_tree
from support.hierarchy import Hierarchy, Player, Row, to_model
from support.linked_blocks import renamed
from support.money_families import money_model
from support.money_jumps import rounded
from support.written import in_fractions

MONEY_BLOCKS = tuple(f"blocks_{kind}" for kind in ("penalty", "big_m", "cents", "millions"))


def grade_money_blocks(family: str, seed: int) -> tuple[Hierarchy, Verdict]:
    """Odd seeds have the budget."""
    random, blocks, total = Random(f"{family} {seed}"), [], 0
    while len(blocks) < 2 + seed % 3:
        block = in_fractions(money_model(family.removeprefix("blocks_"), random.getrandbits(30)))
        if (answer := Corners(block).answer()).status == "optimal":
            blocks.append(renamed(rounded(block), f"b{len(blocks)}_"))
            total += block.leader.sign * answer.objective
    whole = _joined(blocks)
    truth = Answer("optimal", total)
    if seed % 2:
        whole = _with_budget(whole, random)
        if not (truth := in_one_tree(to_model(whole))):
            return whole, Verdict(Grade.WEAKER, "one tree proved nothing to compare with")
    result = sb.solve(to_model(whole), sb.Exact(decompose=True), time_limit=10)
    return whole, judge(whole, result, truth, lambda *_: None)


def _joined(blocks: list[Hierarchy]) -> Hierarchy:
    cost = {name: value for block in blocks for name, value in block.leader.cost.items()}
    return Hierarchy(
        (Player("leader", None, cost), *(each for block in blocks for each in block.followers)),
        tuple(variable for block in blocks for variable in block.variables),
        tuple(row for block in blocks for row in block.rows),
    )


def _with_budget(whole: Hierarchy, random: Random) -> Hierarchy:
    decisions = [each for each in whole.variables if each.name.endswith("_x")]
    terms = {each.name: random.randint(100, 999) / 100 for each in decisions}
    level = round(random.uniform(0.2, 0.8) * sum(terms[v.name] * v.upper for v in decisions), 2)
    sides = random.choice([{"upper": level}, {"lower": level}])
    return replace(whole, rows=(*whole.rows, Row("leader", terms, **sides)))
