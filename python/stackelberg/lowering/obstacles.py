"""Why a model is not quadratic, in its own names."""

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


def non_convexity_of(lowered: Lowered, player: int) -> str | None:
    """The obstacle, if it is that this follower's quadratic cost is not convex."""
    obstacle = _core.find_obstacle(lowered.problem)
    if obstacle and (obstacle.kind.name, obstacle.index) == ("non_convex_cost", player):
        return obstacle_of(lowered)
    return None
