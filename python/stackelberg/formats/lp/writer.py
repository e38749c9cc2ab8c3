"""Writes a program in CPLEX's LP format, in the leader's own sense."""

import math
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from stackelberg.formats.lp.names import Namer, column_names, row_names
from stackelberg.formats.text import write_atomically
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.scip_scaling import Scaled

_WIDTH = 100


def write_lp(problem: Scaled, lowered: Lowered, path: Path) -> None:
    """Whole or not at all."""
    write_atomically(path, "\n".join([*_Writer(problem, lowered).lines(), ""]))


class _Writer:
    def __init__(self, problem: Scaled, lowered: Lowered) -> None:
        program, self._units, _ = problem
        self._program, self._leader = program, lowered.players[0]
        self._columns, self._rows = column_names(program, lowered), row_names(program, lowered)
        self._unique = Namer()

    def lines(self) -> Iterator[str]:
        integers = [self._columns[each] for each in np.flatnonzero(self._program.integer)]
        yield "\\ The single-level form of a leader-follower model, written by stackelberg."
        for column in np.flatnonzero(self._units != 1):
            yield f"\\ {self._columns[column]} is in units of {_number(self._units[column])}"
        yield "Minimize" if self._leader.sign > 0 else "Maximize"
        yield from self._objective()
        yield "Subject To"
        yield from self._linear_rows()
        yield from self._quadratic_rows()
        yield from _section("Bounds", self._bounds())
        yield from _section("Generals", _wrapped(integers))
        yield from _section("SOS", self._sets())
        yield "End"

    def _objective(self) -> Iterator[str]:
        cost, sign = self._program.cost, self._leader.sign
        columns = np.flatnonzero(cost)
        terms = self._terms(columns.tolist(), (sign * cost[columns]).tolist())
        constant = [_signed(sign * self._program.constant)] if self._program.constant else []
        return self._statement(self._leader.name, [*terms, *constant])

    def _linear_rows(self) -> Iterator[str]:
        """Readers disagree on ranges, so a range is two rows."""
        for row, (columns, values), low, high in self._program.rows():
            terms, name = self._terms(columns, values), self._rows[row]
            sides = [(">=", low, ".lower"), ("<=", high, ".upper")]
            sides = [("=", low, "")] if low == high else [s for s in sides if math.isfinite(s[1])]
            for sense, limit, ending in sides:
                label = name + ending * (len(sides) > 1)
                yield from self._statement(label, [*terms, f"{sense} {_number(limit)}"])

    def _quadratic_rows(self) -> Iterator[str]:
        names = self._columns
        for products, sense in (self._program.squares, "<="), (self._program.products, "="):
            for column, factor, partner, weight in products:
                other = "^2" if factor == partner else f"* {names[partner]}"
                product = f"+ [ {_number(weight)} {names[factor]} {other} ]"
                words = [f"- {names[column]}", product, f"{sense} 0"]
                yield from self._statement(f"define.{names[column]}", words)

    def _bounds(self) -> Iterator[str]:
        lows, highs = self._program.lower.tolist(), self._program.upper.tolist()
        for name, low, high in zip(self._columns, lows, highs, strict=True):
            if (low, high) == (-math.inf, math.inf):
                yield f" {name} free"
            else:
                yield f" {_number(low)} <= {name} <= {_number(high)}"

    def _sets(self) -> Iterator[str]:
        for multiplier, slack in self._program.sets:
            first, second = self._columns[multiplier], self._columns[slack]
            yield f" {self._unique(f'pair.{first}')}: S1:: {first}:1 {second}:2"

    def _terms(self, columns: list[int], values: list[float]) -> list[str]:
        """A formula needs at least one."""
        pairs = zip(columns or [0], values or [0.0], strict=True)
        return [f"{_signed(value)} {self._columns[column]}" for column, value in pairs]

    def _statement(self, name: str, words: list[str]) -> Iterator[str]:
        return _wrapped([f"{self._unique(name)}:", *words])


def _section(heading: str, lines: Iterable[str]) -> list[str]:
    return [heading, *body] if (body := list(lines)) else []


def _wrapped(words: Iterable[str]) -> Iterator[str]:
    line = ""
    for word in words:
        if line and len(line) + len(word) >= _WIDTH:
            yield line
            line = "  "
        line += f" {word}"
    if line:
        yield line


def _signed(value: float) -> str:
    return f"{'-' if value < 0 else '+'} {_number(abs(value))}"


def _number(value: float) -> str:
    return "+inf" if value == math.inf else repr(float(value) + 0.0).removesuffix(".0")
