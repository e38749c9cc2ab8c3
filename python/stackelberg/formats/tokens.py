"""The words and signs of a formula, and how to point at one of them."""

import itertools
import re

from stackelberg.errors import FormatError
from stackelberg.modeling.printing import PLAIN_NAME

_MINUS_SIGNS = "\u2212\u2010\u2011\u2012\u2013\u2014\uff0d"
_DIGITS = r"[0-9]+(?:_[0-9]+)*+"
_NUMBER = rf"(?:{_DIGITS}\.?(?:{_DIGITS})?|\.{_DIGITS})(?:[eE][-+{_MINUS_SIGNS}]?[0-9]+)?"
_QUOTED_NAME = r"`(?:[^`]++|``)++`"
_SUBSCRIPT = r'\[(?:[^\[\]"]++|"[^"]*+")*+\]'
_TOKEN = re.compile(
    rf"{_NUMBER}|{PLAIN_NAME}|\*\*|[<>=!]=|=[<>]|{_QUOTED_NAME}|{_SUBSCRIPT}"
    r"|`(?s:.*)"  # an unclosed backtick and the rest, so that no later one searches it again
    r"|[^\s\u200b-\u200f\u2060\ufeff]"  # any other character that can be seen
)

# Other ways to write a sign, most of them pasted from documents.
_SPELLINGS = {
    **dict.fromkeys(_MINUS_SIGNS, "-"),
    **dict.fromkeys("\u00d7\u00b7\u22c5\u2217\u2219\u2715", "*"),
    **dict.fromkeys("\u00f7\u2215\u2044", "/"),
    **dict.fromkeys(["\u2264", "\u2266", "\u2a7d", "=<"], "<="),
    **dict.fromkeys(["\u2265", "\u2267", "\u2a7e", "=>"], ">="),
    **{chr(ord(sign) + 0xFEE0): sign for sign in "+*/(),<>"},  # full width
    "\uff1d": "==",
    "\u2260": "!=",
    "^": "**",
    "=": "==",
}
_PLAIN_MINUS = str.maketrans(dict.fromkeys(_MINUS_SIGNS, "-"))
_SHOWN = 36  # characters on each side of a fault


def split(formula: str) -> list[str]:
    """The tokens, with each sign in its standard spelling."""
    tokens = [_SPELLINGS.get(token, token) for token in _TOKEN.findall(formula)]
    if tokens and tokens[-1][0] == "`" and not re.fullmatch(_QUOTED_NAME, tokens[-1]):
        tokens[-1] = "`"
    return tokens


def is_number(token: str) -> bool:
    """Whether the token is a numeral."""
    return token[0] in "0123456789." and token != "."


def number_in(token: str) -> float:
    """The value of a numeral."""
    return float(token if token.isascii() else token.translate(_PLAIN_MINUS))


def name_in(token: str) -> str | None:
    """The name that the token spells, or None if it is no name."""
    if token[0] == "`":
        return token[1:-1].replace("``", "`") or None
    return token if token.isidentifier() or re.fullmatch(PLAIN_NAME, token) else None


def fault_at(formula: str, token_number: int, message: str) -> FormatError:
    """An error that shows the formula, with a caret under this token."""
    match = next(itertools.islice(_TOKEN.finditer(formula), token_number, None), None)
    place = match.start() if match else len(formula.rstrip())
    before = "..." * (place > _SHOWN) + formula[max(place - _SHOWN, 0) : place]
    after = formula[place : place + _SHOWN] + "..." * (len(formula) > place + _SHOWN)
    excerpt = "".join(each if each.isprintable() else " " for each in before + after)
    return FormatError(f"{message}\n    {excerpt.rstrip()}\n    {' ' * len(before)}^")
