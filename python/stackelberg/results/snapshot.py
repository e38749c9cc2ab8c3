"""A model as it stood for one solve, for the figures and reports that look at both."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from stackelberg.errors import ModelError
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.translation import check_hierarchy, lower
from stackelberg.modeling import Model
from stackelberg.results.result import Result


class Snapshot(NamedTuple):
    """A model, the `parameters` and `alpha` of a solve, and the arrays that they give."""

    model: Model
    options: dict[str, Any]
    lowered: Lowered


def snapshot_of(
    model: Model,
    result: Result | None,
    parameters: Mapping[Any, Any] | None,
    alpha: float | Mapping[str, float] | None,
) -> Snapshot:
    """Options that are not given are those which the result remembers."""
    check_hierarchy(model)
    if result is not None and not isinstance(result, Result):
        raise ModelError(f"Expected the result of a solve, not a {type(result).__name__}.")
    names = result._plan.names if result is not None and result._plan else None
    if names and not _is_of(names, model):
        raise ModelError("The result is of another model: its players or variables differ.")
    if parameters is None and names:
        parameters = changed_parameters(model, names)
    if alpha is None and result and result.fuzzy:
        alpha = {name: outcome.alpha for name, outcome in result.fuzzy.items()}
    options = {"parameters": parameters, "alpha": alpha}
    return Snapshot(model, options, lower(model, parameters, alpha))


def changed_parameters(model: Model, lowered: Lowered) -> dict[str, float]:
    """By the name of each element, the values that are not the model's own."""
    return {
        model._element_name(name, tuple(index.tolist())): float(values[tuple(index)])
        for name, values in lowered.parameters.items()
        for index in np.argwhere(values != model._parameter_values[name])
    }


def _is_of(names: Lowered, model: Model) -> bool:
    shapes = [(each.name, each.shape) for each in model._declarations]
    return (
        [player.name for player in names.players] == list(model.players)
        and [(each.name, each.shape) for each in names.variables] == shapes
        and names.parameters.keys() == model.parameters.keys()
    )
