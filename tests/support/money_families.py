"""Random models with the numbers that people write: each family, crossed with each shape."""

from dataclasses import replace
from fractions import Fraction
from math import ceil, inf, log10
from random import Random

from support.money_shapes import SHAPES, blur, declare, nonzero, random_row, skeleton
from support.written import Comparison, Margin, Term, Written


def shape_of(seed: int) -> str:
    return SHAPES[seed % len(SHAPES)]


def money_model(family: str, seed: int) -> Written:
    random = Random(f"{family} {seed}")
    written = skeleton(shape_of(seed), random)
    MONEY[family](written, random)
    if shape_of(seed) == "fuzzy":
        blur(written, random)
    return written


def _penalty(written: Written, random: Random) -> None:
    """F pays 1e5 to 1e9 for each unit that it is short, and often cannot avoid that."""
    penalty = _large(random, 5, 9)
    first = written.rows[0]
    if first.left[0].name == "x":
        first.left, first.right = first.right, first.left
    cost = _cents(random, 1, 20)
    step = random.choice([1, Fraction(1, 10), Fraction(1, 100)])
    written.costs["F"] |= {"a": cost, "b": cost + random.choice([-1, 0, 1, 1]) * step}
    demand = random.choice([2, 5, 100, 10000])
    for goods in random.choice([["ab"], ["ab"], ["a", "b"]]):
        short = f"short_{goods}"
        declare(written, short, "F", inf)
        written.costs["F"][short] = penalty
        written.costs["L"][short] = random.choice([0, 0, 0, 1, penalty])
        written.rows.append(Comparison("F", [Term(demand)], [Term(1, n) for n in (*goods, short)]))


def _big_m(written: Written, random: Random) -> None:
    """Rows of any player that a binary switches off by 1e4 to 1e9."""
    has_whole_replies = len(written.parents) == 2 and written.variables["a"].integer
    second = list(written.parents)[1]
    may_follow = has_whole_replies or second in written.parents.values()
    for switch in ["g", "h"][: random.choice([1, 1, 2])]:
        owner = second if may_follow and random.random() < 0.5 else "L"
        declare(written, switch, owner, 1, integer=True)
        for player in {"L": None, owner: None}:
            written.costs[player][switch] = nonzero(random, 9)
        row = _switchable(written, random.choice([*written.parents, "F"]), random)
        _switch(row, switch, _large(random, 4, 9), random)
        written.rows.append(row)


def _open_big_m(written: Written, random: Random) -> None:
    """The same on goods with no upper bound, so that no M can be shrunk."""
    _big_m(written, random)
    for name in "ab":
        if not written.variables[name].integer:
            written.variables[name] = replace(written.variables[name], upper=inf)


def _switchable(written: Written, player: str, random: Random) -> Comparison:
    good, limit = Term(1, random.choice("ab")), Term(random.randint(0, 2))
    return random.choice(
        [
            Comparison(player, [good], [Term(0)]),
            Comparison(player, [good], [limit]),
            Comparison(player, [limit], [good]),
            random_row(written, player, random),
        ]
    )


def _switch(row: Comparison, switch: str, big: int, random: Random) -> None:
    """The row gains M g or M (1 - g), and the latter is sometimes multiplied out."""
    spelling = random.randrange(3)
    if spelling == 2:
        row.left.append(Term(big, switch))
        row.right.append(Term(big))
    else:
        row.right.append(Term(big, switch, negated=bool(spelling)))


