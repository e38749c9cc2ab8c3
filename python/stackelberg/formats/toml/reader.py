"""Builds a model from a TOML file."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from stackelberg.errors import suggestion
from stackelberg.formats.formulas import parse_comparison, parse_expression
from stackelberg.formats.toml.document import Entry, read_document
from stackelberg.formats.toml.fuzzy_entries import read_fuzzy
from stackelberg.formats.toml.label_entries import LABEL_KEYS, labelled_items, read_index
from stackelberg.modeling import ComparisonArray, Model, Player
from stackelberg.modeling.declarations import MOST_AXES, MOST_ELEMENTS
from stackelberg.modeling.labels import labels_in
from stackelberg.modeling.player import numbered_name

FORMAT = 1

_OBJECTIVES = ("minimize", "maximize", "minimise", "maximise")
_PLAYER_KEYS = ("follows", "variables", "integer", "shared", *_OBJECTIVES, "subject_to", "duals")
_NUMBER_TYPES = frozenset({int, float})


class _Claim(NamedTuple):
    """One player's declaration of a variable."""

    player: Player
    entry: Entry
    integer: bool
    shared: bool


def read_toml(path: Path) -> Model:
    """The model in this file."""
    document = read_document(path)
    if "format" in document.value:  # first, because a later format may have other keys
        _check_format(document.child("format"))
    sections = document.table("a table", ("format", "parameters", "players"))
    if not document.value.get("players"):
        raise document.fault("the file has no players. Begin with a table such as [players.firm].")
    model = Model()
    if "parameters" in sections:
        _add_parameters(model, sections["parameters"])
    entries = sections["players"].table("a table for each player, such as [players.firm]")
    tables = {name: entry.table("a table", _PLAYER_KEYS) for name, entry in entries.items()}
    _add_players(model, entries, tables)
    _add_variables(model, tables)
    for name, player in model.players.items():
        if "duals" in tables[name]:
            _add_duals(player, tables[name])
    symbols = {**model.parameters, **model.variables}
    for name, player in model.players.items():
        _add_objective(player, entries[name], tables[name], symbols)
        if "subject_to" in tables[name]:
            _add_constraints(player, tables[name]["subject_to"], symbols)
    return model


def _check_format(entry: Entry) -> None:
    if entry.expect(int, "a whole number") != FORMAT:
        raise entry.fault(f"this release reads format {FORMAT} only.")


def _add_parameters(model: Model, section: Entry) -> None:
    for name, entry in section.table("a table of numbers").items():
        if labels := read_index(entry):
            value = [
                _parameter_element(name, each) for each in labelled_items(entry, labels, "values")
            ]
        else:
            value = _nested(entry, partial(_parameter_element, name))
        with entry:
            model._add_parameter(name, value, labels)


def _parameter_element(name: str, entry: Entry) -> Any:
    return read_fuzzy(entry, name) if isinstance(entry.value, dict) else _number(entry)


def _add_players(
    model: Model, entries: dict[str, Entry], tables: dict[str, dict[str, Entry]]
) -> None:
    """Adds them in the file's order, except that a follower waits for its parent."""
    waiting: dict[str, list[str]] = {}
    for name, table in tables.items():
        parent = _parent(name, table, entries)
        if parent is not None and parent not in model.players:
            waiting.setdefault(parent, []).append(name)
            continue
        if parent is None and model.players:
            raise entries[name].fault(
                f'"{next(iter(model.players))}" and "{name}" both follow nobody, but a model has '
                'one leader. Give the other follows = "...".'
            )
        ready = [(name, parent)]
        for child, above in ready:
            with entries[child]:
                (model.leader if above is None else model.players[above].follower)(child)
            ready.extend((follower, child) for follower in waiting.pop(child, ()))
    for name, *_ in waiting.values():
        message = f'no leader is above "{name}": the players follow one another in a circle.'
        raise tables[name]["follows"].fault(message)


