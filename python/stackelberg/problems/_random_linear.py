"""The random linear family of Calvete, Galé and Mateo (2008), as in Han (2016), section 3.4.3.

    leader:    min over x >= 0 of c1 x + d1 y
    follower:  min over y >= 0 of c2 x + d2 y  subject to  A x + B y <= b

Coefficients are uniform on [-10, 10], but on [0, 10] in the first row, which bounds the region.
Each b is the sum of the sizes of its row's coefficients, so the origin is feasible.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model

RANDOM_LINEAR_SIZES: tuple[tuple[int, int, int], ...] = tuple(
    (total * leader_share // 10, total * (10 - leader_share) // 10, total * row_share // 10)
    for total in (40, 60, 100)
    for leader_share in (7, 5, 2)
    for row_share in (3, 5, 8)
)
"""The 27 (leader variables, follower variables, constraints) of Han (2016), Table 3.8."""


class RandomLinearData(NamedTuple):
    """One draw. The columns are the leader's variables, then the follower's."""

    leader_variables: int
    leader_cost: NDArray[np.float64]
    follower_cost: NDArray[np.float64]
    matrix: NDArray[np.float64]
    limits: NDArray[np.float64]


def random_linear(
    leader_variables: int, follower_variables: int, constraints: int, seed: int = 0
) -> Model:
    """The linear family of Calvete, Galé and Mateo (2008), with one follower.

    The players are "leader" and "follower", with the non-negative arrays "x" and "y". The same
    arguments give the same model, and `RANDOM_LINEAR_SIZES` lists the published sizes.
    """
    data = draw(leader_variables, follower_variables, constraints, seed)
    model = Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x = leader.variable("x", lower=0, shape=(leader_variables,))
    y = follower.variable("y", lower=0, shape=(follower_variables,))
    c1, d1 = np.hsplit(data.leader_cost, [leader_variables])
    c2, d2 = np.hsplit(data.follower_cost, [leader_variables])
    a, b = np.hsplit(data.matrix, [leader_variables])
    leader.minimize(c1 @ x + d1 @ y)
    follower.minimize(c2 @ x + d2 @ y)
    follower.subject_to(a @ x + b @ y <= data.limits)
    return model


def draw(
    leader_variables: int, follower_variables: int, constraints: int, seed: int
) -> RandomLinearData:
    """Draw the coefficients of `random_linear` with the same arguments."""
    require_whole("leader_variables", leader_variables, least=1)
    require_whole("follower_variables", follower_variables, least=1)
    require_whole("constraints", constraints, least=1)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng([seed, leader_variables, follower_variables, constraints])
    columns = leader_variables + follower_variables
    leader_cost, follower_cost = random.uniform(-10, 10, (2, columns))
    matrix = random.uniform(-10, 10, (constraints, columns))
    matrix[0] = np.abs(matrix[0])
    limits = np.abs(matrix).sum(axis=1)
    return RandomLinearData(leader_variables, leader_cost, follower_cost, matrix, limits)
