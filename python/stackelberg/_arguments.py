"""The check of a generator's arguments."""

from numbers import Integral

from stackelberg.errors import ModelError


def require_whole(name: str, value: object, least: int, most: int | None = None) -> None:
    """Refuses anything but a whole number in this range."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ModelError(f"{name} must be a whole number of at least {least}, not {value!r}")
    if most is not None and int(value) > most:
        raise ModelError(f"{name} must be at most {most}, not {value!r}")
