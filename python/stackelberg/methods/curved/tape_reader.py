"""The core's tape as formulas, each with the domain that its operations ask for."""

import heapq
import math
from collections.abc import Callable, Iterable, Sequence

from stackelberg import _core
from stackelberg.methods.curved.formulas import Formula, Term, constant, function, power, total
from stackelberg.methods.curved.intervals import Box
from stackelberg.methods.curved.program import Row

_NAMES = {operation.value: name for name, operation in _core.Operation.__members__.items()}
_SIGNS = {"add": (1.0, 1.0), "subtract": (1.0, -1.0), "negate": (-1.0,)}


class UnboundablePowerError(Exception):
    """A base that may be zero or negative has a variable exponent."""


class TapeReader:
    """`columns` has the formula that stands for each variable. `watch` may raise to end it."""

    def __init__(
        self,
        problem: _core.Problem,
        columns: Sequence[Formula],
        box: Box,
        watch: Callable[[], None],
    ) -> None:
        self._steps = [(_NAMES[step[0]], *step[1:]) for step in problem.tape]
        self._columns, self._box, self._watch = columns, box, watch
        self._formulas: dict[int, Formula] = {}
        self._domains: dict[int, Row] = {}

    def formula(self, weights: dict[int, float], root: int) -> Formula:
        """A linear part plus a step of the tape, unless that is -1."""
        self._watch()
        for step in self._under([root]):
            if step not in self._formulas and self._steps[step][0] not in _SIGNS:
                self._watch()
                self._formulas[step] = self._operation(step)
        linear = [(weight, self._columns[column]) for column, weight in weights.items()]
        return total(linear + self._terms(root))

    def domain(self, roots: Iterable[int]) -> list[Row]:
        """Where these steps, which have been read, are defined."""
        return [self._domains[step] for step in self._under(roots) if step in self._domains]

    def _operands(self, step: int) -> list[int]:
        name, left, right, _ = self._steps[step]
        return [] if name == "variable" else [each for each in (left, right) if each >= 0]

    def _under(self, roots: Iterable[int]) -> list[int]:
        seen, pending = set(), [root for root in roots if root >= 0]
        while pending:
            if (step := pending.pop()) not in seen:
                seen.add(step)
                pending += self._operands(step)
        return sorted(seen)

    def _terms(self, root: int) -> list[Term]:
        """A chain of additions at once, latest step first, so that each is opened once."""
        weights, waiting = {root: 1.0}, [-root] if root >= 0 else []
        terms = []
        while waiting:
            step = -heapq.heappop(waiting)
            if step in self._formulas:
                terms.append((weights[step], self._formulas[step]))
                continue
            signs = _SIGNS[self._steps[step][0]]
            for sign, operand in zip(signs, self._operands(step), strict=True):
                if operand not in weights:
                    heapq.heappush(waiting, -operand)
                weights[operand] = weights.get(operand, 0.0) + sign * weights[step]
        return terms[::-1]

    def _operand(self, step: int) -> Formula:
        if step not in self._formulas:
            self._formulas[step] = total(self._terms(step))
        return self._formulas[step]

    def _operation(self, step: int) -> Formula:
        name, column, _, number = self._steps[step]
        if name in ("variable", "constant"):
            return self._columns[column] if name == "variable" else constant(number)
        first, *rest = map(self._operand, self._operands(step))
        match name:
            case "multiply":
                return first * rest[0]
            case "divide":
                return first * self._power(step, rest[0], -1.0)
            case "sqrt":
                return self._power(step, first, 0.5)
            case "power" if rest[0].columns:
                return self._exponential(first, rest[0])
            case "power":
                return self._power(step, first, rest[0].number)
            case "tan":
                return function("sin", first) * self._power(step, function("cos", first), -1.0)
            case "minimum":
                return -function("maximum", -first, -rest[0])
            case "log":
                self._domains[step] = Row(-first, is_open=True)
        return function(name, first, *rest)

    def _power(self, step: int, base: Formula, exponent: float) -> Formula:
        if exponent % 1:
            self._domains[step] = Row(-base, is_open=exponent < 0)
        elif exponent < 0:
            self._domains[step] = Row(-function("abs", base), is_open=True)
        return power(base, exponent)

    def _exponential(self, base: Formula, exponent: Formula) -> Formula:
        if not 0 < self._box.range(base)[0] < math.inf:
            raise UnboundablePowerError
        return function("exp", exponent * function("log", base))
