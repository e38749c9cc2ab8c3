"""The choice among the methods."""

import math
import reprlib
from collections.abc import Callable

from stackelberg._wording import listed, quoted
from stackelberg.errors import OptionError, suggestion
from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.obstacles import can_be_proved
from stackelberg.methods.curved.method import Curved
from stackelberg.methods.exact import PATIENCE, Exact, TimedExact
from stackelberg.methods.interface import Method
from stackelberg.methods.kth_best import KthBest
from stackelberg.methods.pso import PSO
from stackelberg.methods.settings import Settings

_PROOF_SECONDS = 5.0
_BY_NAME: dict[str, Callable[[], Method]] = {kind.name: kind for kind in (Exact, KthBest, PSO)}


def choose_method(
    wanted: object, lowered: Lowered, settings: Settings, proof_seconds: float = _PROOF_SECONDS
) -> Method:
    """The method that a caller asked for, once it is known to apply to the model.

    "auto" gives the proof of a curved model `proof_seconds`, after the swarm.
    """
    method = check_method(wanted) or _strongest(lowered, settings, proof_seconds)
    method._check(lowered)
    return method._for(lowered)


def _strongest(lowered: Lowered, settings: Settings, proof_seconds: float) -> Method:
    if lowered.is_linear:
        return Exact()
    has_limit = settings.time_limit < math.inf
    if lowered.dual_variables or can_be_proved(lowered):
        return Exact() if has_limit else TimedExact()
    if lowered.level_count > 2:
        return PSO()
    if lowered.integer_followers:  # The swarm has no part, so the proof must find the plan too.
        return Curved(None if has_limit else PATIENCE)
    return Curved(proof_seconds) if proof_seconds else PSO()


def check_method(wanted: object) -> Method | None:
    """The method that a caller means, or None if the model is to decide."""
    return wanted if isinstance(wanted, Method) else _named(wanted)


def check_start(method: Method | None, settings: Settings) -> None:
    """Refuses a start for the one method that has no use for it."""
    if isinstance(method, KthBest) and settings.decision is not None:
        raise OptionError(
            "Kth-Best takes no start: it always begins at the vertex that the leader likes best. "
            'Leave the start out, or use the method "exact".'
        )


def _named(name: object) -> Method | None:
    if not isinstance(name, str):
        raise OptionError(
            'The method must be a name such as "exact", or options such as Exact(), '
            f"not {reprlib.repr(name)}."
        )
    if name == "auto":
        return None
    if name in _BY_NAME:
        return _BY_NAME[name]()
    known = ["auto", *_BY_NAME]
    advice = suggestion(name, known) or f" The methods are {listed(known, quoted)}."
    raise OptionError(f'There is no method "{name}".{advice}')
