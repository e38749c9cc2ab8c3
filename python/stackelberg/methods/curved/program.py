"""A curved problem on one level, with conditions that hold only where a switch is on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from stackelberg.methods.curved.formulas import Formula, power_of_two, total, values
from stackelberg.methods.curved.intervals import Box

Point: TypeAlias = list[float]
_EXACT = 1e-9
_WIDEST_WEIGHT = 64.0


class Row(NamedTuple):
    """formula <= 0, or = 0. An open row is the domain of a logarithm or a quotient: formula < 0."""

    formula: Formula
    is_equality: bool = False
    is_open: bool = False

    def excess(self, value: float) -> float:
        """Where the formula has this value."""
        return abs(value) if self.is_equality else value


class Switch(NamedTuple):
    """Where the variable, which is never negative, is above zero: formula <= 0."""

    variable: Formula
    formula: Formula


@dataclass
class Program:
    """Minimises the cost."""

    box: Box
    cost: Formula
    rows: list[Row]
    switches: list[Switch] = field(default_factory=list)

    @property
    def formulas(self) -> list[Formula]:
        """All that it states."""
        switched = (formula for switch in self.switches for formula in switch)
        return [self.cost, *(row.formula for row in self.rows), *switched]

    @property
    def columns(self) -> list[int]:
        """Those of the box that it uses."""
        return sorted(frozenset().union(*(formula.columns for formula in self.formulas)))

    def shares(self, count: int) -> list[Formula]:
        """New variables that add up to 1, and are not negative."""
        shares = [self.box.add(0.0, 1.0) for _ in range(count)]
        self.rows.append(Row(total(((1.0, each) for each in shares), -1.0), is_equality=True))
        return shares

    def require_any(self, alternatives: Sequence[Formula]) -> None:
        """One of these formulas must be at most zero."""
        if len(alternatives) == 1:
            self.rows.append(Row(alternatives[0]))
        else:
            self.switches += map(Switch, self.shares(len(alternatives)), alternatives)


def holds(rows: Iterable[Row], point: Point, tolerance: float) -> bool:
    """Whether each row is defined, and met within the tolerance. An open one is given none."""
    rows = list(rows)
    known = values((row.formula for row in rows), point)
    return all(
        known[row.formula] < 0 if row.is_open else row.excess(known[row.formula]) <= tolerance
        for row in rows
    )


def solves(program: Program, point: Point) -> bool:
    """Whether the point meets all that the program states, far closer than SCIP's points do."""
    on = [Row(formula) for switch, formula in program.switches if point[int(switch.number)] > 0]
    return holds(program.rows + on, point, _EXACT)


def weight_range(formula: Formula) -> tuple[float, float]:
    """The smallest and the largest of its terms' weights, in size."""
    sizes = [abs(weight) for weight, _ in formula.terms] or [1.0]
    return min(sizes), max(sizes)


def magnitude(formula: Formula, point: Point) -> float:
    """The sum of its terms' sizes at the point."""
    known = values([formula], point)
    return sum(abs(weight * known[term]) for weight, term in formula.terms)


def natural_unit(formula: Formula) -> float:
    """1, unless all its weights lie on one side of that."""
    smallest, largest = weight_range(formula)
    return power_of_two(min(max(1.0, smallest), largest))


def balanced(formula: Formula) -> Formula:
    """In units that suit absolute tolerances."""
    coarsest = power_of_two(weight_range(formula)[1] / _WIDEST_WEIGHT)
    return formula * (1 / max(natural_unit(formula), coarsest))
