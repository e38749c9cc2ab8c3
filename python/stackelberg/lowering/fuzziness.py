"""What a lowered model keeps of its fuzzy numbers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.fuzzy.reading import Reading
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.expressions import Symbol
from stackelberg.modeling.graph import Operand


@dataclass(frozen=True, eq=False, repr=False)
class Fuzziness:
    """Auxiliary variables take the last columns, and users never see them or their rows."""

    reading: Reading
    alphas: dict[str, float]
    auxiliary_terms: list[Operand]  # each auxiliary variable stands for the size of one
    widest: dict[str, Any] | None  # the arrays for alpha 0, if they were asked for

    def auxiliary_values(self, point: NDArray[np.float64]) -> list[float]:
        """The least that each can be, given the model's own variables."""
        sizes = np.abs(list(map(self.evaluator(point), self.auxiliary_terms)))
        return list(np.where(np.isfinite(sizes), sizes, 0.0))

    def evaluator(self, point: NDArray[np.float64]) -> Evaluator:
        """Gives the value of a formula at the point."""

        def value_of(symbol: Symbol) -> float:
            if symbol.varies:
                return float(point[symbol.position])
            return float(self.reading.values[symbol.base_name][symbol.index])

        return Evaluator(value_of)
