"""Polynomials with exact coefficients, in which the quadratic models are drawn and solved."""

from collections.abc import Iterable, Mapping
from math import prod


class Polynomial(dict):
    """Coefficients by monomial, which is a sorted tuple of names. No coefficient is zero."""

    @classmethod
    def of(cls, terms: Iterable[tuple]) -> "Polynomial":
        """Adds up like terms, given as pairs of a monomial and a coefficient."""
        sums = {}
        for monomial, coefficient in terms:
            sums[monomial] = sums[monomial] + coefficient if monomial in sums else coefficient
        return cls({monomial: value for monomial, value in sums.items() if value})

    def __add__(self, other) -> "Polynomial":
        return total([self, other])

    def __mul__(self, other) -> "Polynomial":
        return Polynomial.of(
            (tuple(sorted(left + right)), a * b)
            for right, b in _terms(other)
            for left, a in self.items()
        )

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Polynomial":
        return Polynomial({monomial: -value for monomial, value in self.items()})

    def __sub__(self, other) -> "Polynomial":
        return self + -other

    def __rsub__(self, other) -> "Polynomial":
        return -self + other

    @property
    def names(self) -> set[str]:
        return {name for monomial in self for name in monomial}

    def derivative(self, name: str) -> "Polynomial":
        return Polynomial.of(
            (monomial[:i] + monomial[i + 1 :], value)
            for monomial, value in self.items()
            for i, factor in enumerate(monomial)
            if factor == name
        )

    def given(self, values: Mapping) -> "Polynomial":
        """What is left when these variables have these values."""
        if self.names.isdisjoint(values):
            return self
        return Polynomial.of(
            (
                tuple(name for name in monomial if name not in values),
                prod((values[name] for name in monomial if name in values), start=value),
            )
            for monomial, value in self.items()
        )

    def terms_at(self, point: Mapping) -> list:
        return [value * prod(point[name] for name in key) for key, value in self.items()]

    def at(self, point: Mapping):
        return sum(self.terms_at(point))


def symbol(name: str) -> Polynomial:
    return Polynomial({(name,): 1})


def total(parts: Iterable) -> Polynomial:
    """The sum of polynomials and numbers."""
    return Polynomial.of(term for part in parts for term in _terms(part))


def _terms(part) -> Iterable[tuple]:
    return part.items() if isinstance(part, Polynomial) else [((), part)]
