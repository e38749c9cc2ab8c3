"""What the commands for supply chains share."""

from __future__ import annotations

import argparse
import os
from typing import TYPE_CHECKING

from stackelberg.cli.options import (
    chosen_alphas,
    search_method,
    search_settings,
)
from stackelberg.cli.output import ExitCode, print_answer, print_json, print_text
from stackelberg.cli.report import write_report
from stackelberg.cli.solve import add_solve_options, propose
from stackelberg.cli.sweep import check_table_path, show_table
from stackelberg.cli.vary import add_vary_options, is_varied, varied_table
from stackelberg.errors import OptionError

if TYPE_CHECKING:
    from stackelberg.supply_chain import Network


def add_network_arguments(parser: argparse.ArgumentParser) -> None:
    """The arguments of `vmi` and `production`."""
    parser.add_argument("file", metavar="PATH", help="a folder of CSV files, or an .xlsx workbook")
    parser.add_argument(
        "--template", action="store_true", help="write example tables to a new PATH, and stop"
    )
    parser.add_argument("--output", metavar="FILE", help="also save the plan, as .csv or .xlsx")
    parser.add_argument(
        "--encoding", help="the code page of CSV files that are not Unicode (cp1252)"
    )
    add_vary_options(parser, "FIRM.COLUMN")
    add_solve_options(parser)


def run_network(kind: type[Network], options: argparse.Namespace) -> ExitCode:
    """Writes the template, or solves the tables."""
    if is_varied(options):
        return _sweep(kind, options)
    if options.template and (options.report or options.output or options.compromise):
        raise OptionError(
            "--template solves nothing: leave out --report, --output and --compromise."
        )
    if options.template:
        return _write_template(kind.example().replace(dict(options.parameters)), options)
    return _solve(_read(kind, options).replace(dict(options.parameters)), options)


def _read(kind: type[Network], options: argparse.Namespace) -> Network:
    if options.output is not None:
        _check_output(kind, options)
    return kind.read(options.file, encoding=options.encoding)


def _check_output(kind: type[Network], options: argparse.Namespace) -> None:
    from stackelberg.formats.tables.sources import is_among_sheets

    if options.compromise:
        raise OptionError(
            "--output saves an equilibrium. For a compromise, use --json or --report."
        )
    if is_among_sheets(options.output, options.file, [tier.table for tier in kind._TIERS]):
        raise OptionError(f"--output {options.output} would replace the tables. Use another name.")


def _sweep(kind: type[Network], options: argparse.Namespace) -> ExitCode:
    if options.template or options.report or options.compromise:
        raise OptionError("--vary gives a table: leave out --template, --report and --compromise.")
    check_table_path(options.output)
    return show_table(varied_table(_read(kind, options), options), options)


def _write_template(network: Network, options: argparse.Namespace) -> ExitCode:
    if os.path.lexists(os.path.abspath(os.path.expanduser(options.file))):
        raise OptionError(f"{options.file} exists already. --template needs a new path.")
    network.save(options.file)
    if options.json:
        print_json({"template": options.file})
    else:
        print_text(
            f"Wrote example tables to {options.file}. Edit them, then run without --template."
        )
    return ExitCode.SUCCESS


def _solve(network: Network, options: argparse.Namespace) -> ExitCode:
    from stackelberg.solving.solve import search_model
    from stackelberg.supply_chain._plan import check_plan_path

    if options.output is not None:
        check_plan_path(options.output)
    model = network.model()
    if options.compromise:
        return propose(options, model, {})
    settings = search_settings(options)
    method, alpha = search_method(options), chosen_alphas(options, model)
    plan = network.plan(search_model(model, method, None, settings, alpha).conclude())

    def save() -> None:
        if plan and options.output is not None:
            plan.save(options.output)
        write_report(options, model, plan)

    print_answer(plan, options.json, save)
    return ExitCode.SUCCESS if plan else ExitCode.NO_SOLUTION
