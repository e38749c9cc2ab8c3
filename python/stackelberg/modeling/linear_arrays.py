"""Large arrays of linear formulas, with one node for a whole operation and none for an element.

An array is a sum of sparse maps of others, down to arrays of variables. Its coefficients come from
passing terms down that graph, as arrays. Its elements are made only if somebody asks for them, and
are then what the same operations give one element at a time.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stackelberg.modeling.expressions import Expression, WeightedSum
from stackelberg.modeling.graph import collector_paused
from stackelberg.modeling.linear_maps import Indices, LinearMap, Numbers, Terms, merged
from stackelberg.modeling.products import columns_of


class LinearArray:
    """Linear formulas in the variables of one model, with finite numbers for coefficients."""

    def __init__(
        self,
        shape: tuple[int, ...],
        parts: list[tuple[LinearArray, LinearMap]],
        build: Callable[[], NDArray[Any]],
        constants: Numbers | None = None,
    ) -> None:
        """`build` makes the elements, once those of the parts are there."""
        self.shape, self.size = shape, math.prod(shape)
        self.origin: object = parts[0][0].origin if parts else None
        self._parts, self._build, self._constants = parts, build, constants
        self._depth: int = max((operand._depth + 1 for operand, _ in parts), default=0)
        self._columns = np.empty(0, np.intp)  # of an array of variables
        self._elements: NDArray[Any] | None = None

    @staticmethod
    def of_variables(elements: NDArray[Any]) -> LinearArray | None:
        """None unless the elements are just variables of one model."""
        columns = columns_of(elements.ravel().tolist()) if elements.size else None
        if columns is None:
            return None
        array = LinearArray(elements.shape, [], lambda: elements)
        array.origin, array._columns, array._elements = elements.flat[0].origin, columns, elements
        return array

    @cached_property
    def places(self) -> Indices:
        """Each element's place in row-major order. Rearrange these to rearrange the array."""
        return np.arange(self.size).reshape(self.shape)

    def elements(self) -> NDArray[Any]:
        """One formula for each element."""
        pending = [self]
        while self._elements is None:
            array = pending[-1]
            if missing := [each for each, _ in array._parts if each._elements is None]:
                pending += missing
            elif pending.pop()._elements is None:
                with collector_paused():
                    array._elements = array._build()
        return self._elements

    def rows(self) -> tuple[Terms, Numbers]:
        """Each element's terms on the model's columns, not yet merged, and its constant."""
        pieces, constants = self._expanded()
        terms = [each._replace(places=leaf._columns[each.places]) for leaf, each in pieces]
        return Terms.joined(terms), constants

    def single(self) -> Expression:
        """The only element, as one sum."""
        if not self._parts[0][0]._parts:  # a sum of variables, which is one node as it is
            return self.elements().item()  # type: ignore[no-any-return]
        pieces, (constant,) = self._expanded()
        variables = np.concatenate([leaf.elements().flat[each.places] for leaf, each in pieces])
        every_column = np.concatenate([leaf._columns[each.places] for leaf, each in pieces])
        with np.errstate(all="ignore"):
            weights = np.concatenate([each.weights for _, each in pieces])
            columns, weights = merged(every_column, weights)
        order = every_column.argsort(kind="stable")
        operands = variables[order[every_column.searchsorted(columns, sorter=order)]]
        total = WeightedSum("weighted_sum", tuple(operands.tolist()), weights, columns)
        return total + float(constant) if constant else total

    def _expanded(self) -> tuple[list[tuple[LinearArray, Terms]], Numbers]:
        pieces, rows, numbers = [], [], []
        constants = np.zeros(self.size)
        with np.errstate(all="ignore"):
            for array, terms in self._descend():
                if not array._parts:
                    pieces.append((array, terms))
                elif array._constants is not None:
                    rows.append(terms.rows)
                    numbers.append(terms.weights * array._constants[terms.places])
            if rows:
                at, sums = merged(np.concatenate(rows), np.concatenate(numbers))
                constants[at] = sums
        return pieces, constants

    def _descend(self) -> Iterator[tuple[LinearArray, Terms]]:
        """Deepest first, so an array that is shared gathers all its terms and is visited once."""
        every = np.arange(self.size)
        waiting = {self._depth: {self: [Terms(every, every, np.ones(self.size))]}}
        for depth in range(self._depth, -1, -1):
            for array, pieces in waiting.pop(depth, {}).items():
                terms = Terms.joined(pieces)
                # A sum would pass each repeat of a term on to all its operands.
                is_sum = any(through.starts is not None for _, through in array._parts)
                if is_sum or (depth and len(pieces) > 1):
                    terms = terms.merged(array.size)
                yield array, terms
                for operand, through in array._parts:
                    level = waiting.setdefault(operand._depth, {})
                    level.setdefault(operand, []).append(through.pull(terms))
