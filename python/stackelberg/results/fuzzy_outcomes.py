"""What a result says of a model's fuzzy numbers."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import finite
from stackelberg.fuzzy.terms import half_width
from stackelberg.lowering.fuzziness import Fuzziness
from stackelberg.modeling.evaluation import Evaluator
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


def fuzzy_outcomes(
    fuzziness: Fuzziness, point: NDArray[np.float64], verification: Verification | None
) -> dict[str, FuzzyOutcome]:
    """Each player's by name, at the point if it has a verification."""
    if verification is None:
        return {name: FuzzyOutcome(alpha) for name, alpha in fuzziness.alphas.items()}
    value_of = fuzziness.evaluator(point)
    outcomes = {}
    for name, check in verification.players.items():
        value, width = check.objective, half_width(fuzziness.reading.objectives[name], value_of)
        degree = _feasibility(fuzziness, name, check, value_of)
        interval = value - width, value + width
        outcomes[name] = FuzzyOutcome(fuzziness.alphas[name], degree, value, interval)
    return outcomes


def _feasibility(
    fuzziness: Fuzziness, player: str, check: PlayerCheck, value_of: Evaluator
) -> float:
    """A constraint that verification accepts holds to its alpha, whatever the rounding."""
    rows, broken = fuzziness.reading.rows[player], check.broken_constraints.keys()
    if check.broken_variables or broken - {row.name for row in rows}:
        return 0.0
    least = 1.0
    for row in rows:
        if row.name in broken:
            least = min(least, row.degree(value_of))
        elif half_width(row.terms, value_of):
            least = min(least, max(row.degree(value_of), fuzziness.alphas[player]))
    return least
