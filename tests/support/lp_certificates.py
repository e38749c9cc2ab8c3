"""Checks that the simplex's answer proves its status, using only the program's own data."""

import numpy as np

from stackelberg import _core
from support.linear_programs import Program


def assert_proved(program: Program, simplex: _core.Simplex, status: str) -> None:
    if status == "infeasible":
        assert_farkas(program, simplex.farkas())
        return
    assert_feasible(program, simplex.values())
    if status == "unbounded":
        assert_ray(program, simplex.ray())
    else:
        assert status == "optimal"
        assert_complementary(program, simplex.values(), simplex.reduced_costs())


def assert_feasible(program: Program, values: np.ndarray) -> None:
    x, activities = np.split(values, [len(program.cost)])
    slack = 1e-7 * (1 + abs(values))
    assert np.all((values >= program.lower - slack) & (values <= program.upper + slack))
    assert np.all(abs(program.matrix @ x - activities) <= 1e-9 * (1 + abs(program.matrix) @ abs(x)))


def assert_complementary(program: Program, values: np.ndarray, reduced: np.ndarray) -> None:
    of_columns, duals = np.split(reduced, [len(program.cost)])
    error = program.cost - program.matrix.T @ duals - of_columns
    assert np.all(abs(error) <= 1e-7 * (1 + abs(program.matrix.T) @ abs(duals)))
    assert np.all((values == program.lower)[reduced > 1e-6])
    assert np.all((values == program.upper)[reduced < -1e-6])


def assert_ray(program: Program, ray: np.ndarray) -> None:
    x, activities = np.split(ray, [len(program.cost)])
    assert np.all(abs(program.matrix @ x - activities) <= 1e-10 * (abs(program.matrix) @ abs(x)))
    assert np.all(np.isinf(np.where(ray > 0, program.upper, program.lower)[ray != 0]))
    assert program.cost @ x < 0


def assert_farkas(program: Program, weights: np.ndarray) -> None:
    of_columns, of_rows = np.split(weights, [len(program.cost)])
    error = of_columns + program.matrix.T @ of_rows
    assert np.all(abs(error) <= 1e-10 * (abs(program.matrix.T) @ abs(of_rows)))
    used = weights != 0
    assert weights[used] @ np.where(weights > 0, program.lower, program.upper)[used] > 0
