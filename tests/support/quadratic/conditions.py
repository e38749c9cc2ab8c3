"""A game as one program: everyone's rows, and each follower's KKT conditions."""

from typing import NamedTuple

from support.quadratic.games import LEADER, Game, Row
from support.quadratic.polynomials import Polynomial, symbol, total


class Program(NamedTuple):
    """Minimise the cost. A group is one polynomial that is zero, or two that are not positive and
    of which one is zero. A limit is not positive."""

    cost: Polynomial
    groups: list[tuple[Polynomial, ...]]
    limits: list[Polynomial]

    def given(self, values: dict) -> "Program":
        groups = [tuple(member.given(values) for member in group) for group in self.groups]
        return Program(self.cost.given(values), groups, [row.given(values) for row in self.limits])

    def parts(self) -> list["Program"]:
        """Programs that share no variable, and whose costs add up to this one's."""
        terms = [Polynomial([term]) for term in self.cost.items()]
        links = [each.names for each in terms + self.limits] + [*map(_names, self.groups)]
        return [
            Program(
                total(term for term in terms if _lies_in(term.names, block)),
                [group for group in self.groups if _lies_in(_names(group), block)],
                [limit for limit in self.limits if _lies_in(limit.names, block)],
            )
            for block in [set(), *_connected(links)]
        ]

    @property
    def names(self) -> list[str]:
        return sorted(self.cost.names.union(_names(self.limits), *map(_names, self.groups)))


def single_level(game: Game) -> Program:
    own = game.limits_of(LEADER)
    groups = [(row.excess,) for row in own if row.equal]
    for follower in game.followers:
        groups += _optimality(game, follower)
    return Program(game.costs[LEADER], groups, [row.excess for row in own if not row.equal])


def _optimality(game: Game, follower: str) -> list[tuple[Polynomial, ...]]:
    """The gradient of the cost is that of the rows, weighted by dual values."""
    rows = game.limits_of(follower)
    duals = [symbol(row.dual or f"{follower} {index}") for index, row in enumerate(rows)]
    weighted = total(dual * row.excess for dual, row in zip(duals, rows, strict=True))
    lagrangian = game.costs[follower] - weighted
    stationarity = [(lagrangian.derivative(name),) for name in game.owned_by(follower)]
    return [*stationarity, *map(_complementarity, rows, duals)]


def _complementarity(row: Row, dual: Polynomial) -> tuple[Polynomial, ...]:
    return (row.excess,) if row.equal else (row.excess, dual)


def _names(polynomials) -> set[str]:
    return {name for polynomial in polynomials for name in polynomial.names}


def _lies_in(names: set[str], block: set[str]) -> bool:
    """What has no variable lies in the empty block only."""
    return names <= block if names else not block


def _connected(links: list[set[str]]) -> list[set[str]]:
    blocks = []
    for link in filter(None, links):
        joined = link.union(*(block for block in blocks if block & link))
        blocks = [block for block in blocks if not block & link] + [joined]
    return blocks
