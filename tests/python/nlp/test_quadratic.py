"""The active-set method against SciPy, and against the conditions that prove an optimum."""

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp, minimize

from stackelberg import _core

SEEDS = range(60)


def _program(seed, *, is_degenerate=False, shift=0):
    """Rows and then bounds, met at one point unless shifted. Some are equalities or one-sided."""
    random = np.random.default_rng(seed)
    size, row_count = random.integers(1, 9), random.integers(2, 13)
    root = random.normal(size=(size, size))
    rows = random.normal(size=(row_count, size))
    slacks = random.uniform(0, 2, (2, row_count + size))
    if is_degenerate:
        rows, slacks = rows.round(), np.floor(0.7 * slacks)
        rows[0] = -2 * rows[1]
    slacks[random.random(slacks.shape) < 0.4] = np.inf
    slacks[:, random.random(row_count + size) < 0.1] = 0
    normals = np.vstack([rows, np.eye(size)])
    levels = normals @ random.integers(-2, 3, size) + shift * random.normal(size=len(normals))
    hessian = root @ root.T + 0.1 * np.eye(size)
    return hessian, 5 * random.normal(size=size), normals, levels - slacks[0], levels + slacks[1]


def _solve(hessian, gradient, normals, lower, upper):
    rows = normals[: -len(gradient)]
    return _core.solve_quadratic(np.linalg.cholesky(hessian).T, gradient, rows, lower, upper)


@pytest.mark.parametrize("is_degenerate", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_multipliers_prove_the_solution(seed, is_degenerate):
    hessian, gradient, normals, lower, upper = program = _program(seed, is_degenerate=is_degenerate)
    point, multipliers = _solve(*program)
    levels = normals @ point
    assert np.all((lower - 1e-8 <= levels) & (levels <= upper + 1e-8))
    assert hessian @ point + gradient == pytest.approx(multipliers @ normals, abs=1e-7)
    is_inequality = lower < upper
    for bound, is_active in [(lower, multipliers > 1e-9), (upper, multipliers < -1e-9)]:
        held = is_active & is_inequality
        assert levels[held] == pytest.approx(bound[held], abs=1e-8)


def test_solutions_are_those_of_slsqp():
    compared = 0
    for seed in SEEDS:
        hessian, gradient, normals, lower, upper = program = _program(seed)
        peer = minimize(
            lambda x, h, g: (x @ h @ x / 2 + g @ x, h @ x + g),
            np.zeros(len(gradient)),
            args=(hessian, gradient),
            jac=True,
            method="SLSQP",
            constraints=[
                LinearConstraint(*side)
                for side in zip(normals, lower, upper, strict=True)
                if np.isfinite(side[1:]).any()
            ],
            tol=1e-11,
        )
        if peer.success:
            compared += 1
            assert _solve(*program)[0] == pytest.approx(peer.x, abs=1e-4), seed
    assert compared > 0.7 * len(SEEDS)


@pytest.mark.parametrize("is_degenerate", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_conflicts_are_those_of_highs(seed, is_degenerate):
    _, gradient, *constraints = program = _program(seed, is_degenerate=is_degenerate, shift=1)
    peer = milp(0 * gradient, constraints=LinearConstraint(*constraints), bounds=Bounds())
    assert (_solve(*program) is not None) == peer.success
