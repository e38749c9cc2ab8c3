"""`compromise`: the plan that leaves the least satisfied player best off."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from stackelberg import _core
from stackelberg._wording import number
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.obstacles import product_obstacle_of
from stackelberg.lowering.translation import lower
from stackelberg.methods import messages
from stackelberg.methods.refusals import but_for_products, require_linear
from stackelberg.methods.settings import Settings, start
from stackelberg.modeling import Model
from stackelberg.results.degrees import by_player
from stackelberg.results.proposal import Compromise


def compromise(
    model: Model,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
) -> Compromise:
    """Finds the plan that meets all constraints and has the highest least degree of satisfaction.

    Each player's best and worst are taken over all plans that meet the constraints, and must be
    finite. Ties go to the highest sum of degrees. Followers may gain by deviating from the plan,
    so it holds only by agreement. The options are those of `solve`.
    """
    settings = start(time_limit, threads=threads)
    lowered = lower(model, parameters, alpha)
    if obstacle := product_obstacle_of(lowered, whole_costs=True):
        advice = but_for_products(obstacle) if len(lowered.arrays["integer"]) else ""
        require_linear(lowered, "The compromise", advice)
    found = _core.compromise(
        lowered.problem, time_limit=settings.remaining, threads=settings.threads
    )
    ratings = found.ratings
    return Compromise(
        message=_proposal(found) if ratings else _obstacle(lowered, found, settings),
        players=by_player(lowered, ratings) if ratings else {},
        proved=found.status == _core.Status.optimal,
        seconds=settings.elapsed,
        _point=found.point[: lowered.column_count] + 0.0,
        _names=lowered.names_only(),
    )


def _proposal(found: _core.Compromise) -> str:
    least = number(min(rating.degree for rating in found.ratings), 4)
    claim = f"Every player's degree of satisfaction is at least {least}, and no plan gives all more"
    if found.status != _core.Status.optimal:
        claim = f"{messages.STOPS[found.stop]}. {claim} than {number(found.bound, 4)}"
    return f"{claim}. This is a proposal to agree on: a follower may gain by deviating from it."


def _obstacle(lowered: Lowered, found: _core.Compromise, settings: Settings) -> str:
    if found.status == _core.Status.infeasible:
        diagnosis = _core.diagnose(lowered.problem, time_limit=settings.remaining)
        if diagnosis.cause in (_core.Cause.conflict, _core.Cause.integrality):
            return messages.infeasible(lowered, diagnosis)
        return "The constraints conflict."
    if found.status == _core.Status.unbounded:
        return (
            "A degree of satisfaction needs a finite best and worst, but the constraints leave "
            f"{lowered.objective_place(found.unbounded_player)} unbounded. Bound its variables."
        )
    return f"{messages.STOPS[found.stop]} before a compromise was found."
