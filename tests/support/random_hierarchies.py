"""Seeded families of two-level models, small enough for brute force.

All data are integers or integers times powers of two, so floats hold them exactly and a tie in
the model is a tie for the oracle too. Rows are laid around a hidden point that meets them.
"""

from dataclasses import dataclass, replace
from math import inf
from random import Random

from support.hierarchy import Hierarchy, Player, Row, Terms, Variable, evaluate
from support.rewrites import scale_objective, scale_row, scale_variable


@dataclass(frozen=True)
class Recipe:
    """Pairs are inclusive ranges, and floats are probabilities."""

    followers: tuple[int, int] = (1, 1)
    bottom_players: tuple[int, int] | None = None
    """Under each follower, for a third level."""
    leader_variables: tuple[int, int] = (1, 3)
    follower_variables: tuple[int, int] = (1, 3)
    shared_variables: tuple[int, int] = (0, 0)
    leader_rows: tuple[int, int] = (0, 1)
    follower_rows: tuple[int, int] = (2, 5)
    slack: tuple[int, int] = (0, 12)
    largest_coefficient: int = 9
    density: float = 0.8
    missing_bound: float = 0.15
    equality: float = 0.08
    integer: float = 0.0
    sees_siblings: bool = True
    scaled: bool = False


_SEVERAL = Recipe(followers=(2, 3), follower_variables=(1, 2), follower_rows=(1, 3))

FAMILIES = {
    "plain": Recipe(),
    "degenerate": Recipe(largest_coefficient=2, slack=(0, 1), follower_rows=(3, 6), density=0.6),
    "badly_scaled": Recipe(scaled=True),
    "often_unbounded": Recipe(missing_bound=0.7, follower_rows=(1, 4), largest_coefficient=4),
    "often_infeasible": Recipe(slack=(-4, 6), leader_rows=(1, 3)),
    "equalities": Recipe(equality=0.4, missing_bound=0.4, follower_variables=(2, 4)),
    "independent": replace(_SEVERAL, sees_siblings=False),
    "nash": _SEVERAL,
    "cooperative": replace(
        _SEVERAL, shared_variables=(1, 2), follower_variables=(0, 1), largest_coefficient=3
    ),
    "integer_leader": Recipe(integer=0.7, followers=(1, 2), follower_variables=(1, 2)),
}


def random_hierarchy(family: str, seed: int) -> Hierarchy:
    return generate(FAMILIES[family], Random(f"{family} {seed}"))


def generate(recipe: Recipe, random: Random) -> Hierarchy:
    return _Generator(recipe, random).hierarchy()


def badly_scaled(hierarchy: Hierarchy, random: Random) -> Hierarchy:
    def factor(exponent: int) -> float:
        return 2.0 ** random.randint(-exponent, exponent)

    for index in range(len(hierarchy.rows)):
        hierarchy = scale_row(hierarchy, index, factor(20))
    for index in range(len(hierarchy.players)):
        hierarchy = scale_objective(hierarchy, index, factor(20))
    for index in range(len(hierarchy.variables)):
        hierarchy = scale_variable(hierarchy, index, factor(10))
    return hierarchy


class _Generator:
    def __init__(self, recipe: Recipe, random: Random):
        self.recipe = recipe
        self.random = random
        self.hidden_point: dict[str, int] = {}
        self.variables: list[Variable] = []

    def hierarchy(self) -> Hierarchy:
        recipe = self.recipe
        followers = [f"follower{i}" for i in self._some(recipe.followers)]
        for _ in self._some(recipe.leader_variables):
            self._add_variable("x", ["leader"], integer=self._chance(recipe.integer))
        self._add_variables(followers)
        parents = dict.fromkeys(followers, "leader")
        for middle in followers if recipe.bottom_players else ():
            bottom = [f"{middle}_{i}" for i in self._some(recipe.bottom_players)]
            self._add_variables(bottom)
            parents |= dict.fromkeys(bottom, middle)
        players = [self._player("leader", None), *(self._player(*tie) for tie in parents.items())]
        rows = [self._row("leader") for _ in self._some(recipe.leader_rows)]
        rows += [self._row(name) for name in parents for _ in self._some(recipe.follower_rows)]
        hierarchy = Hierarchy(tuple(players), tuple(self.variables), tuple(rows))
        return badly_scaled(hierarchy, self.random) if recipe.scaled else hierarchy

    def _some(self, counts: tuple[int, int]) -> range:
        return range(self.random.randint(*counts))

    def _chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def _add_variables(self, followers: list[str]) -> None:
        for _ in self._some(self.recipe.shared_variables):
            if len(followers) > 1:
                self._add_variable("s", self.random.sample(followers, 2))
        for follower in followers:
            for _ in self._some(self.recipe.follower_variables):
                self._add_variable("y", [follower])
            if not any(follower in variable.owners for variable in self.variables):
                self._add_variable("y", [follower])

    def _add_variable(self, letter: str, owners: list[str], integer: bool = False) -> None:
        name = f"{letter}{len(self.variables)}"
        centre = self.hidden_point[name] = self.random.randint(-2, 4)
        missing = 0 if integer else self.recipe.missing_bound
        below, above = (inf if self._chance(missing) else self.random.randint(0, 5) for _ in "ba")
        self.variables.append(
            Variable(name, tuple(owners), centre - below, centre + above, integer)
        )

    def _terms(self, player: str) -> Terms:
        sees_all = self.recipe.sees_siblings or player == "leader"
        seen = [v.name for v in self.variables if sees_all or {player, "leader"} & set(v.owners)]
        names = [name for name in seen if self._chance(self.recipe.density)] or seen[:1]
        largest = self.recipe.largest_coefficient
        return {n: self.random.choice((-1, 1)) * self.random.randint(1, largest) for n in names}

    def _player(self, name: str, parent: str | None) -> Player:
        return Player(name, parent, self._terms(name), maximize=self._chance(0.5))

    def _row(self, player: str) -> Row:
        terms = self._terms(player)
        centre = evaluate(terms, self.hidden_point)
        if self._chance(self.recipe.equality):
            return Row(player, terms, centre, centre)
        lower = centre - self.random.randint(*self.recipe.slack)
        upper = centre + self.random.randint(*self.recipe.slack)
        sides = [(lower, inf), (-inf, upper), sorted((lower, upper))]
        return Row(player, terms, *self.random.choices(sides, weights=(3, 3, 1))[0])
