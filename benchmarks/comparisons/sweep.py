"""The 27 sensitivity cases of Han (2016) as one sweep, against a plain loop and a process pool."""

import argparse
import csv
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from math import isclose
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter

import stackelberg as sb
from benchmarks.report import Table, finding, text

BRIEF_SECONDS = 5
CASES = Path(__file__).parents[2] / "tests" / "cases" / "vmi" / "sensitivity.csv"

Costs = list[float | None]


def run(options: argparse.Namespace) -> bool:
    rows = list(csv.DictReader(CASES.read_text().splitlines()))
    published = [row.pop("vendor_cost") for row in rows]
    cases = [{key: float(cell) for key, cell in row.items() if key != "case"} for row in rows]
    table = Table(
        "Tables 6.7 to 6.9, 27 cases: the best of a few runs, building and verifying included",
        *("solved by", "seconds", "sweep's speed-up", "agree"),
    )
    ways = {"sweep": _sweep, "a loop": _loop, "processes": _processes}
    seconds, agreed = {}, True
    for name, way in ways.items():
        runs = [_timed(way, cases) for _ in range(1 if options.quick else 5)]
        seconds[name] = min(taken for taken, _ in runs)
        agrees = all(all(map(_same, costs, published)) for _, costs in runs)
        table.add(name, seconds[name], seconds[name] / seconds["sweep"], "yes" if agrees else "NO")
        agreed &= agrees
    times = ", ".join(f"{text(taken)} s by {name}" for name, taken in seconds.items())
    finding(f"The {len(cases)} cases of Tables 6.7 to 6.9 take {times}.")
    return agreed


def _sweep(cases: list[dict], executor: ProcessPoolExecutor | None = None) -> Costs:
    table = sb.sweep(sb.supply_chain.VMI.example(), cases, executor=executor, progress=False)
    return [row["objective"] for row in table]


def _loop(cases: list[dict]) -> Costs:
    network = sb.supply_chain.VMI.example()
    return [sb.solve(network.replace(case).model()).objective for case in cases]


def _processes(cases: list[dict]) -> Costs:
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        return _sweep(cases, pool)


def _timed(way: Callable[[list[dict]], Costs], cases: list[dict]) -> tuple[float, Costs]:
    started = perf_counter()
    costs = way(cases)
    return perf_counter() - started, costs


def _same(cost: float | None, published: str) -> bool:
    if cost is None or published == "infeasible":
        return cost is None and published == "infeasible"
    return isclose(cost, float(published), rel_tol=1e-6)
