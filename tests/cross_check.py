"""Compare the exact method with an oracle on many random models, and print the counts.

    python tests/cross_check.py 5000 --save disagreements
    python tests/cross_check.py 2000 --levels 3
    python tests/cross_check.py 1000 --wide
    python tests/cross_check.py 3000 --blocks
    python tests/cross_check.py 6000 --money
    python tests/cross_check.py 1 --money --family big_m --first 17 --save disagreements
    python tests/cross_check.py 4000 --jumps
    python tests/cross_check.py 1000 --money-blocks
    python tests/cross_check.py 2000 --quadratic --engine scip
    python tests/cross_check.py 20000 --opposed
    python tests/cross_check.py 2000 --curved

Two levels are compared with brute force, and three with a scan of three-variable models, or
with sampled equilibria if they are wider.
Each model is also solved after every rewrite that must not change its answer. Linked blocks are
solved by decomposition, and compared with one tree where no oracle reaches. The money families
try every method, `verify` and `respond` on penalties, big-Ms and cents. Quadratic models are
solved by each engine, and compared with their KKT patterns. Opposed players and integer followers
are compared with full enumeration, with the exact method's techniques on and off. Curved models are
compared with a scan. The exit code is 1 if there is a false proof or an error. Ctrl-C prints the
counts so far.
"""

import argparse
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from random import Random

from rich.console import Console
from rich.table import Table

import stackelberg as sb
from support.agreement import Grade, Verdict, judge
from support.brute_force import Answer, brute_force
from support.curved import families as curved
from support.curved.checks import curved_verdict
from support.decomposed import grade_decomposition
from support.hierarchy import Hierarchy, to_model
from support.linked_blocks import LINKAGES
from support.money_blocks import MONEY_BLOCKS, grade_money_blocks
from support.money_checks import money_verdicts
from support.money_families import MONEY, money_model, shape_of
from support.money_jumps import JUMPS, grade_jumps
from support.opposed.checks import opposed_case, opposed_solvers, opposed_verdicts
from support.opposed.families import OPPOSED
from support.quadratic import games
from support.quadratic.checks import ENGINES, quadratic_checks
from support.quadratic.families import QUADRATIC
from support.random_hierarchies import FAMILIES, random_hierarchy
from support.restatements import RESTATEMENTS
from support.scan import scan
from support.three_levels import CHAINS, WIDE, three_level_hierarchy
from support.wide_checks import grade_wide
from support.written import in_floats

LEVELS = {2: list(FAMILIES), 3: list(CHAINS)}

Counts = dict[str, dict[str, Counter]]
"""Grades by the heading of a table, and the label of its row."""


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
    if family in WIDE:
        yield "original", *grade_wide(family, seed)
        return
    if family in JUMPS or family in MONEY_BLOCKS:
        yield "original", *(grade_jumps if family in JUMPS else grade_money_blocks)(family, seed)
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


def check(family: str, seed: int, folder: Path | None, counts: Counts) -> None:
    """Count the grades of one model's versions, and report those that disagree."""
    for name, hierarchy, (grade, reason) in verdicts(family, seed):
        counts["family"][family][grade] += 1
        if grade != Grade.AGREE:
            label = f"{family}_{seed}_{name}"
            print(f"{label}: {grade}: {reason}", flush=True)
            if folder:
                sb.save(to_model(hierarchy), folder / f"{label}.toml")


def check_money(family: str, seed: int, folder: Path | None, counts: Counts) -> None:
    shape = shape_of(seed)
    for name, (grade, reason) in money_verdicts(family, seed):
        counts["family and shape"][f"{family}, {shape}"][grade] += 1
        counts["check"][name][grade] += 1
        if grade != Grade.AGREE:
            label = f"--family {family} --first {seed} ({shape}; {name})"
            print(f"{label}: {grade}: {reason}", flush=True)
            if folder:
                save_money(family, seed, folder / f"{family}_{seed}.toml")


def save_money(family: str, seed: int, path: Path) -> None:
    written = money_model(family, seed)
    sb.save(in_floats(written), path)
    if shape_of(seed) == "fuzzy":
        path.write_text(f"# Solve with --alpha {float(written.alpha)}\n\n{path.read_text()}")


def check_quadratic(
    engines: list[str], family: str, seed: int, folder: Path | None, counts: Counts
) -> None:
    for solver, wording, game, (grade, reason) in quadratic_checks(family, seed, engines):
        counts["family"][family][grade] += 1
        counts["wording"][wording][grade] += 1
        counts["solver"][solver][grade] += 1
        if grade != Grade.AGREE:
            engine = "" if solver == "respond" else f" --engine {solver}"
            label = f"--family {family} --first {seed}{engine} ({solver}; {wording})"
            print(f"{label}: {grade}: {reason}", flush=True)
            if folder:
                name = f"{family}_{seed}_{wording.replace(' ', '_')}.toml"
                sb.save(games.to_model(game), folder / name)


