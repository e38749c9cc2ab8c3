"""What an MPS file and its AUX file hold, as arrays."""

from collections.abc import Container
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

INFINITY = 1e30  # as it is written, and a size that no coefficient reaches
NO_LIMIT = 1e20  # a limit of this size or more is none, as for HiGHS, SCIP and CPLEX


class Entries(NamedTuple):
    """The non-zeros of a matrix, in any order."""

    rows: NDArray[np.intp]
    columns: NDArray[np.intp]
    values: NDArray[np.float64]

    def selected(self, which: NDArray[np.intp] | NDArray[np.bool_]) -> "Entries":
        """Those at these places, or under this mask."""
        return Entries(self.rows[which], self.columns[which], self.values[which])


class Column(NamedTuple):
    """A variable. One that is semi-continuous may also be 0."""

    name: str
    lower: float
    upper: float
    integer: bool
    semicontinuous: bool = False


class Row(NamedTuple):
    """The limits on one row of the matrix."""

    name: str
    lower: float
    upper: float


@dataclass(frozen=True)
class Program:
    """An MPS file: the leader's objective, and the rows and columns of both players."""

    columns: list[Column]
    rows: list[Row]
    entries: Entries
    costs: NDArray[np.float64]
    constant: float
    maximizes: bool
    first_spare_row: int | None = None  # the first N row besides the objective


@dataclass(frozen=True)
class Follower:
    """An AUX file: the part of a program that is the follower's."""

    costs: dict[int, float] = field(default_factory=dict)  # for each of its columns
    rows: frozenset[int] = frozenset()
    maximizes: bool = False


def unused(name: str, taken: Container[str]) -> str:
    """The name, with a number after it if it is taken."""
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name}_{number}"
    return candidate
