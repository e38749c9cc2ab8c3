"""What the comparisons of the swarm share: the published settings, and timed runs."""

from collections.abc import Callable, Sequence
from math import inf
from statistics import median
from time import perf_counter
from typing import NamedTuple

import stackelberg as sb

SMD_NUMBERS = range(1, 9)
SMD_SIZES = (10, 20, 50)


class Timed(NamedTuple):
    objective: float
    seconds: float


def published(particles: int, iterations: int, velocity: float, inertia: float) -> sb.PSO:
    """The rules of Han (2016) with every parameter given, so that a peer can read them."""
    return sb.PSO(
        published=True,
        particles=particles,
        iterations=iterations,
        velocity_max=velocity,
        velocity_min=-velocity,
        inertia_max=inertia,
        inertia_min=0.01,
        cognitive=2,
        social=2,
    )


def timed(solve: Callable[..., float], *arguments: object) -> Timed:
    start = perf_counter()
    return Timed(solve(*arguments), perf_counter() - start)


def medians(runs: Sequence[Timed]) -> Timed:
    """Of the objective's size, which is the error where the optimum is 0, and of the time."""
    return Timed(median(abs(run.objective) for run in runs), median(run.seconds for run in runs))


def ours(model: sb.Model, method: sb.PSO, seed: int, time_limit: float, threads: int = 1) -> Timed:
    """The whole call, verification included. The objective is infinite if nothing is found."""
    result = sb.solve(
        model, method, seed=seed, threads=threads, time_limit=time_limit, progress=False
    )
    return Timed(inf if result.objective is None else result.objective, result.seconds)
