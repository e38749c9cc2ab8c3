"""Parses formulas with Dijkstra's shunting yard, which needs no recursion. Nothing is executed."""

import math
import re
from collections.abc import Mapping
from functools import partial, reduce
from typing import Any, NamedTuple, cast

from stackelberg.errors import FormatError, suggestion
from stackelberg.formats import tokens
from stackelberg.modeling import Comparison, Expression, ExpressionArray
from stackelberg.modeling.constraints import SENSES
from stackelberg.modeling.expressions import operate
from stackelberg.modeling.graph import Operand
from stackelberg.modeling.labels import Labels
from stackelberg.modeling.names import element_name
from stackelberg.modeling.operators import CONSTANTS, FUNCTIONS
from stackelberg.modeling.printing import PRECEDENCE, spell_name
from stackelberg.modeling.rounding import calculate_doubted, doubt_of

MOST_NESTING = 200_000  # brackets and operators that are open at once

_BINARY = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "**": "power"}
_INDEX = re.compile(r"\[\s*-?[0-9]{1,9}\s*(?:,\s*-?[0-9]{1,9}\s*)*\]")
_END = "\n"  # no token is white space
_ADVICE = {
    "<": 'write "<=", since a strict limit is never attained.',
    ">": 'write ">=", since a strict limit is never attained.',
    "!=": 'a constraint cannot say "not equal". Write "<=", ">=" or "==".',
    ",": "a comma only parts the arguments of min and max. Write numbers as 1234.5, and each "
    "constraint in quotes of its own.",
    "`": "this backtick is never closed.",
    "%": "write a percentage as a fraction, such as 0.8.",
    "|": "write an absolute value as abs(x).",
    **dict.fromkeys("²³¹⁰⁴⁵⁶⁷⁸⁹", "write a power as x**2 or x^2."),
    **dict.fromkeys("[]{}", "group terms with round brackets. Square ones hold an index: x[0]."),
}


class _Bracket(NamedTuple):
    token_number: int
    function: str | None
    first_operand: int
    first_operator: int


def parse_expression(formula: str, symbols: Mapping[str, Any]) -> Operand:
    """A formula that compares nothing, over these variables and parameters."""
    parser = _Parser(formula, symbols)
    expression = parser.side()
    if parser.token != _END:
        raise parser.fault("only a constraint can hold a comparison.")
    return expression


def parse_comparison(formula: str, symbols: Mapping[str, Any]) -> Comparison:
    """A constraint, such as `x + y >= 3` or `0 <= y - x <= 2`."""
    parser = _Parser(formula, symbols)
    sides = [parser.side()]
    sense = parser.token
    if sense == _END:
        raise parser.fault('a constraint needs "<=", ">=" or "==".')
    while parser.token != _END:
        if parser.token != sense:
            raise parser.fault("a chain must use one sign throughout. Write two constraints.")
        parser.at += 1
        sides.append(parser.side())
    return Comparison(sense, tuple(sides))


