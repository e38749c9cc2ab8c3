"""Names that every reader of LP files takes, and that lead back to the model's.

An element `x[1, 2]` becomes `x(1,2)`, and what was derived is `role.subject`, such as
`dual.shop.capacity(2)`.
"""

import re
from collections.abc import Sequence

from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.scip_program import Label, Program

_LONGEST = 200  # the format allows 255 characters, and endings may follow
_RESERVED = re.compile(
    r"[\d.(),].*|e[\de].*|inf.*|nan.*|(min|max)(imi[sz]e|imum)?|subject|such|to|that|s\.?t\.?"
    r"|bounds?|free|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos|s[12]|lazy|user|end",
    re.IGNORECASE,
)


def column_names(program: Program, lowered: Lowered) -> list[str]:
    """The model's own variables have the first claim to a name."""
    labels = program.column_labels
    names = [_spelt(label, lowered) or "column" for label in labels]
    for column, factor, partner, _ in [*program.squares, *program.products]:
        if labels[column].role:
            pair = names[factor] if factor == partner else f"{names[factor]}.{names[partner]}"
            names[column] = f"{'square' if factor == partner else 'product'}.{pair}"
    order = sorted(range(len(names)), key=lambda column: bool(labels[column].role))
    namer = Namer()
    unique = {column: namer(names[column]) for column in order}
    return [unique[column] for column in range(len(names))]


def row_names(program: Program, lowered: Lowered) -> Sequence[str]:
    """They are not yet legal or unique."""
    return [_spelt(label, lowered) or "row" for label in program.row_labels]


class Namer:
    """Makes each name legal, and different from those before it."""

    def __init__(self) -> None:
        self._uses: dict[str, int] = {}

    def __call__(self, wanted: str) -> str:
        name = base = _legal(wanted)
        while name in self._uses:
            self._uses[base] += 1
            name = f"{base}#{self._uses[base]}"
        self._uses[name] = 1
        return name


def _spelt(label: Label, lowered: Lowered) -> str:
    parts = [label.role] if label.role else []
    player = lowered.row_player(label.row) if label.row >= 0 else label.player
    if player >= 0 and (label.role or label.row >= 0):
        parts.append(lowered.players[player].name)
    if label.row >= 0:
        parts.append(lowered.row_name(label.row))
    if label.variable >= lowered.column_count:
        parts.append(f"abs_{label.variable - lowered.column_count + 1}")
    elif label.variable >= 0:
        parts.append(lowered.column_name(label.variable))
    return ".".join(parts)


def _legal(name: str) -> str:
    """Other letters than ASCII's are spelt by their number, as `_u3b1`."""
    name = name.replace(", ", ",").replace("[", "(").replace("]", ")")
    name = re.sub(r"[^\x00-\x7f]", lambda match: f"_u{ord(match[0]):x}", name)
    name = re.sub(r"[^\w.(),#]", "_", name)[:_LONGEST]
    return f"_{name}" if _RESERVED.fullmatch(name) else name
