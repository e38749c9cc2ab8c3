"""Reads the plan that `check --point` verifies, or that `--start` begins from."""

import json
from typing import Any

from stackelberg.errors import FormatError
from stackelberg.formats.text import read_text


def load_point(path: str) -> dict[str, Any]:
    """Values by name from a JSON object, or from the `values` of a saved result."""
    data = _parse(path)
    if not isinstance(data, dict):
        raise FormatError(f'{path}: expected values by name, such as {{"x": 4, "y": [1, 2]}}.')
    if not (isinstance(data.get("status"), str) or isinstance(data.get("values"), dict)):
        return data
    if not isinstance(data.get("values"), dict):
        raise FormatError(f"{path}: this result has no values.")
    return dict(data["values"])


def _parse(path: str) -> object:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for key, value in pairs:
            if key in table:
                raise FormatError(f'{path}: "{key}" is given twice.')
            table[key] = value
        return table

    try:
        return json.loads(read_text(path), object_pairs_hook=without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        place = f"{path}, line {error.lineno}, column {error.colno}"
        raise FormatError(f"{place}: this is not valid JSON. {error.msg}.") from None
    except RecursionError:
        raise FormatError(f"{path}: the JSON is nested too deeply.") from None
