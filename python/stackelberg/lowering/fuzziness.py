"""What a lowered model keeps of its fuzzy numbers, and what a result says of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import finite
from stackelberg.fuzzy.reading import Reading
from stackelberg.fuzzy.terms import half_width
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.expressions import Symbol
from stackelberg.modeling.graph import Operand

if TYPE_CHECKING:
    from stackelberg.lowering.lowered import Lowered
    from stackelberg.results.checks import PlayerCheck, Verification


class FuzzyOutcome(NamedTuple):
    """How one player of a fuzzy model stands. Without a solution, all but `alpha` are None."""

    alpha: float
    """The degree of feasibility that it asked for."""
    feasibility: float | None = None
    """The least degree to which one of its constraints holds."""
    expected_value: float | None = None
    """That of its objective."""
    expected_interval: tuple[float, float] | None = None
    """That of its objective, with the expected value in its middle."""

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON."""
        ends = self.expected_interval
        return self._asdict() | {"expected_interval": ends and list(map(finite, ends))}


@dataclass(frozen=True, eq=False, repr=False)
class Fuzziness:
    """Auxiliary variables take the last columns, and users never see them or their rows."""

    reading: Reading
    alphas: dict[str, float]
    expected: Lowered  # the model as written, with each number at its expected value
    auxiliary_terms: list[Operand]  # each auxiliary variable stands for the size of one
    widest: dict[str, Any] | None  # the arrays for alpha 0, if they were asked for

    def auxiliary_values(self, point: NDArray[np.float64]) -> list[float]:
        """The least that each can be, given the model's own variables."""
        sizes = np.abs(list(map(self._evaluator(point), self.auxiliary_terms)))
        return list(np.where(np.isfinite(sizes), sizes, 0.0))

    def outcomes(
        self, point: NDArray[np.float64], verification: Verification | None
    ) -> dict[str, FuzzyOutcome]:
        """Each player's by name, at the point if it has a verification."""
        if verification is None:
            return {name: FuzzyOutcome(alpha) for name, alpha in self.alphas.items()}
        value_of = self._evaluator(point)
        outcomes = {}
        for name, check in verification.players.items():
            value, width = check.objective, half_width(self.reading.objectives[name], value_of)
            degree = self._feasibility(name, check, value_of)
            interval = value - width, value + width
            outcomes[name] = FuzzyOutcome(self.alphas[name], degree, value, interval)
        return outcomes

    def _feasibility(self, player: str, check: PlayerCheck, value_of: Evaluator) -> float:
        """A constraint that verification accepts holds to its alpha, whatever the rounding."""
        rows, broken = self.reading.rows[player], check.broken_constraints.keys()
        if check.broken_variables or broken - {row.name for row in rows}:
            return 0.0
        least = 1.0
        for row in rows:
            if row.name in broken:
                least = min(least, row.degree(value_of))
            elif half_width(row.terms, value_of):
                least = min(least, max(row.degree(value_of), self.alphas[player]))
        return least

    def _evaluator(self, point: NDArray[np.float64]) -> Evaluator:
        def value_of(symbol: Symbol) -> float:
            if symbol.varies:
                return float(point[symbol.position])
            return float(self.reading.values[symbol.base_name][symbol.index])

        return Evaluator(value_of)
