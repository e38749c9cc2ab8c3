"""Sorts the lines of an AUX file by keyword, so that all five dialects come out alike."""

import io
import re
from collections.abc import Callable, Container
from typing import NamedTuple, TypeVar

from stackelberg._wording import count
from stackelberg.formats.mps.lines import LineError, shown, unknown

# Each keyword that takes one value, with the short keyword of the same meaning.
_VALUES = {
    **{keyword: keyword for keyword in ("N", "M", "LC", "LR", "LO", "OS", "IC", "IB")},
    **{"@NUMVARS": "N", "@NUMCONSTRS": "M", "@NUMCONSTR": "M", "@OBJSENSE": "OS"},
    **{"@NAME": "@NAME", "@MPS": "@MPS"},
}
_REPEATED = ("LC", "LR", "LO", "IC")
_BEGINNINGS = {
    "@VARSBEGIN": "LC",
    "@CONSTSBEGIN": "LR",
    "@CONSTRSBEGIN": "LR",
    "@CONSTRBEGIN": "LR",
}
_ENDS = {"@VARSEND": "LC", "@CONSTRSEND": "LR", "@CONSTREND": "LR"}
_KEYWORDS = _VALUES | _BEGINNINGS | _ENDS
_COMMENT = re.compile(r"(?:^|\s)#.*")
_Meaning = TypeVar("_Meaning")


class Value(NamedTuple):
    """What follows a keyword, and where."""

    text: str
    line: int

    def read(self, reader: Callable[[str], _Meaning]) -> _Meaning:
        """What the reader makes of it. A mistake gets this line."""
        try:
            return reader(self.text)
        except LineError as fault:
            raise LineError(str(fault), self.line) from None


class Statements:
    """The values of each short keyword: N, M, LC, LR, LO, OS, IC and IB."""

    def __init__(self, text: str, columns: Container[str], rows: Container[str]) -> None:
        """The MPS file's names tell a name from a comment or a keyword that begins alike."""
        self.values: dict[str, list[Value]] = {keyword: [] for keyword in _VALUES.values()}
        self.has_sections = False
        self._columns, self._rows = columns, rows
        self._section = ""
        self._waiting: Value | None = None  # a keyword whose value is on the next line
        for number, line in enumerate(io.StringIO(text), 1):
            self._read(line.strip(), number)
        self._refuse_waiting()

    def counted(self, keyword: str, counter: str, noun: str) -> list[Value]:
        """The values of a keyword, which must be as many as the counter says."""
        if not self.values[counter]:
            long = next(key for key in _VALUES if key[0] == "@" and _VALUES[key] == counter)
            raise LineError(
                f"the number of the follower's {noun}s, {counter} or {long}, is missing."
            )
        (stated,), found = self.values[counter], self.values[keyword]
        if stated.read(_whole) != len(found):
            message = f"the count is {stated.text}, but the file lists {count(len(found), noun)}."
            raise LineError(message, stated.line)
        return found

    def _read(self, line: str, number: int) -> None:
        is_name = self._names_something(line)
        if not is_name and not (line := _COMMENT.sub("", line).strip() if "#" in line else line):
            return
        if self._section and (is_name or line[0] != "@"):
            self._add_member(line, number)
        elif self._waiting and not (line[0] == "@" and line.split()[0].upper() in _KEYWORDS):
            self._add(self._waiting.text, Value(line, number))
        else:
            self._read_keyword(line, number)

    def _names_something(self, line: str) -> bool:
        if not line or (line.upper() in _KEYWORDS and line[0] == "@"):
            return False
        if self._section == "LC":
            return line.rsplit(None, 1)[0] in self._columns
        if self._section == "LR":
            return line in self._rows
        keyword, name = line[:2].upper(), line[2:].strip()
        return keyword in ("LC", "LR") and name in (
            self._columns if keyword == "LC" else self._rows
        )

    def _read_keyword(self, line: str, number: int) -> None:
        word, *rest = line.split(None, 1)
        if (keyword := word.upper()) not in _KEYWORDS:
            raise unknown(word, "a keyword of an AUX file", _KEYWORDS, number)
        self._refuse_waiting()
        if keyword in _ENDS and self._section != _ENDS[keyword]:
            raise LineError(f"{keyword} ends a list that has not begun.", number)
        self._section = _BEGINNINGS.get(keyword, "")
        self.has_sections |= keyword in _BEGINNINGS
        if keyword not in _VALUES and rest:
            raise LineError(f"{keyword} must be alone on its line.", number)
        if rest:
            self._add(keyword, Value(rest[0], number))
        elif keyword in _VALUES:
            self._waiting = Value(keyword, number)

    def _add_member(self, line: str, number: int) -> None:
        fields = line.rsplit(None, 1) if self._section == "LC" else [line]
        if self._section == "LC":
            if len(fields) != 2:
                raise LineError(f"expected a column and its cost, not {shown(line)}.", number)
            self._add("LO", Value(fields[1], number))
        self._add(self._section, Value(fields[0], number))

    def _add(self, keyword: str, value: Value) -> None:
        values, self._waiting = self.values[_VALUES[keyword]], None
        if values and keyword not in _REPEATED:
            raise LineError(f"{keyword} is already given, on line {values[0].line}.", value.line)
        values.append(value)

    def _refuse_waiting(self) -> None:
        if self._waiting and self._waiting.text not in ("@NAME", "@MPS"):
            raise LineError(f"{self._waiting.text} has no value.", self._waiting.line)
        self._waiting = None


def is_whole(text: str) -> bool:
    """Whether this could be a count or an index."""
    return text.isascii() and text.isdigit() and len(text) < 19


def _whole(text: str) -> int:
    if not is_whole(text):
        raise LineError(f"expected a count, not {shown(text)}.")
    return int(text)
