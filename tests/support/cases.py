"""Run models with known answers through the command line, for any folder and method.

A folder's expected.json maps each name to its `status` (one, or a list) and to an `objective`,
with an optional `tolerance` relative to 1 + |objective|, or a range `between`. A file that must
be rejected has `refused` instead. `command`, `file` and `args` say what to run.
"""

import io
import json
import math
import re
import tomllib
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import pytest

from stackelberg.cli import main

CASES = Path(__file__).parents[1] / "cases"
_TOLERANCE = 1e-6
_FUNCTIONS = {"abs": abs, "min": min, "max": max, **vars(math)}


@dataclass(frozen=True)
class Case:
    name: str
    path: Path
    expected: dict

    def __str__(self) -> str:
        return self.name


def cases_in(folder: str | Path) -> list[Case]:
    """The cases of a folder of tests/cases, or of an absolute path."""
    root = CASES / folder
    entries = json.loads((root / "expected.json").read_text())
    return [
        Case(name, root / entry.get("file", f"{name}.toml"), entry)
        for name, entry in entries.items()
    ]


def check_case(case: Case, *options: str) -> dict | None:
    """Assert that the command, given these further options, answers rightly. Return its JSON."""
    expected = case.expected
    command = [expected.get("command", "solve"), str(case.path), "--json", "--time-limit", "60"]
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as errors:
        code = main([*command, *expected.get("args", []), *options])
    assert (code == 2) == expected.get("refused", False), f"exit {code}: {errors.getvalue()}"
    if code == 2:
        return None
    answer = json.loads(output.getvalue())
    allowed = expected["status"] if isinstance(expected["status"], list) else [expected["status"]]
    assert answer["status"] in allowed, answer
    assert code == (0 if answer["status"] in ("optimal", "feasible") else 1), f"exit {code}"
    if code == 0:
        low, high = _objective_range(expected)
        assert low <= answer["objective"] <= high, f"{answer['objective']} not in {[low, high]}"
        if case.path.suffix == ".toml":
            _check_point(tomllib.loads(case.path.read_text()), answer)
    return answer


def _objective_range(expected: dict) -> tuple[float, float]:
    if "objective" not in expected:
        return expected.get("between", (-math.inf, math.inf))
    margin = expected.get("tolerance", 2e-6) * (1 + abs(expected["objective"]))
    return expected["objective"] - margin, expected["objective"] + margin


def _check_point(document: dict, answer: dict) -> None:
    """Have Python itself evaluate a crisp file's formulas at the returned point."""
    parameters = document.get("parameters", {})
    if not _is_plain(document):
        return
    scope = _FUNCTIONS | parameters | answer["values"]
    for name, player in document["players"].items():
        variables, rows = player.get("variables", {}), player.get("subject_to", [])
        bounds = [f"{low} <= {v} <= {high}" for v, (low, high) in variables.items()]
        whole = [f"{v} == round({v})" for v in player.get("integer", [])]
        for constraint in [*bounds, *whole, *(rows.values() if isinstance(rows, dict) else rows)]:
            assert _holds(constraint, scope), f"{name} breaks {constraint}"
        objective = _value(player.get("minimize") or player["maximize"], scope)
        assert answer["objectives"][name] == _about(objective), f"the objective of {name}"


def _is_plain(document: dict) -> bool:
    """Whether it has no fuzzy parameter, and no variable that is declared by a table."""
    players = document["players"].values()
    tables = [document.get("parameters", {}), *(each.get("variables", {}) for each in players)]
    return not any(isinstance(value, dict) for table in tables for value in table.values())


def _holds(constraint: str, scope: dict) -> bool:
    parts = re.split("([<>=])=", constraint)
    sides = [_value(side, scope) for side in parts[::2]]
    return all(
        left == _about(right) or (sense != "=" and (left < right) == (sense == "<"))
        for left, sense, right in zip(sides, parts[1::2], sides[1:], strict=False)
    )


def _value(formula: str, scope: dict) -> float:
    return eval(formula.replace("^", "**").strip(), scope)


def _about(value: float):
    return pytest.approx(value, rel=_TOLERANCE, abs=_TOLERANCE)
