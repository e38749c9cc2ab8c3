"""The degree of feasibility that each player asks of its constraints."""

import numbers
import reprlib
from collections.abc import Mapping
from typing import Any, TypeAlias

from stackelberg.errors import OptionError, suggestion
from stackelberg.modeling import Model, Player

DEFAULT_ALPHA = 0.5

Alpha: TypeAlias = float | Mapping[Any, float] | None


def player_alphas(model: Model, alpha: Alpha) -> dict[str, float]:
    """Each player's alpha by name, from one number for all, or from numbers by player."""
    if alpha is None or not hasattr(alpha, "items"):
        return dict.fromkeys(
            model.players, DEFAULT_ALPHA if alpha is None else checked_alpha(alpha)
        )
    alphas = dict.fromkeys(model.players, DEFAULT_ALPHA)
    for key, value in alpha.items():
        name = key.name if isinstance(key, Player) else str(key)
        if name not in alphas:
            near = suggestion(name, alphas)
            raise OptionError(f'An alpha is given for "{name}", who is not a player.{near}')
        alphas[name] = checked_alpha(value, f'The alpha of "{name}"')
    return alphas


def checked_alpha(value: object, subject: str = "An alpha") -> float:
    """A number from 0 to 1."""
    if isinstance(value, numbers.Real) and not isinstance(value, bool) and 0 <= float(value) <= 1:
        return float(value)
    raise OptionError(f"{subject} must be a number from 0 to 1, not {reprlib.repr(value)}.")
