"""Write a model in the format of another file's extension."""

import argparse

import stackelberg
from stackelberg.cli.options import add_model_file, load_model
from stackelberg.cli.output import ExitCode


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    add_model_file(parser, "IN")
    parser.add_argument("target", metavar="OUT", help="the file to write, or to replace")


def run(options: argparse.Namespace) -> ExitCode:
    """Prints nothing when it succeeds, but for a warning of what the format changes."""
    model = load_model(options)
    stackelberg.save(model, options.target)
    return ExitCode.SUCCESS
