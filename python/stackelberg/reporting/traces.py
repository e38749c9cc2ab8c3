"""Kth-Best's trace as tables, after Han 2016, Tables 5.8 and 5.9."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

import numpy as np

from stackelberg._wording import listed, number
from stackelberg.modeling.labels import has_keys
from stackelberg.modeling.names import name_at
from stackelberg.modeling.subscripts import subscript_of
from stackelberg.reporting.document import Document, Grid, Paragraph
from stackelberg.results.trace import Trace, Visit

_BRIEF_ROWS = 20
_PLAYERS_WIDTH = 70  # characters, for the columns of objectives
_MOST_VALUES = 12
_DIGITS = 6


def describe_trace(trace: Trace) -> Document:
    """Every kept vertex: the objectives there, and then its values."""
    if not trace:
        return [Paragraph("No vertex was visited.")]
    names = [name for name, _ in islice(_scalars(trace[0]), _MOST_VALUES + 1)]
    headings = ["vertex", *names[:_MOST_VALUES]]
    rows = _rows(trace, list(trace), _value_cells)
    caption = "The vertices" if len(names) <= _MOST_VALUES else "The first values of each vertex"
    values = Grid(headings, rows, frozenset(headings))
    return [*_objectives(trace, list(trace)), Paragraph(f"{caption}:"), values]


def summarize_trace(trace: Trace | None) -> Document:
    """The objectives at the first vertices and the last."""
    if not trace:
        return []
    visits = list(trace)
    del visits[_BRIEF_ROWS - 1 : -1]
    return _objectives(trace, visits)


def _objectives(trace: Trace, visits: Sequence[Visit]) -> Document:
    players = _players_that_fit(visits)

    def cells(visit: Visit) -> list[str]:
        return [*(number(visit.objectives[name], _DIGITS) for name in players), _deviators(visit)]

    caption = f"Objectives at the vertices visited, {trace.visited:,} in all"
    if len(players) < len(visits[0].objectives):
        caption += f", for the first {len(players)} of {len(visits[0].objectives):,} players"
    numeric = ["vertex", *players]
    table = Grid([*numeric, "who deviates"], _rows(trace, visits, cells), frozenset(numeric))
    return [Paragraph(f"{caption}:"), table]


def _players_that_fit(visits: Sequence[Visit]) -> list[str]:
    players: list[str] = []
    width = 0
    for name in visits[0].objectives:
        width += 2 + max(len(name), *(len(number(v.objectives[name], _DIGITS)) for v in visits))
        if players and width > _PLAYERS_WIDTH:
            break
        players.append(name)
    return players


def _rows(
    trace: Trace, visits: Sequence[Visit], cells: Callable[[Visit], list[str]]
) -> list[list[str]]:
    """A row for each visit, and an ellipsis wherever some are left out."""
    rows = []
    following = [*(visit.rank for visit in visits[1:]), trace.visited + 1]
    for visit, next_rank in zip(visits, following, strict=True):
        rows.append([f"{visit.rank:,}", *cells(visit)])
        if next_rank > visit.rank + 1:
            rows.append(["...", *[""] * (len(rows[0]) - 1)])
    return rows


def _deviators(visit: Visit) -> str:
    return listed(visit.deviators, most=4) or ("nobody" if visit.is_equilibrium else "undecided")


def _value_cells(visit: Visit) -> list[str]:
    return [number(value, _DIGITS) for _, value in islice(_scalars(visit), _MOST_VALUES)]


def _scalars(visit: Visit) -> Iterator[tuple[str, float]]:
    for name, value in visit.values.items():
        if has_keys(value):
            yield from ((f"{name}[{subscript_of(key)}]", each) for key, each in value.items())
        else:
            for offset, scalar in enumerate(np.ravel(value)):
                yield name_at(name, np.shape(value), offset), float(scalar)
