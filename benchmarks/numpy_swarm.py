"""The published swarm (Han 2016, Algorithm 3.1) in NumPy, over SciPy's SLSQP or warm HiGHS."""

from collections.abc import Callable

import highspy
import numpy as np
from scipy.optimize import Bounds, minimize

import stackelberg as sb
from stackelberg.problems import _smd
from stackelberg.problems._random_linear import RandomLinearData

Fitness = Callable[[int, np.ndarray], float]
"""The leader's cost at the reply to a particle's decision, or infinity without a reply."""

_COMPLEX_STEP = 1e-30


def solve_smd(number: int, variables: int, rules: sb.PSO, seed: int) -> float:
    """Each particle's follower starts from its last reply, and has exact gradients."""
    shape, random = _smd.layout(number, variables), np.random.default_rng(seed)
    bounds = Bounds(*shape.y_bounds)
    replies = random.uniform(*shape.y_bounds, (rules.particles, len(bounds.lb)))
    steps = 1j * _COMPLEX_STEP * np.eye(len(bounds.lb))

    def follower(y: np.ndarray, x: np.ndarray) -> tuple[float, np.ndarray]:
        costs = _smd.formulas(number, shape, x[:, None], y[:, None] + steps).follower
        return costs[0].real, costs.imag / _COMPLEX_STEP

    def fitness(particle: int, x: np.ndarray) -> float:
        reply = minimize(follower, replies[particle], (x,), "SLSQP", True, bounds=bounds, tol=1e-10)
        if not reply.success:
            return np.inf
        replies[particle] = reply.x
        return _smd.formulas(number, shape, x, reply.x).leader

    start = random.uniform(*shape.x_bounds, (rules.particles, shape.x_bounds.shape[1]))
    return _fly(fitness, start, shape.x_bounds, rules, random)


def solve_linear(data: RandomLinearData, rules: sb.PSO, seed: int) -> float:
    """One HiGHS instance holds the follower's LP, and only the row bounds change."""
    split, random = data.leader_variables, np.random.default_rng(seed)
    above, below = np.hsplit(data.matrix, [split])
    follower = _program(data.follower_cost[split:], below, data.limits)
    rows, no_lower = np.arange(len(above), dtype=np.int32), np.full(len(above), -np.inf)

    def fitness(_: int, x: np.ndarray) -> float:
        follower.changeRowsBounds(len(rows), rows, no_lower, data.limits - above @ x)
        reply = _optimum(follower)
        return np.inf if reply is None else data.leader_cost @ np.concatenate([x, reply])

    # The particles start between the leader's best and worst plans, so each has a reply.
    best, worst = (
        _optimum(_program(sign * data.leader_cost, data.matrix, data.limits))[:split]
        for sign in (1, -1)
    )
    start = best + random.random((rules.particles, 1)) * (worst - best)
    return _fly(fitness, start, (0, np.inf), rules, random)


def _fly(fitness: Fitness, positions: np.ndarray, box, rules: sb.PSO, random) -> float:
    limits = rules.velocity_min, rules.velocity_max
    velocities = random.uniform(*limits, positions.shape)
    bests = positions.copy()
    best_costs = np.array([fitness(*each) for each in enumerate(positions)])
    for inertia in np.linspace(rules.inertia_max, rules.inertia_min, rules.iterations):
        own, common = random.random((2, *positions.shape))
        pull = rules.cognitive * own * (bests - positions)
        pull += rules.social * common * (bests[best_costs.argmin()] - positions)
        velocities = np.clip(inertia * velocities + pull, *limits)
        positions = np.clip(positions + velocities, *box)
        costs = np.array([fitness(*each) for each in enumerate(positions)])
        better = costs <= best_costs
        bests[better], best_costs[better] = positions[better], costs[better]
    return float(best_costs.min())


def _program(cost: np.ndarray, matrix: np.ndarray, limits: np.ndarray) -> highspy.Highs:
    highs, count = highspy.Highs(), len(cost)
    for option, value in ("output_flag", False), ("presolve", "off"), ("threads", 1):
        highs.setOptionValue(option, value)
    columns = np.arange(count, dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.full(count, np.inf))
    highs.changeColsCost(count, columns, cost)
    for row, limit in zip(matrix, limits, strict=True):
        highs.addRow(-np.inf, limit, count, columns, row)
    return highs


def _optimum(highs: highspy.Highs) -> np.ndarray | None:
    highs.run()
    is_solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return np.array(highs.getSolution().col_value) if is_solved else None
