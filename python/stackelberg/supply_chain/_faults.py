"""What can be wrong with a network's data, whether they come from Python or from tables."""

import math
import sys
from collections.abc import Iterator, Sequence
from numbers import Real
from operator import attrgetter
from typing import Any, NamedTuple

from stackelberg._wording import count, number
from stackelberg.errors import suggestion
from stackelberg.modeling.expressions import to_float
from stackelberg.supply_chain._firms import Tier

_MOST_SHOWN = 50


class Fault(NamedTuple):
    """A mistake in one field of the firm at this position of this level, counted from 0."""

    level: int
    position: int
    column: str
    text: str


def find_faults(
    tiers: Sequence[Tier], levels: Sequence[Sequence[Any]], parent_table: str
) -> Iterator[Fault]:
    """Every bad number, bad name and unknown parent. `parent_table` is where parents are listed."""
    for level, (tier, firms) in enumerate(zip(tiers, levels, strict=True)):
        for column in tier.numbers:
            most = 1 if column.endswith("_share") else sys.float_info.max
            for position, value in enumerate(map(attrgetter(column), firms)):
                is_plain = type(value) is float and 0 <= value <= most
                if not is_plain and (text := _number_fault(column, value)):
                    yield Fault(level, position, column, text)
    yield from _name_faults(tiers, levels)
    yield from _parent_faults(tiers[1].role, levels, parent_table)


def all_at_once(lines: Sequence[str]) -> str:
    """One message, with a line for each fault."""
    if len(lines) == 1:
        return lines[0]
    first = f", of which these are the first {_MOST_SHOWN}" * (len(lines) > _MOST_SHOWN)
    heading = f"The data have {count(len(lines), 'fault')}{first}:"
    return "\n  ".join([heading, *lines[:_MOST_SHOWN]])


def _number_fault(column: str, value: Any) -> str:
    if type(value) is not float and (isinstance(value, bool) or not isinstance(value, Real)):
        return f"{value!r} is not a number."
    value = to_float(value)
    if not math.isfinite(value):
        return f"{value} is not a finite number."
    if value < 0:
        return f"{number(value)} is negative."
    if value > 1 and column.endswith("_share"):
        shown = number(value, 15)
        advice = f" For a percentage, write {shown}%." * (2 <= value <= 100)
        return f"a share is at most 1 (100%), not {shown}.{advice}"
    return ""


def _name_faults(tiers: Sequence[Tier], levels: Sequence[Sequence[Any]]) -> Iterator[Fault]:
    roles: dict[str, str] = {}
    for level, firms in enumerate(levels):
        for position, firm in enumerate(firms):
            if not isinstance(firm.name, str) or not firm.name.strip():
                yield Fault(level, position, "name", f"{firm.name!r} is not a name.")
            elif firm.name in roles:
                text = f'there is already a {roles[firm.name]} named "{firm.name}".'
                yield Fault(level, position, "name", text)
            else:
                roles[firm.name] = tiers[level].role


def _parent_faults(role: str, levels: Sequence[Sequence[Any]], table: str) -> Iterator[Fault]:
    known = dict.fromkeys(firm.name for firm in levels[1] if isinstance(firm.name, str))
    hints: dict[str, str] = {}
    for position, firm in enumerate(levels[2]):
        parent = getattr(firm, role)
        if not isinstance(parent, str):
            yield Fault(2, position, role, f"expected the name of a {role}, not {parent!r}.")
        elif parent not in known:
            if parent not in hints and len(hints) < _MOST_SHOWN:
                hints[parent] = suggestion(parent, known)
            yield Fault(2, position, role, f'"{parent}" is not in {table}.{hints.get(parent, "")}')
