"""A parsed TOML file that can still tell on which line each of its values stands."""

import math
import re
import reprlib
import tomllib
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from stackelberg.errors import FormatError, ModelError, StackelbergError, suggestion
from stackelberg.formats.text import read_text

_Keys = tuple[str | int, ...]
_Kind = TypeVar("_Kind")

_TOKEN = re.compile(
    r'''"""(?:[^\\"]++|\\.|"(?!""))*+"{3,5}|"(?:[^\\"]++|\\.)*+"'''
    r"""|'''.*?'{3,5}|'[^']*+'|#[^\n]*+|[^\s"'#=,.\[\]{}]++|[^ \t]""",
    re.DOTALL,
)
# The standard parser needs quadratic time and memory for a key of very many parts.
_ENDLESS_KEY = re.compile(
    r"""(?:^|[{,])[ \t]*+\[{0,2}(?:[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.){64}""", re.M
)
# Python can neither read nor print a whole number of a few thousand digits.
_MOST_DIGITS = 1000
_ENDLESS_NUMBER = re.compile(rf"\b[0-9][0-9A-Fa-fox_]{{{_MOST_DIGITS}}}")
_COMMENT = re.compile(rb"""^((?:[^"'#\n]|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')*+)#.*""", re.M)
_HINTS = {
    "[\u201c\u201d\u201e\u2018\u2019]": 'Use straight quotes (") in place of curly ones.',
    "[\u2212\u2013\u221e]": "Outside a formula, write a minus as - and infinity as inf.",
    "[\u00a0\u2000-\u200b\u202f]": "The line holds an unusual space. Type it again.",
    r"^\s*(m..imi.e|follows)\s*=\s*[^\s\"']": "Put formulas and names in quotes.",
}


class Entry(NamedTuple):
    """A value of the file, and the keys that lead to it."""

    value: Any
    keys: _Keys
    path: Path
    text: str

    def child(self, key: str | int) -> "Entry":
        """The entry under this key or at this place in a list."""
        return Entry(self.value[key], (*self.keys, key), self.path, self.text)

    def expect(self, kind: type[_Kind], description: str) -> _Kind:
        """The value, which must be of this type."""
        if type(self.value) is not kind:
            raise self.mismatch(description)
        return self.value

    def table(self, description: str, known: Collection[str] | None = None) -> dict[str, "Entry"]:
        """The entries of a table that has no keys but those `known`."""
        entries = {key: self.child(key) for key in self.expect(dict, description)}
        for key, entry in entries.items():
            if known is not None and key not in known:
                advice = suggestion(key, known) or f" The keys here are {', '.join(known)}."
                raise entry.fault(f'unknown key "{key}".{advice}')
        return entries

    def items(self) -> list["Entry"]:
        """The entries of a list, or this entry alone."""
        if not isinstance(self.value, list):
            return [self]
        return [self.child(number) for number in range(len(self.value))]

    def mismatch(self, description: str) -> StackelbergError:
        """The error for a value of the wrong kind."""
        key = next(key for key in reversed(self.keys) if isinstance(key, str))
        return self.fault(f'"{key}" needs {description}, not {reprlib.repr(self.value)}.')

    def fault(self, message: str, kind: type[StackelbergError] = FormatError) -> StackelbergError:
        """An error that begins with the file and this entry's line."""
        line = _line_of(self.text, self.keys)
        return kind(f"{self.path}, line {line}: {message}" if line else f"{self.path}: {message}")

    def __enter__(self) -> None:
        """`with entry:` puts its place on the mistakes that a model or a formula reports."""

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, (ModelError, FormatError)):
            raise self.fault(str(error)) from None


def read_document(path: Path) -> Entry:
    """The file's top table."""
    text = read_text(path, lambda data: _COMMENT.sub(rb"\1#", data))
    if endless := _ENDLESS_NUMBER.search(text):
        line = text.count("\n", 0, endless.start()) + 1
        raise FormatError(f"{path}, line {line}: a number has more than {_MOST_DIGITS:,} digits.")
    try:
        if _ENDLESS_KEY.search(text):
            raise RecursionError
        return Entry(tomllib.loads(text, parse_float=_finite_as_written), (), path, text)
    except OverflowError as error:
        raise _too_large(path, text, str(error)) from None
    except RecursionError:
        raise FormatError(f"{path}: its lists or tables are nested too deeply.") from None
    except ValueError as error:
        raise _syntax_error(path, text, str(error)) from None


def _finite_as_written(numeral: str) -> float:
    value = float(numeral)
    if math.isinf(value) and "inf" not in numeral:
        raise OverflowError(numeral)
    return value


def _too_large(path: Path, text: str, numeral: str) -> FormatError:
    offset = next((at for _, at in _places(text) if text.startswith(numeral, at)), 0)
    line = text.count("\n", 0, offset) + 1
    return FormatError(
        f"{path}, line {line}: {numeral[:60]} is too large: numbers end at about 1.8e308. "
        "For no bound, write inf."
    )


def _syntax_error(path: Path, text: str, message: str) -> FormatError:
    reason, _, place = message.partition(" (at ")
    lines = text.rstrip().split("\n")
    number, column = map(int, re.findall(r"\d+", place) or (len(lines), len(lines[-1]) + 1))
    line = lines[number - 1] if number <= len(lines) else ""
    hint = next((" " + hint for pattern, hint in _HINTS.items() if re.search(pattern, line)), "")
    start = max(column - 60, 0)
    excerpt = "".join(each if each.isprintable() else " " for each in line[start : column + 30])
    return FormatError(
        f"{path}, line {number}: this is not valid TOML. {reason}.{hint}\n"
        f"    {excerpt}\n    {' ' * (column - 1 - start)}^"
    )


def _line_of(text: str, keys: _Keys) -> int | None:
    """Where the keys first occur, or else the longest start of them that does."""
    best, best_offset = 0, None
    for found, offset in _places(text):
        while best < min(len(keys), len(found)) and found[: best + 1] == keys[: best + 1]:
            best, best_offset = best + 1, offset
        if best == len(keys):
            break
    return None if best_offset is None else text.count("\n", 0, best_offset) + 1


def _places(text: str) -> Iterator[tuple[_Keys, int]]:
    """The keys of each table and value in valid TOML, with its offset."""
    table: _Keys = ()
    keys: _Keys = ()
    opened: list[tuple[str, _Keys]] = []  # brackets, each with the keys of its current item
    in_key, in_header = True, False
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] in "#.":
            continue
        if token == "\n":
            if not opened:
                table = keys if in_header else table
                keys, in_key, in_header = table, True, False
        elif token == "=":
            in_key = False
        elif token in ("]", "}"):
            del opened[-1:]
        elif token == ",":
            bracket, keys = opened.pop()
            in_key = bracket == "{"
            keys = keys if in_key else (*keys[:-1], int(keys[-1]) + 1)
            opened.append((bracket, keys))
        elif in_key:
            in_header = in_header or token == "["
            keys = () if token == "[" else (*keys, _key_in(token))
            yield keys, match.start()
        else:
            yield keys, match.start()
            if token in ("[", "{"):
                in_key = token == "{"
                keys = keys if in_key else (*keys, 0)
                opened.append((token, keys))


def _key_in(token: str) -> str:
    if token[0] in "\"'":
        with suppress(ValueError):
            return next(iter(tomllib.loads(f"{token} = 0")))
    return token
