"""`verify`: is this plan an equilibrium?"""

from collections.abc import Mapping
from typing import Any

from stackelberg.lowering.translation import lower
from stackelberg.methods.curved.checks import with_global_checks
from stackelberg.methods.refusals import refuse_model
from stackelberg.methods.settings import start
from stackelberg.modeling import Model
from stackelberg.results.checks import Verification, check_point
from stackelberg.solving.points import Point, read_point, require_values

_PROOF_SECONDS = 5.0


def verify(
    model: Model,
    point: Point,
    *,
    time_limit: float | None = None,
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
) -> Verification:
    """Checks whether a point is an equilibrium, and if not, who deviates, to what, for what gain.

    The point is a result, or a value by name for every variable. Whether the leader could do
    better is not part of the question. A follower that is not convex is solved globally, for at
    most 5 s if no time limit is given. The options are those of `solve`.
    """
    settings = start(time_limit)
    lowered = lower(model, parameters, alpha)
    refuse_model(lowered)
    values = read_point(lowered, point)
    require_values(lowered, values, range(lowered.column_count))
    verification = check_point(lowered, values, settings.remaining)
    if lowered.has_linear_replies:
        return verification
    seconds = _PROOF_SECONDS if time_limit is None else settings.remaining
    return with_global_checks(lowered, values, verification, seconds)
