"""Write a model in the format of another file's extension."""

import argparse

import stackelberg
from stackelberg.cli.output import ExitCode


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    parser.add_argument("source", metavar="IN", help="the model to read")
    parser.add_argument("target", metavar="OUT", help="the file to write, or to replace")


def run(options: argparse.Namespace) -> ExitCode:
    """Prints nothing when it succeeds."""
    stackelberg.save(stackelberg.load(options.source), options.target)
    return ExitCode.SUCCESS
