"""Weakens derived rows and bounds a little, where SCIP would otherwise go wrong on them.

Their safety margins are about as small as its tolerances, which its presolve cannot bear.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from stackelberg.methods.scip_program import Floats, Program
from stackelberg.methods.scip_sizes import Sizes, term_sizes

_SPECK = -17.0  # a term is one if its size <= its row's + this, as binary logarithms
_SLIVER = 1e-6  # a column is one if the width of its bounds <= this x its size, but is not zero
_ROOM = 1e-3  # a derived column's bounds are this x its size apart, unless they meet
_OFFSET = 1e-5  # times the row's largest coefficient: ten times SCIP's usual tolerance


def weakened(program: Program, sizes: Sizes) -> Program:
    """The solutions stay the same, and rows and columns keep their numbers."""
    return _with_room(_without_slivers(_without_specks(program, sizes), sizes), sizes)


def _with_room(program: Program, sizes: Sizes) -> Program:
    """Widens the narrow bounds of derived columns, but not past zero."""
    lower, upper, room = program.lower, program.upper, _ROOM * 2**sizes.columns
    is_narrow = program.derived & ~program.integer & (lower < upper) & (upper < lower + room)
    lowest = np.where(lower >= 0, 0.0, -np.inf)
    return replace(
        program,
        lower=np.where(is_narrow, np.maximum(lower - room, lowest), lower),
        upper=np.where(is_narrow & (upper != 0), upper + room, upper),
    )


def _without_specks(program: Program, sizes: Sizes) -> Program:
    """A bound of -1e-9 in place of 0 gives an envelope a coefficient of that size.

    The term gives way to the least that it can be, so the row only grows weaker.
    """
    rows, count = program.entry_rows, len(program.row_lower)
    is_small = term_sizes(program, sizes.columns) <= sizes.rows[rows] + _SPECK
    specks = is_small & program.envelopes[rows] & (program.values != 0)
    columns = program.columns[specks]
    ends = program.values[specks] * np.array([program.lower[columns], program.upper[columns]])

    def by_row(amounts: Floats) -> Floats:
        return np.asarray(np.bincount(rows[specks], amounts, count), float)

    return replace(
        program,
        starts=rows[~specks].searchsorted(np.arange(count + 1)),
        columns=program.columns[~specks],
        values=program.values[~specks],
        row_lower=program.row_lower - by_row(ends.max(axis=0)),
        row_upper=program.row_upper - by_row(ends.min(axis=0)),
    )


def _without_slivers(program: Program, sizes: Sizes) -> Program:
    """Parts the envelopes of each product with a factor that is fixed but for its margins.

    They are so nearly parallel that presolve takes two for an equation, and then divides by their
    difference.
    """
    width = program.upper - program.lower
    is_sliver = (width > 0) & (width <= _SLIVER * 2**sizes.columns)
    is_parted = program.envelopes & _rows_of_products(program, is_sliver)
    return replace(program, row_upper=program.row_upper + is_parted * _SLIVER * 2**sizes.rows)


def _rows_of_products(program: Program, is_marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Whether each row has a square or a product with a marked factor."""
    is_wanted = np.zeros(len(program.lower), bool)
    for column, factor, partner, _ in [*program.squares, *program.products, *program.implied]:
        is_wanted[column] = is_marked[factor] or is_marked[partner]
    return np.bincount(program.entry_rows, is_wanted[program.columns], len(program.row_lower)) > 0


def without_ratios(program: Program) -> Program:
    """Moves each envelope `a x <= b y` off the origin.

    With its usual settings, SCIP 10.0 takes y for a switch of an SOS1 set that holds x, and may
    then cut off the optimum. The rows that make a product with a whole number exact stay.
    """
    rows = np.flatnonzero(program.envelopes & (np.diff(program.starts) == 2))
    entries = program.starts[rows] + np.array([[0], [1]])
    offsets = _OFFSET * np.abs(program.values[entries]).max(axis=0)
    is_continuous = ~_rows_of_products(program, program.integer)[rows]
    is_ratio = is_continuous & (np.abs(program.row_upper[rows]) < offsets)
    row_upper = program.row_upper.copy()
    row_upper[rows[is_ratio]] = offsets[is_ratio]
    return replace(program, row_upper=row_upper)
