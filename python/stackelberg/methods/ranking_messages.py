"""The endings that only Kth-Best has, in words."""

from stackelberg import _core

USE_EXACT = 'Use the method "exact"'
_OFF_VERTEX = "With three levels {} may lie off the vertices. " + USE_EXACT + " to settle it."
_REGIONS = {
    _core.Region.unbounded: (
        "Kth-Best has no vertex to start from: with the followers' interests ignored, the leader's "
        f"objective improves without limit. The model may still have an optimum. {USE_EXACT}."
    ),
    _core.Region.no_vertices: (
        "Kth-Best has nothing to rank: the constraint region contains a whole line, so it has no "
        f"vertices. {USE_EXACT}, or bound the free variables."
    ),
}


def ending(outcome: _core.RankedOutcome) -> str | None:
    """None where the words that all methods share will do."""
    if outcome.status == _core.Status.optimal or not outcome.is_complete:
        return _REGIONS.get(outcome.region)
    if outcome.status == _core.Status.no_solution_found:
        return f"No vertex is an equilibrium. {_OFF_VERTEX.format('one')}"
    if outcome.trace[-1].is_equilibrium:
        claim = "This is a verified equilibrium, and the best vertex."
    else:
        claim = "This is a verified equilibrium, met on the way: no vertex is one."
    return f"{claim} {_OFF_VERTEX.format('a better equilibrium')}"
