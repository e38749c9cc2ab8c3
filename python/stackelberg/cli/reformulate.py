"""Write the single-level problem that stands for a model, in LP format."""

import argparse

import stackelberg
from stackelberg.cli.options import add_model_file, add_value_options, chosen_alphas, load_model
from stackelberg.cli.output import ExitCode


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    add_model_file(parser)
    parser.add_argument("target", metavar="OUT.lp", help="the file to write, or to replace")
    add_value_options(parser)


def run(options: argparse.Namespace) -> ExitCode:
    """Prints nothing when it succeeds."""
    model = load_model(options)
    parameters, alpha = dict(options.parameters), chosen_alphas(options, model)
    stackelberg.reformulate(model, options.target, parameters=parameters, alpha=alpha)
    return ExitCode.SUCCESS
