"""Turns a model into a program and its follower, or says why the format cannot hold it."""

import math
import re
import warnings
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import listed, printable, quoted
from stackelberg.errors import UnsupportedError
from stackelberg.formats.mps.instance import (
    INFINITY,
    NO_LIMIT,
    Column,
    Entries,
    Follower,
    Program,
    Row,
    unused,
)
from stackelberg.formats.mps.reader import KEYWORDS
from stackelberg.fuzzy.reading import is_fuzzy
from stackelberg.lowering.translation import Lowered, lower
from stackelberg.modeling import Model


def split_model(model: Model, path: Path) -> tuple[Program, Follower]:
    """With parameters at their values, and with names that free MPS can hold."""
    lowered = lower(model)
    if obstacle := _obstacle(model, lowered):
        raise UnsupportedError(f"{path}: MPS and AUX files {obstacle}. Save the model as .toml.")
    program = _program(lowered, path)
    _check_limits([*program.columns, *program.rows], path)
    return program, _follower(lowered, path)


def _obstacle(model: Model, lowered: Lowered) -> str | None:
    followers = [player.name for player in lowered.players[1:]]
    if third := [player.name for player in lowered.players if player.level > 2]:
        return f'hold two levels, and "{third[0]}" is on the third'
    if len(followers) > 1:
        return f"hold one follower, and the model has {listed(followers, quoted)}"
    if is_fuzzy(model, None):
        return "hold no fuzzy numbers, which crisp() would replace"
    if duals := [variable.name for variable in lowered.dual_variables]:
        return f"hold no dual values, and the model has {listed(duals, quoted)}"
    if not lowered.is_linear:
        return f"hold linear models, and {lowered.first_nonlinear_place} is not linear"
    arrays = lowered.arrays
    limits = (arrays[key] for key in ("lower", "upper", "row_lower", "row_upper", "cost_constants"))
    sizes = np.abs(np.concatenate([*limits, arrays["rows"][2], arrays["costs"][2]]))
    for size in sizes[(sizes >= INFINITY) & (sizes < math.inf)]:
        return f"take {INFINITY:g} for infinity, and the model has the number {size:g}"
    return None


def _check_limits(items: list[Column | Row], path: Path) -> None:
    """A huge limit is read back as none, which only a loose one can bear."""
    rule = f"MPS files take a limit of {NO_LIMIT:g} or more for infinity"
    loose = []
    for item in items:
        if item.lower >= NO_LIMIT or item.upper <= -NO_LIMIT:
            raise UnsupportedError(
                f'{path}: {rule}, which "{item.name}" cannot meet. Save the model as .toml.'
            )
        if -math.inf < item.lower <= -NO_LIMIT or NO_LIMIT <= item.upper < math.inf:
            loose.append(item.name)
    if loose:
        _warn(f"{path}: {rule}, so it is lost on {listed(loose, quoted, most=3)}.")


def _program(lowered: Lowered, path: Path) -> Program:
    arrays, sign = lowered.arrays, lowered.players[0].sign
    names = _writable([lowered.column_name(each) for each in range(lowered.column_count)], path)
    row_names = _writable([lowered.row_name(each) for each in range(lowered.row_count)], path)
    integer = np.isin(np.arange(len(names)), arrays["integer"]).tolist()
    starts, columns, values = arrays["rows"]
    return Program(
        list(map(Column, names, arrays["lower"].tolist(), arrays["upper"].tolist(), integer)),
        list(map(Row, row_names, arrays["row_lower"], arrays["row_upper"])),
        Entries(np.arange(len(row_names)).repeat(np.diff(starts)), columns, values),
        _objective(lowered, 0),
        sign * arrays["cost_constants"][0],
        maximizes=sign < 0,
    )


def _follower(lowered: Lowered, path: Path) -> Follower:
    if len(lowered.players) == 1:
        return Follower()
    player, costs = lowered.players[1], _objective(lowered, 1)
    if np.delete(costs, player.columns).any() or lowered.arrays["cost_constants"][1]:
        _warn(
            f'{path}: the objective of "{player.name}" is written without its constant and the '
            "leader's variables. Its value changes, but no reply does."
        )
    return Follower(
        dict(zip(player.columns, costs[player.columns].tolist(), strict=True)),
        frozenset(np.flatnonzero(lowered.arrays["row_players"]).tolist()),
        maximizes=player.sign < 0,
    )


def _objective(lowered: Lowered, player: int) -> NDArray[np.float64]:
    starts, columns, values = lowered.arrays["costs"]
    span, costs = slice(*starts[player : player + 2]), np.zeros(lowered.column_count)
    costs[columns[span]] = lowered.players[player].sign * values[span]
    return costs


def _writable(names: list[str], path: Path) -> list[str]:
    """Distinct names without spaces. One that is fit as it stands keeps its spelling."""
    names = [name.replace(", ", ",") if name[-1] == "]" else name for name in names]
    fit = [_plain(name) for name in names]
    taken = {name for name, plain in zip(names, fit, strict=True) if name == plain}
    unclaimed, changes = set(taken), []
    for number, name in enumerate(names):
        if name not in unclaimed:
            fit[number] = unused(fit[number], taken)
            taken.add(fit[number])
            changes.append(f"'{printable(name)}' as '{printable(fit[number])}'")
        unclaimed.discard(name)
    if changes:
        _warn(f"{path}: to suit the format, names are changed: {listed(changes, most=3)}.")
    return fit


def _plain(name: str) -> str:
    is_reserved = name[0] in "*$#@'" or name.upper() in KEYWORDS
    return "_" * is_reserved + re.sub(r"[\s\x00-\x1f]", "_", name)


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=2)
