"""The applications: their generators, tailored models and sizes, and the races between them."""

import argparse
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import stackelberg as sb
from benchmarks import scip_peer
from benchmarks.races import Race, Run, Standings, race
from benchmarks.tailored import (
    bidding,
    carbon,
    flows,
    fortification,
    knapsack,
    location,
    lots,
    paths,
    security,
    tariff,
    tolls,
    wholesale,
)
from stackelberg.problems import (
    _carbon_tax,
    _competitive_location,
    _knapsack_interdiction,
    _lot_sizing,
    _network_fortification,
    _network_interdiction,
    _security_game,
    _strategic_bidding,
    _tariff_design,
    _toll_setting,
    _wholesale_pricing,
)

Size = tuple[int, ...]


class Application(NamedTuple):
    model: Callable[..., sb.Model]
    draw: Callable[..., Any]
    tailored: Callable[[Any, float], Run]
    sizes: tuple[Size, Size, Size]
    """The generator's arguments for a small, a medium and a large model."""


PRICING = {
    "tolls": Application(
        sb.problems.toll_setting,
        _toll_setting.draw,
        tolls.solve,
        ((3, 3, 4), (4, 6, 6), (5, 12, 20)),
    ),
    "bidding": Application(
        sb.problems.strategic_bidding,
        _strategic_bidding.draw,
        bidding.solve,
        ((3, 3, 4, 1, 1), (24, 38, 32, 8, 1), (24, 38, 32, 8, 6)),
    ),
    "wholesale": Application(
        sb.problems.wholesale_pricing,
        _wholesale_pricing.draw,
        wholesale.solve,
        ((3, 1), (10, 5), (50, 10)),
    ),
    "cournot": Application(
        partial(sb.problems.wholesale_pricing, cournot=True),
        partial(_wholesale_pricing.draw, cournot=True),
        wholesale.solve,
        ((3, 1), (10, 5), (30, 10)),
    ),
    "tariff": Application(
        sb.problems.tariff_design, _tariff_design.draw, tariff.solve, ((4, 2), (24, 3), (24, 15))
    ),
    "security": Application(
        sb.problems.security_game,
        _security_game.draw,
        security.solve,
        ((4, 2, 1), (10, 5, 3), (30, 8, 8)),
    ),
    "carbon": Application(
        sb.problems.carbon_tax, _carbon_tax.draw, carbon.solve, ((1, 4), (8, 6), (30, 10))
    ),
}
INTERDICTION = {
    "path": Application(
        sb.problems.shortest_path_interdiction,
        _network_interdiction.draw,
        paths.solve,
        ((3, 3, 2), (7, 7, 5), (10, 10, 8)),
    ),
    "flow": Application(
        sb.problems.maximum_flow_interdiction,
        _network_interdiction.draw,
        flows.solve,
        ((3, 3, 1), (7, 7, 3), (10, 10, 5)),
    ),
    "knapsack": Application(
        sb.problems.knapsack_interdiction,
        _knapsack_interdiction.draw,
        knapsack.solve,
        ((10,), (30,), (50,)),
    ),
    "fortification": Application(
        sb.problems.network_fortification,
        _network_fortification.draw,
        fortification.solve,
        ((5, 7, 1, 2), (14, 20, 2, 2), (24, 38, 3, 3)),
    ),
    "location": Application(
        sb.problems.competitive_location,
        _competitive_location.draw,
        location.solve,
        ((6, 10, 2, 2), (20, 30, 3, 3), (50, 50, 5, 5)),
    ),
    "lots": Application(
        sb.problems.lot_sizing, _lot_sizing.draw, lots.solve, ((4, 2), (8, 3), (12, 8))
    ),
}


def label(name: str, size: Size) -> str:
    return f"{name} {'-'.join(map(str, size))}"


def race_applications(
    applications: dict[str, Application],
    most_seeds: tuple[int, ...],
    limit: float,
    options: argparse.Namespace,
) -> bool:
    """Whether all answers agree, with at most so many seeds for each size."""
    limit = min(options.time_limit, limit)
    options = argparse.Namespace(**vars(options) | {"time_limit": limit})
    if not options.quick:
        for application in applications.values():  # so that neither side is timed while it loads
            _race(application, application.sizes[0], 0, options)
    title = f"Against tailored models on {scip_peer.version()}, with at most {limit:g} s a solve"
    standings = Standings(title, "application and size", "tailored")
    for name, application in applications.items():
        sizes = application.sizes[:1] if options.quick else application.sizes
        family = []
        for size, most in zip(sizes, most_seeds, strict=False):
            races = [_race(application, size, seed, options) for seed in options.seeds[:most]]
            standings.add(label(name, size), races)
            family += races
        standings.keep(label(f"{name.capitalize()}, up to", sizes[-1]), family)
    return standings.close()


def _race(application: Application, size: Size, seed: int, options: argparse.Namespace) -> Race:
    peer = partial(application.tailored, application.draw(*size, seed))
    return race(application.model(*size, seed), peer, options)
