"""The models of `sb.problems.random_linear` as plain data."""

from stackelberg.problems._random_linear import draw
from support.hierarchy import Hierarchy, Player, Row, Terms, Variable


def published_hierarchy(size: tuple[int, int, int], seed: int) -> Hierarchy:
    data = draw(*size, seed)
    variables = [Variable(f"x{j}", ("leader",), lower=0) for j in range(size[0])]
    variables += [Variable(f"y{j}", ("follower",), lower=0) for j in range(size[1])]

    def terms(coefficients) -> Terms:
        return {v.name: float(c) for v, c in zip(variables, coefficients, strict=True)}

    players = (
        Player("leader", None, terms(data.leader_cost)),
        Player("follower", "leader", terms(data.follower_cost)),
    )
    rows = [
        Row("follower", terms(normal), upper=float(limit))
        for normal, limit in zip(data.matrix, data.limits, strict=True)
    ]
    return Hierarchy(players, tuple(variables), tuple(rows))
