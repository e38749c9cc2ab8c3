"""Membership functions of fuzzy numbers."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from stackelberg.fuzzy.numbers import FuzzyNumber
from stackelberg.modeling import Model
from stackelberg.modeling.overrides import fuzzy_values
from stackelberg.plot._canvas import (
    COLOURS,
    PALE,
    NothingToDrawError,
    canvas,
    figure_of,
    label,
    legend,
    require,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LEVELS = np.linspace(0, 1, 101)


def membership(
    numbers: FuzzyNumber | Mapping[str, FuzzyNumber] | Model, *, ax: Axes | None = None
) -> Figure:
    """The membership of one fuzzy number, of several by name, or of a model's fuzzy parameters.

    Of more than eight, it shows the first.
    """
    named = _by_name(numbers)
    title = "Membership functions"
    if len(named) > len(COLOURS):
        title += f": the first {len(COLOURS)} of {len(named):,}"
    ax = canvas(ax, title)
    entries = []
    for (name, number), colour in zip(named.items(), COLOURS, strict=False):
        lows, highs = number.cut(_LEVELS)
        outline = np.r_[lows, highs[::-1]], np.r_[_LEVELS, _LEVELS[::-1]]
        ax.fill(*outline, color=colour, alpha=0.1, linewidth=0)
        entries.append((ax.plot(*outline, color=colour, linewidth=2)[0], label(name)))
    ax.set(xlabel="value", ylabel="membership", ylim=(0, 1.05))
    ax.grid(axis="y", color=PALE)
    legend(ax, entries)
    return figure_of(ax)


def fuzzy_parameters(model: Model, parameters: Mapping[Any, Any] | None) -> dict[str, Any]:
    """By the name of each element, once these parameters replace the model's own."""
    numbers = fuzzy_values(model, parameters)
    return {model._element_name(*key): each for key, each in numbers.items()}


def _by_name(numbers: FuzzyNumber | Mapping[str, FuzzyNumber] | Model) -> Mapping[str, FuzzyNumber]:
    if isinstance(numbers, FuzzyNumber):
        return {repr(numbers): numbers}
    if isinstance(numbers, Model):
        numbers = fuzzy_parameters(numbers, None)
    require(numbers, Mapping, "membership", "a fuzzy number, a dict of them, or a model")
    for number in numbers.values():
        require(number, FuzzyNumber, "membership", "fuzzy numbers")
    if not numbers:
        raise NothingToDrawError("There are no fuzzy parameters to draw.")
    return numbers
