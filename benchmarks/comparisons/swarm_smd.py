"""The swarm on SMD1 to SMD8 against NumPy over SLSQP."""

import argparse
from statistics import geometric_mean

import stackelberg as sb
from benchmarks import numpy_swarm
from benchmarks.report import Table, keep
from benchmarks.swarm_runs import SMD_NUMBERS, SMD_SIZES, medians, ours, published, timed

BRIEF_SECONDS = 30
SOLVED = 1e-8


def run(options: argparse.Namespace) -> bool:
    """The answers agree if the defaults find the known optimum with the fewest variables."""
    sizes, numbers = ([5], [1]) if options.quick else (SMD_SIZES, SMD_NUMBERS)
    rules = published(*((5, 5) if options.quick else (30, 100)), velocity=1, inertia=0.5)
    ours(sb.problems.smd(1, 5), published(2, 2, 1, 0.5), 0, options.time_limit)
    table = Table(
        f"SMD problems, whose optimum is 0: medians of {len(options.seeds)} seeds. The published "
        f"rules and NumPy have {rules.particles} particles and {rules.iterations} iterations",
        *("problem", "variables", "default error", "default (s)", "published error"),
        *("published (s)", "NumPy error", "NumPy (s)", "default speed-up", "published speed-up"),
    )
    rows = [
        _compare(table, number, size, rules, options)
        for size in (sizes[:1] if options.brief else sizes)
        for number in numbers
    ]
    errors, *times = zip(*rows, strict=True)
    default, plain, peer = map(geometric_mean, times)
    table.add("all", "", "", default, "", plain, "", peer, peer / default, peer / plain)
    keep("races", "Swarm, SMD1 to SMD8", "NumPy", default, peer)
    return max(errors[: len(numbers)]) < SOLVED


def _compare(
    table: Table, number: int, size: int, rules: sb.PSO, options: argparse.Namespace
) -> tuple[float, float, float, float]:
    """The error of the defaults, and the times of the defaults, the published rules and NumPy."""
    model, limit = sb.problems.smd(number, size), options.time_limit
    turns = [
        (
            ours(model, sb.PSO(), seed, limit),
            ours(model, rules, seed, limit),
            timed(numpy_swarm.solve_smd, number, size, rules, seed),
        )
        for seed in options.seeds
    ]
    default, plain, peer = map(medians, zip(*turns, strict=True))
    speed_ups = peer.seconds / default.seconds, peer.seconds / plain.seconds
    table.add(f"SMD{number}", size, *default, *plain, *peer, *speed_ups)
    return default.objective, default.seconds, plain.seconds, peer.seconds
