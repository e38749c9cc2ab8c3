"""Numbers as people write them: `1,234.5`, `1.234,5`, `1 234`, `80%`, `$3`.

Text is read once with each decimal mark. Most numbers have one reading. `1,234` has two, and the
other numbers of its table must then show which mark is meant.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from stackelberg._wording import number
from stackelberg.formats.tables.sheet import Cell, Unreadable

_LOOKALIKES = str.maketrans("\u2212\u2013\u2019", "--'")
_LONGEST = 400  # characters


def _pattern(mark: str, separators: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{separators}])(?:\d{{2,3}}(?P=gap))*\d{{3}}"
    return re.compile(
        rf"(?P<sign>[+-]?) ?(?=[{mark}]?\d)(?P<whole>{grouped}|\d*)(?:[{mark}](?P<part>\d*))?"
        r"(?:[eE](?P<power>[+-]?\d+))? ?(?P<percent>%?)"
    )


_PATTERNS = {".": _pattern(".", ", '"), ",": _pattern(",", ". '")}


def read_numbers(texts: Iterable[str], delimiter: str) -> dict[str, float | Unreadable]:
    """The value of each of one table's texts. `delimiter` is what parts its cells."""
    readings = {text: _readings(text) for text in set(texts)}
    marks = {mark for each in readings.values() if len(each) == 1 for mark in each}
    return {text: _chosen(text, each, marks, delimiter) for text, each in readings.items()}


def count_numbers(cells: Iterable[Cell]) -> int:
    """How many are numbers with either decimal mark, or could hide one, as an error could."""
    return sum(not isinstance(cell, str) or bool(_readings(cell)) for cell in cells)


def _readings(text: str) -> dict[str, float]:
    """The value by decimal mark, for each mark with which the text is a number."""
    if len(text) > _LONGEST:
        return {}
    plain = _without_currency(text)
    matches = ((mark, pattern.fullmatch(plain)) for mark, pattern in _PATTERNS.items())
    return {mark: _value(match) for mark, match in matches if match}


def _without_currency(text: str) -> str:
    """Also makes signs plain, and the accountant's `(5)` negative."""
    if text.isascii() and "$" not in text and "(" not in text:
        return text
    letters = "".join(map(_narrow, text.translate(_LOOKALIKES)))
    bare = re.sub(r"^([-+(]?) ?\$|\$$", r"\1", letters, count=1).strip()
    return re.sub(r"^\((.*)\)$", r"-\1", bare)


def _narrow(letter: str) -> str:
    """Any currency sign as `$`, and a full-width form in ASCII."""
    if unicodedata.category(letter) == "Sc":
        return "$"
    is_wide = unicodedata.east_asian_width(letter) == "F"
    return unicodedata.normalize("NFKC", letter) if is_wide else letter


def _value(match: re.Match[str]) -> float:
    """A percentage shifts the exponent, so that `35%` is exactly `0.35`."""
    whole = match["whole"].replace(match["gap"] or " ", "")
    power = int(match["power"] or 0) - 2 * len(match["percent"])
    return float(f"{match['sign']}0{whole}.{match['part'] or 0}e{power}")


def _chosen(
    text: str, readings: Mapping[str, float], marks: set[str], delimiter: str
) -> float | Unreadable:
    values = set(readings.values())
    if not values:
        return Unreadable(f'"{text[:60]}" is not a number.')
    if len(values) == 1:
        return values.pop()
    if len(marks) == 1:
        return readings[next(iter(marks))]
    if not marks and delimiter == "," and "," not in text:
        return readings["."]
    low, high = (number(value, 15) for value in sorted(values))
    cause = "uses both decimal marks" if marks else "does not show its decimal mark"
    return Unreadable(
        f'"{text}" could be {low} or {high}, because the table {cause}. '
        "Leave out the thousands separator, or add a fourth decimal."
    )
