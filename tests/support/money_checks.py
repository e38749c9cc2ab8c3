"""Grade the methods, `verify` and `respond` on one model of a money family."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import inf
from random import Random

import stackelberg as sb
from support.agreement import Grade, Verdict, judge
from support.corners import Corners, Whole
from support.faces import face_fault, relative_excesses
from support.hierarchy import Terms, evaluate
from support.money_degrees import best_least_degree, degree_fault
from support.money_families import money_model
from support.money_shapes import SHAPES
from support.written import Written, in_floats, in_fractions

CLEAR = 1e-4
"""A step or an excess of this relative size is beyond any tolerance."""
LEAST_GAIN = Fraction(1, 10**12) / 3
"""Relative to the terms of a step: a difference of 1e-12 of one cost, in a swap of two goods."""
LARGEST_VALUE = 10**12
"""Beyond it, a corner stands for a ray."""


def money_verdicts(family: str, seed: int) -> Iterator[tuple[str, Verdict]]:
    """Every model is solved exactly, and the other checks take turns."""
    trial, turn = Trial(money_model(family, seed), seed), seed // len(SHAPES)
    checks = {"exact, 1 thread" if trial.threads == 1 else "exact, 2 threads": Trial.exact}
    checks |= {name: check for name, (period, check) in _TURNS.items() if turn % period == 0}
    for name, check in checks.items():
        try:
            verdict = check(trial)
        except Exception as error:
            verdict = Verdict(Grade.ERROR, repr(error))
        if verdict:
            yield name, verdict


class Trial:
    """One model and its oracle. A check gives None where it does not apply."""

    def __init__(self, written: Written, seed: int):
        self.written, self.seed = written, seed
        self.model, self.corners = in_floats(written), Corners(in_fractions(written))
        self.options = {"alpha": float(written.alpha), "time_limit": 10}
        self.threads = 1 + seed // len(SHAPES) % 2

    def exact(self) -> Verdict:
        result = sb.solve(self.model, "exact", threads=self.threads, **self.options)
        return _graded(self.corners, result)

    def kth_best(self) -> Verdict | None:
        """It takes no integers, so the leader's are fixed at their best values."""
        if self._has_integer_follower():
            return None
        best = self.corners.values(self.corners.optimum() or self.corners.point({}))
        integers = [name for name, variable in self.written.variables.items() if variable.integer]
        pinned = _pinned(self.written, {name: int(best[name]) for name in integers})
        result = sb.solve(in_floats(pinned), "kth-best", **self.options)
        return _graded_search(Corners(in_fractions(pinned)), result)

    def swarm(self) -> Verdict | None:
        if self._has_integer_follower():
            return None
        method = sb.PSO(particles=8, iterations=8)
        result = sb.solve(self.model, method, seed=self.seed, threads=self.threads, **self.options)
        return _graded_search(self.corners, result)

    def respond(self) -> Verdict:
        random, hierarchy = Random(self.seed), self.corners.hierarchy
        own = hierarchy.variables_of(hierarchy.leader)
        decision = {v.name: random.randint(0, min(v.upper, 10**8)) for v in own}
        result = sb.respond(self.model, decision, **self.options)
        grade, reason = _graded(Corners(in_fractions(_pinned(self.written, decision))), result)
        return Verdict(grade, reason and f"to {decision}: {reason}")

    def verify_optimum(self) -> Verdict | None:
        best = self.corners.optimum()
        return best and self._verified(self.corners.values(best), is_equilibrium=True)

    def verify_regret(self) -> Verdict | None:
        """Of a few corners, the one whose regret is the hardest to see."""
        gains = [(self._relative_gain(point), point) for point in self._sample(self.corners)]
        if clear := [each for each in gains if each[0] >= LEAST_GAIN]:
            return self._verified(self.corners.values(min(clear)[1]), is_equilibrium=False)
        return None

    def verify_broken_row(self) -> Verdict | None:
        """A corner of the region without the last row, which is the big-M where there is one."""
        hierarchy = self.corners.hierarchy
        for point in self._sample(Corners(replace(hierarchy, rows=hierarchy.rows[:-1]))):
            values = self.corners.values(point)
            if max(relative_excesses(self.corners, values))[0] > CLEAR:
                check = sb.verify(self.model, _floats(values), **self.options)
                if check[hierarchy.rows[-1].player].is_feasible:
                    return Verdict(Grade.FALSE, f"the last row passes at {_floats(values)}")
                return Verdict(Grade.AGREE)
        return None

    def satisfaction(self) -> Verdict | None:
        """At a corner, every player's degree."""
        corners = self.corners
        for point in self._sample(corners)[:1]:
            values = corners.values(point)
            report = sb.satisfaction(self.model, _floats(values), **self.options)
            for player in corners.hierarchy.players:
                if fault := degree_fault(corners, player, point, report.degrees[player.name]):
                    return Verdict(Grade.FALSE, f"at {_floats(values)}: {fault}")
            return Verdict(Grade.AGREE)
        return None

    def compromise(self) -> Verdict | None:
        """It needs every range to be finite."""
        bounded = _bounded(self.written)
        if (best := best_least_degree(Corners(in_fractions(bounded)))) is None:
            return None
        result = sb.compromise(in_floats(bounded), **self.options)
        if not result:
            return Verdict(Grade.WEAKER, f"{result.status} ({result.message}), expected {best}")
        if abs(result.least_degree - best) > CLEAR:
            return Verdict(Grade.FALSE, f"least degree {result.least_degree}, not {float(best)}")
        return Verdict(Grade.AGREE)

    def _verified(self, values: Terms, is_equilibrium: bool) -> Verdict:
        check = sb.verify(self.model, _floats(values), **self.options)
        if check.is_equilibrium == is_equilibrium and "incomplete" not in check.message:
            return Verdict(Grade.AGREE)
        grade = Grade.WEAKER if "incomplete" in check.message else Grade.FALSE
        return Verdict(grade, f"at {_floats(values)}: {check.message}")

    def _relative_gain(self, point: Whole) -> Fraction:
        """Zero unless a follower gains by a clear step."""
        corners = self.corners
        if not (player := corners.deviator(corners.hierarchy.leader, point)):
            return Fraction(0)
        here, there = corners.values(point), corners.values(corners.best_reply(player, point))
        step = {name: there[name] - here[name] for name in here}
        if all(abs(step[name]) <= CLEAR * max(1, here[name]) for name in here):
            return Fraction(0)
        size = sum(abs(cost * step[name]) for name, cost in player.cost.items())
        return -evaluate(player.cost, step) / size

    def _sample(self, corners: Corners) -> list[Whole]:
        points = [point for point in corners.everywhere() if max(point) < LARGEST_VALUE * point[-1]]
        return Random(self.seed).sample(points, min(len(points), 8))

    def _has_integer_follower(self) -> bool:
        return any(v.integer and v.owners != ("L",) for v in self.written.variables.values())


