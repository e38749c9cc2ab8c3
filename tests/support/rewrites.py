"""Ways to restate a hierarchy without changing its equilibria."""

from dataclasses import replace
from math import inf
from random import Random

from support.hierarchy import Hierarchy, Row, Terms


def scale_row(hierarchy: Hierarchy, index: int, factor: float) -> Hierarchy:
    row = hierarchy.rows[index]
    lower, upper = sorted((factor * row.lower, factor * row.upper))
    scaled = Row(row.player, _times(row.terms, factor), lower, upper)
    return replace(hierarchy, rows=_with(hierarchy.rows, index, scaled))


def scale_objective(hierarchy: Hierarchy, index: int, factor: float) -> Hierarchy:
    """A negative factor also swaps minimising and maximising."""
    player = hierarchy.players[index]
    maximize = player.maximize != (factor < 0)
    scaled = replace(player, objective=_times(player.objective, factor), maximize=maximize)
    return replace(hierarchy, players=_with(hierarchy.players, index, scaled))


def scale_variable(hierarchy: Hierarchy, index: int, unit: float) -> Hierarchy:
    """Measure a continuous variable in another positive unit."""
    old = hierarchy.variables[index]
    new = replace(old, lower=old.lower / unit, upper=old.upper / unit)

    def converted(terms: Terms) -> Terms:
        return {name: value * unit if name == old.name else value for name, value in terms.items()}

    return Hierarchy(
        tuple(replace(p, objective=converted(p.objective)) for p in hierarchy.players),
        _with(hierarchy.variables, index, new),
        tuple(replace(row, terms=converted(row.terms)) for row in hierarchy.rows),
    )


def reorder(hierarchy: Hierarchy, random: Random) -> Hierarchy:
    """Shuffle siblings, variables and rows."""

    def shuffled(items):
        return tuple(random.sample(items, len(items)))

    players = [hierarchy.leader]
    for parent in players:
        players.extend(shuffled([p for p in hierarchy.players if p.parent == parent.name]))
    return Hierarchy(tuple(players), shuffled(hierarchy.variables), shuffled(hierarchy.rows))


def add_redundant_row(hierarchy: Hierarchy, random: Random) -> Hierarchy:
    """Add the sum of two rows of one player, which is tight wherever both are."""
    first = random.choice(hierarchy.rows)
    second = random.choice([row for row in hierarchy.rows if row.player == first.player])
    first, second = _as_upper_limit(first), _as_upper_limit(second)
    sums = {n: first.terms.get(n, 0) + second.terms.get(n, 0) for n in first.terms | second.terms}
    implied = Row(first.player, sums, upper=first.upper + second.upper)
    return replace(hierarchy, rows=(*hierarchy.rows, implied))


def _as_upper_limit(row: Row) -> Row:
    return row if row.upper < inf else Row(row.player, _times(row.terms, -1), upper=-row.lower)


def _times(terms: Terms, factor: float) -> Terms:
    return {name: factor * value for name, value in terms.items()}


def _with(items: tuple, index: int, item) -> tuple:
    return (*items[:index], item, *items[index + 1 :])
