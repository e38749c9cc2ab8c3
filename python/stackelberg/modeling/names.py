"""Names of players, variables and constraints, and of the elements of arrays."""

import numpy as np

from stackelberg.errors import ModelError


def check_name(name: object, kind: str) -> None:
    """Any text will do that is not empty and can be written to a file."""
    if not isinstance(name, str) or not name:
        raise ModelError(f"A {kind} needs a name, as text, but got {name!r}.")
    try:
        name.encode()
    except UnicodeEncodeError:
        raise ModelError(f"The {kind} name {name!r} is not valid Unicode.") from None


def element_name(name: str, index: tuple[int, ...]) -> str:
    """Such as `x[1, 2]`, or the name alone for a scalar."""
    return f"{name}[{', '.join(map(str, index))}]" if index else name


def name_at(name: str, shape: tuple[int, ...], offset: int) -> str:
    """The name of the element that is `offset` places into a flattened array."""
    return element_name(name, tuple(map(int, np.unravel_index(offset, shape))) if shape else ())
