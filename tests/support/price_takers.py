"""Small games of price takers, and their optimum by one LP for each combination of vertices."""

import itertools
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

import stackelberg as sb


@dataclass
class Taker:
    """Minimises (costs @ [1, x]) @ y over rows @ y = sides and 0 <= y <= upper."""

    rows: np.ndarray
    sides: np.ndarray
    upper: np.ndarray
    costs: np.ndarray
    leader_costs: np.ndarray

    def vertices(self) -> np.ndarray:
        """They are all that matters, since any ray costs the follower something."""
        rank, found = np.linalg.matrix_rank(self.rows), []
        for basis in map(list, itertools.combinations(range(len(self.upper)), rank)):
            bounded = [j for j in np.flatnonzero(np.isfinite(self.upper)) if j not in basis]
            for full in itertools.product((0, 1), repeat=len(bounded)):
                y = np.zeros(len(self.upper))
                y[bounded] = self.upper[bounded] * full
                y[basis], _, got, _ = np.linalg.lstsq(
                    self.rows[:, basis], self.sides - self.rows @ y, rcond=None
                )
                fits = np.allclose(self.rows @ y, self.sides) and got == rank
                if fits and (y > -1e-9).all() and (y < self.upper + 1e-9).all():
                    found.append(y.round(12) + 0.0)
        return np.unique(found, axis=0)


@dataclass
class Market:
    """The leader minimises own_cost @ x and the takers' charges, with budget @ x <= limit."""

    lower: np.ndarray
    upper: np.ndarray
    own_cost: np.ndarray
    budget: np.ndarray
    limit: float
    is_whole: bool
    takers: list[Taker]

    def model(self, units: np.random.Generator | None = None) -> sb.Model:
        """With `units`, each row and variable of a follower has a unit and a sign of its own."""

        def scales(size: int) -> np.ndarray:
            return np.ones(size) if units is None else units.choice([1, 0.1, 3, -7, 1e3], size)

        model = sb.Model()
        leader = model.leader("leader")
        x = leader.variable(
            "x", self.lower, self.upper, shape=len(self.lower), integer=self.is_whole
        )
        if self.budget.any():
            leader.subject_to(self.budget @ x <= self.limit)
        total = self.own_cost @ x
        for number, taker in enumerate(self.takers):
            follower = leader.follower(f"taker{number}")
            unit, weight = scales(len(taker.upper)), scales(len(taker.sides))
            ends = np.sort([0 * unit, taker.upper / unit], axis=0)
            y = unit * follower.variable(f"y{number}", *ends, shape=len(unit))
            follower.subject_to((weight[:, None] * taker.rows) @ y == weight * taker.sides)
            follower.minimize((taker.costs[:, 0] + taker.costs[:, 1:] @ x) @ y)
            total = total + (taker.leader_costs[:, 0] + taker.leader_costs[:, 1:] @ x) @ y
        leader.minimize(total)
        return model

    def optimum(self) -> float:
        """Infinite if there is no equilibrium, and minus that if there is no limit to them."""

        def rivals(taker: Taker, menu: np.ndarray, reply: np.ndarray) -> np.ndarray:
            return np.round((reply - menu) @ taker.costs, 9)

        menus = [taker.vertices() for taker in self.takers]
        best = np.inf
        hopeful = [
            [
                reply
                for reply in menu
                if self._least(0 * self.lower, rivals(taker, menu, reply)) == 0
            ]
            for taker, menu in zip(self.takers, menus, strict=True)
        ]
        for replies in itertools.product(*hopeful):
            cost, rows = np.r_[0, self.own_cost], [np.r_[-self.limit, self.budget]]
            for taker, menu, reply in zip(self.takers, menus, replies, strict=True):
                cost = cost + reply @ taker.leader_costs
                rows.extend(rivals(taker, menu, reply))
            best = min(best, cost[0] + self._least(cost[1:], np.array(rows)))
        return best

    def _least(self, cost: np.ndarray, rows: np.ndarray) -> float:
        def run(cost: np.ndarray, whole: bool) -> object:
            bounds = list(zip(self.lower, self.upper, strict=True))
            return linprog(cost, rows[:, 1:], -rows[:, 0], bounds=bounds, integrality=int(whole))

        answer = run(cost, self.is_whole)
        if answer.status == 0:
            return answer.fun
        return -np.inf if run(0 * cost, self.is_whole).status == 0 else np.inf


def random_market(seed: int) -> Market:
    """Small whole numbers, so that ties abound. Each oddity breaks some reduction's condition."""
    rng = np.random.default_rng(seed)

    def odd() -> bool:
        return rng.random() < 0.2

    prices = rng.integers(1, 5)
    lower = rng.integers(-2, 2, prices).astype(float) if odd() else np.zeros(prices)
    upper = lower + rng.choice([1, 3, 50, np.inf], prices)
    own_cost = rng.integers(-1, 2, prices) * odd()
    budget = rng.integers(-1, 3, prices) * (odd() or odd())
    takers = [_random_taker(rng, lower) for _ in range(rng.integers(1, 4))]
    return Market(lower, upper, own_cost, budget, rng.integers(0, 6), odd() and odd(), takers)


def _random_taker(rng: np.random.Generator, lower: np.ndarray) -> Taker:
    def odd() -> bool:
        return rng.random() < 0.15

    nodes = rng.integers(2, 5)
    arcs = [(i, i + 1) for i in range(nodes - 1)] + [(0, nodes - 1)]
    arcs += [tuple(rng.choice(nodes, 2, replace=False)) for _ in range(rng.integers(1, 4))]
    rows = np.zeros((nodes, len(arcs)))
    for arc, ends in enumerate(arcs):
        rows[ends, arc] = 1, -1
    demand = rng.integers(1, 4)
    sides = demand * (np.eye(nodes)[0] - np.eye(nodes)[-1])
    costs = np.zeros((len(arcs), 1 + len(lower)))
    costs[:, 0] = rng.integers(0, 6, len(arcs))
    for arc in rng.choice(len(arcs), rng.integers(1, len(arcs))):
        if arc != nodes - 1 or odd():
            costs[arc, 1 + rng.integers(len(lower))] = rng.choice([2, -1]) if odd() else 1
    leader_costs = -rng.integers(1, 4) * np.c_[np.zeros(len(arcs)), costs[:, 1:]]
    if odd() or odd():
        leader_costs[:, 0] = rng.integers(-3, 4, len(arcs))
    if odd():
        leader_costs[rng.integers(len(arcs)), 1:] = rng.integers(-1, 2, len(lower))
    capacity = np.full(len(arcs), np.inf)
    if odd():
        capacity[rng.integers(len(arcs))] = demand * rng.choice([0.5, 1])
    # A cycle that may cost nothing is no trip's. A capacity on its backward arcs keeps it finite.
    if (costs[:, 1:] < 0).any() or (lower < 0).any() or (costs[:, 0] == 0).any():
        capacity[[tail > head for tail, head in arcs]] = demand
    if odd():
        rows[:, -1] *= np.where(rows[:, -1] < 0, 0.5, 1)
        capacity[-1] = 2 * demand
    first = int(odd())
    return Taker(rows[first:], sides[first:], capacity, costs, leader_costs)
