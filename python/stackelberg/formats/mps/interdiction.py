"""Expands a follower's problem, min c.y, into the game in which a leader may forbid each y_j.

    min -c.y   over binary x with   IC.x <= IB,   and for the follower   y_j + u_j x_j <= u_j.

The columns are x and then y. The rows are the budget, the follower's own, and then the links.
"""

import math

import numpy as np

from stackelberg._wording import count
from stackelberg.formats.mps.aux_statements import Value
from stackelberg.formats.mps.instance import Column, Entries, Program, Row, unused
from stackelberg.formats.mps.lines import LineError, read_coefficient, shown


def interdicted(program: Program, prices: list[Value], budgets: list[Value]) -> Program:
    """The whole game, from the values of IC and IB."""
    _check(program, prices, budgets)
    columns, rows = {each.name for each in program.columns}, {each.name for each in program.rows}
    switches = [Column(_new(f"interdict_{y.name}", columns), 0, 1, True) for y in program.columns]
    budget = Row(_new("budget", rows), -math.inf, budgets[0].read(read_coefficient))
    links = [Row(_new(f"link_{y.name}", rows), -math.inf, y.upper) for y in program.columns]
    sign = 1.0 if program.maximizes else -1.0
    return Program(
        switches + program.columns,
        [budget, *program.rows, *links],
        _entries(program, [price.read(read_coefficient) for price in prices]),
        np.append(np.zeros(len(switches)), sign * program.costs),
        sign * program.constant,
        maximizes=False,
        first_spare_row=None if program.first_spare_row is None else program.first_spare_row + 1,
    )


def _check(program: Program, prices: list[Value], budgets: list[Value]) -> None:
    line = (prices + budgets)[0].line
    if not budgets:
        raise LineError("IC gives the costs of interdiction, but the budget IB is missing.", line)
    if len(prices) != len(program.columns):
        found, wanted = count(len(prices), "cost"), count(len(program.columns), "column")
        raise LineError(f"IC gives {found}, but the MPS file has {wanted}.", line)
    for column, price in zip(program.columns, prices, strict=True):
        if column.upper == math.inf:
            message = (
                f"{shown(column.name)} needs an upper bound in the MPS file to be interdicted."
            )
            raise LineError(message, price.line)


def _entries(program: Program, prices: list[float]) -> Entries:
    size, own = len(prices), program.entries
    switches = np.arange(size)
    links = switches + 1 + len(program.rows)
    uppers = [column.upper for column in program.columns]
    return Entries(
        np.concatenate([np.zeros(size, np.intp), own.rows + 1, links, links]),
        np.concatenate([switches, own.columns + size, switches, switches + size]),
        np.concatenate([prices, own.values, uppers, np.ones(size)]),
    )


def _new(name: str, taken: set[str]) -> str:
    taken.add(name := unused(name, taken))
    return name