class _Parser:
    def __init__(self, formula: str, symbols: Mapping[str, Any]) -> None:
        self.at = 0
        self._formula = formula
        self._symbols = symbols
        self._tokens = [*tokens.split(formula), _END]
        self._operands: list[Operand] = []
        self._operators: list[tuple[str, int]] = []  # each with the number of its token
        self._brackets: list[_Bracket] = []
        self._doubts: dict[float, float] = {}  # of the numbers that were worked out, by size

    @property
    def token(self) -> str:
        return self._tokens[self.at]

    def fault(self, message: str, at: int | None = None) -> FormatError:
        return tokens.fault_at(self._formula, self.at if at is None else at, message)

    def side(self) -> Operand:
        """Reads up to a comparison sign or the end."""
        while True:
            self._read_operand()
            while (token := self._tokens[self.at]) == ")":
                self._close_bracket()
            if operator := _BINARY.get(token):
                self._reduce(PRECEDENCE[operator] + (operator == "power"))
                self._operators.append((operator, self.at))
            elif token == "," and self._brackets and self._brackets[-1].function:
                self._reduce(0)
            elif token != _END and token not in SENSES:
                raise self._unexpected(after_operand=True)
            elif self._brackets:
                raise self.fault("this bracket is never closed.", self._brackets[-1].token_number)
            else:
                self._reduce(0)
                return self._operands.pop()
            self.at += 1

    def _read_operand(self) -> None:
        """Reads signs, opening brackets and calls, and then a number or a name."""
        while True:
            if len(self._operators) + len(self._brackets) > MOST_NESTING:
                raise self.fault(f"the formula is nested more than {MOST_NESTING:,} deep.")
            token = self._tokens[self.at]
            if token == "-":
                self._operators.append(("negate", self.at))
            elif token == "(":
                self._open_bracket(None)
            elif token in FUNCTIONS and self._tokens[self.at + 1] == "(":
                self.at += 1
                self._open_bracket(token)
            elif token != "+":
                break
            self.at += 1
        self._operands.append(self._number() if tokens.is_number(token) else self._symbol())
        self.at += 1

    def _number(self) -> float:
        number = tokens.number_in(self.token)
        if number == math.inf:
            raise self.fault("this number is too large.")
        return number

    def _symbol(self) -> Operand:
        name = tokens.name_in(self._tokens[self.at])
        symbol = self._symbols.get(name) if name else None
        if isinstance(symbol, Expression):
            return symbol
        if symbol is None and self.token in CONSTANTS:
            return CONSTANTS[self.token]
        if name is None:
            raise self._unexpected(after_operand=False)
        if symbol is not None:
            return self._element(name, symbol)
        raise self.fault(self._unknown(name))

    def _unknown(self, name: str) -> str:
        if name in FUNCTIONS:
            return f"write the argument in brackets: {name}(x)."
        if self._tokens[self.at + 1] == "(":
            near = ' Did you mean "log"?' if name == "ln" else suggestion(name, FUNCTIONS)
            return f'there is no function "{name}".' + (near or f" Use {', '.join(FUNCTIONS)}.")
        near = suggestion(name, self._symbols)
        return f'"{name[:100]}" is neither a variable nor a parameter.{near}'

    def _element(self, name: str, array: ExpressionArray) -> Operand:
        if array._labels:
            return self._labelled_element(name, array, array._labels)
        start = self.at
        index: list[int] = []
        while self._tokens[self.at + 1][0] == "[":
            self.at += 1
            if not _INDEX.fullmatch(self.token):
                raise self.fault("an index must be whole numbers, such as [0] or [1, 2].")
            index.extend(int(each.strip()) for each in self.token[1:-1].split(","))
        if len(index) != array.ndim:
            example = element_name(spell_name(name), (0,) * array.ndim)
            raise self.fault(f'"{name}" is an array. Name one element, such as {example}.', start)
        try:
            element: Operand = array.elements[tuple(index)]
        except IndexError:
            raise self.fault(
                f"there is no {element_name(name, tuple(index))}: the shape is "
                f"{list(array.shape)}, and indices start at 0."
            ) from None
        return element

    def _labelled_element(self, name: str, array: ExpressionArray, labels: Labels) -> Operand:
        following = self._tokens[self.at + 1]
        if following[0] != "[" or len(following) == 1:
            example = f", such as {array.elements[0]!r}" if array.size else ""
            raise self.fault(f'"{name}" is an array. Name one element{example}.')
        self.at += 1
        if (place := labels.find_subscript(subscript := following[1:-1])) is None:
            raise self.fault(f'"{name}" has no label {following[:100]}.{labels.hint(subscript)}')
        element: Operand = array.elements[place]
        return element

    def _open_bracket(self, function: str | None) -> None:
        bracket = _Bracket(self.at, function, len(self._operands), len(self._operators))
        self._brackets.append(bracket)

    def _close_bracket(self) -> None:
        if not self._brackets:
            raise self.fault("this bracket was never opened.")
        self._reduce(0)
        opened_at, function, first, _ = self._brackets.pop()
        if function:
            arguments = self._operands[first:]
            self._operands[first:] = [self._call(function, arguments, opened_at - 1)]
        self.at += 1

    def _call(self, function: str, arguments: list[Operand], at: int) -> Operand:
        apply = partial(self._apply, FUNCTIONS[function], at)
        if function in ("min", "max"):
            if len(arguments) == 1:
                raise self.fault(f"{function} takes two or more arguments.", at)
            return reduce(apply, arguments)
        if len(arguments) > 1:
            raise self.fault(f"{function} takes one argument.", at)
        return apply(*arguments)

    def _reduce(self, precedence: int) -> None:
        """Applies the waiting operators that bind at least this tightly."""
        operators, operands = self._operators, self._operands
        floor = self._brackets[-1].first_operator if self._brackets else 0
        while len(operators) > floor and PRECEDENCE[operators[-1][0]] >= precedence:
            operator, at = operators.pop()
            if operator == "negate":
                operands[-1] = operate(operator, operands[-1])
            else:
                right = operands.pop()
                operands[-1] = self._apply(operator, at, operands[-1], right)

    def _apply(self, operator: str, at: int, *operands: Operand) -> Operand:
        if operator == "divide" and isinstance(operands[1], float) and operands[1] == 0:
            raise self.fault("this divides by zero.", at)
        if isinstance(operands[0], float) and isinstance(operands[-1], float):
            return self._fold(operator, at, cast(tuple[float, ...], operands))
        return operate(operator, *operands)

    def _fold(self, operator: str, at: int, numbers: tuple[float, ...]) -> float:
        doubted = ((each, self._doubts.get(abs(each)) or doubt_of(each)) for each in numbers)
        result, doubt = calculate_doubted(operator, *doubted)
        if math.isnan(result) or (math.isinf(result) and not any(map(math.isinf, numbers))):
            raise self.fault("this has no finite value.", at)
        self._doubts[abs(result)] = doubt
        return result

    def _unexpected(self, after_operand: bool) -> FormatError:
        token, previous = self.token, self._tokens[self.at - 1][:40]
        if token == _END:
            return self.fault("the formula ends too soon." if self.at else "the formula is empty.")
        if token[0] == "[" and after_operand and tokens.name_in(previous):
            return self.fault(f'"{previous}" is not an array.')
        if advice := _ADVICE.get(token) or _ADVICE.get(token[0] if token[0] == "[" else ""):
            return self.fault(advice)
        if not after_operand:
            return self.fault(f"expected a number, a name or a bracket, not {_quoted(token)}.")
        if tokens.is_number(token):
            return self.fault("an operator is missing before this number.")
        if token == "(" or tokens.name_in(token):
            mend = f"{previous}*{token[:40]}" + "...)" * (token == "(")
            return self.fault(f'an operator is missing. For a product, write "{mend}".')
        return self.fault(f"{_quoted(token)} has no meaning in a formula.")


def _quoted(token: str) -> str:
    return f'"{token}"' if token.isprintable() else ascii(token)
