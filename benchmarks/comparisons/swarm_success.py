"""How often the swarm's defaults reach the best known value of each nonlinear test problem."""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import stackelberg as sb
from benchmarks.report import Table, finding
from benchmarks.swarm_runs import ours

BRIEF_SECONDS = 55
CASES = Path(__file__).parents[2] / "tests" / "cases" / "nonlinear"
TOLERANCE = 1e-4
"""Relative to 1 + |best known|, unless a case has its own."""
WANTED_RATE = 0.95


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--runs", type=int, help="seeds for a problem (default: 20, or 3 in brief)")


def run(options: argparse.Namespace) -> bool:
    count = options.runs or (1 if options.quick else 3 if options.brief else 20)
    seeds = range(options.first_seed, options.first_seed + max(count, 1))
    problems = list(_problems())[:3] if options.quick else _problems()
    table = Table(
        f"Success of the swarm's defaults over {len(seeds)} seeds, on one thread",
        *("problem".rjust(21), "best known", "success (%)", "worst error", "median (s)"),
    )
    rates = []
    for name, model, best, tolerance in problems:
        runs = [ours(model, sb.PSO(), seed, options.time_limit) for seed in seeds]
        errors = [abs(each.objective - best) / (1 + abs(best)) for each in runs]
        rates.append(sum(error <= tolerance for error in errors) / len(runs))
        seconds = median(each.seconds for each in runs)
        table.add(name, f"{best:.6g}", 100 * rates[-1], max(errors), seconds)
    finding(
        f"The swarm reaches the best known value in {sum(rates) / len(rates):.1%} of its runs, "
        f"on {len(rates)} nonlinear problems with {len(seeds)} seeds each."
    )
    return sum(rates) >= WANTED_RATE * len(rates)


def _problems() -> Iterator[tuple[str, sb.Model, float, float]]:
    for each in sb.problems.benchmarks():
        yield str(each.number), each.model(), each.best_known, TOLERANCE
    for name, case in json.loads((CASES / "expected.json").read_text()).items():
        yield name, sb.load(CASES / f"{name}.toml"), case["objective"], case["tolerance"]
