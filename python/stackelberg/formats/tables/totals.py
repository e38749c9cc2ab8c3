"""Rows of sums and means. "Total" may also be a name, so the rest of such a row decides."""

import math
import re
from collections.abc import Sequence

from stackelberg.formats.tables.records import IsLinked, Record, Records
from stackelberg.formats.tables.sheet import heading_key

_LABELS = frozenset(
    {"total", "totals", "grandtotal", "subtotal", "sum", "average", "avg", "mean"}
    | {"summe", "gesamt", "gesamtergebnis", "zwischensumme", "mittelwert", "totale", "totaal"}
)
_ANY_LABEL = re.compile(rf"(?i)\b(?:{'|'.join(sorted(_LABELS))})\b")
_ROUNDING = 1e-3  # of a number as it is shown, relative to its size


class _Tally:
    """The records so far, column by column."""

    def __init__(self, numeric: Sequence[str]) -> None:
        self.size = 0
        self._sums = dict.fromkeys(numeric, 0.0)
        self._least = dict.fromkeys(numeric, math.inf)
        self._most = dict.fromkeys(numeric, -math.inf)

    def add(self, record: Record) -> None:
        """Takes one record."""
        self.size += 1
        for column in self._sums:
            value = record[column] or 0.0
            self._sums[column] += value
            self._least[column] = min(self._least[column], value)
            self._most[column] = max(self._most[column], value)

    def is_summed_up_by(self, record: Record) -> bool:
        """Whether all its numbers are means, or some are sums and most are sums or some mean."""
        values = {column: record[column] for column in self._sums if record[column]}
        if not (values and self.size):
            return False
        sums = {each for each in values if self._is_sum(each, values[each])}
        within = {each for each in values if self._least[each] <= values[each] <= self._most[each]}
        are_means = all(self._is_sum(each, values[each] * self.size) for each in values)
        return are_means or (bool(sums) and 2 * len(sums | within) >= len(values))

    def _is_sum(self, column: str, value: float) -> bool:
        return math.isclose(value, self._sums[column], rel_tol=_ROUNDING)


def drop_totals(records: Records, numeric: Sequence[str], is_linked: IsLinked) -> None:
    """A total is of all the records above it, or of those since the last total."""
    labels = {row: _label(records, at) for at, row in enumerate(records.numbers)}
    if not any(labels.values()):
        return
    whole, group, totals = _Tally(numeric), _Tally(numeric), set()
    for row, record in zip(records.numbers, records.rows, strict=True):
        summed = [each.size for each in (whole, group) if each.is_summed_up_by(record)]
        if labels[row] and is_linked(record):
            if max(summed, default=0) > 1:
                records.warn(row, "is read as data, although it looks like a total.")
        elif labels[row] and _is_total(record, labels[row], bool(summed), whole.size):
            if not summed or all(record[column] is not None for column in numeric):
                records.warn(row, "is skipped as a total.")
            totals.add(row)
            group = _Tally(numeric)
            continue
        elif heading_key(labels[row]) in _LABELS and whole.size:
            records.warn(row, "is read as data, because it does not sum up the rows above it.")
        whole.add(record)
        group.add(record)
    if len(totals) < len(records.rows):
        records.drop(totals)


def _label(records: Records, position: int) -> str:
    """Such as `Total` or `North total`, as a name or in the row's first cell that is filled."""
    first = next(cell for cell in records.sheet.rows[records.numbers[position]] if cell != "")
    texts = (each for each in (first, *records.rows[position].values()) if isinstance(each, str))
    return next((text for text in texts if _ANY_LABEL.search(text)), "")


def _is_total(record: Record, label: str, is_summary: bool, above: int) -> bool:
    """A row with gaps is no record, so there its label is enough, unless that could be a name."""
    is_bare = all(word in _LABELS or word == "grand" for word in re.findall(r"\w+", label.lower()))
    if None not in record.values():
        return is_summary and (is_bare or above > 1)
    return is_summary or is_bare or label != record.get("name")
