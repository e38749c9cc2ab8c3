"""Python's and NumPy's operators, for single expressions and arrays of them alike."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, NoReturn

import numpy as np

from stackelberg.errors import ModelError

_USE_AN_INTEGER = "Add an integer variable, and tie it to this formula with constraints."


def _forward(operator: str) -> Callable[[Algebra, Any], Any]:
    return lambda self, other: self._combine(operator, other, False)


def _reflected(operator: str) -> Callable[[Algebra, Any], Any]:
    return lambda self, other: self._combine(operator, other, True)


def _refused(sign: str, advice: str) -> Callable[..., Any]:
    def refuse(self: Algebra, other: Any = None) -> NoReturn:
        raise ModelError(f'A constraint on {self!r} cannot use "{sign}". {advice}')

    return refuse


class ArrayRules:
    """What an operator does when it meets an array, or comes from NumPy.

    Arrays are made of single expressions, so they come later. The package's `__init__` sets these.
    """

    combine: ClassVar[Callable[[str, Algebra, Any, bool], Any]]
    call_ufunc: ClassVar[Callable[[np.ufunc, Sequence[Any]], Any]]
    call_function: ClassVar[Callable[[Callable[..., Any], Sequence[Any], Mapping[str, Any]], Any]]


class Algebra:
    """Sends every operator to `_combine` or `_transform`."""

    __slots__ = ()
    __pandas_priority__ = 5000  # so that `series * x` comes here, and does not loop in pandas

    def _combine(self, operator: str, other: Any, reflected: bool) -> Any:
        raise NotImplementedError

    def _transform(self, operator: str) -> Any:
        raise NotImplementedError

    __add__, __radd__ = _forward("add"), _reflected("add")
    __sub__, __rsub__ = _forward("subtract"), _reflected("subtract")
    __mul__, __rmul__ = _forward("multiply"), _reflected("multiply")
    __truediv__, __rtruediv__ = _forward("divide"), _reflected("divide")
    __pow__, __rpow__ = _forward("power"), _reflected("power")
    __le__, __ge__ = _forward("<="), _forward(">=")
    __lt__ = _refused("<", 'Write "<=": a strict limit is never attained.')
    __gt__ = _refused(">", 'Write ">=": a strict limit is never attained.')
    __floordiv__ = __rfloordiv__ = _refused("//", _USE_AN_INTEGER)
    __mod__ = __rmod__ = _refused("%", _USE_AN_INTEGER)
    __round__ = _refused("round", _USE_AN_INTEGER)

    def __eq__(self, other: object) -> Any:
        return self._combine("==", other, False)

    def __ne__(self, other: object) -> NoReturn:
        raise ModelError(f'A constraint on {self!r} cannot use "!=". Write "<=", ">=" or "==".')

    # By identity. No two live objects then share a hash, so a dict never calls `__eq__`.
    __hash__ = object.__hash__

    def __neg__(self) -> Any:
        return self._transform("negate")

    def __pos__(self) -> Any:
        return self

    def __abs__(self) -> Any:
        return self._transform("abs")

    def __bool__(self) -> NoReturn:
        raise ModelError(f"{self!r} is neither true nor false before the model is solved.")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or options:
            return NotImplemented
        if ufunc is np.multiply and inputs[1] is self:  # `costs[i] * x`, by far the commonest
            return self._combine("multiply", inputs[0], True)
        return ArrayRules.call_ufunc(ufunc, inputs)

    def __array_function__(
        self, function: Callable[..., Any], _: object, inputs: Any, options: Mapping[str, Any]
    ) -> Any:
        return ArrayRules.call_function(function, inputs, options)
