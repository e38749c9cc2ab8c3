"""`satisfaction`: how close is each player to the best that it could have?"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from stackelberg import _core
from stackelberg._wording import listed, number, quoted
from stackelberg.lowering.obstacles import product_obstacle_of
from stackelberg.lowering.translation import lower
from stackelberg.methods.refusals import refuse_curved_integers, refuse_duals
from stackelberg.methods.settings import start
from stackelberg.modeling import Model
from stackelberg.results.degrees import Satisfaction, by_player
from stackelberg.solving.points import Point, read_point, require_values

_INFEASIBLE = "The point is infeasible: it breaks constraints or bounds of {}."
_EMPTY = "There is no range for {}, whose constraints no choice meets while the others stay."
_UNBOUNDED = "The range is unbounded for {}, which leaves no degree except at a finite end."
_OUT_OF_TIME = "The time limit was reached before a range was found for {}."
_SEARCHED = "The model is nonlinear, so the ranges come from a search and are not proved."
_TROUBLE = "Numerical trouble left no range for {}."


def satisfaction(
    model: Model,
    point: Point,
    *,
    time_limit: float | None = None,
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
) -> Satisfaction:
    """Finds each player's best, worst and degree of satisfaction at a point.

    The degree is (worst - objective) / (worst - best), or 1 when they are equal. Best and worst
    range over the variables and constraints of the player and its descendants, with all else
    fixed. The point is a result, or a value by name for every variable; it need not be an
    equilibrium. The options are those of `solve`.
    """
    settings = start(time_limit)
    lowered = lower(model, parameters, alpha)
    refuse_duals(lowered, "A degree of satisfaction")
    if is_searched := bool(product_obstacle_of(lowered)):
        refuse_curved_integers(lowered, "in the satisfaction degrees of a nonlinear model")
    values = read_point(lowered, point)
    require_values(lowered, values, range(lowered.column_count))
    ratings = _core.satisfaction(
        lowered.problem, lowered.completed(values), time_limit=settings.remaining
    )
    players = by_player(lowered, ratings)
    message = _message(list(players), ratings, settings.remaining == 0)
    return Satisfaction(players, f"{message} {_SEARCHED}" if is_searched else message)


def _message(names: Sequence[str], ratings: Sequence[_core.Satisfaction], is_late: bool) -> str:
    unfinished = _OUT_OF_TIME if is_late else _TROUBLE
    caveats: dict[str, list[str]] = {_INFEASIBLE: [], _EMPTY: [], _UNBOUNDED: [], unfinished: []}
    for name, rating in zip(names, ratings, strict=True):
        if not rating.is_feasible:
            caveats[_INFEASIBLE].append(name)
        width = rating.range.worst - rating.range.best
        if math.isinf(width):
            caveats[_UNBOUNDED].append(name)
        elif math.isnan(width):
            caveats[_EMPTY if rating.range.is_empty else unfinished].append(name)
    sentences = [text.format(listed(who, quoted)) for text, who in caveats.items() if who]
    return " ".join(sentences) or _least_satisfied(names, [rating.degree for rating in ratings])


def _least_satisfied(names: Sequence[str], degrees: Sequence[float]) -> str:
    least = min(degrees)
    if least == 1:
        return "Every player has the best that its own range allows."
    name = names[degrees.index(least)]
    return f'The least degree of satisfaction is {number(least, 4)}, for "{name}".'
