"""The firms of both networks. Each field is a column of the firm's table.

Costs are per unit, and a share lies between 0 and 1. The comments give the symbols of Han (2016),
Tables 6.1 and 5.4.
"""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Vendor:
    """Leads a VMI network: holds stock for each buyer, and bears the cost of stock-outs."""

    transport_cost: float  # a
    holding_cost: float  # c
    capacity: float  # d
    min_supply_share: float  # r
    min_upstream_share: float  # r^VD
    name: str = "vendor"


@dataclass(frozen=True)
class Distributor:
    """Holds stock for each of its buyers in a hub, and pays for transport."""

    name: str
    holding_cost: float  # c_i
    capacity: float  # d_i
    transport_subsidy_share: float  # p_i
    max_supply_share: float  # r_i


@dataclass(frozen=True)
class Buyer:
    """Holds its own stock, and pays a penalty on each unit more that others hold for it."""

    name: str
    distributor: str
    demand: float  # e_ij
    holding_cost: float  # c_ij
    capacity: float  # d_ij
    stockout_cost: float  # b_ij
    min_supply_share: float  # r_ij
    penalty: float  # s_ij


@dataclass(frozen=True)
class Company:
    """Leads a production network: holds safety stock, and must meet the market's demand."""

    holding_cost: float  # a
    marketing_cost: float  # b
    backlog_cost: float  # c
    holding_share: float  # e
    demand: float  # p
    min_total_stock: float  # q
    capacity: float  # r
    name: str = "company"


@dataclass(frozen=True)
class Centre:
    """A logistics centre, which holds safety stock with an eye on the other centres."""

    name: str
    holding_cost: float  # a_i
    marketing_compensation: float  # b_i
    opportunity_cost: float  # d_i
    company_holding_share: float  # e_i
    own_holding_share: float  # e_i^pw
    max_supply: float  # q_i
    capacity: float  # r_i


@dataclass(frozen=True)
class Factory:
    """Plans overtime production with an eye on the other factories of its centre."""

    name: str
    centre: str
    production_cost: float  # a_ij
    opportunity_cost: float  # d_ij
    company_holding_share: float  # e_ij
    centre_holding_share: float  # e_ij^pw
    min_supply: float  # q_ij
    capacity: float  # r_ij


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
