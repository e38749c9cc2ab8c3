"""Numbers and mistakes on one line of an MPS or AUX file."""

import math
from collections.abc import Iterable
from pathlib import Path

from stackelberg._wording import printable
from stackelberg.errors import FormatError, suggestion
from stackelberg.formats.mps.instance import INFINITY, NO_LIMIT


class LineError(Exception):
    """A mistake whose file, and perhaps line, only the caller knows."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.line = line

    def placed(self, path: Path) -> FormatError:
        """The error for the user."""
        return FormatError(f"{path}, line {self.line}: {self}" if self.line else f"{path}: {self}")


def shown(word: str) -> str:
    """A word from a file, short and safe to print."""
    visible = printable(word[:60])
    return f'"{visible}{"..." * (len(word) > 60)}"'


def unknown(word: str, kind: str, known: Iterable[str], line: int = 0) -> LineError:
    """The error for a word that is not among those known."""
    return LineError(f"{shown(word)} is not {kind}.{suggestion(word, known)}", line)


def read_limit(word: str) -> float:
    """A bound or a right-hand side, which may be infinite."""
    value = _number(word)
    return value if abs(value) < NO_LIMIT else math.copysign(math.inf, value)


def read_coefficient(word: str) -> float:
    """A finite number."""
    value = _number(word)
    if abs(value) >= INFINITY:
        raise LineError(f"{shown(word)} counts as infinite, which only a limit can be.")
    return value


def read_sense(word: str) -> bool:
    """Whether the word says to maximise."""
    if word.upper() in ("MAX", "MAXIMIZE", "MAXIMISE", "-1"):
        return True
    if word.upper() in ("MIN", "MINIMIZE", "MINIMISE", "1", "+1"):
        return False
    raise LineError(f"the sense of an objective is MIN (1) or MAX (-1), not {shown(word)}.")


def spell_number(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(max(-INFINITY, min(value + 0.0, INFINITY))).removesuffix(".0")


def _number(word: str) -> float:
    try:
        value = float(word)
    except ValueError:
        value = _fortran_number(word)
    if value != value or "_" in word:
        raise LineError(f"expected a number, not {shown(word)}.")
    return value


def _fortran_number(word: str) -> float:
    try:
        return float(word.upper().replace("D", "E"))
    except ValueError:
        return math.nan
