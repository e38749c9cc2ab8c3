"""Finds terms on the tape that differ only by a constant factor, and cancel.

0.3*x*y - 0.1*x*y - 0.2*x*y would leave a residue at every point. Each step is a factor times a
*core*, and a sum is rewritten only if the factors of one core cancel. Any other stays as written.
"""

from collections import defaultdict

from stackelberg.modeling.rounding import total

Terms = list[tuple[float, int]]
"""Steps, each with its weight."""

NOTED = frozenset({"constant", "add", "subtract", "negate", "multiply", "divide"})

_CONSTANT = -1  # the core of a number
_CANCELLATION = 1e-2  # like terms cancel if |their sum| < this * (the sum of their sizes)
_MOST_OPENINGS = 4  # of one sum, or the time for running totals would be quadratic


class LikeTerms:
    """Is told of each new step whose operation is in `NOTED`."""

    def __init__(self) -> None:
        self._scaled: dict[int, tuple[float, int]] = {}  # any other step is its own core
        self._cores: dict[tuple[str, int, int], int] = {}
        self._sums: dict[int, tuple[int, float, int]] = {}
        self._openings: dict[int, int] = {}

    def note(self, step: int, operation: str, first: int, second: int, number: float) -> None:
        """Learns the factor and the core of a new step."""
        if operation in ("add", "subtract"):
            self._sums[step] = first, 1.0 if operation == "add" else -1.0, second
        elif operation in ("multiply", "divide"):
            self._scaled[step] = self._product(step, operation, first, second)
        elif operation == "constant":
            self._scaled[step] = number, _CONSTANT
        else:
            factor, core = self._split(first)
            self._scaled[step] = -factor, core

    def collected(self, terms: Terms) -> Terms | None:
        """The same sum with one term for each core that is left, or None if nothing cancels."""
        found = self._opened(terms)
        if len({core for core, _, _ in found}) == len(found):
            return None
        weights, steps = defaultdict(list), {}
        for core, weight, step in found:
            weights[core].append(weight)
            steps[core] = step
        if not any(abs(sum(w)) < _CANCELLATION * sum(map(abs, w)) for w in weights.values()):
            return None
        sums = ((total(weights[core]), step) for core, step in steps.items())
        return [(weight / self._split(step)[0], step) for weight, step in sums if weight]

    def _opened(self, terms: Terms) -> list[tuple[int, float, int]]:
        """Each term's core, its coefficient and its step, with the sums multiplied out."""
        found, pending, openings = [], terms[::-1], self._openings
        while pending:
            weight, step = pending.pop()
            factor, core = self._split(step)
            if core in self._sums and (count := openings.get(core, 0)) < _MOST_OPENINGS:
                openings[core] = count + 1
                first, sign, second = self._sums[core]
                pending += (weight * factor * sign, second), (weight * factor, first)
            elif factor:
                found.append((core, weight * factor, step))
        return found

    def _product(self, step: int, operation: str, first: int, second: int) -> tuple[float, int]:
        (left, left_core), (right, right_core) = self._split(first), self._split(second)
        if operation == "divide" and not right:
            return 1.0, step
        factor = left * right if operation == "multiply" else left / right
        if operation == "multiply" and left_core < right_core:
            left_core, right_core = right_core, left_core
        if right_core == _CONSTANT:
            return factor, left_core
        return factor, self._cores.setdefault((operation, left_core, right_core), step)

    def _split(self, step: int) -> tuple[float, int]:
        return self._scaled.get(step) or (1.0, step)
