"""Fuzzy numbers as the inline tables of a model file."""

from pathlib import Path
from typing import Any

from stackelberg.errors import FormatError, ModelError
from stackelberg.formats.toml.document import Entry
from stackelberg.fuzzy.numbers import FuzzyNumber, Trapezoidal, Triangular, checked_points

_COUNTS = {"triangular": 3, "trapezoidal": 4, "points": 4}
_SIDES = ("left", "right")


def read_fuzzy(entry: Entry, name: str) -> FuzzyNumber:
    """The number in a table such as `{ triangular = [1, 2, 3] }`."""
    table = entry.table("a table", (*_COUNTS, *_SIDES))
    kinds = [key for key in table if key in _COUNTS]
    if len(kinds) != 1 or (kinds != ["points"] and len(table) > 1):
        raise entry.fault(
            f'fuzzy parameter "{name}" needs just one of triangular, trapezoidal and points. '
            "Only points goes with left and right."
        )
    kind = kinds[0]
    for item in table[kind].items():
        if type(item.value) not in (int, float):
            raise item.mismatch("numbers")
    sides = {
        key: table[key].expect(str, "a formula in t, in quotes") for key in _SIDES if key in table
    }
    try:
        if kind == "points":
            return FuzzyNumber(table[kind].value, **sides)
        points = checked_points(f"{kind} number", table[kind].value, _COUNTS[kind])
        return Triangular(*points) if kind == "triangular" else Trapezoidal(*points)
    except ModelError as error:
        raise entry.fault(f'parameter "{name}" is not valid. {error}') from None


def fuzzy_table(number: FuzzyNumber, name: str, path: Path) -> dict[str, Any]:
    """The table that reads back as this number."""
    a1, a2, a3, a4 = number.points
    (factor, first), *others = number._parts()
    if not others and first._is_straight():
        return {"triangular": [a1, a2, a4]} if a2 == a3 else {"trapezoidal": [a1, a2, a3, a4]}
    if any(part.points[0] != part.points[-1] for _, part in others):
        raise FormatError(
            f'{path}: "{name}" is a sum of fuzzy numbers with curved sides, which has no formula '
            "to save. Make each a parameter, and add them in the model's formulas."
        )
    curves = [side.curve for side in first._sides]
    if first is not number:
        shift = sum((by * part.points[0] for by, part in others), 0.0)
        curves = [side.moved(factor, shift) for side in first._sides[:: 1 if factor > 0 else -1]]
    if any(map(callable, curves)):
        raise FormatError(
            f'{path}: the fuzzy number "{name}", from {a1:g} to {a4:g}, has a side given by a '
            'Python function, which cannot be saved. Give it as a formula, such as "t**2".'
        )
    sides = {key: curve for key, curve in zip(_SIDES, curves, strict=True) if curve is not None}
    return {"points": [a1, a2, a3, a4], **sides}
