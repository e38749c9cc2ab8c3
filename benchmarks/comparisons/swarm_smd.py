"""The swarm on SMD1 to SMD8 against NumPy over SLSQP, and on two threads against one."""

import argparse
from statistics import geometric_mean, median

import stackelberg as sb
from benchmarks import numpy_swarm
from benchmarks.report import Table, chart
from benchmarks.swarm_runs import Timed, ours, published, timed

BRIEF_SECONDS = 80
SIZES = (10, 20, 50)


def run(options: argparse.Namespace) -> bool:
    """The answers agree if the number of threads changes none of them."""
    sizes, numbers = ([5], [1]) if options.quick else (SIZES, range(1, 9))
    sizes, seeds = sizes[:1] if options.brief else sizes, options.seeds
    rules = published(*((5, 5) if options.quick else (30, 100)), velocity=1, inertia=0.5)
    ours(sb.problems.smd(1, 5), published(2, 2, 1, 0.5), 0, options.time_limit)
    table = Table(
        f"SMD problems, whose optimum is 0: medians of {len(seeds)} seeds. The published rules and "
        f"NumPy have {rules.particles} particles and {rules.iterations} iterations",
        *("problem", "variables", "default error", "default (s)", "published error"),
        *("published (s)", "NumPy error", "NumPy (s)", "default speed-up", "published speed-up"),
        "2 threads' speed-up",
    )
    rows = [
        _compare(table, number, size, rules, seeds, options.time_limit)
        for size in sizes
        for number in numbers
    ]
    speed_ups, agreed = zip(*rows, strict=True)
    chart("Swarm on SMD problems, against NumPy and SLSQP", geometric_mean(speed_ups))
    if options.brief:
        _report_larger(SIZES[1:], numbers, options)
    return all(agreed)


def _report_larger(sizes: tuple[int, ...], numbers: range, options: argparse.Namespace) -> None:
    """The peer would take too long here."""
    table = Table(
        f"Larger SMD problems: the defaults on two threads, for at most {options.time_limit:g} s",
        *("problem", "variables", "error", "seconds"),
    )
    for size in sizes:
        for number in numbers:
            model = sb.problems.smd(number, size)
            runs = [ours(model, sb.PSO(), seed, options.time_limit, 2) for seed in options.seeds]
            table.add(f"SMD{number}", size, *_medians(runs))


def _compare(
    table: Table, number: int, size: int, rules: sb.PSO, seeds: range, limit: float
) -> tuple[float, bool]:
    """The speed-up of the defaults, and whether both numbers of threads agree."""
    model = sb.problems.smd(number, size)
    one, two = ([ours(model, sb.PSO(), seed, limit, n) for seed in seeds] for n in (1, 2))
    default, plain = _medians(one), _medians([ours(model, rules, seed, limit) for seed in seeds])
    peer = _medians([timed(numpy_swarm.solve_smd, number, size, rules, seed) for seed in seeds])
    speed_ups = peer.seconds / default.seconds, peer.seconds / plain.seconds
    threading = default.seconds / _medians(two).seconds
    table.add(f"SMD{number}", size, *default, *plain, *peer, *speed_ups, threading)
    pairs = zip(one, two, strict=True)
    same = all(a.objective == b.objective or max(a.seconds, b.seconds) >= limit for a, b in pairs)
    return speed_ups[0], same


def _medians(runs: list[Timed]) -> Timed:
    return Timed(median(abs(run.objective) for run in runs), median(run.seconds for run in runs))
