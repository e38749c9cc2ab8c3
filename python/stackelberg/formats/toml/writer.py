"""Writes a model as a TOML file, laid out as a person would."""

import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from stackelberg.errors import FormatError
from stackelberg.formats.text import MOST_BYTES, write_atomically
from stackelberg.formats.toml.fuzzy_entries import fuzzy_table
from stackelberg.formats.toml.label_entries import index_table
from stackelberg.formats.toml.reader import FORMAT
from stackelberg.fuzzy.copies import with_named_numbers
from stackelberg.fuzzy.numbers import FuzzyNumber
from stackelberg.modeling import Model, Parameter, Player
from stackelberg.modeling.arrays import elements_of
from stackelberg.modeling.declarations import Bound, Ownership, VariableDeclaration
from stackelberg.modeling.graph import Node, Operand, walk
from stackelberg.modeling.labels import Labels, labels_in
from stackelberg.modeling.model import check_complete
from stackelberg.modeling.operators import CONSTANTS
from stackelberg.modeling.player import numbered_name
from stackelberg.modeling.printing import abbreviate, spell

_WIDTH = 100
_Owned = list[tuple[VariableDeclaration, Ownership]]


def write_toml(model: Model, path: Path) -> None:
    """Saves the model with its parameters and products as they were written."""
    check_complete(model)
    model = with_named_numbers(model)
    owned: dict[str, _Owned] = {name: [] for name in model.players}
    for declaration in model._declarations:
        for owner in declaration.owners:
            owned[owner.player].append((declaration, owner))
    _check_formulas(model, owned, path)
    lines = [f"format = {FORMAT}"]
    if model.parameters:
        lines += _section("parameters", _parameters(model, path))
    for player in model.players.values():
        lines += _player(player, owned[player.name])
    data = "\n".join([*lines, ""]).encode()
    if len(data) > MOST_BYTES:
        raise _too_large(path)
    write_atomically(path, data)


def _parameters(model: Model, path: Path) -> dict[str, Any]:
    values = {name: value.astype(object) for name, value in model._parameter_values.items()}
    for (name, index), number in model._fuzzy_parameters.items():
        assert isinstance(number, FuzzyNumber)
        values[name][index] = fuzzy_table(number, model._element_name(name, index), path)
    return {
        name: _labelled(getattr(model.parameters[name], "_labels", None), "values", value.tolist())
        for name, value in values.items()
    }


def _labelled(labels: Labels | None, key: str, items: Any) -> Any:
    return index_table(labels) | {key: items} if labels else items


def _check_formulas(model: Model, owned: dict[str, _Owned], path: Path) -> None:
    """Refuses NaN, and formulas that are too long once their shared parts are written out."""
    terms: dict[Node, float] = {}
    total = 0.0
    for player in model.players.values():
        formulas = _formulas(player, owned[player.name])
        for node in walk(formulas, terms.__contains__):
            terms[node] = 1.0 + sum(terms[each] for each in node.operands if isinstance(each, Node))
            if _holds_nan(node.operands) or (node.details() and np.isnan(node.details()[0]).any()):
                raise FormatError(f'{path}: "{player.name}" has NaN in {abbreviate(node, 60)}.')
        if _holds_nan(formulas):
            raise FormatError(f'{path}: the objective of "{player.name}" is NaN.')
        total += sum(terms[each] for each in formulas if isinstance(each, Node))
        if total > MOST_BYTES / 2:
            raise _too_large(path)


def _formulas(player: Player, owned: _Owned) -> list[Operand]:
    assert player.objective is not None
    bounds = (bound for _, owner in owned for bound in owner[1:] if isinstance(bound, np.ndarray))
    return [
        player.objective,
        *(each for constraint in player.constraints.values() for each in constraint.comparisons),
        *(each for bound in bounds if bound.dtype == object for each in bound.flat),
    ]


def _holds_nan(operands: Iterable[Operand]) -> bool:
    return any(isinstance(each, float) and math.isnan(each) for each in operands)


def _too_large(path: Path) -> FormatError:
    return FormatError(
        f"{path}: written out, the model would pass the limit of {MOST_BYTES >> 20} MiB. If a "
        "formula is built from itself again and again, give each step a variable; or use pickle."
    )


