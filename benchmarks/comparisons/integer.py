"""Public instances with integer followers, from $STACKELBERG_CASES, beside other solvers' times."""

import argparse
import json
import os
from math import inf
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

import stackelberg as sb
from benchmarks.races import Run, solve
from benchmarks.report import Table, keep, text

BRIEF_SECONDS = 200
PEERS = {"MibS": "mibs_seconds", "published": "published_seconds"}
QUICK_FAMILY, QUICK_LIMIT = "random-interdiction", 0.5


class Outcome(NamedTuple):
    case: dict
    run: Run
    agrees: bool


def run(options: argparse.Namespace) -> bool:
    folder = Path(os.environ.get("STACKELBERG_CASES", "")) / "integer"
    if "STACKELBERG_CASES" not in os.environ or not folder.is_dir():
        print("The integer instances are left out: STACKELBERG_CASES has no folder integer/.")
        return True
    limit, families = QUICK_LIMIT if options.quick else options.time_limit, {}
    for name, case in json.loads((folder / "expected.json").read_text()).items():
        if not options.quick or case["family"] == QUICK_FAMILY:
            outcome = _solve(folder, case, limit)
            print(f"{name}: {outcome.run}{'' if outcome.agrees else ' differs'}", flush=True)
            families.setdefault(case["family"], []).append(outcome)
    families["all"] = [outcome for family in families.values() for outcome in family]
    _report(families, limit)
    return all(outcome.agrees for outcome in families["all"])


def _solve(folder: Path, case: dict, limit: float) -> Outcome:
    """A false `infeasible` or `unbounded` costs one row, and not the run."""
    model = sb.load(folder / case["file"])
    optimum = (-1 if model.players["leader"].maximizes else 1) * case["objective"]
    try:
        ours = solve(model, limit)
    except RuntimeError as error:
        print(error)
        return Outcome(case, Run(limit, False, -inf, inf), agrees=False)
    return Outcome(case, ours, ours.agrees_with(Run(0, True, optimum, optimum)))


def _report(families: dict[str, list[Outcome]], limit: float) -> None:
    headings = "family".rjust(24), "files", "proved", "with a plan", "ours (s)", "longest (s)"
    table = Table(f"On one thread within {limit:g} s", *headings, "agree")
    for family, outcomes in families.items():
        runs = [outcome.run for outcome in outcomes]
        counts = sum(each.proved for each in runs), sum(each.objective < inf for each in runs)
        longest = "≥ " * (counts[0] < len(runs)) + text(max(each.seconds for each in runs))
        agreed = sum(outcome.agrees for outcome in outcomes)
        table.add(family, len(runs), *counts, _mean(runs), longest, agreed)
        beside = (_beside(key, outcomes) for key in PEERS.values())
        keep("integer", family, len(runs), *counts, _mean(runs), *beside)
    for peer, key in PEERS.items():
        if any(key in outcome.case for outcome in families["all"]):
            _compare(peer, key, families, limit)


def _compare(peer: str, key: str, families: dict[str, list[Outcome]], limit: float) -> None:
    headings = "files", "we proved", f"{peer} within {limit:g} s", "ours (s)", f"{peer} (s)"
    table = Table(f"The files that have a {peer} time", "family".rjust(24), *headings)
    for family, outcomes in families.items():
        if timed := [outcome for outcome in outcomes if key in outcome.case]:
            runs, theirs = [each.run for each in timed], [each.case[key] for each in timed]
            counts = sum(each.proved for each in runs), sum(each <= limit for each in theirs)
            table.add(family, len(timed), *counts, _mean(runs), geometric_mean(theirs))


def _beside(key: str, outcomes: list[Outcome]) -> str:
    """The peer's mean time and ours, on the files for which it has one."""
    if not (timed := [outcome for outcome in outcomes if key in outcome.case]):
        return ""
    theirs = text(geometric_mean(each.case[key] for each in timed))
    return f"{theirs} : {_mean([each.run for each in timed])} ({len(timed)})"


def _mean(runs: list[Run]) -> str:
    is_stopped = not all(each.proved for each in runs)
    return "≥ " * is_stopped + text(geometric_mean(each.seconds for each in runs))