_TURNS = {
    "kth-best": (7, Trial.kth_best),
    "swarm": (19, Trial.swarm),
    "respond": (11, Trial.respond),
    "verify, optimum": (9, Trial.verify_optimum),
    "verify, regret": (9, Trial.verify_regret),
    "verify, broken row": (13, Trial.verify_broken_row),
    "satisfaction": (15, Trial.satisfaction),
    "compromise": (21, Trial.compromise),
}
"""Each check runs on one model in so many. The periods are odd, so both thread counts get turns."""


def _graded(corners: Corners, result) -> Verdict:
    return judge(corners.hierarchy, result, corners.answer(), lambda _, at: face_fault(corners, at))


def _graded_search(corners: Corners, result) -> Verdict:
    """A method that owes no proof agrees if it finds the best value, or nothing where none is."""
    verdict, best = _graded(corners, result), corners.answer().objective
    if verdict.grade != Grade.WEAKER or (result.method == "kth-best" and _has_two_levels(corners)):
        return verdict
    if best is None or (result and abs(result.objective - best) <= 1e-6 * max(1, abs(best))):
        return Verdict(Grade.AGREE)
    return verdict


def _has_two_levels(corners: Corners) -> bool:
    return all(player.parent == "L" for player in corners.hierarchy.followers)


def _pinned(written: Written, values: dict[str, int]) -> Written:
    variables = {
        name: replace(written.variables[name], lower=value, upper=value, integer=False)
        for name, value in values.items()
    }
    return replace(written, variables=written.variables | variables)


def _bounded(written: Written) -> Written:
    variables = {
        name: replace(each, upper=10**4) if each.upper == inf else each
        for name, each in written.variables.items()
    }
    return replace(written, variables=variables)


def _floats(values: Terms) -> dict[str, float]:
    return {name: float(value) for name, value in values.items()}
