"""Time and memory of supply chains with 500 to 5,000 buyers."""

import argparse

from benchmarks.memory import with_peak_memory
from benchmarks.races import Run, solve
from benchmarks.report import Table
from stackelberg.supply_chain import random_vmi

BRIEF_SECONDS = 15
BUYERS = (500, 1000, 2000, 5000)
BUYERS_PER_DISTRIBUTOR = 5


def run(options: argparse.Namespace) -> bool:
    """There is no peer to differ from: an answer that fails verification is shown as unproved."""
    table = Table(
        f"Growth on all cores, with {BUYERS_PER_DISTRIBUTOR} buyers for each distributor",
        *("family", "buyers", "proved", "seconds", "ms a buyer", "peak of the process (MB)"),
    )
    for family in ("uniform", "mixed"):
        for buyers in [50] if options.quick else BUYERS:
            task = family, buyers, options.first_seed, options.time_limit
            found, megabytes = with_peak_memory(_solve, *task)
            proved = "yes" if found.proved else f"gap {found.gap:.1e}"
            table.add(
                family, buyers, proved, found.seconds, 1e3 * found.seconds / buyers, megabytes
            )
    return True


def _solve(family: str, buyers: int, seed: int, time_limit: float) -> Run:
    network = random_vmi(buyers // BUYERS_PER_DISTRIBUTOR, buyers, seed, family=family)
    return solve(network.model(), time_limit, threads=None)
