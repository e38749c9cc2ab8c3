"""Formulas as text, in the syntax of model files."""

import math
import re
from collections.abc import Container, Iterator
from typing import Any

from stackelberg.modeling.graph import Node, Operand
from stackelberg.modeling.operators import CONSTANTS, FUNCTIONS

# A name that needs no backticks. Superscripts count as letters for `\w`, but they mean powers.
PLAIN_NAME = r"[^\W\d²³¹⁰-⁹](?:[^\W²³¹⁰-⁹]|[\u0300-\u036f])*"

_COMPARISON, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(6)
PRECEDENCE = {
    "<=": _COMPARISON,
    ">=": _COMPARISON,
    "==": _COMPARISON,
    "add": _SUM,
    "subtract": _SUM,
    "weighted_sum": _SUM,
    "multiply": _PRODUCT,
    "divide": _PRODUCT,
    "negate": _SIGN,
    "power": _POWER,
}
_SIGNS = {"add": " + ", "subtract": " - ", "multiply": "*", "divide": "/"}
_CALLS = {operator: name for name, operator in FUNCTIONS.items()}

# Text, or an operand and the least precedence at which it needs no brackets.
_Piece = str | tuple[Operand, int]


def spell(root: Operand, declared: Container[str] = ()) -> Iterator[str]:
    """The formula's text, bit by bit. A shared part is repeated wherever it occurs.

    A `declared` name hides the constant that is spelled like it.
    """
    pending: list[Iterator[_Piece]] = [iter([(root, _COMPARISON)])]
    while pending:
        for piece in pending[-1]:
            if isinstance(piece, str):
                yield piece
                continue
            operand, least = piece
            if not isinstance(operand, Node):
                text = _spell_number(operand, declared)
                yield f"({text})" if operand < 0 and least > _SIGN else text
            elif operand.depth == 0:
                yield repr(operand)
            else:
                if _precedence(operand) < least:
                    yield "("
                    pending.append(iter(")"))
                pending.append(_pieces(operand))
                break
        else:
            pending.pop()


def abbreviate(root: Operand, width: int = 200) -> str:
    """The formula's text, cut short after about `width` characters."""
    text = ""
    for piece in spell(root):
        if len(text) > width:
            return text.rstrip() + " ..."
        text += piece
    return text


def spell_name(name: str) -> str:
    """That of a variable or parameter, in backticks unless its name is plain."""
    plain = (name.isascii() and name.isidentifier()) or re.fullmatch(PLAIN_NAME, name)
    if not plain or name in CONSTANTS or name in FUNCTIONS:
        return "`" + name.replace("`", "``") + "`"
    return name


def _spell_number(number: float, declared: Container[str]) -> str:
    """The shortest text that reads back as the same number."""
    if math.isinf(number):
        return "-" * (number < 0) + ("∞" if "inf" in declared else "inf")
    if number == math.pi and "pi" not in declared:
        return "pi"
    return repr(number + 0.0).removesuffix(".0")


def _precedence(node: Node) -> int:
    """A sum of one plain term, or of none, needs no brackets within another."""
    if node.operator == "weighted_sum" and len(node.operands) < 2 and all(node.details()[0] == 1):
        return _PRODUCT
    return PRECEDENCE.get(node.operator, _ATOM)


def _pieces(node: Node) -> Iterator[_Piece]:
    operator, operands = node.operator, node.operands
    if operator in _SIGNS:
        yield operands[0], PRECEDENCE[operator]
        yield from _right_side(operator, operands[1])
    elif operator == "weighted_sum":
        yield from _weighted_terms(operands, node.details()[0].tolist())
    elif operator == "power":
        yield from ((operands[0], _ATOM), "**", (operands[1], _POWER))
    elif operator == "negate":
        yield from ("-", (operands[0], _POWER))
    elif operator in _CALLS:
        yield _CALLS[operator] + "("
        yield from _joined(", ", operands)
        yield ")"
    else:
        yield from _joined(f" {operator} ", operands)


def _right_side(operator: str, operand: Operand) -> tuple[_Piece, ...]:
    """Writes `a + -2*x` as `a - 2*x`."""
    if operator == "add":
        if not isinstance(operand, Node):
            if operand < 0:
                return " - ", (-operand, _SIGN)
        elif operand.operator == "multiply":
            factor, term = operand.operands
            if not isinstance(factor, Node) and factor < 0:
                return " - ", (-factor, _SIGN), "*", (term, _SIGN)
    return _SIGNS[operator], (operand, PRECEDENCE[operator] + 1)


def _weighted_terms(operands: tuple[Operand, ...], weights: list[Any]) -> Iterator[_Piece]:
    if not operands:
        yield "0"
    plus, minus = "", "-"
    for operand, weight in zip(operands, weights, strict=True):
        yield minus if weight < 0 else plus
        if abs(weight) != 1:
            yield from ((abs(weight), _SIGN), "*")
        yield operand, _PRODUCT if weight == 1 else _SIGN
        plus, minus = " + ", " - "


def _joined(separator: str, operands: tuple[Operand, ...]) -> Iterator[_Piece]:
    yield operands[0], _SUM
    for operand in operands[1:]:
        yield from (separator, (operand, _SUM))
