"""Plan vendor-managed inventory from the tables vendor, distributors and buyers."""

import argparse

import stackelberg
from stackelberg.cli.network import add_network_arguments, run_network
from stackelberg.cli.output import ExitCode

add_arguments = add_network_arguments


def run(options: argparse.Namespace) -> ExitCode:
    """Prints each firm's plan and costs."""
    return run_network(stackelberg.supply_chain.VMI, options)
