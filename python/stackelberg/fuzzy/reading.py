"""How a fuzzy model reads at given alphas, and what a plan achieves in those terms."""

import itertools
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from stackelberg.errors import ModelError, UnsupportedError
from stackelberg.fuzzy.ranking import Ranking
from stackelberg.fuzzy.signs import Signs
from stackelberg.fuzzy.terms import Term, TermFinder, half_width
from stackelberg.modeling import Model, Player
from stackelberg.modeling.declarations import column_bounds, fuzzy_bound
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.graph import Operand, leaves
from stackelberg.modeling.names import name_at
from stackelberg.modeling.overrides import fuzzy_values, parameter_values

_ROUNDING = 1e-9  # sides count as equal if |left - right| <= this * (|left| + |right|)


class FuzzyRow(NamedTuple):
    """One fuzzy comparison of two sides."""

    name: str
    sense: str
    left: Operand
    right: Operand
    terms: list[Term]

    def degree(self, value_of: Evaluator) -> float:
        """The degree to which it holds at a point (Han 2016, Definition 4.4)."""
        left, right = value_of(self.left), value_of(self.right)
        width = half_width(self.terms, value_of)
        excess = {"<=": left - right, ">=": right - left, "==": abs(left - right)}[self.sense]
        if not width:
            return float(excess <= _ROUNDING * (abs(left) + abs(right)))
        degree = (1 - excess / width) * (1 if self.sense == "==" else 0.5)
        return min(degree, 1.0) if degree > 0 else 0.0


class Reading:
    """A model's fuzzy terms by player. Making one refuses those that have no meaning."""

    def __init__(self, model: Model, parameters: Mapping[Any, Any] | None) -> None:
        self.values = values = parameter_values(model, parameters)
        self._finder = TermFinder(fuzzy_values(model, parameters))
        self._check_bounds(model)
        value_of = Evaluator(lambda symbol: float(values[symbol.base_name][symbol.index]))
        lows, highs = column_bounds(model._declarations, value_of)
        self.ranking = Ranking(self._finder, Signs(lows.tolist(), highs.tolist(), value_of))
        self.objectives = {name: self._objective(each) for name, each in model.players.items()}
        self.rows = {name: list(self._rows(each)) for name, each in model.players.items()}

    def _check_bounds(self, model: Model) -> None:
        for declaration in model._declarations:
            for bound in (each for owner in declaration.owners for each in owner[1:]):
                formulas = bound.ravel().tolist() if isinstance(bound, np.ndarray) else []
                for leaf in filter(self._finder.is_fuzzy, leaves(formulas)):
                    raise fuzzy_bound(declaration.name, leaf)

    def _objective(self, player: Player) -> list[Term]:
        assert player.objective is not None
        with placed(f'the objective of "{player.name}"'):
            return self._finder.terms([player.objective])

    def _rows(self, player: Player) -> Iterator[FuzzyRow]:
        for name, _, shape, comparisons in player.constraints.values():
            for offset, comparison in enumerate(comparisons):
                label = name_at(name, shape, offset) if self._finder.is_fuzzy(comparison) else ""
                for left, right in itertools.pairwise(comparison.operands) if label else ():
                    with placed(f'constraint "{label}" of "{player.name}"'):
                        terms = self._finder.terms([left, right])
                    yield FuzzyRow(label, comparison.operator, left, right, terms)


def is_fuzzy(model: Model, parameters: Mapping[Any, Any] | None) -> bool:
    """Whether the model has any fuzzy number, once these parameters replace its own."""
    return bool(fuzzy_values(model, parameters)) or model._has_fuzzy_constants()


@contextmanager
def placed(place: str) -> Iterator[None]:
    """Begins a mistake's message with where it is."""
    try:
        yield
    except (ModelError, UnsupportedError) as error:
        raise type(error)(f"In {place}, {error}.") from None
