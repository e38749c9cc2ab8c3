"""The firms of both networks. Each field is a column of the firm's table.

Costs are per unit, and a share lies between 0 and 1. The symbols in brackets are those of
Han (2016), Tables 6.1 and 5.4.
"""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Vendor:
    """Leads a VMI network: holds stock for each buyer, and bears the cost of stock-outs."""

    transport_cost: float
    """Paid on its own stock, and by each distributor on its hub's and its buyers' (a)."""
    holding_cost: float
    """The cost of each unit that it holds (c)."""
    capacity: float
    """The most that it can hold (d)."""
    min_supply_share: float
    """The least total supply, as a share of all demand (r)."""
    min_upstream_share: float
    """The least stock at the vendor and in the hubs, as a share of all demand (r^VD)."""
    name: str = "vendor"
    """Its name, which no other firm has."""


@dataclass(frozen=True)
class Distributor:
    """Holds stock for each of its buyers in a hub, and pays for transport."""

    name: str
    """Its name, which no other firm has."""
    holding_cost: float
    """The cost of each unit that it holds (c_i)."""
    capacity: float
    """The most that it can hold (d_i)."""
    transport_subsidy_share: float
    """The share of its transport that the vendor refunds (p_i)."""
    max_supply_share: float
    """The most supply to its buyers, as a share of their demand (r_i)."""


@dataclass(frozen=True)
class Buyer:
    """Holds its own stock, and pays a penalty on each unit more that others hold for it."""

    name: str
    """Its name, which no other firm has."""
    distributor: str
    """The name of the distributor that it follows."""
    demand: float
    """The quantity that it wants (e_ij)."""
    holding_cost: float
    """The cost of each unit that it holds (c_ij)."""
    capacity: float
    """The most that it can hold (d_ij)."""
    stockout_cost: float
    """Paid by the vendor on demand less supply (b_ij)."""
    min_supply_share: float
    """Its least supply, as a share of its demand (r_ij)."""
    penalty: float
    """Paid to its distributor on the stock that others hold for it, less its own (s_ij)."""


@dataclass(frozen=True)
class Company:
    """Leads a production network: holds safety stock, and must meet the market's demand."""

    holding_cost: float
    """The cost of each unit that it holds (a)."""
    marketing_cost: float
    """Paid on demand (b)."""
    backlog_cost: float
    """Paid on supply beyond demand (c)."""
    holding_share: float
    """The share of its holding cost that it pays itself (e)."""
    demand: float
    """The least sum of all stock and overtime production (p)."""
    min_total_stock: float
    """The least sum of its own and the centres' stock (q)."""
    capacity: float
    """The most that it can hold (r)."""
    name: str = "company"
    """Its name, which no other firm has."""


@dataclass(frozen=True)
class Centre:
    """A logistics centre, which holds safety stock with an eye on the other centres."""

    name: str
    """Its name, which no other firm has."""
    holding_cost: float
    """The cost of each unit that it holds (a_i)."""
    marketing_compensation: float
    """Paid to the company on its stock and its factories' overtime (b_i)."""
    opportunity_cost: float
    """Paid on the mean of the other centres' stock less its own (d_i)."""
    company_holding_share: float
    """The share that it pays of the company's holding cost (e_i)."""
    own_holding_share: float
    """The share that it pays of its own holding cost (e_i^pw)."""
    max_supply: float
    """The most of all stock and its factories' overtime together (q_i)."""
    capacity: float
    """The most that it can hold (r_i)."""


@dataclass(frozen=True)
class Factory:
    """Plans overtime production with an eye on the other factories of its centre."""

    name: str
    """Its name, which no other firm has."""
    centre: str
    """The name of the centre that it follows."""
    production_cost: float
    """The cost of each unit made in overtime (a_ij)."""
    opportunity_cost: float
    """Paid on the mean overtime of its centre's other factories less its own (d_ij)."""
    company_holding_share: float
    """The share that it pays of the company's holding cost (e_ij)."""
    centre_holding_share: float
    """The share that it pays of its centre's holding cost (e_ij^pw)."""
    min_supply: float
    """The least of the company's stock, and its centre's stock and factories' overtime (q_ij)."""
    capacity: float
    """The most that it can make in overtime (r_ij)."""


Firm = Vendor | Distributor | Buyer | Company | Centre | Factory


class Tier(NamedTuple):
    """One level of a network: the name of its table, and the class of its firms."""

    table: str
    kind: type[Any]

    @property
    def role(self) -> str:
        """What one firm is called, which is also the column by which its followers name it."""
        return self.kind.__name__.lower()

    @property
    def columns(self) -> list[str]:
        """All fields, the name first."""
        return ["name", *(each.name for each in fields(self.kind) if each.name != "name")]

    @property
    def numbers(self) -> list[str]:
        """The fields that hold numbers."""
        return [each.name for each in fields(self.kind) if each.type is float]
