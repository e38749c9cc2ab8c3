"""What both supply chains have in common: three tiers of firms, a model, and a plan."""

import dataclasses
import math
import os
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any, ClassVar, NamedTuple, Self

from stackelberg._wording import listed
from stackelberg.errors import ModelError, suggestion
from stackelberg.formats.tables.sheet import heading_key
from stackelberg.modeling import Model
from stackelberg.modeling.graph import collector_paused
from stackelberg.results.result import Result
from stackelberg.results.status import Status
from stackelberg.supply_chain._faults import all_at_once, find_faults
from stackelberg.supply_chain._firms import Firm, Tier
from stackelberg.supply_chain._plan import FirmPlan, Plan
from stackelberg.supply_chain._tables import read_firms, write_firms


class Account(NamedTuple):
    """A firm's quantity and cost terms: numbers in a plan, or formulas for a model."""

    firm: Firm
    quantity: Any
    costs: dict[str, Any]


class Network(ABC):
    """A supply chain's data, which are checked when it is made and never change."""

    _TIERS: ClassVar[tuple[Tier, Tier, Tier]]

    def __post_init__(self) -> None:
        for tier in self._TIERS[1:]:
            object.__setattr__(self, tier.table, tuple(getattr(self, tier.table)))
        for tier, firms in zip(self._TIERS, self._levels, strict=True):
            if not firms or not all(isinstance(firm, tier.kind) for firm in firms):
                raise ModelError(f"{tier.table} takes {tier.kind.__name__} objects, at least one.")
        faults = sorted(find_faults(self._TIERS, self._levels, f"the {self._TIERS[1].table}"))
        if lines := [f"{self._levels[i][j].name}.{column}: {why}" for i, j, column, why in faults]:
            raise ModelError(all_at_once(lines))

    @classmethod
    def read(cls, path: str | os.PathLike[str], *, encoding: str | None = None) -> Self:
        """Reads a folder of CSV files or an `.xlsx` workbook. All faults are reported at once.

        `encoding` is the code page of CSV files that are not Unicode. Without it they are read as
        Windows-1252, with a warning.
        """
        return cls._of(read_firms(path, cls._TIERS, encoding))

    @classmethod
    @abstractmethod
    def example(cls) -> Self:
        """The small network that Han (2016) solves."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the tables: a workbook if the name ends in `.xlsx`, else a folder of CSV files."""
        write_firms(path, self._TIERS, self._levels)

    @property
    def firms(self) -> Mapping[str, Firm]:
        """Every firm by name, from the top tier down."""
        return MappingProxyType({firm.name: firm for firms in self._levels for firm in firms})

    def replace(self, values: Mapping[str, float]) -> Self:
        """A copy with other values, each named `FIRM.COLUMN`, such as `{"D1.capacity": 30}`."""
        levels = [list(firms) for firms in self._levels]
        for key, value in values.items():
            level, position, column = self._locate(key)
            firm = levels[level][position]
            levels[level][position] = dataclasses.replace(firm, **{column: value})
        return self._of(levels)

    def model(self) -> Model:
        """A new, ordinary model with a player for each firm. It may be extended."""
        with collector_paused():
            return self._model()

    def plan(self, result: Result) -> Plan:
        """Reads a result of this network's model in the firms' own terms."""
        if result.status == Status.INFEASIBLE and (shortages := list(self._shortages())):
            more = f" There are {len(shortages) - 3:,} more shortages." * (len(shortages) > 3)
            result = dataclasses.replace(result, message=" ".join(shortages[:3]) + more)
        if result.objective is None:
            return Plan(result, {}, {})
        try:
            accounts = {each.firm.name: each for each in self._accounts(result.values)}
        except KeyError as name:
            raise ModelError(f"The result is of another network: it has no {name}.") from None
        firms = {
            firm.name: self._firm_plan(level, accounts[firm.name])
            for level, members in enumerate(self._levels)
            for firm in members
        }
        _check_costs(firms, result)
        return Plan(result, firms, self._supplies(result.values))

    def __repr__(self) -> str:
        sizes = (f"{tier.table} {len(getattr(self, tier.table))}" for tier in self._TIERS[1:])
        return f"<{type(self).__name__}: {', '.join(sizes)}>"

    @abstractmethod
    def _model(self) -> Model:
        """Each firm minimises the sum of its account."""

    @abstractmethod
    def _accounts(self, values: Mapping[str, Any]) -> Iterator[Account]:
        """Each firm's account, given the variables or their values by name."""

    @abstractmethod
    def _shortages(self) -> Iterator[str]:
        """A sentence for each requirement that no choice of quantities can meet."""

    def _supplies(self, values: Mapping[str, Any]) -> dict[str, dict[str, float]]:
        return {}

    @classmethod
    def _of(cls, levels: Sequence[Sequence[Any]]) -> Self:
        tables = (levels[0][0], *levels[1:])
        return cls(*tables)

    @property
    def _levels(self) -> tuple[Sequence[Any], ...]:
        top, middle, bottom = (getattr(self, tier.table) for tier in self._TIERS)
        return (top,), middle, bottom

    @cached_property
    def _families(self) -> list[tuple[Any, list[Any]]]:
        """Each firm of the middle tier, with its followers."""
        _, middle, bottom = self._levels
        followers: dict[str, list[Any]] = {firm.name: [] for firm in middle}
        for firm in bottom:
            followers[getattr(firm, self._TIERS[1].role)].append(firm)
        return [(firm, followers[firm.name]) for firm in middle]

    def _locate(self, key: str) -> tuple[int, int, str]:
        """The level, position and column that `FIRM.COLUMN` names."""
        name, _, heading = str(key).rpartition(".")
        if not name:
            raise ModelError(f'Name a value as FIRM.COLUMN, not "{key}".')
        places = {self._TIERS[0].role: (0, 0)} | {
            firm.name: (level, position)
            for level, firms in enumerate(self._levels)
            for position, firm in enumerate(firms)
        }
        if name not in places:
            raise ModelError(f'{key}: there is no firm "{name}".{suggestion(name, places)}')
        level, position = places[name]
        tier = self._TIERS[level]
        for column in tier.numbers:
            if heading_key(column) == heading_key(heading):
                return level, position, column
        hint = suggestion(heading, tier.numbers) or f" It has {listed(tier.numbers, most=9)}."
        raise ModelError(f'{key}: a {tier.role} has no number "{heading}".{hint}')

    def _firm_plan(self, level: int, account: Account) -> FirmPlan:
        firm, quantity, costs = account
        parent = getattr(firm, self._TIERS[1].role, self._levels[0][0].name) if level else None
        terms = {term: cost + 0.0 for term, cost in costs.items()}
        role = self._TIERS[level].role
        return FirmPlan(firm.name, role, parent, quantity + 0.0, float(firm.capacity), terms)


def _check_costs(firms: Mapping[str, FirmPlan], result: Result) -> None:
    """Refuses a result whose objectives are not these firms' costs."""
    for name, firm in firms.items():
        rounding = 1e-6 * (1 + sum(map(abs, firm.costs.values())))
        if not math.isclose(firm.cost, result.objectives.get(name, 0.0), abs_tol=rounding):
            raise ModelError(f'The result was found with other data: the cost of "{name}" differs.')
