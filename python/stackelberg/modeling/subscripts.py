"""Labels as text: what stands between the brackets of `flow[Leeds, York]`."""

import datetime
import re
from collections.abc import Hashable

_NEEDS_QUOTES = re.compile(r"""[,"\[\]]|\A[\s']|\s\Z|\A\Z""")
_PART = re.compile(r"""\s*+(?:"((?:[^"]++|"")*+)"\s*+|'([^']*+)'\s*+|([^,"]*+))(,|\Z)""")


def texts_of(label: Hashable) -> tuple[str, ...]:
    """The text of each of its parts."""
    if isinstance(label, tuple):
        return tuple(text for part in label for text in texts_of(part))
    if isinstance(label, float):
        return (str(label).removesuffix(".0"),)
    if isinstance(label, datetime.datetime):
        return (str(label).removesuffix(" 00:00:00"),)
    return (str(label),)


def subscript_of(label: Hashable) -> str:
    """A part is in quotes only if it could be misread, and a quote within it is doubled."""
    return ", ".join(
        '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
        for text in texts_of(label)
    )


def texts_in(subscript: str) -> tuple[str, ...]:
    """The parts of a subscript, or none if its quotes do not match."""
    texts, at = [], 0
    while part := _PART.match(subscript, at):
        double, single, bare, comma = part.groups()
        if double is not None:
            texts.append(double.replace('""', '"'))
        else:
            texts.append(bare.strip() if single is None else single)
        if not comma:
            return tuple(texts)
        at = part.end()
    return ()


def shown(label: object) -> str:
    """A label within a sentence. Text is in quotes, so that "7" is told from 7."""
    if isinstance(label, tuple):
        return f"({', '.join(map(shown, label))})"
    return f'"{label[:100]}"' if isinstance(label, str) else str(label)[:100]
