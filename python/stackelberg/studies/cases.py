"""Solves a list of cases side by side, and makes a row of each, whatever became of it."""

import functools
import numbers
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass, replace
from time import perf_counter
from typing import Any, NamedTuple, Protocol, Self, runtime_checkable

import numpy as np

from stackelberg.errors import StackelbergError
from stackelberg.fuzzy.alphas import Alpha
from stackelberg.methods.choice import check_method, check_start
from stackelberg.methods.interface import Method
from stackelberg.methods.settings import Settings, refusal
from stackelberg.modeling import Model
from stackelberg.modeling.expressions import to_float
from stackelberg.modeling.labels import has_keys
from stackelberg.results.result import Result
from stackelberg.results.table import ERROR, INTERRUPTED, Cell, Row, Table, add_cell, result_cells
from stackelberg.solving.solve import search_model
from stackelberg.studies.batch import Ending, Halt, run_jobs

_FIRST_COLUMNS = ("status", "objective")
_LAST_COLUMNS = ("bound", "gap", "method", "seconds", "message")


@runtime_checkable
class Blueprint(Protocol):
    """Data that build a model, as a supply chain's `Network` does."""

    def replace(self, values: Mapping[str, float]) -> Self: ...
    def model(self) -> Model: ...
    def plan(self, result: Result) -> Any: ...
    def _locate(self, key: str) -> object: ...


class Case(NamedTuple):
    """One solve, and the values that tell its row from the others."""

    labels: Mapping[str, Any]
    subject: Model | Blueprint
    values: Mapping[str, Any]
    alpha: Alpha = None  # in place of the solver's


@dataclass(frozen=True)
class Solver:
    """The options that all cases share."""

    method: str | Method
    settings: Settings
    alpha: Alpha

    def __call__(self, case: Case, halt: Halt) -> Result:
        alpha = self.alpha if case.alpha is None else case.alpha
        if not isinstance(case.subject, Blueprint):
            return self._solve(case.subject, case.values, alpha, halt)
        changed = case.subject.replace(case.values)
        explained: Result = changed.plan(self._solve(changed.model(), {}, alpha, halt)).result
        return explained

    def _solve(
        self, model: Model, parameters: Mapping[str, Any], alpha: Alpha, halt: Halt
    ) -> Result:
        settings = self.settings._replace(started=perf_counter(), progress=False, halt=halt)
        found = search_model(model, self.method, parameters, settings, alpha)
        # Without the matrices, many results are cheap to keep and to send.
        return replace(found.unless_interrupted().conclude(), _duals=None)


def solve_cases(
    cases: Sequence[Case], solver: Solver, executor: Executor | None, threads: int | None
) -> Table:
    """`threads` is shared among the cases, but on a caller's executor it is for each, or else 1."""
    check_start(check_method(solver.method), solver.settings)
    if executor is not None:
        if not callable(getattr(executor, "submit", None)) or isinstance(executor, type):
            raise refusal("The executor", "a concurrent.futures.Executor", executor)
        return _tabulate(cases, _run(cases, solver, executor, threads or 1), solver.settings)
    workers = max(min(solver.settings.threads, len(cases)), 1)
    pool = ThreadPoolExecutor(workers, "stackelberg")
    try:
        endings = _run(cases, solver, pool, solver.settings.threads // workers)
        return _tabulate(cases, endings, solver.settings)
    finally:
        pool.shutdown(wait=False)


def _run(cases: Sequence[Case], solver: Solver, executor: Executor, threads: int) -> list[Ending]:
    each = Solver(solver.method, solver.settings._replace(threads=threads), solver.alpha)
    jobs: list[Callable[[Halt], Result]] = [functools.partial(each, case) for case in cases]
    return run_jobs(jobs, executor, solver.settings.progress)


def _tabulate(cases: Sequence[Case], endings: Sequence[Ending], settings: Settings) -> Table:
    headings: Row = dict.fromkeys(_FIRST_COLUMNS + _LAST_COLUMNS)
    for name in dict.fromkeys(name for case in cases for name in case.labels):
        add_cell(headings, name, name)
    labels = {heading: name for heading, name in headings.items() if isinstance(name, str)}
    rows = [_row(labels, case, ending) for case, ending in zip(cases, endings, strict=True)]
    plan = [heading for row in rows for heading in row if heading not in headings]
    results = [ending if isinstance(ending, Result) else None for ending in endings]
    return Table(rows, results, [*labels, *_FIRST_COLUMNS, *plan, *_LAST_COLUMNS], settings.elapsed)


def _row(labels: dict[str, str], case: Case, ending: Ending) -> Row:
    row: Row = {heading: _cell(case.labels.get(name)) for heading, name in labels.items()}
    if isinstance(ending, KeyboardInterrupt):
        return row | {"status": INTERRUPTED, "message": "Ctrl-C came before this case was solved."}
    if isinstance(ending, BaseException):
        kind = "" if isinstance(ending, StackelbergError) else f"{type(ending).__name__}: "
        return row | {"status": ERROR, "message": f"{kind}{ending}"}
    cells = result_cells(ending)
    row["status"] = cells.pop("status")
    row |= {column: getattr(ending, column) for column in ("objective", *_LAST_COLUMNS)}
    if ending.fuzzy is not None:
        add_cell(row, "feasibility", ending.feasibility)
    for heading, cell in cells.items():
        add_cell(row, heading, cell)
    return row


def _cell(value: object) -> Cell:
    """Arrays and fuzzy numbers become text."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if has_keys(value):
        value = dict(value.items())  # type: ignore[attr-defined]
    if value is None or (isinstance(value, int) and abs(value) < 2**53):
        return value
    return to_float(value) if isinstance(value, numbers.Real) else str(value)
