"""Single-level LPs for the simplex's tests and benchmarks, with HiGHS as the peer."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

import highspy
import numpy as np
from scipy import sparse

from stackelberg import _core


@dataclass
class Program:
    """Minimise `cost @ x`. The bounds cover the columns and then the rows' activities."""

    cost: np.ndarray
    matrix: sparse.csr_array
    lower: np.ndarray
    upper: np.ndarray

    def simplex(self) -> _core.Simplex:
        n, rows = len(self.cost), self.matrix
        return _core.Simplex(
            self.cost,
            self.lower[:n],
            self.upper[:n],
            rows.indptr,
            rows.indices,
            rows.data,
            self.lower[n:],
            self.upper[n:],
        )

    def highs(self, **options: object) -> highspy.Highs:
        n, rows = len(self.cost), self.matrix
        highs = quiet_highs(solver="simplex", **options)
        highs.addVars(n, self.lower[:n], self.upper[:n])
        highs.changeColsCost(n, np.arange(n), self.cost)
        row_bounds = self.lower[n:], self.upper[n:]
        highs.addRows(rows.shape[0], *row_bounds, rows.nnz, rows.indptr, rows.indices, rows.data)
        return highs


def quiet_highs(**options: object) -> highspy.Highs:
    highs = highspy.Highs()
    for name, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def netlib_cases() -> dict[str, dict]:
    """The expected answers by name, each with its file's `path`. Empty without the cases."""
    if "STACKELBERG_CASES" not in os.environ:
        return {}
    folder = Path(os.environ["STACKELBERG_CASES"]) / "netlib"
    cases = json.loads((folder / "expected.json").read_text())
    return {name: {**case, "path": folder / case["file"]} for name, case in cases.items()}


def read_mps(path: Path) -> tuple[Program, float]:
    """The program in a file, and its objective's constant."""
    highs = quiet_highs()
    highs.readModel(str(path))
    lp = highs.getLp()
    columns = lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_
    matrix = sparse.csc_array(columns, shape=(lp.num_row_, lp.num_col_)).tocsr()
    lower, upper = np.r_[lp.col_lower_, lp.row_lower_], np.r_[lp.col_upper_, lp.row_upper_]
    return Program(np.array(lp.col_cost_), matrix, lower, upper), lp.offset_


def random_bounds(rng: np.random.Generator, point: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Bounds of every kind around a point, many of them tight at it."""
    widths, odds = [0, 1, 3, np.inf], [0.3, 0.2, 0.15, 0.35]
    below, above = rng.choice(widths, (2, len(point)), p=odds)
    return point - below, point + above


def random_program(
    rng: np.random.Generator, rows: int, columns: int, density: float, *, whole: bool = True
) -> Program:
    """A feasible program, perhaps unbounded. Small whole numbers make it highly degenerate."""

    def draw(*shape: int) -> np.ndarray:
        numbers = rng.uniform(-3, 3, shape)
        return numbers.round() if whole else numbers

    matrix = sparse.csr_array(draw(rows, columns) * (rng.random((rows, columns)) < density))
    point = draw(columns)
    lower, upper = random_bounds(rng, np.r_[point, matrix @ point])
    if rng.random() < 0.3:
        return Program(draw(columns), matrix, lower, upper)
    duals = draw(rows + columns)
    duals[np.isinf(np.where(duals > 0, lower, upper))] = 0
    return Program(duals[:columns] + matrix.T @ duals[columns:], matrix, lower, upper)


def packing_program(rng: np.random.Generator, size: int) -> Program:
    """A square, fully dense program with positive data and columns between 0 and 10."""
    matrix = sparse.csr_array(rng.uniform(0.1, 1, (size, size)) ** 3)
    lower = np.r_[np.zeros(size), np.full(size, -np.inf)]
    upper = np.r_[np.full(size, 10.0), rng.uniform(0.9, 1.1, size) * size]
    return Program(-rng.uniform(0.9, 1.1, size), matrix, lower, upper)


def staircase_program(rng: np.random.Generator, columns: int) -> Program:
    """A large sparse program: half as many rows as columns, and each column in three near rows."""
    rows = columns // 2
    entry_columns = np.repeat(np.arange(columns), 3)
    offsets = rng.integers([0, 1, 10], [1, 10, 20], (columns, 3)).ravel()
    entry_rows = (entry_columns // 2 + offsets) % rows
    entries = rng.uniform(0.5, 2, 3 * columns), (entry_rows, entry_columns)
    matrix = sparse.csr_array(entries, shape=(rows, columns))
    lower = np.r_[np.zeros(columns), rng.uniform(1, 10, rows)]
    return Program(rng.uniform(1, 5, columns), matrix, lower, np.full(columns + rows, np.inf))
