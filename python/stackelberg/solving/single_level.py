"""The single-level problem of a model, for those who write it out."""

import math
from collections.abc import Mapping
from typing import Any

from stackelberg import _core
from stackelberg.errors import UnsupportedError
from stackelberg.fuzzy.alphas import Alpha
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.obstacles import obstacle_of
from stackelberg.lowering.translation import lower
from stackelberg.methods.scip_margins import without_ratios
from stackelberg.methods.scip_scaling import Scaled, general_program, scaled
from stackelberg.modeling import Model


def single_level_program(
    model: Model, parameters: Mapping[Any, Any] | None, alpha: Alpha
) -> tuple[Scaled, Lowered]:
    """The program in the units of the model's variables, and the names that its labels lead to."""
    lowered = lower(model, parameters, alpha)
    if obstacle := obstacle_of(lowered):
        raise UnsupportedError(
            f"Only a linear or quadratic model of two levels, with continuous followers, has a "
            f"single-level form, and {obstacle}."
        )
    program = general_program(_core.single_level(lowered.problem, time_limit=math.inf))
    found = scaled(program, keeps_model=True)
    return found._replace(program=without_ratios(found.program)) if program.sets else found, lowered