def _parent(name: str, table: dict[str, Entry], players: dict[str, Entry]) -> str | None:
    if "follows" not in table:
        return None
    parent = table["follows"].expect(str, "the name of one player")
    if parent not in players:
        near = suggestion(parent, (other for other in players if other != name))
        raise table["follows"].fault(f'"{name}" follows "{parent}", who is not a player.{near}')
    return parent


def _add_variables(model: Model, tables: dict[str, dict[str, Entry]]) -> None:
    claims: dict[str, list[_Claim]] = {}
    for player in model.players.values():
        for name, claim in _claims(player, tables[player.name]):
            claims.setdefault(name, []).append(claim)
    _check_total_size(claims)
    symbols = dict(model.parameters)
    for name, owners in claims.items():
        _check_sharing(name, owners)
        first = owners[0]
        shape, lower, upper = _domain(first.entry, symbols)
        bounds = [(first.player, lower, upper)]
        for owner in owners[1:]:
            own_shape, lower, upper = _domain(owner.entry, symbols)
            is_alike = own_shape == shape and _keys(own_shape) == _keys(shape)
            if not is_alike or owner.integer != first.integer:
                layout = "index" if _keys(own_shape) else "shape"
                what = "is integer" if is_alike else f"has this {layout}"
                raise owner.entry.fault(f'shared "{name}" {what} for only some of its owners.')
            bounds.append((owner.player, lower, upper))
        with owners[-1].entry:
            model._add_variable(name, bounds, first.integer, shape)


def _keys(shape: object) -> list[Any] | None:
    labels = labels_in(shape)
    return labels.keys if labels else None


def _claims(player: Player, table: dict[str, Entry]) -> Iterator[tuple[str, _Claim]]:
    example = "a table such as { x = [0, inf] }"
    variables = table["variables"].table(example) if "variables" in table else {}
    listed: dict[str, set[str]] = {"integer": set(), "shared": set()}
    for key, names in listed.items():
        for entry in table[key].items() if key in table else ():
            names.add(name := entry.expect(str, 'a list of variables, such as ["x"]'))
            if name not in variables:
                near = suggestion(name, variables)
                raise entry.fault(f'"{name}" is not a variable of "{player.name}".{near}')
    for name, entry in variables.items():
        yield name, _Claim(player, entry, name in listed["integer"], name in listed["shared"])


def _check_total_size(claims: dict[str, list[_Claim]]) -> None:
    """Ahead of the model's own check, which comes only after millions of variables are made."""
    total = 0
    for name, owners in claims.items():
        entry = owners[0].entry
        total += math.prod((_shape(entry) or ())[:MOST_AXES])
        if total > MOST_ELEMENTS:
            raise entry.fault(f'"{name}" takes the model past {MOST_ELEMENTS:,} variables.')


def _check_sharing(name: str, owners: list[_Claim]) -> None:
    if len(owners) > 1 and not all(owner.shared for owner in owners):
        raise owners[1].entry.fault(
            f'"{name}" is a variable of both "{owners[0].player.name}" and '
            f'"{owners[1].player.name}". Rename one, or list it under "shared" for every owner.'
        )
    if len(owners) == 1 and owners[0].shared:
        raise owners[0].entry.fault(f'"{name}" is shared, but no other player declares it.')


def _domain(entry: Entry, symbols: dict[str, Any]) -> tuple[Any, Any, Any]:
    """A variable's shape and bounds, each None if not given."""

    def bound(item: Entry) -> Any:
        if not isinstance(item.value, str):
            return _number(item)
        if item.value in symbols:  # perhaps a whole array
            return symbols[item.value]
        with item:
            return parse_expression(item.value, symbols)

    if isinstance(entry.value, list) and len(entry.value) == 2:
        if _NUMBER_TYPES.issuperset(map(type, entry.value)):  # the usual case, kept quick
            return None, entry.value[0], entry.value[1]
        return None, bound(entry.child(0)), bound(entry.child(1))
    keys = ("shape", *LABEL_KEYS, "lower", "upper")
    table = entry.table("its bounds as [lower, upper], or a table", keys)
    lower, upper = (_nested(table[k], bound) if k in table else None for k in ("lower", "upper"))
    return _shape(entry), lower, upper


