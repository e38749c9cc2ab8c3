"""What makes sense, but is beyond this release. Each is refused by name."""

from stackelberg._wording import listed, quoted
from stackelberg.errors import UnsupportedError
from stackelberg.solving.lowered import Lowered

UNAVAILABLE_METHODS = {"pso": "The particle swarm"}


def refuse_method(name: str) -> None:
    """Refuses a method that is known only by name."""
    if name in UNAVAILABLE_METHODS:
        raise UnsupportedError(
            f'{UNAVAILABLE_METHODS[name]} (method "{name}") is not supported yet. Use "exact".'
        )


def refuse_alpha(alpha: object) -> None:
    """Refuses any degree of feasibility."""
    if alpha is not None:
        raise UnsupportedError("Fuzzy coefficients, and so alpha, are not supported yet.")


def refuse_nonlinear(lowered: Lowered) -> None:
    """Refuses a model with any nonlinear term."""
    if not lowered.is_linear:
        raise UnsupportedError(
            f"Nonlinear terms are not supported yet, and {lowered.first_nonlinear_place} has one."
        )


def refuse_model(lowered: Lowered) -> None:
    """Refuses a model whose followers' replies the core cannot find."""
    refuse_nonlinear(lowered)
    if followers := lowered.integer_followers:
        owner = followers[0]
        names = [each.name for each in lowered.variables if each.integer and owner in each.owners]
        raise UnsupportedError(
            "Integer variables of a follower are not supported yet, and "
            f'"{lowered.players[owner].name}" has {listed(names, quoted)}.'
        )
