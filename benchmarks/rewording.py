"""The time that an application takes when it is written in other ways."""

import argparse
from collections.abc import Callable
from random import Random
from statistics import median

from benchmarks.applications import Application, label
from benchmarks.races import Run, solve
from benchmarks.report import Table, finding, text
from support.quadratic.games import Game, to_model
from support.quadratic.reading import game_of
from support.quadratic.restatements import Restated

Restatements = dict[str, Callable[[Game, Random], Restated | None]]

LONGEST, SHORTEST, PATIENCE = 5.0, 1.0, 10
"""A restated solve gets PATIENCE times the original's seconds, within those two limits."""
REPEATS = 2


def compare_wordings(
    applications: dict[str, Application], restatements: Restatements, options: argparse.Namespace
) -> bool:
    title = "The time of each wording over that of the original"
    table = Table(title, "application and size", "original (s)", *restatements)
    agreed, seed, slowdowns = True, options.first_seed, []
    for name, application in applications.items():
        size = application.sizes[0 if options.quick else 1]
        game = game_of(application.model(*size, seed))
        original, restated = _runs(game, restatements, seed, min(LONGEST, options.time_limit))
        cells = (_slowdown(each, original) for each in restated)
        table.add(label(name, size), "≥ " * (not original.proved) + text(original.seconds), *cells)
        agreed &= all(each.agrees_with(original) for each in restated if each)
        slowdowns += [each.seconds / original.seconds for each in restated if each]
    if slowdowns:
        finding(
            f"In {len(slowdowns)} other wordings, medium models take {text(min(slowdowns))} to "
            f"{text(max(slowdowns))} times as long, and {text(median(slowdowns))} in the median."
        )
    return agreed


def _runs(
    game: Game, restatements: Restatements, seed: int, longest: float
) -> tuple[Run, list[Run | None]]:
    """Nothing is compared with an original that has no proof."""
    original = _solve(Restated(game), longest)
    limit = min(longest, max(SHORTEST, PATIENCE * original.seconds))
    versions = (restate(game, Random(seed)) for restate in restatements.values())
    return original, [
        _solve(each, limit) if each and original.proved else None for each in versions
    ]


def _solve(restated: Restated, time_limit: float) -> Run:
    """In the original's money. A short solve is repeated, and its best time counts."""
    model, money = to_model(restated.game), float(restated.money)
    runs = [solve(model, time_limit)]
    while len(runs) < REPEATS and runs[-1].seconds < SHORTEST / 2:
        runs.append(solve(model, time_limit))
    run = min(runs, key=lambda each: each.seconds)
    return run._replace(bound=money * run.bound, objective=money * run.objective)


def _slowdown(run: Run | None, original: Run) -> str:
    if run is None:
        return "-"
    ratio = "≥ " * (not run.proved) + text(run.seconds / original.seconds)
    return ratio if run.agrees_with(original) else f"{ratio}, differs"
