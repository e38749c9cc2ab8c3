"""The option `--report`, of the commands that solve one model."""

from __future__ import annotations

import argparse
import os
from typing import TYPE_CHECKING, Any

import stackelberg

if TYPE_CHECKING:
    from stackelberg.supply_chain import Plan


def add_report_option(parser: argparse.ArgumentParser) -> None:
    """The name is checked at once, so that a slip in it costs no solve."""
    parser.add_argument(
        "--report", type=_checked, metavar="OUT.html", help="also write a page to hand on"
    )


def write_report(
    options: argparse.Namespace,
    model: stackelberg.Model,
    answer: stackelberg.Result | stackelberg.Compromise | Plan,
    **setting: Any,
) -> None:
    """If one was asked for. Its title names the input, without its folder, and any changes."""
    if options.report is not None:
        from stackelberg._wording import listed

        title = os.path.basename(os.path.abspath(options.file))
        if options.parameters:
            title += f" with {listed(options.parameters, _assignment, most=4)}"
        stackelberg.report(model, answer, options.report, title=title, **setting)


def _assignment(change: tuple[str, Any]) -> str:
    name, value = change
    return f"{name} = {value:.9g}" if isinstance(value, float) else f"{name} changed"


def _checked(path: str) -> str:
    from stackelberg.reporting.page import check_report_path

    check_report_path(path)
    return path
