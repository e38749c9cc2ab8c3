"""Compare stackelberg with its peers. The exit code is 1 if any answers differ."""

import argparse
import sys
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from time import perf_counter
from types import ModuleType

import highspy

from benchmarks import comparisons, report

BRIEF_TIME_LIMIT = 15.0
TIME_LIMIT = 60.0


def main() -> int:
    names = [module.name for module in iter_modules(comparisons.__path__)]
    modules = {name: import_module(f"{comparisons.__name__}.{name}") for name in names}
    options = _parse(modules)
    print(report.machine())
    differing = []
    for name in options.names or modules:
        highspy.Highs.resetGlobalScheduler(True)  # or HiGHS refuses another number of threads
        start = perf_counter()
        with report.recording(name, options.save, options.effort):
            if not modules[name].run(options):
                differing.append(name)
        print(f"\n{name} took {perf_counter() - start:.0f} s", file=sys.stderr)
    if differing:
        print(f"Answers differ in: {', '.join(differing)}", file=sys.stderr)
    return 1 if differing else 0


def _parse(modules: dict[str, ModuleType]) -> argparse.Namespace:
    listing = [
        f"  {name} (about {module.BRIEF_SECONDS} s in brief)\n    {module.__doc__.splitlines()[0]}"
        for name, module in modules.items()
    ]
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description="\n".join([__doc__, "", *listing]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        parents=[_shared_options()],
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="the comparisons (default: all)")
    for name, module in modules.items():
        if hasattr(module, "add_arguments"):
            module.add_arguments(parser.add_argument_group(name))
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in modules]:
        parser.error(f"no comparison is called {unknown[0]!r}; choose from {', '.join(modules)}")
    if options.save and not options.save.parent.is_dir():
        parser.error(f"there is no folder {options.save.parent}")
    options.quick, options.brief = options.effort == "quick", options.effort == "brief"
    count = options.seeds or (3 if options.effort == "full" else 1)
    options.seeds = range(options.first_seed, options.first_seed + count)
    options.time_limit = options.time_limit or (BRIEF_TIME_LIMIT if options.brief else TIME_LIMIT)
    return options


def _shared_options() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(add_help=False)
    parser.set_defaults(effort="full")
    efforts = parser.add_mutually_exclusive_group()
    for effort, meaning in (
        ("quick", "a few small instances, to check that everything runs"),
        ("brief", "every table with one seed, and peers stopped early"),
    ):
        efforts.add_argument(
            f"--{effort}", action="store_const", dest="effort", const=effort, help=meaning
        )
    parser.add_argument("--seeds", type=_count, help="instances of a size (default: 3, or else 1)")
    parser.add_argument("--first-seed", type=int, default=100, help="(default: 100)")
    parser.add_argument(
        "--time-limit", type=float, help="seconds for one solve (default: 60, or 15 in brief)"
    )
    parser.add_argument(
        "--save", type=Path, metavar="FILE.json", help="add the summaries to a file, for the manual"
    )
    return parser


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive whole number")
    return int(text)


if __name__ == "__main__":
    sys.exit(main())
