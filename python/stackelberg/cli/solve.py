"""Solve a model, and verify the answer."""

from __future__ import annotations

import argparse
from functools import partial
from typing import TYPE_CHECKING, Any

from stackelberg.cli.options import (
    add_common_options,
    add_model_file,
    add_search_options,
    chosen_alphas,
    load_model,
    search_method,
    search_settings,
)
from stackelberg.cli.output import ExitCode, print_answer
from stackelberg.cli.report import add_report_option, write_report
from stackelberg.errors import OptionError

if TYPE_CHECKING:
    from stackelberg import Model


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    add_model_file(parser)
    add_solve_options(parser)


def add_solve_options(parser: argparse.ArgumentParser) -> None:
    """For every command that finds one plan."""
    parser.add_argument(
        "--compromise",
        action="store_true",
        help="in place of an equilibrium, propose the plan that is best for the least satisfied",
    )
    add_report_option(parser)
    add_search_options(parser)
    add_common_options(parser)


def run(options: argparse.Namespace) -> ExitCode:
    """Prints the result; after Ctrl-C, the best point so far."""
    from stackelberg.solving.solve import search_model

    model = load_model(options)
    if options.compromise:
        return propose(options, model, dict(options.parameters))
    settings = search_settings(options)
    parameters, alpha = dict(options.parameters), chosen_alphas(options, model)
    result = search_model(model, search_method(options), parameters, settings, alpha).conclude()
    report = partial(write_report, options, model, result, parameters=parameters, alpha=alpha)
    print_answer(result, options.json, report)
    return ExitCode.SUCCESS if result else ExitCode.NO_SOLUTION


def propose(options: argparse.Namespace, model: Model, parameters: dict[str, Any]) -> ExitCode:
    """Prints the compromise."""
    from stackelberg import compromise

    if search_method(options) != "auto" or options.gap is not None:
        raise OptionError("--method, its options and --gap are for equilibria, not --compromise.")
    if options.start is not None or options.ties != "optimistic":
        option = "--ties" if options.start is None else "--start"
        raise OptionError(f"{option} is for equilibria, not --compromise.")
    settings = search_settings(options)
    alpha = chosen_alphas(options, model)
    proposal = compromise(
        model,
        time_limit=settings.time_limit,
        threads=settings.threads,
        parameters=parameters,
        alpha=alpha,
    )
    report = partial(write_report, options, model, proposal, parameters=parameters, alpha=alpha)
    print_answer(proposal, options.json, report)
    return ExitCode.SUCCESS if proposal else ExitCode.NO_SOLUTION
