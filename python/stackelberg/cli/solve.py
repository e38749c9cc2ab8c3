"""Solve a model, and verify the answer."""

import argparse

from stackelberg.cli.options import add_common_options, add_search_options, search_settings
from stackelberg.cli.output import ExitCode, print_document, print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    parser.add_argument("file", metavar="FILE", help="a .toml model")
    add_search_options(parser)
    add_common_options(parser)


def run(options: argparse.Namespace) -> ExitCode:
    """Prints the result; after Ctrl-C, the best point so far."""
    from stackelberg import load
    from stackelberg.solving.solve import search_model

    model = load(options.file)
    settings = search_settings(options)
    result = search_model(model, options.method, dict(options.parameters), settings).conclude()
    if options.json:
        print_json(result.to_dict())
    else:
        print_document(result._document())
    return ExitCode.NO_SOLUTION if result.objective is None else ExitCode.SUCCESS
