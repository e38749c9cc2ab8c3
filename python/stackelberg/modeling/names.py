"""Names of players, variables and constraints, and of the elements of arrays."""

from collections.abc import Callable

import numpy as np

from stackelberg.errors import ModelError
from stackelberg.modeling.labels import Labels, labels_in
from stackelberg.modeling.subscripts import subscript_of


def check_name(name: object, kind: str) -> None:
    """Any text will do that is not empty and can be written to a file."""
    if not isinstance(name, str) or not name:
        raise ModelError(f"A {kind} needs a name, as text, but got {name!r}.")
    try:
        name.encode()
    except UnicodeEncodeError:
        raise ModelError(f"The {kind} name {name!r} is not valid Unicode.") from None


def element_name(name: str, index: tuple[int, ...], labels: Labels | None = None) -> str:
    """Such as `x[1, 2]` or `flow[Leeds, York]`, or the name alone for a scalar."""
    if labels:
        return f"{name}[{subscript_of(labels.keys[index[0]])}]"
    return f"{name}[{', '.join(map(str, index))}]" if index else name


def name_at(name: str, shape: tuple[int, ...], offset: int) -> str:
    """The name of the element that is `offset` places into a flattened array."""
    index = tuple(map(int, np.unravel_index(offset, shape))) if shape else ()
    return element_name(name, index, labels_in(shape))


def locate_element(
    element: str, shape_of: Callable[[str], tuple[int, ...] | None]
) -> tuple[str, tuple[int, ...]] | None:
    """The array and the index that such a name means. None if it starts with no array's name."""
    opening = len(element) if element.endswith("]") else 0
    while (opening := element.rfind("[", 0, opening)) > 0:
        name, subscript = element[:opening], element[opening + 1 : -1]
        if shape := shape_of(name):
            return name, _index(name, shape, subscript)
    return None


def _index(name: str, shape: tuple[int, ...], subscript: str) -> tuple[int, ...]:
    if labels := labels_in(shape):
        if (place := labels.find_subscript(subscript)) is not None:
            return (place,)
        raise ModelError(f'There is no "{name}[{subscript}]".{labels.hint(subscript)}')
    try:
        index = tuple(map(int, subscript.split(",")))
        np.ravel_multi_index(index, shape)
    except (ValueError, TypeError):
        raise ModelError(
            f'There is no "{name}[{subscript}]": "{name}" has the shape {shape}.'
        ) from None
    return index
