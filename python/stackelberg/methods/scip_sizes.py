"""How large each column and each row of a program is likely to be, whatever its units.

The sizes are powers of two that bring the coefficients, right-hand sides and bounds nearest to 1,
by least squares on their logarithms (Curtis and Reid 1972). Whole numbers have the size 1. A number
that stays far from 1, such as a loose bound, loses its weight in the next round.
"""

from typing import NamedTuple

import numpy as np

from stackelberg.methods.scip_program import Floats, Indices, Program

_ROUNDS = 3
_STEPS = 40  # of conjugate gradients in a round
_USUAL_MISFIT = 4.0  # in binary digits
_BOUND_WEIGHT = 0.25  # a bound says less of a column's size than a row does
_PULL = 1e-6  # towards the size 1, which settles what nothing else does


class Sizes(NamedTuple):
    """Binary logarithms: of each column's value, and of each row's terms."""

    columns: Floats
    rows: Floats


class _Equations(NamedTuple):
    """size[larger] - size[smaller] = difference. The last size is that of the number 1."""

    larger: Indices
    smaller: Indices
    difference: Floats
    weight: Floats

    def gaps(self, sizes: Floats) -> Floats:
        return sizes[self.larger] - sizes[self.smaller]


def likely_sizes(program: Program) -> Sizes:
    """A product is as large as its factors make it."""
    count = len(program.lower)
    is_free = np.concatenate([~program.integer, np.ones(len(program.row_lower), bool), [False]])
    equations = _equations(program)
    sizes = _fitted(equations, is_free, np.zeros(len(is_free)))
    for _ in range(_ROUNDS - 1):
        misfit = (equations.gaps(sizes) - equations.difference) / _USUAL_MISFIT
        robust = equations._replace(weight=equations.weight / (1 + misfit**2))
        sizes = _fitted(robust, is_free, sizes)
    for column, factor, partner, _weight in [*program.squares, *program.products]:
        sizes[column] = (sizes[factor] + sizes[partner]) * is_free[column]
    columns = sizes[:count]
    return Sizes(
        columns, np.where(program.envelopes, _largest_terms(program, columns), sizes[count:-1])
    )


def term_sizes(program: Program, columns: Floats) -> Floats:
    """For each coefficient, the size of its term."""
    with np.errstate(divide="ignore"):
        return np.asarray(np.log2(np.abs(program.values)) + columns[program.columns])


def _largest_terms(program: Program, columns: Floats) -> Floats:
    largest = np.full(len(program.row_lower), -np.inf)
    np.maximum.at(largest, program.entry_rows, term_sizes(program, columns))
    return np.where(np.isfinite(largest), largest, 0.0)


def _equations(program: Program) -> _Equations:
    count, rows = len(program.lower), len(program.row_lower)
    # Between zero and infinity, a bound says nothing of how far a column goes, and a derived
    # one may be a mere margin.
    is_telling = (
        np.isfinite(program.upper - program.lower) | (program.lower > 0) | (program.upper < 0)
    )
    bounds = (is_telling & ~program.derived) * _reach(program.lower, program.upper)
    sides = _reach(program.row_lower, program.row_upper)
    numbers = np.concatenate([np.abs(program.values), bounds, sides])
    larger = np.append(count + program.entry_rows, np.arange(count + rows))
    smaller = np.append(program.columns, np.full(count + rows, count + rows))
    weight = np.where(larger < count, _BOUND_WEIGHT, 1.0)
    kept = (numbers > 0) & ~np.append(np.zeros(count, bool), program.envelopes)[larger]
    return _Equations(larger[kept], smaller[kept], np.log2(numbers[kept]), weight[kept])


def _reach(lower: Floats, upper: Floats) -> Floats:
    """The larger finite bound in size, or zero."""
    ends = np.abs([lower, upper])
    return np.asarray(np.where(np.isfinite(ends), ends, 0.0).max(axis=0))


def _fitted(equations: _Equations, is_free: np.ndarray, sizes: Floats) -> Floats:
    """Conjugate gradients on the normal equations, with their diagonal as the preconditioner."""

    def gathered(amounts: Floats, sign: float = -1.0) -> Floats:
        weighted, count = equations.weight * amounts, len(sizes)
        sums = np.bincount(equations.larger, weighted, count)
        return np.asarray(is_free * (sums + sign * np.bincount(equations.smaller, weighted, count)))

    diagonal = gathered(np.ones(len(equations.weight)), 1.0) + _PULL
    residual = gathered(equations.difference - equations.gaps(sizes)) - _PULL * sizes
    direction = residual / diagonal
    error = (residual * direction).sum()
    for _ in range(_STEPS):
        if error < _PULL:
            break
        image = gathered(equations.gaps(direction)) + _PULL * direction
        step = error / (direction * image).sum()
        sizes, residual = sizes + step * direction, residual - step * image
        previous, error = error, (residual**2 / diagonal).sum()
        direction = residual / diagonal + error / previous * direction
    return sizes
