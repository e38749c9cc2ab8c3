"""A continuous leader above a middle player or an integer follower, in sums of money.

Replies then jump as the leader moves, so the oracle is the scan, in exact fractions.
"""

from dataclasses import replace
from fractions import Fraction
from math import inf
from random import Random

import stackelberg as sb
from support.agreement import Grade, Verdict, judge
from support.hierarchy import Hierarchy, Player, Row, Variable, to_model
from support.scan import scan, scan_whole_replies

JUMPS = (
    *(f"chain_{kind}" for kind in ("penalty", "cents", "millions", "tie")),
    *(f"whole_{kind}" for kind in ("penalty", "cents", "millions", "big_m")),
)


def _chain(family: str, random: Random) -> Hierarchy:
    lot = random.choice([10**5, 1234000, 10**7]) if family == "chain_millions" else 1
    owned = dict(zip("LMB", "xyz", strict=True))
    variables = [Variable(n, (p,), 0, random.randint(2, 10) * lot) for p, n in owned.items()]
    costs = {p: {n: _nonzero(random, 9) * _cents(random, 1, 3) for n in "xyz"} for p in owned}
    rows = [
        _row(p, owned[p], variables, random) for p in random.choice(["MB", "MBB", "MMBB", "LMBB"])
    ]
    if family == "chain_penalty":
        # The middle player pays for what the bottom one is short, or the other way round.
        player, short = random.choice(["My", "Mz", "Mz", "Bz", "Lz"])
        costs[player][short] = random.choice([1, 2, 5]) * 10 ** random.randint(5, 8)
    if family in ("chain_cents", "chain_tie"):
        # Along a row of the bottom player, the middle player's costs all but cancel.
        size = _cents(random, 1, 10) * 10 ** random.randint(0, 5)
        least = Fraction(1, 100) if family == "chain_cents" else size / 10 ** random.randint(6, 11)
        sign, terms = _nonzero(random, 1), rows[-1].terms
        costs["M"] |= {n: sign * size * terms[n] + random.randint(-1, 1) * least for n in "yz"}
    players = [Player(p, above, costs[p]) for p, above in zip("LMB", [None, *"LM"], strict=True)]
    return Hierarchy(tuple(players), tuple(variables), tuple(rows))


def _whole_follower(family: str, random: Random) -> Hierarchy:
    """The follower must cover a demand that the leader sets, by y lots and z loose units."""
    lot = random.choice([10**5, 1234000, 10**7]) if family == "whole_millions" else 1
    variables = [
        Variable("x", ("L",), 0, random.randint(2, 10) * lot),
        Variable("y", ("F",), 0, 1 if family == "whole_big_m" else random.randint(1, 4), True),
        Variable("z", ("F",), 0, random.choice([inf, inf, random.randint(2, 10) * lot])),
    ]
    sizes = {"x": 1, "y": lot, "z": 1}
    top = {name: _nonzero(random, 9) * _cents(random, 1, 3) * sizes[name] for name in "xyz"}
    own = {"y": _cents(random, 1, 20) * lot, "z": _cents(random, 1, 9)}
    cover = {"x": random.randint(1, 3), "y": -random.randint(1, 4) * lot, "z": -1}
    rows = [Row("F", cover, -inf, _cents(random, -3, 3) * lot)]
    if family == "whole_penalty":
        own["z"] = random.choice([1, 2, 5]) * 10 ** random.randint(5, 8)
    if family == "whole_cents":
        own["z"] = _cents(random, 1, 10) * 10 ** random.randint(0, 5)
        own["y"] = -cover["y"] * own["z"] + _cents(random, -1, 1) / random.choice([1, 10])
    if family == "whole_big_m":
        big, free = 10 ** random.randint(4, 9), _cents(random, 0, 5)
        rows.append(Row("F", {"z": 1, "y": big}, -inf, big + free))
        if random.random() < 0.6:
            rows[-1] = Row("F", {"z": 1, "y": -big}, -inf, free)
    if random.random() < 0.5:
        terms = {name: _nonzero(random, 4) * sizes[name] for name in "xyz"}
        rows.append(Row(random.choice("LF"), terms, -inf, _cents(random, 0, 9) * lot))
    return Hierarchy((Player("L", None, top), Player("F", "L", own)), tuple(variables), tuple(rows))


def grade_jumps(family: str, seed: int) -> tuple[Hierarchy, Verdict]:
    """No oracle inspects the point: its value, the bound and the status are judged."""
    draw, oracle = (_chain, scan) if "chain" in family else (_whole_follower, scan_whole_replies)
    exact = draw(family, Random(f"{family} {seed}"))
    written = rounded(exact)
    try:
        result = sb.solve(to_model(written), "exact", time_limit=10)
    except Exception as error:
        return written, Verdict(Grade.ERROR, repr(error))
    return written, judge(written, result, oracle(exact), lambda *_: None)


def _row(player: str, own: str, variables: list[Variable], random: Random) -> Row:
    terms = {v.name: _nonzero(random, 4) for v in variables}
    if own != "z" and random.random() < 0.3:
        del terms[random.choice([name for name in terms if name != own])]
    shares = {v.name: v.upper * _cents(random, 0, 1) for v in variables}
    return Row(player, terms, -inf, sum(value * shares[name] for name, value in terms.items()))


def rounded(exact: Hierarchy) -> Hierarchy:
    """With floats in place of fractions."""

    def floats(terms):
        return {name: float(value) for name, value in terms.items()}

    players = tuple(replace(each, objective=floats(each.objective)) for each in exact.players)
    rows = tuple(
        Row(row.player, floats(row.terms), float(row.lower), float(row.upper)) for row in exact.rows
    )
    return Hierarchy(players, exact.variables, rows)


def _nonzero(random: Random, size: int) -> int:
    return random.choice([-1, 1]) * random.randint(1, size)


def _cents(random: Random, low: int, high: int) -> Fraction:
    return Fraction(random.randint(100 * low, 100 * high), 100)
