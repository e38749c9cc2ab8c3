"""Compare the exact method with an oracle on many random models, and print the counts.

    python tests/cross_check.py 5000 --save disagreements
    python tests/cross_check.py 2000 --levels 3
    python tests/cross_check.py 3000 --blocks

Two levels are compared with brute force, and three with a scan of three-variable models.
Each model is also solved after every rewrite that must not change its answer. Linked blocks are
solved by decomposition, and compared with one tree where no oracle reaches. The exit code is 1 if
there is a false proof or an error. Ctrl-C prints the counts so far.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import cycle, islice
from pathlib import Path
from random import Random

from rich.console import Console
from rich.table import Table

import stackelberg as sb
from support.agreement import Grade, Verdict, judge
from support.brute_force import Answer, brute_force
from support.decomposed import grade_decomposition
from support.hierarchy import Hierarchy, to_model
from support.linked_blocks import LINKAGES
from support.random_hierarchies import FAMILIES, random_hierarchy
from support.restatements import RESTATEMENTS
from support.scan import scan
from support.three_levels import CHAINS, three_level_hierarchy

LEVELS = {2: list(FAMILIES), 3: list(CHAINS)}


def solve_and_judge(hierarchy: Hierarchy, truth: Answer) -> Verdict:
    try:
        result = sb.solve(to_model(hierarchy), "exact", time_limit=10)
    except Exception as error:
        return Verdict(Grade.ERROR, repr(error))
    return judge(hierarchy, result, truth)


def verdicts(family: str, seed: int) -> Iterator[tuple[str, Hierarchy, Verdict]]:
    if family in LINKAGES:
        yield "decomposed", *grade_decomposition(family, seed)
        return
    draw, oracle = (
        (three_level_hierarchy, scan) if family in CHAINS else (random_hierarchy, brute_force)
    )
    original = draw(family, seed)
    answer = oracle(original)
    versions = {"original": (original, answer)}
    versions |= {name: make(original, answer, Random(seed)) for name, make in RESTATEMENTS.items()}
    for name, (hierarchy, truth) in versions.items():
        yield name, hierarchy, solve_and_judge(hierarchy, truth)


def check(family: str, seed: int, folder: Path | None) -> Counter:
    """Count the grades of one model's versions, and report those that disagree."""
    grades = Counter()
    for name, hierarchy, (grade, reason) in verdicts(family, seed):
        grades[grade] += 1
        if grade != Grade.AGREE:
            label = f"{family}_{seed}_{name}"
            print(f"{label}: {grade}: {reason}", flush=True)
            if folder:
                folder.mkdir(parents=True, exist_ok=True)
                sb.save(to_model(hierarchy), folder / f"{label}.toml")
    return grades


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("models", type=int, help="how many, spread over the families")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--levels", type=int, choices=LEVELS, default=2)
    choice.add_argument("--families", nargs="+", choices=[*FAMILIES, *CHAINS, *LINKAGES])
    choice.add_argument("--blocks", action="store_const", dest="families", const=list(LINKAGES))
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--save", type=Path, metavar="FOLDER", help="keep the models that disagree")
    options = parser.parse_args()
    counts = {family: Counter() for family in options.families or LEVELS[options.levels]}
    done = 0
    with suppress(KeyboardInterrupt):
        for family in islice(cycle(counts), options.models):
            counts[family] += check(family, options.first_seed + done // len(counts), options.save)
            done += 1
    total = sum(counts.values(), Counter())
    table = Table("family", *Grade, title=f"Solves of {done} models")
    for family, grades in (counts | {"all": total}).items():
        table.add_row(family, *(str(grades[grade]) for grade in Grade))
    Console().print(table)
    return 1 if total[Grade.FALSE] or total[Grade.ERROR] else 0


if __name__ == "__main__":
    sys.exit(main())
