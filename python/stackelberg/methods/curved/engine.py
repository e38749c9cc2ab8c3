"""SCIP on a curved program. Its answer is a claim, for others to check."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from stackelberg.methods.curved.program import Point, Program

if TYPE_CHECKING:
    from stackelberg.methods.scip_run import Findings

_DOUBT = 1e-8  # of SCIP's bound, which is lowered by it
_ENDINGS = ("optimal", "infeasible", "duallimit", "gaplimit")
_AT_FLOOR = 1e-5  # a bound this near the least cost, relatively, is only that


class Goal(NamedTuple):
    """What SCIP is to look for, in the program's costs."""

    least: float  # it looks no lower, which keeps its relaxations bounded
    cutoff: float  # and no higher
    enough: float = math.inf  # a bound at which it stops
    is_hasty: bool = False  # it also stops soon after a solution below that


class Claim(NamedTuple):
    """What it says."""

    point: Point | None
    bound: float  # never above the cutoff
    nodes: int
    is_complete: bool
    is_failed: bool  # by numerical trouble, or for want of memory


def solve(
    program: Program,
    goal: Goal,
    base: Point,
    deadline: float,
    observe: Callable[[int, float], object],
    bounded: set[int] | None = None,
) -> Claim:
    """Columns that the program does not use are as in `base`.

    `observe` gets the nodes and the bound, and ends the search by returning something true.
    The columns for which SCIP derives both bounds are added to `bounded`.
    """
    from stackelberg.methods.curved.scip_formulas import build
    from stackelberg.methods.curved.scip_watch import Watch
    from stackelberg.methods.scip_run import Run, Task

    watch = Watch(program, base, deadline, set() if bounded is None else bounded)

    def set_up(should_stop: Callable[[], bool]) -> tuple[Any, list[Any]]:
        scip, variables = build(program, goal.least, should_stop)
        if goal.enough < math.inf:
            scip.setParam("limits/dual", goal.enough + _DOUBT)
        watch.attach(scip, variables, hurry_below=goal.enough if goal.is_hasty else None)
        return scip, variables

    task = Task(set_up, np.append(np.zeros(len(program.columns)), 1.0), 0.0, is_curved=False)
    run = Run(task, goal.cutoff, 0.0, deadline)
    found = run.finish(lambda so_far: observe(so_far.nodes, _bound(so_far, goal)))
    if found.ending == "userinterrupt":
        raise KeyboardInterrupt
    point = watch.descended
    if point is None and found.solution is not None:
        point = watch.point_of(found.solution.tolist())
    is_failed = found.ending not in (*_ENDINGS, "timelimit", "stallnodelimit")
    bound = -math.inf if is_failed else _bound(found, goal)
    return Claim(point, bound, found.nodes, found.ending in _ENDINGS, is_failed)


def _bound(found: Findings, goal: Goal) -> float:
    bound = min(math.inf if found.ending == "infeasible" else found.bound, found.cost, goal.cutoff)
    bound -= _DOUBT
    return bound if bound > goal.least + _AT_FLOOR * (1 + abs(goal.least)) else -math.inf
