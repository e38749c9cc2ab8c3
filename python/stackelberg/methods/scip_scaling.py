"""Units that suit SCIP, and whether its tolerances can be trusted in them.

Its tolerances are absolute below 1 and relative above, so small numbers are the danger. What is of
an ordinary size keeps its units, and with them any whole coefficients. Factors are powers of two.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stackelberg import _core
from stackelberg.methods.scip_margins import weakened
from stackelberg.methods.scip_program import (
    Additions,
    Floats,
    Pair,
    Product,
    Program,
    without_pairs,
)
from stackelberg.methods.scip_sizes import Sizes, likely_sizes

# Ordinary sizes, as binary logarithms.
_COLUMN_SIZES = -1.0, 7.0
_ROW_SIZES = -1.0, 10.0
_COST_SIZES = 0.0, 10.0
_MODERATE = 1e4  # a pair's bound <= this x the likely size of what it bounds
_SLIGHT = 1e-2  # a binary's coefficient >= this x that size
_WIDEST_SPREAD = 1e7  # a row's largest coefficient <= this x its least, and likewise the cost's
_NEGLIGIBLE = 1e-7  # a term whose most is <= this cannot be felt
_LARGEST = 1e9  # of a coefficient, or of a value in a solution


class Scaled(NamedTuple):
    """A column's true value is its unit times the value in `program`, and likewise the cost."""

    program: Program
    units: Floats
    cost_unit: float


def general_program(single: _core.SingleLevel) -> Program:
    """The problem in its own units, with binaries and SOS1 sets for its pairs."""
    program = without_pairs(single)
    sizes = likely_sizes(program)
    additions = Additions(weakened(program, sizes))
    for pair in (Pair(*each) for each in single.pairs):
        if not program.settles(pair):
            _add_pair(additions, pair, float(program.upper[pair.multiplier]), sizes)
    return additions.program()


def _add_pair(additions: Additions, pair: Pair, most: float, sizes: Sizes) -> None:
    """A binary that is whole only within a tolerance lets that share of each bound through."""
    size = float(2 ** sizes.columns[pair.multiplier])
    slack_size = float(2 ** (sizes.rows if pair.is_row else sizes.columns)[pair.variable])
    if most <= _MODERATE * size and pair.most_slack <= _MODERATE * slack_size:
        additions.add_binary(
            pair, max(most, _SLIGHT * size), max(pair.most_slack, _SLIGHT * slack_size)
        )
    else:
        additions.add_set(pair)


def scaled(program: Program, *, keeps_model: bool = False) -> Scaled:
    """The same program in other units. `keeps_model` spares the cost and the model's variables."""
    sizes = likely_sizes(program)
    units, row_units = _units(sizes.columns, *_COLUMN_SIZES), _units(sizes.rows, *_ROW_SIZES)
    if keeps_model:
        units[~program.derived] = 1.0
    for column, factor, partner, _ in [*program.squares, *program.products]:
        units[column] = 1.0 if program.integer[column] else units[factor] * units[partner]
    cost = program.cost * units
    cost_size = np.log2(np.abs(cost[cost != 0])).mean(keepdims=True) if cost.any() else np.zeros(1)
    cost_unit = 1.0 if keeps_model else float(_units(cost_size, *_COST_SIZES)[0])
    in_units = replace(
        program,
        lower=program.lower / units,
        upper=program.upper / units,
        cost=cost / cost_unit,
        constant=program.constant / cost_unit,
        values=program.values * units[program.columns] / row_units[program.entry_rows],
        row_lower=program.row_lower / row_units,
        row_upper=program.row_upper / row_units,
        squares=[_reweighted(each, units) for each in program.squares],
        products=[_reweighted(each, units) for each in program.products],
    )
    return Scaled(in_units, units, cost_unit)


def _units(sizes: Floats, least: float, most: float) -> Floats:
    """What is too small is brought to the middle of the range, and what is too large to its top."""
    target = np.where(sizes < least, (least + most) / 2, np.minimum(sizes, most))
    return np.asarray(np.exp2(np.round(sizes - target)))


def _reweighted(product: Product, units: Floats) -> Product:
    column, factor, partner, weight = product
    return product._replace(weight=float(weight * units[factor] * units[partner] / units[column]))


def suits_tolerances(program: Program) -> bool:
    """Whether the numbers of a scaled program are near enough for SCIP's bound to count."""
    reach = np.maximum(np.abs(program.lower), np.abs(program.upper))
    costly = np.flatnonzero(program.cost)
    rows = np.append(program.entry_rows, np.full(len(costly), len(program.row_lower)))
    sizes = np.abs(np.append(program.values, program.cost[costly]))
    with np.errstate(invalid="ignore"):
        felt = sizes * reach[np.append(program.columns, costly)] > _NEGLIGIBLE
    largest = np.zeros(len(program.row_lower) + 1)
    np.maximum.at(largest, rows, sizes)
    return is_ordinary(sizes) and bool((largest[rows] <= _WIDEST_SPREAD * sizes)[felt].all())


def is_ordinary(numbers: Floats) -> bool:
    """Whether none is so large that its rounding exceeds SCIP's tolerances."""
    return bool((np.abs(numbers) <= _LARGEST).all())
