"""Numbers, names and lists as messages and reports write them."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")
_JOINERS = "\u200c\u200d"  # part of the spelling in Persian, in Indic scripts and in emoji


def number(value: float | None, digits: int = 9) -> str:
    """A short form without a negative zero, or a dash for what is not known."""
    return "-" if value is None else f"{value + 0.0:.{digits}g}"


def finite(value: float | None) -> float | None:
    """The value, or None in place of an infinity or a NaN."""
    return value + 0.0 if value is not None and math.isfinite(value) else None


def count(amount: int, noun: str) -> str:
    """Such as `1 node` or `2,048 nodes`."""
    plural = {"vertex": "vertices", "factory": "factories"}.get(noun, f"{noun}s")
    return f"{amount:,} {noun if amount == 1 else plural}"


def quoted(name: str) -> str:
    """A user's name within a sentence."""
    return f'"{name}"'


def listed(items: Sequence[_Item], spell: Callable[[_Item], str] = str, most: int = 6) -> str:
    """Such as `a, b and c`, or `a, b and 98 more`. Only the items shown are spelt."""
    words = [spell(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def printable(text: str) -> str:
    """The text with its control characters spelt out, so that it cannot drive a terminal."""
    if text.isprintable():
        return text
    return "".join(letter if _is_harmless(letter) else repr(letter)[1:-1] for letter in text)


def _is_harmless(letter: str) -> bool:
    if letter.isprintable() or letter in _JOINERS:
        return True
    import unicodedata  # Seldom needed, and every command would load it.

    return unicodedata.category(letter) == "Zs"
