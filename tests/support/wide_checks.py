"""Beyond the scan's reach: the answer is an equilibrium, and no sampled equilibrium beats it."""

from math import inf
from random import Random

import stackelberg as sb
from support.agreement import GAP, UNATTAINED, Grade, Verdict
from support.hierarchy import Hierarchy, evaluate, to_model
from support.highs_replies import equilibrium_fault
from support.middle_replies import sampled_equilibria
from support.rewrites import reorder
from support.three_levels import three_level_hierarchy


def grade_wide(family: str, seed: int, tries: int = 4) -> tuple[Hierarchy, Verdict]:
    """A solve in another order takes another path, so its plan must not beat the bound either."""
    hierarchy = three_level_hierarchy(family, seed)
    leader = hierarchy.leader
    result, other = (
        sb.solve(to_model(each), "exact", time_limit=10, threads=1 + seed % 2)
        for each in (hierarchy, reorder(hierarchy, Random(seed)))
    )
    if result and (fault := equilibrium_fault(hierarchy, dict(result.values))):
        return hierarchy, Verdict(Grade.FALSE, fault)
    least = -inf if result.bound is None else leader.sign * result.bound
    least = inf if result.status == "infeasible" else least
    rivals = [
        *sampled_equilibria(hierarchy, Random(seed), tries),
        *([other.values] if other else []),
    ]
    for point in rivals:
        if (cost := evaluate(leader.cost, point)) + GAP * max(1, abs(cost)) < least:
            return hierarchy, Verdict(Grade.FALSE, f"{result.status}, but {point} costs {cost}")
    is_open = (
        result.status in ("feasible", "no_solution_found") and UNATTAINED not in result.message
    )
    return hierarchy, Verdict(Grade.WEAKER if is_open else Grade.AGREE, result.message)
