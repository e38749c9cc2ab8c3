"""Why a model is not quadratic, or cannot be made linear, in its own names."""

from stackelberg import _core
from stackelberg.lowering.lowered import Lowered


def obstacle_of(lowered: Lowered) -> str | None:
    """Such as `"shop" has integer variables`. None for a quadratic model, or a linear one of
    two levels with continuous followers."""
    if (obstacle := _core.find_obstacle(lowered.problem)) is None:
        return None
    kind, index = obstacle.kind.name, obstacle.index
    if kind == "three_levels":
        return "the model has three levels"
    if kind == "curved_row":
        fault = (
            "is not linear in its owner's variables, or is" if lowered.row_player(index) else "is"
        )
        return f"{lowered.row_place(index)} {fault} not a polynomial of degree two at most"
    if kind == "integer_follower":
        return f'"{lowered.players[index].name}" has integer variables'
    if kind == "curved_cost":
        return f"{lowered.objective_place(index)} is not a polynomial of degree two at most"
    shape = "convex" if lowered.players[index].sign > 0 else "concave"
    return f"{lowered.objective_place(index)} is not {shape} in its own variables"


def product_obstacle_of(lowered: Lowered, *, whole_costs: bool = False) -> str | None:
    """Such as `"p" needs bounds, ...`. None if the model is linear but for products with integers.

    With `whole_costs`, the terms of a follower's cost that it cannot change count too.
    """
    if lowered.is_linear:
        return None
    survey = _core.survey_products(lowered.problem, whole_costs=whole_costs)
    fault = survey.fault.name
    if fault == "none":
        return None
    if fault == "dual_values":
        return "the model has dual variables"
    if fault in ("curved_cost", "curved_row"):
        place = lowered.objective_place if fault == "curved_cost" else lowered.row_place
        return f"{place(survey.index)} is not a polynomial of degree two at most"
    one, other = (f'"{lowered.column_name(at)}"' for at in (survey.index, survey.partner))
    if fault == "continuous_factors":
        return f"{one} times {other} has no integer factor"
    need = "a lower and an upper bound" if fault == "missing_bound" else "tighter bounds"
    return f"{one} needs {need}, because it is multiplied by {other}"


def can_be_proved(lowered: Lowered) -> bool:
    """Whether the model is linear or quadratic, or linear but for products with integers.

    Kinks in a convex position count as rows.
    """
    if lowered.is_linear:
        return True
    problem = _core.without_kinks(lowered.problem) or lowered.problem
    return not _core.find_obstacle(problem) or _core.survey_products(problem).fault.name == "none"


def non_convexity_of(lowered: Lowered, player: int) -> str | None:
    """The obstacle, if it is that this follower's quadratic cost is not convex."""
    obstacle = _core.find_obstacle(lowered.problem)
    if obstacle and (obstacle.kind.name, obstacle.index) == ("non_convex_cost", player):
        return obstacle_of(lowered)
    return None
