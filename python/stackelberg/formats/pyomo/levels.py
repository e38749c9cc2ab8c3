"""The players of a Pyomo model, and which of them chooses each variable."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from stackelberg._wording import listed, quoted
from stackelberg.errors import ModelError, UnsupportedError

# Kinds of component that state nothing by themselves.
_DATA = frozenset(
    {"Set", "SetOf", "RangeSet", "Param", "Expression", "Suffix", "BuildAction", "BuildCheck"}
)
_BLOCKS = frozenset({"Block", "SubModel"})


@dataclass(eq=False)
class Level:
    """The whole model, or a block with an objective. Blocks without one are part of it."""

    name: str
    parent: Level | None
    objective: Any
    held: frozenset[int]  # by `id`, the variables that a `fixed` list leaves to those above
    takes_the_rest: bool  # PAO's rule: it chooses whatever else its formulas use
    constraints: list[Any] = field(default_factory=list)  # components, perhaps indexed

    def is_above(self, other: Level | None) -> bool:
        """Whether the other follows it, directly or not."""
        while other is not None and other.parent is not self:
            other = other.parent
        return other is not None


def components(block: Any) -> Iterator[Any]:
    """Those declared in the block itself, active or not."""
    return block.component_objects(descend_into=False)  # type: ignore[no-any-return]


def is_block(component: Any) -> bool:
    """Of any kind, such as a `SubModel` or a `Disjunct`."""
    return isinstance(component, import_module("pyomo.core").Block)


def active_elements(component: Any) -> dict[Any, Any]:
    """By index, which is None for a scalar."""
    return {key: element for key, element in component.items() if element.active}


class Hierarchy:
    """The levels, each before its followers, and the variables with their owners."""

    def __init__(self, model: Any) -> None:
        self.levels: list[Level] = []
        self.variables: list[Any] = []  # components, perhaps indexed
        self._declared: dict[int, Level] = {}
        self._read(model, None, is_active=True)
        self._users = self._find_users()

    def is_used(self, variable: Any) -> bool:
        """Whether an objective or a constraint has it."""
        return id(variable) in self._users

    def owner(self, variable: Any) -> Level:
        """The lowest level with a claim: the one that declares it, or a `SubModel` that uses it."""
        home = self._declared[id(variable)]
        while id(variable) in home.held and home.parent:
            home = home.parent
        users = self._users.get(id(variable), ())
        claims = {home: None} | {
            each: None for each in users if each.takes_the_rest and id(variable) not in each.held
        }
        lowest = [each for each in claims if not any(map(each.is_above, claims))]
        if len(lowest) > 1:
            names = listed([each.name for each in lowest], quoted)
            raise ModelError(
                f'The variable "{variable.name}" would be chosen by {names}. Put it in the `fixed` '
                "list of all but one."
            )
        return lowest[0]

    def check_choices(self) -> None:
        """Refuses a follower without a variable. The leader would quietly choose in its place."""
        owners = {self.owner(each) for variable in self.variables for each in variable.values()}
        for level in self.levels[1:]:
            if level not in owners:
                advice = "Its `fixed` list has all that it uses"
                if not level.takes_the_rest:
                    advice = "Declare those that it chooses inside the block"
                raise ModelError(
                    f'The block "{level.name}" has an objective, but no variable. {advice}.'
                )

    def _read(self, block: Any, level: Level | None, *, is_active: bool) -> None:
        """The variables of a block that is not active still count, if a formula uses them."""
        level = self._level_of(block, level) if is_active else level
        assert level is not None
        for component in components(block):
            kind = component.ctype.__name__
            counts = is_active and component.active
            is_alias = getattr(component, "is_reference", bool)()
            if kind == "Var" and not is_alias:
                self.variables.append(component)
                self._declared |= dict.fromkeys(map(id, component.values()), level)
            elif is_block(component) and not is_alias and (kind in _BLOCKS or not counts):
                for each in component.values():
                    self._read(each, level, is_active=counts and each.active)
            elif counts and kind == "Constraint" and not is_alias:
                level.constraints.append(component)
            elif counts and kind not in (*_DATA, "Var", "Objective"):
                raise UnsupportedError(
                    f'"{component.name}" is a {"Reference to a " * is_alias}{kind}, which '
                    "from_pyomo cannot read. It reads variables, parameters, expressions, "
                    "constraints, objectives and blocks."
                )

    def _level_of(self, block: Any, above: Level | None) -> Level:
        name = block.name if above else "leader"
        place = f'The block "{name}"' if above else "The Pyomo model"
        kinds = (each for each in components(block) if each.ctype.__name__ == "Objective")
        objectives = [element for each in kinds for element in active_elements(each).values()]
        if len(objectives) > 1:
            names = listed([each.name for each in objectives], quoted)
            raise ModelError(f"{place} has the active objectives {names}. A player has one.")
        if not objectives:
            if above is None or block.ctype.__name__ == "SubModel":
                raise ModelError(f"{place} has no active objective of its own.")
            return above
        if any(each.name == name for each in self.levels):
            name += "_"
        fixed = vars(block).get("_fixed")
        held = frozenset(_identities(fixed, place)) | (above.held if above else frozenset())
        self.levels.append(Level(name, above, objectives[0], held, fixed is not None))
        return self.levels[-1]

    def _find_users(self) -> dict[int, dict[Level, None]]:
        find = import_module("pyomo.core.expr.visitor").identify_variables
        users: dict[int, dict[Level, None]] = {}
        for level in self.levels:
            rows = (row for each in level.constraints for row in active_elements(each).values())
            for part in (level.objective, *rows):
                for variable in find(part.expr, include_fixed=False):
                    if id(variable) not in self._declared:
                        raise ModelError(
                            f'"{part.name}" uses "{variable.name}", which is not a variable of '
                            "this Pyomo model."
                        )
                    users.setdefault(id(variable), {})[level] = None
        return users


def _identities(fixed: Any, place: str) -> Iterator[int]:
    """Those of the elements of a `fixed` list, or of one variable."""
    for each in [fixed] if hasattr(fixed, "is_indexed") else fixed or ():
        if getattr(getattr(each, "ctype", None), "__name__", None) != "Var":
            kind = type(each).__name__
            raise ModelError(f"{place} has a {kind} in its `fixed` list, which takes variables.")
        yield from map(id, each.values() if each.is_indexed() else [each])
