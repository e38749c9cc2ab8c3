"""Tiny hierarchies in small whole numbers, into which a family then writes its sums of money.

The leader "L" chooses x. The player "F" chooses between two goods, a and b, which count the same in
its first row, so that the least difference in their costs decides. The leader cares which it takes.
"""

from fractions import Fraction
from random import Random

from support.hierarchy import Variable
from support.written import Comparison, Term, Triangle, Written

SHAPES = ("continuous", "integer", "middle", "shared", "fuzzy")


def skeleton(shape: str, random: Random) -> Written:
    written = {"integer": _integer, "middle": _middle, "shared": _shared}.get(shape, _plain)(random)
    written.maximizers = {name for name in written.parents if random.random() < 0.3}
    for player in written.parents:
        written.costs[player] = {name: nonzero(random, 9) for name in written.variables}
    _add_choice(written, random)
    for player in written.parents:
        if random.random() < {"L": 0.2, "F": 0.5}.get(player, 1):
            written.rows.insert(1, random_row(written, player, random))
    if shape == "shared":
        written.costs["G"]["b"] = random.choice([0, 1, 1, 2]) * written.costs["F"]["b"]
    return written


def blur(written: Written, random: Random) -> None:
    """Makes some plain numbers of the inequalities fuzzy."""
    written.alpha = Fraction(random.choice(["0", "0.25", "0.5", "0.6", "0.9", "1"]))
    for row in written.rows:
        for side in () if row.equal else (row.left, row.right):
            side[:] = [_blurred(term, random) for term in side]


def random_row(written: Written, player: str, random: Random) -> Comparison:
    """A row on two or three variables, which holds at some whole point of their box."""
    names = random.sample([name for name in "xabz" if name in written.variables], 2)
    own = [name for name, v in written.variables.items() if player in v.owners and name in "xabz"]
    left = [Term(nonzero(random, 4), name) for name in sorted({*names, random.choice(own)})]
    reached = sum(
        t.number * random.randint(0, min(written.variables[t.name].upper, 9)) for t in left
    )
    return Comparison(player, left, [Term(reached + random.randint(0, 3))])


def declare(written: Written, name: str, owners: str, upper: float, integer: bool = False) -> None:
    """The owners are named by one letter each."""
    written.variables[name] = Variable(name, tuple(owners), 0, upper, integer)


def nonzero(random: Random, size: int) -> int:
    return random.choice([-1, 1]) * random.randint(1, size)


def _plain(random: Random) -> Written:
    written = Written({"L": None, "F": "L"})
    _declare_decision(written, random, integer=random.random() < 0.3)
    _declare_goods(written, random, "F", "F")
    return written


def _integer(random: Random) -> Written:
    written = Written({"L": None, "F": "L"})
    _declare_decision(written, random, integer=True)
    declare(written, "a", "F", random.randint(1, 3), integer=True)
    declare(written, "b", "F", random.randint(1, 3), integer=random.random() < 0.6)
    return written


def _middle(random: Random) -> Written:
    """F is in the middle, or at the bottom."""
    is_middle = random.random() < 0.7
    written = Written({"L": None} | ({"F": "L", "G": "F"} if is_middle else {"G": "L", "F": "G"}))
    _declare_decision(written, random, integer=True)
    _declare_goods(written, random, "F", "F")
    declare(written, "z", "G", random.randint(1, 5))
    return written


def _shared(random: Random) -> Written:
    written = Written({"L": None, "F": "L", "G": "L"})
    _declare_decision(written, random, integer=random.random() < 0.3)
    _declare_goods(written, random, "F", "FG")
    declare(written, "z", "G", random.randint(1, 5))
    return written


def _declare_decision(written: Written, random: Random, integer: bool) -> None:
    declare(written, "x", "L", random.randint(1, 2) if integer else random.randint(2, 10), integer)


def _declare_goods(written: Written, random: Random, *owners: str) -> None:
    for name, owner in zip("ab", owners, strict=True):
        declare(written, name, owner, random.randint(2, 10))


def _add_choice(written: Written, random: Random) -> None:
    """F must buy an amount that the leader sets, or may sell up to it."""
    goods = [Term(1, "a"), Term(1, "b")]
    amount = [Term(random.randint(1, 3), "x"), Term(random.randint(0, 2))]
    sign = random.choice([-1, 1])
    sides = (amount, goods) if sign > 0 else (goods, amount)
    written.rows.append(Comparison("F", *sides, equal=random.random() < 0.1))
    written.costs["F"] |= {name: sign * random.randint(1, 9) for name in "ab"}


def _blurred(term: Term, random: Random) -> Term:
    is_plain = isinstance(term.number, int | Fraction)
    if not is_plain or random.random() < 0.5:
        return term
    below, above = (abs(term.number) * Fraction(random.randint(0, 4), 10) for _ in range(2))
    return term._replace(number=Triangle(term.number - below, term.number, term.number + above))
