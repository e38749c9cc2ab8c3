"""What the lines in each section of an MPS file mean."""

import math
from collections.abc import Callable

import numpy as np

from stackelberg._wording import listed
from stackelberg.errors import suggestion
from stackelberg.formats.mps.bounds import KINDS, WITH_VALUE, Bounds
from stackelberg.formats.mps.comments import Conventions
from stackelberg.formats.mps.entries import Coefficients
from stackelberg.formats.mps.instance import Program, Row
from stackelberg.formats.mps.lines import (
    LineError,
    read_coefficient,
    read_limit,
    read_sense,
    shown,
    unknown,
)

_OBJECTIVE = -1  # in place of a row's number
# The fields, counted from 0, at which `$` may begin a comment.
_COMMENT_FIELDS = {
    "ROWS": [2],
    "COLUMNS": [3, 5],
    "RHS": [3, 5],
    "RANGES": [3, 5],
    "BOUNDS": [3, 4],
}
_MOST_COMPARED = 20  # columns that only BOUNDS names, each with all the others


class Sections:
    """Gathers a program from the fields of one line after another."""

    def __init__(self, conventions: Conventions) -> None:
        self.name = ""  # of the present section
        self.line = 0
        self.read: Callable[[list[str]], None] = self._refuse
        self.doubts: list[LineError] = []  # what is read, but may not be as it was meant
        self._conventions = conventions
        self._maximizes = conventions.maximizes
        self._bound_only: dict[str, int] = {}  # columns, with the first line of each
        self._has_text_after_end = False
        self._objective: str | None = None
        self._rows: dict[str, int] = {}
        self._row_kinds: list[str] = []
        self._columns: dict[str, int] = {}
        self._is_integer = False
        self._coefficients = Coefficients(self._rows, self._columns)
        self._set_names: dict[str, str] = {}
        self._sides: dict[str, dict[int, float]] = {"RHS": {}, "RANGES": {}}
        self._bounds = Bounds()

    def begin(self, name: str, values: list[str]) -> None:
        """Opens a section, whose first line may hold its value."""
        readers = {
            **dict.fromkeys(["OBJSENSE", "OBJSENS"], self._read_sense),
            **dict.fromkeys(self._sides, self._read_sides),
            "OBJNAME": self._read_objective_name,
            "ROWS": self._read_row,
            "COLUMNS": self._read_column,
            "BOUNDS": self._read_bound,
        }
        self.name, self.read = name, readers.get(name, self._refuse)
        if values and name != "NAME":
            self.read(values)

    def read_plain_columns(self, text: bytes, start: int) -> int:
        """Takes lines of COLUMNS from this place on, and returns the place of the first odd one."""
        scan = self._coefficients.scan(text, start)
        if scan.line_count:
            self._coefficients.add_scan(scan, self.line + 1)
            self.line += scan.line_count
            self._bounds.integer.update(scan.names if self._is_integer else ())
        return scan.end

    def read_plain_sides(self, text: bytes, start: int) -> int:
        """The same at the start of RHS or RANGES. It takes none if any is at fault."""
        scan = self._coefficients.scan(text, start)
        sides = dict(zip(scan.rows.tolist(), scan.values.tolist(), strict=True))
        if self.name in self._set_names or self._sides[self.name] or len(scan.names) != 1:
            return start
        if len(sides) < len(scan.rows):
            return start
        self._set_names[self.name], self._sides[self.name] = scan.names[0], sides
        self.line += scan.line_count
        return scan.end

    def before_comment(self, fields: list[str]) -> list[str]:
        """The fields up to a `$` that begins a comment, and not the name of a row."""
        for place in _COMMENT_FIELDS.get(self.name, ()):
            if place < len(fields) and fields[place][0] == "$" and fields[place] not in self._rows:
                return fields[:place]
        return fields

    def read_after_end(self, fields: list[str], is_heading: bool) -> None:
        """Other solvers stop at ENDATA. A further section would be lost, so it is refused."""
        if is_heading:
            self._refuse(fields)
        if not self._has_text_after_end:
            text = f"{shown(' '.join(fields))} comes after ENDATA, and is skipped with the rest."
            self.doubts.append(LineError(text, self.line))
        self._has_text_after_end = True

    def program(self) -> Program:
        """The whole, once all lines are in."""
        if self.name != "ENDATA":
            raise LineError("the file ends before ENDATA. Is it cut short?", self.line)
        if not self._columns:
            raise LineError("the file has no columns.")
        if self._objective is not None and self._rows.get(self._objective) != _OBJECTIVE:
            raise LineError(f"OBJNAME gives {shown(self._objective)}, which is not an N row.")
        if self._bound_only and not self._conventions.omits_empty_columns:
            self._check_bound_only()
        entries = self._coefficients.entries()
        is_cost = entries.rows == _OBJECTIVE
        return Program(
            [self._bounds.column(name) for name in self._columns],
            [self._row(name, row) for name, row in self._rows.items() if row != _OBJECTIVE],
            entries.selected(~is_cost),
            np.bincount(entries.columns, entries.values * is_cost, len(self._columns)).astype(
                float
            ),
            self._constant(),
            self._maximizes,
            self._row_kinds.index("N") if "N" in self._row_kinds else None,
        )

    def _constant(self) -> float:
        side = self._sides["RHS"].get(_OBJECTIVE, 0.0)
        if not (side and self._conventions.keeps_sign_of_constant):
            return -side
        text = f"the objective's constant is {side:g}, as GLPK means it. Others read {-side:g}."
        self.doubts.append(LineError(text))
        return side

    def _check_bound_only(self) -> None:
        """Such a column has no coefficients, or else its name is mistyped."""
        others = [name for name in self._columns if name not in self._bound_only]
        names = list(self._bound_only)
        for name in names[:_MOST_COMPARED]:
            if suggestion(name, others):
                raise unknown(name, "in COLUMNS", others, self._bound_only[name])
        text = f"only BOUNDS names {listed(names, shown)}, which no row or cost depends on."
        self.doubts.append(LineError(text, self._bound_only[names[0]]))

    def _refuse(self, fields: list[str]) -> None:
        place = "after ENDATA." if self.name == "ENDATA" else "before ROWS. Is this an MPS file?"
        raise LineError(f"{shown(' '.join(fields))} comes {place}")

    def _read_sense(self, fields: list[str]) -> None:
        self._maximizes = read_sense(" ".join(fields))

    def _read_objective_name(self, fields: list[str]) -> None:
        if self._rows:
            raise LineError("OBJNAME must come before ROWS.")
        self._objective = " ".join(fields)

    def _read_row(self, fields: list[str]) -> None:
        if len(fields) != 2 or fields[0].upper() not in ("N", "L", "G", "E"):
            raise _expected("N, L, G or E and then the name of a row", fields)
        kind, name = fields[0].upper(), fields[1]
        if name in self._rows:
            raise LineError(f"there is already a row {shown(name)}.")
        if kind == "N" and self._objective in (None, name):
            self._objective, self._rows[name] = name, _OBJECTIVE
        else:
            self._rows[name] = len(self._row_kinds)
            self._row_kinds.append(kind)

    def _read_column(self, fields: list[str]) -> None:
        if len(fields) > 1 and fields[-2] == "'MARKER'":
            self._read_marker(fields[-1])
            return
        if len(fields) not in (3, 5):
            raise _expected("a column and then one or two pairs of a row and a number", fields)
        self._coefficients.add(fields, self.line)
        if self._is_integer:
            self._bounds.integer.add(fields[0])

    def _read_marker(self, marker: str) -> None:
        if marker not in ("'INTORG'", "'INTEND'"):
            raise _expected("the marker 'INTORG' or 'INTEND'", [marker])
        self._is_integer = marker == "'INTORG'"

    def _read_sides(self, fields: list[str]) -> None:
        if not 2 <= len(fields) <= 5:
            raise _expected("one or two pairs of a row and a number", fields)
        if len(fields) % 2:
            self._keep_to_one_set(fields.pop(0))
        sides = self._sides[self.name]
        for name, value in zip(fields[::2], fields[1::2], strict=True):
            row = self._row_number(name)
            if row in sides:
                raise LineError(f"{self.name} already has a number for {shown(name)}.")
            read = read_coefficient if row == _OBJECTIVE else read_limit
            sides[row] = read(value)

    def _read_bound(self, fields: list[str]) -> None:
        is_usual = len(fields) == 4 and fields[0] in KINDS and fields[2] in self._columns
        if is_usual and fields[1] == self._set_names.get(self.name):
            self._bounds.add(fields[0], fields[2], fields[3])
            return
        kind, rest = fields[0].upper(), fields[1:]
        if kind not in KINDS:
            raise unknown(fields[0], "a type of bound", sorted(KINDS))
        has_value = kind in WITH_VALUE or len(rest) == 3 or self._lacks_set_name(rest)
        if len(rest) - has_value not in (1, 2):
            raise _expected("a type of bound, a name for the set, a column and a number", fields)
        value = rest.pop() if has_value else ""
        if rest[-1] not in self._columns:
            self._columns[rest[-1]] = len(self._columns)
            self._bound_only[rest[-1]] = self.line
        if len(rest) == 2:
            self._keep_to_one_set(rest[0])
        self._bounds.add(kind, rest[-1], value)

    def _lacks_set_name(self, rest: list[str]) -> bool:
        """As in `BV x 1`, which has as many fields as `BV BOUND x`."""
        return len(rest) == 2 and rest[0] in self._columns and rest[1] not in self._columns

    def _keep_to_one_set(self, name: str) -> None:
        if (first := self._set_names.setdefault(self.name, name)) != name:
            raise LineError(
                f"{self.name} has a second set, {shown(name)}, after {shown(first)}. Keep one."
            )

    def _row_number(self, name: str) -> int:
        try:
            return self._rows[name]
        except KeyError:
            raise unknown(name, "in ROWS", self._rows) from None

    def _row(self, name: str, row: int) -> Row:
        kind, side = self._row_kinds[row], self._sides["RHS"].get(row, 0.0)
        if kind == "N":
            return Row(name, -math.inf, math.inf)
        if row not in self._sides["RANGES"] and math.isfinite(side):
            return Row(name, -math.inf if kind == "L" else side, math.inf if kind == "G" else side)
        span = self._sides["RANGES"].get(row, 0.0 if kind == "E" else math.inf)
        if kind != "E":
            span = abs(span) if kind == "G" else -abs(span)
        lower, upper = sorted([side, span if math.isinf(span) else side + span])
        if lower == math.inf or upper == -math.inf:
            raise LineError(f"nothing can meet the infinite right-hand side of {shown(name)}.")
        return Row(name, lower, upper)


def _expected(what: str, fields: list[str]) -> LineError:
    return LineError(f"expected {what}, not {shown(' '.join(fields))}.")
