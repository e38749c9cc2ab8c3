"""The exact method against tailored methods on SCIP, on interdiction and its relatives."""

import argparse

from benchmarks.applications import INTERDICTION, race_applications

BRIEF_SECONDS = 100
MOST_SEEDS = (2, 2, 1)
"""For small, medium and large models."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--games",
        nargs="+",
        choices=INTERDICTION,
        default=list(INTERDICTION),
        help="also for interdiction_wordings (default: all)",
    )
    parser.add_argument(
        "--interdiction-limit", type=float, default=20, help="seconds for one solve (default: 20)"
    )


def run(options: argparse.Namespace) -> bool:
    chosen = {name: INTERDICTION[name] for name in options.games}
    return race_applications(chosen, MOST_SEEDS, options.interdiction_limit, options)
