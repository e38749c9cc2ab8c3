"""A quadratic `sb.Model` as a game. It has no parameters, and no variable is shared."""

import operator
from fractions import Fraction
from math import isinf

import numpy as np

import stackelberg as sb
from stackelberg.modeling.expressions import WeightedSum
from stackelberg.modeling.graph import walk
from support.quadratic.games import LEADER, Game, Row
from support.quadratic.polynomials import Polynomial, symbol, total

OPERATORS = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "negate": operator.neg,
    "divide": lambda dividend, divisor: dividend * (1 / divisor),
}


def game_of(model: "sb.Model") -> Game:
    """A row with a dual value must have its owner's variables on the left."""
    game, known = Game(), {}
    game.maximizers = {_role(player) for player in model.players.values() if player.maximizes}
    game.parents = {n: each.parent.name for n, each in model.players.items() if each.level > 2}
    for declaration in model._declarations:
        if declaration.name not in model._duals:
            _declare(game, model, declaration)
    for player in reversed(model.players.values()):
        for constraint in player.constraints.values():
            _state(game, model, constraint, known)
        game.costs[_role(player)] = game.sign(_role(player)) * _expanded(player.objective, known)
    game.costs = dict(reversed(game.costs.items()))
    return game


def _role(player) -> str:
    return player.name if player.parent else LEADER


def _name(base: str, index: tuple) -> str:
    return "_".join([base, *map(str, index)])


def _exact(number: float) -> Fraction | float:
    return number if isinf(number) else Fraction(repr(float(number)))


def _declare(game: Game, model, declaration) -> None:
    ((owner, *bounds),) = declaration.owners
    for index in np.ndindex(declaration.shape):
        ends = (_exact(np.broadcast_to(bound, declaration.shape)[index]) for bound in bounds)
        name = _name(declaration.name, index)
        game.variable(name, _role(model.players[owner]), *ends, declaration.integer)


def _state(game: Game, model, constraint, known: dict) -> None:
    role, dual = _role(model.players[constraint.player]), _dual_of(model, constraint)
    for index, comparison in zip(np.ndindex(constraint.shape), constraint.comparisons, strict=True):
        left, right = (_expanded(side, known) for side in comparison.operands)
        negated, equal = comparison.operator == ">=", comparison.operator == "=="
        excess = right - left if negated else left - right
        game.rows.append(Row(role, excess, equal, dual and _name(dual, index), negated))
        if dual:
            row = game.rows[-1]
            known[row.dual] = game.dual_sign(row) * symbol(row.dual)


def _dual_of(model, constraint) -> str | None:
    owned = (each.name for each in model._declarations if each.owners[0][0] == constraint.player)
    return next((name for name in owned if model._duals.get(name) == constraint.name), None)


def _expanded(formula, known: dict) -> Polynomial | Fraction:
    """`known` has the nodes that are already expanded, and what each dual variable stands for."""

    def value(operand):
        return _exact(operand) if isinstance(operand, float) else known[operand]

    for node in walk([formula], known.__contains__):
        operands = list(map(value, node.operands))
        if isinstance(node, sb.Variable):
            name = _name(node.base_name, node.index)
            known[node] = known.get(name, symbol(name))
        elif isinstance(node, WeightedSum):
            known[node] = total(map(operator.mul, operands, map(_exact, node.weights)))
        else:
            known[node] = OPERATORS[node.operator](*operands)
    return value(formula)
