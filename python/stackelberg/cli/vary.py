"""`--vary`, for every command that can solve many cases in place of one."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from stackelberg._extras import import_extra
from stackelberg.cli.options import chosen_alphas, parse_number, search_method, search_settings
from stackelberg.errors import OptionError

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from stackelberg.modeling import Model
    from stackelberg.results.table import Table
    from stackelberg.supply_chain import Network

_SECONDS_TO_CONNECT = 5


def add_vary_options(parser: argparse.ArgumentParser, name: str = "NAME") -> None:
    """`name` is what the help calls the thing that is varied."""
    parser.add_argument(
        "--vary",
        action="append",
        default=[],
        type=_axis,
        metavar=f"{name}=V1,V2",
        help="solve for each of these values; repeat it for every combination of several",
    )
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="solve the cases of --vary on the Dask cluster at this address, not on local cores",
    )


def is_varied(options: argparse.Namespace) -> bool:
    """Whether a table of cases is wanted."""
    if options.scheduler is not None and not options.vary:
        raise OptionError("--scheduler shares out the cases of --vary, and there are none.")
    return bool(options.vary)


def varied_table(model: Model | Network, options: argparse.Namespace) -> Table:
    """A row for each combination; after Ctrl-C, too."""
    from stackelberg.fuzzy.alphas import player_alphas
    from stackelberg.modeling import Model
    from stackelberg.studies.cases import Solver, solve_cases
    from stackelberg.studies.sweeps import varied_cases

    cases = varied_cases(model, _grid(options), dict(options.parameters))
    alphas = player_alphas(model, chosen_alphas(options, model)) if isinstance(model, Model) else {}
    solver = Solver(search_method(options), search_settings(options), alphas)
    with _executor(options.scheduler) as executor:
        return solve_cases(cases, solver, executor, options.threads)


def _grid(options: argparse.Namespace) -> dict[str, list[Any]]:
    grid: dict[str, list[Any]] = {}
    for name, values in options.vary:
        if name in grid or name in dict(options.parameters):
            raise OptionError(f'"{name}" is given twice. List all its values in one --vary.')
        grid[name] = values
    return grid


@contextmanager
def _executor(address: str | None) -> Iterator[Executor | None]:
    if address is None:
        yield None
        return
    with _connect(address) as client:
        yield client.get_executor(pure=False)


def _connect(address: str) -> Any:
    if not address.strip():
        raise OptionError("--scheduler needs an address, such as tcp://HOST:8786.")
    distributed = import_extra("distributed", "--scheduler")
    try:
        return distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise OptionError(f'No Dask scheduler answers at "{address}": {error}') from None


def _axis(text: str) -> tuple[str, list[Any]]:
    name, _, values = text.rpartition("=")
    try:
        if name.strip() and "[" in values:
            return name.strip(), json.loads(f"[{values}]")
        if name.strip():
            return name.strip(), [parse_number(each) for each in values.split(",")]
    except (ValueError, RecursionError):
        pass
    raise argparse.ArgumentTypeError(f'expected NAME=1,2,3 or NAME=[1,2],[3,4], not "{text}"')
