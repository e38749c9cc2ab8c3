"""Other ways to write a game on two or three levels. Each has the same equilibria."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import inf, prod
from random import Random
from typing import NamedTuple

from support.quadratic.games import LEADER, Game, Row, Variable
from support.quadratic.polynomials import Polynomial, symbol, total

FACTORS = (Fraction(1, 1000), Fraction(1, 100), Fraction(3, 10), 7, 1000, 10**6)


class Worded(NamedTuple):
    game: Game
    changes: tuple[dict[str, Polynomial], ...] = ()
    """For each change of variables, the old ones in terms of the new."""
    scale: Fraction = Fraction(1)
    offset: Fraction = Fraction(0)
    """The leader's cost is the original's times the scale, plus this."""

    def original(self, point: dict[str, float]) -> dict[str, float]:
        for change in reversed(self.changes):
            point = point | {name: float(image.at(point)) for name, image in change.items()}
        return point

    def but(self, **fields) -> "Worded":
        return self._replace(game=replace(self.game, **fields))


def open_for_hit(worded: Worded, random: Random) -> Worded:
    """Each binary of a player who has followers is one minus what it was."""
    game = worded.game
    heads = {(LEADER,), *((player,) for player in game.parents.values())}
    names = [n for n, v in game.variables.items() if game.is_binary(n) and v.owners in heads]
    return _substituted(worded, dict.fromkeys(names, (1, -1)))


def mirrored_and_shifted(worded: Worded, random: Random) -> Worded:
    """Some variables of any player count down, or from another zero. Binaries stay binaries."""
    game, lines = worded.game, ((0, -1), (3, -1), (-2, 1), (1, 1))
    names = [name for name in game.variables if name != game.scanned and random.random() < 0.4]
    maps = {name: (1, -1) if game.is_binary(name) else random.choice(lines) for name in names}
    return _substituted(worded, maps)


def millions(worded: Worded, random: Random) -> Worded:
    """Continuous variables are thousands or millions of times as large, and so are their rows."""
    game, size = worded.game, random.choice((1000, 10**6))
    names = {name for name in game.variables if not game.is_listed(name)}
    worded = _substituted(worded, dict.fromkeys(names, (0, Fraction(1, size))))
    rows = [_scaled(row, size) if row.excess.names & names else row for row in worded.game.rows]
    return _with_costs_times(worded.but(rows=rows), dict.fromkeys(game.costs, size))


def loose_capacity(worded: Worded, random: Random, sizes=(1, 20, 1000, 10**6)) -> Worded:
    """A row that one binary from above switches gets a big-M, beside the row at its loosest."""
    game, size, rows = worded.game, random.choice(sizes), []
    variables = dict(game.variables)
    for row in game.rows:
        if not (name := _switch_of(game, row)):
            rows.append(row)
            continue
        loosest = int(row.excess[name,] < 0)
        is_loose = symbol(name) if loosest else 1 - symbol(name)
        rows.append(row._replace(excess=row.excess - size * is_loose))
        rest = row._replace(excess=row.excess.given({name: loosest}))
        if not _tighten(variables, rest):
            rows.append(rest)
    return worded.but(variables=variables, rows=rows)


def scaled_objectives(worded: Worded, random: Random, factors=FACTORS) -> Worded:
    """Each cost has a unit of its own, and the leader's has a constant."""
    worded = _with_costs_times(worded, {each: random.choice(factors) for each in worded.game.costs})
    constant, costs = worded.scale * random.choice((0, Fraction(1, 4), -30)), worded.game.costs
    worded = worded.but(costs=costs | {LEADER: costs[LEADER] + constant})
    return worded._replace(offset=worded.offset + constant)


def negated_objectives(worded: Worded, random: Random) -> Worded:
    return worded.but(maximizers=set(worded.game.costs) - worded.game.maximizers)


def defined_objective(worded: Worded, random: Random) -> Worded:
    """A player's cost is a variable of its own, as is each cost above that equals or opposes it."""
    game, outcome = worded.game, symbol("outcome")
    player = random.choice(list(game.costs))
    cost, costs = game.costs[player], game.costs | {player: outcome}
    for other in game.above(player):
        for sign in (1, -1):
            if costs[other] == sign * cost:
                costs[other] = sign * outcome
    row = Row(player, cost - outcome, equal=random.random() < 0.7)
    variables = game.variables | {"outcome": Variable((player,))}
    return worded.but(variables=variables, costs=costs, rows=[*game.rows, row])


