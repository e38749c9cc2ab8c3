"""SQP against SciPy's SLSQP."""

import numpy as np
import pytest
from scipy.optimize import minimize

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower

SEEDS = range(40)
BOX = (-3, 3)


class _Program:
    """A random smooth program in a box, feasible at one point at least."""

    def __init__(self, seed, *, is_convex):
        random = np.random.default_rng(seed)
        self.size = random.integers(2, 7)
        self.inside, self.target, self.tilt, self.normal = random.uniform(-1, 1, (4, self.size))
        self.centres = random.uniform(-2, 2, (random.integers(1, 4), self.size))
        self.start = random.uniform(*BOX, self.size)
        self.has_equality = seed % 2
        self.is_convex = is_convex

    def cost(self, lib, x):
        bowl = ((x - 3 * self.target) ** 2).sum() + lib.exp(self.tilt @ x)
        return bowl if self.is_convex else bowl + 3 * lib.sin(x[0] * x[1])

    def slacks(self, x):
        return [
            ((self.inside - centre) ** 2).sum() + 0.5 - ((x - centre) ** 2).sum()
            for centre in self.centres
        ]

    def residuals(self, x):
        offset = x - self.inside
        bend = 0 if self.is_convex else offset[0] * offset[1] / 10
        return [self.normal @ offset + bend] if self.has_equality else []

    def descend(self, scale=1):
        model = sb.Model()
        firm = model.leader("firm")
        x = firm.variable("x", lower=BOX[0], upper=BOX[1], shape=(self.size,))
        firm.minimize(scale * self.cost(sb, x))
        firm.subject_to(*(slack >= 0 for slack in self.slacks(x)))
        firm.subject_to(*(residual == 0 for residual in self.residuals(x)))
        point, is_converged = _core.descend(lower(model).problem, self.start)
        assert is_converged
        assert min(self.slacks(point)) > -1e-9
        assert self.residuals(point) == pytest.approx([0] * self.has_equality, abs=1e-9)
        return point

    def slsqp(self, start):
        return minimize(
            lambda x: self.cost(np, x),
            start,
            method="SLSQP",
            jac="3-point",
            bounds=[BOX] * self.size,
            constraints=[{"type": "ineq", "fun": self.slacks}]
            + [{"type": "eq", "fun": self.residuals}] * self.has_equality,
            tol=1e-11,
        ).x


@pytest.mark.parametrize("seed", SEEDS)
def test_convex_programs_have_the_same_minimum_in_any_units(seed):
    program = _Program(seed, is_convex=True)
    expected = program.slsqp(program.inside)
    for scale in (1e-8, 1, 1e8):
        assert program.descend(scale) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_slsqp_finds_nothing_better_beside_a_local_minimum(seed):
    program = _Program(seed, is_convex=False)
    point = program.descend()
    nearby = program.slsqp(point + 1e-6 * program.tilt)
    assert program.cost(np, point) <= program.cost(np, nearby) + 1e-5


@pytest.mark.parametrize("seed", SEEDS)
def test_a_saddle_whose_active_variables_have_no_curvature_is_solved(seed):
    """The cost is linear in b, which ends at a bound, and d follows it."""
    random = np.random.default_rng(seed)
    model = sb.Model()
    firm = model.leader("firm")
    b = firm.variable("b", lower=-2, upper=3, shape=(2,))
    d = firm.variable("d", lower=-5, upper=5, shape=(2,))
    firm.minimize(((b - d) ** 2).sum() - (b**2).sum())
    point, is_converged = _core.descend(lower(model).problem, random.uniform(-2, 3, 4))
    assert is_converged
    assert set(point[:2].round(9)) <= {-2, 3}
    assert point[2:] == pytest.approx(point[:2], abs=1e-9)
