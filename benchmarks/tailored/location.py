"""A row for each of the rival's best replies so far, in a loop (Roboredo and Pessoa 2013)."""

from math import inf

import numpy as np
from pyscipopt import quicksum

from benchmarks.races import Run
from benchmarks.tailored.program import Program, Searches, weighted
from stackelberg.problems._competitive_location import LocationData


def solve(data: LocationData, time_limit: float) -> Run:
    searches, replies, bound, best = Searches(time_limit), [], -inf, inf
    while bound < best - 0.5:
        master, opened = _master(data, replies)
        if not searches.prove(master):
            break
        bound = master.getObjVal()
        rival, rival_opened = _rival(data, master.chosen(opened))
        if not searches.prove(rival):
            break
        best = min(best, -rival.getObjVal() - int(data.demand.sum()))
        replies.append(rival.chosen(rival_opened))
    return Run(searches.seconds, bound >= best - 0.5, bound, best)


def _master(data: LocationData, replies: list[list[int]]) -> tuple[Program, np.ndarray]:
    """Against each reply, the firm keeps the customers to whom it is at least as near."""
    program, kept = Program(), {}
    opened = program.variables(0, np.ones(data.distance.shape[1]), "B")
    share = program.addVar(ub=data.demand.sum(), obj=-1)
    program.addCons(quicksum(opened) == data.own_sites)
    for reply in replies:
        keys = list(enumerate(data.distance[:, reply].min(axis=1)))
        for customer, reach in (key for key in keys if key not in kept):
            kept[customer, reach] = is_kept = program.addVar(ub=1)
            program.addCons(is_kept <= quicksum(opened[data.distance[customer] <= reach]))
        program.addCons(share <= weighted(data.demand, [kept[key] for key in keys]))
    return program, opened


def _rival(data: LocationData, taken: list[int]) -> tuple[Program, np.ndarray]:
    program = Program()
    opened = program.variables(0, np.ones(data.distance.shape[1]), "B")
    program.addCons(quicksum(opened) == data.rival_sites)
    for distance, demand in zip(data.distance, data.demand, strict=True):
        is_won = program.addVar(ub=1, obj=-demand)
        program.addCons(is_won <= quicksum(opened[distance < distance[taken].min()]))
    return program, opened
