"""Why a network is infeasible: requirements that its capacities and ceilings cannot meet.

Each test is sufficient, so a shortage that is named is real. A network may also be infeasible only
because of how its firms reply; then none is named.
"""

from collections.abc import Iterator, Sequence

from stackelberg._wording import listed, number, quoted
from stackelberg.supply_chain._firms import Buyer, Centre, Company, Distributor, Factory, Vendor

_ROUNDING = 1e-9


def vmi_shortages(
    vendor: Vendor, families: Sequence[tuple[Distributor, Sequence[Buyer]]]
) -> Iterator[str]:
    """A sentence for each shortage of a VMI network."""
    shortfalls: dict[str, float] = {}
    demand, most_upstream, most_supply = 0.0, vendor.capacity, vendor.capacity
    ceilings = 0.0
    for hub, buyers in families:
        served = sum(buyer.demand for buyer in buyers)
        ceiling = hub.max_supply_share * served
        yield from _short(
            f'The buyers of distributor "{hub.name}" need',
            sum(buyer.min_supply_share * buyer.demand for buyer in buyers),
            "its max_supply_share allows",
            ceiling,
        )
        if _exceeds(need := upstream_need(buyers), hub.capacity):
            shortfalls[hub.name] = need - hub.capacity
        demand, ceilings = demand + served, ceilings + ceiling
        most_upstream += min(hub.capacity, ceiling)
        most_supply += min(hub.capacity + sum(buyer.capacity for buyer in buyers), ceiling)
    largest_first = sorted(shortfalls, key=shortfalls.__getitem__, reverse=True)
    names = listed(largest_first, quoted)
    yield from _short(
        f"The buyers of distributor{'s' * (len(shortfalls) > 1)} {names} cannot be supplied: "
        "with hubs and buyers full, they still need",
        sum(shortfalls.values()),
        f'the capacity of "{vendor.name}" is',
        vendor.capacity,
    )
    for column, most in ("min_supply_share", most_supply), ("min_upstream_share", most_upstream):
        yield from _short(
            f'The {column} of "{vendor.name}" asks for',
            getattr(vendor, column) * demand,
            "the capacities and each max_supply_share allow",
            min(most, ceilings),
        )


def upstream_need(buyers: Sequence[Buyer]) -> float:
    """The least that the vendor and a distributor must hold for these buyers."""
    return sum(max(each.min_supply_share * each.demand - each.capacity, 0) for each in buyers)


def production_shortages(
    company: Company, families: Sequence[tuple[Centre, Sequence[Factory]]]
) -> Iterator[str]:
    """A sentence for each shortage of a production network."""
    stock = company.capacity + sum(centre.capacity for centre, _ in families)
    supply, ceilings = stock, 0.0
    stock_rule = f'The min_total_stock of "{company.name}" is', company.min_total_stock
    for centre, factories in families:
        made = sum(factory.capacity for factory in factories)
        supply, ceilings = supply + made, ceilings + centre.max_supply
        ceiling = f'the max_supply of centre "{centre.name}" is', centre.max_supply
        yield from _short(*stock_rule, *ceiling)
        if factories:
            neediest = max(factories, key=lambda factory: factory.min_supply)
            rule = f'The min_supply of factory "{neediest.name}" is', neediest.min_supply
            holders = f'"{company.name}", centre "{centre.name}" and its factories can supply'
            yield from _short(*rule, holders, company.capacity + centre.capacity + made)
            yield from _short(*rule, *ceiling)
    yield from _short(*stock_rule, "the company and the centres can hold", stock)
    yield from _short(
        f'The demand on "{company.name}" is',
        company.demand,
        "the capacities and each max_supply allow",
        min(supply, ceilings),
    )


def _short(needer: str, need: float, limiter: str, limit: float) -> Iterator[str]:
    if _exceeds(need, limit):
        lack = number(need - limit, 6)
        yield f"{needer} {number(need)}, but {limiter} {number(limit)}: {lack} short."


def _exceeds(need: float, limit: float) -> bool:
    return need - limit > _ROUNDING * need
