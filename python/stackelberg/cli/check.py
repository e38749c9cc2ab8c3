"""Validate and summarise a model, or verify a plan for it."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

import stackelberg
from stackelberg.cli.options import add_common_options, add_model_file, chosen_alphas, load_model
from stackelberg.cli.output import ExitCode, print_document, print_json
from stackelberg.errors import UnsupportedError
from stackelberg.reporting.document import Paragraph

if TYPE_CHECKING:
    from stackelberg.lowering.lowered import Lowered


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    add_model_file(parser)
    parser.add_argument(
        "--point",
        metavar="FILE.json",
        help="the plan to verify: values by name, or the output of `solve --json`",
    )
    add_common_options(parser)


def run(options: argparse.Namespace) -> ExitCode:
    """Succeeds for a valid model or, given a point, for an equilibrium."""
    model = load_model(options)
    return _summarize(model, options) if options.point is None else _verify(model, options)


def _summarize(model: stackelberg.Model, options: argparse.Namespace) -> ExitCode:
    from stackelberg.lowering.translation import lower
    from stackelberg.reporting.summary import describe_model, summary_data

    lowered = lower(model, dict(options.parameters), chosen_alphas(options, model))
    refusal = _refusal(lowered)
    if options.json:
        print_json(summary_data(lowered.as_written) | {"unsupported": refusal})
    else:
        warnings = [Paragraph(refusal, lead="cannot be solved")] if refusal else []
        print_document([*describe_model(lowered.as_written), *warnings])
    return ExitCode.SUCCESS


def _refusal(lowered: Lowered) -> str | None:
    from stackelberg.methods.choice import choose_method
    from stackelberg.methods.settings import start

    try:
        choose_method("auto", lowered, start())
    except UnsupportedError as error:
        return str(error)
    return None


def _verify(model: stackelberg.Model, options: argparse.Namespace) -> ExitCode:
    from stackelberg.cli.point_file import load_point

    verification = stackelberg.verify(
        model,
        load_point(options.point),
        time_limit=options.time_limit,
        parameters=dict(options.parameters),
        alpha=chosen_alphas(options, model),
    )
    if options.json:
        print_json(verification.to_dict())
    else:
        from stackelberg.reporting.display import describe

        print_document(describe(verification))
    return ExitCode.SUCCESS if verification else ExitCode.NO_SOLUTION
