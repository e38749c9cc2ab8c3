"""Finds the follower's columns, rows and objective in the AUX file of a program."""

import re
from collections.abc import Sequence
from pathlib import Path

from stackelberg.formats.mps.aux_statements import Statements, Value, is_whole
from stackelberg.formats.mps.instance import Column, Follower, Program, Row
from stackelberg.formats.mps.interdiction import interdicted
from stackelberg.formats.mps.lines import LineError, read_coefficient, read_sense, shown, unknown
from stackelberg.formats.text import read_text

_Members = tuple[list[int], list[int]]  # the follower's columns and rows


def read_follower(path: Path, program: Program) -> tuple[Program, Follower]:
    """The program, expanded if the file is of an interdiction problem, and its follower."""
    text = read_text(path, lambda data: re.sub(rb"(?m)(?:^|[ \t])#.*", b"", data))
    try:
        statements = Statements(text, _numbered(program.columns), _numbered(program.rows))
        if statements.values["IC"] or statements.values["IB"]:
            program = interdicted(program, statements.values["IC"], statements.values["IB"])
        return program, _follower(statements, program)
    except LineError as fault:
        raise fault.placed(path) from None


def _follower(statements: Statements, program: Program) -> Follower:
    columns = statements.counted("LC", "N", "column")
    rows = statements.counted("LR", "M", "row")
    costs = [value.read(read_coefficient) for value in statements.counted("LO", "N", "cost")]
    maximizes = any(value.read(read_sense) for value in statements.values["OS"])
    are_numbers = not statements.has_sections and all(is_whole(v.text) for v in columns + rows)
    members = (_by_number if are_numbers else _by_name)(columns, rows, program)
    return Follower(dict(zip(members[0], costs, strict=True)), frozenset(members[1]), maximizes)


def _by_number(columns: list[Value], rows: list[Value], program: Program) -> _Members:
    """Whole numbers are indices, unless they make sense only as names."""
    if columns and all(column.name != columns[0].text for column in program.columns):
        return _by_index(columns, rows, program)
    try:
        named = _by_name(columns, rows, program)
    except LineError:
        return _by_index(columns, rows, program)
    try:
        indexed = _by_index(columns, rows, program)
    except LineError:
        return named
    if named[0] != indexed[0] or set(named[1]) != set(indexed[1]):
        raise LineError(
            "LC and LR could give indices or names, as the MPS file's names are numbers too. "
            "List the names under @VARSBEGIN and @CONSTRSBEGIN.",
            (columns + rows)[0].line,
        )
    return named


def _by_name(columns: list[Value], rows: list[Value], program: Program) -> _Members:
    return _named(columns, program.columns, "column"), _named(rows, program.rows, "constraint")


def _by_index(columns: list[Value], rows: list[Value], program: Program) -> _Members:
    spare = program.first_spare_row
    for value in rows:
        if spare is not None and spare <= int(value.text):
            raise LineError(
                f"programs differ on whether an index counts {shown(program.rows[spare].name)}, "
                "a second N row. Remove that row, or give names in place of indices.",
                value.line,
            )
    return _indexed(columns, len(program.columns), "column"), _indexed(
        rows, len(program.rows), "row"
    )


def _named(values: list[Value], items: Sequence[Column | Row], noun: str) -> list[int]:
    numbers = _numbered(items)
    for name, line in values:
        if name not in numbers:
            raise unknown(name, f"a {noun} of the MPS file", numbers, line)
    return _distinct([numbers[value.text] for value in values], values)


def _indexed(values: list[Value], size: int, noun: str) -> list[int]:
    for index, line in values:
        if int(index) >= size:
            raise LineError(f"there is no {noun} {index} among {size:,}, counting from 0.", line)
    return _distinct([int(value.text) for value in values], values)


def _distinct(numbers: list[int], values: list[Value]) -> list[int]:
    lines: dict[int, int] = {}
    for number, (text, line) in zip(numbers, values, strict=True):
        if lines.setdefault(number, line) != line:
            raise LineError(f"{shown(text)} is already listed, on line {lines[number]}.", line)
    return numbers


def _numbered(items: Sequence[Column | Row]) -> dict[str, int]:
    return {item.name: number for number, item in enumerate(items)}
