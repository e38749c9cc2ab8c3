"""Building and solving a ten-variable model, and starting the command."""

import argparse
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from timeit import timeit

import stackelberg as sb
from benchmarks.report import finding, text
from stackelberg.problems._random_linear import RandomLinearData, draw

BRIEF_SECONDS = 5
SIZE = (5, 5, 5)
EXAMPLE = Path(__file__).parents[2] / "examples" / "vendor_and_shop.toml"


def run(options: argparse.Namespace) -> bool:
    """The two ways to write a model must agree."""
    models, starts = (3, 1) if options.quick else (200, 7)
    data = [draw(*SIZE, options.first_seed + each) for each in range(models)]
    medians = {}
    for way, build in ("with arrays", _from_arrays), ("term by term", _from_terms):
        tasks = [partial(_optimum, build, each) for each in data]
        medians[f"10 variables built {way} and solved"] = _milliseconds(tasks)
    commands = {
        'python -c "import numpy"': ["-c", "import numpy"],
        "stackelberg --help": ["-m", "stackelberg", "--help"],
        f"stackelberg solve {EXAMPLE.name}": ["-m", "stackelberg", "solve", EXAMPLE],
    }
    for name, words in commands.items():
        start = partial(subprocess.run, [sys.executable, *words], capture_output=True, check=True)
        medians[f"`{name}`"] = _milliseconds([start] * starts)
    finding("; ".join(f"{task}, {text(taken)} ms" for task, taken in medians.items()) + ".")
    return all(abs(_optimum(_from_arrays, d) - _optimum(_from_terms, d)) < 1e-6 for d in data)


def _milliseconds(tasks: list[Callable]) -> float:
    return 1e3 * median(timeit(task, number=1) for task in tasks)


def _optimum(build: Callable[[RandomLinearData], sb.Model], data: RandomLinearData) -> float:
    return sb.solve(build(data)).objective


def _from_arrays(data: RandomLinearData) -> sb.Model:
    model, split = sb.Model(), data.leader_variables
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x = leader.variable("x", lower=0, shape=split)
    y = follower.variable("y", lower=0, shape=len(data.leader_cost) - split)
    leader.minimize(data.leader_cost[:split] @ x + data.leader_cost[split:] @ y)
    follower.minimize(data.follower_cost[split:] @ y)
    follower.subject_to(data.matrix[:, :split] @ x + data.matrix[:, split:] @ y <= data.limits)
    return model


def _from_terms(data: RandomLinearData) -> sb.Model:
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    variables = [
        (leader if j < data.leader_variables else follower).variable(f"v{j}", lower=0)
        for j in range(len(data.leader_cost))
    ]

    def total(coefficients):
        return sum(a * v for a, v in zip(coefficients.tolist(), variables, strict=True))

    leader.minimize(total(data.leader_cost))
    follower.minimize(total(data.follower_cost))
    for row, limit in zip(data.matrix, data.limits.tolist(), strict=True):
        follower.subject_to(total(row) <= limit)
    return model
