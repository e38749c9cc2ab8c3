"""What makes sense, but is beyond this release. Each is refused by name."""

from stackelberg._wording import listed, quoted
from stackelberg.errors import UnsupportedError
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.obstacles import can_be_proved, product_obstacle_of

USE_SWARM = 'Use the particle swarm, the method "pso".'


def require_linear(lowered: Lowered, subject: str, advice: str = "") -> None:
    """Refuses a model with any nonlinear term, in the name of what cannot take it."""
    refuse_duals(lowered, subject)
    if not lowered.is_linear:
        place = lowered.first_nonlinear_place
        raise UnsupportedError(
            f"{subject} needs a linear model, and {place} is not linear. {advice}".rstrip()
        )


def refuse_duals(lowered: Lowered, subject: str) -> None:
    """Refuses a model with dual variables, in the name of what cannot honour them."""
    if names := [variable.name for variable in lowered.dual_variables]:
        raise UnsupportedError(
            f"{subject} cannot take dual values, and the model has {listed(names, quoted)}. "
            'Only the method "exact" finds plans with them.'
        )


def refuse_model(lowered: Lowered) -> None:
    """Refuses a model whose followers' replies nothing can find."""
    if lowered.level_count > 2 and lowered.integer_followers and not can_be_proved(lowered):
        refuse_curved_integers(lowered, "in a nonlinear model on three levels")


def refuse_curved_integers(lowered: Lowered, where: str) -> None:
    """Refuses integer followers, unless the model is linear but for products with integers."""
    if lowered.integer_followers and (obstacle := product_obstacle_of(lowered)):
        refuse_integer_followers(lowered, where, advice=but_for_products(obstacle))


def but_for_products(obstacle: str) -> str:
    """A sentence on why the exception for products with integer variables does not apply."""
    return f"Products with an integer factor are the exception, but {obstacle}."


def refuse_integer_followers(lowered: Lowered, where: str, advice: str = "") -> None:
    """Refuses a model in which a follower chooses an integer variable."""
    if followers := lowered.integer_followers:
        owner = followers[0]
        names = [each.name for each in lowered.variables if each.integer and owner in each.owners]
        raise UnsupportedError(
            f"Integer variables of a follower are not supported {where}, and "
            f'"{lowered.players[owner].name}" has {listed(names, quoted)}. {advice}'.rstrip()
        )
