"""A model as a person writes it, in decimals: read once in fractions, and once by the product."""

from dataclasses import dataclass, field
from fractions import Fraction
from math import inf
from typing import NamedTuple

import stackelberg as sb
from support.hierarchy import Hierarchy, Player, Row, Variable, add_players, add_variable


class Margin(NamedTuple):
    """price - cost - fee, in "parameters", with "one parameter", or multiplied out in "terms"."""

    price: Fraction
    cost: Fraction
    fee: Fraction
    spelling: str


class Triangle(NamedTuple):
    low: Fraction
    peak: Fraction
    high: Fraction


class Term(NamedTuple):
    """A number times a variable, times one minus a variable if `negated`, or alone."""

    number: Fraction | int | Margin | Triangle
    name: str | None = None
    negated: bool = False


@dataclass
class Comparison:
    """left <= right, or left == right. Fuzzy numbers multiply only what cannot be negative."""

    player: str
    left: list[Term]
    right: list[Term]
    equal: bool = False


@dataclass
class Written:
    parents: dict[str, str | None]
    variables: dict[str, Variable] = field(default_factory=dict)
    costs: dict[str, dict[str, Fraction | int | Margin]] = field(default_factory=dict)
    maximizers: set[str] = field(default_factory=set)
    """Those who maximize the negative of their cost."""
    rows: list[Comparison] = field(default_factory=list)
    alpha: Fraction = Fraction(1, 2)


def in_fractions(written: Written) -> Hierarchy:
    players = []
    for name, parent in written.parents.items():
        sign = -1 if name in written.maximizers else 1
        objective = {key: sign * _exact(cost) for key, cost in written.costs[name].items()}
        players.append(Player(name, parent, objective, sign < 0))
    rows = tuple(_row(comparison, written.alpha) for comparison in written.rows)
    return Hierarchy(tuple(players), tuple(written.variables.values()), rows)


def in_floats(written: Written) -> "sb.Model":
    model = sb.Model()
    players = add_players(model, written.parents)
    variables = {name: add_variable(model, players, v) for name, v in written.variables.items()}

    def total(terms):
        first, *rest = (_formula(model, variables, term) for term in terms)
        return sum(rest, first)

    for name, player in players.items():
        cost = total(Term(number, key) for key, number in written.costs[name].items())
        if name in written.maximizers:
            player.maximize(-cost)
        else:
            player.minimize(cost)
    for row in written.rows:
        left, right = total(row.left), total(row.right)
        players[row.player].subject_to(left == right if row.equal else left <= right)
    return model


def _exact(number, level: Fraction | None = None) -> Fraction | int:
    """A fuzzy number counts as the point that lies `level` of the way up its expected interval."""
    if isinstance(number, Margin):
        return number.price - number.cost - number.fee
    if isinstance(number, Triangle):
        return ((1 - level) * number.low + number.peak + level * number.high) / 2
    return number


def _row(comparison: Comparison, alpha: Fraction) -> Row:
    terms = {None: 0}
    for sign, side, level in ((1, comparison.left, alpha), (-1, comparison.right, 1 - alpha)):
        for number, name, negated in side:
            value = sign * _exact(number, level)
            terms[name] = terms.get(name, 0) + (-value if negated else value)
            if negated:
                terms[None] += value
    limit = -terms.pop(None)
    return Row(comparison.player, terms, limit if comparison.equal else -inf, limit)


def _formula(model, variables, term: Term):
    number, name, negated = term
    factor = 1 if name is None else 1 - variables[name] if negated else variables[name]
    if isinstance(number, Triangle):
        return sb.Triangular(*map(float, number)) * factor
    if not isinstance(number, Margin):
        return float(number) * factor
    price, cost, fee = map(float, number[:3])
    if number.spelling == "terms" and name is not None:
        return price * factor - cost * factor - fee * factor
    count = len(model.parameters)
    price = model.parameter(f"price_{count}", price)
    if number.spelling == "parameters":
        cost, fee = model.parameter(f"cost_{count}", cost), model.parameter(f"fee_{count}", fee)
    return (price - cost - fee) * factor
