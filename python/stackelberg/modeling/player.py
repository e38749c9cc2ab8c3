"""One decision maker: its variables, its objective and its constraints."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Iterator, Mapping, Sequence, ValuesView
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from stackelberg.errors import ModelError, suggestion
from stackelberg.modeling.alignment import labels_of
from stackelberg.modeling.arrays import elements_of
from stackelberg.modeling.constraints import Comparison, ComparisonArray, Constraint
from stackelberg.modeling.declarations import declared_shape
from stackelberg.modeling.expressions import Expression
from stackelberg.modeling.graph import Node, Operand, leaves
from stackelberg.modeling.labels import has_keys
from stackelberg.modeling.linear_operations import LinearComparisons
from stackelberg.modeling.names import check_name
from stackelberg.modeling.subscripts import shown

if TYPE_CHECKING:
    from stackelberg.modeling.model import Model

_Entry = TypeVar("_Entry")


class Player:
    """A decision maker, made by `Model.leader` or `Player.follower`.

    Its attributes are for reading. Only its methods change it, as they check what they are given.
    """

    model: Model
    """The model that it is part of."""
    name: str
    """Its name, which no other player has."""
    parent: Player | None
    """The player whom it follows. None for the leader."""
    level: int
    """1 for the leader, 2 for its followers, and 3 for theirs."""
    maximizes: bool
    """Whether it wants its objective high, rather than low."""
    objective: Operand | None
    """The formula, which can be used in others. None until it is set."""

    def __init__(self, model: Model, name: str, parent: Player | None) -> None:
        level = 1 if parent is None else parent.level + 1
        self._store(model=model, name=name, parent=parent, level=level)
        self._store(objective=None, maximizes=False)
        self._constraints: dict[str, Constraint] = {}

    @property
    def constraints(self) -> Mapping[str, Constraint]:
        """The constraints by name."""
        return MappingProxyType(self._constraints)

    def follower(self, name: str) -> Player:
        """Adds a player who decides after this one, knowing its choice."""
        return self.model._add_player(name, self)

    def variable(
        self,
        name: str,
        lower: Any = None,
        upper: Any = None,
        *,
        integer: bool = False,
        shape: int | Iterable[int] | None = None,
        index: Any = None,
    ) -> Any:
        """Adds a variable that this player chooses, or an array of them. It is free by default.

        A bound is a number, a formula in parameters, or an array of either. An `index` gives the
        array labels: a list of names or tuples, or a pandas index. A bound may then be a Series or
        a dict.
        """
        shape = declared_shape(name, shape, index)
        return self.model._add_variable(name, [(self, lower, upper)], integer, shape)

    def minimize(self, objective: Any) -> None:
        """Sets the cost that this player wants as low as possible."""
        self._set_objective(objective, maximizes=False)

    def maximize(self, objective: Any) -> None:
        """Sets the gain that this player wants as high as possible."""
        self._set_objective(objective, maximizes=True)

    def subject_to(self, *comparisons: Any) -> None:
        """Adds constraints, or lists of them, named `shop_1`, `shop_2` and so on."""
        checked = [self._checked(comparison) for comparison in _flattened(comparisons)]
        for shape, elements in checked:
            number = len(self._constraints) + 1
            while (name := numbered_name(self.name, number)) in self._constraints:
                number += 1
            self._constraints[name] = Constraint(name, self.name, shape, elements)

    def constraint(self, name: str, comparison: Any) -> Constraint:
        """Adds and returns a constraint with this name. A list or dict of them is one array."""
        check_name(name, "constraint")
        if name in self._constraints:
            raise ModelError(f'Player "{self.name}" already has a constraint named "{name}".')
        self._constraints[name] = Constraint(name, self.name, *self._checked(comparison))
        return self._constraints[name]

    def dual(self, name: str, constraint: Constraint | str) -> Any:
        """Adds a variable, or an array, that holds the dual value of a constraint of this follower.

        That is the rate at which its objective changes as the right-hand side rises. The players
        above may use it in any formula. Where several values fit, the leader's favourite counts.
        """
        own = self._own_constraint(constraint)
        return self.model._add_dual(name, self, own.name, own.shape)

    def _own_constraint(self, given: object) -> Constraint:
        if isinstance(given, str):
            if given not in self._constraints:
                near = suggestion(given, self._constraints)
                raise ModelError(f'Player "{self.name}" has no constraint "{given}".{near}')
            return self._constraints[given]
        if not isinstance(given, Constraint):
            raise ModelError(
                "A dual value belongs to a constraint that constraint(name, comparison) returned, "
                f"or to its name, not to {reprlib.repr(given)}."
            )
        if given.player != self.name:
            raise ModelError(
                f'Constraint "{given.name}" binds "{given.player}", so "{self.name}" has no dual '
                "value for it."
            )
        if self._constraints.get(given.name) is not given:
            raise ModelError(f'Constraint "{given.name}" is of another model.')
        return given

    def _set_objective(self, objective: Any, maximizes: bool) -> None:
        if self.objective is not None:
            raise ModelError(f'Player "{self.name}" already has an objective, and can have one.')
        if not isinstance(objective, Expression):
            objective = self._single_formula(objective)
        self._check_origin(objective)
        self._store(objective=objective, maximizes=maximizes)

    def _single_formula(self, objective: Any) -> Any:
        try:
            elements = elements_of(objective)
        except ModelError as error:
            raise ModelError(f'The objective of "{self.name}" is not valid. {error}') from None
        if elements.size != 1:
            raise ModelError(
                f'The objective of "{self.name}" must be one formula, but it has the shape '
                f"{elements.shape}. Add up its elements with .sum()."
            )
        return elements.item()

    def _checked(self, comparison: Any) -> tuple[tuple[int, ...], Sequence[Comparison]]:
        if isinstance(comparison, Comparison):
            self._check_origin(comparison)
            return (), (comparison,)
        if isinstance(comparison, ComparisonArray):
            each = comparison.comparisons
            if not (
                isinstance(each, LinearComparisons) and each.difference.origin is self.model._origin
            ):
                for element in each:
                    self._check_origin(element)
            return comparison.shape, each
        if _is_collection(comparison):
            parts = [self._checked(each)[1] for each in _flattened([comparison])]
            elements = tuple(element for part in parts for element in part)
            return (len(elements),), elements
        if isinstance(comparison, (bool, np.bool_)):  # such as `sum([]) <= 3`
            if comparison:
                return (), (Comparison("<=", (0.0, 0.0)),)
            raise ModelError(
                f'A constraint of "{self.name}" is False, and can never hold. Neither side had a '
                "variable; was it a sum of nothing?"
            )
        if has_keys(comparison) and getattr(comparison, "dtype", "O") == "O":
            return self._checked_by_label(comparison)
        raise ModelError(
            f'A constraint of "{self.name}" must be a comparison such as x + y <= 4, not '
            f"{reprlib.repr(comparison)}."
        )

    def _checked_by_label(self, comparisons: Any) -> tuple[tuple[int, ...], Sequence[Comparison]]:
        labels, elements = labels_of(comparisons), []
        assert labels is not None
        for label, comparison in comparisons.items():
            try:
                shape, each = self._checked(comparison)
                if shape:
                    raise ModelError("A label takes one comparison, not an array of them.")
            except ModelError as error:
                raise ModelError(f"At the label {shown(label)}: {error}") from None
            elements.append(each[0])
        return labels.shape, tuple(elements)

    def _check_origin(self, formula: Operand) -> None:
        if isinstance(formula, Node) and formula.origin not in (self.model._origin, None):
            leaf = next(each for each in leaves([formula]) if each.origin is not None)
            raise ModelError(f'Player "{self.name}" uses "{leaf}", which is of another model.')

    def _store(self, **attributes: object) -> None:
        vars(self).update(attributes)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise ModelError(
                f'"{name}" of player "{self.name}" cannot be assigned. State an objective with '
                "minimize() or maximize(), and constraints with subject_to() or constraint()."
            )
        super().__setattr__(name, value)

    def __getstate__(self) -> dict[str, Any]:
        """The model pickles all formulas together, so that what they share stays shared."""
        return {key: vars(self)[key] for key in ("model", "name", "parent", "level", "maximizes")}

    def __repr__(self) -> str:
        role = "the leader" if self.parent is None else f'follows "{self.parent.name}"'
        return f'<Player "{self.name}", {role}>'


def of_player(by_name: Mapping[str, _Entry], player: str | Player) -> _Entry:
    """The entry of a player, which is given as itself or by its name."""
    name = player.name if isinstance(player, Player) else str(player)
    if name not in by_name:
        raise ModelError(f'The model has no player "{name}".{suggestion(name, by_name)}')
    return by_name[name]


def numbered_name(player: str, number: int) -> str:
    """What a constraint is called that was given no name."""
    return f"{player}_{number}"


def _flattened(items: Iterable[Any]) -> Iterator[Any]:
    for item in items:
        if isinstance(item, Comparison) or not _is_collection(item):
            yield item
        else:
            yield from _flattened(item)


def _is_collection(item: object) -> bool:
    if isinstance(item, np.ndarray):
        return item.dtype == object and item.ndim > 0
    kinds = (list, tuple, Iterator, ValuesView)
    return isinstance(item, kinds) and not isinstance(item, Constraint)
