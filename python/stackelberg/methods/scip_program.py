"""The single-level problem as a general solver takes it: for SCIP, and for LP files.

A pair with moderate bounds M on its multiplier and S on its slack becomes a binary z with

    multiplier <= M z,    slack <= S (1 - z).

Any other pair becomes an SOS1 set of the multiplier and the slack.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
_Terms: TypeAlias = tuple[list[int], list[float]]


class Label(NamedTuple):
    """What a column or a row stands for. The numbers are the lowered model's, or -1."""

    role: str
    variable: int
    row: int
    player: int


class Pair(NamedTuple):
    """The multiplier is zero, or a column or a row is at this bound."""

    multiplier: int
    variable: int
    is_row: bool
    is_upper: bool
    bound: float
    most_slack: float


class Product(NamedTuple):
    """column = weight * factor * partner. A square's column may also be larger."""

    column: int
    factor: int
    partner: int
    weight: float = 1.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Program:
    """Minimises `cost @ x + constant`. The single-level problem's columns and rows come first."""

    lower: Floats
    upper: Floats
    integer: NDArray[np.bool_]
    cost: Floats
    constant: float
    starts: Indices
    columns: Indices
    values: Floats
    row_lower: Floats
    row_upper: Floats
    squares: list[Product]
    products: list[Product]
    implied: list[Product]  # no condition of their own: only their envelopes are stated
    sets: list[tuple[int, int]]  # at most one of the two columns is not zero
    column_labels: list[Label]
    row_labels: list[Label]

    @property
    def entry_rows(self) -> Indices:
        """The row of each coefficient."""
        return np.arange(len(self.row_lower)).repeat(np.diff(self.starts))

    @property
    def envelopes(self) -> NDArray[np.bool_]:
        """Whether each row was made from derived bounds, and so bears their safety margins."""
        return np.array([label.role == "envelope" for label in self.row_labels], bool)

    @property
    def derived(self) -> NDArray[np.bool_]:
        """Whether each column is none of the model's, so that all but its sign was derived."""
        return np.array([bool(label.role) for label in self.column_labels], bool)

    def settles(self, pair: Pair) -> bool:
        """Whether the bounds alone make the multiplier zero, or its inequality tight."""
        lower, upper = (self.row_lower, self.row_upper) if pair.is_row else (self.lower, self.upper)
        is_tight = lower[pair.variable] == upper[pair.variable] == pair.bound
        return bool(is_tight or self.upper[pair.multiplier] <= 0)

    def terms(self, row: int) -> _Terms:
        """A row's columns and coefficients."""
        span = slice(self.starts[row], self.starts[row + 1])
        return self.columns[span].tolist(), self.values[span].tolist()

    def rows(self) -> Iterator[tuple[int, _Terms, float, float]]:
        """Each row that limits anything: its number, its terms and its bounds."""
        bounds = zip(self.row_lower.tolist(), self.row_upper.tolist(), strict=True)
        for row, (low, high) in enumerate(bounds):
            if low > -math.inf or high < math.inf:
                yield row, self.terms(row), low, high


def without_pairs(single: _core.SingleLevel) -> Program:
    """All else of the single-level problem."""
    starts, columns, values = single.rows
    return Program(
        lower=np.asarray(single.lower, float),
        upper=np.asarray(single.upper, float),
        integer=np.asarray(single.integer, bool),
        cost=np.asarray(single.cost, float),
        constant=single.constant,
        starts=np.asarray(starts, np.intp),
        columns=np.asarray(columns, np.intp),
        values=np.asarray(values, float),
        row_lower=np.asarray(single.row_lower, float),
        row_upper=np.asarray(single.row_upper, float),
        squares=[Product(column, base, base) for column, base in single.squares],
        products=[Product(*each[:3]) for each in single.products if not each[3]],
        implied=[Product(*each[:3]) for each in single.products if each[3]],
        sets=[],
        column_labels=[Label(*each) for each in single.column_labels],
        row_labels=[Label(*each) for each in single.row_labels],
    )


class Additions:
    """The columns, rows and sets that stand for pairs."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._columns: list[tuple[Label, bool]] = []  # and whether it is a binary, or a slack
        self._rows: list[tuple[Label, _Terms, float, float]] = []
        self._sets: list[tuple[int, int]] = []

    def add_binary(self, pair: Pair, most_multiplier: float, most_slack: float) -> None:
        """Any finite bounds will do that are no less than the pair's."""
        binary = self._add_column(self._label(pair, "tight"), is_binary=True)
        switch = [pair.multiplier, binary], [1.0, -most_multiplier]
        self._rows.append((self._label(pair, "zero_unless_tight"), switch, -math.inf, 0.0))
        terms, offset = self._slack(pair, binary, most_slack)
        limit = offset + most_slack
        self._rows.append((self._label(pair, "no_slack_if_tight"), terms, -math.inf, limit))

    def add_set(self, pair: Pair) -> None:
        """A column whose bound is zero is its own slack."""
        slack = pair.variable
        if pair.is_row or pair.bound:
            slack = self._add_column(self._label(pair, "slack"), is_binary=False)
            terms, offset = self._slack(pair, slack, -1.0)
            self._rows.append((self._label(pair, "define_slack"), terms, offset, offset))
        self._sets.append((pair.multiplier, slack))

    def program(self) -> Program:
        """With all that was added."""
        old, rows = self._program, self._rows
        binary = np.array([is_binary for _, is_binary in self._columns], bool)
        lengths = np.array([len(terms[0]) for _, terms, _, _ in rows], np.intp)
        columns = np.array([each for _, terms, _, _ in rows for each in terms[0]], np.intp)
        return replace(
            old,
            lower=np.append(old.lower, np.zeros(len(binary))),
            upper=np.append(old.upper, np.where(binary, 1.0, math.inf)),
            integer=np.append(old.integer, binary),
            cost=np.append(old.cost, np.zeros(len(binary))),
            starts=np.append(old.starts, old.starts[-1] + lengths.cumsum()),
            columns=np.append(old.columns, columns),
            values=np.append(old.values, [each for _, terms, _, _ in rows for each in terms[1]]),
            row_lower=np.append(old.row_lower, [low for _, _, low, _ in rows]),
            row_upper=np.append(old.row_upper, [high for _, _, _, high in rows]),
            sets=self._sets,
            column_labels=old.column_labels + [label for label, _ in self._columns],
            row_labels=old.row_labels + [label for label, _, _, _ in rows],
        )

    def _slack(self, pair: Pair, column: int, weight: float) -> tuple[_Terms, float]:
        """The slack plus `weight` times the column is the terms less the number."""
        sign = -1.0 if pair.is_upper else 1.0
        columns, values = (
            self._program.terms(pair.variable) if pair.is_row else ([pair.variable], [1.0])
        )
        return ([*columns, column], [*(sign * each for each in values), weight]), sign * pair.bound

    def _add_column(self, label: Label, *, is_binary: bool) -> int:
        self._columns.append((label, is_binary))
        return len(self._program.lower) + len(self._columns) - 1

    def _label(self, pair: Pair, role: str) -> Label:
        side = "upper" if pair.is_upper else "lower"
        return self._program.column_labels[pair.multiplier]._replace(role=f"{role}_{side}")
