"""The search on a model whose absolute values, minima and maxima become rows."""

from collections.abc import Callable

from stackelberg import _core
from stackelberg.methods.interface import Observer
from stackelberg.methods.products import with_swarm_turn
from stackelberg.methods.settings import Settings

_Run = Callable[[_core.Problem, Settings, Observer | None], _core.Outcome]


def solve_if_kinked(
    run: _Run, problem: _core.Problem, settings: Settings, observer: Observer | None
) -> _core.Outcome | None:
    """What `run` makes of the problem without its kinks. None if they cannot become rows.

    The swarm's turn is on the problem as written, where the leader has no more variables.
    """
    if (smooth := _core.without_kinks(problem)) is None:
        return None

    def search(settings: Settings) -> _core.Outcome:
        if settings.start is not None:
            settings = settings._replace(start=_core.with_kink_values(problem, settings.start))
        outcome = run(smooth, settings, observer)
        outcome.keep_variables_of(problem)
        return outcome

    if smooth.is_linear:
        return search(settings)
    return with_swarm_turn(search, problem, settings, observer)
