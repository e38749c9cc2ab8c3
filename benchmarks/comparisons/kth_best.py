"""Kth-Best's vertex ranking against lrs, and its memory, on vendor-managed inventory polytopes."""

import argparse
import re
import resource
import shutil
import subprocess
from math import gcd, isfinite
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from time import process_time

import numpy as np

from benchmarks.memory import with_peak_memory
from benchmarks.report import Table, finding, keep, text
from stackelberg import _core
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.translation import lower
from stackelberg.supply_chain import VMI, random_vmi

BRIEF_SECONDS = 30
LARGE_SIZE = (10, 50)
"""Distributors and buyers."""
REPEATS = 3
"""Each side counts with its fastest run."""
DRAWS = 20
"""Regions that are drawn for each one that is timed."""


def run(options: argparse.Namespace) -> bool:
    _report_large(2_000 if options.quick else 100_000)
    if not shutil.which("lrs"):
        print("\nlrs is not installed (Debian has it in lrslib), so it is not compared.")
        return True
    agreed = [_compare(options, like_example) for like_example in (False, True)]
    return all(agreed)


def _compare(options: argparse.Namespace, like_example: bool) -> bool:
    data = "round data as in section 6.4.1" if like_example else "random data as in section 6.4.3"
    table = Table(
        f"Listing all vertices, in processor time: two distributors, {data}",
        *("buyers", "seed", "vertices", "by lrs", "lrs bases", "ours (s)", "lrs (s)", "speed-up"),
    )
    start_up = min(_run_lrs(["0 1", "1 -1"], columns=1)[-1] for _ in range(10 * REPEATS))
    agreed, times = True, []
    for buyers in (4, 5) if options.quick else range(4, 9):
        for seed in (_largest(buyers, like_example, batch) for batch in options.seeds):
            lowered = _region(buyers, seed, like_example)
            vertices, ours = min(_rank(lowered) for _ in range(REPEATS))
            counted, bases, theirs = min(_lrs(lowered) for _ in range(REPEATS))
            theirs -= start_up
            times.append((ours, theirs))
            table.add(buyers, seed, vertices, counted, bases, ours, theirs, theirs / ours)
            agreed &= vertices == counted
    kind = "round" if like_example else "random"
    keep(
        "races",
        f"Vertices of {kind} networks",
        "lrs",
        *map(geometric_mean, zip(*times, strict=True)),
    )
    return agreed


def _region(buyers: int, seed: int, like_example: bool) -> Lowered:
    network = random_vmi(2, buyers, seed)
    return lower((_made_round(network) if like_example else network).model(), None)


def _largest(buyers: int, like_example: bool, batch: int) -> int:
    """The batch's seed with the most vertices: many a region has too few to be timed."""
    seeds = range(DRAWS * batch, DRAWS * (batch + 1))
    return max(seeds, key=lambda seed: _rank(_region(buyers, seed, like_example))[0])


def _made_round(network: VMI) -> VMI:
    """With demands and capacities like those of section 6.4.1, which make the region degenerate."""
    values = {"vendor.capacity": 25} | {f"{hub.name}.capacity": 0 for hub in network.distributors}
    for buyer in network.buyers:
        values[f"{buyer.name}.demand"] = 50
        values[f"{buyer.name}.capacity"] = max(10, 5 * round(buyer.capacity / 5))
        values[f"{buyer.distributor}.capacity"] += 25
    return network.replace(values)


def _report_large(limit: int) -> None:
    (vertices, seconds), megabytes = with_peak_memory(_rank_large, limit)
    finding(
        "With {} hubs and {} buyers, ".format(*LARGE_SIZE)
        + f"{vertices:,} vertices are ranked in {text(seconds)} s and {megabytes} MB."
    )


def _rank_large(limit: int) -> tuple[int, float]:
    return _rank(lower(random_vmi(*LARGE_SIZE, seed=0).model(), None), vertex_limit=limit)


def _rank(lowered: Lowered, **options: int) -> tuple[int, float]:
    problem, start = lowered.problem, process_time()
    costs, _ = _core.rank_vertices(problem, with_points=False, **options)
    return len(costs), process_time() - start


def _lrs(lowered: Lowered) -> tuple[int, int, float]:
    return _run_lrs(_inequalities(lowered), lowered.column_count)


def _run_lrs(rows: list[str], columns: int) -> tuple[int, int, float]:
    """It only counts, which spares it the printing, and uses machine integers while they fit."""
    size = f"{len(rows)} {columns + 1} rational"
    with TemporaryDirectory() as folder:
        path = Path(folder, "region.ine")
        lines = ["region", "H-representation", "begin", size, *rows, "end", "countonly"]
        path.write_text("\n".join([*lines, "maxcachesize 1000", ""]))
        start = _children_time()
        output = subprocess.run(["lrs", path], capture_output=True, text=True, check=True).stdout
    vertices, bases = re.findall(r"vertices=(\d+).*bases=(\d+)", output)[-1]
    return int(vertices), int(bases), _children_time() - start


def _children_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _inequalities(lowered: Lowered) -> list[str]:
    """Lines b a for b + a.x >= 0. Units of 1e-4 make all whole, with coefficients of size 1."""
    arrays = lowered.arrays
    starts, columns, values = arrays["rows"]
    matrix = np.zeros((lowered.row_count, lowered.column_count))
    matrix[np.repeat(np.arange(lowered.row_count), np.diff(starts)), columns] = values
    terms = [*np.eye(lowered.column_count), *matrix]
    lowers = [*arrays["lower"], *arrays["row_lower"]]
    uppers = [*arrays["upper"], *arrays["row_upper"]]
    return [
        _in_lowest_terms(sign * np.array([-10_000 * bound, *row]))
        for sign, bounds in ((1, lowers), (-1, uppers))
        for row, bound in zip(terms, bounds, strict=True)
        if isfinite(bound)
    ]


def _in_lowest_terms(row: np.ndarray) -> str:
    whole = row.round().astype(int)
    return " ".join(map(str, whole // gcd(*whole)))
