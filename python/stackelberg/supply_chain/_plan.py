"""A result in the firms' own terms: who holds or makes how much, and at what cost."""

from __future__ import annotations

import os
from dataclasses import asdict, dataclass
from typing import Any

from stackelberg.errors import FormatError
from stackelberg.formats.tables.csv_writer import write_csv
from stackelberg.formats.tables.workbooks import write_workbook
from stackelberg.results.printed import Printed
from stackelberg.results.result import Result


@dataclass(frozen=True)
class FirmPlan:
    """One firm's part of a plan."""

    name: str
    """The firm's name."""
    role: str
    """Such as "distributor" or "factory"."""
    parent: str | None
    """The firm that this one follows."""
    quantity: float
    """The stock that it holds or, for a factory, its overtime production."""
    capacity: float
    """The most that its quantity can be."""
    costs: dict[str, float]
    """The terms of its objective by name. What it receives is negative."""

    @property
    def cost(self) -> float:
        """The sum of its cost terms."""
        return sum(self.costs.values())


@dataclass(frozen=True, eq=False, repr=False)
class Plan(Printed):
    """What `Network.plan` makes of a result. Without a solution it has no firms, and is false."""

    result: Result
    """The result, whose message names the shortage if there is one."""
    firms: dict[str, FirmPlan]
    """Each firm's plan by name, from the top tier down."""
    supplies: dict[str, dict[str, float]]
    """For each buyer of a VMI network: its demand, vendor_stock, hub_stock and own stock."""

    def __bool__(self) -> bool:
        return bool(self.firms)

    def rows(self) -> list[dict[str, Any]]:
        """A row for each firm, ready for `pandas.DataFrame`. What does not apply is None."""
        rows = [self._row(firm) for firm in self.firms.values()]
        terms = [key for firm in self.firms.values() for key in _cost_columns(firm)]
        blank = dict.fromkeys([*_COLUMNS, *terms, *next(iter(self.supplies.values()), ())])
        return [blank | row for row in rows]

    def to_dict(self) -> dict[str, Any]:
        """The result's plain data, with `firms` and `supplies` added."""
        firms = {name: asdict(firm) | {"cost": firm.cost} for name, firm in self.firms.items()}
        return self.result.to_dict() | {"firms": firms or None, "supplies": self.supplies or None}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes `rows()` to a `.csv` file, or to an `.xlsx` workbook along with the status."""
        check_plan_path(path)
        self.result._solution()
        rows = self.rows()
        table = [list(rows[0]), *(list(row.values()) for row in rows)]
        if os.fspath(path).lower().endswith(".csv"):
            write_csv(path, table)
            return
        facts = ("status", "message", "method", "objective", "bound", "gap")
        values = [str(self.result.status), *(getattr(self.result, each) for each in facts[1:])]
        write_workbook(path, {"plan": table, "status": [facts, values]})

    def __repr__(self) -> str:
        return repr(self.result).replace("Result", "Plan", 1)

    def _row(self, firm: FirmPlan) -> dict[str, Any]:
        own = {column: getattr(firm, column) for column in _COLUMNS}
        return own | _cost_columns(firm) | self.supplies.get(firm.name, {})


_COLUMNS = ("name", "role", "parent", "quantity", "capacity", "cost")


def check_plan_path(path: str | os.PathLike[str]) -> None:
    """Refuses a file name that is of no format for plans."""
    if not os.fspath(path).lower().endswith((".csv", ".xlsx")):
        raise FormatError(f"{path}: the name of a plan's file must end in .csv or .xlsx.")


def _cost_columns(firm: FirmPlan) -> dict[str, float]:
    return {f"cost_of_{term}": cost for term, cost in firm.costs.items()}
