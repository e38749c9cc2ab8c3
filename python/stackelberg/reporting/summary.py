"""A model at a glance: its size, its tree of players, and how its followers relate."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from stackelberg._wording import count, listed, quoted
from stackelberg.lowering.lowered import Lowered
from stackelberg.reporting.document import MOST_PLAYERS, Document, Grid, Paragraph, cut_short
from stackelberg.reporting.relationships import Family, find_families, overall_relationship

_HEADINGS = ["player", "goal", "variables", "constraints", "its followers are"]
_MOST_HYBRIDS_TOLD = 5
_TWO_LEVELS = 2


def summary_data(lowered: Lowered) -> dict[str, Any]:
    """The summary as plain data for JSON."""
    families, rows = find_families(lowered), Counter(lowered.arrays["row_players"])
    players = {
        player.name: {
            "follows": lowered.players[player.parent].name if player.parent >= 0 else None,
            "goal": "minimize" if player.sign > 0 else "maximize",
            "variables": len(player.columns),
            "constraints": rows[number],
            "relationship": families[number].relationship,
        }
        for number, player in enumerate(lowered.players)
    }
    return {
        "linear": lowered.is_linear,
        "levels": max(player.level for player in lowered.players),
        "variables": lowered.column_count,
        "integer_variables": len(lowered.arrays["integer"]),
        "constraints": lowered.row_count,
        "parameters": list(lowered.parameters),
        "relationship": overall_relationship(families),
        "players": players,
    }


def describe_model(lowered: Lowered) -> Document:
    """The summary as a document."""
    data, families = summary_data(lowered), find_families(lowered)
    rows = [
        _row(indent, lowered.players[number].name, data)
        for number, indent in islice(_tree(families, 0, ""), MOST_PLAYERS)
    ]
    tree = Grid(_HEADINGS, cut_short(rows, len(families)), frozenset(_HEADINGS[2:4]))
    hybrids = (each for each in enumerate(families) if len(each[1].members_by_kind) > 1)
    details = [_hybrid(lowered, *each) for each in islice(hybrids, _MOST_HYBRIDS_TOLD)]
    return [Paragraph(_overview(data)), tree, *details]


def _overview(data: dict[str, Any]) -> str:
    integers = f" ({data['integer_variables']:,} integer)" if data["integer_variables"] else ""
    parameters = f" Parameters: {listed(data['parameters'], quoted)}." if data["parameters"] else ""
    overall = data["relationship"] if data["levels"] > _TWO_LEVELS else None
    relationship = f" Over both lower levels, the followers are {overall}." if overall else ""
    return (
        f"A {'linear' if data['linear'] else 'nonlinear'} model of "
        f"{count(len(data['players']), 'player')} on {count(data['levels'], 'level')}, with "
        f"{count(data['variables'], 'variable')}{integers} and "
        f"{count(data['constraints'], 'constraint')}.{relationship}{parameters}"
    )


def _tree(families: list[Family], player: int, indent: str) -> Iterator[tuple[int, str]]:
    yield player, indent
    for follower in families[player].followers:
        yield from _tree(families, follower, f"  {indent}" if indent else "- ")


def _row(indent: str, name: str, data: dict[str, Any]) -> list[str]:
    player = data["players"][name]
    sizes = [f"{player['variables']:,}", f"{player['constraints']:,}"]
    return [indent + name, player["goal"], *sizes, player["relationship"] or ""]


def _hybrid(lowered: Lowered, parent: int, family: Family) -> Paragraph:
    groups = (
        f"{kind}: {listed(members, lambda member: quoted(lowered.players[member].name))}"
        for kind, members in family.members_by_kind.items()
    )
    return Paragraph(f'Under "{lowered.players[parent].name}", {"; ".join(groups)}.')
