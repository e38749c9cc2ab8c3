"""Single expressions: variables, parameters, and what operators make of them."""

from __future__ import annotations

import math
import numbers
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partialmethod
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from stackelberg.errors import ModelError
from stackelberg.modeling.algebra import Algebra, ArrayRules
from stackelberg.modeling.constraints import SENSES, Comparison
from stackelberg.modeling.graph import Node, Operand
from stackelberg.modeling.labels import Labels
from stackelberg.modeling.names import element_name
from stackelberg.modeling.operators import calculate
from stackelberg.modeling.printing import abbreviate, spell_name
from stackelberg.modeling.rounding import total


def _inlined(operator: str, reflected: bool) -> Callable[[Any, Any], Any]:
    """`_combine` and `Node.__init__` in one call, for the cases that fill large models."""

    def combine(self: Expression, other: Any) -> Any:
        depth, varies, holds_fuzzy = self.depth, self.varies, self.holds_fuzzy
        if type(other) is int and 0 < abs(other) < 1e18:
            other = float(other)
        elif type(other) is not float:
            if not isinstance(other, Expression) or other.origin is not self.origin:
                return self._combine(operator, other, reflected)
            depth = other.depth if other.depth > depth else depth
            varies = varies or other.varies
            holds_fuzzy = holds_fuzzy or other.holds_fuzzy
        node = object.__new__(Compound)
        node.operator = operator
        node.operands = (other, self) if reflected else (self, other)
        node.depth, node.varies, node.origin = depth + 1, varies, self.origin
        node.holds_fuzzy = holds_fuzzy
        return node

    return combine


class Expression(Algebra, Node):
    """A formula in variables and parameters. Compare it to make a constraint."""

    __slots__ = ()
    shape: tuple[int, ...] = ()
    """Empty, as for a NumPy scalar."""

    __add__, __sub__ = _inlined("add", False), _inlined("subtract", False)
    __mul__, __rmul__ = _inlined("multiply", False), _inlined("multiply", True)

    def _combine(self, operator: str, other: Any, reflected: bool) -> Any:
        if type(other) is not float and not isinstance(other, Expression):
            if type(other) is not int and not is_number(other):
                return ArrayRules.combine(operator, self, other, reflected)
            if reflected and operator == "add" and other == 0:  # how `sum()` starts
                return self
            other = to_float(other)
        kind = Comparison if operator in SENSES else Compound
        return kind(operator, (other, self) if reflected else (self, other))

    def _transform(self, operator: str) -> Expression:
        return Compound(operator, (self,))

    # NumPy calls these on the elements of an array of objects, as in `np.exp([x, y])`.
    exp = partialmethod(_transform, "exp")
    log = partialmethod(_transform, "log")
    sqrt = partialmethod(_transform, "sqrt")
    sin = partialmethod(_transform, "sin")
    cos = partialmethod(_transform, "cos")
    tan = partialmethod(_transform, "tan")

    @classmethod
    def restored_as(cls) -> type[Node]:
        """Pickles of release 0.1 name this class for a `Compound`."""
        return Compound if cls is Expression else cls

    def sum(self) -> Expression:
        """The expression itself, as for a NumPy scalar."""
        return self

    def __dir__(self) -> list[str]:
        """Leaves out the graph, which is no concern of a model's author."""
        inner = {*Node.__slots__, *Symbol.__slots__, "details", "restored_as"}
        return [name for name in super().__dir__() if name not in inner]

    def __float__(self) -> NoReturn:
        raise ModelError(
            f"{self!r} is not a number. In a formula use stackelberg's or NumPy's functions, not "
            "those of `math`; after a solve, ask the result for its value."
        )

    def __repr__(self) -> str:
        return abbreviate(self)


class Compound(Expression):
    """An operator applied to formulas.

    Python turns `a <= b` into `b >= a` if the class of `b` derives from that of `a`, which would
    flip the sign of a dual value. So no class with instances may derive from another such class.
    """

    __slots__ = ()


class WeightedSum(Expression):
    """The operands, each times a number: one row of a matrix product, held in arrays."""

    __slots__ = ("columns", "weights")

    def __init__(
        self,
        operator: str,
        operands: tuple[Operand, ...],
        weights: NDArray[np.float64],
        columns: NDArray[np.intp] | None = None,
    ) -> None:
        """`columns` is given when the operands are just variables of one model."""
        super().__init__(operator, operands if columns is None else operands[:1])
        self.operands = operands
        self.weights = weights
        self.columns = columns

    def details(self) -> tuple[Any, ...]:
        return self.weights, self.columns


class Symbol(Expression):
    """A named scalar, or the element at `index` of a named array."""

    __slots__ = ("base_name", "index", "labels", "position")

    def __init__(
        self,
        base_name: str,
        index: tuple[int, ...],
        position: int,
        origin: object,
        labels: Labels | None = None,
    ) -> None:
        self.varies = isinstance(self, Variable)
        self.holds_fuzzy = False
        self.operator = "symbol"
        self.operands = ()
        self.depth = 0
        self.origin = origin
        self.base_name = base_name
        self.index = index
        self.labels = labels  # of its whole array
        self.position = position  # among the model's variables, or among its parameters

    @property
    def name(self) -> str:
        """Such as `x`, or `x[2]` or `x[Leeds]` for an element."""
        return element_name(self.base_name, self.index, self.labels)

    def __repr__(self) -> str:
        return element_name(spell_name(self.base_name), self.index, self.labels)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.base_name, self.index, self.position, self.origin, self.labels)


class Variable(Symbol):
    """A number that a player chooses."""

    __slots__ = ()


class Parameter(Symbol):
    """A named constant, which a solve may override."""

    __slots__ = ()


class Imprecise(ABC):
    """All that a model knows of a fuzzy number, which never changes."""

    @property
    @abstractmethod
    def expected_interval(self) -> tuple[float, float]:
        """The interval by which it is ranked."""

    @property
    def expected_value(self) -> float:
        """The middle of the expected interval."""
        low, high = self.expected_interval
        return total((low / 2, high / 2))

    def __deepcopy__(self, memo: object) -> Imprecise:
        return self


class FuzzyConstant(Expression):
    """A fuzzy number written into a formula. It evaluates to its expected value."""

    __slots__ = ("number",)

    def __init__(self, number: Imprecise) -> None:
        super().__init__("fuzzy", ())
        self.depth, self.holds_fuzzy, self.number = 0, True, number

    def __repr__(self) -> str:
        return repr(self.number)

    def __reduce__(self) -> tuple[Any, ...]:
        return FuzzyConstant, (self.number,)


def is_number(value: object) -> bool:
    """Whether this is one real number, of Python's or NumPy's types."""
    return isinstance(value, (float, int, np.bool_, numbers.Number)) and not isinstance(
        value, (complex, np.complexfloating)
    )


def to_float(number: Any) -> float:
    """Like `float`, but an integer too large for it becomes infinite."""
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def operate(operator: str, *operands: Operand) -> Operand:
    """The operator's node, or its value when all operands are numbers."""
    if operator in SENSES:
        return Comparison(operator, operands)
    if isinstance(operands[0], Node) or isinstance(operands[-1], Node):
        return Compound(operator, operands)
    return calculate(operator, *operands)  # type: ignore[arg-type]
