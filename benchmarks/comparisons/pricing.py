"""The exact method against tailored models on SCIP, on six pricing applications."""

import argparse
from functools import partial

from benchmarks import scip_peer
from benchmarks.applications import APPLICATIONS, Application, Size, label
from benchmarks.races import Race, Standings, race

BRIEF_SECONDS = 250
MOST_SEEDS = (3, 2, 1)
"""For small, medium and large models."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--applications",
        nargs="+",
        choices=APPLICATIONS,
        default=list(APPLICATIONS),
        help="also for wordings (default: all)",
    )
    parser.add_argument(
        "--pricing-limit", type=float, default=15, help="seconds for one solve (default: 15)"
    )


def run(options: argparse.Namespace) -> bool:
    limit = min(options.time_limit, options.pricing_limit)
    options = argparse.Namespace(**vars(options) | {"time_limit": limit})
    _warm_up(options)
    title = f"Against tailored models on {scip_peer.version()}, with at most {limit:g} s a solve"
    standings = Standings(title, "application and size", "tailored")
    for name in options.applications:
        application = APPLICATIONS[name]
        sizes = application.sizes[:1] if options.quick else application.sizes
        for size, most in zip(sizes, MOST_SEEDS, strict=False):
            races = [_race(application, size, seed, options) for seed in options.seeds[:most]]
            standings.add(label(name, size), races)
    return standings.close("Pricing models, against tailored ones on SCIP")


def _warm_up(options: argparse.Namespace) -> None:
    """So that neither side is timed while it loads."""
    for application in APPLICATIONS.values():
        _race(application, application.sizes[0], 0, options)


def _race(application: Application, size: Size, seed: int, options: argparse.Namespace) -> Race:
    peer = partial(application.tailored, application.draw(*size, seed))
    return race(application.model(*size, seed), peer, options)
