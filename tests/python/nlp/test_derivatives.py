"""The tape's gradients and Hessians against finite differences of NumPy's values."""

import numpy as np
import pytest

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower
from support.lowered_models import single_player

# Each takes a library, `sb` or `np`, and two positive operands.
OPERATIONS = {
    "add": lambda lib, a, b: lib.sin(a + b),
    "subtract": lambda lib, a, b: lib.sin(a - b),
    "negate": lambda lib, a, b: lib.exp(-(a * b)),
    "multiply": lambda lib, a, b: a * b,
    "same_operand": lambda lib, a, b: a * a + b**b,
    "divide": lambda lib, a, b: a / b,
    "power": lambda lib, a, b: a**b,
    "whole_power": lambda lib, a, b: (a - b) ** 3 + (-a) ** -2,
    "fractional_power": lambda lib, a, b: a**1.5 * b**-0.3,
    "constant_base": lambda lib, a, b: 2 ** (a / b),
    "minimum": lambda lib, a, b: lib.minimum(a, b) * a,
    "maximum": lambda lib, a, b: lib.maximum(a, b) * a,
    "abs": lambda lib, a, b: abs(a - b) * b,
    "exp": lambda lib, a, b: lib.exp(a / (1 + b)),
    "log": lambda lib, a, b: lib.log(a) * b,
    "sqrt": lambda lib, a, b: lib.sqrt(a) * b,
    "sin": lambda lib, a, b: lib.sin(a) * b,
    "cos": lambda lib, a, b: lib.cos(a) * b,
    "tan": lambda lib, a, b: lib.tan(a / (1 + a)) * b,
}


def _slopes(function, point, step):
    """Central differences, with the variables on the last axis."""
    moves = step * np.eye(len(point))
    changes = [function(point + move) - function(point - move) for move in moves]
    return np.stack(changes, axis=-1) / (2 * step)


def _check(formulas, point, multipliers):
    """`formulas(lib, x, y)` gives a cost and rows in a leader's x and a follower's y."""
    model, firm, x = single_player(x=(3,))
    follower = firm.follower("follower")
    y = follower.variable("y")
    follower.minimize(y)
    cost, *rows = formulas(sb, x, y)
    firm.minimize(cost)
    firm.subject_to(*(row <= 1 for row in rows))
    gradient, normals, hessian = _core.differentiate(lower(model).problem, point, multipliers)

    def values(free):
        return np.array(formulas(np, free, point[3]))

    def lagrangian_slopes(free):
        return np.r_[1, -multipliers] @ _slopes(values, free, 1e-4)

    slopes = _slopes(values, point[:3], 1e-6)
    assert np.vstack([gradient, normals]) == pytest.approx(slopes, rel=1e-6, abs=1e-7)
    assert hessian == pytest.approx(_slopes(lagrangian_slopes, point[:3], 1e-4), rel=1e-4, abs=1e-5)


@pytest.mark.parametrize("name", OPERATIONS)
@pytest.mark.parametrize("seed", range(5))
def test_each_operation_with_free_and_fixed_operands(name, seed):
    operation = OPERATIONS[name]

    def formulas(lib, x, y):
        a, b = x[0] * x[1], x[1] * x[2]
        return [operation(lib, *pair) for pair in [(a, b), (x[0], x[2]), (a, y), (y, b)]]

    random = np.random.default_rng(seed)
    _check(formulas, random.uniform(0.5, 1.5, 4), random.normal(size=3))


@pytest.mark.parametrize("seed", range(60))
def test_random_formulas_that_share_their_terms(seed):
    random = np.random.default_rng(seed)
    steps = [
        (random.choice(list(OPERATIONS)), random.choice(4 + step, 2, replace=False))
        for step in range(8)
    ]

    def formulas(lib, x, y):
        terms = [x[0], x[1], x[2], y]
        for name, (left, right) in steps:
            terms.append(1 + lib.sin(OPERATIONS[name](lib, terms[left], terms[right])) / 2)
        return [sum(terms), terms[-1] * x[0], terms[-2] - 3 * x[1]]

    _check(formulas, random.uniform(0.5, 1.5, 4), random.normal(size=2))


@pytest.mark.parametrize(("exponent", "curvature"), [(2, 2), (3, 0), (2.5, 0)])
def test_powers_at_zero(exponent, curvature):
    model, firm, x = single_player(x=())
    firm.minimize(x**exponent)
    gradient, _, hessian = _core.differentiate(lower(model).problem, [0], [])
    assert (gradient[0], hessian[0, 0]) == pytest.approx((0, curvature), abs=1e-6)
