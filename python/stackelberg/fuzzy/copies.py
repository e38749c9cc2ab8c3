"""Copies of a model in which the fuzzy numbers written into its formulas are replaced."""

import copy
import itertools
from collections.abc import Callable, Container
from functools import partial, reduce

from stackelberg.fuzzy.numbers import FuzzyNumber
from stackelberg.modeling import Model
from stackelberg.modeling.expressions import FuzzyConstant, Imprecise, operate
from stackelberg.modeling.graph import Node, Operand, walk


def replace_constants(model: Model, replacement: Callable[[Imprecise], Operand]) -> None:
    """Changes the model's objectives and constraints in place."""
    rebuilt: dict[Node, Operand] = {}

    def current(operand: Operand) -> Operand:
        return rebuilt.get(operand, operand) if isinstance(operand, Node) else operand

    for node in walk(model._formulas(), lambda node: not node.holds_fuzzy):
        if isinstance(node, FuzzyConstant):
            rebuilt[node] = replacement(node.number)
        else:
            operands = tuple(map(current, node.operands))
            rebuilt[node] = type(node)(node.operator, operands, *node.details())
    for player in model.players.values():
        assert player.objective is not None
        player._store(objective=current(player.objective))
        for name, constraint in player.constraints.items():
            comparisons = tuple(map(current, constraint.comparisons))
            player._constraints[name] = constraint._replace(comparisons=comparisons)  # type: ignore[arg-type]


def with_named_numbers(model: Model) -> Model:
    """The model, or a copy of it, in which every fuzzy number is a parameter, as files need."""
    if not model._has_fuzzy_constants():
        return model
    named = copy.deepcopy(model)
    parameters: dict[int, tuple[Operand, Imprecise]] = {}
    names = (f"fuzzy_{number}" for number in itertools.count(1))

    def parameter(number: Imprecise) -> Operand:
        if id(number) not in parameters:
            name = next(n for n in names if n not in named.variables and n not in named.parameters)
            parameters[id(number)] = named.parameter(name, number), number
        return parameters[id(number)][0]

    def weighted_parameters(number: Imprecise) -> Operand:
        assert isinstance(number, FuzzyNumber)
        terms = [
            parameter(part) if by == 1 else operate("multiply", by, parameter(part))
            for by, part in number._parts()
        ]
        return reduce(partial(operate, "add"), terms)

    replace_constants(named, weighted_parameters)
    return named


def unused_name(wanted: str, taken: Container[str]) -> str:
    """The name, with underscores after it if it is taken."""
    while wanted in taken:
        wanted += "_"
    return wanted
