"""The pricing applications written in other ways, which should take about as long."""

import argparse

from benchmarks.applications import PRICING
from benchmarks.rewording import compare_wordings
from support.quadratic.restatements import RESTATEMENTS

BRIEF_SECONDS = 60


def run(options: argparse.Namespace) -> bool:
    chosen = {name: PRICING[name] for name in options.applications}
    return compare_wordings(chosen, RESTATEMENTS, options)
