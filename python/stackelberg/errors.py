"""The errors that this package raises, and the wording that they share."""

from collections.abc import Iterable


class StackelbergError(Exception):
    """The base of every error that this package raises for a caller's mistake."""


class ModelError(StackelbergError):
    """A model, or a value given for it, makes no sense."""


class FormatError(StackelbergError):
    """A file cannot be read or written."""


class UnsupportedError(StackelbergError):
    """The model makes sense, but the method cannot take it, or an extra is not installed."""


class NoSolutionError(StackelbergError):
    """A value was asked of a result that has no solution."""


class OptionError(StackelbergError):
    """An option is unknown or out of range."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence to append that offers the nearest known word, or "" if none is near."""
    near = nearest(word, known)
    return "" if near is None else f' Did you mean "{near}"?'


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was most likely meant, if any is near."""
    import difflib  # Only mistakes pay for the import.
    import itertools

    by_lower_case = {name[:100].lower(): name for name in itertools.islice(known, 20_000)}
    matches = difflib.get_close_matches(word[:100].lower(), by_lower_case, n=1)
    return by_lower_case[matches[0]] if matches else None
