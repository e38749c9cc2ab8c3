"""Supply chains against HiGHS on a tailored MILP, with the buyers eliminated and tight bounds."""

import argparse
from functools import partial

from benchmarks import highs_peer
from benchmarks.races import Race, Standings, race
from stackelberg.supply_chain import VMI, random_vmi

BRIEF_SECONDS = 15
SIZES = ((20, 50), (40, 200), (100, 500))
"""Distributors and buyers."""


def run(options: argparse.Namespace) -> bool:
    _race(random_vmi(2, 4), options)  # so that neither side is timed while it loads
    title = f"Against {highs_peer.version()}, with at most {options.time_limit:g} s a solve"
    standings = Standings(title, "distributors-buyers", "HiGHS")
    for family in ("uniform", "mixed"):
        everything = []
        for size in [(4, 12)] if options.quick else SIZES:
            networks = (random_vmi(*size, seed, family=family) for seed in options.seeds)
            races = [_race(network, options) for network in networks]
            standings.add("{} {}-{}".format(family, *size), races)
            everything += races
        standings.keep(
            "Supply chains, {}, up to {} hubs and {} buyers".format(family, *size), everything
        )
    return standings.close()


def _race(network: VMI, options: argparse.Namespace) -> Race:
    return race(network.model(), partial(highs_peer.solve, network), options)
