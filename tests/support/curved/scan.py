"""Equilibria of a curved game by a grid on both variables, and finer ones around each reply."""

import numpy as np

_DECISIONS, _REPLIES = 401, 1201
_VALLEYS, _ZOOMS, _POINTS_IN_ZOOM = 3, 6, 21
_TIE = 1e-12


def grid(game, name, count):
    low, high = getattr(game, name)
    return np.arange(low, high + 1.0) if name in game.whole else np.linspace(low, high, count)


def cost_where_feasible(cost, rows, x, y):
    with np.errstate(all="ignore"):
        costs = cost(x, y, np) + 0 * x * y
        is_feasible = np.isfinite(costs)
        for row in rows:
            is_feasible &= row(x, y, np) <= 1e-13
    return np.where(is_feasible, costs, np.inf)


def best_replies(game, decisions):
    """For each decision, the floors of the follower's deepest valleys, and their costs."""

    def costs_at(x, y):
        return cost_where_feasible(game.follower_cost, game.follower_rows, x, y)

    x, y = decisions[:, None], grid(game, "y", _REPLIES)
    costs = costs_at(x, y[None, :])
    if "y" in game.whole:
        return y + 0 * costs.clip(0, 1), costs
    padded = np.pad(costs, ((0, 0), (1, 1)), constant_values=np.inf)
    is_floor = (costs <= padded[:, :-2]) & (costs <= padded[:, 2:])
    replies = y[np.argsort(np.where(is_floor, costs, np.inf), axis=1)[:, :_VALLEYS]]
    steps = np.linspace(-1, 1, _POINTS_IN_ZOOM) * (y[1] - y[0])
    for _ in range(_ZOOMS):
        near = (replies[..., None] + steps).clip(*game.y)
        lowest = costs_at(x[..., None], near).argmin(axis=2)
        replies = np.take_along_axis(near, lowest[..., None], axis=2)[..., 0]
        steps = steps * 2 / (_POINTS_IN_ZOOM - 1)
    return replies, costs_at(x, replies)


def best_equilibrium(game):
    """The leader's least cost, with its x and y. It is infinite if the grid has no equilibrium."""
    decisions = grid(game, "x", _DECISIONS)
    replies, costs = best_replies(game, decisions)
    is_best = np.isfinite(costs) & (costs <= costs.min(axis=1, keepdims=True) + _TIE)
    values = cost_where_feasible(game.leader_cost, game.leader_rows, decisions[:, None], replies)
    values = np.where(is_best, values, np.inf)
    row, column = np.unravel_index(values.argmin(), values.shape)
    return values[row, column], decisions[row], replies[row, column]


def regret(game, x, y):
    """Against replies that stay feasible when x moves by its rounding."""
    moves = np.zeros(1) if "x" in game.whole else np.array([-1e-8, 0, 1e-8])
    least = best_replies(game, x + moves)[1].min(axis=1).max()
    return game.follower_cost(np.float64(x), np.float64(y), np) - least
