"""Many small linear programs of one shape, solved side by side in whole numbers.

A program is a table. Each row but the last is (a, b) and says a u <= b, for u >= 0. The last row is
(-c, k) for the cost c u + k. Pivots keep all entries over one denominator (Edmonds 1967), and
follow Bland's rule: first to a feasible point, and then to the least cost. Floats only rank the
candidates for a pivot, and every verdict is read from whole numbers.
"""

from fractions import Fraction
from math import inf

import numpy as np

LARGEST = 2**31
"""Below this, a difference of two products fits in 64 bits."""


def minima(tables: np.ndarray) -> np.ndarray:
    """Each least cost as an exact number: inf if there is no point, and -inf if there is no end."""
    values, batch = np.empty(len(tables), object), _Batch(tables)
    while len(batch.places):
        rows, columns, is_feasible, is_optimal, has_pivot = batch.choose_pivots()
        goes_on = has_pivot & ~is_optimal
        if not goes_on.all():
            for each in np.flatnonzero(~goes_on):
                no_value = -inf if is_feasible[each] else inf
                values[batch.places[each]] = batch.cost(each) if is_optimal[each] else no_value
            batch.keep(goes_on)
        batch.pivot(rows[goes_on], columns[goes_on])
    return values


def narrowed(numbers: np.ndarray) -> np.ndarray:
    """Python's integers as NumPy's, if they are small."""
    return numbers.astype(np.int64) if abs(numbers).max(initial=0) < LARGEST else numbers


class _Batch:
    def __init__(self, tables: np.ndarray):
        count, height, width = tables.shape
        self.tables, self.places = tables, np.arange(count)
        self.denominators = np.ones(count, np.int64)
        self.nonbasic = np.tile(np.arange(width - 1), (count, 1))
        self.basic = np.tile(np.arange(width, width + height - 1), (count, 1))

    def cost(self, each: int) -> int | Fraction:
        above, below = int(self.tables[each, -1, -1]), int(self.denominators[each])
        return Fraction(above, below) if above % below else above // below

    def keep(self, kept: np.ndarray) -> None:
        vars(self).update({name: array[kept] for name, array in vars(self).items()})

    def choose_pivots(self) -> tuple[np.ndarray, ...]:
        each, limits = np.arange(len(self.places)), self.tables[:, :-1, -1]
        rows, is_broken = _first(limits < 0, self.basic)
        guides = np.where(is_broken[:, None], -self.tables[each, rows], self.tables[:, -1])
        columns, has_column = _first(guides[:, :-1] > 0, self.nonbasic)
        rates = self.tables[each, :-1, columns]
        blocks = rates > 0
        steps = np.where(blocks, limits / np.where(blocks, rates, 1), inf)
        blocking, is_blocked = _first(blocks & (steps == steps.min(axis=1)[:, None]), self.basic)
        has_pivot = has_column & (is_broken | is_blocked)
        is_optimal = ~is_broken & ~has_column
        return np.where(is_broken, rows, blocking), columns, ~is_broken, is_optimal, has_pivot

    def pivot(self, rows: np.ndarray, columns: np.ndarray) -> None:
        if self.tables.dtype != object and abs(self.tables).max(initial=0) >= LARGEST:
            self.tables = self.tables.astype(object)
        each, tables = np.arange(len(rows)), self.tables
        signs = np.sign(tables[each, rows, columns])
        row, column = tables[each, rows] * signs[:, None], tables[each, :, columns]
        pivots = row[each, columns]
        tables *= pivots[:, None, None]
        tables -= column[:, :, None] * row[:, None, :]
        if (self.denominators != 1).any():
            tables //= self.denominators[:, None, None]
        tables[each, :, columns] = -signs[:, None] * column
        row[each, columns] = signs * self.denominators
        tables[each, rows], self.denominators = row, pivots
        entering, leaving = self.nonbasic[each, columns], self.basic[each, rows]
        self.nonbasic[each, columns], self.basic[each, rows] = leaving, entering


def _first(chosen: np.ndarray, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """In each program, the chosen place with the least label, and whether any is chosen."""
    return np.where(chosen, labels, LARGEST).argmin(axis=1), chosen.any(axis=1)
