"""Time and memory of supply chains, as they get more firms and larger hubs."""

import argparse
from time import perf_counter

from benchmarks.memory import with_peak_memory
from benchmarks.races import Run, solve
from benchmarks.report import Table, finding, keep, text
from stackelberg.supply_chain import random_production, random_vmi

BRIEF_SECONDS = 150
SERIES = {
    "five buyers a hub": (
        "vmi",
        [(count // 5, count) for count in (5_000, 20_000, 100_000, 500_000)],
    ),
    "100 hubs": ("vmi", [(100, 1_000), (100, 2_500), (100, 5_000), (100, 10_000)]),
    "production": ("production", [(10, 100), (20, 200), (30, 300)]),
}
"""A kind of network, and its numbers of middle and bottom firms."""
SECONDS_FOR_A_FIRM = 1e-3
"""A very large network gets this time, if it is more than the limit."""


def run(options: argparse.Namespace) -> bool:
    """There is no peer to differ from: an answer that fails verification is shown as unproved."""
    table = Table(
        "Drawing, building, solving and verifying a network, on all cores",
        *("network".rjust(10), "middle firms", "bottom firms", "proved", "seconds"),
        *("ms a firm", "peak of the process (MB)"),
    )
    for series, (kind, sizes) in SERIES.items():
        outcomes = []
        for middle, bottom in [(5, 50)] if options.quick else sizes:
            limit = max(options.time_limit, SECONDS_FOR_A_FIRM * bottom)
            task = kind, middle, bottom, options.first_seed, limit
            found, megabytes = with_peak_memory(_solve, *task)
            proved = "yes" if found.proved else f"gap {found.gap:.1e}"
            each = 1e3 * found.seconds / bottom
            table.add(kind, middle, bottom, proved, found.seconds, each, megabytes)
            keep(
                "growth",
                "Supply chains",
                "buyers or factories",
                series,
                bottom,
                found.seconds,
                found.proved,
            )
            outcome = f"{text(found.seconds)} s and {megabytes} MB" if found.proved else proved
            outcomes.append(f"{middle:,} with {bottom:,}, {outcome}")
        finding(f"{series.capitalize()}, by middle and bottom firms: {'; '.join(outcomes)}.")
    return True


def _solve(kind: str, middle: int, bottom: int, seed: int, time_limit: float) -> Run:
    start = perf_counter()
    if kind == "vmi":
        model = random_vmi(middle, bottom, seed, family="mixed").model()
    else:
        model = random_production(middle, bottom, seed).model()
    return solve(model, time_limit, threads=None)._replace(seconds=perf_counter() - start)
