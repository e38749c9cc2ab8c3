"""A supply chain's plan as a document, cut to a page however many firms there are."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from stackelberg._wording import count, number
from stackelberg.reporting.answers import method_lines
from stackelberg.reporting.document import MOST_PLAYERS, Document, Grid, Paragraph

if TYPE_CHECKING:
    from stackelberg.supply_chain import FirmPlan, Plan


def describe_plan(plan: Plan) -> Document:
    """The status, the tables, and how the plan was found."""
    status = Paragraph(plan.result.message, lead=plan.result.status)
    return [status, *plan_tables(plan), *map(Paragraph, method_lines(plan.result))]


def plan_tables(plan: Plan, most: int = MOST_PLAYERS) -> Document:
    """A table for each tier and one of the buyers' supplies, with up to `most` firms in each."""
    tiers = [list(firms) for _, firms in groupby(plan.firms.values(), lambda firm: firm.role)]
    blocks: list[Paragraph | Grid] = [_tier_table(firms, most) for firms in tiers]
    if plan.supplies:
        blocks.append(_totalled("buyer", plan.supplies, most))
    if any(len(firms) > most for firms in tiers):
        total = count(len(plan.firms), "firm")
        blocks.append(Paragraph(f"For all {total}, use plan.save in Python, --output or --json."))
    return blocks


def _tier_table(firms: Sequence[FirmPlan], most: int) -> Grid:
    figures = {
        firm.name: {"quantity": firm.quantity, "capacity": firm.capacity, "cost": firm.cost}
        | firm.costs
        for firm in firms
    }
    return _totalled(firms[0].role, figures, most)


def _totalled(role: str, figures: dict[str, dict[str, float]], most: int) -> Grid:
    """The first rows, and one that adds up the rest."""
    rows = list(figures.items())
    columns = list(rows[0][1])
    if rest := rows[most:]:
        sums = {column: sum(row[column] for _, row in rest) for column in columns}
        rows[most:] = [(f"({len(rest):,} more)", sums)]
    headings = [column.replace("_", " ") for column in columns]
    cells = [[name, *_figures(list(row.values()))] for name, row in rows]
    return Grid([role, *headings], cells, frozenset(headings))


def _figures(values: Sequence[float]) -> list[str]:
    """What is mere rounding beside the row's largest figure shows as 0."""
    noise = 1e-12 * max(map(abs, values))
    return [number(value if abs(value) > noise else 0.0, 8) for value in values]