def check_opposed(family: str, seed: int, folder: Path | None, counts: Counts) -> None:
    case = opposed_case(family, seed)
    for solver, (grade, reason) in opposed_verdicts(case, opposed_solvers(case, family, seed)):
        labels = {
            "family": [family],
            "near miss": case.misses,
            "wording": case.wordings,
            "switched off": solver.without,
        }
        for heading, names in labels.items():
            for name in set(names) or ["(none)"]:
                counts[heading][name][grade] += 1
        if grade != Grade.AGREE:
            details = "; ".join([*case.misses, *case.wordings, str(solver)])
            print(f"--family {family} --first {seed} ({details}): {grade}: {reason}", flush=True)
            if folder:
                sb.save(games.to_model(case.worded.game), folder / f"{family}_{seed}.toml")


def check_curved(family: str, seed: int, folder: Path | None, counts: Counts) -> None:
    grade, reason = curved_verdict(family, seed)
    counts["family"][family][grade] += 1
    if grade != Grade.AGREE:
        print(f"--family {family} --first {seed}: {grade}: {reason}", flush=True)
        if folder:
            model = curved.to_model(*curved.curved_case(family, seed))
            sb.save(model, folder / f"{family}_{seed}.toml")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("models", type=int, help="how many, spread over the families")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--levels", type=int, choices=LEVELS, default=2)
    families = [*FAMILIES, *CHAINS, *WIDE, *LINKAGES, *JUMPS, *MONEY_BLOCKS]
    choice.add_argument("--families", nargs="+", choices=families)
    choice.add_argument("--wide", action="store_const", dest="families", const=list(WIDE))
    choice.add_argument("--blocks", action="store_const", dest="families", const=list(LINKAGES))
    choice.add_argument("--jumps", action="store_const", dest="families", const=list(JUMPS))
    choice.add_argument("--money-blocks", action="store_const", dest="families", const=MONEY_BLOCKS)
    choice.add_argument("--money", action="store_true")
    choice.add_argument("--quadratic", action="store_true")
    choice.add_argument("--opposed", action="store_true")
    choice.add_argument("--curved", action="store_true")
    parser.add_argument("--family", help="only this money, quadratic, opposed or curved family")
    parser.add_argument("--engine", choices=[*ENGINES, "auto"], help="only this one, if quadratic")
    parser.add_argument("--first-seed", "--first", type=int, default=0)
    parser.add_argument("--save", type=Path, metavar="FOLDER", help="keep the models that disagree")
    options = parser.parse_args()
    kinds = {"money": MONEY, "quadratic": QUADRATIC, "opposed": OPPOSED, "curved": curved.CURVED}
    named = [family for kind in kinds if getattr(options, kind) for family in kinds[kind]]
    if options.family and options.family not in named:
        parser.error(f"--family needs {' or '.join(named or [f'--{kind}' for kind in kinds])}")
    if options.engine and not options.quadratic:
        parser.error("--engine needs --quadratic")
    if named:
        options.families = [options.family] if options.family else named
    return options


def checker(options: argparse.Namespace) -> Callable[[str, int, Path | None, Counts], None]:
    if options.quadratic:
        return partial(check_quadratic, [options.engine] if options.engine else ENGINES)
    if options.curved:
        return check_curved
    return check_opposed if options.opposed else check_money if options.money else check


def print_counts(counts: Counts, models: int) -> Counter:
    """One table for each way of counting. The first has each check once: its total is returned."""
    total = sum(next(iter(counts.values()), {}).values(), Counter())
    for heading, rows in counts.items():
        table = Table(heading, *Grade, title=f"Checks of {models} models")
        for label, grades in [*sorted(rows.items()), ("all", total)]:
            table.add_row(label, *(str(grades[grade]) for grade in Grade))
        Console().print(table)
    return total


def main() -> int:
    options = parse_options()
    families = options.families or LEVELS[options.levels]
    check_one = checker(options)
    if options.save:
        options.save.mkdir(parents=True, exist_ok=True)
    counts, done = defaultdict(lambda: defaultdict(Counter)), 0
    with suppress(KeyboardInterrupt):
        for family in islice(cycle(families), options.models):
            check_one(family, options.first_seed + done // len(families), options.save, counts)
            done += 1
    total = print_counts(counts, done)
    return 1 if total[Grade.FALSE] or total[Grade.ERROR] else 0


if __name__ == "__main__":
    sys.exit(main())
