"""Random production networks, each built round one equilibrium so that it is feasible."""

import dataclasses
import math
from typing import NamedTuple

from stackelberg._arguments import require_whole
from stackelberg.supply_chain._draws import Draws
from stackelberg.supply_chain._firms import Centre, Company, Factory
from stackelberg.supply_chain._production import Production

_COMPANY = {
    "holding_cost": (3, 7),
    "marketing_cost": (1, 3),
    "backlog_cost": (1, 3),
    "holding_share": (0.1, 0.3),
}
_CENTRE = {
    "holding_cost": (2, 6),
    "marketing_compensation": (0.5, 3),
    "opportunity_cost": (0.5, 5),
    "company_holding_share": (0.01, 0.2),
    "own_holding_share": (0.3, 0.7),
    "capacity": (0.5, 3),
}
_FACTORY = {
    "production_cost": (1, 4),
    "company_holding_share": (0.01, 0.1),
    "centre_holding_share": (0.01, 0.25),
    "capacity": (0.5, 3),
}
_EAGER_SHARE = 0.3  # of factories, whose opportunity cost is above that of production
_NEEDY_SHARE = 0.3  # of factories, which have the highest min_supply of their centre


class _Family(NamedTuple):
    """A centre and its factories, with what they hold and make at the equilibrium."""

    centre: Centre
    factories: list[Factory]
    stock: float
    overtime: float


def random_production(centres: int, factories: int, seed: int = 0) -> Production:
    """A feasible random network in which each centre has at least one factory.

    Each firm has its own costs, shares, capacity and limit on supply. Some factories gain from
    overtime and others avoid it, and the centres are alike in this.
    """
    require_whole("centres", centres, 1)
    require_whole("factories", factories, centres, 1_000_000)
    require_whole("seed", seed, 0)
    draws = Draws(seed, centres, factories)
    held = draws.between(2, 6)
    families = [_family(draws, i, size, held) for i, size in enumerate(draws.sizes, 1)]
    stock = held + sum(family.stock for family in families)
    supply = stock + sum(family.overtime for family in families)
    company = Company(
        **draws.columns(_COMPANY),
        demand=_cents_below(supply * draws.between(0.85, 1)),
        min_total_stock=_cents_below(stock * draws.between(0.7, 1)),
        capacity=draws.between(held, 2 * held),
    )
    middle = [
        dataclasses.replace(
            centre, max_supply=round(stock + made + draws.between(0.01, stock / 5), 2)
        )
        for centre, _, _, made in families
    ]
    return Production(company, middle, [each for family in families for each in family.factories])


def _family(draws: Draws, i: int, size: int, held: float) -> _Family:
    """The centre is at its best reply to the company's stock, with no limit on its supply yet."""
    centre = Centre(f"C{i}", **draws.columns(_CENTRE), max_supply=math.inf)
    group = [_factory(draws, i, j) for j in range(1, size + 1)]
    is_needy = [j == 0 or draws.between(0, 1) < _NEEDY_SHARE for j in range(size)]
    is_eager = [size > 1 and each.opportunity_cost > each.production_cost for each in group]
    sure = sum(each.capacity for each, eager in zip(group, is_eager, strict=True) if eager)
    # Of the others, only a factory whose own requirement binds will work.
    roles = zip(group, is_needy, is_eager, strict=True)
    reserve = sum(each.capacity for each, needy, eager in roles if needy and not eager)
    lack = draws.between(0, centre.capacity + reserve)
    need = round(held + sure + lack, 2)
    shares = [1 if needy else draws.between(0.5, 0.95) for needy in is_needy]
    group = [
        dataclasses.replace(each, min_supply=round(need * share, 2))
        for each, share in zip(group, shares, strict=True)
    ]
    stock = _best_stock(centre, len(draws.sizes) > 1, lack, reserve)
    return _Family(centre, group, stock, sure + max(0.0, lack - stock))


def _factory(draws: Draws, i: int, j: int) -> Factory:
    columns = draws.columns(_FACTORY)
    is_eager = draws.between(0, 1) < _EAGER_SHARE
    ratio = draws.between(1.1, 1.5) if is_eager else draws.between(0.2, 0.9)
    lag_cost = round(ratio * columns["production_cost"], 2)
    return Factory(f"F{i}_{j}", f"C{i}", **columns, opportunity_cost=lag_cost, min_supply=0.0)


def _best_stock(centre: Centre, has_rivals: bool, lack: float, reserve: float) -> float:
    """Each unit of stock, up to the lack, spares a unit of overtime and its compensation."""
    rate = centre.own_holding_share * centre.holding_cost - has_rivals * centre.opportunity_cost
    if rate + centre.marketing_compensation < 0:
        return centre.capacity
    return min(lack, centre.capacity) if rate < 0 else max(0.0, lack - reserve)


def _cents_below(amount: float) -> float:
    return math.floor(100 * amount) / 100
