"""Production and inventory planning (Han 2016, model 5.19).

The company holds x, centre i holds y_i, and its factory j makes z_ij in overtime. Z_i is the sum
of z_ij over j, and lag(v) is the mean of the siblings' quantities less one's own.

    company  min a e x + b p + c (x + sum y_i + sum Z_i - p) - sum b_i (y_i + Z_i)
             x + sum y_i + sum Z_i >= p,  x + sum y_i >= q,  x <= r
    centre   min a_i e_i^pw y_i + d_i lag(y_i) + a e_i x + b_i (y_i + Z_i)
             x + sum y_k + Z_i <= q_i,  y_i <= r_i
    factory  min a_ij z_ij + d_ij lag(z_ij) + a e_ij x + a_i e_ij^pw y_i
             x + y_i + Z_i >= q_ij,  z_ij <= r_ij
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from stackelberg.modeling import Model, Player
from stackelberg.supply_chain._firms import Centre, Company, Factory, Firm, Tier
from stackelberg.supply_chain._network import Account, Network
from stackelberg.supply_chain._shortages import production_shortages


@dataclass(frozen=True, repr=False)
class Production(Network):
    """Production and inventory: a sales company, its logistics centres, and their factories."""

    company: Company
    """The leader."""
    centres: Sequence[Centre]
    """The company's followers."""
    factories: Sequence[Factory]
    """The centres' followers."""

    _TIERS = (Tier("company", Company), Tier("centres", Centre), Tier("factories", Factory))

    @classmethod
    def example(cls) -> Self:
        """Two centres and four factories (Han 2016, Tables 5.5 to 5.7)."""
        centres = [Centre("C1", 4, 1, 4, 0.2, 0.5, 8, 1), Centre("C2", 4, 3, 4, 0.2, 0.5, 6, 0.5)]
        factories = [
            Factory("F11", "C1", 1, 2, 0.1, 0.25, 7, 3),
            Factory("F12", "C1", 3, 2, 0.1, 0.25, 7, 3),
            Factory("F21", "C2", 2, 3, 0.1, 0.25, 4, 1),
            Factory("F22", "C2", 4, 3, 0.1, 0.25, 4, 2),
        ]
        return cls(Company(5, 2, 2, 0.2, 9, 3.5, 2.5), centres, factories)

    def _model(self) -> Model:
        model = Model()
        company = model.leader(self.company.name)
        x = _add_quantity(company, self.company)
        ys = [_add_quantity(company.follower(each.name), each) for each in self.centres]
        stock = supply = x + sum(ys)
        for (centre, factories), y in zip(self._families, ys, strict=True):
            player = model.players[centre.name]
            made = sum(_add_quantity(player.follower(each.name), each) for each in factories)
            player.constraint("max_supply", stock + made <= centre.max_supply)
            for each in factories:
                model.players[each.name].constraint("min_supply", x + y + made >= each.min_supply)
            supply = supply + made
        company.constraint("demand", supply >= self.company.demand)
        company.constraint("min_total_stock", stock >= self.company.min_total_stock)
        for firm, _, costs in self._accounts(model.variables):
            model.players[firm.name].minimize(sum(costs.values()))
        return model

    def _accounts(self, values: Mapping[str, Any]) -> Iterator[Account]:
        company = self.company
        supply = x = values[_variable(company)]
        ys = [values[_variable(centre)] for centre in self.centres]
        compensations = []
        for (centre, factories), y, lag in zip(self._families, ys, _lags(ys), strict=True):
            zs = [values[_variable(factory)] for factory in factories]
            upstream = company.holding_cost * x, centre.holding_cost * y
            yield from _factory_accounts(factories, zs, *upstream)
            supply = supply + y + sum(zs)
            compensations.append(centre.marketing_compensation * (y + sum(zs)))
            costs = {
                "holding": centre.own_holding_share * centre.holding_cost * y,
                "shared_holding": centre.company_holding_share * company.holding_cost * x,
                "opportunity": centre.opportunity_cost * lag,
                "compensation": compensations[-1],
            }
            yield Account(centre, y, costs)
        costs = {
            "holding": company.holding_share * company.holding_cost * x,
            "marketing": company.marketing_cost * company.demand,
            "backlog": company.backlog_cost * (supply - company.demand),
            "compensation": -sum(compensations),
        }
        yield Account(company, x, costs)

    def _shortages(self) -> Iterator[str]:
        return production_shortages(self.company, self._families)


def _variable(firm: Firm) -> str:
    return f"{firm.name}.{'overtime' if isinstance(firm, Factory) else 'stock'}"


def _add_quantity(player: Player, firm: Firm) -> Any:
    return player.variable(_variable(firm), lower=0, upper=firm.capacity)


def _factory_accounts(
    factories: Sequence[Factory], zs: Sequence[Any], company_holding: Any, centre_holding: Any
) -> Iterator[Account]:
    for factory, z, lag in zip(factories, zs, _lags(zs), strict=True):
        costs = {
            "production": factory.production_cost * z,
            "shared_holding": factory.company_holding_share * company_holding
            + factory.centre_holding_share * centre_holding,
            "opportunity": factory.opportunity_cost * lag,
        }
        yield Account(factory, z, costs)


def _lags(quantities: Sequence[Any]) -> list[Any]:
    """For each sibling, the mean of the others less its own. An only child has none."""
    others, total = len(quantities) - 1, sum(quantities)
    return [(total - own) / others - own if others else 0.0 for own in quantities]
