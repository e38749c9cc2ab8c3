"""The swarm on the random linear family, against NumPy over HiGHS and against proved optima."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from math import inf
from statistics import fmean, geometric_mean
from typing import NamedTuple

import stackelberg as sb
from benchmarks import numpy_swarm
from benchmarks.report import Table, keep
from benchmarks.swarm_runs import Timed, ours, published, timed
from stackelberg.problems._random_linear import RandomLinearData, draw

BRIEF_SECONDS = 40
SIZES = ((28, 12, 12), (20, 20, 20), (8, 32, 32), (30, 30, 30), (70, 30, 50), (50, 50, 50))
SETTINGS = [
    published(particles, iterations, velocity=5, inertia=inertia)
    for particles, iterations in ((100, 300), (50, 500))
    for inertia in (1.0, 0.75, 0.5)
]
"""C1 to C6 of Han (2016), Table 3.9."""
SOLVED = 1e-3
"""The shortfall in per cent within which a run has found the optimum."""


class Instance(NamedTuple):
    size: str
    seed: int
    model: sb.Model
    data: RandomLinearData
    optimum: float

    def shortfall(self, run: Timed) -> float:
        return 100 * (run.objective - self.optimum) / max(abs(self.optimum), 1)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--best-of", type=int, default=1, help="runs of each published setting (default: 1)"
    )


def run(options: argparse.Namespace) -> bool:
    """The answers agree if no swarm beats a proved optimum."""
    instances = list(_proved(options))
    if not instances:
        print("No optimum was proved within the time limit.")
        return False
    settings = [replace(each, iterations=5) if options.quick else each for each in SETTINGS]
    shortfalls = _race(instances, settings[-1], options.time_limit)
    shortfalls += _score(instances, settings, max(options.best_of, 1), options.time_limit)
    return min(shortfalls) >= -SOLVED


def _proved(options: argparse.Namespace) -> Iterator[Instance]:
    for size in [(6, 4, 4)] if options.quick else options.sizes or SIZES:
        for seed in options.seeds:
            model, name = sb.problems.random_linear(*size, seed), "-".join(map(str, size))
            proof = sb.solve(model, "exact", time_limit=options.time_limit, progress=False)
            if proof.status == "optimal":
                yield Instance(name, seed, model, draw(*size, seed), proof.objective)
            else:
                print(f"{name}, seed {seed} is left out: its optimum was not proved in time.")


def _race(instances: list[Instance], rules: sb.PSO, limit: float) -> list[float]:
    table = Table(
        f"Random linear models: {rules.particles} particles, {rules.iterations} iterations",
        *("size", "seed", "ours short (%)", "ours (s)", "NumPy short (%)", "NumPy (s)", "speed-up"),
    )
    method, rows = sb.PSO(particles=rules.particles, iterations=rules.iterations), []
    for each in instances:
        own = ours(each.model, method, each.seed, limit)
        peer = timed(numpy_swarm.solve_linear, each.data, rules, each.seed)
        rows.append((each.shortfall(own), own.seconds, each.shortfall(peer), peer.seconds))
        table.add(each.size, each.seed, *rows[-1], peer.seconds / own.seconds)
    own_short, own_seconds, peer_short, peer_seconds = zip(*rows, strict=True)
    own_time, peer_time = geometric_mean(own_seconds), geometric_mean(peer_seconds)
    means = fmean(own_short), own_time, fmean(peer_short), peer_time
    table.add("mean", "", *means, peer_time / own_time)
    keep("races", "Swarm, random linear", "NumPy", own_time, peer_time)
    return [*own_short, *peer_short]


def _score(
    instances: list[Instance], settings: list[sb.PSO], runs: int, limit: float
) -> list[float]:
    """Table 3.9 counts a model as solved by the settings that do best on it."""
    table = Table(
        f"The published rules on {len(instances)} models, with the best of {runs} runs",
        *("setting", "inertia", "particles", "iterations", "best of all", "optimal", "a run (s)"),
    )
    trials = [[_trial(each, rules, runs, limit) for each in instances] for rules in settings]
    least = [min(short for short, _ in column) for column in zip(*trials, strict=True)]
    for number, (rules, row) in enumerate(zip(settings, trials, strict=True), start=1):
        short, seconds = zip(*row, strict=True)
        level = sum(own <= best + SOLVED < inf for own, best in zip(short, least, strict=True))
        setting = rules.inertia_max, rules.particles, rules.iterations
        table.add(
            f"C{number}", *setting, level, sum(own <= SOLVED for own in short), fmean(seconds)
        )
    return least


def _trial(instance: Instance, rules: sb.PSO, runs: int, limit: float) -> tuple[float, float]:
    """The least shortfall of the runs, and their mean time."""
    found = [ours(instance.model, rules, instance.seed + run, limit) for run in range(runs)]
    return min(map(instance.shortfall, found)), fmean(run.seconds for run in found)
