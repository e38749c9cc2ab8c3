"""The cases of a sweep: every combination of some lists of values, or a list of cases."""

import itertools
import math
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from stackelberg.errors import OptionError
from stackelberg.methods.settings import refusal
from stackelberg.modeling.overrides import label_of

Grid: TypeAlias = Mapping[Any, Iterable[Any]] | Iterable[Mapping[Any, Any]]

MOST_CASES = 1_000_000


def grid_cases(grid: Grid) -> list[dict[str, Any]]:
    """Values by name for each case. Among combinations, the last name changes fastest."""
    if isinstance(grid, Mapping):
        return _combinations(grid)
    cases = listed_items(grid)
    if cases is None or not all(isinstance(case, Mapping) for case in cases):
        expected = 'lists by name, such as {"margin": [3, 4]}, or a list of dicts, one for a case'
        raise refusal("The grid", expected, grid)
    return [{label_of(key): value for key, value in case.items()} for case in cases]


def listed_items(items: Any) -> list[Any] | None:
    """None unless this is a collection or an iterator. An endless one is refused."""
    try:
        iterator = None if isinstance(items, (str, bytes, Mapping)) else iter(items)
    except TypeError:
        return None
    if iterator is None:
        return None
    found = list(itertools.islice(iterator, MOST_CASES + 1))
    _check_count(len(found))
    return found


def _combinations(grid: Mapping[Any, Iterable[Any]]) -> list[dict[str, Any]]:
    axes = {label_of(key): _axis(label_of(key), values) for key, values in grid.items()}
    _check_count(math.prod(map(len, axes.values())))
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def _axis(name: str, values: Iterable[Any]) -> list[Any]:
    if not (axis := listed_items(values)):
        raise OptionError(f'Give "{name}" a list of one value or more, not {reprlib.repr(values)}.')
    return axis


def _check_count(count: int) -> None:
    if count > MOST_CASES:
        raise OptionError(f"There are more than {MOST_CASES:,} cases. Solve them in parts.")
