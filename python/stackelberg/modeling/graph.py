"""The immutable graph under every formula, and the walks over it. None of them recurses.

A node is an operator and its operands, which are nodes or plain floats. Nothing is simplified
on the way in, so a product stays as it was written and parameters stay symbolic.
"""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias

from stackelberg.errors import ModelError

Operand: TypeAlias = "Node | float"
# Each step is a leaf, or a node's class, operator, operands and details. An int names a step.
Packed: TypeAlias = tuple[list[Any], list[int | float]]


class Node:
    """An operator applied to operands."""

    __slots__ = ("depth", "holds_fuzzy", "operands", "operator", "origin", "varies")

    operator: str
    operands: tuple[Operand, ...]
    depth: int  # 0 for a leaf, and otherwise more than that of any operand
    varies: bool  # whether a variable occurs in it
    holds_fuzzy: bool  # whether a fuzzy number is written into it, other than as a parameter
    origin: object  # the mark of the model that its leaves belong to; None without leaves

    def __init__(self, operator: str, operands: tuple[Operand, ...]) -> None:
        depth, varies, holds_fuzzy, origin = 0, False, False, None
        for operand in operands:
            if isinstance(operand, Node):
                if operand.depth > depth:
                    depth = operand.depth
                varies = varies or operand.varies
                holds_fuzzy = holds_fuzzy or operand.holds_fuzzy
                if origin is None:
                    origin = operand.origin
                elif operand.origin is not origin and operand.origin is not None:
                    raise _mixed_models(operands)
        self.operator = operator
        self.operands = operands
        self.depth = depth + 1
        self.varies = varies
        self.holds_fuzzy = holds_fuzzy
        self.origin = origin

    def details(self) -> tuple[Any, ...]:
        """What the constructor takes after the operator and the operands."""
        return ()

    @classmethod
    def restored_as(cls) -> type[Node]:
        """The class of a node that was packed as one of this class."""
        return cls

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpack_one, (pack([self]),)


@contextmanager
def collector_paused() -> Iterator[None]:
    """For bulk work on nodes: they form no cycles, yet Python would search them over and over."""
    was_enabled = gc.isenabled()
    if was_enabled:  # If not, another thread may be about to enable it, and that must stand.
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def walk(roots: Iterable[Operand], skip: Callable[[Node], bool] | None = None) -> Iterator[Node]:
    """Each node once, after its operands. A node that `skip` accepts is not entered."""
    seen: set[Node] = set()
    path: list[Node] = []
    remaining = [iter(roots)]
    while remaining:
        for node in remaining[-1]:
            if isinstance(node, Node) and node not in seen and not (skip and skip(node)):
                seen.add(node)
                path.append(node)
                remaining.append(iter(node.operands))
                break
        else:
            remaining.pop()
            if path:
                yield path.pop()


def leaves(roots: Iterable[Operand]) -> Iterator[Node]:
    """The variables, parameters and fuzzy numbers that occur, from left to right."""
    return (node for node in walk(roots) if node.depth == 0)


@collector_paused()
def pack(roots: Sequence[Operand]) -> Packed:
    """A flat form for pickle and deepcopy, in which what is shared stays shared."""
    steps: list[Any] = []
    numbers: dict[Node, int] = {}

    def refer(operands: Iterable[Operand]) -> list[int | float]:
        return [numbers[each] if isinstance(each, Node) else each for each in operands]

    for node in walk(roots):
        numbers[node] = len(steps)
        if node.depth == 0:
            steps.append(node)
        else:
            steps.append((type(node), node.operator, refer(node.operands), node.details()))
    return steps, refer(roots)


@collector_paused()
def unpack(packed: Packed) -> list[Any]:
    """The roots that `pack` was given."""
    nodes: list[Node] = []

    def resolve(references: list[int | float]) -> list[Operand]:
        return [nodes[each] if isinstance(each, int) else each for each in references]

    for step in packed[0]:
        if isinstance(step, Node):
            nodes.append(step)
        else:
            kind, operator, references, details = step
            nodes.append(kind.restored_as()(operator, tuple(resolve(references)), *details))
    return resolve(packed[1])


def _unpack_one(packed: Packed) -> Any:
    return unpack(packed)[0]


def _mixed_models(operands: Iterable[Operand]) -> ModelError:
    first_of_model: dict[object, Node] = {}
    for leaf in leaves(operands):
        if leaf.origin is not None:
            first_of_model.setdefault(leaf.origin, leaf)
    names = " and ".join(f'"{leaf}"' for leaf in first_of_model.values())
    return ModelError(f"{names} belong to different models, so one formula cannot hold them.")
