"""The swarm on SMD1 to SMD8 with 10 to 50 variables, on two threads against one."""

import argparse
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import geometric_mean, median
from time import perf_counter
from typing import NamedTuple

import stackelberg as sb
from benchmarks.report import Table, finding, text
from benchmarks.swarm_runs import SMD_NUMBERS, SMD_SIZES, Timed, medians, ours

BRIEF_SECONDS = 35
LEAST_SECONDS = 0.5
"""Shorter turns are repeated for this long."""


class Turn(NamedTuple):
    one: Timed
    two: Timed
    side_by_side: float
    """The seconds for two solves at once, on one thread each."""


def run(options: argparse.Namespace) -> bool:
    """The answers agree if the number of threads changes none of them."""
    sizes, numbers = ([5], [1]) if options.quick else (SMD_SIZES, SMD_NUMBERS)
    table = Table(
        f"The defaults on one thread and on two, by turns: medians over {len(options.seeds)} seeds",
        *("problem", "variables", "error", "one (s)", "two (s)", "speed-up", "machine's"),
    )
    everything = []
    for size in sizes:
        rows = [_compare(table, number, size, options) for number in numbers]
        _add_means(table, size, rows)
        everything += rows
    shared, apart = (text(geometric_mean(row[k] for row in everything)) for k in (0, 1))
    finding(
        f"On SMD1 to SMD8 with {sizes[0]} to {sizes[-1]} variables, two threads are {shared} times "
        f"as fast as one. Two separate solves gain {apart}."
    )
    return all(same for *_, same in everything)


def _add_means(table: Table, size: int, rows: list[tuple[float, float, bool]]) -> None:
    speed_ups, ceilings, _ = zip(*rows, strict=True)
    table.add("all", size, "", "", "", geometric_mean(speed_ups), geometric_mean(ceilings))


def _compare(
    table: Table, number: int, size: int, options: argparse.Namespace
) -> tuple[float, float, bool]:
    """The speed-up, that of the machine, and whether both numbers of threads agree."""
    model, limit = sb.problems.smd(number, size), options.time_limit
    turns = [turn for seed in options.seeds for turn in _turns(model, seed, limit)]
    ones, twos, _ = zip(*turns, strict=True)
    speed_up = median(one.seconds / two.seconds for one, two, _ in turns)
    ceiling = median(2 * one.seconds / both for one, _, both in turns)
    table.add(f"SMD{number}", size, *medians(ones), medians(twos).seconds, speed_up, ceiling)
    finished = [(one, two) for one, two, _ in turns if max(one.seconds, two.seconds) < limit]
    return speed_up, ceiling, all(one.objective == two.objective for one, two in finished)


def _turns(model: sb.Model, seed: int, limit: float) -> list[Turn]:
    solve = partial(ours, model, sb.PSO(), seed, limit)
    turns, start = [], perf_counter()
    with ThreadPoolExecutor(2) as executor:
        while not turns or perf_counter() - start < LEAST_SECONDS:
            one, two = solve(1), solve(2)
            both = max(run.seconds for run in executor.map(solve, (1, 1)))
            turns.append(Turn(one, two, both))
    return turns
