"""The exact method beside a peer that also proves its answers."""

import argparse
from collections.abc import Callable
from math import inf
from statistics import geometric_mean
from time import perf_counter
from typing import NamedTuple

import stackelberg as sb
from benchmarks.report import Table, Versus, keep

GAP = 1e-6
AGREEMENT = 1e-5
"""Relative. It covers both solvers' gaps and the peer's feasibility tolerance."""
BRIEF_PEER_SECONDS = 3
BRIEF_PEER_FACTOR = 15
"""In a brief run a peer stops when it has had both those seconds and this many times our time."""


class Run(NamedTuple):
    """A minimisation's time, and the interval in which it claims that the optimum lies."""

    seconds: float
    proved: bool
    bound: float
    objective: float

    @property
    def gap(self) -> float:
        has_point = self.objective < inf
        return (self.objective - self.bound) / max(1, abs(self.objective)) if has_point else inf

    def agrees_with(self, other: "Run") -> bool:
        """Neither has a point below the other's bound."""
        best = min(self.objective, other.objective)
        return max(self.bound, other.bound) <= best + AGREEMENT * max(1, abs(best))


class Race(NamedTuple):
    ours: Run
    peer: Run

    @property
    def agrees(self) -> bool:
        return self.ours.agrees_with(self.peer)


def solve(model: sb.Model, time_limit: float, threads: int | None = 1) -> Run:
    """The whole call, for a model that has an optimum. A profit counts as a negative cost."""
    start = perf_counter()
    result = sb.solve(
        model, "exact", time_limit=time_limit, gap=GAP, threads=threads, progress=False
    )
    seconds = perf_counter() - start
    if result.status in ("infeasible", "unbounded"):
        raise RuntimeError(f"the model should have an optimum, but: {result.message}")
    sign = -1 if next(iter(model.players.values())).maximizes else 1
    bound = -inf if result.bound is None else sign * result.bound
    objective = inf if result.objective is None else sign * result.objective
    return Run(seconds, result.status == "optimal", bound, objective)


def race(model: sb.Model, peer: Callable[[float], Run], options: argparse.Namespace) -> Race:
    """The peer is called with its time limit."""
    ours = solve(model, options.time_limit)
    enough = max(BRIEF_PEER_SECONDS, BRIEF_PEER_FACTOR * ours.seconds) if options.brief else inf
    both = Race(ours, peer(min(options.time_limit, enough)))
    if not both.agrees:
        print(f"The answers differ: {both}")
    return both


class Standings:
    """A table with the geometric means of each group of races."""

    def __init__(self, title: str, group: str, peer: str) -> None:
        self._races: list[Race] = []
        self._peer = peer
        self._table = Table(
            title,
            *(group, "models", "ours (s)", f"{peer} (s)", "speed-up"),
            *("we proved", f"{peer} proved", "agree"),
        )

    def add(self, name: str, races: list[Race]) -> None:
        self._races += races
        self._add_row(name, races)

    def keep(self, family: str, races: list[Race]) -> None:
        keep("races", *self._versus(family, races))

    def close(self) -> bool:
        """Adds the total, and says whether all answers agreed."""
        self._add_row("all", self._races)
        return all(each.agrees for each in self._races)

    def _versus(self, family: str, races: list[Race]) -> Versus:
        sides = list(zip(*races, strict=True))
        ours, peer = (geometric_mean(run.seconds for run in side) for side in sides)
        we_proved, peer_proved = (sum(run.proved for run in side) for side in sides)
        return Versus(family, self._peer, ours, peer, (we_proved, peer_proved, len(races)))

    def _add_row(self, name: str, races: list[Race]) -> None:
        row, agreed = self._versus(name, races), sum(each.agrees for each in races)
        times = row.our_seconds, row.peer_seconds, row.verdict
        self._table.add(name, len(races), *times, *row.proofs[:2], agreed)
