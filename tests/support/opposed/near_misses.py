"""Small changes to one follower of any game, after which a structure only almost holds."""

from dataclasses import replace
from fractions import Fraction
from math import inf
from random import Random

from support.opposed.stating import at_least, at_most, binaries, new_variable, weighted
from support.quadratic.games import LEADER, Game
from support.quadratic.polynomials import Polynomial, symbol, total

HALF = Fraction(1, 2)


class NoPlaceError(Exception):
    """The game has nothing that this change could be made to."""


class Target:
    """A follower in a copy of a game, and random parts of it. A link is an integer from above."""

    def __init__(self, game: Game, random: Random):
        copies = {name: getattr(game, name).copy() for name in ("variables", "costs", "rows")}
        self.game, self.random = replace(game, **copies), random
        lowest = [each for each in game.followers if each not in game.parents.values()]
        self.player = random.choice(game.followers + 2 * lowest)
        self.above = game.above(self.player)
        self.own = game.owned_by(self.player)
        names = (name for player in self.above for name in game.owned_by(player))
        self.links = [name for name in names if game.variables[name].integer]

    def pick(self, items):
        if not items:
            raise NoPlaceError
        return self.random.choice(items)

    def some(self, names: list[str], most: int = 3) -> list[Polynomial]:
        count = min(len(names), self.random.randint(1, most))
        return [symbol(name) for name in self.random.sample(names, count)]

    def variable(self) -> Polynomial:
        return symbol(self.pick(self.own))

    def link(self) -> Polynomial:
        return symbol(self.pick(self.links))

    def entry(self, names: list[str]) -> tuple[int, Polynomial, Fraction]:
        """One of these variables in one of the follower's rows: the row, it, and its weight."""
        rows = [
            (i, row.excess) for i, row in enumerate(self.game.rows) if row.player == self.player
        ]
        entries = [(i, name, row[name,]) for i, row in rows for name in names if (name,) in row]
        index, name, weight = self.pick(entries)
        return index, symbol(name), weight

    def add(self, index: int, change: Polynomial) -> None:
        row = self.game.rows[index]
        self.game.rows[index] = row._replace(excess=row.excess + change)

    def redeclare(self, name: str, **changes) -> None:
        self.game.variables[name] = self.game.variables[name]._replace(**changes)

    def add_cost(self, change: Polynomial) -> None:
        """The players above keep their stance: each is against the one below it."""
        for level, player in enumerate([self.player, *self.above]):
            self.game.costs[player] += (-1) ** level * change

    def cost_term(self) -> Polynomial:
        terms = self.game.costs[self.player].items()
        return Polynomial([self.pick([term for term in terms if {*term[0]} & {*self.own}])])


def one_cost_unopposed(target: Target) -> None:
    change = target.pick((-3, -1, 1, 3, Fraction(1, 100))) * target.variable()
    target.game.costs[target.pick([target.player, *target.above])] += change


def row_from_above(target: Target) -> None:
    state, limit = target.pick(((at_most, 0), (at_most, 1), (at_most, 2), (at_least, 1)))
    state(target.game, target.pick(target.above), total(target.some(target.own)), limit)


def gain(target: Target) -> None:
    index, variable, weight = target.entry(target.own)
    target.add(index, target.pick((-HALF, Fraction(-9, 10), 1, 4)) * weight * variable)


def side_row(target: Target) -> None:
    left = weighted(target.random, target.some(target.own, 4), 1, 5)
    at_most(target.game, target.player, left, target.random.randint(1, 7))


def negative_weight(target: Target) -> None:
    index, variable, weight = target.entry(target.own)
    target.add(index, -2 * weight * variable)


def covering_row(target: Target) -> None:
    at_least(target.game, target.player, total(target.some(target.own)), 1)


def precedence(target: Target) -> None:
    at_most(target.game, target.player, target.variable(), target.pick((1, 3)) * target.variable())


def equation(target: Target) -> None:
    index, _, _ = target.entry(target.own)
    row = target.game.rows[index]
    target.game.rows[index] = row._replace(equal=not row.equal)


def no_reply_to_some(target: Target) -> None:
    left = target.pick((1 - target.link(), target.variable()))
    at_least(target.game, target.player, left, target.link())


def no_end_for_some(target: Target) -> None:
    """A ray costs the follower something, nothing or less than nothing, as a link decides."""
    ray, link = new_variable(target.game, target.player, "ray"), target.link()
    target.add_cost(target.pick((1 - 2 * link, 2 * link - 1, link)) * ray)
    target.game.costs[LEADER] += target.pick((0, 0, 1, -1)) * ray


def attack_loosens(target: Target) -> None:
    index, _, weight = target.entry(target.own)
    target.add(index, -abs(weight) * target.random.randint(1, 3) * target.link())


