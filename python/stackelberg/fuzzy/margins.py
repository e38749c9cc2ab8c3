"""Crisp constraints for one solve, with auxiliary variables in columns after the model's own."""

from __future__ import annotations

import copy
import itertools

from stackelberg.fuzzy.ranking import Auxiliaries, Magnitude, absolute
from stackelberg.fuzzy.reading import Reading
from stackelberg.modeling import Comparison, Model, Variable
from stackelberg.modeling.graph import Operand


class Margins:
    """Rewrites each player's comparisons at its alpha, and leaves the model as it is."""

    def __init__(
        self, model: Model, reading: Reading, alphas: dict[str, float], *, leader_uses_abs: bool
    ) -> None:
        columns = itertools.count(model._counts[Variable])

        def new_variable() -> Variable:
            return Variable("auxiliary", (), next(columns), model._origin)

        self._ranking, self._alphas = reading.ranking, alphas
        self._auxiliaries = {
            name: Auxiliaries(None if leader_uses_abs and not player.parent else new_variable)
            for name, player in model.players.items()
        }
        self._magnitudes: dict[str, Magnitude] = dict(self._auxiliaries)

    def crisp(self, player: str, comparison: Comparison) -> list[Comparison]:
        """What stands for one of the player's comparisons. Take the players in order."""
        return self._ranking.crisp(comparison, self._alphas[player], self._magnitudes[player])

    def auxiliary_comparisons(self, player: str) -> list[Comparison]:
        """Those that define the player's auxiliary variables so far."""
        return [each for made in self._auxiliaries[player] for each in made.comparisons()]

    def columns(self, player: str) -> list[int]:
        """Those of the player's auxiliary variables."""
        return [made.variable.position for made in self._auxiliaries[player]]

    @property
    def terms(self) -> list[Operand]:
        """The term whose size each auxiliary variable stands for, in the order of the columns."""
        return [made.term for each in self._auxiliaries.values() for made in each]

    def widest(self) -> Margins:
        """The margins for alpha 0 over the same columns, which need not be convex."""
        widest = copy.copy(self)
        widest._alphas = dict.fromkeys(self._alphas, 0.0)
        widest._magnitudes = dict.fromkeys(self._alphas, absolute)
        return widest
