"""Plan production and stock from the tables company, centres and factories."""

import argparse

import stackelberg
from stackelberg.cli.network import add_network_arguments, run_network
from stackelberg.cli.output import ExitCode

add_arguments = add_network_arguments


def run(options: argparse.Namespace) -> ExitCode:
    """Prints each firm's plan and costs."""
    return run_network(stackelberg.supply_chain.Production, options)
