"""The swarm on SMD1 to SMD8 with 10 to 50 variables, on two threads against one."""

import argparse
from statistics import geometric_mean, median
from time import perf_counter

import stackelberg as sb
from benchmarks.report import Table
from benchmarks.swarm_runs import SMD_NUMBERS, SMD_SIZES, Timed, medians, ours

BRIEF_SECONDS = 45
LEAST_SECONDS = 0.5
"""Shorter pairs of solves are repeated for this long."""


def run(options: argparse.Namespace) -> bool:
    """The answers agree if the number of threads changes none of them."""
    sizes, numbers = ([5], [1]) if options.quick else (SMD_SIZES, SMD_NUMBERS)
    table = Table(
        f"The defaults on one thread and on two, by turns: medians over {len(options.seeds)} seeds",
        *("problem", "variables", "error", "one (s)", "two (s)", "speed-up"),
    )
    means, agreed = [], True
    for size in sizes:
        rows = [_compare(table, number, size, options) for number in numbers]
        means.append(geometric_mean(speed_up for speed_up, _ in rows))
        agreed &= all(same for _, same in rows)
        table.add("all", size, "", "", "", means[-1])
    table.add("all", "all", "", "", "", geometric_mean(means))
    return agreed


def _compare(
    table: Table, number: int, size: int, options: argparse.Namespace
) -> tuple[float, bool]:
    """The speed-up, and whether both numbers of threads agree."""
    model, limit = sb.problems.smd(number, size), options.time_limit
    pairs = [pair for seed in options.seeds for pair in _pairs(model, seed, limit)]
    one, two = map(medians, zip(*pairs, strict=True))
    speed_up = median(a.seconds / b.seconds for a, b in pairs)
    table.add(f"SMD{number}", size, *one, two.seconds, speed_up)
    same = all(a.objective == b.objective or max(a.seconds, b.seconds) >= limit for a, b in pairs)
    return speed_up, same


def _pairs(model: sb.Model, seed: int, limit: float) -> list[tuple[Timed, ...]]:
    pairs, start = [], perf_counter()
    while not pairs or perf_counter() - start < LEAST_SECONDS:
        pairs.append(tuple(ours(model, sb.PSO(), seed, limit, threads) for threads in (1, 2)))
    return pairs