def _in_cents(written: Written, random: Random) -> None:
    """All costs are in cents, and the goods are within two cents at up to a million."""
    for costs in written.costs.values():
        size = 10 ** random.randint(0, 4)
        costs |= {name: cost * _cents(random, size, 2 * size) for name, cost in costs.items()}
    size = 10 ** random.randint(1, 6)
    _set_goods(
        written, _cents(random, size // 2, size), Fraction(random.randint(0, 2), 100), random
    )
    if not written.rows[0].equal:
        random.choice(written.rows).right.append(Term(_cents(random, 0, 1)))


def _tie_breaker(written: Written, random: Random) -> None:
    """The goods differ by a power of ten, from 1e-6 down to 1e-12 of their cost."""
    cost = random.choice([1, 10, 1500, 10000, random.randint(2, 999), _cents(random, 1, 100)])
    exponent = ceil(log10(cost)) - random.randint(6, 12)
    _set_goods(written, cost, Fraction(10) ** exponent, random)


def _set_goods(written: Written, cost: Fraction, difference: Fraction, random: Random) -> None:
    costs = written.costs["F"]
    sign = 1 if costs["a"] > 0 else -1
    cheap, dear = random.sample("ab", 2)
    costs |= {cheap: sign * cost, dear: sign * (cost + difference)}


def _millions(written: Written, random: Random) -> None:
    """Continuous amounts run into millions, and an integer variable counts lots of that size."""
    lot = random.choice([10**5, 250000, 10**6, 1234000, 10**7])
    amounts = {name for name, variable in written.variables.items() if not variable.integer}
    for name in amounts:
        variable = written.variables[name]
        written.variables[name] = replace(variable, upper=variable.upper * lot)
    for costs in written.costs.values():
        unit = random.choice([1, _cents(random, 1, 20)])
        costs |= {n: cost * unit * (1 if n in amounts else lot) for n, cost in costs.items()}
    for row in written.rows:
        for side in (row.left, row.right):
            side[:] = [t if t.name in amounts else t._replace(number=t.number * lot) for t in side]
        if not row.equal and random.random() < 0.3:
            row.right.append(Term(1000 * random.randint(1, 99)))


def _break_even(written: Written, random: Random) -> None:
    """Numbers are differences of decimals, which come to zero or to a tie only as written."""
    costs = written.costs["F"]
    cent = Fraction(1 if costs["a"] > 0 else -1, 100)
    costs |= random.choice([{"a": 0}, {"a": 0, "b": 0}, {"a": cent, "b": cent}, {"a": costs["b"]}])
    costs |= {name: _margin(costs[name], random) for name in random.choice(["a", "ab"])}
    if random.random() < 0.4:
        _add_idle_variable(written, random)
    for row in written.rows:
        if random.random() < 0.3:
            row.left.append(Term(_margin(0, random), random.choice("xab")))
        for side in (row.left, row.right):
            side[:] = [_as_margin(term, random) if random.random() < 0.3 else term for term in side]
    if random.random() < 0.3:
        nothing = [Term(_margin(0, random), random.choice("ab"))]
        written.rows.append(Comparison("F", nothing, [Term(_margin(0, random))]))


def _add_idle_variable(written: Written, random: Random) -> None:
    """It has no upper bound, so the least residue of a gain would be a gain without limit."""
    owner = random.choice("LF")
    declare(written, "idle", owner, inf)
    written.costs[owner]["idle"] = _margin(0, random)


def _as_margin(term: Term, random: Random) -> Term:
    if isinstance(term.number, Margin):
        return term
    return term._replace(number=_margin(term.number, random))


def _margin(value: Fraction | int, random: Random) -> Margin:
    cost, fee = _cents(random, 0, random.choice([1, 20, 10000])), _cents(random, 0, 5)
    spelling = random.choice(["parameters", "one parameter", "terms"])
    return Margin(value + cost + fee, cost, fee, spelling)


def _cents(random: Random, low: int, high: int) -> Fraction:
    return Fraction(random.randint(100 * low, 100 * high), 100)


def _large(random: Random, least: int, most: int) -> int:
    return min(10**most, random.choice([1, 1, 2, 5]) * 10 ** random.randint(least, most))


MONEY = {
    "penalty": _penalty,
    "big_m": _big_m,
    "open_big_m": _open_big_m,
    "cents": _in_cents,
    "tie_breaker": _tie_breaker,
    "millions": _millions,
    "break_even": _break_even,
}
