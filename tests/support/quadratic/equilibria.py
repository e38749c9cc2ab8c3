"""Whether a point in floats is an equilibrium of a quadratic game."""

import numpy as np
from scipy.optimize import nnls

from support.quadratic.games import Game, Row
from support.quadratic.polynomials import Polynomial

TOLERANCE = 2e-6
"""Of the size of the terms in a row, or in a derivative of a follower's cost."""


def equilibrium_fault(game: Game, point: dict[str, float]) -> str | None:
    for name, variable in game.variables.items():
        if variable.integer and abs(point[name] - round(point[name])) > TOLERANCE:
            return f"{name} is not whole"
    for player in game.costs:
        for row in game.limits_of(player):
            excess = _relative(row.excess, point)
            if (abs(excess) if row.equal else excess) > TOLERANCE:
                return f"{player} breaks a row by {excess:.2g} of its size"
    for follower in game.followers:
        if (residual := _residual(game, follower, point)) > TOLERANCE:
            return f"no dual values fit the reply of {follower}, by {residual:.2g}"
    return None


def _size(polynomial: Polynomial, point: dict) -> float:
    least = min(map(abs, polynomial.values()), default=1)
    return float(least + sum(map(abs, polynomial.terms_at(point))))


def _relative(polynomial: Polynomial, point: dict) -> float:
    return polynomial.at(point) / _size(polynomial, point)


def _residual(game: Game, follower: str, point: dict) -> float:
    """How far the cost's gradient is from the cone of the tight rows, beyond the named duals."""
    names, cost, normals = game.owned_by(follower), game.costs[follower], []
    for row in game.limits_of(follower):
        signs = _dual_signs(row, point)
        if row.dual and np.sign(point[row.dual]) in signs:
            cost = cost - point[row.dual] * row.excess
        elif row.dual and abs(point[row.dual]) > TOLERANCE:
            return abs(point[row.dual])
        elif not row.dual:
            normals += [sign * _gradient(row.excess, names, point) for sign in signs]
    sizes = np.array([_size(game.costs[follower].derivative(name), point) for name in names])
    columns = np.array([*normals, np.zeros(len(names))]) / sizes
    return nnls(columns.T, _gradient(cost, names, point) / sizes)[1]


def _dual_signs(row: Row, point: dict) -> list[int]:
    return [-1, 1] if row.equal else [-1] if _relative(row.excess, point) > -TOLERANCE else []


def _gradient(polynomial: Polynomial, names: list[str], point: dict) -> np.ndarray:
    return np.array([float(polynomial.derivative(name).at(point)) for name in names])
