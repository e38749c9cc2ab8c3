"""Results and verifications as documents, cut to a page however large the model is."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from stackelberg._wording import count, number
from stackelberg.lowering.lowered import Lowered, LoweredPlayer
from stackelberg.reporting.document import MOST_PLAYERS, Document, Grid, Paragraph, cut_short
from stackelberg.reporting.fuzzy import describe_fuzzy
from stackelberg.reporting.traces import summarize_trace
from stackelberg.results.checks import PlayerCheck, Verification, is_content
from stackelberg.results.result import Result

_MOST_VALUES = 60
_NUMERIC = frozenset({"objective", "violation", "regret", "value"})
_KERNELS = {"avx2": "vectorised kernels (AVX2)"}


def describe_result(result: Result) -> Document:
    """The status, the plan by player, its check, and how it was found."""
    status = Paragraph(result.message, lead=result.status)
    footer = [Paragraph(line) for line in method_lines(result)]
    if (plan := result._plan) is None:
        return [status, *describe_fuzzy(result), *summarize_trace(result.trace), *footer]
    players = _check_table(plan.verification)
    return [
        status,
        players,
        *describe_fuzzy(result),
        *plan_blocks(plan.names, plan.point),
        *summarize_trace(result.trace),
        *footer,
    ]


def describe_verification(verification: Verification) -> Document:
    """The verdict, and each player's check."""
    return [Paragraph(verification.message), _check_table(verification)]


def method_lines(result: Result) -> list[str]:
    """How the model was restated, if it was, and how it was solved."""
    return [*filter(None, [result._reformulation]), _method_line(result)]


def _method_line(result: Result) -> str:
    facts = [f"Method {result.method}"]
    if result.engine is not None:
        facts.append(f"engine {result.engine}")
    if result.bound is not None:
        facts.append(f"bound {number(result.bound)}")
    if result.gap is not None:
        facts.append(f"gap {number(result.gap, 2)}")
    facts.append(f"{result.seconds:.3f} s")
    facts.append(_KERNELS.get(result._kernels, f"{result._kernels} kernels"))
    return ", ".join(facts) + "."


def _check_table(verification: Verification) -> Grid:
    """The leader, and then the followers, of whom those who are not content come first."""
    (name, leader), *followers = verification.players.items()
    followers.sort(key=lambda follower: is_content(follower[1]))
    rows = [[name, *_figures(leader), "", "feasible" if leader.is_feasible else "infeasible"]]
    for name, check in followers[: MOST_PLAYERS - 1]:
        rows.append([name, *_figures(check), number(check.regret, 3), _verdict(check)])
    headings = ["player", "objective", "violation", "regret", "check"]
    return Grid(headings, cut_short(rows, len(verification.players)), _NUMERIC)


def _figures(check: PlayerCheck) -> list[str]:
    return [number(check.objective), number(check.violation, 3)]


def _verdict(check: PlayerCheck) -> str:
    if not check.is_feasible:
        return "infeasible"
    if check.deviates:
        return "deviates"
    if check.regret is None:
        return "unfinished"
    return "best reply, proved" if check.proved else "best reply, by search"


def plan_blocks(names: Lowered, point: NDArray[np.float64]) -> Document:
    """The values by player, and where to find those that do not fit."""
    players = names.players[:MOST_PLAYERS]
    is_small = len(point) <= _MOST_VALUES
    share = _MOST_VALUES if is_small else _MOST_VALUES // len(players)
    rows = [row for player in players for row in _plan_rows(names, point, player, share)]
    table = Grid(["player", "variable", "value"], rows, _NUMERIC)
    if len(players) == len(names.players) and all(len(p.columns) <= share for p in players):
        return [table] if rows else []
    total = count(len(point), "variable")
    return [table, Paragraph(f"For all {total}, use result.values in Python or the option --json.")]


def _plan_rows(
    names: Lowered, point: NDArray[np.float64], player: LoweredPlayer, most: int
) -> Iterator[list[str]]:
    """All of the player's values or, if they are too many, the first that are not zero."""
    shown = columns = player.columns
    if len(columns) > most:
        columns = [column for column in columns if point[column]]
        shown = columns[:most]
    cells = [[names.column_name(column), number(point[column])] for column in shown]
    if len(columns) > len(shown):
        cells.append([f"({len(columns) - len(shown):,} more)", "..."])
    if zeros := len(player.columns) - len(columns):
        cells.append([f"({zeros:,} at zero)", "0"])
    for position, pair in enumerate(cells):
        yield ["" if position else player.name, *pair]
