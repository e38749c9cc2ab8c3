"""Every value of a game's integer variables, as a table with a column for each variable.

A scanned variable is continuous, but replies change only where it is a multiple of a half. Its
column counts quarters, so that an odd count stands for the open interval around it.
"""

from fractions import Fraction
from math import floor, lcm, prod

import numpy as np

from support.quadratic.games import Game, Row
from support.quadratic.polynomials import Polynomial

QUARTERS = 4
NEAR = 1e-7


class Decisions:
    """Lines are left out if they break a row that no other player's deviation could mend."""

    def __init__(self, game: Game):
        self.game, self.size, self.columns = game, 1, {}
        waiting = [(row, row.excess.names) for row in game.rows if _is_private(game, row)]
        for name in filter(game.is_listed, game.variables):
            self._extend(name)
            ready = [row for row, names in waiting if name in names <= self.columns.keys()]
            if ready:
                kept = np.flatnonzero(self.meet(ready))
                self.size, self.columns = len(kept), self.at(kept)

    def at(self, lines: np.ndarray) -> dict[str, np.ndarray]:
        return {name: column[lines] for name, column in self.columns.items()}

    def whole(self, polynomial: Polynomial) -> tuple[Polynomial, int]:
        """A positive multiple with whole coefficients, in the columns' units, and its factor."""
        terms = {
            key: Fraction(value, QUARTERS) if self.game.scanned in key else value
            for key, value in polynomial.items()
        }
        factor = lcm(*(value.denominator for value in terms.values()))
        return Polynomial({key: int(value * factor) for key, value in terms.items()}), factor

    def values(self, polynomial: Polynomial) -> np.ndarray:
        terms = (prod(map(self.columns.get, key), start=v) for key, v in polynomial.items())
        return sum(terms, np.zeros(self.size, np.int64))

    def meet(self, rows: list[Row]) -> np.ndarray:
        holds = np.ones(self.size, bool)
        for row in rows:
            excess = self.values(self.whole(row.excess)[0])
            holds &= excess == 0 if row.equal else excess <= 0
        return holds

    def keys(self, names: set[str]) -> np.ndarray:
        """Two lines have the same key if they agree in these variables."""
        keys = np.zeros(self.size, np.int64)
        for name in names & self.columns.keys():
            keys = keys * len(self._range(name)) + self.columns[name]
        return keys

    def lines_of(self, point: dict[str, float]) -> np.ndarray:
        """A scanned value that is only near a multiple of a half may count as on it, or as off."""
        matches = np.ones(self.size, bool)
        for name, column in self.columns.items():
            if name == self.game.scanned:
                halves = 2 * point[name]
                on = abs(column - 2 * halves) <= QUARTERS * NEAR
                matches &= on | (column == 2 * floor(halves) + 1) & (halves != floor(halves))
            else:
                matches &= abs(column - point[name]) <= NEAR
        return np.flatnonzero(matches)

    def _range(self, name: str) -> range:
        _, lower, upper, _ = self.game.variables[name]
        unit = QUARTERS if name == self.game.scanned else 1
        return range(int(unit * lower), int(unit * upper) + 1)

    def _extend(self, name: str) -> None:
        values = np.array(self._range(name))
        self.columns = {each: column.repeat(len(values)) for each, column in self.columns.items()}
        self.columns[name] = np.tile(values, self.size)
        self.size *= len(values)


def _is_private(game: Game, row: Row) -> bool:
    line = {row.player, *game.above(row.player)}
    return all(line.issuperset(game.variables[name].owners) for name in row.excess.names)