def _shape(entry: Entry) -> tuple[int, ...] | None:
    if not isinstance(entry.value, dict):
        return None
    labels = read_index(entry)
    if "shape" not in entry.value:
        return labels.shape if labels else None
    if labels:
        raise entry.fault("give a shape or an index, not both.")
    return tuple(item.expect(int, "whole numbers") for item in entry.child("shape").items())


def _add_duals(player: Player, table: dict[str, Entry]) -> None:
    """Ahead of the constraints that they belong to, so that any formula can name them."""
    stated = _constraint_entries(player, table["subject_to"]) if "subject_to" in table else {}
    for name, entry in table["duals"].table('a table such as { price = "balance" }').items():
        constraint = entry.expect(str, "the name of a constraint")
        if constraint not in stated:
            near = suggestion(constraint, stated)
            raise entry.fault(f'"{constraint}" is not a constraint of "{player.name}".{near}')
        shape, _ = _elements(stated[constraint])
        with entry:
            player.model._add_dual(name, player, constraint, shape)


def _constraint_entries(player: Player, section: Entry) -> dict[str, Entry]:
    if isinstance(section.value, dict):
        return section.table("a table")
    return {numbered_name(player.name, at): entry for at, entry in enumerate(section.items(), 1)}


def _add_objective(
    player: Player, entry: Entry, table: dict[str, Entry], symbols: dict[str, Any]
) -> None:
    keys = [key for key in table if key in _OBJECTIVES]
    if not keys:
        raise entry.fault(f'player "{player.name}" has no objective. Add minimize or maximize.')
    for key in keys:
        formula = table[key].value
        if type(formula) not in (str, int, float):
            raise table[key].mismatch("a formula in quotes")
        with table[key]:
            objective = parse_expression(formula, symbols) if type(formula) is str else formula
            (player.minimize if key.startswith("min") else player.maximize)(objective)


def _add_constraints(player: Player, section: Entry, symbols: dict[str, Any]) -> None:
    if isinstance(section.value, dict):
        for name, entry in section.table("a table").items():
            comparison = _comparison(entry, symbols)
            with entry:
                player.constraint(name, comparison)
    else:
        player.subject_to([_comparison(entry, symbols) for entry in section.items()])


def _comparison(entry: Entry, symbols: dict[str, Any]) -> Any:
    """One formula, or an array of them from nested lists or a table with an index."""
    shape, items = _elements(entry)
    comparisons = []
    for item in items:
        formula = item.expect(str, 'constraints in quotes, such as "x + y <= 4"')
        with item:
            comparisons.append(parse_comparison(formula, symbols))
    return ComparisonArray(tuple(comparisons), shape) if shape else comparisons[0]


def _elements(entry: Entry) -> tuple[tuple[int, ...], list[Entry]]:
    if labels := read_index(entry):
        return labels.shape, labelled_items(entry, labels, "formulas")
    shape: tuple[int, ...] = ()
    items = [entry]
    while items and isinstance(items[0].value, list):
        shape += (len(items[0].value),)
        for item in items:
            if not isinstance(item.value, list) or len(item.value) != shape[-1]:
                raise item.fault("the rows of an array must be lists of the same length.")
        items = [child for item in items for child in item.items()]
        _check_axes(entry, len(shape))
    return shape, items


def _nested(entry: Entry, read: Callable[[Entry], Any], axes: int = 0) -> Any:
    if not isinstance(entry.value, list):
        return read(entry)
    _check_axes(entry, axes + 1)
    return [_nested(item, read, axes + 1) for item in entry.items()]


def _check_axes(entry: Entry, axes: int) -> None:
    if axes > MOST_AXES:
        raise entry.fault(f"an array can have at most {MOST_AXES} axes.")


def _number(entry: Entry) -> Any:
    if type(entry.value) not in _NUMBER_TYPES:
        raise entry.mismatch("a number")
    return entry.value
