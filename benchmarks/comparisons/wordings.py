"""The pricing applications written in other ways, which should take about as long."""

import argparse
import sys
from pathlib import Path
from random import Random

from benchmarks.applications import APPLICATIONS, label
from benchmarks.races import Run, solve
from benchmarks.report import Table, text

sys.path.append(str(Path(__file__).parents[2] / "tests"))
from support.quadratic.games import Game, to_model
from support.quadratic.reading import game_of
from support.quadratic.restatements import RESTATEMENTS, Restated

BRIEF_SECONDS = 60
LONGEST, SHORTEST, PATIENCE = 5.0, 1.0, 10
"""A restated solve gets PATIENCE times the original's seconds, within those two limits."""
REPEATS = 2


def run(options: argparse.Namespace) -> bool:
    title = "The time of each wording over that of the original"
    table = Table(title, "application and size", "original (s)", *RESTATEMENTS)
    agreed, seed = True, options.first_seed
    for name in options.applications:
        application = APPLICATIONS[name]
        size = application.sizes[0 if options.quick else 1]
        game = game_of(application.model(*size, seed))
        original, restated = _runs(game, seed, min(LONGEST, options.time_limit))
        cells = (_slowdown(each, original) for each in restated)
        table.add(label(name, size), "≥ " * (not original.proved) + text(original.seconds), *cells)
        agreed &= all(each.agrees_with(original) for each in restated if each)
    return agreed


def _runs(game: Game, seed: int, longest: float) -> tuple[Run, list[Run | None]]:
    """Nothing is compared with an original that has no proof."""
    original = _solve(Restated(game), longest)
    limit = min(longest, max(SHORTEST, PATIENCE * original.seconds))
    versions = (restate(game, Random(seed)) for restate in RESTATEMENTS.values())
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