def attack_reversed(target: Target) -> None:
    index, link, weight = target.entry(target.links)
    target.add(index, weight * (1 - 2 * link))


def attack_in_several_rows(target: Target) -> None:
    index, link, weight = target.entry(target.links)
    target.add(index, weight * (target.link() - link))


def attack_on_any_row(target: Target) -> None:
    index, _, _ = target.entry(target.own)
    target.add(index, target.random.randint(1, 3) * target.link())


def attacks_in_one_row(target: Target) -> None:
    """Either one is enough and both are too much, or it takes both."""
    index, link, weight = target.entry(target.links)
    other = target.link()
    target.add(index, weight * target.pick((other, HALF * (other - link), -other)))


def partial_attack(target: Target) -> None:
    index, link, weight = target.entry(target.links)
    target.add(index, target.pick((-HALF * weight * link, -1, Fraction(-1, 10))))


def attack_of_two_steps(target: Target) -> None:
    index, link, weight = target.entry(target.links)
    target.redeclare(*link.names, upper=2)
    target.add(index, target.pick((0, -HALF * weight * link, -weight)))


def attack_moves_a_cost(target: Target) -> None:
    target.add_cost(target.pick((-3, -1, 2, 5)) * target.link() * target.variable())


def attack_moves_a_weight(target: Target) -> None:
    index, variable, weight = target.entry(target.own)
    target.add(index, target.pick((-1, 1)) * weight * target.link() * variable)


def attacks_are_tied(target: Target) -> None:
    """A row among the links, so that an attack cannot be moved to a better item, or added."""
    first, second = target.link(), target.link()
    excess = target.pick((first - second, first + second - 1, 1 - first - second))
    at_most(target.game, target.above[0], excess, 0)


def attacks_have_a_price(target: Target) -> None:
    fees = weighted(target.random, target.some(target.links, 4), -2, 4)
    target.game.costs[target.pick([target.player, *target.above, *target.above])] += fees


def lower_bound(target: Target) -> None:
    target.redeclare(target.pick(target.own), lower=target.pick((1, 1, -1)))


def no_upper_bound(target: Target) -> None:
    continuous = [name for name in target.own if not target.game.variables[name].integer]
    target.redeclare(target.pick(continuous), upper=inf)


def other_kind(target: Target) -> None:
    name = target.pick(target.own)
    _, lower, upper, integer = target.game.variables[name]
    target.redeclare(name, lower=max(lower, -2), upper=min(upper, 4), integer=not integer)


def negative_cost(target: Target) -> None:
    target.add_cost(target.pick((-2 * target.cost_term(), -7 * target.variable())))


def cents(target: Target) -> None:
    change = weighted(target.random, [symbol(name) for name in target.own], -2, 2)
    target.add_cost(Fraction(1, 100) * change)


def penalty(target: Target) -> None:
    """One cost is huge, or a row may be broken at a huge cost."""
    if target.random.random() < 0.5:
        target.add_cost(target.pick((10**3, 10**5)) * target.cost_term())
    else:
        index, _, _ = target.entry(target.own)
        excess = new_variable(target.game, target.player, "excess")
        target.add(index, -excess)
        target.add_cost(target.pick((10**3, 10**6)) * excess)


def sibling(target: Target) -> None:
    """Another follower of the same player has a binary in a row, and sees or shares a variable."""
    game, random, name = target.game, target.random, f"sibling{len(target.game.costs)}"
    game.parents = game.parents | {name: target.above[0]}
    (choice,) = binaries(game, name, "choice", 1)
    whole = [each for each in target.own if game.variables[each].integer]
    seen = target.pick(whole or target.links)
    if whole and random.random() < 0.4:
        target.redeclare(seen, owners=(*game.variables[seen].owners, name))
    at_most(game, name, choice + target.pick((-1, 1)) * symbol(seen), random.randint(0, 2))
    game.costs[name] = weighted(random, [choice, symbol(seen)], -3, 1)
    target.add(target.entry(target.own)[0], random.randint(-1, 2) * choice)
    game.costs[target.above[0]] += random.randint(-3, 3) * choice


NEAR_MISSES = {
    change.__name__.replace("_", " "): change
    for change in (
        one_cost_unopposed,
        row_from_above,
        gain,
        side_row,
        negative_weight,
        covering_row,
        precedence,
        equation,
        no_reply_to_some,
        no_end_for_some,
        attack_loosens,
        attack_reversed,
        attack_in_several_rows,
        attack_on_any_row,
        attacks_in_one_row,
        partial_attack,
        attack_of_two_steps,
        attack_moves_a_cost,
        attack_moves_a_weight,
        attacks_are_tied,
        attacks_have_a_price,
        lower_bound,
        no_upper_bound,
        other_kind,
        negative_cost,
        cents,
        penalty,
        sibling,
    )
}
