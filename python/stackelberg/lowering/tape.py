"""The nonlinear terms of a model as one list of operations, each after its operands."""

import math

from stackelberg import _core
from stackelberg.errors import ModelError
from stackelberg.lowering.like_terms import NOTED, LikeTerms, Terms
from stackelberg.modeling.evaluation import Evaluator
from stackelberg.modeling.expressions import Variable, WeightedSum
from stackelberg.modeling.graph import Node, Operand, walk
from stackelberg.modeling.printing import abbreviate

CODES = {name: operation.value for name, operation in _core.Operation.__members__.items()}
NO_NODE = -1
_ADDITIVE = frozenset({"add", "subtract", "negate"})

TapeArrays = tuple[list[int], list[int], list[int], list[float]]


class Tape:
    """Records equal sub-expressions once, and whatever has no variable as one constant."""

    def __init__(self, value_of: Evaluator) -> None:
        self._value_of = value_of
        self._steps: dict[tuple[int, int, int, float], int] = {}
        self._recorded: dict[Node, int] = {}
        self._like_terms = LikeTerms()
        self._collected: dict[int, int] = {}
        self._inside_abs: dict[int, int] = {}
        self._is_used = False

    def record_sum(self, terms: list[tuple[float, Node]]) -> int:
        """The step that holds this weighted sum, or `NO_NODE` if none of its terms is left."""
        for node in walk((term for _, term in terms), self._needs_no_step):
            self._recorded[node] = self._record(node)
        steps = [(weight, self._recorded[term]) for weight, term in terms]
        collected = self._like_terms.collected(steps)
        root = self._weighted_sum(steps if collected is None else collected)
        self._is_used |= root != NO_NODE
        return root

    def arrays(self) -> TapeArrays:
        """Operations, first operands, second operands and constants; none if all cancelled."""
        steps = self._steps if self._is_used else {}
        return (
            [step[0] for step in steps],
            [step[1] for step in steps],
            [step[2] for step in steps],
            [step[3] for step in steps],
        )

    def _needs_no_step(self, node: Node) -> bool:
        return not node.varies or node in self._recorded

    def _record(self, node: Node) -> int:
        if isinstance(node, Variable):
            return self._step("variable", node.position)
        operands = [self._operand(operand) for operand in node.operands]
        if isinstance(node, WeightedSum):
            return self._weighted_sum(list(zip(node.weights.tolist(), operands, strict=True)))
        if node.operator not in _ADDITIVE:
            for place, operand in enumerate(node.operands):
                if isinstance(operand, Node) and _may_cancel(operand):
                    operands[place] = self._without_residue(operands[place])
        if self._is_even(node, operands):
            operands = [self._inside_abs.get(operand, operand) for operand in operands]
        step = self._step(node.operator, *operands)
        if node.operator == "abs":
            self._inside_abs[step] = operands[0]
        return step

    def _is_even(self, node: Node, operands: list[int]) -> bool:
        """Whether the sign of its base does not matter, so that `abs(u)**2` is `u**2`."""
        if node.operator != "power":
            return node.operator == "multiply" and operands[0] == operands[1]
        exponent = node.operands[1]
        is_number = not (isinstance(exponent, Node) and exponent.varies)
        return is_number and self._value_of(exponent) % 2 == 0

    def _without_residue(self, step: int) -> int:
        """The step itself, unless terms of its sum cancel."""
        if step not in self._collected:
            terms = self._like_terms.collected([(1.0, step)])
            rest = step if terms is None else self._weighted_sum(terms)
            self._collected[step] = self._step("constant") if rest == NO_NODE else rest
        return self._collected[step]

    def _operand(self, operand: Operand) -> int:
        if isinstance(operand, Node) and operand.varies:
            return self._recorded[operand]
        number = self._value_of(operand)
        if not math.isfinite(number):
            source = f" (from {abbreviate(operand, 60)})" if isinstance(operand, Node) else ""
            raise ModelError(f"a nonlinear term holds {describe(number)}{source}")
        return self._step("constant", number=number)

    def _weighted_sum(self, terms: Terms) -> int:
        total = NO_NODE
        for weight, step in terms:
            term = step if weight == 1 else self._step("multiply", self._operand(weight), step)
            total = term if total == NO_NODE else self._step("add", total, term)
        return total

    def _step(
        self, operation: str, first: int = NO_NODE, second: int = NO_NODE, number: float = 0.0
    ) -> int:
        count = len(self._steps)
        step = self._steps.setdefault((CODES[operation], first, second, number), count)
        if step == count and operation in NOTED:
            self._like_terms.note(step, operation, first, second, number)
        return step


def _may_cancel(node: Node) -> bool:
    """A sum of two plain operands leaves no residue."""
    return isinstance(node, WeightedSum) or (node.depth > 1 and node.operator in _ADDITIVE)


def describe(number: float) -> str:
    """How messages spell a number that is not finite."""
    return "NaN" if math.isnan(number) else f"{number:g}"


def columns_under(tape: TapeArrays, roots: list[int]) -> set[int]:
    """The variables on which these steps depend."""
    operations, firsts, seconds, _ = tape
    columns, seen, pending = set(), {NO_NODE}, list(roots)
    while pending:
        step = pending.pop()
        if step not in seen:
            seen.add(step)
            if operations[step] == CODES["variable"]:
                columns.add(firsts[step])
            else:
                pending += firsts[step], seconds[step]
    return columns
