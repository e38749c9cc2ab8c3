"""The costs and rows of a quadratic model, multiplied out."""

import heapq
from collections import defaultdict
from collections.abc import Container
from typing import TypeAlias

from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.tape import CODES, NO_NODE, TapeArrays, columns_under

Polynomial: TypeAlias = dict[tuple[int, ...], float]
"""Coefficients by the sorted columns of a term: none, one or two."""

_NAMES = {code: name for name, code in CODES.items()}
_SIGNS = {"add": (1.0, 1.0), "subtract": (1.0, -1.0), "negate": (-1.0,)}


class NotQuadraticError(Exception):
    """A term is not a product of two linear ones."""


def cost_of(lowered: Lowered, player: int) -> Polynomial:
    """A follower's lacks any curved term with none of its own variables."""
    own = frozenset(lowered.arrays["variables"][player]) if player else None
    terms = _formula(lowered, "costs", "cost_nodes", player, own)
    return terms | {(): terms.get((), 0.0) + lowered.arrays["cost_constants"][player]}


def row_of(lowered: Lowered, row: int) -> Polynomial:
    """What lies between the row's bounds."""
    return _formula(lowered, "rows", "row_nodes", row, None)


def _formula(
    lowered: Lowered, matrix: str, nodes: str, at: int, needed: frozenset[int] | None
) -> Polynomial:
    starts, columns, weights = lowered.arrays[matrix]
    terms = defaultdict(float, _expanded(lowered.arrays["tape"], lowered.arrays[nodes][at], needed))
    for entry in range(starts[at], starts[at + 1]):
        terms[(int(columns[entry]),)] += float(weights[entry])
    return {key: weight for key, weight in terms.items() if weight}


def _expanded(tape: TapeArrays, root: int, needed: Container[int] | None = None) -> Polynomial:
    """Passes weights down the sums, latest step first, so that a shared step is visited once."""
    terms: Polynomial = defaultdict(float)
    weights, waiting = {root: 1.0}, [] if root == NO_NODE else [-root]
    while waiting:
        step = -heapq.heappop(waiting)
        weight = weights.pop(step)
        if (parts := _linear_parts(tape, step)) is None:
            for key, factor in _term(tape, step, needed).items():
                terms[key] += weight * factor
        for operand, factor in parts or ():
            if operand not in weights:
                heapq.heappush(waiting, -operand)
            weights[operand] = weights.get(operand, 0.0) + weight * factor
    return terms


def _linear_parts(tape: TapeArrays, step: int) -> list[tuple[int, float]] | None:
    """The operands with their factors, if the step is linear in them."""
    operation, operands = _NAMES[tape[0][step]], (tape[1][step], tape[2][step])
    if operation in _SIGNS:
        return list(zip(operands, _SIGNS[operation], strict=False))
    if operation not in ("multiply", "divide", "power"):
        return None
    left, right = (tape[3][at] if tape[0][at] == CODES["constant"] else None for at in operands)
    if operation == "multiply" and left is not None:
        return [(operands[1], left)]
    if right is None or (operation == "power" and right != 1):
        return None
    return [(operands[0], 1 / right if operation == "divide" else right)]


def _term(tape: TapeArrays, step: int, needed: Container[int] | None) -> Polynomial:
    operation, first, second, number = _NAMES[tape[0][step]], *(each[step] for each in tape[1:])
    if operation in ("constant", "variable"):
        return {(): number} if operation == "constant" else {(int(first),): 1.0}
    if needed is not None and not any(each in needed for each in columns_under(tape, [step])):
        return {}
    exponent = tape[3][int(second)] if tape[0][int(second)] == CODES["constant"] else None
    if operation == "multiply" or (operation == "power" and exponent == 2):
        left = _expanded(tape, int(first))
        return _product(left, _expanded(tape, int(second)) if operation == "multiply" else left)
    raise NotQuadraticError


def _product(left: Polynomial, right: Polynomial) -> Polynomial:
    terms: Polynomial = defaultdict(float)
    for one, weight in left.items():
        for other, factor in right.items():
            if len(one) + len(other) <= 2:
                terms[tuple(sorted(one + other))] += weight * factor
            elif weight * factor:
                raise NotQuadraticError
    return terms
