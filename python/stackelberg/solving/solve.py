"""`solve`: from a model to a verified result."""

from collections.abc import Mapping
from typing import Any

from stackelberg import _core
from stackelberg.fuzzy.alphas import Alpha
from stackelberg.lowering.translation import lower
from stackelberg.methods.choice import choose_method
from stackelberg.methods.interface import Method
from stackelberg.methods.pso import PSO
from stackelberg.methods.search import Search, search
from stackelberg.methods.settings import DEFAULT_GAP, Settings, start
from stackelberg.modeling import Model
from stackelberg.results.result import Result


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
) -> Result:
    """Finds the equilibrium that is best for the leader, and verifies it. The model is unchanged.

    Args:
        model: The players, with their variables, objectives and constraints.
        method: "exact", "kth-best", "pso", an options object such as `PSO(particles=50)`, or
            "auto" for the strongest that applies: "exact" for a linear model, and else "pso".
        time_limit: Seconds after which the best equilibrium so far is returned.
        gap: The relative distance from objective to bound that counts as optimal.
        seed: For the swarm; 0 by default. One seed gives one result on any number of threads.
        threads: The most threads to use; by default, one for each core.
        parameters: Values by name that replace the model's own for this solve.
        alpha: The degree from 0 to 1 to which constraints with fuzzy numbers must hold: one
            number, or one for each player's name. 0.5 by default.
        progress: Whether to show progress on standard error; by default, only on a terminal.

    Raises:
        StackelbergError: The model or an option is wrong, or not supported.
        KeyboardInterrupt: Ctrl-C was pressed.
    """
    settings = start(time_limit, gap, seed, threads, progress)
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
    chosen = choose_method(method, lowered)
    if lowered.fuzziness and isinstance(chosen, PSO):
        lowered = lower(model, parameters, alpha, for_swarm=True)
        if chosen.published and lowered.fuzziness and lowered.fuzziness.widest:
            settings = settings._replace(seeding=_core.Problem(**lowered.fuzziness.widest))
    return search(lowered, lowered.problem, chosen, settings)
