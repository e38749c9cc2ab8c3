"""The exact method against tailored models on SCIP, on six pricing applications."""

import argparse

from benchmarks.applications import PRICING, race_applications

BRIEF_SECONDS = 250
MOST_SEEDS = (3, 2, 1)
"""For small, medium and large models."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--applications",
        nargs="+",
        choices=PRICING,
        default=list(PRICING),
        help="also for wordings (default: all)",
    )
    parser.add_argument(
        "--pricing-limit", type=float, default=15, help="seconds for one solve (default: 15)"
    )


def run(options: argparse.Namespace) -> bool:
    chosen = {name: PRICING[name] for name in options.applications}
    return race_applications(chosen, MOST_SEEDS, options.pricing_limit, options)
