"""How the followers of one player relate, in the terms of Han (2016), section 5.2.

Followers who own a variable together are cooperative. Those of one level whose formulas mention
each other's variables are reference-based. The rest are uncooperative.
"""

from typing import NamedTuple

from stackelberg.lowering.lowered import Lowered


class Family(NamedTuple):
    """The direct followers of one player. One may be both cooperative and reference-based."""

    followers: list[int]
    members_by_kind: dict[str, list[int]]

    @property
    def relationship(self) -> str | None:
        """One word, or None where there is nobody to relate to."""
        return overall_relationship([self])


def overall_relationship(families: list[Family]) -> str | None:
    """One word for all these families together, or None where nobody has anyone to relate to."""
    kinds = {kind for family in families for kind in family.members_by_kind}
    return "hybrid" if len(kinds) > 1 else next(iter(kinds), None)


def find_families(lowered: Lowered) -> list[Family]:
    """For each player, its followers and their relationships."""
    sharing = {owner for each in lowered.variables if len(each.owners) > 1 for owner in each.owners}
    referring = _referring(lowered)
    families = [Family([], {}) for _ in lowered.players]
    for number, player in enumerate(lowered.players[1:], 1):
        families[player.parent].followers.append(number)
    for followers, members_by_kind in families:
        alone = [each for each in followers if each not in sharing and each not in referring]
        kinds = {
            "cooperative": [each for each in followers if each in sharing],
            "reference-based": [each for each in followers if each in referring],
            "uncooperative": alone if len(followers) > 1 else [],
        }
        members_by_kind.update({kind: members for kind, members in kinds.items() if members})
    return families


def _referring(lowered: Lowered) -> set[int]:
    """The players at either end of a mention that is not of an ancestor or a descendant.

    A mention across levels counts on the higher one, for the ancestor of the lower player.
    """
    players = lowered.players

    def lifted(player: int, level: int) -> int:
        while players[player].level > level:
            player = players[player].parent
        return player

    referring: set[int] = set()
    for player, mentioned in enumerate(lowered.mentions):
        for owners in mentioned:
            level = min(players[player].level, players[owners[0]].level)
            near, far = lifted(player, level), {lifted(owner, level) for owner in owners}
            if near not in far:
                referring.update(far, [near])
    return referring
