"""Spells a program as free MPS, and its follower as an AUX file with @ keywords."""

import itertools
import math
from collections.abc import Iterable, Iterator

import numpy as np

from stackelberg.formats.mps.instance import Column, Follower, Program, Row, unused
from stackelberg.formats.mps.lines import spell_number


def mps_lines(program: Program, name: str) -> Iterator[str]:
    """Leaves no bound to a default on which readers disagree."""
    taken = {each.name for each in program.rows} | {each.name for each in program.columns}
    objective, sides, ranges, bounds = (unused(w, taken) for w in ("OBJ", "RHS", "RNG", "BND"))
    forms = [(row.name, *_form(row)) for row in program.rows]
    yield f"NAME          {name}"
    yield from _section("OBJSENSE", ["    MAX"] * program.maximizes)
    yield from ["ROWS", f" N  {objective}", *(f" {kind}  {row}" for row, kind, _, _ in forms)]
    yield from _section("COLUMNS", _columns(program, objective))
    yield "RHS"
    if program.constant:
        yield _line("", sides, objective, -program.constant)
    yield from (_line("", sides, row, side) for row, _, side, _ in forms if side)
    yield from _section(
        "RANGES", (_line("", ranges, row, span) for row, _, _, span in forms if span)
    )
    yield from _section("BOUNDS", (line for c in program.columns for line in _bounds(c, bounds)))
    yield "ENDATA"


def aux_lines(program: Program, follower: Follower, name: str, mps_file: str) -> Iterator[str]:
    """Says the sense only for a maximiser, because not every reader knows that keyword."""
    yield from ["@NUMVARS", str(len(follower.costs)), "@NUMCONSTRS", str(len(follower.rows))]
    yield from _section("@OBJSENSE", ["MAX"] * follower.maximizes)
    yield "@VARSBEGIN"
    for column, cost in follower.costs.items():
        yield f"{program.columns[column].name} {spell_number(cost)}"
    yield from ["@VARSEND", "@CONSTRSBEGIN"]
    yield from (program.rows[row].name for row in sorted(follower.rows))
    yield from ["@CONSTRSEND", "@NAME", name, "@MPS", mps_file]


def _section(heading: str, lines: Iterable[str]) -> list[str]:
    body = list(lines)
    return [heading, *body] if body else []


def _line(kind: str, first: str, second: str, value: float | None = None) -> str:
    number = "" if value is None else spell_number(value)
    return f" {kind:2} {first:8}  {second:8}  {number}".rstrip()


def _form(row: Row) -> tuple[str, float, float]:
    """The type, the right-hand side and the range. The smaller limit in size stays exact."""
    if row.lower == row.upper:
        return "E", row.lower, 0.0
    span = row.upper - row.lower if math.isfinite(row.upper - row.lower) else 0.0
    return ("G", row.lower, span) if abs(row.lower) < abs(row.upper) else ("L", row.upper, span)


def _columns(program: Program, objective: str) -> Iterator[str]:
    order = program.entries.columns.argsort(kind="stable")
    rows, columns, values = program.entries.selected(order)
    starts = columns.searchsorted(np.arange(len(program.columns) + 1)).tolist()
    spans = map(slice, starts, starts[1:])
    items = zip(program.columns, program.costs.tolist(), spans, strict=True)
    for is_integer, run in itertools.groupby(items, lambda item: item[0].integer):
        yield from ["    MARKER    'MARKER'                 'INTORG'"] * is_integer
        for column, cost, span in run:
            if cost or span.start == span.stop:  # A column exists only if it has an entry.
                yield _line("", column.name, objective, cost)
            for row, value in zip(rows[span].tolist(), values[span].tolist(), strict=True):
                yield _line("", column.name, program.rows[row].name, value)
        yield from ["    MARKER    'MARKER'                 'INTEND'"] * is_integer


def _bounds(column: Column, bounds: str) -> Iterator[str]:
    name, lower, upper, integer, _ = column
    if lower == upper:
        yield _line("FX", bounds, name, lower)
    elif (lower, upper) == (-math.inf, math.inf):
        yield _line("FR", bounds, name)
    else:
        if lower == -math.inf:
            yield _line("MI", bounds, name)
        elif lower or upper < 0:
            yield _line("LO", bounds, name, lower)
        if upper < math.inf:
            yield _line("UP", bounds, name, upper)
        elif integer:
            yield _line("PL", bounds, name)
