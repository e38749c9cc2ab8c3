"""`solve`: from a model to a verified result."""

from collections.abc import Mapping
from typing import Any

from stackelberg import _core
from stackelberg.fuzzy.alphas import Alpha
from stackelberg.lowering.translation import lower
from stackelberg.methods.choice import check_start, choose_method
from stackelberg.methods.interface import Method
from stackelberg.methods.pso import PSO
from stackelberg.methods.search import Search, search
from stackelberg.methods.settings import DEFAULT_GAP, Settings
from stackelberg.methods.settings import start as start_clock
from stackelberg.modeling import Model
from stackelberg.results.result import Result
from stackelberg.solving.points import Point
from stackelberg.solving.starts import reply_to_start, search_from


def solve(
    model: Model,
    method: str | Method = "auto",
    *,
    time_limit: float | None = None,
    gap: float = DEFAULT_GAP,
    seed: int | None = None,
    threads: int | None = None,
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
    progress: bool | None = None,
    start: Point | None = None,
    ties: str = "optimistic",
) -> Result:
    """Finds the equilibrium that is best for the leader, and verifies it. The model is unchanged.

    Args:
        model: The players, with their variables, objectives and constraints.
        method: "exact", "kth-best", "pso", an options object such as `PSO(particles=50)`, or
            "auto" for the strongest that applies: "exact" for a linear or quadratic model, or one
            whose products have an integer factor, and else "pso", with at most 5 s more for a
            proof on two levels. With no time limit, "auto" gives the exact method 60 s for a
            nonlinear model.
        time_limit: Seconds after which the best equilibrium so far is returned.
        gap: The relative distance from objective to bound that counts as optimal.
        seed: For random searches; 0 by default. "pso" gives one result for one seed, on any
            number of threads.
        threads: The most threads to use; by default, one for each core.
        parameters: Values by name that replace the model's own for this solve.
        alpha: The degree from 0 to 1 to which constraints with fuzzy numbers must hold: one
            number, or one for each player's name. 0.5 by default.
        progress: Whether to show progress on standard error; by default, only on a terminal.
        start: A decision of the leader by name, or a result, to begin from. The answer is never
            worse than the reply to it. Kth-Best takes none.
        ties: Which of a follower's best replies counts. "optimistic" is the leader's favourite.
            "pessimistic" is the worst for the leader, and all must meet its constraints; that needs
            a linear or quadratic model with independent followers.

    Raises:
        StackelbergError: The model or an option is wrong, or not supported.
        KeyboardInterrupt: Ctrl-C was pressed.
    """
    settings = start_clock(time_limit, gap, seed, threads, progress, start, ties)
    return search_model(model, method, parameters, settings, alpha).unless_interrupted().conclude()


def search_model(
    model: Model,
    method: str | Method,
    parameters: Mapping[Any, Any] | None,
    settings: Settings,
    alpha: Alpha = None,
) -> Search:
    """The first half of `solve`, for callers who want the best point after Ctrl-C."""
    lowered = lower(model, parameters, alpha)
    if settings.is_pessimistic:
        from stackelberg.solving.pessimistic.search import search_safely

        if safe := search_safely(lowered, method, settings):
            return safe
    chosen = choose_method(method, lowered, settings)
    check_start(chosen, settings)
    reply = None if settings.decision is None else reply_to_start(lowered, settings)
    if lowered.fuzziness and isinstance(chosen, PSO):
        lowered = lower(model, parameters, alpha, for_swarm=True)
        if chosen.published and lowered.fuzziness and lowered.fuzziness.widest:
            settings = settings._replace(seeding=_core.Problem(**lowered.fuzziness.widest))
    if reply is not None:
        return search_from(reply, lowered, chosen, settings)
    return search(lowered, lowered.problem, chosen, settings)
