"""The better of two integer programs: a compact one with big-Ms, and a large one that is tight."""

from collections.abc import Callable

import numpy as np
from pyscipopt import Expr, quicksum

from benchmarks.races import Run
from benchmarks.scip_peer import optimize
from benchmarks.tailored.program import Program, better, weighted
from stackelberg.problems._security_game import SecurityData


def solve(data: SecurityData, time_limit: float) -> Run:
    first = optimize(_formulate(data, _compact), time_limit)
    second = optimize(_formulate(data, _tight), first.seconds if first.proved else time_limit)
    return better(first, second)


def _formulate(data: SecurityData, payoff_against: Callable[..., Expr]) -> Program:
    program, targets = Program(), data.attack.guarded.shape[1]
    cover = program.variables(0, np.ones(targets))
    program.addCons(quicksum(cover) <= data.guards)
    payoff = 0
    for attacker, probability in enumerate(data.prior):
        chosen = program.variables(0, np.ones(targets), "B")
        program.addCons(quicksum(chosen) == 1)
        payoff += probability * payoff_against(program, data, attacker, cover, chosen)
    program.setObjective(-payoff)
    return program


def _compact(
    program: Program, data: SecurityData, attacker: int, cover: np.ndarray, chosen: np.ndarray
) -> Expr:
    """A variable holds each side's payoff at the chosen target."""
    defence, attack = data.defence, data.attack
    ours = program.addVar(lb=defence.unguarded.min())
    theirs = program.addVar(lb=attack.guarded.min())
    our_range = defence.guarded[attacker].max() - defence.unguarded[attacker]
    their_range = attack.unguarded[attacker].max() - attack.guarded[attacker]
    our_values, their_values = defence.expected(attacker, cover), attack.expected(attacker, cover)
    for target, is_chosen in enumerate(chosen):
        program.addCons(theirs >= their_values[target])
        program.addCons(theirs <= their_values[target] + their_range[target] * (1 - is_chosen))
        program.addCons(ours <= our_values[target] + our_range[target] * (1 - is_chosen))
    return ours


def _tight(
    program: Program, data: SecurityData, attacker: int, cover: np.ndarray, chosen: np.ndarray
) -> Expr:
    """Each target has a copy of the cover, which is zero unless that target is chosen."""
    copies = program.variables(np.zeros((len(cover), len(cover))), np.inf)
    payoff = weighted(data.defence.unguarded[attacker], chosen)
    saved = data.defence.guarded[attacker] - data.defence.unguarded[attacker]
    guarded, unguarded = data.attack.guarded[attacker], data.attack.unguarded[attacker]
    for target, (copy, is_chosen) in enumerate(zip(copies, chosen, strict=True)):
        program.addCons(quicksum(copies[:, target]) == cover[target])
        program.addCons(quicksum(copy) <= data.guards * is_chosen)
        program.addConss([share <= is_chosen for share in copy])
        values = [
            guarded[j] * each + unguarded[j] * (is_chosen - each) for j, each in enumerate(copy)
        ]
        program.addConss([values[target] >= each for j, each in enumerate(values) if j != target])
        payoff += saved[target] * copy[target]
    return payoff
