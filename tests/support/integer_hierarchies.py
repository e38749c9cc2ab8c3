"""Small seeded two-level models with integer followers, within the reach of enumeration."""

from math import inf
from random import Random

from support.enumeration import SCANNED
from support.hierarchy import Hierarchy, Player, Row, Terms, Variable, evaluate

# Each variable with its owners, a letter for a player. A name in capitals is integer.
FAMILIES = {
    "one_follower": {"X": "l", "W": "l", "Y": "a", "Z": "a"},
    "independent": {"X": "l", "Y": "a", "Z": "a", "V": "b"},
    "nash": {"X": "l", "Y": "a", "Z": "b", "V": "c"},
    "shared": {"X": "l", "Y": "a", "Z": "b", "S": "ab"},
    "mixed": {"X": "l", "w": "l", "Y": "a", "u": "a", "v": "a"},
    "mixed_nash": {"X": "l", "Y": "a", "u": "a", "Z": "b", "v": "b"},
    "beside_continuous": {"X": "l", "Y": "a", "Z": "a", "v": "b"},
    "continuous_leader": {SCANNED: "l", "Y": "a", "Z": "a"},
    "continuous_leader_nash": {SCANNED: "l", "Y": "a", "Z": "b"},
}
CONTINUOUS_LEADER_MIXED = {SCANNED: "l", "Y": "a", "u": "a", "v": "a"}


def integer_hierarchy(owners: dict[str, str], seed: int, *, independent: bool = False) -> Hierarchy:
    """Most rows hold at one hidden point, so that most models have a feasible relaxation."""
    random = Random(f"{owners} {seed}")
    variables = []
    for name, letters in owners.items():
        lower = random.choice([0, 0, -1])
        upper = lower + random.randint(1, 4)
        variables.append(Variable(name, tuple(letters), lower, upper, name.isupper()))
    hidden = {each.name: random.randint(each.lower, each.upper) for each in variables}
    players, rows = [], []
    for player in dict.fromkeys("".join(owners.values())):
        seen = [each.name for each in variables if _sees(player, each, independent)]
        parent = None if player == "l" else "l"
        players.append(Player(player, parent, _terms(random, seen), random.random() < 0.3))
        count = random.randint(1, 3) if parent else random.choice([0, 0, 1])
        rows += [_row(random, player, _terms(random, seen), hidden) for _ in range(count)]
    return Hierarchy(tuple(players), tuple(variables), tuple(rows))


def _sees(player: str, variable: Variable, independent: bool) -> bool:
    if player == "l" or player in variable.owners or variable.name == SCANNED:
        return True
    return variable.integer and (variable.owners == ("l",) or not independent)


def _terms(random: Random, names: list[str]) -> Terms:
    terms = {name: random.randint(-5, 5) for name in names}
    return terms if any(terms.values()) else _terms(random, names)


def _row(random: Random, player: str, terms: Terms, hidden: Terms) -> Row:
    value = evaluate(terms, hidden)
    below, above = value - random.randint(0, 4), value + random.randint(0, 4)
    limits = [(-inf, above), (below, inf), (below, above), (value, value)]
    return Row(player, terms, *random.choices(limits, [6, 6, 2, 1])[0])
