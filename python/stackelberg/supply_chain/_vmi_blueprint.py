"""Vendor-managed inventory (Han 2016, model 6.1), as arrays with an element for each buyer.

For each buyer, the vendor holds x, the distributor holds y and the buyer itself holds z.

    vendor       min sum (a + c) x + a p_i (y + z) + b_ij (e_ij - x - y - z)
                 sum x + y + z >= r sum e_ij,  sum x + y >= r^VD sum e_ij,  sum x <= d
    distributor  min sum c_i y + a (1 - p_i) (y + z) - s_ij (x + y - z)
                 sum x + y + z <= r_i sum e_ij,  sum y <= d_i
    buyer        min c_ij z + s_ij (x + y - z)
                 x + y + z >= r_ij e_ij,  z <= d_ij
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from stackelberg.modeling.blueprint import Blueprint, Players, Rows, Variables
from stackelberg.modeling.linear_maps import Indices, Numbers, Terms
from stackelberg.modeling.rounding import total
from stackelberg.supply_chain._firms import Buyer, Distributor, Vendor

_Family = tuple[Distributor, Sequence[Buyer]]


class _Layout:
    """The vendor, and then each distributor followed by its buyers. So it is with their rows.

    Each attribute has a number for each buyer: its hub's place among the families, a player, or
    a column. The vendor's columns are in the order of the table of buyers.
    """

    def __init__(self, families: Sequence[_Family], table: Sequence[Buyer]) -> None:
        self.hubs = [hub for hub, _ in families]
        self.buyers = [buyer for _, buyers in families for buyer in buyers]
        sizes, every = np.array([len(buyers) for _, buyers in families]), np.arange(len(table))
        self.firsts = sizes.cumsum() - sizes  # each hub's first buyer
        self.family = np.arange(len(families)).repeat(sizes)
        first = self.firsts[self.family]
        self.hub, self.buyer = 1 + self.family + first, 2 + self.family + every
        places = {buyer.name: place for place, buyer in enumerate(table)}
        self.x = np.array([places[buyer.name] for buyer in self.buyers])
        self.y = len(table) + first + every
        self.z = self.y + sizes[self.family]

    def of_buyers(self, column: str) -> Numbers:
        """A column of their table."""
        return np.array([getattr(buyer, column) for buyer in self.buyers], float)

    def of_hubs(self, column: str) -> Numbers:
        """For each buyer, its distributor's number in a column of their table."""
        return np.array([getattr(hub, column) for hub in self.hubs], float)[self.family]

    def terms(self, *sums: tuple[Any, Any, Sequence[Indices]]) -> Terms:
        """For each buyer, each sum adds a weight times some of its stocks to a row."""
        pieces = [
            Terms(*np.broadcast_arrays(rows, stock, np.asarray(weights, float)))
            for rows, weights, stocks in sums
            for stock in stocks
        ]
        return Terms.joined(pieces).merged(3 * len(self.buyers))


def vmi_blueprint(
    vendor: Vendor, families: Sequence[_Family], buyers: Sequence[Buyer]
) -> Blueprint:
    """A distributor without buyers is left out."""
    at = _Layout([family for family in families if family[1]], buyers)
    with np.errstate(all="ignore"):
        return Blueprint(_players(vendor, at), _variables(at), _rows(vendor, at))


def _players(vendor: Vendor, at: _Layout) -> Players:
    x, y, z = at.x, at.y, at.z
    transport, penalty = float(vendor.transport_cost), at.of_buyers("penalty")
    subsidy, stockout = (
        transport * at.of_hubs("transport_subsidy_share"),
        at.of_buyers("stockout_cost"),
    )
    objectives = at.terms(
        (0, vendor.holding_cost, [x]),
        (0, transport, [x]),
        (0, subsidy, [y, z]),
        (0, -stockout, [x, y, z]),
        (at.hub, at.of_hubs("holding_cost"), [y]),
        (at.hub, transport, [y, z]),
        (at.hub, -subsidy, [y, z]),
        (at.hub, -penalty, [x, y]),
        (at.hub, penalty, [z]),
        (at.buyer, at.of_buyers("holding_cost"), [z]),
        (at.buyer, penalty, [x, y]),
        (at.buyer, -penalty, [z]),
    )
    count = 1 + len(at.hubs) + len(at.buyers)
    names, parents, constants = (
        np.full(count, vendor.name, object),
        np.zeros(count, int),
        np.zeros(count),
    )
    names[at.hub[at.firsts]] = [hub.name for hub in at.hubs]
    names[at.buyer] = [buyer.name for buyer in at.buyers]
    parents[0], parents[at.buyer] = -1, at.hub
    constants[0] = total((stockout * at.of_buyers("demand")).tolist())
    return Players(names.tolist(), parents.tolist(), np.zeros(count, bool), objectives, constants)


def _variables(at: _Layout) -> Variables:
    count = 3 * len(at.buyers)
    names, owners, upper = (
        np.empty(count, object),
        np.zeros(count, np.intp),
        np.full(count, math.inf),
    )
    for columns, stock in (at.x, "vendor_stock"), (at.y, "hub_stock"), (at.z, "stock"):
        names[columns] = [f"{buyer.name}.{stock}" for buyer in at.buyers]
    owners[at.y], owners[at.z], upper[at.z] = at.hub, at.buyer, at.of_buyers("capacity")
    return Variables(names.tolist(), owners, np.zeros(count), upper, np.zeros(count, bool))


def _rows(vendor: Vendor, at: _Layout) -> Rows:
    x, y, z = at.x, at.y, at.z
    demand, hub_row, buyer_row = (
        at.of_buyers("demand"),
        2 + at.hub + at.family,
        3 + at.buyer + at.family,
    )
    served = np.add.reduceat(demand, at.firsts)[at.family]
    # The row, its name, its player, its stocks and its limits.
    kinds: list[tuple[Any, str, Any, list[Indices], Any, Any]] = [
        (0, "min_supply", 0, [x, y, z], vendor.min_supply_share * demand.sum(), math.inf),
        (1, "min_upstream", 0, [x, y], vendor.min_upstream_share * demand.sum(), math.inf),
        (2, "capacity", 0, [x], -math.inf, vendor.capacity),
        (
            hub_row,
            "max_supply",
            at.hub,
            [x, y, z],
            -math.inf,
            at.of_hubs("max_supply_share") * served,
        ),
        (hub_row + 1, "capacity", at.hub, [y], -math.inf, at.of_hubs("capacity")),
        (
            buyer_row,
            "min_supply",
            at.buyer,
            [x, y, z],
            at.of_buyers("min_supply_share") * demand,
            math.inf,
        ),
    ]
    count = 3 + 2 * len(at.hubs) + len(at.buyers)
    names, players = np.empty(count, object), np.empty(count, np.intp)
    lower, upper = np.empty(count), np.empty(count)
    for row, name, player, _, low, high in kinds:
        names[row], players[row], lower[row], upper[row] = name, player, low, high
    terms = at.terms(*((row, 1.0, stocks) for row, _, _, stocks, _, _ in kinds))
    return Rows(names.tolist(), players, terms, lower, upper)
