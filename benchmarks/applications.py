"""The pricing applications: their generators, tailored models and sizes."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import stackelberg as sb
from benchmarks.races import Run
from benchmarks.tailored import bidding, carbon, security, tariff, tolls, wholesale
from stackelberg.problems import (
    _carbon_tax,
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


APPLICATIONS = {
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


def label(name: str, size: Size) -> str:
    return f"{name} {'-'.join(map(str, size))}"
