"""Supply chains of the 18 sizes of Han (2016), Table 6.10, with 30 instances of each."""

import argparse
from time import perf_counter

from benchmarks.races import solve
from benchmarks.report import Table, finding, text
from stackelberg.supply_chain import VMI_SIZES, random_vmi

BRIEF_SECONDS = 15
INSTANCES = 30


def run(options: argparse.Namespace) -> bool:
    seeds = range(options.first_seed, options.first_seed + (1 if options.quick else INSTANCES))
    table = Table(
        "The sizes of Table 6.10 on one thread",
        *("buyers", "models", "proved", "longest (s)", "all solves (s)", "with building (s)"),
    )
    rows = []
    for buyers in sorted({buyers for _, buyers in VMI_SIZES}):
        start = perf_counter()
        sizes = [size for size in VMI_SIZES if size[1] == buyers]
        models = (random_vmi(*size, seed).model() for size in sizes for seed in seeds)
        runs = [solve(model, options.time_limit) for model in models]
        seconds, proved = [each.seconds for each in runs], sum(each.proved for each in runs)
        rows.append((len(runs), proved, max(seconds), sum(seconds), perf_counter() - start))
        table.add(buyers, *rows[-1])
    counts, proofs, longest, _, in_all = zip(*rows, strict=True)
    finding(
        f"{sum(proofs)} of {sum(counts)} networks of the sizes of Table 6.10 are built and proved "
        f"in {text(sum(in_all))} s in all. The longest solve takes {text(max(longest))} s."
    )
    return proofs == counts
