"""The exact method against SCIP with SOS1 constraints, on the random linear family."""

import argparse
import re
from functools import partial

import stackelberg as sb
from benchmarks import scip_peer
from benchmarks.races import Race, Standings, race
from stackelberg.problems._random_linear import draw

Size = tuple[int, int, int]

BRIEF_SECONDS = 60
QUICK_SIZES = ((28, 12, 12), (20, 20, 20), (42, 18, 30))
WARM_UP_SIZE = (2, 2, 2)
"""Solved first and not counted, so that neither side is timed while it loads."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--sizes",
        nargs="+",
        type=_size,
        metavar="N1-N2-M",
        help="leader variables, follower variables and constraints (default: the published 27)",
    )


def run(options: argparse.Namespace) -> bool:
    sizes = options.sizes or (QUICK_SIZES if options.quick else sb.problems.RANDOM_LINEAR_SIZES)
    _race(WARM_UP_SIZE, 0, options)
    title = f"Against {scip_peer.version()}, with at most {options.time_limit:g} s a solve"
    standings = Standings(title, "size", "SCIP")
    families: dict[int, list[Race]] = {}
    for size in sizes:
        races = [_race(size, seed, options) for seed in options.seeds]
        standings.add("-".join(map(str, size)), races)
        families.setdefault(sum(size[:2]), []).extend(races)
    for variables, races in families.items():
        standings.keep(f"Random linear, {variables} variables", races)
    return standings.close()


def _race(size: Size, seed: int, options: argparse.Namespace) -> Race:
    settings = 1 if options.brief else len(scip_peer.SETTINGS)
    peer = partial(scip_peer.fastest_run, draw(*size, seed), settings)
    return race(sb.problems.random_linear(*size, seed=seed), peer, options)


def _size(text: str) -> Size:
    if not re.fullmatch(r"[1-9]\d*(-[1-9]\d*){2}", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a size such as 28-12-20")
    leader_variables, follower_variables, constraints = map(int, text.split("-"))
    return leader_variables, follower_variables, constraints
