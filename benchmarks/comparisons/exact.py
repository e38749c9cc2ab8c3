"""The exact method against SCIP with SOS1 constraints, on the random linear family."""

import argparse
import re
from math import inf
from statistics import geometric_mean
from time import perf_counter
from typing import NamedTuple

import stackelberg as sb
from benchmarks import scip_peer
from benchmarks.report import Table
from benchmarks.scip_peer import Run
from stackelberg.problems._random_linear import draw

Size = tuple[int, int, int]

QUICK_SIZES = ((28, 12, 12), (20, 20, 20), (42, 18, 30))
WARM_UP_SIZE = (2, 2, 2)
"""Solved first and not counted, so that neither side is timed while it loads."""
AGREEMENT = 1e-5
"""Relative. It covers both solvers' gaps and SCIP's feasibility tolerance."""


class Race(NamedTuple):
    ours: Run
    scip: Run

    @property
    def agrees(self) -> bool:
        """Neither solver has a point below the other's bound."""
        best = min(self.ours.objective, self.scip.objective)
        return max(self.ours.bound, self.scip.bound) <= best + AGREEMENT * max(1, abs(best))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--sizes",
        nargs="+",
        type=_size,
        metavar="N1-N2-M",
        help="leader variables, follower variables and constraints (default: the published 27)",
    )


def run(options: argparse.Namespace) -> bool:
    sizes = options.sizes or (QUICK_SIZES if options.quick else sb.problems.RANDOM_LINEAR_SIZES)
    seeds = range(1 if options.quick else options.seeds)
    _race(WARM_UP_SIZE, 0, options.time_limit)
    table = Table(
        f"Exact method and {scip_peer.version()}: geometric means, limit {options.time_limit:g} s",
        *("size", "models", "ours (s)", "SCIP (s)", "speed-up", "faster on"),
        *("we proved", "SCIP proved", "agree"),
    )
    everything: list[Race] = []
    for size in sizes:
        races = [_race(size, seed, options.time_limit) for seed in seeds]
        table.add("-".join(map(str, size)), *_summary(races))
        everything += races
    table.add("all", *_summary(everything))
    return all(race.agrees for race in everything)


def _race(size: Size, seed: int, time_limit: float) -> Race:
    ours = _solve(sb.problems.random_linear(*size, seed=seed), time_limit)
    race = Race(ours, scip_peer.fastest_run(draw(*size, seed), time_limit))
    if not race.agrees:
        print(f"The answers differ on {size}, seed {seed}: {race}")
    return race


def _solve(model: sb.Model, time_limit: float) -> Run:
    start = perf_counter()
    result = sb.solve(
        model, "exact", time_limit=time_limit, gap=scip_peer.GAP, threads=1, progress=False
    )
    seconds = perf_counter() - start
    if result.status in ("infeasible", "unbounded"):
        raise RuntimeError(f"every model of the family has an optimum, but: {result.message}")
    bound = -inf if result.bound is None else result.bound
    objective = inf if result.status == "no_solution_found" else result.objective
    return Run(seconds, result.status == "optimal", bound, objective)


def _summary(races: list[Race]) -> tuple[float, ...]:
    ours = geometric_mean(race.ours.seconds for race in races)
    scip = geometric_mean(race.scip.seconds for race in races)
    return (
        len(races),
        ours,
        scip,
        scip / ours,
        sum(race.ours.proved and race.ours.seconds < race.scip.seconds for race in races),
        sum(race.ours.proved for race in races),
        sum(race.scip.proved for race in races),
        sum(race.agrees for race in races),
    )


def _size(text: str) -> Size:
    if not re.fullmatch(r"[1-9]\d*(-[1-9]\d*){2}", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a size such as 28-12-20")
    leader_variables, follower_variables, constraints = map(int, text.split("-"))
    return leader_variables, follower_variables, constraints