def _player(player: Player, owned: _Owned) -> list[str]:
    assert player.objective is not None
    duals = player.model._duals
    chosen = [(each, owner) for each, owner in owned if each.name not in duals]
    table = {
        "follows": player.parent and player.parent.name,
        "variables": {each.name: _domain(player.model, each, owner) for each, owner in chosen},
        "integer": [each.name for each, _ in owned if each.integer],
        "shared": [each.name for each, _ in owned if len(each.owners) > 1],
        "maximize" if player.maximizes else "minimize": _formula(player.model, player.objective),
        "subject_to": _constraints(player),
        "duals": {each.name: duals[each.name] for each, _ in owned if each.name in duals},
    }
    heading = f"players.{_key(player.name)}"
    long = {
        key: value
        for key, value in table.items()
        if isinstance(value, dict) and len(f"{key} = {_inline(value)}") > _WIDTH
    }
    lines = _section(heading, {k: value for k, value in table.items() if value and k not in long})
    for key, value in long.items():
        lines += _section(f"{heading}.{key}", value)
    return lines


def _domain(model: Model, declaration: VariableDeclaration, owner: Ownership) -> Any:
    lower, upper = _bound(model, owner.lower), _bound(model, owner.upper)
    if not declaration.shape:
        return [lower, upper]
    labels = labels_in(declaration.shape)
    table = index_table(labels) if labels else {"shape": list(declaration.shape)}
    table |= {"lower": lower, "upper": upper}
    return {key: value for key, value in table.items() if value not in (-math.inf, math.inf)}


def _bound(model: Model, bound: Bound) -> Any:
    if isinstance(bound, float):
        return bound
    items = bound.ravel().tolist()
    if not items:
        return math.inf  # It bounds nothing, and so is left out.
    if isinstance(items[0], Parameter):
        whole = elements_of(model.parameters[items[0].base_name])
        if whole.shape == bound.shape and list(map(id, whole.flat)) == list(map(id, items)):
            return items[0].base_name
    return _reshaped([_bound_item(model, item) for item in items], bound.shape)


def _bound_item(model: Model, item: Operand) -> Any:
    if not isinstance(item, Node):
        return item
    formula = _formula(model, item)
    while model.parameters.get(formula, item) is not item:  # It is also some parameter's name.
        formula = f"({formula})"
    return formula


def _constraints(player: Player) -> Any:
    formulas = {
        name: _labelled(
            labels_in(shape),
            "formulas",
            _reshaped([_formula(player.model, each) for each in comparisons], shape),
        )
        for name, _, shape, comparisons in player.constraints.values()
    }
    numbered = [numbered_name(player.name, number + 1) for number in range(len(formulas))]
    return list(formulas.values()) if list(formulas) == numbered else formulas


def _formula(model: Model, formula: Operand) -> str:
    declared = [name for name in CONSTANTS if name in model.variables or name in model.parameters]
    return "".join(spell(formula, declared))


def _reshaped(items: list[Any], shape: tuple[int, ...]) -> Any:
    return np.fromiter(items, object, len(items)).reshape(shape).tolist()


def _section(heading: str, table: dict[str, Any]) -> list[str]:
    return ["", f"[{heading}]", *_assignments(table)]


def _assignments(table: dict[str, Any], prefix: str = "") -> list[str]:
    lines = []
    for key, value in table.items():
        name = prefix + _key(key)
        items = list(map(_inline, value)) if isinstance(value, list) else []
        if len(items) > 1 and len(name) + sum(map(len, items)) + 2 * len(items) + 3 > _WIDTH:
            lines += [f"{name} = [", *(f"  {item}," for item in items), "]"]
        elif len(line := f"{name} = {_inline(value)}") > _WIDTH and _has_index(value):
            lines += _assignments(value, f"{name}.")
        else:
            lines.append(line)
    return lines


def _has_index(value: Any) -> bool:
    return isinstance(value, dict) and "index" in value


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {_inline(value[key])}" for key in value) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if isinstance(value, str):
        if value.isprintable() and '"' not in value and "\\" not in value:
            return f'"{value}"'
        import tomli_w  # Only what needs escapes pays for the import.

        return tomli_w.dumps({"v": value}).removeprefix("v = ").removesuffix("\n")
    return repr(value).removesuffix(".0")


def _key(key: str) -> str:
    return key if key.isascii() and key.isidentifier() else _inline(key)
