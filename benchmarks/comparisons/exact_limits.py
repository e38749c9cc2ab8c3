"""The random linear family: the share proved, two threads against one, and memory."""

import argparse
from statistics import geometric_mean, median

import stackelberg as sb
from benchmarks.memory import with_peak_memory
from benchmarks.races import Run, solve
from benchmarks.report import Table, finding, keep, say, text

Instance = tuple[int, int, int, int]
"""A size and a seed."""

BRIEF_SECONDS = 100
SEEDS_PER_SEED = 3
"""No peer runs here, so there is time for more models."""
LONG_SEARCH = (40, 160, 160)
"""Too hard to finish."""


def run(options: argparse.Namespace) -> bool:
    sizes = options.sizes or ([(20, 20, 20)] if options.quick else sb.problems.RANDOM_LINEAR_SIZES)
    seeds = range(options.first_seed, options.first_seed + SEEDS_PER_SEED * len(options.seeds))
    instances = [(*size, seed) for size in sizes for seed in seeds]
    runs = {each: _solve(each, options.time_limit) for each in instances}
    _report_shares(runs, options.time_limit)
    least_seconds = 0 if options.quick else 1
    long = {key: each for key, each in runs.items() if each.proved and each.seconds > least_seconds}
    agreed = _compare_threads(dict(list(long.items())[: 5 if options.brief else None]), options)
    _report_memory((*LONG_SEARCH, options.first_seed), 0.5 if options.quick else 60)
    return agreed


def _solve(instance: Instance, time_limit: float, threads: int = 1) -> Run:
    return solve(sb.problems.random_linear(*instance), time_limit, threads)


def _name(instance: Instance) -> str:
    return "{}-{}-{}, seed {}".format(*instance)


def _report_shares(runs: dict[Instance, Run], time_limit: float) -> None:
    table = Table(
        f"Proved on one thread within {time_limit:g} s",
        *("variables", "models", "proved", "within 10 s", "median (s)", "longest (s)"),
    )
    for variables in sorted({sum(instance[:2]) for instance in runs}):
        group = [each for instance, each in runs.items() if sum(instance[:2]) == variables]
        seconds = [each.seconds for each in group]
        proofs = [each.seconds for each in group if each.proved]
        counts = len(group), len(proofs), sum(taken <= 10 for taken in proofs)
        table.add(variables, *counts, median(seconds), max(seconds))
    for (leader, follower, _, _), each in runs.items():
        keep(
            "growth",
            "Random linear models",
            "variables",
            "",
            leader + follower,
            each.seconds,
            each.proved,
        )
    proved, seconds = (
        sum(each.proved for each in runs.values()),
        [each.seconds for each in runs.values()],
    )
    finding(
        f"{proved} of {len(runs)} random linear models are proved on one thread within "
        f"{time_limit:g} s, the median in {text(median(seconds))} s."
    )
    if gaps := [f"{each.gap:.1%} on {_name(key)}" for key, each in runs.items() if not each.proved]:
        say(f"The gaps left: {'; '.join(gaps)}.")


def _compare_threads(runs: dict[Instance, Run], options: argparse.Namespace) -> bool:
    if not runs:
        say("No proof took over a second, so threads are not compared.")
        return True
    table = Table(
        "Two threads against one, on long proofs",
        *("model".rjust(18), "one (s)", "two (s)", "speed-up", "agree"),
    )
    speed_ups, agreed = [], []
    for instance, one in runs.items():
        two = _solve(instance, options.time_limit, threads=2)
        speed_ups.append(one.seconds / two.seconds)
        agreed.append(one.agrees_with(two))
        table.add(_name(instance), one.seconds, two.seconds, speed_ups[-1], agreed[-1])
    finding(f"Two threads are {text(geometric_mean(speed_ups))} times as fast on long proofs.")
    return all(agreed)


def _report_memory(instance: Instance, seconds: float) -> None:
    search, megabytes = with_peak_memory(_solve, instance, seconds, 2)
    finding(
        f"In {search.seconds:.0f} s of search on two threads ({_name(instance)}), "
        f"the process peaks at {megabytes} MB."
    )
