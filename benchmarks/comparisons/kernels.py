"""The C++ harness with the vector kernels and without: re-solves, nodes, vertices, swarm steps."""

import argparse
import json
import os
import subprocess
from pathlib import Path
from statistics import geometric_mean

from benchmarks.report import Table, finding, text
from stackelberg import _core

BRIEF_SECONDS = 40
TURNS = 7
"""Each side counts with its fastest."""
HARNESS = Path(__file__).parents[2] / "build/harness/benchmarks/cpp/core_benchmarks"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--harness", type=Path, help="the built core_benchmarks")


def run(options: argparse.Namespace) -> bool:
    harness = options.harness or HARNESS
    if not harness.is_file():
        print(f"\nThere is no {harness}. docs/benchmarks.md says how to build it.")
        return options.harness is None
    seconds, turns = (0.001, 1) if options.quick else (0.05 if options.brief else 0.3, TURNS)
    runs = [
        [_microseconds(harness, kernels, seconds) for kernels in ("portable", "")]
        for _ in range(turns)
    ]
    portable, fastest = (
        {name: min(each[name] for each in side) for name in side[0]}
        for side in zip(*runs, strict=True)
    )
    table = Table(
        "Microseconds of processor time for one solve, node, vertex or particle's step",
        *("benchmark".rjust(32), "portable", _core.kernel_name(), "gain"),
    )
    for name, time in fastest.items():
        table.add(name, portable[name], time, portable[name] / time)
    gain = text(geometric_mean(portable[name] / time for name, time in fastest.items()))
    finding(f"The {_core.kernel_name()} kernels are {gain} times as fast as the portable ones.")
    return True


def _microseconds(harness: Path, kernels: str, seconds: float) -> dict[str, float]:
    command = [harness.resolve(), "--benchmark_format=json", f"--benchmark_min_time={seconds}"]
    environment = os.environ | {"STACKELBERG_KERNELS": kernels}
    output = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout
    return {
        each["name"]: 1e6 / each.get("items_per_second", 1e9 / each["cpu_time"])
        for each in json.loads(output)["benchmarks"]
    }
