"""`sweep` and `solve_many`: many solves side by side, as one table."""

import functools
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from typing import Any

from stackelberg._wording import count
from stackelberg.fuzzy.alphas import player_alphas
from stackelberg.lowering.translation import check_hierarchy
from stackelberg.methods.interface import Method
from stackelberg.methods.settings import DEFAULT_GAP, refusal
from stackelberg.methods.settings import start as start_clock
from stackelberg.modeling import Model
from stackelberg.modeling.overrides import label_of, locate, parameter_values
from stackelberg.results.table import INTERRUPTED, Table
from stackelberg.solving.points import Point
from stackelberg.studies.cases import Blueprint, Case, Solver, solve_cases
from stackelberg.studies.grids import Grid, grid_cases, listed_items


def sweep(
    model: Model | Blueprint,
    grid: Grid,
    method: str | Method = "auto",
    *,
    executor: Executor | None = None,
    time_limit: float | None = None,
    gap: float = DEFAULT_GAP,
    seed: int | None = None,
    threads: int | None = None,
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
    progress: bool | None = None,
    start: Point | None = None,
    ties: str = "optimistic",
) -> Table:
    """Solves a model for many values of its parameters. Returns a row for each case, in order.

    A case that fails has the status `error`, with the cause as its message. Ctrl-C returns the
    table with a warning, and the cases that had not finished have the status `interrupted`.

    Args:
        model: A model, or a supply chain's network, whose values are named `FIRM.COLUMN`.
        grid: Lists of values by name, for every combination: `{"margin": [3, 4], "cap": [1, 2]}`.
            Or a list of cases, each with values by name: `[{"margin": 3, "cap": 1}, {"cap": 2}]`.
        executor: Any `concurrent.futures.Executor`, such as Dask's `client.get_executor()`. It is
            left running. By default the cases share this machine's cores.
        threads: The most threads in all. With an executor, those of each case, 1 by default.
        parameters: Values for all cases, unless a case has its own.

    The other options are those of `solve`, and apply to each case.
    """
    settings = start_clock(time_limit, gap, seed, threads, progress, start, ties)
    solver = Solver(method, settings, alpha)
    cases = varied_cases(model, grid, parameters)
    if isinstance(model, Model):
        player_alphas(model, alpha)
    return with_warning(solve_cases(cases, solver, executor, threads))


def solve_many(
    models: Iterable[Model | Blueprint] | Mapping[Any, Model | Blueprint],
    method: str | Method = "auto",
    *,
    executor: Executor | None = None,
    time_limit: float | None = None,
    gap: float = DEFAULT_GAP,
    seed: int | None = None,
    threads: int | None = None,
    alpha: float | Mapping[str, float] | None = None,
    progress: bool | None = None,
    ties: str = "optimistic",
) -> Table:
    """Solves each model or network of a list or a dict. The column `model` has its index or key.

    The options, failures and Ctrl-C are as for `sweep`. `table.results` has the whole results.
    """
    solver = Solver(method, start_clock(time_limit, gap, seed, threads, progress, ties=ties), alpha)
    if not isinstance(models, Mapping):
        if (items := listed_items(models)) is None:
            raise refusal("The models", "a list, or a dict by name", models)
        models = dict(enumerate(items))
    cases = [Case({"model": key}, model, {}) for key, model in models.items()]
    return with_warning(solve_cases(cases, solver, executor, threads))


def varied_cases(
    model: Model | Blueprint, grid: Grid, parameters: Mapping[Any, Any] | None
) -> list[Case]:
    """What would spoil every case is refused here, before any is solved."""
    if parameters is not None and not isinstance(parameters, Mapping):
        raise refusal("The parameters", 'values by name, such as {"margin": 4}', parameters)
    common = {label_of(key): value for key, value in (parameters or {}).items()}
    changes = grid_cases(grid)
    _check(model, common, dict.fromkeys(name for change in changes for name in change))
    return [Case(change, model, _overlaid(common, change)) for change in changes]


def _check(model: Model | Blueprint, common: dict[str, Any], varied: Iterable[str]) -> None:
    find: Callable[[str], object]
    if isinstance(model, Blueprint):
        find = model.replace(common)._locate
    else:
        check_hierarchy(model)
        parameter_values(model, common)
        find = functools.partial(locate, model)
    for name in varied:
        find(name)


def _overlaid(common: dict[str, Any], change: dict[str, Any]) -> dict[str, Any]:
    """A case's own values come last, so that its `cap` also replaces a common `cap[0]`."""
    return {name: value for name, value in common.items() if name not in change} | change


def with_warning(table: Table) -> Table:
    """For a public function to return: it warns that function's caller of an interruption."""
    if left := sum(row["status"] == INTERRUPTED for row in table):
        message = f"Interrupted with {left:,} of {count(len(table), 'case')} not solved."
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    return table
