"""The simplex against HiGHS's: warm re-solves, the Netlib LPs and a large sparse LP."""

import argparse
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import numpy as np

from benchmarks.report import Table, keep
from stackelberg import _core

sys.path.append(str(Path(__file__).parents[2] / "tests"))
from support import linear_programs
from support.linear_programs import Program

Change = tuple[int, float, float]

BRIEF_SECONDS = 30
REPEATS = 3
HIGHS_SETTINGS = [
    {"presolve": presolve, "simplex_dual_edge_weight_strategy": pricing}
    for presolve in ("on", "off")
    for pricing in (-1, 1)  # its own choice, and Devex
]


class Run(NamedTuple):
    seconds: float
    objectives: list[float]


def run(options: argparse.Namespace) -> bool:
    rng = np.random.default_rng(options.seeds[0])
    dense = linear_programs.packing_program(rng, 50)
    changes = _bound_changes(rng, dense, 100 if options.quick else 2000)
    columns = 2000 if options.quick else 20_000
    netlib = [
        linear_programs.read_mps(case["path"])[0]
        for case in linear_programs.netlib_cases().values()
        if case["status"] == "optimal"
    ]
    races = {
        f"{len(changes)} re-solves, 50 x 50": ([dense], changes),
        f"{len(netlib)} Netlib LPs": (netlib, []),
        f"{columns} sparse columns": ([linear_programs.staircase_program(rng, columns)], []),
    }
    table = Table(
        f"Simplex ({_core.kernel_name()} kernels) and HiGHS at the best of its settings",
        *("task".rjust(24), "ours (s)", "HiGHS (s)", "speed-up", "agree"),
    )
    repeats = 1 if options.quick else REPEATS
    agreed = [_race(table, name, *task, repeats) for name, task in races.items() if task[0]]
    if not netlib:
        print("Netlib is left out: STACKELBERG_CASES does not name the folder of cases.")
    return all(agreed)


def _race(
    table: Table, name: str, programs: list[Program], changes: list[Change], repeats: int
) -> bool:
    def best(solve: Callable[[Program, list[Change]], Run]) -> Run:
        runs = [min(solve(program, changes) for _ in range(repeats)) for program in programs]
        objectives = [objective for each in runs for objective in each.objectives]
        return Run(sum(each.seconds for each in runs), objectives)

    ours = best(_ours)
    highs = min(best(partial(_highs, settings)) for settings in HIGHS_SETTINGS)
    agree = np.allclose(ours.objectives, highs.objectives, rtol=1e-7)
    table.add(name, ours.seconds, highs.seconds, highs.seconds / ours.seconds, agree)
    keep("races", f"Simplex, {name}", "HiGHS", ours.seconds, highs.seconds)
    return agree


def _bound_changes(rng: np.random.Generator, program: Program, count: int) -> list[Change]:
    """As in a search: halve a positive column by its bound, and then release it."""
    simplex = program.simplex()
    simplex.solve()
    values = simplex.values()[: len(program.cost)].tolist()
    return [
        (column, 0.0, upper)
        for column in rng.choice(np.flatnonzero(values), count // 2).tolist()
        for upper in (values[column] / 2, float(program.upper[column]))
    ]


def _ours(program: Program, changes: list[Change]) -> Run:
    """Building counts towards a cold solve, as it includes scaling."""
    start = perf_counter()
    simplex = program.simplex()
    building = 0 if changes else perf_counter() - start
    solved = _time(simplex.solve, simplex.set_bounds, simplex.objective, changes)
    return Run(building + solved.seconds, solved.objectives)


def _highs(settings: dict[str, object], program: Program, changes: list[Change]) -> Run:
    highs = program.highs(**settings)
    return _time(highs.run, highs.changeColBounds, highs.getObjectiveValue, changes)


def _time(solve: Callable, set_bounds: Callable, objective: Callable, changes: list[Change]) -> Run:
    """The re-solves after each change or, with no changes, the cold solve."""
    start = perf_counter()
    solve()
    objectives = [objective()]
    if changes:
        start = perf_counter()
    for change in changes:
        set_bounds(*change)
        solve()
        objectives.append(objective())
    return Run(perf_counter() - start, objectives)
