"""The time for each bi-level MPS file in $STACKELBERG_CASES, and reading a large file."""

import argparse
import json
import math
import os
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import highspy
import numpy as np
from scipy import sparse

import stackelberg as sb
from benchmarks.report import Table, keep

BRIEF_SECONDS = 15
TOLERANCE = 2e-6


def run(options: argparse.Namespace) -> bool:
    agreed = _read(10_000 if options.quick else 1_000_000)
    if "STACKELBERG_CASES" not in os.environ:
        print("The bi-level files are left out: STACKELBERG_CASES does not name their folder.")
        return agreed
    folder = Path(os.environ["STACKELBERG_CASES"]) / "mps"
    time_limit = 0.1 if options.quick else 5 if options.brief else options.time_limit
    return _solve_all(folder, time_limit) and agreed


def _solve_all(folder: Path, time_limit: float) -> bool:
    headings = "file".rjust(22), "variables", "status".rjust(17), "objective", "seconds", "agree"
    title = f"Bi-level files on one thread within {time_limit:g} s, against their known optima"
    table, agreed = Table(title, *headings), True
    for name, case in json.loads((folder / "expected.json").read_text()).items():
        if not case.get("refused"):
            model = sb.load(folder / case["file"])
            result = sb.solve(model, time_limit=time_limit, threads=1, progress=False)
            objective = "-" if result.objective is None else f"{result.objective:.7g}"
            agrees = _agrees(result, case.get("objective"), model.players["leader"].maximizes)
            table.add(name, len(model.variables), result.status, objective, result.seconds, agrees)
            agreed &= agrees
    return agreed


def _agrees(result: sb.Result, optimum: float | None, maximizes: bool) -> bool:
    """A search that was stopped agrees if the optimum lies between its bound and its point."""
    if optimum is None or result.status in ("infeasible", "unbounded"):
        return optimum is None and result.status in ("infeasible", "no_solution_found")
    sign, margin = -1 if maximizes else 1, TOLERANCE * (1 + abs(optimum))
    low = -math.inf if result.bound is None else sign * result.bound
    high = math.inf if result.objective is None else sign * result.objective
    return low - margin <= sign * optimum <= high + margin


def _read(entries: int) -> bool:
    highs = highspy.Highs()
    highs.silent()
    with TemporaryDirectory() as folder:
        path = Path(folder) / "large.mps"
        sb.save(_sparse_model(entries), path)
        started = perf_counter()
        model = sb.load(path)
        between = perf_counter()
        highs.readModel(str(path))
        ours, theirs = between - started, perf_counter() - between
    agrees = len(model.variables) == highs.getNumCol() and entries == highs.getNumNz()
    table = Table("Reading an MPS file", "non-zeros", "ours (s)", "HiGHS (s)", "speed-up", "agree")
    table.add(entries, ours, theirs, theirs / ours, agrees)
    keep("races", f"Reading an MPS file of {entries:,} non-zeros", "HiGHS", ours, theirs)
    return agrees


def _sparse_model(entries: int) -> sb.Model:
    """Square, with ten non-zeros in the average row."""
    size, rng, model = entries // 10, np.random.default_rng(0), sb.Model()
    matrix = sparse.random_array((size, size), density=10 / size, rng=rng)
    matrix.data += 1
    leader = model.leader()
    x = leader.variable("x", 0, 10, shape=size)
    leader.maximize(x.sum())
    leader.constraint("row", matrix @ x <= 1)
    return model
