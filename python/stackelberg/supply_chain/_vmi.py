"""Vendor-managed inventory: a network, and its firms' accounts in a plan."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from stackelberg.modeling import Model
from stackelberg.modeling.model import model_of
from stackelberg.supply_chain._firms import Buyer, Distributor, Tier, Vendor
from stackelberg.supply_chain._network import Account, Network
from stackelberg.supply_chain._shortages import vmi_shortages
from stackelberg.supply_chain._vmi_blueprint import vmi_blueprint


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

    def _model(self) -> Model:
        return model_of(vmi_blueprint(self.vendor, self._families, self.buyers))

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
