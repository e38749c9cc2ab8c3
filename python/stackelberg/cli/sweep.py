"""Solve a model for many cases, and print a table of the results."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

import stackelberg
from stackelberg.cli.options import (
    add_common_options,
    add_model_file,
    add_search_options,
    load_model,
    search_method,
    search_settings,
)
from stackelberg.cli.output import ExitCode, complain, print_answer
from stackelberg.cli.vary import add_vary_options, is_varied, varied_table
from stackelberg.errors import OptionError

if TYPE_CHECKING:
    from stackelberg.results.table import Table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    add_model_file(parser)
    add_vary_options(parser)
    parser.add_argument(
        "--alphas",
        type=_numbers,
        metavar="A1,A2",
        help="solve for each pair of the leader's and the followers' alphas, the first no higher",
    )
    parser.add_argument("--output", metavar="FILE.csv", help="also save the table")
    add_search_options(parser)
    add_common_options(parser)


def run(options: argparse.Namespace) -> ExitCode:
    """Succeeds if any case has a solution."""
    check_table_path(options.output)
    if is_varied(options) == (options.alphas is not None):
        raise OptionError("Give either --vary NAME=V1,V2 or --alphas A1,A2.")
    tabulate = varied_table if options.vary else _alpha_table
    model = load_model(options)
    return show_table(tabulate(model, options), options)


def check_table_path(path: str | None) -> None:
    """Refuses, before any work is done, a file that a table cannot be saved as."""
    if path is not None and not path.lower().endswith(".csv"):
        raise OptionError(f'--output needs a file name that ends in .csv, not "{path}".')


def show_table(table: Table, options: argparse.Namespace) -> ExitCode:
    """Prints the table, and saves it if `--output` asks."""
    from stackelberg.results.table import INTERRUPTED

    def save() -> None:
        if options.output is not None:
            table.to_csv(options.output)

    print_answer(table, options.json, save)
    if any(row["status"] == INTERRUPTED for row in table):
        return complain("Interrupted. The table has the cases that finished.", ExitCode.INTERRUPTED)
    return ExitCode.SUCCESS if any(table.results) else ExitCode.NO_SOLUTION


def _alpha_table(model: stackelberg.Model, options: argparse.Namespace) -> Table:
    from stackelberg.studies.alpha_table import alpha_cases
    from stackelberg.studies.cases import Solver, solve_cases

    if options.alpha:
        raise OptionError("--alphas sets every player's alpha, so it cannot go with --alpha.")
    cases = alpha_cases(model, options.alphas, dict(options.parameters))
    solver = Solver(search_method(options), search_settings(options), None)
    return solve_cases(cases, solver, None, options.threads)


def _numbers(text: str) -> list[float]:
    try:
        return [float(each) for each in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(f'expected numbers such as 0.5,1, not "{text}"') from None
