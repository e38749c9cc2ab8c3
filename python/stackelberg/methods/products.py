"""The search on a model that is linear but for products with integer variables."""

from collections.abc import Callable

from stackelberg import _core
from stackelberg.methods.engines import is_equilibrium, solve_linear
from stackelberg.methods.interface import Observer
from stackelberg.methods.settings import Settings

_WITHOUT_PLAN = (_core.Status.infeasible, _core.Status.unbounded)
_FIRST_SECONDS = 2.0
_MOST_SWARM_SECONDS = 30.0


def solve_with_products(
    problem: _core.Problem, decompose: bool | None, settings: Settings, observer: Observer | None
) -> _core.Outcome:
    """The tree takes the products as rows, and the swarm as they are."""

    def search(settings: Settings) -> _core.Outcome:
        return solve_linear(problem, None, decompose, settings, observer)

    return with_swarm_turn(search, problem, settings, observer)


def with_swarm_turn(
    search: Callable[[Settings], _core.Outcome],
    problem: _core.Problem,
    settings: Settings,
    observer: Observer | None,
) -> _core.Outcome:
    """Where a search has no quick proof, it starts again from the swarm's plan, if that is better.

    The swarm has no turn if a follower has integer variables.
    """
    if problem.has_integer_follower:
        return search(settings)
    turn = min(_FIRST_SECONDS, settings.remaining / 3)
    first = search(settings._replace(time_limit=settings.elapsed + turn))
    if first.status in _WITHOUT_PLAN or first.stop == _core.Stop.interrupt:
        return first
    is_sound = not len(first.point) or is_equilibrium(problem, first, settings)
    if is_sound and first.status == _core.Status.optimal:
        return first
    found = _swarm_turn(problem, settings, observer)
    if found.stop == _core.Stop.interrupt:
        return found
    if not is_sound:
        return found if len(found.point) else first
    if found.cost < first.cost and is_equilibrium(problem, found, settings):
        return search(settings._replace(start=found.point))
    if first.stop == _core.Stop.none:
        return first
    return search(settings._replace(start=first.point) if len(first.point) else settings)


def _swarm_turn(
    problem: _core.Problem, settings: Settings, observer: Observer | None
) -> _core.Outcome:
    return _core.solve_swarm(
        problem,
        _core.SwarmOptions(),
        time_limit=min(_MOST_SWARM_SECONDS, settings.remaining / 2),
        seed=settings.seed,
        threads=settings.threads,
        observer=observer,
    )