def scaled_rows(worded: Worded, random: Random) -> Worded:
    rows = [_scaled(row, random.choice((1, *FACTORS[:-1]))) for row in worded.game.rows]
    return worded.but(rows=[row._replace(negated=random.random() < 0.5) for row in rows])


def bounds_as_rows(worded: Worded, random: Random) -> Worded:
    """Of continuous variables, and sometimes of integers too."""
    game, of_all = worded.game, random.random() < 0.4
    moved = {name: v for name, v in game.variables.items() if of_all or not v.integer}
    rows = [r for name, v in moved.items() for each in v.owners for r in game.bounds_of(name, each)]
    free = {name: variable._replace(lower=-inf, upper=inf) for name, variable in moved.items()}
    return worded.but(variables=game.variables | free, rows=game.rows + rows)


def split_equations(worded: Worded, random: Random) -> Worded:
    rows = worded.game.rows
    others = [Row(row.player, -row.excess, negated=True) for row in rows if row.equal]
    return worded.but(rows=[row._replace(equal=False) for row in rows] + others)


def shuffled(worded: Worded, random: Random) -> Worded:
    variables, rows = list(worded.game.variables.items()), worded.game.rows
    return worded.but(
        variables=dict(random.sample(variables, len(variables))),
        rows=random.sample(rows, len(rows)),
    )


def _substituted(worded: Worded, maps: dict[str, tuple]) -> Worded:
    """Each variable with a map (a, b) is replaced by a + b times a new one of the same name."""
    game, variables = worded.game, dict(worded.game.variables)
    images = {name: start + step * symbol(name) for name, (start, step) in maps.items()}
    for name, (start, step) in maps.items():
        lower, upper = sorted((end - start) / Fraction(step) for end in variables[name][1:3])
        variables[name] = variables[name]._replace(lower=lower, upper=upper)

    def restated(formula: Polynomial) -> Polynomial:
        if formula.names.isdisjoint(images):
            return formula
        return total(
            prod((images.get(name) or symbol(name) for name in key), start=value)
            for key, value in formula.items()
        )

    return worded._replace(changes=(*worded.changes, images)).but(
        variables=variables,
        costs={player: restated(cost) for player, cost in game.costs.items()},
        rows=[row._replace(excess=restated(row.excess)) for row in game.rows],
    )


def _scaled(row: Row, factor) -> Row:
    return row._replace(excess=factor * row.excess)


def _with_costs_times(worded: Worded, factors: dict) -> Worded:
    costs = {player: factors[player] * cost for player, cost in worded.game.costs.items()}
    scale, offset = factors[LEADER] * worded.scale, factors[LEADER] * worded.offset
    return worded.but(costs=costs)._replace(scale=scale, offset=offset)


def _switch_of(game: Game, row: Row) -> str | None:
    """The one variable from above in a linear inequality, if it is a binary."""
    above = set(game.above(row.player))
    names = [name for name in row.excess.names if game.variables[name].owners[0] in above]
    is_plain = not row.equal and all(len(key) < 2 for key in row.excess)
    return names[0] if is_plain and len(names) == 1 and game.is_binary(names[0]) else None


def _tighten(variables: dict[str, Variable], row: Row) -> bool:
    """Makes a row an upper bound, if it is one on its owner's variable and leaves that a value."""
    if len(row.excess.names) != 1:
        return False
    (name,) = row.excess.names
    variable, weight = variables[name], row.excess[name,]
    upper = -Fraction(row.excess.get((), 0)) / weight
    if weight < 0 or variable.owners != (row.player,) or upper < variable.lower + 1:
        return False
    variables[name] = variable._replace(upper=min(upper, variable.upper))
    return True


WORDINGS: dict[str, Callable[[Worded, Random], Worded]] = {
    reword.__name__.replace("_", " "): reword
    for reword in (
        loose_capacity,
        open_for_hit,
        mirrored_and_shifted,
        defined_objective,
        millions,
        scaled_objectives,
        negated_objectives,
        scaled_rows,
        bounds_as_rows,
        split_equations,
        shuffled,
    )
}
"""Several are applied in this order."""
