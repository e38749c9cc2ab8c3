"""The methods: each is a set of options that knows how to call the core."""

import reprlib
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, TypeAlias

from stackelberg import _core
from stackelberg._wording import listed, quoted
from stackelberg.errors import OptionError, suggestion
from stackelberg.solving.lowered import Lowered
from stackelberg.solving.refusals import refuse_method, refuse_model
from stackelberg.solving.settings import Settings

Observer: TypeAlias = Callable[[int, float, float], object]


class Method(ABC):
    """A way to solve a model."""

    name: ClassVar[str]
    _unit: ClassVar[str]  # what it counts its work in

    @abstractmethod
    def _check(self, lowered: Lowered) -> None:
        """Raises `UnsupportedError` unless the method applies."""

    @abstractmethod
    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        """Searches until the time limit at most."""


@dataclass(frozen=True)
class Exact(Method):
    """Branch and bound on the followers' optimality conditions. It proves linear models."""

    name: ClassVar[str] = "exact"
    _unit: ClassVar[str] = "node"

    def _check(self, lowered: Lowered) -> None:
        refuse_model(lowered)

    def _run(
        self, problem: _core.Problem, settings: Settings, observer: Observer | None
    ) -> _core.Outcome:
        return _core.solve_exact(
            problem,
            time_limit=settings.remaining,
            gap=settings.gap,
            threads=settings.threads,
            observer=observer,
        )


_BY_NAME: dict[str, Callable[[], Method]] = {Exact.name: Exact}


def choose_method(wanted: object, lowered: Lowered) -> Method:
    """The method that a caller asked for, once it is known to apply to the model."""
    method = wanted if isinstance(wanted, Method) else _named(wanted)
    method._check(lowered)
    return method


def _named(name: object) -> Method:
    if not isinstance(name, str):
        raise OptionError(
            'The method must be a name such as "exact", or options such as Exact(), '
            f"not {reprlib.repr(name)}."
        )
    if name == "auto":
        return Exact()
    if name in _BY_NAME:
        return _BY_NAME[name]()
    refuse_method(name)
    known = ["auto", *_BY_NAME]
    advice = suggestion(name, known) or f" The methods are {listed(known, quoted)}."
    raise OptionError(f'There is no method "{name}".{advice}')
