"""Dense models on three levels: the share proved, as the players get more variables."""

import argparse
from statistics import median

import numpy as np

import stackelberg as sb
from benchmarks.races import solve
from benchmarks.report import Table, finding, keep

BRIEF_SECONDS = 90
WIDTHS = (4, 6, 8, 10, 12, 30)
SEEDS_PER_SEED = 3
"""No peer runs here, so there is time for more models."""


def run(options: argparse.Namespace) -> bool:
    """We know no other solver that proves these."""
    table = Table(
        f"On all cores, with at most {options.time_limit:g} s a solve",
        *("variables a player", "models", "proved", "with a plan", "median (s)", "longest (s)"),
    )
    shares = []
    for width in [3] if options.quick else WIDTHS:
        count = SEEDS_PER_SEED * len(options.seeds) if width <= 10 else len(options.seeds)
        seeds = range(options.first_seed, options.first_seed + count)
        runs = [solve(dense(width, seed), options.time_limit, threads=None) for seed in seeds]
        seconds = [each.seconds for each in runs]
        proved, planned = sum(each.proved for each in runs), sum(each.gap < np.inf for each in runs)
        table.add(width, count, proved, planned, median(seconds), max(seconds))
        shares.append(
            f"{proved} of {count} with {width}" + f" ({planned} with a plan)" * (proved < count)
        )
        for each in runs:
            keep(
                "growth",
                "Dense, on three levels",
                "variables a player",
                "",
                width,
                each.seconds,
                each.proved,
            )
    finding(f"Proved within {options.time_limit:g} s, by variables a player: {', '.join(shares)}.")
    return True


def dense(width: int, seed: int) -> sb.Model:
    """A chain of three players, with costs on all variables and `width` rows at the bottom."""
    random, model = np.random.default_rng(seed), sb.Model()
    players = [model.leader("top")]
    for name in "middle", "bottom":
        players.append(players[-1].follower(name))
    choices = np.concatenate([each.variable(each.name, 0, 10, shape=width) for each in players])
    for player, cost in zip(players, random.integers(-10, 11, (3, 3 * width)), strict=True):
        player.minimize(cost @ choices)
    matrix = random.integers(-10, 11, (width, 3 * width))
    players[-1].subject_to(matrix @ choices <= np.abs(matrix).sum(axis=1))
    return model
