"""Firms from tables and back. Every fault is reported with its file, row and column."""

import dataclasses
import os
from collections.abc import Sequence
from typing import Any

from stackelberg.errors import FormatError
from stackelberg.formats.tables.notes import drop_notes
from stackelberg.formats.tables.records import IsLinked, Records, read_records
from stackelberg.formats.tables.sources import open_sheets, write_sheets
from stackelberg.formats.tables.totals import drop_totals
from stackelberg.supply_chain._faults import all_at_once, find_faults
from stackelberg.supply_chain._firms import Tier


def read_firms(
    path: str | os.PathLike[str], tiers: Sequence[Tier], encoding: str | None
) -> list[list[Any]]:
    """The firms of each tier."""
    read_sheet = open_sheets(path, {tier.table: tier.columns for tier in tiers}, encoding)
    tables: list[Records] = []
    lines: list[str] = []
    for level, tier in enumerate(tiers):
        try:
            optional = {} if level else {"name": tier.role}
            tables.append(
                read_records(read_sheet(tier.table), tier.columns, tier.numbers, optional)
            )
        except FormatError as error:
            lines += str(error).split("\n")
            tables.append(Records.none())
    _keep_firms(tiers, tables)
    levels = [
        [tier.kind(**row) for row in table.rows] for tier, table in zip(tiers, tables, strict=True)
    ]
    levels[2] = _with_parents_as_listed(tiers[1].role, levels[1], levels[2])
    _add_faults(tiers, levels, tables)
    if lines := lines + [line for table in tables for line in table.messages()]:
        raise FormatError(all_at_once(lines))
    return levels


def write_firms(
    path: str | os.PathLike[str], tiers: Sequence[Tier], levels: Sequence[Sequence[Any]]
) -> None:
    """A table for each tier."""
    tables = {
        tier.table: [tier.columns, *([getattr(f, each) for each in tier.columns] for f in firms)]
        for tier, firms in zip(tiers, levels, strict=True)
    }
    write_sheets(path, tables)


def _keep_firms(tiers: Sequence[Tier], tables: Sequence[Records]) -> None:
    """A row that names a parent, or is named as one, is a firm whatever else it looks like."""
    role = tiers[1].role
    links: list[IsLinked] = [
        lambda _: False,
        _matching("name", tables[2], role),
        _matching(role, tables[1], "name"),
    ]
    for tier, table, is_linked in zip(tiers, tables, links, strict=True):
        drop_totals(table, tier.numbers, is_linked)
        drop_notes(table, tier.numbers, is_linked)
        table.issue_warnings()


def _matching(column: str, other: Records, other_column: str) -> IsLinked:
    """Only a full row of the other table counts, as two totals must not vouch for each other."""
    full = (row for row in other.rows if None not in row.values())
    names = {row[other_column].casefold() for row in full}
    return lambda row: row[column] is not None and row[column].casefold() in names


def _add_faults(
    tiers: Sequence[Tier], levels: Sequence[Sequence[Any]], tables: Sequence[Records]
) -> None:
    role = tiers[0].role
    if len(levels[0]) > 1:
        tables[0].blame(1, "", f"a network has one {role}, so this table takes one row.")
    checked = [levels[0][:1], *levels[1:]]
    for level, position, column, text in find_faults(tiers, checked, tables[1].sheet.title):
        if column != tiers[1].role or levels[1]:  # An unread table has no parents to look up.
            tables[level].blame(position, column, text)


def _with_parents_as_listed(role: str, parents: Sequence[Any], firms: list[Any]) -> list[Any]:
    """Lets a parent be named in other letter case, where that can mean only one."""
    spellings: dict[str, list[str]] = {}
    for parent in parents:
        spellings.setdefault(str(parent.name).casefold(), []).append(parent.name)

    def respelt(firm: Any) -> Any:
        written = getattr(firm, role)
        names = spellings.get(str(written).casefold(), [])
        is_other = len(names) == 1 and names[0] != written
        return dataclasses.replace(firm, **{role: names[0]}) if is_other else firm

    return [respelt(firm) for firm in firms]
