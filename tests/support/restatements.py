"""Random rewrites of a model, each paired with the answer that the rewritten model must have."""

from random import Random

from support import rewrites
from support.brute_force import Answer
from support.hierarchy import Hierarchy

Restated = tuple[Hierarchy, Answer]


def _factor(random: Random) -> float:
    return 10.0 ** random.choice((-8, -6, -3, 3, 6, 8))


def _objective_times(hierarchy: Hierarchy, answer: Answer, index: int, factor: float) -> Restated:
    if index == 0 and answer.objective is not None:
        answer = answer._replace(objective=factor * answer.objective)
    return rewrites.scale_objective(hierarchy, index, factor), answer


def scaled_row(hierarchy: Hierarchy, answer: Answer, random: Random) -> Restated:
    index = random.randrange(len(hierarchy.rows))
    return rewrites.scale_row(hierarchy, index, _factor(random)), answer


def scaled_objective(hierarchy: Hierarchy, answer: Answer, random: Random) -> Restated:
    index = random.randrange(len(hierarchy.players))
    return _objective_times(hierarchy, answer, index, _factor(random))


def flipped_sense(hierarchy: Hierarchy, answer: Answer, random: Random) -> Restated:
    return _objective_times(hierarchy, answer, random.randrange(len(hierarchy.players)), -1)


def reordered(hierarchy: Hierarchy, answer: Answer, random: Random) -> Restated:
    return rewrites.reorder(hierarchy, random), answer


def redundant_row(hierarchy: Hierarchy, answer: Answer, random: Random) -> Restated:
    return rewrites.add_redundant_row(hierarchy, random), answer


RESTATEMENTS = {
    restate.__name__: restate
    for restate in (scaled_row, scaled_objective, flipped_sense, reordered, redundant_row)
}
