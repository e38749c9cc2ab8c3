"""Compare stackelberg with its peers. The exit code is 1 if any answers differ."""

import argparse
import sys
from importlib import import_module
from pkgutil import iter_modules

from benchmarks import comparisons
from benchmarks.report import print_machine


def main() -> int:
    names = [module.name for module in iter_modules(comparisons.__path__)]
    modules = {name: import_module(f"{comparisons.__name__}.{name}") for name in names}
    listing = [f"  {name}: {module.__doc__.splitlines()[0]}" for name, module in modules.items()]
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
    print_machine()
    agreed = [modules[name].run(options) for name in options.names or modules]
    return 0 if all(agreed) else 1


def _shared_options() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(add_help=False)
    parser.add_argument("--quick", action="store_true", help="a few small instances, for CI")
    parser.add_argument("--seeds", type=_count, default=3, help="instances of a size (default: 3)")
    parser.add_argument(
        "--time-limit", type=float, default=60, help="seconds for one solve (default: 60)"
    )
    return parser


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive whole number")
    return int(text)


if __name__ == "__main__":
    sys.exit(main())
