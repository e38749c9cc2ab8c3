"""The BOUNDS section of an MPS file, and the bounds of columns that it leaves out."""

import math

from stackelberg.formats.mps.instance import Column
from stackelberg.formats.mps.lines import LineError, read_limit, shown

WITH_VALUE = frozenset({"LO", "UP", "FX", "LI", "UI", "SC", "SI"})
_IMPLIED = {
    "FR": (-math.inf, math.inf),
    "MI": (-math.inf, None),
    "PL": (None, math.inf),
    "BV": (0.0, 1.0),
}
KINDS = WITH_VALUE | _IMPLIED.keys()


class Bounds:
    """By the name of the column. A later line overrides an earlier one."""

    def __init__(self) -> None:
        self.integer: set[str] = set()
        self._semicontinuous: set[str] = set()
        self._lower: dict[str, float] = {}
        self._upper: dict[str, float] = {}

    def add(self, kind: str, name: str, value: str) -> None:
        """Takes one line."""
        lower, upper = _IMPLIED.get(kind) or _stated(kind, read_limit(value))
        if lower == math.inf or upper == -math.inf:
            raise LineError(f"no value of {shown(name)} can meet this infinite bound.")
        if lower is not None:
            self._lower[name] = lower
        if upper is not None:
            self._upper[name] = upper
        if kind in ("BV", "LI", "UI", "SI"):
            self.integer.add(name)
        if kind in ("SC", "SI"):
            self._semicontinuous.add(name)

    def column(self, name: str) -> Column:
        """The column, once all lines are in."""
        integer = name in self.integer
        upper = self._upper.get(name, 1.0 if integer and name not in self._lower else math.inf)
        lower = self._lower.get(name, -math.inf if upper < 0 else 0.0)
        has_gap = name in self._semicontinuous and not lower <= 0 <= upper
        if has_gap and math.isinf(upper - lower):
            raise LineError(f"the semi-continuous column {shown(name)} needs finite bounds.")
        return Column(name, lower, upper, integer, has_gap)


def _stated(kind: str, value: float) -> tuple[float | None, float | None]:
    if kind == "FX":
        return value, value
    return (value, None) if kind in ("LO", "LI") else (None, value)
