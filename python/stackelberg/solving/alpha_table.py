"""`alpha_table`: what each degree of caution costs each player (Han 2016, Table 4.2)."""

import itertools
from collections.abc import Iterable, Mapping
from typing import Any

from stackelberg.fuzzy.alphas import checked_alpha
from stackelberg.modeling import Model
from stackelberg.solving.lowering import check_hierarchy
from stackelberg.solving.method import Method
from stackelberg.solving.result import Result
from stackelberg.solving.settings import DEFAULT_GAP, refusal
from stackelberg.solving.solve import solve
from stackelberg.solving.table import Row, Table, add_cell, result_cells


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
) -> Table:
    """Solves for each pair of the leader's and the followers' alphas, the leader's no higher.

    A row has the two alphas, the status, the overall degree of feasibility achieved, each
    objective's expected value, and the plan. A pair without a solution keeps its row, with its
    status. The options are those of `solve`, and apply to each pair.
    """
    check_hierarchy(model)
    leader, *followers = model.players
    rows, results = [], []
    for low, high in itertools.combinations_with_replacement(_levels(alphas), 2):
        result = solve(
            model,
            method,
            time_limit=time_limit,
            gap=gap,
            seed=seed,
            threads=threads,
            parameters=parameters,
            alpha={leader: low} | dict.fromkeys(followers, high),
            progress=progress,
        )
        rows.append(_row(low, high, result))
        results.append(result)
    return Table(rows, results)


def _levels(alphas: Iterable[float]) -> list[float]:
    is_list = isinstance(alphas, Iterable) and not isinstance(alphas, (str, Mapping))
    if not is_list or not (levels := sorted(set(map(checked_alpha, alphas)))):
        raise refusal("The alphas", "a list of numbers from 0 to 1", alphas)
    return levels


def _row(low: float, high: float, result: Result) -> Row:
    cells = result_cells(result)
    row: Row = {"leader alpha": low, "follower alpha": high, "status": cells.pop("status")}
    row["feasibility"] = result.feasibility
    for heading, cell in cells.items():
        add_cell(row, heading, cell)
    return row
