"""The alpha table of Han (2016), Table 4.2, against its recomputed optima, and Table 4.5."""

import argparse
import json
from pathlib import Path
from time import perf_counter

import stackelberg as sb
from benchmarks.report import Table, finding, text

BRIEF_SECONDS = 5
CASES = Path(__file__).parents[2] / "tests" / "cases" / "fuzzy"
ALPHAS = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
TOLERANCE = 1e-5


def run(options: argparse.Namespace) -> bool:
    agreed = [_nonlinear(options), _linear()]
    return all(agreed)


def _nonlinear(options: argparse.Namespace) -> bool:
    expected = json.loads((CASES / "expected.json").read_text())
    model = sb.load(CASES / "nonlinear_example.toml")
    table = Table("Table 4.2 by the swarm", "seed", "rows", "at the optimum", "all rows (s)")
    agreed = True
    for seed in options.seeds:
        started = perf_counter()
        rows = sb.alpha_table(model, ALPHAS, seed=seed, progress=False)
        seconds = perf_counter() - started
        names = (f"nonlinear_example_{row['leader alpha']}_{row['follower alpha']}" for row in rows)
        optima = [expected[name]["objective"] for name in names]
        right = sum(map(_agrees, rows.results, optima))
        table.add(seed, len(rows), right, seconds)
        agreed &= right == len(rows)
    finding(f"{right} of the {len(rows)} rows of Table 4.2 are right, in {text(seconds)} s in all.")
    return agreed


def _linear() -> bool:
    model = sb.load(CASES / "linear_example.toml")
    table = Table("Table 4.5 by the exact method", "alpha", "status", "objective", "published")
    results = [sb.solve(model, alpha=alpha) for alpha in ALPHAS]
    for alpha, result in zip(ALPHAS, results, strict=True):
        table.add(alpha, result.status, result.objective, -2.0)
    return all(_agrees(result, -2.0) for result in results)


def _agrees(result: sb.Result, optimum: float) -> bool:
    margin = TOLERANCE * (1 + abs(optimum))
    return result.objective is not None and abs(result.objective - optimum) <= margin
