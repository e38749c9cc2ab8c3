"""Vendor-managed inventory (Han 2016, model 6.1).

For each buyer, the vendor holds x, the distributor holds y and the buyer itself holds z.

    vendor       min sum (a + c) x + a p_i (y + z) + b_ij (e_ij - x - y - z)
                 sum x + y + z >= r sum e_ij,  sum x + y >= r^VD sum e_ij,  sum x <= d
    distributor  min sum c_i y + a (1 - p_i) (y + z) - s_ij (x + y - z)
                 sum x + y + z <= r_i sum e_ij,  sum y <= d_i
    buyer        min c_ij z + s_ij (x + y - z)
                 x + y + z >= r_ij e_ij,  z <= d_ij
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from stackelberg.modeling import Model, Player
from stackelberg.supply_chain._firms import Buyer, Distributor, Tier, Vendor
from stackelberg.supply_chain._network import Account, Network
from stackelberg.supply_chain._shortages import vmi_shortages


class _Stocks(NamedTuple):
    """What the three tiers hold for one buyer. Its variables are named `BUYER.FIELD`."""

    vendor_stock: Any
    hub_stock: Any
    stock: Any

    @classmethod
    def of(cls, buyer: Buyer, values: Mapping[str, Any]) -> Self:
        return cls(*(values[f"{buyer.name}.{field}"] for field in cls._fields))

    @classmethod
    def total(cls, stocks: Sequence["_Stocks"]) -> Self:
        return cls(*(sum(each[tier] for each in stocks) for tier in range(3)))


@dataclass(frozen=True, repr=False)
class VMI(Network):
    """Vendor-managed inventory: a vendor, its distributors, and their buyers."""

    vendor: Vendor
    """The leader."""
    distributors: Sequence[Distributor]
    """The vendor's followers."""
    buyers: Sequence[Buyer]
    """The distributors' followers."""

    _TIERS = (Tier("vendor", Vendor), Tier("distributors", Distributor), Tier("buyers", Buyer))

    @classmethod
    def example(cls) -> Self:
        """Two distributors and four buyers (Han 2016, Tables 6.2 to 6.4)."""
        distributors = [Distributor("D1", 2, 50, 1, 0.9), Distributor("D2", 2, 50, 0, 0.8)]
        buyers = [
            Buyer("B1_1", "D1", 50, 3, 10, 2, 0.8, 0.5),
            Buyer("B1_2", "D1", 50, 3, 20, 2, 0.8, 0.5),
            Buyer("B2_1", "D2", 50, 3, 10, 2, 0.7, 0.5),
            Buyer("B2_2", "D2", 50, 3, 15, 2, 0.7, 0.5),
        ]
        return cls(Vendor(1, 3, 25, 0.5, 0.35), distributors, buyers)

    def _constrained_model(self) -> Model:
        model = Model()
        vendor = model.leader(self.vendor.name)
        for buyer in self.buyers:
            vendor.variable(f"{buyer.name}.vendor_stock", lower=0)
        families = [_add_family(vendor, *family) for family in self._families if family[1]]
        x, y, z = _Stocks.total(families)
        demand = sum(buyer.demand for buyer in self.buyers)
        vendor.constraint("min_supply", x + y + z >= self.vendor.min_supply_share * demand)
        vendor.constraint("min_upstream", x + y >= self.vendor.min_upstream_share * demand)
        vendor.constraint("capacity", x <= self.vendor.capacity)
        return model

    def _accounts(self, values: Mapping[str, Any]) -> Iterator[Account]:
        transport = self.vendor.transport_cost
        held: Any = 0
        subsidies, stockouts = [], []
        for distributor, buyers in self._families:
            stocks = [_Stocks.of(buyer, values) for buyer in buyers]
            penalties = []
            for buyer, (x, y, z) in zip(buyers, stocks, strict=True):
                penalties.append(buyer.penalty * (x + y - z))
                stockouts.append(buyer.stockout_cost * (buyer.demand - x - y - z))
                yield Account(
                    buyer, z, {"holding": buyer.holding_cost * z, "penalty": penalties[-1]}
                )
            x, y, z = _Stocks.total(stocks)
            held += x
            subsidies.append(transport * distributor.transport_subsidy_share * (y + z))
            costs = {
                "holding": distributor.holding_cost * y,
                "transport": transport * (y + z),
                "subsidy": -subsidies[-1],
                "penalty": -sum(penalties),
            }
            yield Account(distributor, y, costs)
        costs = {
            "holding": self.vendor.holding_cost * held,
            "transport": transport * held,
            "subsidy": sum(subsidies),
            "stockout": sum(stockouts),
        }
        yield Account(self.vendor, held, costs)

    def _supplies(self, values: Mapping[str, Any]) -> dict[str, dict[str, float]]:
        return {
            buyer.name: {"demand": float(buyer.demand), **_Stocks.of(buyer, values)._asdict()}
            for buyer in self.buyers
        }

    def _shortages(self) -> Iterator[str]:
        return vmi_shortages(self.vendor, self._families)


def _add_family(vendor: Player, distributor: Distributor, buyers: Sequence[Buyer]) -> _Stocks:
    """Adds a distributor and its buyers, and returns what is held for them in all."""
    hub = vendor.follower(distributor.name)
    for buyer in buyers:
        hub.variable(f"{buyer.name}.hub_stock", lower=0)
    x, y, z = totals = _Stocks.total([_add_buyer(hub, buyer) for buyer in buyers])
    demand = sum(buyer.demand for buyer in buyers)
    hub.constraint("max_supply", x + y + z <= distributor.max_supply_share * demand)
    hub.constraint("capacity", y <= distributor.capacity)
    return totals


def _add_buyer(hub: Player, buyer: Buyer) -> _Stocks:
    player = hub.follower(buyer.name)
    player.variable(f"{buyer.name}.stock", lower=0, upper=buyer.capacity)
    stocks = _Stocks.of(buyer, hub.model.variables)
    player.constraint("min_supply", sum(stocks) >= buyer.min_supply_share * buyer.demand)
    return stocks
