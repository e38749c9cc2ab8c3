"""Grade the exact method on a curved game against the scan."""

import math

import numpy as np

import stackelberg as sb
from support.agreement import Grade, Verdict
from support.curved.families import curved_case, to_model
from support.curved.scan import best_equilibrium, regret

GAP = 1e-4
_SCAN_ERROR = 1e-5  # of the leader's cost, which feels where a flat minimum lies
_REGRET = 1e-5


def curved_verdict(family, seed, seconds=5):
    game, wording = curved_case(family, seed)
    try:
        result = sb.solve(to_model(game, wording), "exact", gap=GAP, time_limit=seconds, threads=1)
    except Exception as error:
        return Verdict(Grade.ERROR, repr(error))
    best, *where = best_equilibrium(game)
    if fault := _bound_fault(result, wording, best) or _point_fault(result, game, wording):
        return Verdict(Grade.FALSE, f"{fault}; the scan has {best} at {where}")
    if result.status in ("optimal", "infeasible"):
        return Verdict(Grade.AGREE)
    return Verdict(Grade.WEAKER, f"{result.objective}, bound {result.bound}: {result.message}")


def _bound_fault(result, wording, best):
    if result.status == "infeasible":
        return best < math.inf and "infeasible"
    if result.bound is None:
        return result.status in ("optimal", "unbounded") and f"{result.status} with no bound"
    bound = result.bound / wording.leader
    return bound > best + _SCAN_ERROR * (1 + abs(best)) and f"the bound is {bound}"


def _point_fault(result, game, wording):
    if not result:
        return None
    x, y = result["x"] / wording.x, result["y"] / wording.y
    if any(row(x, y, np) > 1e-6 for row in game.leader_rows + game.follower_rows):
        return f"a row is broken at {x}, {y}"
    gain = regret(game, x, y)
    return gain > _REGRET and f"the follower gains {gain} at {x}, {y}"
