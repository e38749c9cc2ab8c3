"""Small games with many ties, and their pessimistic values by listing the followers' vertices."""

import itertools
from typing import NamedTuple

import numpy as np

import stackelberg as sb

WIDTH, TIE = 3, 1e-9


class Follower(NamedTuple):
    """min (cost + x @ prices) @ y, with rows @ y <= limits + shifts @ x and 0 <= y <= upper."""

    cost: np.ndarray
    prices: np.ndarray
    rows: np.ndarray
    limits: np.ndarray
    shifts: np.ndarray
    upper: np.ndarray
    worth: np.ndarray  # The leader gains (worth + x @ prices) @ y,
    loads: np.ndarray  # and keeps the sum of loads @ y within its capacities.

    def best_replies(self, x):
        matrix = np.vstack([self.rows, np.eye(WIDTH), -np.eye(WIDTH)])
        limits = np.concatenate([self.limits + self.shifts @ x, self.upper, np.zeros(WIDTH)])
        bases = np.array(list(itertools.combinations(range(len(matrix)), WIDTH)))
        bases = bases[np.abs(np.linalg.det(matrix[bases])) > TIE]
        points = np.linalg.solve(matrix[bases], limits[bases][..., None])[..., 0]
        points = points[(points @ matrix.T <= limits + TIE).all(axis=1)]
        costs = points @ (self.cost + x @ self.prices)
        return points[costs <= costs.min(initial=np.inf) + TIE]


class Game(NamedTuple):
    followers: list[Follower]
    gain: np.ndarray  # on the leader's own variables, which lie from 0 to 6
    capacities: np.ndarray
    unit: float  # of the leader's objective

    def worst(self, x):
        """Minus infinity if the decision is not safe."""
        value, loads = self.gain @ x, np.zeros(len(self.capacities))
        for each in self.followers:
            if not len(replies := each.best_replies(x)):
                return -np.inf
            value += (replies @ (each.worth + x @ each.prices)).min()
            loads += (replies @ each.loads.T).max(axis=0)
        return self.unit * value if (loads <= self.capacities + 1e-7).all() else -np.inf

    def scan(self):
        grid = np.linspace(0, 6, 37 if len(self.gain) == 1 else 7)
        axis = np.unique(np.clip(np.add.outer(grid, [-1e-3, 0, 1e-3]), 0, 6))
        return max(self.worst(np.array(x)) for x in itertools.product(axis, repeat=len(self.gain)))

    def model(self):
        model = sb.Model()
        leader = model.leader()
        x = leader.variable("x", 0, 6, shape=len(self.gain))
        value, loads = self.gain @ x, 0
        for number, each in enumerate(self.followers):
            follower = leader.follower(f"follower{number}")
            y = follower.variable(f"y{number}", 0, each.upper)
            paid = (x @ each.prices) @ y if each.prices.any() else 0
            follower.minimize(each.cost @ y + paid)
            follower.subject_to(each.rows @ y <= each.limits + each.shifts @ x)
            value, loads = value + each.worth @ y + paid, loads + each.loads @ y
        leader.maximize(self.unit * value)
        if len(self.capacities):
            leader.constraint("capacity", loads <= self.capacities)
        return model


def draw(seed, *, priced):
    random = np.random.default_rng(seed)
    decisions, capacities = random.choice([1, 1, 2]), random.choice([0, 0, 1, 2])

    def whole(low, high, *shape):
        return random.integers(low, high + 1, shape).astype(float)

    def follower():
        return Follower(
            cost=whole(-4, 0, WIDTH) if priced else whole(-1, 1, WIDTH),
            prices=whole(0, 1, decisions, WIDTH) * priced,
            rows=whole(-1, 1, 2, WIDTH) + whole(0, 1, 2, 1),
            limits=whole(0, 4, 2),
            shifts=whole(-1, 1, 2, decisions) * (not priced or seed % 4 == 0),
            upper=whole(1, 4, WIDTH),
            worth=whole(-3, 3, WIDTH) * (not priced or seed % 2),
            loads=whole(0, 2, capacities, WIDTH),
        )

    followers = [follower() for _ in range(random.integers(1, 3))]
    unit = random.choice([1, 1, 0.01, 2500])
    return Game(followers, whole(-1, 1, decisions) / 2, whole(2, 9, capacities), unit)
