"""`alpha_table`: what each degree of caution costs each player (Han 2016, Table 4.2)."""

import itertools
from collections.abc import Iterable, Mapping
from typing import Any

from stackelberg.fuzzy.alphas import checked_alpha
from stackelberg.lowering.translation import check_hierarchy
from stackelberg.methods.interface import Method
from stackelberg.methods.settings import DEFAULT_GAP, refusal
from stackelberg.methods.settings import start as start_clock
from stackelberg.modeling import Model
from stackelberg.results.table import Table
from stackelberg.solving.points import Point
from stackelberg.studies.cases import Case, Solver, solve_cases
from stackelberg.studies.sweeps import varied_cases, with_warning


def alpha_table(
    model: Model,
    alphas: Iterable[float] = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0),
    method: str | Method = "auto",
    *,
    time_limit: float | None = None,
    gap: float = DEFAULT_GAP,
    seed: int | None = None,
    threads: int | None = None,
    parameters: Mapping[Any, Any] | None = None,
    progress: bool | None = None,
    start: Point | None = None,
    ties: str = "optimistic",
) -> Table:
    """Solves for each pair of the leader's and the followers' alphas, the leader's no higher.

    The table is as for `sweep`, with the two alphas as its first columns. A pair without a
    solution keeps its row, with its status. The options are those of `solve`, for each pair.
    """
    settings = start_clock(time_limit, gap, seed, threads, progress, start, ties)
    solver = Solver(method, settings, None)
    return with_warning(solve_cases(alpha_cases(model, alphas, parameters), solver, None, threads))


def alpha_cases(
    model: Model, alphas: Iterable[float], parameters: Mapping[Any, Any] | None
) -> list[Case]:
    """What would spoil every case is refused here, before any is solved."""
    check_hierarchy(model)
    (common,) = varied_cases(model, [{}], parameters)
    leader, *followers = model.players
    return [
        common._replace(
            labels={"leader alpha": low, "follower alpha": high},
            alpha={leader: low} | dict.fromkeys(followers, high),
        )
        for low, high in itertools.combinations_with_replacement(_levels(alphas), 2)
    ]


def _levels(alphas: Iterable[float]) -> list[float]:
    is_list = isinstance(alphas, Iterable) and not isinstance(alphas, (str, Mapping))
    if not is_list or not (levels := sorted(set(map(checked_alpha, alphas)))):
        raise refusal("The alphas", "a list of numbers from 0 to 1", alphas)
    return levels
