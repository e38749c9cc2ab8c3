"""Grade the exact method on one opposed game, with all of its techniques and without some."""

from collections.abc import Callable, Iterator
from functools import partial
from math import inf
from random import Random
from typing import NamedTuple

import stackelberg as sb
from stackelberg import _core
from support.agreement import GAP, UNATTAINED, Grade, Verdict
from support.opposed.families import is_quadratic, opposed_game
from support.opposed.oracle import Enumeration, Truth, is_enumerable
from support.opposed.wordings import WORDINGS, Worded
from support.quadratic.equilibria import equilibrium_fault
from support.quadratic.games import LEADER, Game, point_of, to_model
from support.quadratic.oracle import truth_of

TECHNIQUES = _core.TECHNIQUES
TIME_LIMIT = 2
REWORDINGS = (0, 0, 0, 0, 1, 1, 1, 1, 2, 3)
"""How many wordings are applied to a game."""
TWO_THREADS_SHARE, SCIP_SHARE = 0.15, 0.08
ROUNDING = 1e-9


class Case(NamedTuple):
    game: Game
    misses: list[str]
    wordings: list[str]
    worded: Worded


class Solver(NamedTuple):
    without: tuple[str, ...] = ()
    threads: int = 1
    engine: str | None = None

    def solve(self, model):
        method = type("Partial", (sb.Exact,), {"_without": self.without})(engine=self.engine)
        return sb.solve(model, method, time_limit=TIME_LIMIT, threads=self.threads, progress=False)


def opposed_case(family: str, seed: int) -> Case:
    game, misses = opposed_game(family, seed)
    random = Random(f"wording {family} {seed}")
    chosen = random.sample(list(WORDINGS), random.choice(REWORDINGS))
    wordings, worded = [name for name in WORDINGS if name in chosen], Worded(game)
    for name in wordings:
        worded = WORDINGS[name](worded, random)
    return Case(game, misses, wordings, worded)


def opposed_solvers(case: Case, family: str, seed: int) -> list[Solver]:
    """The default, and one without a single technique, some, or all."""
    random = Random(f"solver {family} {seed}")
    threads = 2 if random.random() < TWO_THREADS_SHARE else 1
    engine = "scip" if random.random() < SCIP_SHARE and is_quadratic(case.game) else None
    one = random.sample(TECHNIQUES, min(1, len(TECHNIQUES)))
    some = [name for name in TECHNIQUES if random.random() < 0.5]
    without = random.choice((one, one, some, some, TECHNIQUES))
    return [Solver(), Solver(tuple(without), threads, engine)]


def opposed_verdicts(case: Case, solvers: list[Solver]) -> Iterator[tuple[Solver, Verdict]]:
    truth, inspect = answer_of(case.game)
    model = to_model(case.worded.game)
    for solver in solvers:
        try:
            result = solver.solve(model)
        except Exception as error:
            yield solver, Verdict(Grade.ERROR, repr(error))
        else:
            yield solver, judge(case.worded, result, truth, inspect)


def answer_of(game: Game) -> tuple[Truth, Callable[[dict], str | None]]:
    """The truth, and what says why a point is no equilibrium.

    Where continuous followers see continuous variables, their KKT patterns are enumerated too.
    """
    if is_enumerable(game):
        enumeration = Enumeration(game)
        return enumeration.truth(), enumeration.fault
    return Truth(truth_of(game).cost), partial(equilibrium_fault, game)


def judge(worded: Worded, result, truth: Truth, inspect: Callable) -> Verdict:
    """A result is false if anything it promises is untrue, and weaker if it only says less."""
    sign, best = worded.game.sign(LEADER), float(worded.scale * truth.cost + worded.offset)
    margin = GAP * max(1, abs(best) if abs(best) < inf else 0) + ROUNDING * float(worded.scale)
    bound = -inf if result.bound is None else sign * result.bound
    fault = f"the bound is {result.bound}" if bound > best + margin else None
    if result and not fault:
        point = point_of(worded.game, result)
        fault = _value_fault(worded.game, result, point, best, margin)
        fault = fault or inspect(worded.original(point))
    says_unattained = UNATTAINED in result.message
    if says_unattained and not fault and (truth.attained or bound < best - margin):
        fault = f"{result.bound} is called a limit that is not attained"
    if not fault and (result.status == truth.status or says_unattained):
        return Verdict(Grade.AGREE)
    is_weaker = not fault and result.status in ("feasible", "no_solution_found")
    reason = f"{result.status} ({fault or result.message}), expected {truth.status} {sign * best}"
    return Verdict(Grade.WEAKER if is_weaker else Grade.FALSE, reason)


def _value_fault(game: Game, result, point: dict, best: float, margin: float) -> str | None:
    cost, terms = game.sign(LEADER) * result.objective, game.costs[LEADER].terms_at(point)
    if abs(sum(terms) - cost) > margin + ROUNDING * sum(map(abs, terms)):
        return f"its point costs {sum(terms)}, and not {cost}"
    if cost < best - margin or (result.status == "optimal" and cost > best + margin):
        return f"the objective is {result.objective}"
    return None
